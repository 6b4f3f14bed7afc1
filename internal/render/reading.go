package render

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/source"
)

// reading is one way to read an ambiguous place: a rule with its children.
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
		r.parts = append(r.parts, part{b.Node, opens})
	}
	r.open = append(r.open, b.Node)
}

func (r *reading) Leaf(n forest.Node) { r.parts = append(r.parts, part{n, child}) }

func (r *reading) Exit() {
	if len(r.open) > 1 {
		r.parts = append(r.parts, part{r.open[len(r.open)-1], closes})
	}
	r.open = r.open[:len(r.open)-1]
}

// readings returns the first readings of a place. They keep their helpers only if two would look alike without.
func (w ambiguityWriter) readings(place forest.Place, most int) []*reading {
	trees := w.Readings(place, most)
	var readings []*reading
	for _, view := range []forest.View{{}, {Raw: true, Flatten: true}, {Raw: true}} {
		readings = readings[:0]
		for _, tree := range trees {
			r := &reading{}
			if tree.Visit(view, r); !view.Raw || view.Flatten {
				if slices.ContainsFunc(readings, func(other *reading) bool { return w.lookAlike(r, other) }) {
					break
				}
			}
			readings = append(readings, r)
		}
		if len(readings) == len(trees) {
			break
		}
	}
	return readings
}

func (w ambiguityWriter) lookAlike(a, b *reading) bool {
	return a.rule == b.rule && slices.EqualFunc(a.parts, b.parts, func(p, q part) bool {
		return p.role == q.role && p.Start == q.Start && p.End == q.End && (p.Symbol == q.Symbol || p.ID == forest.Leaf && q.ID == forest.Leaf)
	})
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
		head = min(head, common(first, r.parts, func(_, i int) int { return i }))
		tail = min(tail, common(first, r.parts, func(length, i int) int { return length - 1 - i }))
	}
	for _, r := range readings {
		from := max(head-context, 0)
		to := min(max(len(r.parts)-tail, head)+context, len(r.parts), from+most)
		r.parts, r.cutBefore, r.cutAfter = r.parts[from:to], from > 0, to < len(r.parts)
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

// common counts the parts that two readings share, from the end that index starts at.
func common(a, b []part, index func(length, i int) int) int {
	count := 0
	for count < min(len(a), len(b)) && a[index(len(a), count)] == b[index(len(b), count)] {
		count++
	}
	return count
}

func (w ambiguityWriter) partText(p part) string {
	text := source.Shorten(w.in.Text(p.Start, p.End), longestPart)
	switch kind := w.g.Kind(p.Symbol); {
	case p.role == opens:
		return "("
	case p.role == closes:
		return ")" + kind.Operator()
	case kind.IsTerminal():
		return strconv.Quote(text)
	}
	return w.g.Name(p.Symbol) + "⟨" + text + "⟩"
}
