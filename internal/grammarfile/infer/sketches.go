package infer

// The rule for a name, a number or a string is often a sketch: words about it, an example, or operators that the rest
// of the file does not have. Read as it stands it would match no real token, so its name decides.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/english"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

// ReplaceSketches gives each such rule the usual meaning of its name.
func (g *Grammar) ReplaceSketches() {
	for _, r := range g.rules.reach(g.roots()...) {
		found, isInTable := lookUp(r.name.Name)
		if !isInTable || r.isToken || !g.isSketch(r, found) {
			continue
		}
		r.setBody((&census{}).bodyOf(found, r.name.At))
		g.markBySort(r, found)
		g.Say(Name, r.name.At, r.name.Name, r, spelling(r.body))
	}
}

func (g *Grammar) isSketch(r *rule, found entry) bool {
	alternatives := r.body.Parts
	switch {
	case found.sort != identifier && found.sort != number && found.pattern != stringPattern:
		return false
	case slices.ContainsFunc(g.rules.namedIn(r.body), func(used *rule) bool { return !namesChars(used.name.Name) }):
		return false
	case slices.ContainsFunc(alternatives, holdsUnreadOperator):
		return true
	case len(alternatives) != 1:
		return found.sort == number && len(alternatives) > 2 && lexeme.IsDots(alternatives[len(alternatives)-1])
	}
	return g.isSentence(r.body) || found.sort == text && isExampleOfString(r.body)
}

func namesChars(name string) bool {
	return isOfSort(name, character) || holdsAny(wordsOf(name), wordsOfChars)
}

// isExampleOfString reports whether a body is like "..." or '"' '"': fixed text that is no keyword.
func isExampleOfString(body *syntax.Expr) bool {
	isFixed, hasMark := true, false
	body.Walk(func(e *syntax.Expr) {
		isOneText := e.Kind == syntax.Literal || e.Kind == syntax.Class && e.Set.Size() == 1 || lexeme.IsDots(e)
		isFixed = isFixed && (isOneText || e.Kind == syntax.Sequence || e.Kind == syntax.Choice)
		hasMark = hasMark || e.Kind == syntax.Class || strings.ContainsAny(e.Text.String(), `".<`)
	})
	return isFixed && hasMark
}

// isSentence reports whether a body has several words without a rule, of which one can only be English.
func (g *Grammar) isSentence(body *syntax.Expr) bool {
	var words []string
	hasQuote := false
	body.Walk(func(e *syntax.Expr) {
		hasQuote = hasQuote || g.rules.quoteOf(e) != nil
		switch {
		case e.Is(syntax.Bare):
			words = append(words, strings.Trim(e.Text.String(), "(),."))
		case e.Kind == syntax.Name && !e.Is(syntax.InAngles) && g.rules.of(e) == nil:
			words = append(words, strings.Fields(e.Name)...)
		}
	})
	return !hasQuote && english.IsSentence(words)
}

// holdsUnreadOperator reports whether an alternative is like letter { digit }, with the braces taken for terminals.
func holdsUnreadOperator(alternative *syntax.Expr) bool {
	hasOperator, hasChars := false, false
	alternative.Walk(func(e *syntax.Expr) {
		written := e.Text.String()
		isRange := strings.Contains(written, "..") || strings.Contains(written, "0-9")
		isRepeat := strings.ContainsAny(written, "{*") || len(written) > 1 && strings.HasSuffix(written, "+")
		hasOperator = hasOperator || e.Is(syntax.Bare) && isRepeat
		hasChars = hasChars || e.Kind == syntax.Class || isRange || namesChars(e.Name+written)
	})
	return hasOperator && hasChars
}

// ReadCommasAsBars reads {letter, digit, "_"} in the rule for an identifier as a choice. As a sequence it would ask
// for letters and digits in strict turns, which no language does.
func (g *Grammar) ReadCommasAsBars() {
	g.rules.survey()
	for _, r := range g.rules.reach(g.starts...) {
		if isOfSort(r.name.Name, identifier) {
			r.setBody(rewrite(r.body, g.withChoicesOfChars))
		}
	}
}

func (g *Grammar) withChoicesOfChars(e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Repeat || e.Max != syntax.Unbounded {
		return e
	}
	inner := e.Parts[0].Unwrapped()
	isNoChar := func(part *syntax.Expr) bool {
		found := g.rules.traitsOf(part)
		return found.longest != 1 || found.canBeEmpty
	}
	if inner.Kind != syntax.Sequence || slices.ContainsFunc(inner.Parts, isNoChar) {
		return e
	}
	isLetter := func(part *syntax.Expr) bool { return isWithin(g.rules.traitsOf(part).chars, letters) }
	isDigit := func(part *syntax.Expr) bool { return isWithin(g.rules.traitsOf(part).chars, digits) }
	if !slices.ContainsFunc(inner.Parts, isLetter) || !slices.ContainsFunc(inner.Parts, isDigit) {
		return e
	}
	g.Say(Prose, e.At, "")
	return e.WithParts([]*syntax.Expr{syntax.NewChoice(inner.At, inner.Parts...)})
}
