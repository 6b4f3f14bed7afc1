package source

import "sort"

// Pos is a place in one of the files of a FileSet. Places in one file are ordered as their offsets are,
// and all of them come before those of a file that was added later.
type Pos int32

// NoPos is the place of something that no file spells out, such as a rule that a notation has built in.
const NoPos Pos = 0

// Plus returns the place that lies so many bytes further on in the same file.
func (p Pos) Plus(offset Offset) Pos { return p + Pos(offset) }

// FileSet holds the files that one grammar is read from, so that one number names a place in any of them.
type FileSet struct {
	files  []*File
	starts []Pos
}

// Add adds a file and returns the place of its first byte.
func (s *FileSet) Add(file *File) Pos {
	start := NoPos + 1
	if last := len(s.files) - 1; last >= 0 {
		// The end of a file is a place too.
		start = s.starts[last] + Pos(len(s.files[last].Text)) + 1
	}
	s.files = append(s.files, file)
	s.starts = append(s.starts, start)
	return start
}

// Main returns the file that was added first, which names the grammar as a whole.
func (s *FileSet) Main() *File { return s.files[0] }

// Len returns the number of files.
func (s *FileSet) Len() int { return len(s.files) }

// Locate returns the file of a place and its offset there. NoPos is Nowhere in the main file.
func (s *FileSet) Locate(at Pos) (*File, Offset) {
	if at == NoPos {
		return s.Main(), Nowhere
	}
	index := sort.Search(len(s.starts), func(i int) bool { return s.starts[i] > at }) - 1
	return s.files[index], Offset(at - s.starts[index])
}

// ErrorAt returns an error that points at a place.
func (s *FileSet) ErrorAt(at Pos, message string, hints ...string) *Diagnostic {
	file, offset := s.Locate(at)
	return file.ErrorAt(offset, message, hints...)
}

// WarningAt returns a warning that points at a place.
func (s *FileSet) WarningAt(at Pos, message string, hints ...string) *Diagnostic {
	file, offset := s.Locate(at)
	return file.WarningAt(offset, message, hints...)
}

// PosOf returns the place that a diagnostic about one of the files points at.
func (s *FileSet) PosOf(d *Diagnostic) Pos {
	for i, file := range s.files {
		if file == d.File && d.At != Nowhere {
			return s.starts[i].Plus(d.At)
		}
	}
	return NoPos
}
