package grammarfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"syscall"

	"earley/internal/grammarfile/guess"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Sources is what a grammar is made of besides its main file. It is safe for concurrent use.
type Sources struct {
	// With holds the paths of --with, and Defines the rules of --define.
	With, Defines []string
	// Encoding is tried for a file that is not UTF-8.
	Encoding source.Encoding

	mu sync.Mutex
	// opened holds each file by its path. A grammar is loaded again to try a hint, and a pipe can be read only once.
	opened map[string]*source.File
	// claimed holds the paths of With that a reader has taken as its own import.
	claimed []string
}

var (
	errFolder    = errors.New("it is a folder, not a file")
	errIrregular = errors.New("it is a pipe or a device, not a file")
)

func (s *Sources) isEmpty() bool { return len(s.With)+len(s.Defines) == 0 }

// read adds a file to a set and reads it. A reader that opens further files gets them from here.
func (s *Sources) read(
	files *source.FileSet, file *source.File, request notation.Request, infers bool,
) notation.Result {
	request.Extension = notation.ExtensionOf(file)
	scan := func(opened *source.File, err error) (*syntax.Scanner, error) {
		if err != nil {
			return nil, err
		}
		return syntax.NewScanner(opened, files.Add(opened)), nil
	}
	request.Open = func(beside *syntax.Scanner, path string) (*syntax.Scanner, error) {
		return scan(s.openBeside(beside.File(), path))
	}
	request.OpenWith = func(fileName string) (*syntax.Scanner, error) { return scan(s.claim(fileName)) }
	return guess.Read(syntax.NewScanner(file, files.Add(file)), request, infers)
}

// open reads and decodes a file.
func (s *Sources) open(path string) (*source.File, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if file := s.opened[path]; file != nil {
		return file, nil
	}
	r, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // it was only read
	file, encoding, err := Read(path, r, s.Encoding)
	if err != nil {
		return nil, err
	}
	if at := source.FirstInvalid(file.Text); at != source.Nowhere && !encoding.IsUTF8() {
		return nil, encoding.Displayable(file).ErrorAt(at, "these bytes are not valid "+encoding.Name,
			"save the grammar as UTF-8")
	}
	if s.opened == nil {
		s.opened = map[string]*source.File{}
	}
	s.opened[path] = file
	return file, nil
}

// openBeside opens a file that a grammar names. It refuses a pipe or a device, on which the program could hang.
func (s *Sources) openBeside(importer *source.File, path string) (*source.File, error) {
	path = importedPath(importer, path)
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, errors.Unwrap(err) // the caller names the file
	case info.IsDir():
		return nil, errFolder
	case !info.Mode().IsRegular():
		return nil, errIrregular
	}
	return s.open(path)
}

// claim opens the file of --with that has a name, for a reader that joins it in a way of its own.
func (s *Sources) claim(fileName string) (*source.File, error) {
	i := slices.IndexFunc(s.With, func(path string) bool { return filepath.Base(path) == fileName })
	if i < 0 {
		return nil, syscall.ENOENT
	}
	file, err := s.open(s.With[i])
	if err == nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.claimed = append(s.claimed, s.With[i])
	}
	return file, err
}

func (s *Sources) isClaimed(path string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Contains(s.claimed, path)
}

// importedPath returns where a path leads from the folder in which a file really lies.
// For standard input or a pipe that is the working folder.
func importedPath(importer *source.File, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	target, err := filepath.EvalSymlinks(importer.Name)
	if err != nil {
		return filepath.Clean(path)
	}
	return filepath.Join(filepath.Dir(target), path)
}

// reason returns what went wrong with a file, without the operation and the path.
func reason(err error) string {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err.Error()
	}
	return err.Error()
}
