package job

import (
	"errors"
	"io"

	"earley/internal/grammarfile"
	"earley/internal/source"
)

// Loader reads grammars from paths. Its zero value reads files and detects all else.
type Loader struct {
	Options  grammarfile.Options
	Encoding source.Encoding
	// Stdin is what the path StdinPath stands for.
	Stdin io.Reader
	// Observer is needed only to find hints. It is told if the trial of one panics.
	Observer Observer
}

// ReadError is the error for a grammar whose text could not be had, and so was never loaded.
type ReadError struct{ error }

func (e ReadError) Unwrap() error { return e.error }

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
		return nil, ReadError{readError("the grammar", path, err)}
	}
	defer r.Close()
	file, encoding, err := grammarfile.Read(label(path), r, l.Encoding)
	if err != nil {
		return nil, ReadError{readError("the grammar", path, err)}
	}
	if source.FirstInvalid(file.Text) == source.Nowhere {
		return grammarfile.Load(file, l.Options)
	}
	return l.loadDamaged(file, encoding)
}

// loadDamaged loads a grammar with bytes that could not be decoded, which do no harm in a comment.
// No message may show what decoding has put in their place.
func (l Loader) loadDamaged(file *source.File, encoding source.Encoding) (*grammarfile.Loaded, error) {
	loaded, err := grammarfile.Load(file, l.Options)
	if encoding.IsUTF8() {
		return loaded, err
	}
	shown := encoding.Displayable(file)
	if err == nil {
		return grammarfile.Load(shown, l.Options)
	}
	fault, ok := errors.AsType[*source.Diagnostic](err)
	if !ok || fault.File != file || fault.At == source.Nowhere {
		return nil, err
	}
	before := encoding.Displayable(&source.File{Text: file.Text[:fault.At]})
	at := source.Offset(len(before.Text))
	if source.FirstInvalid(file.Text[fault.At:]) == 0 {
		return nil, shown.ErrorAt(at, "these bytes are not valid "+encoding.Name, "save the grammar as UTF-8")
	}
	return nil, shown.ErrorAt(at, fault.Message, fault.Hints...)
}
