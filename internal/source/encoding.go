package source

import (
	"bufio"
	"bytes"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Encoding is a way to store text as bytes. The zero value means that none was
// named: a byte-order mark decides, else UTF-8.
type Encoding struct {
	Name  string
	codec encoding.Encoding // nil for UTF-8
}

// Codec returns the tables of an encoding, which add no byte-order mark. It returns nil for UTF-8.
func (e Encoding) Codec() encoding.Encoding { return e.codec }

// ByteOrderMark is U+FEFF as decoding leaves it at the head of a text.
const ByteOrderMark = "\uFEFF"

// undecodable stands in decoded text for bytes that had no meaning. It is never valid UTF-8.
const undecodable = "\xFF"

var (
	utf8Encoding = Encoding{Name: "UTF-8"}
	utf16LE      = Encoding{"UTF-16LE", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE      = Encoding{"UTF-16BE", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32LE      = Encoding{"UTF-32LE", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE      = Encoding{"UTF-32BE", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
)

// UTF-32LE comes before UTF-16LE, whose mark is a prefix of its own.
var marks = []struct {
	bytes    string
	encoding Encoding
}{
	{"\xFF\xFE\x00\x00", utf32LE}, {"\x00\x00\xFE\xFF", utf32BE},
	{"\xFF\xFE", utf16LE}, {"\xFE\xFF", utf16BE}, {ByteOrderMark, utf8Encoding},
}

// Decode returns a reader of r's text as UTF-8, and the encoding that it reads.
// A byte-order mark outranks any Unicode encoding that was named, and stays in
// the text. Bytes that cannot be decoded come out as invalid UTF-8, for
// FirstInvalid to find at their place.
func (e Encoding) Decode(r *bufio.Reader) (io.Reader, Encoding) {
	if e.IsUnicode() {
		if marked, ok := markedEncoding(r); ok {
			e = marked
		}
	}
	if e.Name == "" {
		e = utf8Encoding
	}
	if e.codec == nil {
		return r, e
	}
	if slices.Contains(charmap.All, e.codec) {
		return transform.NewReader(r, newByteDecoder(e.codec)), e
	}
	replacement, _ := e.codec.NewEncoder().Bytes([]byte(string(utf8.RuneError)))
	decoder := &strictDecoder{Transformer: e.codec.NewDecoder(), replacement: replacement}
	return transform.NewReader(r, decoder), e
}

// markedEncoding waits for more than one byte only if that byte can begin a mark, so typed input is not held up.
func markedEncoding(r *bufio.Reader) (Encoding, bool) {
	first, err := r.Peek(1)
	if err != nil {
		return Encoding{}, false
	}
	lead := first[0]
	for _, mark := range marks {
		if mark.bytes[0] == lead {
			if head, _ := r.Peek(len(mark.bytes)); string(head) == mark.bytes {
				return mark.encoding, true
			}
		}
	}
	return Encoding{}, false
}

// strictDecoder tells the U+FFFD that a text holds from the one that x/text puts for bad bytes.
type strictDecoder struct {
	transform.Transformer
	replacement []byte // U+FFFD in this encoding, if it has one
}

func (d *strictDecoder) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	written, read, err = d.Transformer.Transform(dst, src, atEOF)
	replacement := []byte(string(utf8.RuneError))
	if !bytes.Contains(dst[:written], replacement) {
		return written, read, err
	}
	var marked []byte
	rest := src
	for stretch := range bytes.SplitAfterSeq(dst[:written], replacement) {
		before, endsInReplacement := bytes.CutSuffix(stretch, replacement)
		marked = append(marked, before...)
		if !endsInReplacement {
			break
		}
		rest = d.pass(rest, len(before), atEOF)
		if len(d.replacement) > 0 && bytes.HasPrefix(rest, d.replacement) {
			marked = append(marked, replacement...)
		} else {
			marked = append(marked, undecodable...)
		}
		rest = d.pass(rest, len(replacement), atEOF)
	}
	return copy(dst, marked), read, err
}

// pass returns what is left of src after the bytes that decode to a text of some length. It decodes them again,
// which the encodings with a U+FFFD allow, as they have no state. For the others the place does not matter.
func (d *strictDecoder) pass(src []byte, length int, atEOF bool) []byte {
	if len(d.replacement) == 0 || length == 0 {
		return src
	}
	_, read, _ := d.Transformer.Transform(make([]byte, length), src, atEOF) // it stops once that is full
	return src[read:]
}

// byteDecoder reads an encoding that has one byte for each character.
type byteDecoder struct {
	transform.NopResetter
	chars [256]string
}

// newByteDecoder reads as C1 controls the bytes from 0x80 to 0x9F that x/text leaves out, as WHATWG does.
func newByteDecoder(codec encoding.Encoding) *byteDecoder {
	d := &byteDecoder{}
	decoder := codec.NewDecoder()
	for b := range d.chars {
		char, _ := decoder.Bytes([]byte{byte(b)})
		switch {
		case string(char) != string(utf8.RuneError):
			d.chars[b] = string(char)
		case b >= 0x80 && b <= 0x9F:
			d.chars[b] = string(rune(b))
		default:
			d.chars[b] = undecodable
		}
	}
	return d
}

func (d *byteDecoder) Transform(dst, src []byte, _ bool) (written, read int, err error) {
	for i, b := range src {
		char := d.chars[b]
		if written+len(char) > len(dst) {
			return written, i, transform.ErrShortDst
		}
		written += copy(dst[written:], char)
	}
	return written, len(src), nil
}

// Displayable returns a file that was decoded from this encoding, with U+FFFD for the bytes that had no meaning.
// Offsets up to the first of those stay as they are.
func (e Encoding) Displayable(f *File) *File {
	if e.IsUTF8() {
		return f
	}
	text := strings.ReplaceAll(f.Text, undecodable, string(utf8.RuneError))
	return f.WithText(text)
}

// FirstInvalid returns where text stops being UTF-8, or Nowhere.
func FirstInvalid(text string) Offset {
	if utf8.ValidString(text) {
		return Nowhere
	}
	for at, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[at:], string(utf8.RuneError)) {
			return Offset(at)
		}
	}
	return Nowhere
}

// GuessUTF16 recognises mostly Latin text in UTF-16 without a mark, by every second byte being zero.
func GuessUTF16(data string) (Encoding, bool) {
	const sample = 256
	var zeros [2]int // at even and at odd offsets
	pairs := min(len(data), sample) / 2
	for i := range 2 * pairs {
		if data[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case 2*zeros[1] > pairs && 8*zeros[0] < pairs:
		return utf16LE, true
	case 2*zeros[0] > pairs && 8*zeros[1] < pairs:
		return utf16BE, true
	}
	return Encoding{}, false
}

// IsUnicode reports whether this is UTF-8, UTF-16 or UTF-32.
func (e Encoding) IsUnicode() bool { return e.Name == "" || strings.HasPrefix(e.Name, "UTF-") }

// IsUTF8 reports whether text in this encoding needs no conversion.
func (e Encoding) IsUTF8() bool { return e.codec == nil }
