package rewrite

// A draft is written from the outside in, so that no text is copied twice however deep the matches nest.

import (
	"bytes"
	"strings"

	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/memory"
)

// draft is a text with some edits made, and where each of them went.
type draft struct {
	original  *parsed
	text      []byte
	lineStart int
	// placements is in the order of the text, an outer one first. An edit in a repeated hole has several.
	placements []*placement
	margins    []placedMargin
}

// placement is where the replacement of an edit stands in a draft.
type placement struct {
	span
	edit *edit
	// outer is the one in whose hole it stands, or nil.
	outer *placement
	holes []placedHole
}

type placedHole struct {
	span
	part     *part
	hasEdits bool
}

type placedMargin struct {
	lineStart int
	part      *part
}

// frame is a replacement that is being written.
type frame struct {
	*placement
	// parts holds those that are not begun.
	parts  []part
	margin string
	// keptShift serves the kept parts since the latest written one.
	keptShift      shift
	isAfterWritten bool

	// hole is the one under way, or nil. rest is its text that is not yet copied, and edits holds those in that text.
	hole      *placedHole
	holeShift shift
	rest      span
	edits     []*edit
}

func writeDraft(root *edit, original *parsed, meter *limit.Meter) *draft {
	d := &draft{original: original}
	stack := []*frame{{placement: &placement{edit: root}, parts: root.parts}}
	for len(stack) > 0 {
		meter.Check()
		switch f := stack[len(stack)-1]; {
		case len(f.edits) > 0:
			inner := d.beginEdit(f)
			if len(stack) > 1 {
				inner.outer = f.placement
			}
			stack = append(stack, inner)
		case f.hole != nil:
			d.endHole(f)
		case len(f.parts) > 0:
			d.beginPart(f)
		default:
			f.end = len(d.text)
			stack = stack[:len(stack)-1]
		}
	}
	return d
}

// beginEdit copies a hole up to its next edit, and returns the frame of that.
func (d *draft) beginEdit(f *frame) *frame {
	e := f.edits[0]
	f.edits = f.edits[1:]
	d.copy(span{f.rest.start, e.start}, f.holeShift)
	f.rest.start = e.end
	p := &placement{span: span{start: len(d.text)}, edit: e}
	d.placements = memory.Append(d.placements, p)
	moved := d.shiftFrom(e.start)
	return &frame{placement: p, parts: e.parts, margin: moved.to, keptShift: moved}
}

func (d *draft) beginPart(f *frame) {
	p := &f.parts[0]
	f.parts = f.parts[1:]
	switch p.kind {
	case written:
		d.write(p.text)
	case margin:
		if f.margin != "" {
			d.margins = append(d.margins, placedMargin{d.lineStart, p})
		}
		d.write(f.margin)
	case kept:
		if f.isAfterWritten {
			f.keptShift = d.shiftFrom(p.start)
		}
		d.copy(p.span, f.keptShift)
	case filled:
		f.rest, f.holeShift = p.span, d.shiftFrom(p.start)
		if p.isRun && d.original.beginsLine(p.start) && !d.isAtLineStart() {
			f.holeShift = f.keptShift // only the first item joins the line above, as in g(x, $$$A)
		}
		f.edits = f.edit.innerWithin(p.span)
		f.hole = &placedHole{span{start: len(d.text)}, p, len(f.edits) > 0}
	}
	f.isAfterWritten = p.kind == written || p.kind == margin
}

func (d *draft) endHole(f *frame) {
	d.copy(f.rest, f.holeShift)
	f.hole.end = len(d.text)
	f.holes = append(f.holes, *f.hole)
	f.hole = nil
}

// isAtLineStart reports whether the last line has only its indentation so far.
func (d *draft) isAtLineStart() bool {
	return len(bytes.TrimLeft(d.text[d.lineStart:], indentChars)) == 0
}

func (d *draft) write(text string) {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		d.lineStart = len(d.text) + last + 1
	}
	if len(d.text)+len(text) > int(input.MaxSize) { // as when each of many nested matches repeats its hole
		limit.Exceed("the limit of " + input.MaxSize.String() + " on one input")
	}
	if cap(d.text)-len(d.text) < len(text) {
		d.text = memory.Grow(d.text, max(len(text), len(d.text)))
	}
	d.text = append(d.text, text...)
}

// copy writes a span of the original, and shifts the lines that begin in it.
func (d *draft) copy(s span, moved shift) {
	text := d.original.text
	for moved.from != moved.to {
		length := strings.IndexByte(text[s.start:s.end], '\n') + 1
		if length == 0 {
			break
		}
		d.write(text[s.start : s.start+length])
		s.start += length
		indent := indentOf(text[s.start:s.end])
		rest := text[s.start+len(indent):]
		isBlank := rest == "" || rest[0] == '\n' || rest[0] == '\r'
		if !isBlank && !d.original.isWithinToken(s.start) {
			d.write(moved.apply(indent))
			s.start += len(indent)
		}
	}
	d.write(text[s.start:s.end])
}

// shift is how the indentation of a line has changed. The lines that go with it change alike.
type shift struct{ from, to string }

// shiftFrom returns that of the text at an offset of the original, if it is written next.
func (d *draft) shiftFrom(at int) shift {
	line := d.text[d.lineStart:]
	indent := line[:len(line)-len(bytes.TrimLeft(line, indentChars))]
	return shift{d.original.indentAt(at), string(indent)}
}

func (s shift) apply(indent string) string {
	if deeper, isAsDeep := strings.CutPrefix(indent, s.from); isAsDeep {
		return s.to + deeper
	}
	if added, hasGrown := strings.CutPrefix(s.to, s.from); hasGrown {
		return indent + added
	}
	removed := max(len(s.from)-len(s.to), 0)
	return indent[:max(len(indent)-removed, 0)]
}

func (d *draft) String() string {
	memory.Require(len(d.text))
	return string(d.text)
}

// unindentTokens takes from the edits each margin that has proved to lie within a token, such as a string of several
// lines in the template. It reports whether there was one.
func (d *draft) unindentTokens(rewritten *parsed) (found bool) {
	for _, m := range d.margins {
		if rewritten.isWithinToken(m.lineStart) {
			*m.part = part{kind: written}
			found = true
		}
	}
	return found
}

// changes returns those that make the draft of the original.
func (d *draft) changes() []input.Change {
	var changes []input.Change
	for _, p := range d.placements {
		if p.outer != nil {
			continue
		}
		if text := string(d.text[p.start:p.end]); text != d.original.at(p.edit.span) {
			changes = append(changes, input.Change{Start: p.edit.start, End: p.edit.end, Text: text})
		}
	}
	return changes
}
