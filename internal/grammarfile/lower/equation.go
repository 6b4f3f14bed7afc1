package lower

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// equation removes the left and right recursion of one rule, the unknown, from its body.
type equation struct {
	names   *names
	unknown grammar.Symbol
	// holds remembers holdsUnknown, since parts are shared.
	holds map[*syntax.Expr]bool
}

// term is a sequence of expressions.
type term = []*syntax.Expr

// solve returns an expression for the same texts. With T = L* B R*, X ::= L X | X R | X M X | B is T (M T)*.
func (q *equation) solve(body *syntax.Expr) *syntax.Expr {
	at := body.At
	var before, after, between, bases []*syntax.Expr
	terms := q.termsOf(body)
	for _, t := range terms {
		last := len(t) - 1
		begins := last >= 0 && q.isUnknown(t[0])
		ends := last >= 0 && q.isUnknown(t[last])
		switch {
		case begins && last == 0: // X ::= X adds no text
		case begins && ends:
			between = append(between, syntax.NewSequence(at, t[1:last]...))
		case begins:
			after = append(after, syntax.NewSequence(at, t[1:]...))
		case ends:
			before = append(before, syntax.NewSequence(at, t[:last]...))
		default:
			bases = append(bases, syntax.NewSequence(at, t...))
		}
	}
	if len(bases) == len(terms) {
		return body
	}
	base := syntax.NewClass(at, nil)
	if len(bases) > 0 {
		base = syntax.NewChoice(at, bases...)
	}
	operand := syntax.NewSequence(at, slices.Concat(anyNumberOf(at, before), term{base}, anyNumberOf(at, after))...)
	if len(between) == 0 {
		return operand
	}
	further := syntax.NewSequence(at, syntax.NewChoice(at, between...), operand)
	return syntax.NewSequence(at, operand, syntax.NewRepeat(further, 0, syntax.Unbounded))
}

func anyNumberOf(at source.Pos, alternatives []*syntax.Expr) term {
	if len(alternatives) == 0 {
		return nil
	}
	return term{syntax.NewRepeat(syntax.NewChoice(at, alternatives...), 0, syntax.Unbounded)}
}

// termsOf multiplies out the groups and options that hold the unknown.
func (q *equation) termsOf(e *syntax.Expr) []term {
	switch {
	case e.Code != nil:
	case e.Kind == syntax.Sequence && (len(e.Parts) == 0 || q.holdsUnknown(e)):
		return q.products(e)
	case !q.holdsUnknown(e):
	case e.Kind == syntax.Choice:
		var terms []term
		for _, part := range e.Parts {
			terms = append(terms, q.termsOf(part)...)
		}
		return terms
	case e.Kind == syntax.Repeat && e.Min == 0 && e.Max == 1:
		return append(q.termsOf(e.Parts[0]), nil)
	}
	return []term{{e}}
}

func (q *equation) products(sequence *syntax.Expr) []term {
	const mostTerms = 256
	terms := []term{nil}
	for _, part := range sequence.Parts {
		endings := q.termsOf(part)
		if len(terms)*len(endings) > mostTerms {
			endings = []term{{part}}
		}
		var longer []term
		for _, t := range terms {
			for _, ending := range endings {
				longer = append(longer, slices.Concat(t, ending))
			}
		}
		terms = longer
	}
	return terms
}

func (q *equation) isUnknown(e *syntax.Expr) bool {
	if e.Kind != syntax.Name {
		return false
	}
	symbol, _ := q.names.defined(e.Name)
	return symbol == q.unknown
}

func (q *equation) holdsUnknown(e *syntax.Expr) bool {
	holds, known := q.holds[e]
	if !known {
		holds = q.isUnknown(e) || slices.ContainsFunc(e.Parts, q.holdsUnknown)
		q.holds[e] = holds
	}
	return holds
}
