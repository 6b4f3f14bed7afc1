package job

import (
	"io"
	"os"

	"earley/internal/grammarfile"
	"earley/internal/limit"
	"earley/internal/source"
)

// Loader reads grammars from paths. Its zero value reads files and detects all else.
type Loader struct {
	Options  grammarfile.Options
	Encoding source.Encoding
	// Stdin is what the path StdinPath stands for.
	Stdin io.Reader
}

// Load returns the language of the grammar at a path.
func (l Loader) Load(path string) (*Language, error) {
	loaded, err := l.Read(path)
	if err != nil {
		return nil, err
	}
	return NewLanguage(loaded)
}

// Read returns the grammar at a path as it is written. It may have undefined names.
func (l Loader) Read(path string) (*grammarfile.Loaded, error) {
	r, _, err := open(path, l.Stdin)
	if err != nil {
		return nil, readError("the grammar", path, err)
	}
	defer r.Close()
	file, err := grammarfile.Read(label(path), r, l.Encoding)
	if err != nil {
		return nil, readError("the grammar", path, err)
	}
	return grammarfile.Load(file, l.Options)
}

// IsGrammar reports whether a path names a small regular file that holds a usable grammar.
func (l Loader) IsGrammar(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > int64(limit.MiB) {
		return false
	}
	loaded, err := l.Read(path)
	return err == nil && len(loaded.Errors()) == 0
}
