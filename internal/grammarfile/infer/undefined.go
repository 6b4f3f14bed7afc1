package infer

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/english"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// DefineNames gives a rule to each name in use that has none.
func (g *Grammar) DefineNames() {
	isInText := g.rulesInText()
	inUse := g.rules.reach(g.roots()...)
	c := newCensus(g.rules, inUse, isInText)
	similar := map[string]*rule{}
	for _, r := range g.rules.all {
		similar[keyOf(r.name.Name)] = r
	}
	for _, name := range g.doc.Tokens {
		if u := c.byName[g.rules.key(name.Name)]; u != nil {
			u.isDeclared = true
		}
	}
	for _, u := range c.unknowns {
		if !slices.ContainsFunc(g.doc.Indent, func(name *syntax.Expr) bool { return name.Name == u.name.Name }) {
			g.define(u, c, similar[keyOf(u.name.Name)])
		}
	}
	asName := func(e *syntax.Expr) *syntax.Expr { return g.asName(e, c) }
	for _, r := range inUse {
		r.setBody(rewrite(r.body, asName))
	}
	g.doc.Levels = slices.Clone(g.doc.Levels)
	for i, level := range g.doc.Levels {
		operators := syntax.NewSequence(source.NoPos, level.Operators...)
		g.doc.Levels[i].Operators = mapParts(operators, asName).Parts
	}
	if !g.NeedsTokens() && !g.hasLarksLexer() {
		for _, r := range g.rules.all {
			r.isToken = r.isToken && !r.isAdded
		}
	}
}

// asName turns a literal that has proved to be a name into one.
func (g *Grammar) asName(e *syntax.Expr, c *census) *syntax.Expr {
	if e.Kind != syntax.Literal || !e.Is(syntax.Bare) && !c.quotesTokens {
		return e
	}
	if r := g.rules.named(e.Text.String()); r != nil && r.isAdded {
		return syntax.NewName(e.At, r.name.Name)
	}
	return e
}

// define adds the rule for a name. similar is a rule whose name differs only in case and separators, or nil.
func (g *Grammar) define(u *unknown, c *census, similar *rule) {
	name := u.name.Name
	found, isInTable := lookUp(name)
	keyword, isKeyword := keywordOf(u, g.rules.all[0].name.Is(syntax.InAngles))
	isCharacter := isInTable && found.sort == text && found.pattern == charPattern
	isPartOfWord := isCharacter && u.isRepeated && found.mayBeKeyword
	isOnlyText := u.isInText && !u.isOutsideText
	isAlias := similar != nil && !u.isBare && !syntax.IsCapitals(name) && !isKeyword && !names(similar.body, name)

	switch described := describe(u.name.At, name, u.isInText); {
	case isAlias:
		g.addGuessed(u, similar.name, similar.String())
	case isOnlyText && (isCharacter || !isInTable || found.sort == text):
		if !u.isBare || described != nil || syntax.IsCapitals(name) || isInTable {
			body := describeText(u.name.At, name)
			g.addGuessed(u, body, spelling(body))
		}
	case isPartOfWord:
		g.addGuessed(u, syntax.NewClass(u.name.At, letters), letters.String())
	case isInTable && !c.isKeyword(u, found):
		g.addMeaning(u, found, c)
	case isInTable:
		g.addKeyword(u, keyword)
	case described != nil && (described.Kind == syntax.Pattern || english.SpeaksOfCharacters(proseItems(name))):
		g.addGuessed(u, described, spelling(described))
	default:
		g.defineByForm(u, c, keyword, isKeyword)
	}
}

func names(e *syntax.Expr, name string) bool {
	found := false
	e.Walk(func(part *syntax.Expr) { found = found || part.Kind == syntax.Name && part.Name == name })
	return found
}

// defineByForm is for a name that the table does not have.
func (g *Grammar) defineByForm(u *unknown, c *census, keyword []string, isKeyword bool) {
	_, saysKeyword := withoutAffix(wordsOf(u.name.Name), keywordAffixes)
	saysKeyword = saysKeyword || len(keyword) == 1 && namesType(keyword[0])
	found, hasLastWord := lookUpByLastWord(u.name.Name)
	isCommand := isKeyword && u.alwaysLeads && found.meaning != nil && found.sort != identifier // as in PRINT_INT
	switch {
	case hasLastWord && !saysKeyword && !isCommand && (!u.isBare || len(wordsOf(u.name.Name)) > 1):
		g.addMeaning(u, found, c)
	case u.isTypeName():
		g.addMeaning(u, entries()["identifier"], c)
	case u.isBare, isKeyword && !u.isInWord:
		g.addKeyword(u, keyword)
	default:
		g.rules.add(u.name, syntax.NewClass(u.name.At, nil))
		g.warnOfVoid(u.name.At, "<"+u.name.Name+">", u.name.Name)
	}
}

// isTypeName reports whether a name such as TYPE stands for any type, and not for the keyword that declares one.
func (u *unknown) isTypeName() bool {
	mayBeKeyword := u.alwaysLeads && (u.isBare || syntax.IsCapitals(u.name.Name))
	return slices.Contains([]string{"type", "datatype", "vartype"}, keyOf(u.name.Name)) && !mayBeKeyword
}

// warnOfVoid says that something matches nothing, and shows the --define that would mend it.
func (g *Grammar) warnOfVoid(at source.Pos, what, ruleName string) {
	message := "cannot guess what " + what + " stands for, so it matches nothing"
	g.guesses = append(g.guesses, Guess{Kind: Unknown, At: at, Subject: ruleName, Message: what + " matches nothing"})
	hints := []string{"supply it with --define '<" + ruleName + "> ::= ...'"}
	if nearest, isClose := g.nearestName(ruleName); isClose {
		hints = slices.Insert(hints, 0, "did you mean <"+nearest+">?")
	}
	g.doc.Warnings = append(g.doc.Warnings, g.files.WarningAt(at, message, hints...))
}

func (g *Grammar) nearestName(name string) (nearest string, isClose bool) {
	const mostSuggestions = 100 // each compares with every name
	if len(g.doc.Warnings) >= mostSuggestions {
		return "", false
	}
	var others []string
	for _, r := range g.rules.all {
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
			if core := strings.TrimSuffix(words[0], suffix); english.IsKeyword(core) {
				words = []string{core}
			}
		}
	}
	isUsual := len(words) == 1 && english.IsKeyword(words[0])
	standsOut := rulesHaveAngles && !u.name.Is(syntax.InAngles)
	isMarked := saysKeyword || saysToken && !u.name.Is(syntax.InAngles)
	return words, len(words) > 0 && (syntax.IsCapitals(name) || u.isDeclared || isMarked || isUsual || standsOut)
}

func namesType(word string) bool {
	found, ok := entries()[word]
	return ok && found.mayBeKeyword && found.sort.isValue() || word == "void"
}

// isKeyword decides on a name such as INT, which may be a kind of token or the keyword of a type.
func (c *census) isKeyword(u *unknown, found entry) bool {
	if !found.mayBeKeyword {
		// A bare "and" or "mod" is what its author wrote.
		return u.isBare && slices.Contains(strings.Fields(found.words), u.name.Name)
	}
	canBeKeyword := u.isBare || syntax.IsCapitals(u.name.Name)
	hasRival := c.sorts[found.sort] > 0 || found.sort == truth && c.hasWord("true")
	switch found.sort {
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

func (g *Grammar) addGuessed(u *unknown, body *syntax.Expr, meaning string) *rule {
	r := g.rules.add(u.name, body)
	g.Say(Name, u.name.At, u.name.Name, r, meaning)
	return r
}

// addKeyword lets a name match its words in any letter case. A bare word in lower case is its own text already.
func (g *Grammar) addKeyword(u *unknown, words []string) {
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
	g.addGuessed(u, body, spelling(body))
}

func anyCase(at source.Pos, word string) *syntax.Expr {
	e := literal(at, word)
	e.Flags |= syntax.AnyCase
	return e
}
