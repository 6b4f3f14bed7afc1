package infer

// This file puts what prose describes (prose.go) in its place.

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/english"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// ReadProse replaces the prose in the rules that are in use.
func (g *Grammar) ReadProse() {
	isInText := g.rulesInText()
	for _, r := range g.rules.reach(g.roots()...) {
		g.readProse(r, isInText[r])
	}
}

// readProse replaces the prose in a rule. If the rule is nothing else, its name may tell more than its words do.
func (g *Grammar) readProse(r *rule, isInText bool) {
	if r.isComment {
		return
	}
	body := mapParts(r.body, g.asProse)
	whole := body.Unwrapped()
	if (whole.Kind == syntax.Prose || isEmpty(whole)) && g.defineByOwnName(r, whole, isInText) {
		return
	}
	r.setBody(g.replaceProse(r, body, isInText))
}

// asProse returns an alternative as prose if it is a row of words that no rule defines, and reads like a description.
func (g *Grammar) asProse(alternative *syntax.Expr) *syntax.Expr {
	var words []string
	for _, part := range alternative.Parts {
		switch {
		case part.Kind == syntax.Name && !part.Is(syntax.InAngles):
			words = append(words, part.Name)
		case part.Kind == syntax.Name && len(words) == 0:
			words = wordsOf(part.Name)
		case part.Is(syntax.Bare):
			words = append(words, part.Text.String())
		case part.Kind == syntax.Literal:
			words = append(words, strconv.Quote(part.Text.String()))
		default:
			return alternative
		}
	}
	opensProse := len(words) > 1 && english.OpensDescription(words[0])
	if !opensProse || syntax.IsCapitals(words[0]) || !isWord(words[1]) {
		return alternative
	}
	first := alternative.Parts[0]
	isKnown := g.rules.of(first) != nil || first.Is(syntax.InAngles)
	if !english.SpeaksOfCharacters(words) || isKnown && !slices.Contains(words, "except") {
		return alternative
	}
	return syntax.NewSequence(alternative.At, syntax.NewProse(alternative.Parts[0].At, strings.Join(words, " ")))
}

func (g *Grammar) defineByOwnName(r *rule, whole *syntax.Expr, isInText bool) (isDefined bool) {
	if formalMeaning(whole.At, whole.Name) != nil {
		return false
	}
	found, isInTable := lookUp(r.name.Name)
	isDescribed := whole.Kind == syntax.Prose && describe(whole.At, whole.Name, isInText) != nil
	isToken := isInTable && (found.sort == identifier || found.sort.isValue()) && !isInText
	switch described := describe(r.name.At, r.name.Name, isInText); {
	case isInTable && found.sort.isEmpty():
		r.setBody(syntax.NewSequence(whole.At))
		r.isEnd = found.sort == endOfInput
		return true
	case isToken, isInTable && !isDescribed && found.sort != text:
		r.setBody((&census{}).bodyOf(found, r.name.At))
		g.markBySort(r, found)
	case !isDescribed && described != nil && english.SpeaksOfCharacters(proseItems(r.name.Name)):
		r.setBody(described)
	default:
		return false
	}
	g.Say(Name, r.name.At, r.name.Name, r, spelling(r.body))
	return true
}

func (g *Grammar) replaceProse(r *rule, e *syntax.Expr, isInText bool) *syntax.Expr {
	if e.Kind == syntax.Prose {
		return g.meaningOfProse(r, e, isInText)
	}
	if len(e.Parts) == 0 {
		return e
	}
	isQuoted := make([]bool, len(e.Parts))
	if e.Kind == syntax.Sequence {
		isQuoted = g.rules.quotedParts(e.Parts)
	}
	parts := make([]*syntax.Expr, len(e.Parts))
	for i, part := range e.Parts {
		parts[i] = g.replaceProse(r, part, isInText || isQuoted[i])
	}
	return e.WithParts(parts)
}

func (g *Grammar) meaningOfProse(r *rule, prose *syntax.Expr, isInText bool) *syntax.Expr {
	shown := source.Shorten(prose.Name, 60)
	read := describe(prose.At, prose.Name, isInText)
	found, isInTable := lookUp(prose.Name)
	switch {
	case isInText:
		read = describeText(prose.At, prose.Name)
	case isInTable && found.sort.isEmpty():
		return syntax.NewSequence(prose.At)
	case isInTable:
		read = (&census{}).bodyOf(found, prose.At)
	case read == nil:
		g.warnOfVoid(prose.At, shown, r.name.Name)
		return syntax.NewClass(prose.At, nil)
	}
	g.Say(Prose, prose.At, prose.Name, shown, spelling(read))
	return read
}

// ReadEscapes reads '\n' in a notation without escapes, except in a rule about the escapes of strings.
func (g *Grammar) ReadEscapes() {
	g.Rewrite(func(rule string, e *syntax.Expr) *syntax.Expr {
		char, isEscape := escapes[e.Text.String()]
		if !isEscape || strings.Contains(keyOf(rule), "esc") || strings.Contains(keyOf(rule), "char") {
			return e
		}
		g.Say(Text, e.At, e.Text.String(), e.Text.String())
		return literal(e.At, char)
	})
}
