package input

// A text is written back by changing the bytes that it was read from, so that all that reading drops or evens out stays
// as it was. The result is read again, and must give the changed text.

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"earley/internal/memory"
	"earley/internal/source"
)

// Change puts Text in place of the bytes from Start to End.
type Change struct {
	Start, End int
	Text       string
}

// Revision is the bytes of an input as they were read, and some changes to them, in order.
type Revision struct {
	Old     string
	Changes []Change
}

// New returns the bytes with the changes made.
func (r Revision) New() string { return apply(r.Old, r.Changes) }

// Join returns the revision of an input from those of its parts.
func Join(parts []Revision) Revision {
	var old strings.Builder
	var changes []Change
	for _, part := range parts {
		for _, c := range part.Changes {
			changes = append(changes, Change{Start: old.Len() + c.Start, End: old.Len() + c.End, Text: c.Text})
		}
		old.WriteString(part.Old)
	}
	return Revision{Old: old.String(), Changes: changes}
}

// original is what a text was made from.
type original struct {
	decoder *Decoder
	// decoded is the text before it was tidied. That of a line has its line end.
	decoded string
	// encoded is the bytes that were read. In UTF-8 that is the same as decoded.
	encoded     string
	isLine      bool
	beginsInput bool
	// bytesBefore is how many bytes of the file precede a line.
	bytesBefore int64
}

var (
	errSplitsLine = errors.New("the edits would put a line end within the line")
	errReadsOther = errors.New("the edits would make a line end or a byte-order mark that is read in another way")
)

// Revise carries some changes of a text, which are in order, to the bytes that it was read from.
// Its decoder must keep originals.
func (t Text) Revise(changes []Change) (Revision, error) {
	o := t.original
	if len(changes) == 0 {
		return Revision{Old: o.encoded}, nil
	}
	decodedChanges := o.untidy(changes, t.Encoding)
	decoded := apply(o.decoded, decodedChanges)
	if err := o.check(decoded, apply(t.File.Text, changes), t.Encoding); err != nil {
		return Revision{Old: o.encoded}, err
	}
	if t.Encoding.IsUTF8() {
		return Revision{Old: o.encoded, Changes: decodedChanges}, nil
	}
	encodedChanges, err := o.encode(decodedChanges, decoded, t.Encoding)
	return Revision{Old: o.encoded, Changes: encodedChanges}, err
}

// encode returns the changes of the bytes that some changes of the decoded text mean. wanted is that text with them.
func (o *original) encode(changes []Change, wanted string, e source.Encoding) ([]Change, error) {
	moved, err := o.moveToBytes(changes, e)
	if err == nil && decodesTo(apply(o.encoded, moved), wanted, e) {
		return moved, nil
	}
	// In an encoding with shift states, new bytes can change the meaning of the old ones after them.
	whole, err := e.Codec().NewEncoder().String(wanted)
	if err != nil {
		return nil, fmt.Errorf("the result has a character that %s lacks", e.Name)
	}
	if !decodesTo(o.encoded, o.decoded, e) {
		return nil, fmt.Errorf("a line in %s cannot be changed by itself", e.Name)
	}
	return []Change{{Start: 0, End: len(o.encoded), Text: whole}}, nil
}

func apply(text string, changes []Change) string {
	if len(changes) == 0 {
		return text
	}
	memory.Require(len(text))
	var b strings.Builder
	b.Grow(len(text))
	done := 0
	for _, c := range changes {
		b.WriteString(text[done:c.Start])
		b.WriteString(c.Text)
		done = c.End
	}
	b.WriteString(text[done:])
	return b.String()
}

// untidy carries changes back to the decoded text. A new line end is of the kind that the first line has.
func (o *original) untidy(changes []Change, e source.Encoding) []Change {
	dropsCR := o.decoder.dropsCR()
	firstLine, _, hasLineEnd := strings.Cut(o.decoded, "\n")
	writesCR := dropsCR && hasLineEnd && strings.HasSuffix(firstLine, "\r")
	toDecoded := o.mapToDecoded(e)
	moved := make([]Change, len(changes))
	for i, c := range changes {
		moved[i] = toDecoded.change(c, c.Text)
		if writesCR {
			moved[i].Text = strings.ReplaceAll(c.Text, "\n", "\r\n")
		}
	}
	return moved
}

// check returns an error unless a decoded text would be read as the wanted one.
func (o *original) check(decoded, wanted string, e source.Encoding) error {
	if o.isLine {
		if strings.Contains(wanted, "\n") {
			return errSplitsLine
		}
		decoded = o.decoder.WithoutLineEnd(decoded)
	}
	if o.decoder.tidy(decoded, e, o.beginsInput) != wanted {
		return errReadsOther
	}
	return nil
}

// moveToBytes carries changes from the decoded text to its bytes.
func (o *original) moveToBytes(changes []Change, e source.Encoding) ([]Change, error) {
	toBytes := o.mapToBytes(e)
	moved := make([]Change, len(changes))
	for i, c := range changes {
		text, err := e.Codec().NewEncoder().String(c.Text)
		if err != nil {
			return nil, err
		}
		moved[i] = toBytes.change(c, text)
	}
	return moved, nil
}

func decodesTo(data, wanted string, e source.Encoding) bool {
	decoded, _ := e.Decode(bufio.NewReader(strings.NewReader(data)))
	text, err := io.ReadAll(decoded)
	return err == nil && string(text) == wanted
}
