package antlr

import (
	"slices"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// settleCase applies caseInsensitive to a literal. One such as 'ß', in which no character has two cases, stays exact.
func settleCase(literal *syntax.Expr, ignoresCase bool) {
	hasTwoCases := func(c syntax.Char) bool { return unicode.ToLower(c.Rune()) != unicode.ToUpper(c.Rune()) }
	hasOtherForms := func(c syntax.Char) bool { return automaton.Folded(c.Rune()).Size() > 1 }
	isExact := !slices.ContainsFunc(literal.Text, hasTwoCases) && slices.ContainsFunc(literal.Text, hasOtherForms)
	literal.SetFlag(syntax.AnyCase|syntax.TwoCases, ignoresCase && !isExact)
}

// writtenSet is a set before its ranges are merged, since caseInsensitive goes by the ends of each.
type writtenSet struct {
	ranges []automaton.Range
	// properties holds the characters of \p and \P, whose case always counts.
	properties automaton.Set
}

func (s writtenSet) chars() automaton.Set { return automaton.NewSet(s.ranges...).Union(s.properties) }

func (s writtenSet) inBothCases() automaton.Set {
	var ranges []automaton.Range
	for _, r := range s.ranges {
		ranges = append(ranges, casesOf(r)...)
	}
	return automaton.NewSet(ranges...).Union(s.properties)
}

// casesOf returns a range in lower and in upper case. It stays as it is unless both ends move equally far.
func casesOf(r automaton.Range) []automaton.Range {
	lower := automaton.Range{Lo: unicode.ToLower(r.Lo), Hi: unicode.ToLower(r.Hi)}
	upper := automaton.Range{Lo: unicode.ToUpper(r.Lo), Hi: unicode.ToUpper(r.Hi)}
	mixesCases := (lower.Lo == r.Lo) != (lower.Hi == r.Hi)
	if mixesCases || lower.Hi-lower.Lo != upper.Hi-upper.Lo {
		return []automaton.Range{r}
	}
	return []automaton.Range{lower, upper}
}
