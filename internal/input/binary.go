package input

import (
	"bufio"
	"bytes"
	"io"

	"earley/internal/source"
)

// HeadSize is how many bytes of a file tell whether it is binary. Git looks at as many.
const HeadSize = 8000

// IsBinary reports whether the head of a file holds the character NUL. The zero bytes of UTF-16 are no such character,
// even where nothing names that encoding.
func IsBinary(head []byte, e source.Encoding) bool {
	if bytes.IndexByte(head, 0) < 0 {
		return false
	}
	if !decodesToNUL(head, e) {
		return false
	}
	guessed, isUTF16 := source.GuessUTF16(string(head))
	return !isUTF16 || decodesToNUL(head, guessed)
}

func decodesToNUL(data []byte, e source.Encoding) bool {
	decoded, _ := e.Decode(bufio.NewReader(bytes.NewReader(data)))
	text, _ := io.ReadAll(decoded) // bytes without a meaning are no error here
	return bytes.IndexByte(text, 0) >= 0
}
