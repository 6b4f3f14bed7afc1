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
func pairBrackets(pieces []piece, opener, closer string) {
	var open []int
	for i, p := range pieces {
		switch last := len(open) - 1; {
		case p.bare == opener:
			open = append(open, i)
		case p.bare == closer && last >= 0:
			pieces[open[last]].span = i - open[last]
			open = open[:last]
		}
	}
}

// isClosedWithin reports whether the first piece opens a bracket that another of them closes.
func isClosedWithin(pieces []piece) bool { return pieces[0].span > 0 && pieces[0].span < len(pieces) }

// learnGroups sets hasGroups, by dividing the rules as if it was set and looking for one that needs it.
func (r *reader) learnGroups(whole *syntax.Scanner, statements []statement) {
	if r.isCompact {
		return
	}
	r.hasGroups = true
	r.hasGroups = slices.ContainsFunc(statements, func(s statement) bool {
		r.enter(whole, s)
		isCandidate := s.isRule() && hasRepeatedParenthesis(r.Rest())
		return isCandidate && repeatsSeveralSymbols(s.head.Name.Name, r.pieces())
	})
}

func hasRepeatedParenthesis(text string) bool {
	return strings.Contains(text, ")*") || strings.Contains(text, ")+") || strings.Contains(text, ")?")
}

// repeatsSeveralSymbols reports whether a rule has a group like (a b)*. A whole alternative does not count if
// it holds the rule's own name, as (R + R)* does in a grammar of regular expressions.
func repeatsSeveralSymbols(rule string, pieces []piece) bool {
	isRule := func(p piece) bool { return p.expr.Name == rule }
	for i := 0; i < len(pieces); i++ {
		if !opensRepeat(pieces[i:]) {
			continue
		}
		end := i + pieces[i].span
		inner := pieces[i+1 : end]
		isWhole := (i == 0 || pieces[i-1].isBar()) && atAlternativeEnd(pieces[end+2:])
		if len(inner) > 1 && (!isWhole || !slices.ContainsFunc(inner, isRule)) {
			return true
		}
		i = end
	}
	return false
}

// opensRepeat reports whether the pieces begin like (a)*.
func opensRepeat(pieces []piece) bool {
	span := pieces[0].span
	return pieces[0].bare == "(" && span > 1 && span+1 < len(pieces) && beginsWithPostfix(pieces[span+1:])
}

// opensGroup reports whether the pieces begin like (a)* or (a | b), and not like ( a ) or ( | ).
func opensGroup(pieces []piece) bool {
	if pieces[0].bare != "(" || !isClosedWithin(pieces) {
		return false
	}
	if opensRepeat(pieces) {
		return true
	}
	for i := 1; i < pieces[0].span; i += 1 + pieces[i].span {
		if pieces[i].isBar() {
			return i > 1
		}
	}
	return false
}

// group builds the choice in the parentheses that the pieces begin with.
func (r *reader) group(pieces []piece) *syntax.Expr {
	defer r.Unnest(r.Depth())
	r.Nest()
	opener := pieces[0]
	return syntax.NewChoice(opener.expr.At, r.alternatives(pieces[1:opener.span], opener.expr.At)...)
}

// endsWordAsPostfix reports whether the piece that was just read is like the * of ID*.
func (r *reader) endsWordAsPostfix(p piece) bool {
	return p.isGlued && lexeme.IsRepeatSign(p.bare) && r.atWordEnd()
}
