package infer

// Those who cannot type an epsilon write e or null. The sign of that is a list that has no other way to end.

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

// ReadStandInsForEmpty makes the alternatives that are only such a word empty.
func (g *Grammar) ReadStandInsForEmpty() {
	for _, word := range []string{"e", "E", "null", "NULL"} {
		isStandIn := func(alternative *syntax.Expr) bool {
			e := alternative.Unwrapped()
			return e.Is(syntax.Bare) && e.Text.String() == word || e.Kind == syntax.Name && e.Name == word
		}
		endsList := func(r *rule) bool {
			isOtherEnd := func(e *syntax.Expr) bool { return !isStandIn(e) && !endsInName(e, r.name.Name) }
			hasStandIn := slices.ContainsFunc(r.body.Parts, isStandIn)
			return hasStandIn && len(r.body.Parts) > 1 && !slices.ContainsFunc(r.body.Parts, isOtherEnd)
		}
		if g.rules.named(word) != nil || !slices.ContainsFunc(g.rules.all, endsList) {
			continue
		}
		for _, r := range g.rules.all {
			g.emptyStandIns(r, isStandIn)
		}
	}
}

func endsInName(alternative *syntax.Expr, name string) bool {
	last := len(alternative.Parts) - 1
	return last > 0 && alternative.Parts[last].Name == name
}

// emptyStandIns leaves a rule alone if it lists other terminals, as one of letters or of values does.
func (g *Grammar) emptyStandIns(r *rule, isStandIn func(*syntax.Expr) bool) {
	isOtherTerminal := func(e *syntax.Expr) bool {
		return len(e.Parts) == 1 && !isStandIn(e) && g.rules.of(e.Unwrapped()) == nil
	}
	if slices.ContainsFunc(r.body.Parts, isOtherTerminal) {
		return
	}
	r.setBody(mapParts(r.body, func(alternative *syntax.Expr) *syntax.Expr {
		if !isStandIn(alternative) {
			return alternative
		}
		g.Say(Prose, alternative.At, "")
		return syntax.NewSequence(alternative.At)
	}))
}
