package grammarfile

// A hint may propose one more --define or --with. These copies of the sources serve to try it.

import (
	"maps"
	"os"
	"slices"

	"earley/internal/source"
)

// PlusDefine returns the sources with one more rule of --define.
func (s *Sources) PlusDefine(rule string) *Sources {
	more := s.clone()
	more.Defines = append(more.Defines, rule)
	return more
}

// PlusWith returns the sources with one more file of --with, which holds a text.
func (s *Sources) PlusWith(text string) *Sources {
	const path = os.DevNull // the path must exist, though a file that counts as opened is not read
	more := s.clone()
	more.With = append(more.With, path)
	more.opened[path] = &source.File{Name: path, Text: text}
	return more
}

// PlusWithPath returns the sources with one more file of --with.
func (s *Sources) PlusWithPath(path string) *Sources {
	more := s.clone()
	more.With = append(more.With, path)
	return more
}

// clone takes nil for no sources, as Load does.
func (s *Sources) clone() *Sources {
	copied := &Sources{opened: map[string]*source.File{}}
	if s == nil {
		return copied
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	copied.With = slices.Clone(s.With)
	copied.Defines = slices.Clone(s.Defines)
	copied.Encoding = s.Encoding
	maps.Copy(copied.opened, s.opened)
	return copied
}
