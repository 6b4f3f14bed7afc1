package infer

// What an undefined name means depends on where it stands, and on what else the grammar has. This file gathers that.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
)

// unknown is a name without a rule, and how it is used.
type unknown struct {
	name *syntax.Expr
	// isBare is set if the reader took it for a terminal, which it stays unless it means something else.
	isBare bool
	// isInText is set if it stands between quotes, and isOutsideText if it stands elsewhere.
	isInText, isOutsideText bool
	// isInWord is set if it stands in a rule that is named as an identifier or a number.
	isInWord bool
	// isDeclared is set if the grammar lists it as a token.
	isDeclared bool
	// isRepeated is set if a repeat has it among its choices.
	isRepeated bool
	// namesType is set if it stands where the keyword of a type would, and namesValue if it stands elsewhere.
	namesType, namesValue bool
	// alwaysLeads is set if it begins an alternative that goes on, wherever it stands.
	alwaysLeads bool
}

// census is what the rules in use hold.
type census struct {
	rules    *ruleSet
	unknowns []*unknown
	byName   map[string]*unknown
	// texts holds the literals, and signs counts the names that usually stand for each sign.
	texts map[string]bool
	signs map[string]int
	// certain counts the names that have a meaning and cannot be keywords.
	certain map[*meaning]int
	sorts   map[sort]int
	// spellsOut holds the sorts for which the grammar has a rule of its own that rests on other rules.
	spellsOut map[sort]bool
	// patterns holds those of the table that some name has as a value.
	patterns map[string]bool
	// quotesTokens is set if token names stand in quotes, as in 'IDENT'.
	quotesTokens bool
}

// place is what surrounds an expression.
type place struct {
	rule                 *rule
	isInText, isRepeated bool
	// next is what follows it in its alternative, or nil.
	next    *syntax.Expr
	isFirst bool
}

func newCensus(rules *ruleSet, inUse []*rule, isInText map[*rule]bool) *census {
	c := &census{
		rules:     rules,
		byName:    map[string]*unknown{},
		texts:     map[string]bool{},
		signs:     map[string]int{},
		certain:   map[*meaning]int{},
		spellsOut: map[sort]bool{},
		sorts:     map[sort]int{},
		patterns:  map[string]bool{},
	}
	c.quotesTokens = quotesTokenNames(inUse)
	for _, r := range inUse {
		c.count(r.body, place{rule: r, isInText: isInText[r], isFirst: true})
		found, isInTable := lookUp(r.name.Name)
		switch {
		case !isInTable || found.sort == sign:
		case len(rules.namedIn(r.body)) == 0:
			c.sorts[found.sort]++
		default:
			c.spellsOut[found.sort] = true
		}
	}
	for _, u := range c.unknowns {
		found, ok := lookUp(u.name.Name)
		if !ok || found.mayBeKeyword && u.namesType || u.isInText {
			continue
		}
		c.sorts[found.sort]++
		if !found.mayBeKeyword {
			c.certain[found.meaning]++
		}
		if text, isFixed := usualText(u.name.Name); isFixed {
			c.signs[text]++
		}
	}
	for _, u := range c.unknowns {
		if found, ok := lookUp(u.name.Name); ok && u.namesValue && u.isOutsideText && !c.isKeyword(u, found) {
			c.patterns[found.pattern] = true
		}
	}
	return c
}

// quotesTokenNames reports whether the only identifier of a grammar is a literal such as 'IDENT'.
func quotesTokenNames(rules []*rule) bool {
	isQuoted, isNamed := false, false
	for _, r := range rules {
		r.body.Walk(func(e *syntax.Expr) {
			switch text := e.Text.String(); {
			case e.Kind == syntax.Literal && !e.Is(syntax.Bare) && syntax.IsCapitals(text):
				found, ok := lookUp(text)
				isQuoted = isQuoted || ok && found.sort == identifier && !found.mayBeKeyword
			case e.Kind == syntax.Name:
				found, ok := lookUp(e.Name)
				isNamed = isNamed || ok && found.sort == identifier && !found.mayBeKeyword
			case e.Kind == syntax.Class || e.Kind == syntax.Pattern:
				isNamed = true
			}
		})
	}
	return isQuoted && !isNamed
}

// nameIn returns the undefined name that an expression may be, or nothing.
func (c *census) nameIn(e *syntax.Expr) string {
	text := e.Text.String()
	mayBeName := e.Is(syntax.Bare) || c.quotesTokens && syntax.IsCapitals(text)
	switch {
	case e.Kind == syntax.Name && c.rules.of(e) == nil:
		return e.Name
	case e.Kind == syntax.Literal && mayBeName && isWord(text) && c.rules.named(text) == nil:
		return text
	}
	return ""
}

func (c *census) count(e *syntax.Expr, at place) {
	if name := c.nameIn(e); name != "" {
		c.countName(name, e, at)
		return
	}
	switch e.Kind {
	case syntax.Literal:
		c.texts[e.Text.String()] = c.texts[e.Text.String()] || !at.isInText
	case syntax.Sequence:
		c.countSequence(e.Parts, at)
	default:
		at.isRepeated = at.isRepeated || e.Kind == syntax.Repeat && e.Max != 1
		for _, part := range e.Parts {
			c.count(part, at)
		}
	}
}

func (c *census) countSequence(parts []*syntax.Expr, around place) {
	isQuoted := c.rules.quotedParts(parts)
	for i, part := range parts {
		at := around
		at.isInText = around.isInText || isQuoted[i]
		at.isRepeated = around.isRepeated && len(parts) == 1
		at.isFirst = around.isFirst && i == 0
		if i+1 < len(parts) {
			at.next = parts[i+1]
		}
		c.count(part, at)
	}
}

func (c *census) countName(name string, e *syntax.Expr, at place) {
	u := c.byName[c.rules.key(name)]
	if u == nil {
		u = &unknown{name: syntax.NewName(e.At, name), isBare: e.Kind == syntax.Literal, alwaysLeads: true}
		u.name.SetFlag(syntax.InAngles, e.Is(syntax.InAngles))
		c.byName[c.rules.key(name)] = u
		c.unknowns = append(c.unknowns, u)
	}
	u.isBare = u.isBare && e.Kind == syntax.Literal
	u.isInText = u.isInText || at.isInText
	u.isOutsideText = u.isOutsideText || !at.isInText
	u.isRepeated = u.isRepeated || at.isRepeated
	u.isInWord = u.isInWord || at.isRepeated && isOfSort(at.rule.name.Name, identifier, number)
	u.alwaysLeads = u.alwaysLeads && at.isFirst && at.next != nil
	namesType := at.isFirst && isAboutTypes(at.rule) || at.next != nil && isIdentifier(at.next)
	u.namesType = u.namesType || namesType
	u.namesValue = u.namesValue || !namesType
}

func isAboutTypes(r *rule) bool {
	isTypeWord := func(word string) bool {
		return strings.HasPrefix(word, "typ") || strings.HasSuffix(word, "type") || word == "tipo"
	}
	return slices.ContainsFunc(wordsOf(r.name.Name), isTypeWord)
}

func isIdentifier(e *syntax.Expr) bool {
	e = e.Unwrapped()
	return isOfSort(e.Name+e.Text.String(), identifier)
}
