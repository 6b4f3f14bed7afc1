package input

// A stream gives a long input piece by piece, as the same text that Read gives whole. The end of what was read is
// held back while the next bytes could change its meaning: a character that is cut, or a CR. It keeps only what a
// message may need, which is the head of the input and the latest piece.

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"earley/internal/limit"
	"earley/internal/source"
)

// Sizes say, in bytes, which inputs are streamed and how.
type Sizes struct {
	// Whole is the most that is still read whole.
	Whole int
	// Piece is the most that is read at once.
	Piece int
	// Head is how much is kept of the beginning.
	Head int
}

// Stream is an input that is read as it is parsed.
type Stream struct {
	decoder  *Decoder
	encoding source.Encoding
	decoded  io.Reader
	sizes    Sizes

	// held is the part of buffer that is held back.
	buffer, held       []byte
	hasBegun, hasEnded bool
	err                error

	// size counts the bytes of text so far.
	size   int64
	head   []byte
	hasNUL bool
	// latest is the latest piece, after a little of the text before it.
	latest *source.File
	// faultAt is the first offset in latest that could not be decoded, or Nowhere.
	faultAt source.Offset
}

// ReadOrStream returns the text of a short input, or else a stream. size is how many bytes to expect, or 0.
func (d *Decoder) ReadOrStream(
	name string, r io.Reader, size int64, sizes Sizes, meter *limit.Meter,
) (*Text, *Stream, error) {
	if size == 0 {
		first, err := readAll(io.LimitReader(r, int64(sizes.Whole)+1), 0, meter)
		if err != nil {
			return nil, nil, err
		}
		size = int64(len(first))
		if len(first) > sizes.Whole {
			r = io.MultiReader(bytes.NewReader(first), r)
		} else {
			r = bytes.NewReader(first)
		}
	}
	if size <= int64(sizes.Whole) {
		text, err := d.Read(name, r, size, meter)
		return &text, nil, err
	}
	s := &Stream{
		decoder: d,
		sizes:   sizes,
		buffer:  make([]byte, sizes.Piece+utf8.UTFMax),
		latest:  &source.File{Name: name, Binary: d.Binary},
		faultAt: source.Nowhere,
	}
	s.decoded, s.encoding = d.open(r, enoughForMark)
	return nil, s, nil
}

// Next returns some more whole characters. It returns none at the end, and from the first fault or error on.
func (s *Stream) Next() string {
	if s.faultAt != source.Nowhere {
		return ""
	}
	read := s.read()
	kept := s.latest.From(source.CutBefore(s.latest.Text, len(s.latest.Text)))
	s.latest = kept.WithText(joinCopy(kept.Text, read))
	piece := s.latest.Text[len(kept.Text):]
	if !s.decoder.Binary {
		if invalid := source.FirstInvalid(piece); invalid != source.Nowhere {
			s.faultAt = source.Offset(len(kept.Text)) + invalid
			piece = piece[:invalid]
		}
	}
	s.hasNUL = s.hasNUL || holdsNUL(piece)
	return piece
}

// joinCopy never returns one of its arguments, as + may.
func joinCopy(a, b string) string {
	var joined strings.Builder
	joined.Grow(len(a) + len(b))
	joined.WriteString(a)
	joined.WriteString(b)
	return joined.String()
}

func holdsNUL(text string) bool { return strings.Contains(text, "\x00") }

// read returns more text, which may be undecodable, or none at the end. It is valid until the next call.
func (s *Stream) read() string {
	for !s.hasEnded {
		text := s.readOnce()
		if text != "" {
			s.size += int64(len(text))
			s.head = append(s.head, text[:min(len(text), s.sizes.Head-len(s.head))]...)
			return text
		}
	}
	return ""
}

func (s *Stream) readOnce() string {
	held := copy(s.buffer, s.held)
	n, err := s.decoded.Read(s.buffer[held : held+s.sizes.Piece])
	data := s.buffer[:held+n]
	end := len(data)
	switch {
	case err == nil:
		end = settledLength(data)
	case !errors.Is(err, io.EOF):
		s.err = err
	}
	s.hasEnded = err != nil
	s.held = data[end:]
	text := s.decoder.tidy(asString(data[:end]), s.encoding, !s.hasBegun)
	s.hasBegun = s.hasBegun || end > 0
	return text
}

// settledLength leaves out a final CR, or a character that may be cut.
func settledLength(data []byte) int {
	for at := len(data) - 1; at >= max(len(data)-utf8.UTFMax+1, 0); at-- {
		if !utf8.FullRune(data[at:]) {
			return at
		}
	}
	return len(bytes.TrimSuffix(data, []byte("\r")))
}

// Err returns the error that ended the reading, if one did.
func (s *Stream) Err() error { return s.err }

// IsPastMaxSize reports whether more has come than an input that is held can have, and more still may follow.
func (s *Stream) IsPastMaxSize() bool {
	return s.size > int64(MaxSize) && !s.hasEnded && s.faultAt == source.Nowhere
}

// HasNUL reports whether that character is in the text that the message for a fault takes into account.
func (s *Stream) HasNUL() bool { return s.hasNUL }

// Head returns the beginning of the input, as far as it has been read.
func (s *Stream) Head() *Text {
	file := &source.File{Name: s.latest.Name, Text: string(s.head), Binary: s.decoder.Binary}
	return &Text{File: file, Encoding: s.encoding, hasLaterNUL: s.hasNUL}
}

// Fault returns an error at the bytes that Next could not decode, or nil. It reads on as far as the message needs.
// bytesBefore is how much of the input precedes the error's file.
func (s *Stream) Fault(meter *limit.Meter) (fault *source.Diagnostic, bytesBefore int64) {
	if s.faultAt == source.Nowhere {
		return nil, 0
	}
	bytesBefore = s.size - int64(len(s.latest.Text))
	near := s.latest.Text
	for len(near) < int(s.faultAt)+shownAfterFault+utf8.UTFMax && !s.hasEnded {
		near += s.read()
	}
	fault = Text{File: s.latest.WithText(near), Encoding: s.encoding}.Fault()
	s.hasNUL = s.hasNUL || holdsNUL(fault.File.Text)
	for !s.hasEnded && (len(s.head) < s.sizes.Head || s.seeksNUL()) {
		meter.Check()
		isSought := s.seeksNUL()
		text := s.read()
		s.hasNUL = s.hasNUL || isSought && holdsNUL(text)
	}
	return fault, bytesBefore
}

// seeksNUL holds while the rest of an input that is not UTF-8 after all may show it to be binary.
func (s *Stream) seeksNUL() bool { return s.encoding.IsUTF8() && !s.hasNUL && s.size <= int64(MaxSize) }
