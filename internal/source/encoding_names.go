package source

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// aliases holds how people begin the names of encodings, and how x/text does.
var aliases = []struct{ usual, own string }{
	{"cp", "windows"}, {"cp", "ibmcodepage"}, {"ibm", "ibmcodepage"},
	{"ansi", "windows1252"}, {"macroman", "macintosh"},
	{"latin1", "iso88591"}, {"latin2", "iso88592"}, {"latin5", "iso88599"}, {"latin9", "iso885915"},
	{"sjis", "shiftjis"}, {"cp932", "shiftjis"}, {"cp936", "gbk"}, {"gb2312", "gbk"},
	{"cp949", "euckr"}, {"cp950", "big5"},
}

func plainName(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// LookupEncoding finds an encoding by its usual name. The empty name gives the zero Encoding.
// It does without x/text's indexes, which build their tables at the start of every run.
func LookupEncoding(name string) (Encoding, error) {
	plain := plainName(name)
	switch plain {
	case "":
		return Encoding{}, nil
	case "utf8", "utf8sig", "ascii", "usascii":
		return utf8Encoding, nil
	case "utf16", "utf16le":
		return utf16LE, nil
	case "utf16be":
		return utf16BE, nil
	case "utf32", "utf32le":
		return utf32LE, nil
	case "utf32be":
		return utf32BE, nil
	}
	spellings := []string{plain}
	for _, alias := range aliases {
		if rest, ok := strings.CutPrefix(plain, alias.usual); ok {
			spellings = append(spellings, alias.own+rest)
		}
	}
	codecs := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All)
	for _, codec := range codecs {
		if slices.Contains(spellings, plainName(fmt.Sprint(codec))) {
			return Encoding{name, codec}, nil
		}
	}
	return Encoding{}, fmt.Errorf("unknown encoding %q; try utf-8, utf-16le, latin1, windows-1252 or shift_jis", name)
}
