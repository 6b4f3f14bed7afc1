package antlr

import (
	"slices"

	"earley/internal/grammarfile/start"
	"earley/internal/grammarfile/syntax"
)

// topRule returns the name of the parser rule that reaches most others. One that ends in EOF is preferred, unless it
// is only a small part of the grammar. The document must not have the lexer rules yet.
func (w *whole) topRule() *syntax.Expr {
	const worthOfEnd = 4
	return start.Heaviest(w.Doc, func(c start.Candidate) int {
		switch {
		case endsInput(w.byName[c.Name]):
			return worthOfEnd
		case c.IsFirst || !c.IsUsed:
			return 1
		}
		return 0
	})
}

func endsInput(r *rule) bool {
	return slices.ContainsFunc(r.alternatives, func(a alternative) bool {
		parts := withoutCode(a.sequence)
		last := len(parts) - 1
		if last < 0 {
			return false
		}
		e := parts[last]
		if e.Kind == syntax.Repeat {
			e = e.Parts[0]
		}
		return e.Name == endOfInput
	})
}
