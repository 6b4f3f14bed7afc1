package input_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"earley/internal/input"
	"earley/internal/source"
)

func decoder(t *testing.T, encoding string, options input.Decoder) *input.Decoder {
	t.Helper()
	e, err := source.LookupEncoding(encoding)
	if err != nil {
		t.Fatal(err)
	}
	options.Encoding = e
	return &options
}

func TestDecoding(t *testing.T) {
	plain := input.Decoder{}
	withCR := input.Decoder{KeepsCR: true}
	exact := input.Decoder{Exact: true}
	for _, c := range []struct {
		options              input.Decoder
		encoding, data, want string
	}{
		{plain, "", "\xef\xbb\xbfa\r\nb\r", "a\nb\r"},
		{withCR, "", "a\r\n", "a\r\n"},
		{exact, "", "\xef\xbb\xbfa\r\n", "\ufeffa\r\n"},
		{exact, "", "\xff\xfe\xe9\x00\xfd\xff", "é\ufffd"},
		{plain, "utf-16", "\xfe\xff\x00a", "a"},
		{plain, "latin-1", "\xe9", "é"},
		{plain, "ISO8859-15", "\xa4", "€"},
		{plain, "cp1252", "\x80", "€"},
		{plain, "sjis", "\x82\xa0", "あ"},
		{plain, "", "a\n\xe9", "in:2:1: byte 0xE9 is not valid UTF-8"},
		{plain, "", "\xff\xfea\x00\x00\xd8b\x00", "in:1:2: these bytes are not valid UTF-16LE"},
		{plain, "windows-1253", "ab\xff", "in:1:3: these bytes are not valid windows-1253"},
		{plain, "latin10", "\xaa", "Ș"},
		{plain, "Latin-10", "\xaa", "Ș"},
		{plain, "l1", "\x80", "\u0080"},
		{plain, "latin5", "\x80\xf0", "\u0080ğ"},
		{plain, "latin2", "\x85\xb1", "\u0085ą"},
		{plain, "iso-8859-8-i", "\x9f", "\u009f"},
		{plain, "windows-1252", "\x81", "\u0081"},
		{plain, "windows-31j", "\x82\xa0", "あ"},
		{plain, "ks_c_5601-1987", "\xb0\xa1", "가"},
		{plain, "tis-620", "\xa1", "ก"},
		{plain, "IBM037", "\x81", "a"},
		{plain, "ANSI_X3.4-1968", "\xe9", "in:1:1: byte 0xE9 is not valid UTF-8"},
		{plain, "ucs-2", "\xfe\xff\x00a", "a"},
		{plain, "csUTF16BE", "\x00a", "a"},
		{plain, "KOI8-R", "\xc1", "а"},
		{plain, "cp437", "\x82", "é"},
		{plain, "euc-kr", "\xb0\xa1", "가"},
		{plain, "GB18030", "\xb0\xa1", "啊"},
	} {
		r := iotest.OneByteReader(strings.NewReader(c.data))
		text, err := decoder(t, c.encoding, c.options).Read("in", r, 0, nil)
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

func TestEncodingsWithoutATableAreRefused(t *testing.T) {
	for _, label := range []string{"iso-2022-kr", "replacement", "utf-7", "latin11"} {
		if _, err := source.LookupEncoding(label); err == nil {
			t.Errorf("%s is accepted", label)
		}
	}
}

func TestLinesKeepTheirNumbers(t *testing.T) {
	long := strings.Repeat("x", 70_000)
	var got []string
	r := strings.NewReader("\ufeffa\r\n\n  \n" + long + "\n" + strings.Repeat("\n", 40_000) + "z")
	for lines, err := range new(input.Decoder).Batches("in", r, nil) {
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
