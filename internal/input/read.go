package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unsafe"

	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/source"
)

// MaxSize is the most text that one input can hold: positions and offsets are 32 bits wide.
const MaxSize = limit.GiB

// ErrTooLong is the error for an input of more than MaxSize.
var ErrTooLong = &limit.Error{Cause: limit.ErrSize, Limit: "the limit of " + MaxSize.String() + " on one input"}

// Decoder turns the bytes of inputs into text.
type Decoder struct {
	Alphabet *Alphabet
	Encoding source.Encoding
	// Exact keeps a byte-order mark and CRLF.
	Exact bool
	// keepsCR is whether the grammar can match CR.
	keepsCR bool
}

// NewDecoder returns a decoder for the inputs of a grammar.
func NewDecoder(a *Alphabet, encoding source.Encoding, exact bool) *Decoder {
	return &Decoder{Alphabet: a, Encoding: encoding, Exact: exact, keepsCR: exact || a.Mentions('\r')}
}

// Text is an input that has been read, and may still prove undecodable.
type Text struct {
	File     *source.File
	Encoding source.Encoding
}

func (d *Decoder) open(r io.Reader, bufferSize int) (io.Reader, source.Encoding) {
	if d.Alphabet.Binary() {
		return r, source.Encoding{}
	}
	return d.Encoding.Decode(bufio.NewReaderSize(r, bufferSize))
}

// tidy applies the conveniences. A UTF-16 mark belongs to the encoding, so even Exact drops it.
func (d *Decoder) tidy(text string, encoding source.Encoding, first bool) string {
	if d.Alphabet.Binary() {
		return text
	}
	if first && (!d.Exact || !encoding.IsUTF8()) {
		text = strings.TrimPrefix(text, source.ByteOrderMark)
	}
	if !d.keepsCR {
		text = strings.ReplaceAll(text, "\r\n", "\n")
	}
	return text
}

// Read reads a whole input. size is how many bytes to expect, or 0.
func (d *Decoder) Read(name string, r io.Reader, size int64, meter *limit.Meter) (Text, error) {
	if size > int64(MaxSize) {
		return Text{}, ErrTooLong
	}
	const markSize, step = 16, 1 << 20
	decoded, encoding := d.open(r, markSize)
	data := memory.Make[byte](0, int(size)+1)
	for {
		if len(data) == cap(data) {
			data = append(memory.Make[byte](0, min(2*len(data)+4096, int(MaxSize)+1)), data...)
		}
		meter.Reach(len(data))
		n, err := decoded.Read(data[len(data):min(cap(data), len(data)+step)])
		if data = data[:len(data)+n]; len(data) > int(MaxSize) {
			return Text{}, ErrTooLong
		}
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return Text{}, err
		}
	}
	text := unsafe.String(unsafe.SliceData(data), len(data)) // data is never written again
	return Text{&source.File{Name: name, Text: d.tidy(text, encoding, true), Binary: d.Alphabet.Binary()}, encoding}, nil
}

// Fault returns an error at the first bytes that could not be decoded, or nil.
func (t Text) Fault() *source.Diagnostic {
	if t.File.Binary {
		return nil
	}
	at := source.FirstInvalid(t.File.Text)
	if at == source.Nowhere {
		return nil
	}
	if !t.Encoding.IsUTF8() {
		return t.File.ErrorAt(at, "these bytes are not valid "+t.Encoding.Name, "name the input's real encoding with --encoding")
	}
	hint := "name the input's encoding, as in --encoding latin1 or --encoding windows-1252"
	if guess, ok := source.GuessUTF16(t.File.Text); ok {
		hint = UnmarkedHint(guess)
	} else if strings.Contains(t.File.Text, "\x00") {
		hint = "it looks like a binary file: pass --mode bytes to parse its bytes, or --encoding if it is text"
	}
	return t.File.ErrorAt(at, fmt.Sprintf("byte 0x%02X is not valid UTF-8", t.File.Text[at]), hint)
}

// UnmarkedHint says how to read an input that seems to be in an encoding that nothing named.
func UnmarkedHint(guess source.Encoding) string {
	return fmt.Sprintf("it looks like %s without a byte-order mark: pass --encoding %s", guess.Name, strings.ToLower(guess.Name))
}
