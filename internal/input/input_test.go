package input_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"earley/internal/grammartest"
	"earley/internal/input"
	"earley/internal/source"
)

func TestSplit(t *testing.T) {
	for _, c := range []struct{ mode, text, want string }{
		{"chars", "é =", `["é" " " "="]`},
		{"bytes", "é", `["\xc3" "\xa9"]`},
		{"tokens", " ab===\u00a0c # d\ne", `["ab" "==" "=" "c" "e"]`},
		{"tokens", "a 12 b", `["a" "12"]`},
		{"words", "a= \t12 b\n", `["a=" "12" "b"]`},
	} {
		in := grammartest.BNF(t, "%mode "+c.mode+"\n%ignore /#.*/\n"+`s ::= "=" | "==" | /[a-z]+/`).Split(c.text)
		var pieces []string
		for p := range in.Len() {
			pieces = append(pieces, in.Text(p, p+1))
		}
		if got := fmt.Sprintf("%q", pieces); got != c.want {
			t.Errorf("%s mode splits %q into %s, want %s", c.mode, c.text, got, c.want)
		}
	}
}

func decoder(t *testing.T, grammar, encoding string, exact bool) *input.Decoder {
	t.Helper()
	e, err := source.LookupEncoding(encoding)
	if err != nil {
		t.Fatal(err)
	}
	return input.NewDecoder(grammartest.BNF(t, grammar).Alphabet, e, exact)
}

func TestDecoding(t *testing.T) {
	const plain, withCR = `s ::= "a"`, `s ::= [^a]`
	for _, c := range []struct {
		grammar, encoding string
		exact             bool
		data, want        string
	}{
		{plain, "", false, "\xef\xbb\xbfa\r\nb\r", "a\nb\r"},
		{withCR, "", false, "a\r\n", "a\r\n"},
		{plain, "", true, "\xef\xbb\xbfa\r\n", "\ufeffa\r\n"},
		{plain, "", true, "\xff\xfe\xe9\x00\xfd\xff", "é\ufffd"},
		{plain, "utf-16", false, "\xfe\xff\x00a", "a"},
		{plain, "latin-1", false, "\xe9", "é"},
		{plain, "ISO8859-15", false, "\xa4", "€"},
		{plain, "cp1252", false, "\x80", "€"},
		{plain, "sjis", false, "\x82\xa0", "あ"},
		{plain, "", false, "a\n\xe9", "in:2:1: byte 0xE9 is not valid UTF-8"},
		{plain, "", false, "\xff\xfea\x00\x00\xd8b\x00", "in:1:2: these bytes are not valid UTF-16LE"},
		{plain, "windows-1253", false, "ab\xff", "in:1:3: these bytes are not valid windows-1253"},
		{plain, "KOI8-R", false, "\xc1", "а"},
		{plain, "cp437", false, "\x82", "é"},
		{plain, "euc-kr", false, "\xb0\xa1", "가"},
		{plain, "GB18030", false, "\xb0\xa1", "啊"},
	} {
		text, err := decoder(t, c.grammar, c.encoding, c.exact).Read("in", iotest.OneByteReader(strings.NewReader(c.data)), 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		got := text.File.Text
		if fault := text.Fault(); fault != nil {
			got = fault.Error()
		}
		if got != c.want {
			t.Errorf("%q as %q gives %q, want %q", c.data, c.encoding, got, c.want)
		}
	}
}

func TestLinesKeepTheirNumbers(t *testing.T) {
	long := strings.Repeat("x", 70_000)
	var got []string
	for lines, err := range decoder(t, `s ::= "a"`, "", false).Batches("in", strings.NewReader("\ufeffa\r\n\n  \n"+long+"\n"+strings.Repeat("\n", 40_000)+"z"), nil) {
		if err != nil {
			t.Fatal(err)
		}
		for text := range lines.All() {
			got = append(got, fmt.Sprint(text.File.Position(0).Line, ":", len(text.File.Text)))
		}
	}
	if want := "[1:1 4:70000 40005:1]"; fmt.Sprint(got) != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
