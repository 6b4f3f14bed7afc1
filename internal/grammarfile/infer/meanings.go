package infer

// This file fits a row of the table to the grammar in hand.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// addMeaning gives a name what the table has for it.
func (g *Grammar) addMeaning(u *unknown, found entry, c *census) {
	at := u.name.At
	if found.sort.isEmpty() {
		r := g.addGuessed(u, syntax.NewSequence(at), "the empty text")
		r.isEnd = found.sort == endOfInput
		return
	}
	body := c.bodyOf(found, at)
	isAlsoType := found.mayBeKeyword && u.namesType && found.sort.isValue()
	// Beside a rule that spells out numbers, a bare NUMERIC may well be a keyword.
	hasRival := u.isBare && found.sort != identifier && c.spellsOut[found.sort]
	isPlainWord := u.isBare && !syntax.IsCapitals(u.name.Name) && len(wordsOf(u.name.Name)) == 1
	ownWord, _ := keywordOf(u, false)
	isListed := slices.Contains(strings.Fields(found.words), strings.Join(ownWord, ""))
	if !isListed && (isAlsoType || hasRival || isPlainWord && found.sort == sign) {
		body.Parts = append(body.Parts, anyCase(at, strings.Join(ownWord, "")))
	}
	r := g.addGuessed(u, body, spelling(body))
	g.markBySort(r, found)
	r.usualPattern = c.patternOf(found)
}

func (g *Grammar) markBySort(r *rule, found entry) {
	r.hasFreeWords = found.sort != truth && !slices.Contains([]string{"and", "or", "not"}, found.words)
	r.isToken = r.body.Unwrapped().Kind == syntax.Pattern && found.sort != space && found.sort != lineEnd
	r.isComment = found.sort == comment
	r.isGuessedNumber = found.sort == number || found.sort == constant
	switch found.sort {
	case indentation:
		r.isIndentation = true
		g.indent = r
	case dedentation:
		r.isIndentation = true
		g.dedent = r
	}
}

// bodyOf returns a choice of all that a row of the table allows in this grammar.
func (c *census) bodyOf(found entry, at source.Pos) *syntax.Expr {
	body := syntax.NewChoice(at)
	if found.pattern != "" {
		body.Parts = append(body.Parts, pattern(at, c.patternOf(found)))
	}
	for _, text := range c.signsOf(found) {
		body.Parts = append(body.Parts, literal(at, text))
	}
	for word := range strings.FieldsSeq(found.words) {
		body.Parts = append(body.Parts, anyCase(at, word))
	}
	return body
}

// patternOf adjusts the pattern of a row to the grammar's other names. FLOAT also takes integers if it is the only
// number, NUMBER leaves fractions to FLOAT, and STRING leaves single quotes to CHAR.
func (c *census) patternOf(found entry) string {
	isOnlyNumber := found.sort == number && c.sorts[number] <= 1
	switch {
	case isOnlyNumber && found.pattern == realPattern:
		return numberPattern
	case found.pattern == numberPattern && c.patterns[realPattern] && !c.patterns[integerPattern]:
		return integerPattern
	case found.pattern == stringPattern && (c.patterns[charPattern] || c.texts["'"] || c.signs["'"] > 0):
		return doubleQuotedPattern
	}
	return found.pattern
}

// signsOf leaves out the signs that the grammar has for something else, unless nothing would be left.
func (c *census) signsOf(found entry) []string {
	all := strings.Fields(found.signs)
	if len(all) == 0 || found.isList {
		return all
	}
	free := slices.DeleteFunc(slices.Clone(all), func(text string) bool {
		if text == "=" && c.texts["=="] && slices.Contains(all, ":=") {
			return false // the grammar's other = assigns too
		}
		isOwn := len(all) == 1
		return c.texts[text] || c.signs[text] > 1 || c.signs[text] == 1 && !isOwn
	})
	if len(free) == 0 && found.words == "" {
		return all[:1]
	}
	return free
}

// spelling writes a guessed body in the bnf notation.
func spelling(e *syntax.Expr) string {
	e = e.Unwrapped()
	parts := make([]string, len(e.Parts))
	for i, part := range e.Parts {
		parts[i] = spelling(part)
	}
	switch {
	case e.Kind == syntax.Literal && e.Is(syntax.AnyCase):
		return strconv.Quote(e.Text.String()) + "i"
	case e.Kind == syntax.Literal:
		return strconv.Quote(e.Text.String())
	case e.Kind == syntax.Class:
		return source.Shorten(e.Set.String(), 60)
	case e.Kind == syntax.Choice:
		return strings.Join(parts, " | ")
	case e.Kind == syntax.Sequence:
		return strings.Join(parts, " ")
	case e.Kind == syntax.Repeat && e.Min == 0:
		return parts[0] + "*"
	case e.Kind == syntax.Repeat:
		return parts[0] + "+"
	}
	return e.Name
}

// WidenValues lets a guessed number begin with a minus, and a guessed identifier hold a minus or a point,
// where the grammar has no other use for those signs.
func (g *Grammar) WidenValues() {
	g.rules.survey()
	hasMinus := g.opensToken("-")
	minusIsPrefix := g.canFollow('(', '-') || g.canFollow('=', '-') || g.canFollow(',', '-')
	for _, start := range g.starts {
		minusIsPrefix = minusIsPrefix || start.traits.first.Contains('-')
	}
	// Where a number can follow an operand, the minus of a-1 must stay an operator.
	takesMinus := !hasMinus || !minusIsPrefix && !g.canFollow('0', '0')
	joiners := ""
	for _, joiner := range []string{"-", "."} {
		if !g.opensToken(joiner) {
			joiners += joiner
		}
	}
	for i, made := range g.guesses {
		r := g.rules.named(made.Subject)
		switch {
		case made.Kind != Name || r == nil:
		case slices.Contains(unsignedPatterns, r.usualPattern) && takesMinus:
			g.guesses[i].Message = g.widen(r, "-?(", ")")
		case r.usualPattern == namePattern && !hasMinus:
			g.guesses[i].Message = g.widen(r, "", `([`+joiners+`][\p{L}0-9_]+)*`)
		}
	}
}

// SeparateNumbers keeps 1.2.3 and 1-2 from being read as two guessed numbers, where one can follow another.
func (g *Grammar) SeparateNumbers() {
	g.rules.survey()
	if !g.canFollow('0', '0') {
		return
	}
	for _, r := range g.rules.all {
		if r.isGuessedNumber {
			g.doc.Guessed.Numbers = append(g.doc.Guessed.Numbers, r.body.Parts[0].Unwrapped())
			g.Say(Text, r.name.At, r.name.Name, r)
		}
	}
}

var unsignedPatterns = []string{numberPattern, integerPattern, realPattern}

// widen puts more before and after the pattern that a rule has from the table, and returns the new message.
func (g *Grammar) widen(r *rule, before, after string) string {
	alternatives := slices.Clone(r.body.Parts)
	alternatives[0] = pattern(r.name.At, before+r.usualPattern+after)
	r.setBody(r.body.WithParts(alternatives))
	return fmt.Sprintf(g.message, r, spelling(r.body))
}
