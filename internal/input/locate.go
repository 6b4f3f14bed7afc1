package input

// An offset of a text is carried back to its file in two steps: to the decoded text, which still has its byte-order
// mark and its CRs, and from there to the bytes of the encoding.

import (
	"sort"
	"strings"
	"unicode/utf8"

	"earley/internal/memory"
	"earley/internal/source"
)

// Locator says where the stretches of a text lie in the file as it is saved.
type Locator struct {
	file               *source.File
	toDecoded, toBytes offsetMap
	bytesBefore        int64
}

// Locator reads the whole text, so one should serve for all its stretches. The decoder must keep places or originals.
func (t Text) Locator() *Locator {
	o := t.original
	return &Locator{
		file:        t.File,
		toDecoded:   o.mapToDecoded(t.Encoding),
		toBytes:     o.mapToBytes(t.Encoding),
		bytesBefore: o.bytesBefore,
	}
}

// Locate returns the location of the text between two offsets. They may be asked for in any order.
func (l *Locator) Locate(start, end source.Offset) source.Location {
	return source.Location{
		Start:     l.file.Position(start),
		End:       l.file.Position(end),
		StartByte: l.byteAt(start),
		EndByte:   l.byteAt(end),
	}
}

func (l *Locator) byteAt(at source.Offset) int64 {
	return l.bytesBefore + int64(l.toBytes.carry(l.toDecoded.carry(int(at))))
}

// offsetMap carries offsets from one form of a text to another. Before its first run they are the same in both.
type offsetMap []run

// run is a stretch of characters that all have one size in the first form, and one in the second.
type run struct {
	from, to         int
	fromSize, toSize int32
}

func (m offsetMap) carry(at int) int {
	next := sort.Search(len(m), func(i int) bool { return m[i].from > at })
	if next == 0 {
		return at
	}
	r := m[next-1]
	return r.to + (at-r.from)/int(r.fromSize)*int(r.toSize)
}

// change carries the ends of a change, and gives it another text.
func (m offsetMap) change(c Change, text string) Change {
	return Change{Start: m.carry(c.Start), End: m.carry(c.End), Text: text}
}

// mapToDecoded maps the tidy text to the decoded one. A run begins after each thing that tidying drops.
func (o *original) mapToDecoded(e source.Encoding) offsetMap {
	var m offsetMap
	dropped := 0
	resumeAt := func(decodedAt int) {
		m = memory.Append(m, run{from: decodedAt - dropped, to: decodedAt, fromSize: 1, toSize: 1})
	}
	if o.beginsInput && o.decoder.dropsMark(e) && strings.HasPrefix(o.decoded, source.ByteOrderMark) {
		dropped = len(source.ByteOrderMark)
		resumeAt(dropped)
	}
	if !o.decoder.dropsCR() {
		return m
	}
	for at := 0; ; {
		distance := strings.Index(o.decoded[at:], "\r\n")
		if distance < 0 {
			return m
		}
		at += distance + len("\r\n")
		dropped++
		resumeAt(at)
	}
}

// mapToBytes maps the decoded text to its bytes, which it decodes again one character at a time.
// A sequence that shifts the state of an encoding counts with the character after it.
func (o *original) mapToBytes(e source.Encoding) offsetMap {
	if e.IsUTF8() {
		return nil
	}
	decoder := e.Codec().NewDecoder()
	memory.Require(len(o.encoded))
	encoded := []byte(o.encoded)
	var m offsetMap
	var chars [4 * utf8.UTFMax]byte
	var char, previous run
	consumed := 0
	for end := 1; end <= len(encoded) && char.from < len(o.decoded); end++ {
		// The only error is that the character goes on, and then nothing has been read.
		written, read, _ := decoder.Transform(chars[:], encoded[consumed:end], end == len(encoded))
		consumed += read
		if written == 0 {
			continue
		}
		char.fromSize = sizeOfChars(o.decoded[char.from:], utf8.RuneCount(chars[:written]))
		char.toSize = int32(consumed - char.to)
		if char.fromSize != previous.fromSize || char.toSize != previous.toSize {
			m = memory.Append(m, char)
		}
		previous = char
		char = run{from: char.from + int(char.fromSize), to: consumed}
	}
	return m
}

// sizeOfChars returns the bytes that the first so many characters of a text take.
func sizeOfChars(text string, count int) int32 {
	size := 0
	for range count {
		_, charSize := utf8.DecodeRuneInString(text[size:])
		size += charSize
	}
	return int32(size)
}
