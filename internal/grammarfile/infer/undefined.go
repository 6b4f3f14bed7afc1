package infer

// This file gives a rule to each name that has none.

import (
	"slices"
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
	for _, name := range in.doc.Tokens {
		if u := c.byName[in.rules.key(name.Name)]; u != nil {
			u.isDeclared = true
		}
	}
	for _, u := range c.unknowns {
		if !slices.ContainsFunc(in.doc.Indent, func(name *syntax.Expr) bool { return name.Name == u.name.Name }) {
			in.define(u, c, similar[keyOf(u.name.Name)])
		}
	}
	asName := func(e *syntax.Expr) *syntax.Expr { return in.asName(e, c) }
	for _, r := range inUse {
		r.setBody(rewrite(r.body, asName))
	}
	in.doc.Levels = slices.Clone(in.doc.Levels)
	for i, level := range in.doc.Levels {
		operators := syntax.NewSequence(source.NoPos, level.Operators...)
		in.doc.Levels[i].Operators = mapParts(operators, asName).Parts
	}
	if !splitsTokens {
		for _, r := range in.rules.all {
			r.isToken = r.isToken && !r.isAdded
		}
	}
}

// asName turns a literal that has proved to be a name into one.
func (in *inference) asName(e *syntax.Expr, c *census) *syntax.Expr {
	if e.Kind != syntax.Literal || !e.Is(syntax.Bare) && !c.quotesTokens {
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
	keyword, isKeyword := keywordOf(u, in.rules.all[0].name.Is(syntax.InAngles))
	isCharacter := isInTable && found.class == text && found.pattern == charPattern
	isPartOfWord := isCharacter && u.isRepeated && found.mayBeKeyword
	isOnlyText := u.isInText && !u.isOutsideText
	isAlias := similar != nil && !u.isBare && !syntax.IsCapitals(name) && !isKeyword && !names(similar.body, name)

	switch described := describe(u.name.At, name, u.isInText); {
	case isAlias:
		in.addGuessed(u, similar.name, "is "+similar.String())
	case isOnlyText && (isCharacter || !isInTable || found.class == text):
		if !u.isBare || described != nil || syntax.IsCapitals(name) || isInTable {
			body := describeText(u.name.At, name)
			in.addGuessed(u, body, "is "+spelling(body))
		}
	case isPartOfWord:
		in.addGuessed(u, syntax.NewClass(u.name.At, letters), "is "+letters.String())
	case isInTable && !c.isKeyword(u, found):
		in.addMeaning(u, found, c)
	case isInTable:
		in.addKeyword(u, keyword)
	case described != nil && (described.Kind == syntax.Pattern || speaksOfChars(proseItems(name))):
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
	saysKeyword = saysKeyword || len(keyword) == 1 && namesType(keyword[0])
	found, hasLastWord := lookUpByLastWord(u.name.Name)
	isCommand := isKeyword && u.alwaysLeads && found.meaning != nil && found.class != identifier // as in PRINT_INT
	switch {
	case hasLastWord && !saysKeyword && !isCommand && (!u.isBare || len(wordsOf(u.name.Name)) > 1):
		in.addMeaning(u, found, c)
	case u.isTypeName():
		in.addMeaning(u, entries()["identifier"], c)
	case u.isBare, isKeyword && !u.isInWord:
		in.addKeyword(u, keyword)
	default:
		in.rules.add(u.name, syntax.NewClass(u.name.At, nil))
		in.warnOfVoid(u.name.At, "<"+u.name.Name+">", u.name.Name)
	}
}

// isTypeName reports whether a name such as TYPE stands for any type, and not for the keyword that declares one.
func (u *unknown) isTypeName() bool {
	mayBeKeyword := u.alwaysLeads && (u.isBare || syntax.IsCapitals(u.name.Name))
	return slices.Contains([]string{"type", "datatype", "vartype"}, keyOf(u.name.Name)) && !mayBeKeyword
}

// warnOfVoid says that something matches nothing, and how the rule that would mend it begins.
func (in *inference) warnOfVoid(at source.Pos, what, ruleName string) {
	message := "cannot guess what " + what + " stands for, so it matches nothing"
	in.guess(Unknown, at, ruleName, what+" matches nothing")
	hints := []string{"supply it with --define '<" + ruleName + "> ::= ...'"}
	if nearest, isClose := in.nearestName(ruleName); isClose {
		hints = slices.Insert(hints, 0, "did you mean <"+nearest+">?")
	}
	in.doc.Warnings = append(in.doc.Warnings, in.files.WarningAt(at, message, hints...))
}

func (in *inference) nearestName(name string) (nearest string, isClose bool) {
	const mostSuggestions = 100 // each compares with every name
	if len(in.doc.Warnings) >= mostSuggestions {
		return "", false
	}
	var others []string
	for _, r := range in.rules.all {
		if !r.isAdded && r.name.Name != name {
			others = append(others, r.name.Name)
		}
	}
	return source.Nearest(name, others)
}

// keywordOf returns the words of a name as a keyword, and whether its form says that it is one.
func keywordOf(u *unknown, rulesHaveAngles bool) (words []string, isKeyword bool) {
	name := u.name.Name
	words, saysKeyword := withoutAffix(wordsOf(name), keywordAffixes)
	words, saysToken := withoutAffix(words, tokenAffixes)
	if core, saysType := withoutAffix(words, []string{"type"}); saysType && namesType(strings.Join(core, "")) {
		words = core
		saysKeyword = true
	}
	if len(words) == 1 {
		for _, suffix := range []string{"sym", "tok", "token"} {
			if core := strings.TrimSuffix(words[0], suffix); isUsualKeyword(core) {
				words = []string{core}
			}
		}
	}
	isUsual := len(words) == 1 && isUsualKeyword(words[0])
	standsOut := rulesHaveAngles && !u.name.Is(syntax.InAngles)
	isMarked := saysKeyword || saysToken && !u.name.Is(syntax.InAngles)
	return words, len(words) > 0 && (syntax.IsCapitals(name) || u.isDeclared || isMarked || isUsual || standsOut)
}

func namesType(word string) bool {
	found, ok := entries()[word]
	return ok && found.mayBeKeyword && found.class.isValue() || word == "void"
}

func isUsualKeyword(word string) bool { return slices.Contains(strings.Fields(usualKeywords), word) }

// isKeyword decides on a name such as INT, which may be a kind of token or the keyword of a type.
func (c *census) isKeyword(u *unknown, found entry) bool {
	if !found.mayBeKeyword {
		// A bare "and" or "mod" is what its author wrote.
		return u.isBare && slices.Contains(strings.Fields(found.words), u.name.Name)
	}
	canBeKeyword := u.isBare || syntax.IsCapitals(u.name.Name)
	hasRival := c.classes[found.class] > 0 || found.class == truth && c.hasWord("true")
	switch found.class {
	case identifier:
		return canBeKeyword && (u.alwaysLeads || u.namesType) && c.certain[entries()["id"].meaning] > 0
	case constant:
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
	if len(words) == 0 || u.isBare && !syntax.IsCapitals(u.name.Name) && len(words) == len(wordsOf(u.name.Name)) {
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
	e.Flags |= syntax.AnyCase
	return e
}
