package infer

// What runs from a quote to its closer is one token, whatever stands between them.

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

var quotes = []string{`"`, `'`, "`", `"""`, `'''`}

// quoteOf returns the quotes that an expression stands for, if it is one or a choice of them.
func (s *ruleSet) quoteOf(e *syntax.Expr) []string {
	e = e.Unwrapped()
	if r := s.of(e); r != nil {
		e = r.body.Unwrapped()
	}
	choices := []*syntax.Expr{e}
	if e.Kind == syntax.Choice {
		choices = e.Parts
	}
	var found []string
	for _, choice := range choices {
		text, _ := s.textOf(choice)
		if !slices.Contains(quotes, text) {
			return nil
		}
		found = append(found, text)
	}
	return found
}

// closerOf returns the index of the quote that closes the first of some parts with something between them, or else 0.
func (s *ruleSet) closerOf(parts []*syntax.Expr) int {
	opener := s.quoteOf(parts[0])
	if opener == nil {
		return 0
	}
	closes := func(e *syntax.Expr) bool { return slices.Equal(s.quoteOf(e), opener) }
	if between := slices.IndexFunc(parts[1:], closes); between > 0 {
		return between + 1
	}
	return 0
}

// quotedParts tells for each part of a sequence whether it stands between quotes.
func (s *ruleSet) quotedParts(parts []*syntax.Expr) []bool {
	isQuoted := make([]bool, len(parts))
	for i := 0; i < len(parts); i++ {
		closer := i + s.closerOf(parts[i:])
		for inner := i + 1; inner < closer; inner++ {
			isQuoted[inner] = true
		}
		i = closer
	}
	return isQuoted
}

// rulesInText returns the rules that are only used between quotes.
func (g *Grammar) rulesInText() map[*rule]bool {
	isInText := map[*rule]bool{}
	for _, r := range g.rules.all {
		isInText[r] = true
	}
	for _, r := range reachBy(g.roots(), func(r *rule) []*rule { return g.namedOutsideText(r.body) }) {
		isInText[r] = false
	}
	return isInText
}

func (g *Grammar) namedOutsideText(e *syntax.Expr) []*rule {
	if r := g.rules.of(e); r != nil {
		return []*rule{r}
	}
	isQuoted := make([]bool, len(e.Parts))
	if e.Kind == syntax.Sequence {
		isQuoted = g.rules.quotedParts(e.Parts)
	}
	var named []*rule
	for i, part := range e.Parts {
		if !isQuoted[i] {
			named = append(named, g.namedOutsideText(part)...)
		}
	}
	return named
}

// GroupStrings makes one part of each run from a quote to its closer, and settles what may stand between the two.
func (g *Grammar) GroupStrings() {
	isInText := g.rulesInText()
	g.markIndentation()
	g.markNested()
	g.rules.survey()
	for _, r := range g.rules.reach(g.starts...) {
		if !isInText[r] && !r.isToken {
			r.setBody(g.groupQuoted(r.body))
		}
	}
}

func (g *Grammar) groupQuoted(e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Sequence {
		return mapParts(e, g.groupQuoted)
	}
	var parts []*syntax.Expr
	for i := 0; i < len(e.Parts); i++ {
		closer := i + g.rules.closerOf(e.Parts[i:])
		if closer == i {
			parts = append(parts, g.groupQuoted(e.Parts[i]))
			continue
		}
		group := g.quotedText(e.Parts[i], e.Parts[i+1:closer], e.Parts[closer])
		g.quoted[group] = true
		parts = append(parts, group)
		i = closer
	}
	return e.WithParts(parts)
}

// quotedText keeps the inside of a string from running past its closer, which "any character" would let it do.
// Authors forget to list the space, so a row of letters may hold spaces too. A list of letters, digits and some signs
// is taken to mean all characters, as such lists are never complete.
func (g *Grammar) quotedText(opener *syntax.Expr, between []*syntax.Expr, closer *syntax.Expr) *syntax.Expr {
	at := opener.At
	inside := syntax.NewSequence(at, between...)
	if slices.ContainsFunc(g.rules.namedIn(inside), func(r *rule) bool { return r.isNested }) {
		g.Say(Text, at, "", "any text")
		inside = pattern(at, `(.|\n)*`)
	}
	found := g.rules.traitsOf(inside)
	if more := unlistedChars(found.chars); g.isRowOfChars(inside) && len(more) > 0 {
		g.Say(Text, at, "", more)
		inside = syntax.NewRepeat(syntax.NewChoice(at, inside, syntax.NewClass(at, more)), 1, syntax.Unbounded)
	}
	choices := syntax.NewChoice(at)
	openers := g.rules.quoteOf(opener)
	for _, quote := range openers {
		guarded := inside
		if g.holdsUnescaped(inside, rune(quote[0])) {
			guarded = syntax.NewExcept(inside, pattern(at, holdingQuote(quote, g.doubles(inside, quote))))
		}
		if len(openers) == 1 {
			return syntax.NewSequence(at, opener, guarded, closer)
		}
		choices.Parts = append(choices.Parts, syntax.NewSequence(at, literal(at, quote), guarded, literal(at, quote)))
	}
	return choices
}

// unlistedChars returns what to add to the characters that a string is said to hold.
func unlistedChars(listed automaton.Set) automaton.Set {
	const fewestSigns = 3
	listedSigns := listed.Without(letters).Without(digits).Without(setOf("_\\\"'`"))
	switch {
	case !listed.Meets(letters) || listed.Contains(unicode.MaxRune):
		return nil
	case listed.Meets(digits) && listedSigns.Size() >= fewestSigns:
		return setOf("\r\n\"").Union(listed.Intersect(setOf(`\`))).Complement()
	}
	return setOf(" ").Without(listed)
}

// holdsUnescaped reports whether a character may stand in an expression without a backslash before it.
func (g *Grammar) holdsUnescaped(inside *syntax.Expr, c rune) bool {
	isSeen := map[*rule]bool{}
	var holds func(e *syntax.Expr) bool
	holds = func(e *syntax.Expr) bool {
		found := g.rules.traitsOf(e)
		switch r := g.rules.of(e); {
		case !found.chars.Contains(c), e.Kind != syntax.Pattern && isWithin(found.first, setOf(`\`)):
			return false
		case r != nil && isSeen[r]:
			return false
		case r != nil:
			isSeen[r] = true
			return holds(r.body)
		case e.Kind == syntax.Except && found.longest == 1:
			return !g.rules.traitsOf(e.Parts[1]).chars.Contains(c)
		}
		return len(e.Parts) == 0 || slices.ContainsFunc(e.Parts, holds)
	}
	return holds(inside)
}

// isRowOfChars reports whether an expression is a repeat, or names a rule that is one or is recursive.
func (g *Grammar) isRowOfChars(e *syntax.Expr) bool {
	e = e.Unwrapped()
	if r := g.rules.of(e); r != nil && !isOfSort(r.name.Name, identifier) {
		e = r.body.Unwrapped()
		if names(e, r.name.Name) {
			return true
		}
	}
	return e.Kind == syntax.Repeat && e.Max == syntax.Unbounded
}

// doubles reports whether the inside of a string writes its quote twice for once.
func (g *Grammar) doubles(inside *syntax.Expr, quote string) bool {
	found := false
	visit := func(e *syntax.Expr) {
		isPair := e.Kind == syntax.Sequence && len(e.Parts) == 2
		isTwice := isPair && slices.Contains(g.rules.quoteOf(e.Parts[0]), quote) &&
			slices.Contains(g.rules.quoteOf(e.Parts[1]), quote)
		found = found || isTwice || e.Text.String() == quote+quote
	}
	inside.Walk(visit)
	for _, r := range g.rules.reach(g.rules.namedIn(inside)...) {
		r.body.Walk(visit)
	}
	return found
}

// holdingQuote returns a pattern for the texts that hold a quote which is not escaped.
func holdingQuote(quote string, canBeDoubled bool) string {
	plain := `([^Q\\]|\\.)*Q.*`
	switch {
	case len(quote) > 1:
		plain = `.*Q.*`
	case canBeDoubled:
		plain = `([^Q]|QQ)*Q([^Q].*)?`
	}
	return "(?s)" + strings.ReplaceAll(plain, "Q", regexp.QuoteMeta(quote))
}
