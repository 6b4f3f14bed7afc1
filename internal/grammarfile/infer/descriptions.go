package infer

// This file puts what prose describes (prose.go) in its place.

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// readProse replaces the prose in a rule. If that is all of the rule, its name may say more than its words.
func (in *inference) readProse(r *rule, isInText bool) {
	if r.isComment {
		return
	}
	body := mapParts(r.body, in.asProse)
	whole := body.Unwrapped()
	if (whole.Kind == syntax.Prose || isEmpty(whole)) && in.defineByOwnName(r, whole, isInText) {
		return
	}
	r.setBody(in.replaceProse(r, body, isInText))
}

// asProse returns an alternative as prose if it is a row of words that no rule defines, and reads like a description.
func (in *inference) asProse(alternative *syntax.Expr) *syntax.Expr {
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
	opensProse := len(words) > 1 && slices.Contains(proseOpeners, strings.ToLower(words[0]))
	if !opensProse || syntax.IsCapitals(words[0]) || !isWord(words[1]) {
		return alternative
	}
	first := alternative.Parts[0]
	isKnown := in.rules.of(first) != nil || first.Is(syntax.InAngles)
	if !speaksOfChars(words) || isKnown && !slices.Contains(words, "except") {
		return alternative
	}
	return syntax.NewSequence(alternative.At, syntax.NewProse(alternative.Parts[0].At, strings.Join(words, " ")))
}

var proseOpeners = strings.Fields("any anything all a an the one zero sequence string")

func (in *inference) defineByOwnName(r *rule, whole *syntax.Expr, isInText bool) (isDefined bool) {
	if formalMeaning(whole.At, whole.Name) != nil {
		return false
	}
	found, isInTable := lookUp(r.name.Name)
	isDescribed := whole.Kind == syntax.Prose && describe(whole.At, whole.Name, isInText) != nil
	isToken := isInTable && (found.class == identifier || found.class.isValue()) && !isInText
	switch described := describe(r.name.At, r.name.Name, isInText); {
	case isInTable && found.class.isEmpty():
		r.setBody(syntax.NewSequence(whole.At))
		r.isEnd = found.class == endOfInput
		return true
	case isToken, isInTable && !isDescribed && found.class != text:
		r.setBody((&census{}).bodyOf(found, r.name.At))
		in.markByClass(r, found)
	case !isDescribed && described != nil && speaksOfChars(proseItems(r.name.Name)):
		r.setBody(described)
	default:
		return false
	}
	in.guess(Name, r.name.At, r.name.Name, r.String()+" is "+spelling(r.body))
	return true
}

func (in *inference) replaceProse(r *rule, e *syntax.Expr, isInText bool) *syntax.Expr {
	if e.Kind == syntax.Prose {
		return in.meaningOfProse(r, e, isInText)
	}
	if len(e.Parts) == 0 {
		return e
	}
	isQuoted := make([]bool, len(e.Parts))
	if e.Kind == syntax.Sequence {
		isQuoted = in.rules.quotedParts(e.Parts)
	}
	parts := make([]*syntax.Expr, len(e.Parts))
	for i, part := range e.Parts {
		parts[i] = in.replaceProse(r, part, isInText || isQuoted[i])
	}
	return withParts(e, parts)
}

func (in *inference) meaningOfProse(r *rule, prose *syntax.Expr, isInText bool) *syntax.Expr {
	shown := source.Shorten(prose.Name, 60)
	read := describe(prose.At, prose.Name, isInText)
	found, isInTable := lookUp(prose.Name)
	switch {
	case isInText:
		read = describeText(prose.At, prose.Name)
	case isInTable && found.class.isEmpty():
		return syntax.NewSequence(prose.At)
	case isInTable:
		read = (&census{}).bodyOf(found, prose.At)
	case read == nil:
		in.warnOfVoid(prose.At, shown, r.name.Name)
		return syntax.NewClass(prose.At, nil)
	}
	in.guess(Prose, prose.At, prose.Name, shown+" is "+spelling(read))
	return read
}
