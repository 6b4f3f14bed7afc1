package render

import (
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

// sideBySide writes readings in the input's own text, without most of what they all begin or end with.
func (w ambiguityWriter) sideBySide(readings []*reading) []string {
	const context, mostParts = 2, 14
	first := readings[0].parts
	head, tail := len(first), len(first)
	for _, r := range readings[1:] {
		head = min(head, common(first, r.parts, func(_, i int) int { return i }))
		tail = min(tail, common(first, r.parts, func(length, i int) int { return length - 1 - i }), len(r.parts)-head)
	}
	tail = min(tail, len(first)-head)
	lines := make([]string, len(readings))
	for i, r := range readings {
		from, to := 0, len(r.parts)
		if len(first) > mostParts || len(r.parts) > mostParts {
			from = max(head-context, 0)
			to = min(len(r.parts)-max(tail-context, 0), from+mostParts)
		}
		var words []string
		if from > 0 {
			words = append(words, "…")
		}
		for _, p := range r.parts[from:to] {
			words = append(words, w.partText(p))
		}
		if to < len(r.parts) {
			words = append(words, "…")
		} else if len(words) == 0 {
			words = append(words, "ε")
		}
		lines[i] = strings.Join(words, " ")
	}
	return lines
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
