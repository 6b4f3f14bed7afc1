package input

// Decoding cannot always be undone: a character may have two codes, and bad bytes have none. So the bytes of lines that
// are to be located or written back are recorded on their way to the decoder, and cut into the same lines as the text.

import (
	"bytes"
	"io"
	"strings"

	"earley/internal/source"
)

// record holds the bytes that have been read, from the start of the first line that has not been taken.
type record struct {
	held []byte
	// total counts all the bytes that have been read.
	total int64
	// lineEnd is a line feed in the input's encoding.
	lineEnd []byte
	// isOff is set if nothing is to be recorded, and isDropping while the first line is not.
	isOff, isDropping bool
}

// openRecorded is open for an input that is read by lines. The record is off unless the text differs from its bytes
// and those are kept.
func (d *Decoder) openRecorded(r io.Reader) (io.Reader, source.Encoding, *record) {
	rec := &record{isOff: !d.keepsBytes()}
	decoded, encoding := d.open(io.TeeReader(r, rec), fullBatchSize)
	if encoding.IsUTF8() {
		rec.isOff = true
	} else {
		rec.lineEnd, _ = encoding.Codec().NewEncoder().Bytes([]byte("\n")) // every encoding has one
	}
	return decoded, encoding, rec
}

func (r *record) Write(data []byte) (int, error) {
	r.total += int64(len(data))
	if !r.isOff {
		r.held = append(r.held, data...)
	}
	if r.isDropping {
		r.dropLine()
	}
	return len(data), nil
}

// firstLine returns the size of the first line with its line end, or else of all whole code units.
func (r *record) firstLine() (size int, hasEnded bool) {
	unit := len(r.lineEnd)
	for size+unit <= len(r.held) {
		size += unit
		if bytes.Equal(r.held[size-unit:size], r.lineEnd) {
			return size, true
		}
	}
	return size, false
}

// dropLine lets go of the first line, and of what is still to come of it.
func (r *record) dropLine() {
	if r.isOff {
		return
	}
	size, hasEnded := r.firstLine()
	r.held = bytes.Clone(r.held[size:])
	r.isDropping = !hasEnded
}

// bytesBefore returns how many bytes of the input precede those that are held.
func (r *record) bytesBefore() int64 { return r.total - int64(len(r.held)) }

// take returns the bytes of each line of a text that has just been decoded, or nil if the record is off.
func (r *record) take(text string) []string {
	if r.isOff {
		return nil
	}
	var lines []string
	for line := range strings.Lines(text) {
		size := len(r.held)
		if strings.HasSuffix(line, "\n") {
			size, _ = r.firstLine()
		}
		lines = append(lines, string(r.held[:size]))
		r.held = r.held[size:]
	}
	return lines
}
