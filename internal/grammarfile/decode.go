package grammarfile

import (
	"bufio"
	"io"
	"strings"

	"earley/internal/limit"
	"earley/internal/source"
)

// MaxSize is the largest grammar file. The largest real ones, treebank grammars, have a few megabytes.
const MaxSize = 64 * limit.MiB

// Read reads and decodes a grammar file. fallback is tried if the file is neither UTF-8 nor marked as something else.
// It also returns the encoding that it used.
// Bytes that cannot be decoded stay in the text, since they do no harm in a comment.
func Read(name string, r io.Reader, fallback source.Encoding) (*source.File, source.Encoding, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(MaxSize)+1))
	if err != nil {
		return nil, fallback, err
	}
	if len(data) > int(MaxSize) {
		reached := "the limit of " + MaxSize.String() + " on a grammar file"
		return nil, fallback, &limit.Error{Cause: limit.ErrSize, Limit: reached}
	}
	raw := string(data)
	guess, _ := source.GuessUTF16(raw)
	text, encoding := decode(raw, guess)
	if fallback.Name != "" && !strings.HasPrefix(fallback.Name, "UTF-") && source.FirstInvalid(text) != source.Nowhere {
		text, encoding = decode(raw, fallback)
	}
	text = strings.TrimPrefix(text, source.ByteOrderMark)
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	file := &source.File{Name: name, Text: text}
	if at := strings.IndexByte(text, 0); at >= 0 {
		const message = "this is a binary file, not a grammar: it holds a NUL byte"
		return nil, encoding, file.ErrorAt(source.Offset(at), message)
	}
	return file, encoding, nil
}

func decode(raw string, encoding source.Encoding) (string, source.Encoding) {
	decoded, used := encoding.Decode(bufio.NewReader(strings.NewReader(raw)))
	var text strings.Builder
	text.Grow(len(raw))
	_, _ = io.Copy(&text, decoded) // neither end can fail, and bad bytes are marked in the text
	return text.String(), used
}
