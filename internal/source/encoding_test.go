package source_test

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"earley/internal/source"
)

// validPart returns the text that is decoded before the first fault, and whether there is one.
func validPart(t *testing.T, label string, r io.Reader) (text string, hasFault bool) {
	t.Helper()
	encoding, err := source.LookupEncoding(label)
	if err != nil {
		t.Fatal(err)
	}
	decoded, _ := encoding.Decode(bufio.NewReader(r))
	data, err := io.ReadAll(decoded)
	if err != nil {
		t.Fatal(err)
	}
	if at := source.FirstInvalid(string(data)); at != source.Nowhere {
		return string(data[:at]), true
	}
	return string(data), false
}

// pairedPart is validPart for the units of UTF-16.
func pairedPart(units []uint16) (text string, hasFault bool) {
	for i := 0; i < len(units); i++ {
		c := rune(units[i])
		if utf16.IsSurrogate(c) {
			i++
			if i == len(units) || c >= 0xDC00 || units[i]&0xFC00 != 0xDC00 {
				return text, true
			}
			c = utf16.DecodeRune(c, rune(units[i]))
		}
		text += string(c)
	}
	return text, false
}

func TestUTF16FailsJustAtItsFirstLoneSurrogate(t *testing.T) {
	// The bytes of U+FFFD stand in these by themselves, and across two neighbours.
	choices := []uint16{'a', 'a', 0xFFFD, 0xFD41, 0x00FF, 0xFD00, 0x41FF, 0xD800, 0xDC00, 0xDCFF}
	orders := map[string]binary.AppendByteOrder{"utf-16le": binary.LittleEndian, "utf-16be": binary.BigEndian}
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		units := []uint16{'a'}
		for range random.IntN(7) {
			units = append(units, choices[random.IntN(len(choices))])
		}
		want, wantsFault := pairedPart(units)
		for label, order := range orders {
			var data []byte
			for _, unit := range units {
				data = order.AppendUint16(data, unit)
			}
			for _, r := range []io.Reader{bytes.NewReader(data), iotest.OneByteReader(bytes.NewReader(data))} {
				if got, hasFault := validPart(t, label, r); got != want || hasFault != wantsFault {
					t.Fatalf("% X in %s: %q, %v, want %q, %v", data, label, got, hasFault, want, wantsFault)
				}
			}
		}
	}
}

func TestBadBytesAreToldFromAReplacementCharacter(t *testing.T) {
	for _, c := range []struct {
		label, data, want string
		hasFault          bool
	}{
		{"utf-16le", "\xfd\xffa", "\uFFFD", true},
		{"utf-32le", "\xfd\xff\x00\x00a\x00\x00\x00", "\uFFFDa", false},
		{"utf-32le", "\xfd\xff\x00\x00\x00\xd8\x00\x00", "\uFFFD", true},
		{"utf-32le", "a\x00\x00\x00\x00\xfd\xff\x00\x00\x01\x00\x00", "a", true},
		{"gb18030", "a\x84\x31\xa4\x37b", "a\uFFFDb", false},
		{"gb18030", "\x84\x31\xa4\x37\xff\x84\x31\xa4\x37", "\uFFFD", true},
		{"shift_jis", "a\xa0b", "a", true},
	} {
		if got, hasFault := validPart(t, c.label, strings.NewReader(c.data)); got != c.want || hasFault != c.hasFault {
			t.Errorf("%q in %s gives %q and fault %v", c.data, c.label, got, hasFault)
		}
	}
}
