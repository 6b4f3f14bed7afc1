package textbook

// Parentheses are terminals in F -> ( E ), and a group in E -> T ( + T )*. A file that has a group of the second
// kind anywhere is taken to use ? * + as operators throughout.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

// pairBrackets gives each opener that is closed its span.
func pairBrackets(pieces []Piece, opener, closer string) {
	var open []int
	for i, p := range pieces {
		switch last := len(open) - 1; {
		case p.Bare == opener:
			open = append(open, i)
		case p.Bare == closer && last >= 0:
			pieces[open[last]].Span = i - open[last]
			open = open[:last]
		}
	}
}

// isClosedWithin reports whether the first piece opens a bracket that another of them closes.
func isClosedWithin(pieces []Piece) bool { return pieces[0].Span > 0 && pieces[0].Span < len(pieces) }

// hasGroups reports whether some rule needs its parentheses to be a group.
func (r *Reader) hasGroups() bool {
	style := Style{Brackets: r.Style.Brackets, Groups: true}
	return !r.IsCompact && slices.ContainsFunc(r.statements, func(s statement) bool {
		isCandidate := s.isRule() && hasRepeatedParenthesis(r.whole.Between(s.start, s.end))
		return isCandidate && repeatsSeveralSymbols(s.head.Name.Name, r.piecesOf(s, style))
	})
}

func hasRepeatedParenthesis(text string) bool {
	return strings.Contains(text, ")*") || strings.Contains(text, ")+") || strings.Contains(text, ")?")
}

// repeatsSeveralSymbols reports whether a rule has a group like (a b)*. A whole alternative does not count if
// it holds the rule's own name, as (R + R)* does in a grammar of regular expressions.
func repeatsSeveralSymbols(rule string, pieces []Piece) bool {
	isRule := func(p Piece) bool { return p.Expr.Name == rule }
	for i := 0; i < len(pieces); i++ {
		if !opensRepeat(pieces[i:]) {
			continue
		}
		end := i + pieces[i].Span
		inner := pieces[i+1 : end]
		isWhole := IsWholeAlternative(pieces, i, end+1)
		if len(inner) > 1 && (!isWhole || !slices.ContainsFunc(inner, isRule)) {
			return true
		}
		i = end
	}
	return false
}

// opensRepeat reports whether the pieces begin like (a)*.
func opensRepeat(pieces []Piece) bool {
	span := pieces[0].Span
	return pieces[0].Bare == "(" && span > 1 && span+1 < len(pieces) && beginsWithPostfix(pieces[span+1:])
}

// opensGroup reports whether the pieces begin like (a)* or (a | b), and not like ( a ) or ( | ).
func opensGroup(pieces []Piece) bool {
	if pieces[0].Bare != "(" || !isClosedWithin(pieces) {
		return false
	}
	if opensRepeat(pieces) {
		return true
	}
	for i := 1; i < pieces[0].Span; i += 1 + pieces[i].Span {
		if pieces[i].IsBar() {
			return i > 1
		}
	}
	return false
}

// OpensChoice reports whether the pieces begin like (a | b), with no repeat sign after it.
func OpensChoice(pieces []Piece) bool {
	return opensGroup(pieces) && !opensRepeat(pieces) && !pieces[pieces[0].Span-1].IsBar()
}

// group builds the choice in the parentheses that the pieces begin with.
func (r *Reader) group(pieces []Piece) *syntax.Expr {
	defer r.Unnest(r.Depth())
	r.Nest()
	opener := pieces[0]
	return syntax.NewChoice(opener.Expr.At, r.alternatives(pieces[1:opener.Span], opener.Expr.At)...)
}

// endsWordAsPostfix reports whether the piece that was just read is like the * of ID*.
func (r *Reader) endsWordAsPostfix(p Piece) bool {
	return p.IsGlued && lexeme.IsRepeatSign(p.Bare) && r.atWordEnd()
}
