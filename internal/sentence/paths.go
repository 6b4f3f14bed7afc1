package sentence

import (
	"cmp"
	"iter"
	"slices"

	"earley/internal/lexer"
)

// letter is some texts of one class.
type letter struct {
	class lexer.Class
	texts iter.Seq[string]
}

func letterOf(class lexer.Class, text string) letter {
	return letter{class, slices.Values([]string{text})}
}

// paths yields the strings of a diagram that lead only through wanted diagrams, in the order of the letters.
// Each is valid until the next.
func (l *language) paths(root diagram, letters []letter, wanted func(diagram) bool) iter.Seq[[]lexer.Piece] {
	return func(yield func([]lexer.Piece) bool) {
		if wanted(root) {
			w := pathWalker{language: l, letters: letters, wanted: wanted, yield: yield}
			w.walk(root, nil)
		}
	}
}

type pathWalker struct {
	language *language
	letters  []letter
	wanted   func(diagram) bool
	yield    func([]lexer.Piece) bool
}

// walk yields each string of a diagram after the pieces that led to it, and reports whether more are asked for.
func (w *pathWalker) walk(d diagram, before []lexer.Piece) (more bool) {
	w.language.meter.Check()
	if d <= twice {
		return w.yield(before)
	}
	edges := w.language.diagrams.edges[d]
	for _, next := range w.letters {
		i, found := slices.BinarySearchFunc(edges, next.class, compareClass)
		if !found || !w.wanted(edges[i].to) {
			continue
		}
		for text := range next.texts {
			if !w.walk(edges[i].to, append(before, lexer.Piece{Class: next.class, Text: text})) {
				return false
			}
		}
	}
	return true
}

func compareClass(e edge, c lexer.Class) int { return cmp.Compare(e.class, c) }
