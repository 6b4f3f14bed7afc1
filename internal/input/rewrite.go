package input

// A text is written back by changing the bytes that it was read from, so that all that reading drops or evens out stays
// as it was. A change is carried back in two steps: to the decoded text, which still has its byte-order mark and its
// CRs, and from there to the bytes of the encoding. The result is read again, and must give the changed text.

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"earley/internal/memory"
	"earley/internal/source"
)

// Change puts Text in place of the bytes from Start to End.
type Change struct {
	Start, End int
	Text       string
}

// original is what a text was made from.
type original struct {
	decoder *Decoder
	// decoded is the text before it was tidied. That of a line has its line end.
	decoded string
	// encoded is the bytes of a whole input that is not in UTF-8.
	encoded     string
	isLine      bool
	beginsInput bool
}

var (
	errSplitsLine = errors.New("the edits would put a line end within the line")
	errReadsOther = errors.New("the edits would make a line end or a byte-order mark that is read in another way")
)

// Rewrite returns the bytes of a text with changes, which are in order. Its decoder must keep originals.
func (t Text) Rewrite(changes []Change) (string, error) {
	o := t.original
	decodedChanges := o.untidy(changes, t.Encoding)
	decoded := apply(o.decoded, decodedChanges)
	if err := o.check(decoded, apply(t.File.Text, changes), t.Encoding); err != nil {
		return "", err
	}
	if t.Encoding.IsUTF8() {
		return decoded, nil
	}
	codec := t.Encoding.Codec()
	if !o.isLine {
		// In an encoding with shift states, new bytes can change the meaning of the old ones after them.
		if data, err := o.applyEncoded(decodedChanges, codec); err == nil && decodesTo(data, decoded, t.Encoding) {
			return data, nil
		}
	}
	data, err := codec.NewEncoder().String(decoded)
	if err != nil {
		return "", fmt.Errorf("the result has a character that %s lacks", t.Encoding.Name)
	}
	return data, nil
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
	tidyAt, decodedAt := 0, 0
	if o.beginsInput && o.decoder.dropsMark(e) && strings.HasPrefix(o.decoded, source.ByteOrderMark) {
		decodedAt = len(source.ByteOrderMark)
	}
	advance := func(to int) int {
		for ; tidyAt < to; tidyAt++ {
			if dropsCR && strings.HasPrefix(o.decoded[decodedAt:], "\r\n") {
				decodedAt++
			}
			decodedAt++
		}
		return decodedAt
	}
	moved := make([]Change, len(changes))
	for i, c := range changes {
		moved[i] = Change{Start: advance(c.Start), End: advance(c.End), Text: c.Text}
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

// applyEncoded makes changes of the decoded text in its bytes, which it walks one character at a time.
func (o *original) applyEncoded(changes []Change, codec encoding.Encoding) (string, error) {
	decoder := codec.NewDecoder()
	memory.Require(len(o.encoded))
	encoded := []byte(o.encoded)
	decodedAt, encodedAt := 0, 0
	var chars [4 * utf8.UTFMax]byte
	advance := func(to int) int {
		for end := encodedAt + 1; decodedAt < to && end <= len(encoded); end++ {
			// The only error is that the character goes on, and then nothing has been read.
			written, read, _ := decoder.Transform(chars[:], encoded[encodedAt:end], end == len(encoded))
			encodedAt += read
			for range utf8.RuneCount(chars[:written]) {
				_, size := utf8.DecodeRuneInString(o.decoded[decodedAt:])
				decodedAt += size
			}
		}
		return encodedAt
	}
	moved := make([]Change, len(changes))
	for i, c := range changes {
		text, err := codec.NewEncoder().String(c.Text)
		if err != nil {
			return "", err
		}
		moved[i] = Change{Start: advance(c.Start), End: advance(c.End), Text: text}
	}
	return apply(o.encoded, moved), nil
}

func decodesTo(data, wanted string, e source.Encoding) bool {
	decoded, _ := e.Decode(bufio.NewReader(strings.NewReader(data)))
	text, err := io.ReadAll(decoded)
	return err == nil && string(text) == wanted
}
