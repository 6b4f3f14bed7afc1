package infer

// The rule for a name, a number or a string is often a sketch: words about it, an example, or operators that the rest
// of the file does not have. Read as it stands it would match no real token, so its name decides.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
)

// wordsOfSentences are in descriptions, and are no parts of tokens.
var wordsOfSentences = strings.Fields("an any the in of by with not valid followed literal")

func (in *inference) replaceSketches() {
	for _, r := range in.rules.reach(in.roots()...) {
		found, isInTable := lookUp(r.name.Name)
		if !isInTable || r.isToken || !in.isSketch(r, found) {
			continue
		}
		r.setBody((&census{}).bodyOf(found, r.name.At))
		in.markByClass(r, found)
		in.guess(Name, r.name.At, r.name.Name, r.String()+" is only sketched, so it is "+spelling(r.body))
	}
}

func (in *inference) isSketch(r *rule, found entry) bool {
	alternatives := r.body.Parts
	switch {
	case found.class != identifier && found.class != number && found.pattern != stringPattern:
		return false
	case slices.ContainsFunc(in.rules.namedIn(r.body), func(used *rule) bool { return !namesChars(used.name.Name) }):
		return false
	case slices.ContainsFunc(alternatives, holdsUnreadOperator):
		return true
	case len(alternatives) != 1:
		return found.class == number && len(alternatives) > 2 && isEllipsis(alternatives[len(alternatives)-1])
	}
	return in.isSentence(r.body) || found.class == text && isExampleOfString(r.body)
}

func namesChars(name string) bool {
	return hasClass(name, character) || holdsAny(wordsOf(name), wordsOfChars)
}

// isExampleOfString reports whether a body is like "..." or '"' '"': fixed text that is no keyword.
func isExampleOfString(body *syntax.Expr) bool {
	isFixed, hasMark := true, false
	body.Walk(func(e *syntax.Expr) {
		isOneText := e.Kind == syntax.Literal || e.Kind == syntax.Class && e.Set.Size() == 1 || isEllipsis(e)
		isFixed = isFixed && (isOneText || e.Kind == syntax.Sequence || e.Kind == syntax.Choice)
		hasMark = hasMark || e.Kind == syntax.Class || strings.ContainsAny(e.Text.String(), `".<`)
	})
	return isFixed && hasMark
}

// isSentence reports whether a body has several words without a rule, of which one can only be English.
func (in *inference) isSentence(body *syntax.Expr) bool {
	var words []string
	hasQuote := false
	body.Walk(func(e *syntax.Expr) {
		hasQuote = hasQuote || in.rules.quoteOf(e) != nil
		switch {
		case e.Is(syntax.Bare):
			words = append(words, strings.Trim(e.Text.String(), "(),."))
		case e.Kind == syntax.Name && !e.Is(syntax.InAngles) && in.rules.of(e) == nil:
			words = append(words, strings.Fields(e.Name)...)
		}
	})
	return !hasQuote && len(words) > 1 && holdsAny(words, wordsOfSentences)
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

// withChoicesOfChars reads {letter, digit, "_"} in the rule for a name as a choice. No name alternates so.
func (in *inference) withChoicesOfChars(e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Repeat || e.Max != syntax.Unbounded {
		return e
	}
	inner := e.Parts[0].Unwrapped()
	isNoChar := func(part *syntax.Expr) bool {
		found := in.rules.traitsOf(part)
		return found.longest != 1 || found.canBeEmpty
	}
	if inner.Kind != syntax.Sequence || slices.ContainsFunc(inner.Parts, isNoChar) {
		return e
	}
	isLetter := func(part *syntax.Expr) bool { return isWithin(in.rules.traitsOf(part).chars, letters) }
	isDigit := func(part *syntax.Expr) bool { return isWithin(in.rules.traitsOf(part).chars, digits) }
	if !slices.ContainsFunc(inner.Parts, isLetter) || !slices.ContainsFunc(inner.Parts, isDigit) {
		return e
	}
	in.guess(Prose, e.At, "", "the characters of this repeat may come in any order")
	return withParts(e, []*syntax.Expr{syntax.NewChoice(inner.At, inner.Parts...)})
}
