package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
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
	{"cp949", "euckr"}, {"cp950", "big5"}, {"cp858", "windowscodepage858"},
}

func plainName(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// unicodeNames holds the names that need no table. ASCII is a part of UTF-8, and is read as that.
var unicodeNames = map[string]Encoding{
	"":     {},
	"utf8": utf8Encoding, "utf8sig": utf8Encoding, "ascii": utf8Encoding, "usascii": utf8Encoding,
	"utf16": utf16LE, "utf16le": utf16LE, "utf16be": utf16BE,
	"utf32": utf32LE, "utf32le": utf32LE, "utf32be": utf32BE,
	"csutf32": utf32LE, "csutf32le": utf32LE, "csutf32be": utf32BE,
}

// LookupEncoding finds an encoding by its IANA or WHATWG label, or its usual name. The empty name gives the zero
// Encoding. Where the standards differ IANA's meaning holds, so latin1 is ISO 8859-1 and not windows-1252.
func LookupEncoding(name string) (Encoding, error) {
	if e, ok := unicodeNames[plainName(name)]; ok {
		return e, nil
	}
	for _, find := range []func(string) encoding.Encoding{byIANALabel, byUsualName, byWHATWGLabel} {
		codec := cmp.Or(find(name), find(plainName(name)))
		if codec == nil {
			continue
		}
		standardName, err := ianaindex.MIME.Name(codec)
		if e, ok := unicodeNames[plainName(standardName)]; ok && err == nil && standardName != "" {
			return e, nil
		}
		return Encoding{name, codec}, nil
	}
	const examples = "utf-8, utf-16le, latin1, windows-1252 or shift_jis"
	return Encoding{}, fmt.Errorf("unknown encoding %q; try %s", name, examples)
}

func byIANALabel(label string) encoding.Encoding {
	codec, _ := ianaindex.IANA.Encoding(label) // nil if it is unknown or has no table
	return codec
}

func byWHATWGLabel(label string) encoding.Encoding {
	codec, _ := htmlindex.Get(label)
	if codec == encoding.Replacement { // it stands for encodings that browsers refuse
		return nil
	}
	return codec
}

func byUsualName(name string) encoding.Encoding {
	plain := plainName(name)
	spellings := []string{plain}
	for _, alias := range aliases {
		if rest, ok := strings.CutPrefix(plain, alias.usual); ok {
			spellings = append(spellings, alias.own+rest)
		}
	}
	codecs := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All)
	for _, codec := range codecs {
		if slices.Contains(spellings, plainName(fmt.Sprint(codec))) {
			return codec
		}
	}
	return nil
}
