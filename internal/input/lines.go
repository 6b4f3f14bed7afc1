package input

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"strings"

	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/source"
)

// Lines is a run of whole lines of one input.
type Lines struct {
	decoder  *Decoder
	encoding source.Encoding
	name     string
	text     string
	before   int
}

// Batches grow from a size at which a few slow lines keep all jobs busy to one that hides the cost of handing them out.
const firstBatchSize, batchSize = 256, 16 << 10

// Batches yields the lines of an input as they arrive, so that it can be endless or typed.
// It is on the meter only while it reads a line so long that it could be what fills the memory.
func (d *Decoder) Batches(name string, r io.Reader, meter *limit.Meter) iter.Seq2[Lines, error] {
	return func(yield func(Lines, error) bool) {
		decoded, encoding := d.open(r, batchSize)
		batch := Lines{decoder: d, encoding: encoding, name: name}
		var pending []byte
		for size := firstBatchSize; ; size = min(size+size/8, batchSize) {
			held := len(pending)
			if held > int(limit.MiB) {
				meter.Begin(limit.Progress{Phase: limit.Reading, Subject: "a long line of " + name})
			}
			if held+size > cap(pending) {
				pending = memory.Grow(pending, held+size)
			}
			n, err := decoded.Read(pending[held : held+size])
			pending = pending[:held+n]
			whole := 0
			if errors.Is(err, io.EOF) {
				whole = len(pending)
			} else if last := bytes.LastIndexByte(pending[held:], '\n'); last >= 0 {
				whole = held + last + 1
			}
			if len(pending) > int(MaxSize) {
				whole, err = 0, ErrTooLong
			}
			if whole > 0 {
				meter.Rest()
				if batch.text = string(pending[:whole]); !yield(batch, nil) {
					return
				}
				batch.before += strings.Count(batch.text, "\n")
				pending = append(pending[:0], pending[whole:]...)
			}
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield(Lines{}, err)
				}
				return
			}
		}
	}
}

// All yields each line that is not blank, without its line end.
func (l Lines) All() iter.Seq[Text] {
	return func(yield func(Text) bool) {
		d, before := l.decoder, l.before
		for line := range strings.Lines(l.text) {
			line = strings.TrimSuffix(line, "\n")
			if !d.Exact && !d.Alphabet.Binary() {
				line = strings.TrimSuffix(line, "\r")
			}
			line = d.tidy(line, l.encoding, before == 0)
			if strings.TrimSpace(line) != "" &&
				!yield(Text{&source.File{Name: l.name, Text: line, LinesBefore: before, Binary: d.Alphabet.Binary()}, l.encoding}) {
				return
			}
			before++
		}
	}
}
