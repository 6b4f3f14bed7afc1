package infer

// This file adds the forms of comment that many languages have, and that the grammar does not mention.

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// UsualComment is a form of comment that many languages have.
type UsualComment struct {
	commentForm
	// name is for a rule that declares it.
	name string
}

// UsualComments lists all that may be guessed.
var UsualComments = []UsualComment{
	{commentForm{"#", ""}, "hash-comment"},
	{commentForm{"//", ""}, "slash-comment"},
	{commentForm{"--", ""}, "dash-comment"},
	{commentForm{";", ""}, "semicolon-comment"},
	{commentForm{"/*", "*/"}, "star-comment"},
	{commentForm{"(*", "*)"}, "paren-comment"},
	{commentForm{"{", "}"}, "brace-comment"},
}

// Opener returns what the comment begins with.
func (c UsualComment) Opener() string { return c.opener }

// Pattern returns the comment as a pattern of the bnf notation.
func (c UsualComment) Pattern() string { return pattern(source.NoPos, c.pattern()).Name }

// Rule returns a rule that declares the comment under --infer, with a name that is not taken.
func (c UsualComment) Rule(isTaken func(name string) bool) string {
	return c.ruleFor(c.Pattern(), isTaken)
}

func (c UsualComment) ruleFor(pattern string, isTaken func(name string) bool) string {
	name := c.name
	for count := 2; isTaken(name); count++ {
		name = c.name + strconv.Itoa(count)
	}
	return name + " ::= " + pattern
}

// SkipUsualComments adds each usual form of comment whose opener can be nothing else,
// unless the grammar declares what it ignores.
func (g *Grammar) SkipUsualComments() {
	if len(g.written.Ignored) > 0 {
		return
	}
	g.rules.survey()
	for _, form := range UsualComments {
		regular := g.patternForUsual(form.commentForm)
		if regular == "" {
			continue
		}
		if comment := pattern(g.top(), regular); !g.hasOwnComment(comment) {
			g.skipUsual(form, comment)
		}
	}
}

func (g *Grammar) hasOwnComment(pattern *syntax.Expr) bool {
	isSame := func(alternative *syntax.Expr) bool { return alternative.Unwrapped().Equal(pattern) }
	return slices.ContainsFunc(g.doc.Ignored, func(name *syntax.Expr) bool {
		return slices.ContainsFunc(g.rules.of(name).body.Parts, isSame)
	})
}

func (g *Grammar) skipUsual(form UsualComment, comment *syntax.Expr) {
	isTaken := func(name string) bool { return g.rules.named(name) != nil }
	isNoSign := func(c rune) bool { return !g.opensToken(string(c)) }
	g.doc.Guessed.Comments = append(g.doc.Guessed.Comments, syntax.GuessedComment{
		Pattern:       comment,
		Opener:        form.opener,
		IsMadeOfSigns: !strings.ContainsFunc(form.opener, isNoSign),
		Declaration:   form.ruleFor(comment.Name, isTaken),
	})
	extent := "to the end of the line"
	if form.closer != "" {
		extent = "that ends at " + form.closer
	}
	g.Say(Comment, g.top(), form.String(), form.opener, extent)
}

// patternForUsual returns nothing if the grammar has another use for a form.
func (g *Grammar) patternForUsual(form commentForm) string {
	overlaps := func(own string) bool {
		return own != "" && (strings.HasPrefix(own, form.opener) || strings.HasPrefix(form.opener, own))
	}
	switch {
	case slices.ContainsFunc(g.ownOpeners, overlaps), g.opensToken(form.opener):
		return ""
	case form.opener == ";" && g.hasInfixAssignment(): // in such a language a semicolon separates statements
		return ""
	case form.opener == "(*" && g.canFollow('(', '*'):
		return ""
	case form.opener == "--" && g.canFollow('-', '-'):
		if g.doc.Indent != nil {
			return `--+[ \t].*|----.*`
		}
		return `--+([ \t].*|\r?\n)|----.*`
	}
	return form.pattern()
}
