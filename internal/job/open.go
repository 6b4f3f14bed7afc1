package job

import (
	"errors"
	"io"
	"os"

	"earley/internal/console"
	"earley/internal/limit"
	"earley/internal/source"
)

// StdinPath stands for standard input in arguments and in JSON.
const StdinPath = "-"

var errFolder = errors.New("it is a folder, not a file")

// label returns what messages call a path.
func label(path string) string {
	if path == StdinPath {
		return "<stdin>"
	}
	return path
}

// open opens a file or standard input. size is 0 if it is not known.
func open(path string, stdin io.Reader) (r io.ReadCloser, size int64, err error) {
	if path == StdinPath {
		if file, ok := stdin.(*os.File); ok {
			size, err = sizeOf(file)
		}
		return io.NopCloser(stdin), size, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, 0, err
	}
	size, err = sizeOf(file)
	if err != nil {
		return nil, 0, errors.Join(err, file.Close())
	}
	return file, size, nil
}

// sizeOf returns the size of a regular file, 0 for any other that might be read, and an error for a folder.
func sizeOf(file *os.File) (int64, error) {
	info, err := file.Stat()
	switch {
	case err == nil && info.IsDir():
		return 0, errFolder
	case err == nil && info.Mode().IsRegular():
		return info.Size(), nil
	}
	return 0, nil
}

// isTyped reports whether a path stands for the keyboard.
// Typing is no work, so it gets no line of progress, which would write over it.
func isTyped(path string, c *console.Console) bool { return path == StdinPath && c.IsTyped() }

// BeginLoading notes that the grammar at a path is about to be read, or asks for it if it is to be typed.
func BeginLoading(path string, c *console.Console, meter *limit.Meter) {
	if isTyped(path, c) {
		c.Prompt("the grammar")
		return
	}
	meter.Begin(limit.Progress{Phase: limit.Loading, Subject: label(path)})
}

// IsFileAt reports whether a file is the one that was read from a path, and not one that goes with it.
func IsFileAt(file *source.File, path string) bool { return file.Name == label(path) }
