package input

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"slices"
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
	// encoded has the bytes of each line, if they are kept and are not UTF-8.
	encoded []string
	// before is how many lines of the input precede these.
	before int
	// bytesBefore is how many bytes of the input do.
	bytesBefore int64
}

// LineError is a line that was too long for the memory. The lines after it are still read.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return e.Err.Error() }

func (e *LineError) Unwrap() error { return e.Err }

// Batches grow from a size at which a few slow lines keep all jobs busy to one that hides the cost of handing them out.
const firstBatchSize, fullBatchSize = 256, 16 << 10

// Batches yields the lines of an input as they arrive, so that it can be endless or typed.
// It is on the meter only while it reads a line so long that it could be what fills the memory.
func (d *Decoder) Batches(name string, r io.Reader, meter *limit.Meter) iter.Seq2[Lines, error] {
	return func(yield func(Lines, error) bool) {
		decoded, encoding, record := d.openRecorded(r)
		batch := Lines{decoder: d, encoding: encoding, name: name}
		reader := lineReader{source: decoded}
		for size := firstBatchSize; ; size = min(size+size/8, fullBatchSize) {
			var text string
			err := meter.Run(func() (err error) {
				if len(reader.unfinished) > int(limit.MiB) {
					meter.Begin(limit.Progress{Phase: limit.Reading, Subject: "a long line of " + name})
				}
				text, err = reader.read(size)
				return err
			})
			if errors.Is(err, limit.ErrMemory) && len(reader.unfinished) > 0 {
				reader.dropLine()
				record.dropLine()
				meter.EndWork()
				batch.before++
				if !yield(Lines{}, &LineError{Line: batch.before, Err: err}) {
					return
				}
				continue
			}
			if text != "" {
				meter.EndWork()
				batch.text = text
				batch.bytesBefore = reader.total - int64(len(text)+len(reader.unfinished))
				if !record.isOff {
					batch.bytesBefore = record.bytesBefore()
				}
				batch.encoded = record.take(text)
				if !yield(batch, nil) {
					return
				}
				batch.before += strings.Count(text, "\n")
			}
			if errors.Is(err, io.EOF) {
				return
			}
			if err != nil {
				yield(Lines{}, err)
				return
			}
		}
	}
}

type lineReader struct {
	source io.Reader
	// unfinished is the beginning of a line whose end has not come yet.
	unfinished []byte
	// dropped counts the bytes of a line that is being skipped, and is 0 if none is.
	dropped int
	// total counts all the bytes that have been read.
	total int64
}

// dropLine lets go of the first line in hand, and of what is still to come of it.
func (r *lineReader) dropLine() {
	line, rest, hasEnded := bytes.Cut(r.unfinished, []byte("\n"))
	r.unfinished = bytes.Clone(rest)
	if hasEnded {
		r.dropped = 0
	} else {
		r.dropped += len(line)
	}
}

// read reads once, at most so many bytes, and returns the lines that this finishes.
func (r *lineReader) read(size int) (lines string, err error) {
	held := len(r.unfinished)
	if held+size > cap(r.unfinished) {
		r.unfinished = memory.Grow(r.unfinished, held+size)
	}
	n, err := r.source.Read(r.unfinished[held : held+size])
	r.unfinished = r.unfinished[:held+n]
	r.total += int64(n)
	if r.dropped > 0 {
		r.dropLine()
	}
	data := r.unfinished
	if r.dropped+len(data) > int(MaxSize) {
		return "", ErrTooLong
	}
	end := len(data)
	if !errors.Is(err, io.EOF) {
		last := bytes.LastIndexByte(data[held:], '\n')
		if last < 0 {
			return "", err
		}
		end = held + last + 1
	}
	memory.Require(end)
	lines = string(data[:end])
	r.unfinished = slices.Delete(data, 0, end)
	return lines, err
}

// WithoutLineEnd returns a line as it is when it is an input of its own.
func (d *Decoder) WithoutLineEnd(line string) string {
	line = strings.TrimSuffix(line, "\n")
	if d.Exact || d.Binary {
		return line
	}
	return strings.TrimSuffix(line, "\r")
}

// All yields each line without its line end. Blank ones are left out, unless the decoder keeps originals.
func (l Lines) All() iter.Seq[Text] {
	return func(yield func(Text) bool) {
		d := l.decoder
		before := l.before
		bytesBefore := l.bytesBefore
		for whole := range strings.Lines(l.text) {
			line := d.tidy(d.WithoutLineEnd(whole), l.encoding, before == 0)
			isBlank := strings.TrimSpace(line) == ""
			var kept *original
			if d.keepsBytes() {
				kept = l.originalOf(whole, before)
				kept.bytesBefore = bytesBefore
				bytesBefore += int64(len(kept.encoded))
			}
			if !isBlank || d.KeepsOriginal {
				file := &source.File{Name: l.name, Text: line, LinesBefore: before, Binary: d.Binary}
				if !yield(Text{File: file, Encoding: l.encoding, IsBlank: isBlank, original: kept}) {
					return
				}
			}
			before++
		}
	}
}

// originalOf returns that of a line, with its line end, which has so many lines of the input before it.
func (l Lines) originalOf(line string, before int) *original {
	o := &original{decoder: l.decoder, decoded: line, encoded: line, isLine: true, beginsInput: before == 0}
	if l.encoded != nil {
		o.encoded = l.encoded[before-l.before]
	}
	return o
}
