package infer

// This file gives a rule to each name that has none.

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

func (in *inference) defineNames(splitsTokens bool) {
	isInText := in.rulesInText()
	for _, r := range in.rules.reach(in.roots()...) {
		in.readProse(r, isInText[r])
	}
	inUse := in.rules.reach(in.roots()...)
	c := newCensus(in.rules, inUse, isInText)
	similar := map[string]*rule{}
	for _, r := range in.rules.all {
		similar[keyOf(r.name.Name)] = r
	}
	for _, u := range c.unknowns {
		if !slices.ContainsFunc(in.doc.Indent, func(name *syntax.Expr) bool { return name.Name == u.name.Name }) {
			in.define(u, c, similar[keyOf(u.name.Name)])
		}
	}
	for _, r := range inUse {
		r.setBody(rewrite(r.body, func(e *syntax.Expr) *syntax.Expr { return in.asName(e, c) }))
	}
	in.doc.Levels = slices.Clone(in.doc.Levels)
	for i, level := range in.doc.Levels {
		operators := syntax.NewSequence(source.NoPos, level.Operators...)
		in.doc.Levels[i].Operators = mapParts(operators, func(e *syntax.Expr) *syntax.Expr { return in.asName(e, c) }).Parts
	}
	if !splitsTokens {
		for _, r := range in.rules.all {
			r.isToken = r.isToken && !r.isAdded
		}
	}
}

// asName turns a literal that has proved to be a name into one.
func (in *inference) asName(e *syntax.Expr, c *census) *syntax.Expr {
	if e.Kind != syntax.Literal || !e.IsBare && !c.quotesTokens {
		return e
	}
	if r := in.rules.named(e.Text.String()); r != nil && r.isAdded {
		return syntax.NewName(e.At, r.name.Name)
	}
	return e
}

// define adds the rule for a name. similar is a rule whose name differs only in case and separators, or nil.
func (in *inference) define(u *unknown, c *census, similar *rule) {
	name := u.name.Name
	found, isInTable := lookUp(name)
	keyword, isKeyword := keywordOf(u, in.rules.all[0].name.InAngles)
	isCharacter := isInTable && found.class == text && found.pattern == charPattern
	isPartOfWord := isCharacter && u.isRepeated && found.mayBeKeyword
	isOnlyText := u.isInText && !u.isOutsideText
	isAlias := similar != nil && !u.isBare && !isCapitals(name) && !isKeyword && !names(similar.body, name)

	switch described := describe(u.name.At, name, u.isInText); {
	case isAlias:
		in.addGuessed(u, similar.name, "is "+similar.String())
	case isOnlyText && (isCharacter || !isInTable || found.class == text):
		if !u.isBare || described != nil || isCapitals(name) || isInTable {
			body := describeText(u.name.At, name)
			in.addGuessed(u, body, "is "+spelling(body))
		}
	case isPartOfWord:
		in.addGuessed(u, syntax.NewClass(u.name.At, letters), "is "+letters.String())
	case isInTable && !c.isKeyword(u, found):
		in.addMeaning(u, found, c)
	case isInTable:
		in.addKeyword(u, keyword)
	case described != nil && len(wordsOf(name)) > 1:
		in.addGuessed(u, described, "is "+spelling(described))
	default:
		in.defineByForm(u, c, keyword, isKeyword)
	}
}

func names(e *syntax.Expr, name string) bool {
	found := false
	e.Walk(func(part *syntax.Expr) { found = found || part.Kind == syntax.Name && part.Name == name })
	return found
}

// defineByForm is for a name that the table does not have.
func (in *inference) defineByForm(u *unknown, c *census, keyword []string, isKeyword bool) {
	_, saysKeyword := withoutAffix(wordsOf(u.name.Name), keywordAffixes)
	found, hasLastWord := lookUpByLastWord(u.name.Name)
	isCommand := isKeyword && u.alwaysLeads && found.meaning != nil && found.class != identifier // as in PRINT_INT
	switch {
	case hasLastWord && !saysKeyword && !isCommand && (!u.isBare || len(wordsOf(u.name.Name)) > 1):
		in.addMeaning(u, found, c)
	case isKeyword || u.isBare:
		in.addKeyword(u, keyword)
	default:
		in.rules.add(u.name, syntax.NewClass(u.name.At, nil))
		in.warnOfVoid(u.name.At, "<"+u.name.Name+">", u.name.Name)
	}
}

// warnOfVoid says that something matches nothing, and how the rule that would mend it begins.
func (in *inference) warnOfVoid(at source.Pos, what, ruleName string) {
	message := "cannot guess what " + what + " stands for, so it matches nothing"
	in.guess(Unknown, at, ruleName, what+" matches nothing")
	hint := "supply it with --define '<" + ruleName + "> ::= ...'"
	in.doc.Warnings = append(in.doc.Warnings, in.files.WarningAt(at, message, hint))
}

// keywordOf returns the words of a name as a keyword, and whether its form says that it is one.
func keywordOf(u *unknown, rulesHaveAngles bool) (words []string, isKeyword bool) {
	name := u.name.Name
	words, saysKeyword := withoutAffix(wordsOf(name), keywordAffixes)
	words, saysToken := withoutAffix(words, tokenAffixes)
	if len(words) == 1 {
		for _, suffix := range []string{"sym", "tok", "token"} {
			if core := strings.TrimSuffix(words[0], suffix); isUsualKeyword(core) {
				words = []string{core}
			}
		}
	}
	isUsual := len(words) == 1 && isUsualKeyword(words[0])
	standsOut := rulesHaveAngles && !u.name.InAngles
	isMarked := saysKeyword || saysToken && !u.name.InAngles
	return words, len(words) > 0 && (isCapitals(name) || isMarked || isUsual || standsOut)
}

func isUsualKeyword(word string) bool { return slices.Contains(strings.Fields(usualKeywords), word) }

// isKeyword decides on a name such as INT, which may be a kind of token or the keyword of a type.
func (c *census) isKeyword(u *unknown, found entry) bool {
	if !found.mayBeKeyword {
		return false
	}
	canBeKeyword := u.isBare || isCapitals(u.name.Name)
	hasRival := c.classes[found.class] > 0 || found.class == truth && c.hasWord("true")
	switch {
	case found.class == identifier:
		return canBeKeyword && (u.alwaysLeads || u.namesType) && c.certain[entries()["id"].meaning] > 0
	case found.class == constant:
		return canBeKeyword && u.alwaysLeads
	}
	return canBeKeyword && c.certain[found.meaning] > 0 || !u.namesValue && hasRival
}

func (c *census) hasWord(word string) bool {
	return c.texts[word] || slices.ContainsFunc(c.unknowns, func(u *unknown) bool { return keyOf(u.name.Name) == word })
}

func (in *inference) addGuessed(u *unknown, body *syntax.Expr, predicate string) *rule {
	r := in.rules.add(u.name, body)
	in.guess(Name, u.name.At, u.name.Name, r.String()+" "+predicate)
	return r
}

// addKeyword lets a name match its words in any letter case. A bare word in lower case is its own text already.
func (in *inference) addKeyword(u *unknown, words []string) {
	at := u.name.At
	if len(words) == 0 || u.isBare && !isCapitals(u.name.Name) && len(words) == len(wordsOf(u.name.Name)) {
		return
	}
	body := anyCase(at, strings.Join(words, "_"))
	if len(words) > 1 {
		apart := syntax.NewSequence(at)
		for _, word := range words {
			apart.Parts = append(apart.Parts, anyCase(at, word))
		}
		body = syntax.NewChoice(at, body, anyCase(at, strings.Join(words, "")), apart)
	}
	in.addGuessed(u, body, "is "+spelling(body))
}

func anyCase(at source.Pos, word string) *syntax.Expr {
	e := literal(at, word)
	e.IgnoresCase = true
	return e
}

// addMeaning gives a name what the table has for it.
func (in *inference) addMeaning(u *unknown, found entry, c *census) {
	at := u.name.At
	if found.class == nothing {
		in.addGuessed(u, syntax.NewSequence(at), "matches the empty text")
		return
	}
	body := c.bodyOf(found, at)
	isAlsoType := found.mayBeKeyword && u.namesType && found.class.isValue()
	isPlainWord := u.isBare && !isCapitals(u.name.Name) && len(wordsOf(u.name.Name)) == 1
	ownWord, _ := keywordOf(u, false)
	isListed := slices.Contains(strings.Fields(found.words), strings.Join(ownWord, ""))
	if !isListed && (isAlsoType || isPlainWord && found.class == sign) {
		body.Parts = append(body.Parts, anyCase(at, strings.Join(ownWord, "")))
	}
	r := in.addGuessed(u, body, "is "+spelling(body))
	in.markByClass(r, found)
}

func (in *inference) markByClass(r *rule, found entry) {
	r.hasFreeWords = found.class != truth && !slices.Contains([]string{"and", "or", "not"}, found.words)
	r.isToken = r.body.Unwrapped().Kind == syntax.Pattern && found.class != space && found.class != lineEnd
	r.isComment = found.class == comment
	switch found.class {
	case indentation:
		r.isIndentation = true
		in.indent = r
	case dedentation:
		r.isIndentation = true
		in.dedent = r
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

// patternOf widens the only kind of number that a grammar has, and keeps a string from taking what is a character.
func (c *census) patternOf(found entry) string {
	isOnlyNumber := found.class == number && c.classes[number] <= 1
	switch {
	case isOnlyNumber && found.pattern == realPattern:
		return numberPattern
	case found.pattern == numberPattern && c.hasPattern(realPattern) && !c.hasPattern(integerPattern):
		return integerPattern
	case found.pattern == stringPattern && (c.hasPattern(charPattern) || c.texts["'"]):
		return doubleQuotedPattern
	}
	return found.pattern
}

// hasPattern reports whether some name stands for a value with a pattern.
func (c *census) hasPattern(regular string) bool {
	return slices.ContainsFunc(c.unknowns, func(u *unknown) bool {
		found, ok := lookUp(u.name.Name)
		return ok && found.pattern == regular && u.namesValue && u.isOutsideText && !c.isKeyword(u, found)
	})
}

// signsOf leaves out the spellings that the grammar has for something else, unless that is all of them.
func (c *census) signsOf(found entry) []string {
	all := strings.Fields(found.signs)
	if len(all) <= 1 || found.isList {
		return all
	}
	free := slices.DeleteFunc(slices.Clone(all), func(text string) bool { return c.texts[text] })
	if len(free) == 0 {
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
	case e.Kind == syntax.Literal && e.IgnoresCase:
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
