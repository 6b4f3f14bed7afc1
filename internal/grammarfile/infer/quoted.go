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
func (in *inference) rulesInText() map[*rule]bool {
	isInText := map[*rule]bool{}
	for _, r := range in.rules.all {
		isInText[r] = true
	}
	for _, r := range reachBy(in.roots(), func(r *rule) []*rule { return in.namedOutsideText(r.body) }) {
		isInText[r] = false
	}
	return isInText
}

func (in *inference) namedOutsideText(e *syntax.Expr) []*rule {
	if r := in.rules.of(e); r != nil {
		return []*rule{r}
	}
	isQuoted := make([]bool, len(e.Parts))
	if e.Kind == syntax.Sequence {
		isQuoted = in.rules.quotedParts(e.Parts)
	}
	var named []*rule
	for i, part := range e.Parts {
		if !isQuoted[i] {
			named = append(named, in.namedOutsideText(part)...)
		}
	}
	return named
}

// groupQuoted makes one part of each run from a quote to its closer.
func (in *inference) groupQuoted(e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Sequence {
		return mapParts(e, in.groupQuoted)
	}
	var parts []*syntax.Expr
	for i := 0; i < len(e.Parts); i++ {
		closer := i + in.rules.closerOf(e.Parts[i:])
		if closer == i {
			parts = append(parts, in.groupQuoted(e.Parts[i]))
			continue
		}
		group := in.quotedText(e.Parts[i], e.Parts[i+1:closer], e.Parts[closer])
		in.quoted[group] = true
		parts = append(parts, group)
		i = closer
	}
	return withParts(e, parts)
}

// quotedText keeps the inside of a string from running past its closer, which "any character" would let it do.
// A row of characters gets a space, which is as unsaid here as between tokens. One that lists letters, digits and
// some signs is taken to mean all characters, as such lists are never complete.
func (in *inference) quotedText(opener *syntax.Expr, between []*syntax.Expr, closer *syntax.Expr) *syntax.Expr {
	at := opener.At
	inside := syntax.NewSequence(at, between...)
	if slices.ContainsFunc(in.rules.namedIn(inside), func(r *rule) bool { return r.isNested }) {
		in.guess(Text, at, "", "any text may stand between these quotes")
		inside = pattern(at, `(.|\n)*`)
	}
	found := in.rules.traitsOf(inside)
	if more := unlistedChars(found.chars); in.isRowOfChars(inside) && len(more) > 0 {
		in.guess(Text, at, "", "these quotes may also hold "+more.String())
		inside = syntax.NewRepeat(syntax.NewChoice(at, inside, syntax.NewClass(at, more)), 1, syntax.Unbounded)
	}
	choices := syntax.NewChoice(at)
	openers := in.rules.quoteOf(opener)
	for _, quote := range openers {
		guarded := inside
		if in.holdsUnescaped(inside, rune(quote[0])) {
			guarded = syntax.NewExcept(inside, pattern(at, holdingQuote(quote, in.doubles(inside, quote))))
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
func (in *inference) holdsUnescaped(inside *syntax.Expr, c rune) bool {
	isSeen := map[*rule]bool{}
	var holds func(e *syntax.Expr) bool
	holds = func(e *syntax.Expr) bool {
		found := in.rules.traitsOf(e)
		switch r := in.rules.of(e); {
		case !found.chars.Contains(c), e.Kind != syntax.Pattern && isWithin(found.first, setOf(`\`)):
			return false
		case r != nil && isSeen[r]:
			return false
		case r != nil:
			isSeen[r] = true
			return holds(r.body)
		case e.Kind == syntax.Except && found.longest == 1:
			return !in.rules.traitsOf(e.Parts[1]).chars.Contains(c)
		}
		return len(e.Parts) == 0 || slices.ContainsFunc(e.Parts, holds)
	}
	return holds(inside)
}

// isRowOfChars reports whether an expression is a repeat, or names a rule that is one or is recursive.
func (in *inference) isRowOfChars(e *syntax.Expr) bool {
	e = e.Unwrapped()
	if r := in.rules.of(e); r != nil && !hasClass(r.name.Name, identifier) {
		e = r.body.Unwrapped()
		if names(e, r.name.Name) {
			return true
		}
	}
	return e.Kind == syntax.Repeat && e.Max == syntax.Unbounded
}

// doubles reports whether the inside of a string writes its quote twice for once.
func (in *inference) doubles(inside *syntax.Expr, quote string) bool {
	found := false
	visit := func(e *syntax.Expr) {
		isPair := e.Kind == syntax.Sequence && len(e.Parts) == 2
		isTwice := isPair && slices.Contains(in.rules.quoteOf(e.Parts[0]), quote) &&
			slices.Contains(in.rules.quoteOf(e.Parts[1]), quote)
		found = found || isTwice || e.Text.String() == quote+quote
	}
	inside.Walk(visit)
	for _, r := range in.rules.reach(in.rules.namedIn(inside)...) {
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
