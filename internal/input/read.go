// Package input turns the bytes of an input into text: it decodes them, and divides them into lines if asked.
package input

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unsafe"

	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/source"
)

// MaxSize is the most text of one input that can be held: positions and offsets are 32 bits wide.
const MaxSize = limit.GiB

// ErrTooLong is the error for an input of more than MaxSize.
var ErrTooLong = &limit.Error{Cause: limit.ErrSize, Limit: "the limit of " + MaxSize.String() + " on one input"}

// Decoder turns the bytes of inputs into text.
type Decoder struct {
	Encoding source.Encoding
	// Binary leaves the bytes as they are.
	Binary bool
	// Exact keeps a byte-order mark and CRLF.
	Exact bool
	// KeepsCR keeps CRLF, for a grammar that can match CR.
	KeepsCR bool
	// KeepsMark keeps the byte-order mark of UTF-8, for a grammar that reads it as text.
	KeepsMark bool
	// KeepsOriginal keeps what Revise needs, and the blank lines among Lines.
	KeepsOriginal bool
	// KeepsPlaces keeps what a Locator needs.
	KeepsPlaces bool
}

func (d *Decoder) keepsBytes() bool { return d.KeepsOriginal || d.KeepsPlaces }

// Text is an input that has been read, and may still prove undecodable.
type Text struct {
	File     *source.File
	Encoding source.Encoding
	// IsBlank marks a line that is no input.
	IsBlank  bool
	original *original
	// hasLaterNUL is for the head of a stream, and speaks of all that was read.
	hasLaterNUL bool
}

// HasNUL reports whether the input holds that character, as binary files do.
func (t Text) HasNUL() bool { return t.hasLaterNUL || holdsNUL(t.File.Text) }

func (d *Decoder) open(r io.Reader, bufferSize int) (io.Reader, source.Encoding) {
	if d.Binary {
		return r, source.Encoding{}
	}
	return d.Encoding.Decode(bufio.NewReaderSize(r, bufferSize))
}

// dropsMark holds for a UTF-16 mark even under Exact, since that belongs to the encoding.
func (d *Decoder) dropsMark(e source.Encoding) bool {
	isKept := d.Exact || d.KeepsMark
	return !d.Binary && (!isKept || !e.IsUTF8())
}

func (d *Decoder) dropsCR() bool { return !d.Binary && !d.Exact && !d.KeepsCR }

// tidy drops a byte-order mark and turns CRLF into LF.
func (d *Decoder) tidy(text string, encoding source.Encoding, beginsInput bool) string {
	if beginsInput && d.dropsMark(encoding) {
		text = strings.TrimPrefix(text, source.ByteOrderMark)
	}
	if d.dropsCR() && strings.Contains(text, "\r\n") {
		memory.Require(len(text))
		text = strings.ReplaceAll(text, "\r\n", "\n")
	}
	return text
}

// Read reads a whole input. size is how many bytes to expect, or 0.
func (d *Decoder) Read(name string, r io.Reader, size int64, meter *limit.Meter) (Text, error) {
	if size > int64(MaxSize) {
		return Text{}, ErrTooLong
	}
	if d.keepsBytes() {
		return d.readKeeping(name, r, size, meter)
	}
	text, encoding, err := d.decodeAll(r, size, meter)
	if err != nil {
		return Text{}, err
	}
	return d.textOf(name, text, encoding), nil
}

// readKeeping holds the bytes before it decodes them.
func (d *Decoder) readKeeping(name string, r io.Reader, size int64, meter *limit.Meter) (Text, error) {
	data, err := readAll(r, int(size), meter)
	if err != nil {
		return Text{}, err
	}
	kept := &original{decoder: d, decoded: asString(data), encoded: asString(data), beginsInput: true}
	_, encoding := d.open(bytes.NewReader(data), enoughForMark)
	if !encoding.IsUTF8() {
		kept.decoded, _, err = d.decodeAll(bytes.NewReader(data), size, meter)
		if err != nil {
			return Text{}, err
		}
	}
	text := d.textOf(name, kept.decoded, encoding)
	text.original = kept
	return text, nil
}

const enoughForMark = 16

func (d *Decoder) decodeAll(r io.Reader, size int64, meter *limit.Meter) (string, source.Encoding, error) {
	decoded, encoding := d.open(r, enoughForMark)
	data, err := readAll(decoded, int(size), meter)
	return asString(data), encoding, err
}

func (d *Decoder) textOf(name, decoded string, encoding source.Encoding) Text {
	file := &source.File{Name: name, Text: d.tidy(decoded, encoding, true), Binary: d.Binary}
	return Text{File: file, Encoding: encoding}
}

// asString makes no copy, so data must not be written while the string is in use.
func asString(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

// readAll is io.ReadAll under the limits.
func readAll(r io.Reader, expectedSize int, meter *limit.Meter) ([]byte, error) {
	const leastGrowth, longestRead = 4 << 10, 1 << 20
	data := memory.Make[byte](0, expectedSize+1)
	for {
		if len(data) == cap(data) {
			data = memory.Grow(data, min(len(data)+leastGrowth, int(MaxSize)+1-len(data)))
		}
		meter.Reach(len(data))
		n, err := r.Read(data[len(data):min(cap(data), len(data)+longestRead)])
		data = data[:len(data)+n]
		switch {
		case len(data) > int(MaxSize):
			return nil, ErrTooLong
		case errors.Is(err, io.EOF):
			return data, nil
		case err != nil:
			return nil, err
		}
	}
}

// A message shows the first bad bytes with what is near, so the rest need not be copied.
const shownAfterFault = 1 << 10

// Fault returns an error at the first bytes that could not be decoded, or nil.
func (t Text) Fault() *source.Diagnostic {
	if t.File.Binary {
		return nil
	}
	at := source.FirstInvalid(t.File.Text)
	if at == source.Nowhere {
		return nil
	}
	if t.Encoding.IsUTF8() {
		return t.File.ErrorAt(at, fmt.Sprintf("byte 0x%02X is not valid UTF-8", t.File.Text[at]))
	}
	end := source.CharBoundary(t.File.Text, min(int(at)+shownAfterFault, len(t.File.Text)))
	memory.Require(end)
	shown := t.File.WithText(t.File.Text[:end])
	return t.Encoding.Displayable(shown).ErrorAt(at, "these bytes are not valid "+t.Encoding.Name)
}
