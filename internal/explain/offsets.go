package explain

import (
	"sort"

	"earley/internal/repair"
	"earley/internal/source"
)

// MendedOffsets relates the bytes of a mended text to those of the original.
type MendedOffsets struct {
	edits []repair.Edit
	// ends holds where the text of each edit ends in the mended text.
	ends []source.Offset
}

// NewMendedOffsets returns those of the text that some edits make.
func NewMendedOffsets(edits []repair.Edit) MendedOffsets {
	ends := make([]source.Offset, len(edits))
	var gain source.Offset
	for i, edit := range edits {
		gain += source.Offset(len(edit.Written)) - (edit.End - edit.Start)
		ends[i] = edit.End + gain
	}
	return MendedOffsets{edits, ends}
}

// Original returns the stretch of the original for one of the mended text. It is empty for what was only inserted.
func (m MendedOffsets) Original(start, end source.Offset) (source.Offset, source.Offset) {
	first, _ := m.ofByte(start)
	if start == end {
		return first, first
	}
	_, last := m.ofByte(end - 1)
	return first, last
}

// ofByte returns the stretch for one byte. A byte that an edit has written stands for all that the edit replaces.
func (m MendedOffsets) ofByte(at source.Offset) (start, end source.Offset) {
	next := sort.Search(len(m.ends), func(i int) bool { return m.ends[i] > at })
	if next < len(m.edits) && at >= m.ends[next]-source.Offset(len(m.edits[next].Written)) {
		return m.edits[next].Start, m.edits[next].End
	}
	if next > 0 {
		at += m.edits[next-1].End - m.ends[next-1]
	}
	return at, at + 1
}
