package job

import (
	"earley/internal/explain"
	"earley/internal/render"
	"earley/internal/source"
)

// Locator returns what finds a stretch of r.Input's text in the file as it is saved. If that text is a mended one,
// the places are those of the original. The question must have Locates set.
func (r *Reply) Locator() render.Locator {
	saved := r.Text.Locator()
	if r.Input.File == r.Text.File {
		return saved.Locate
	}
	edits := explain.NewMendedOffsets(r.Recovery.Edits())
	return func(start, end source.Offset) source.Location { return saved.Locate(edits.Original(start, end)) }
}
