package folder

import (
	"bufio"
	"bytes"
	"io"
	"os"

	"earley/internal/source"
)

// headSize is how many bytes of a file tell whether it is binary. Git looks at as many.
const headSize = 8000

// IsBinary reports whether the head of a file holds the character NUL. The zero bytes of UTF-16 are no such character,
// even where nothing names that encoding. A file that cannot be read is not binary, so that its error is reported.
func IsBinary(path string, e source.Encoding) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }() // nothing was written
	head := make([]byte, headSize)
	size, _ := io.ReadFull(file, head)
	return holdsNUL(head[:size], e)
}

func holdsNUL(head []byte, e source.Encoding) bool {
	if bytes.IndexByte(head, 0) < 0 || !decodesToNUL(head, e) {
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
