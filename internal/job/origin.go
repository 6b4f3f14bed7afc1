package job

import (
	"io"
	"os"
	"slices"
	"strings"
	"unicode/utf8"
)

// Origin is where an input comes from: a file, standard input, or a text on the command line.
type Origin struct {
	// name is for JSON, and label for messages.
	name, label string
	isText      bool
	text        string
	// err is set for what is known to be unreadable.
	err error
}

// FromPath returns the origin for a file, or for standard input if the path is StdinPath.
func FromPath(path string) Origin { return Origin{name: path, label: label(path)} }

// FromText returns the origin for a text that is given as it is.
func FromText(text string) Origin {
	return Origin{name: StdinPath, label: "<text>", isText: true, text: text}
}

// Unreadable returns the origin for a path that has failed, so that the failure is reported in its turn.
func Unreadable(path string, err error) Origin { return Origin{name: path, label: path, err: err} }

// Folder returns the path of an origin, and whether that leads to a folder.
func (o Origin) Folder() (path string, isFolder bool) {
	if o.isText || o.isStdin() {
		return "", false
	}
	info, err := os.Stat(o.name)
	return o.name, err == nil && info.IsDir()
}

// isUTF8Text reports whether the origin is a text that needs no decoding, whatever the encoding of the files.
func (o Origin) isUTF8Text() bool { return o.isText && utf8.ValidString(o.text) }

// AreTyped reports whether all origins are texts that are taken as they were typed.
func AreTyped(origins []Origin) bool {
	return !slices.ContainsFunc(origins, func(o Origin) bool { return !o.isUTF8Text() })
}

func (o Origin) isStdin() bool { return !o.isText && o.name == StdinPath }

// canBeReadAgain reports whether the origin is a text, or a path that leads to no pipe or device.
// A path that leads nowhere counts, as it fails in the same way each time.
func (o Origin) canBeReadAgain() bool {
	if o.isText || o.isStdin() {
		return o.isText
	}
	info, err := os.Stat(o.name)
	return err != nil || info.Mode().IsRegular()
}

func (o Origin) open(stdin io.Reader) (r io.ReadCloser, size int64, err error) {
	if o.err != nil {
		return nil, 0, o.err
	}
	if o.isText {
		return io.NopCloser(strings.NewReader(o.text)), int64(len(o.text)), nil
	}
	return open(o.name, stdin)
}
