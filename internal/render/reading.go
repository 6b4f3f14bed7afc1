package render

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/memory"
	"earley/internal/source"
)

// reading is one way to read an ambiguous place: a rule with its children. It is a forest.Visitor that fills itself.
type reading struct {
	rule  *grammar.Rule
	parts []part
	open  []forest.Node
	// These are set where trim has left parts out.
	cutBefore, cutAfter bool
}

// part is a child of a reading, or a bracket around the children of a helper.
type part struct {
	forest.Node
	role role
}

type role uint8

const (
	child role = iota
	opens
	closes
)

func (r *reading) Enter(b forest.Branch) {
	if len(r.open) == 0 {
		r.rule = b.Rule
	} else {
		r.parts = memory.Append(r.parts, part{b.Node, opens})
	}
	r.open = memory.Append(r.open, b.Node)
}

func (r *reading) Leaf(n forest.Node) { r.parts = memory.Append(r.parts, part{n, child}) }

func (r *reading) Exit() {
	if len(r.open) > 1 {
		r.parts = memory.Append(r.parts, part{r.open[len(r.open)-1], closes})
	}
	r.open = r.open[:len(r.open)-1]
}

// readings returns the first readings of a place, in the plainest view that shows them all as different.
func (w ambiguityWriter) readings(place forest.Place, most int) []*reading {
	trees := w.found.Readings(place, most)
	for _, view := range []forest.View{{}, {Raw: true, Flatten: true}} {
		if readings := readingsIn(view, trees); !anyAlike(readings) {
			return readings
		}
	}
	return readingsIn(forest.View{Raw: true}, trees)
}

func readingsIn(view forest.View, trees []forest.Tree) []*reading {
	readings := make([]*reading, len(trees))
	for i, tree := range trees {
		readings[i] = &reading{}
		tree.Visit(view, readings[i])
	}
	return readings
}

func anyAlike(readings []*reading) bool {
	for i, r := range readings {
		if slices.ContainsFunc(readings[:i], r.isLike) {
			return true
		}
	}
	return false
}

func (r *reading) isLike(other *reading) bool {
	return r.rule == other.rule && slices.EqualFunc(r.parts, other.parts, part.isLike)
}

// isLike reports whether two parts print the same. A terminal prints as its text, whichever symbol matched it.
func (p part) isLike(other part) bool {
	sameSpan := p.Start == other.Start && p.End == other.End
	bothTerminals := p.ID == forest.Leaf && other.ID == forest.Leaf
	return p.role == other.role && sameSpan && (p.Symbol == other.Symbol || bothTerminals)
}

// trim cuts long readings to at most so many parts, from just before where they differ.
func trim(readings []*reading, most int) {
	const context = 2
	if !slices.ContainsFunc(readings, func(r *reading) bool { return len(r.parts) > most }) {
		return
	}
	first := readings[0].parts
	head, tail := len(first), len(first)
	for _, r := range readings {
		head = min(head, commonPrefix(first, r.parts))
		tail = min(tail, commonSuffix(first, r.parts))
	}
	from := max(head-context, 0)
	for _, r := range readings {
		differenceEnd := max(len(r.parts)-tail, head)
		to := min(differenceEnd+context, len(r.parts), from+most)
		r.cutBefore = from > 0
		r.cutAfter = to < len(r.parts)
		r.parts = r.parts[from:to]
	}
}

// readingText writes a reading in the input's own text.
func (w ambiguityWriter) readingText(r *reading) string {
	var words []string
	if r.cutBefore {
		words = append(words, "…")
	}
	for _, p := range r.parts {
		words = append(words, w.partText(p))
	}
	if r.cutAfter {
		words = append(words, "…")
	}
	return cmp.Or(strings.Join(words, " "), "ε")
}

func commonPrefix(a, b []part) int {
	count := 0
	for count < min(len(a), len(b)) && a[count] == b[count] {
		count++
	}
	return count
}

func commonSuffix(a, b []part) int {
	count := 0
	for count < min(len(a), len(b)) && a[len(a)-1-count] == b[len(b)-1-count] {
		count++
	}
	return count
}

func (w ambiguityWriter) partText(p part) string {
	text := source.Shorten(w.in.Text(p.Start, p.End), longestPart)
	kind := w.g.Kind(p.Symbol)
	switch {
	case p.role == opens:
		return "("
	case p.role == closes:
		return ")" + kind.Operator()
	case kind.IsTerminal():
		return strconv.Quote(text)
	}
	return w.g.Name(p.Symbol) + "⟨" + text + "⟩"
}
