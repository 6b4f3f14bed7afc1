package infer

// The phrases are found from the start symbol down, and end where a lexical rule is named. So only the largest lexical
// rules become tokens, and a letter is one only if a phrase uses it by itself.

import (
	"cmp"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// MakeTokens finds the phrases, and makes a token of each word that they name or spell out.
func (g *Grammar) MakeTokens() {
	g.markNested()
	g.rules.survey()
	g.findRoles()

	reachBy(g.starts, func(r *rule) []*rule {
		switch {
		case r.isToken, r.traits.isLayout():
			return nil
		case r.isSpelled:
			r.isToken = true
			g.Say(Token, r.name.At, r.name.Name, r)
			return nil
		}
		r.setBody(g.liftTokens(r, g.newJudge(), r.body))
		g.phrases = append(g.phrases, r)
		return g.rules.namedIn(r.body)
	})
}

// ForbidEmptyWords keeps number ::= {digit} from letting a phrase do without its number. Other tokens may still use
// the rule as it is.
func (g *Grammar) ForbidEmptyWords() {
	filled := map[*rule]*syntax.Expr{}
	for _, r := range g.rules.reach(g.starts...) {
		isOption := slices.ContainsFunc(r.body.Parts, isEmpty) && !names(r.body, r.name.Name)
		isWord := r.isToken && r.isSpelled && isOfSort(r.name.Name, identifier, number)
		if isWord && r.traits.canBeEmpty && !isOption && !slices.Contains(g.starts, r) {
			token := g.rules.addFresh(r.name.Name+"-token", syntax.NewExcept(r.name, literal(r.name.At, "")))
			token.isToken = true
			r.isToken = false
			filled[r] = token.name
			g.Say(Text, r.name.At, r.name.Name, r)
		}
	}
	for _, r := range g.phrases {
		r.setBody(rewrite(r.body, func(e *syntax.Expr) *syntax.Expr { return cmp.Or(filled[g.rules.of(e)], e) }))
	}
}

// liftTokens gives a token of its own to each word that a phrase spells out in place.
func (g *Grammar) liftTokens(r *rule, j *judge, e *syntax.Expr) *syntax.Expr {
	liftWithin := func(part *syntax.Expr) *syntax.Expr { return g.liftTokens(r, j, part) }
	isGroup := e.Kind == syntax.Choice || e.Kind == syntax.Sequence || e.Kind == syntax.Repeat && e.Max == 1
	switch {
	case len(e.Parts) == 0:
		return e
	case g.quoted[e], !isGroup && j.roleOf(e) == run:
		return g.lift(r, e)
	case e.Kind == syntax.Except:
		return e
	case e.Kind != syntax.Sequence:
		return mapParts(e, liftWithin)
	}
	var parts []*syntax.Expr
	for rest := e.Parts; len(rest) > 0; {
		length := j.joinedLength(rest)
		// Single characters in a row may well be several tokens.
		isLong := func(part *syntax.Expr) bool { return j.roleOf(part) >= run }
		if length > 1 && slices.ContainsFunc(rest[:length], isLong) {
			parts = append(parts, g.lift(r, syntax.NewSequence(rest[0].At, rest[:length]...)))
		} else {
			for _, part := range rest[:length] {
				parts = append(parts, liftWithin(part))
			}
		}
		rest = rest[length:]
	}
	return e.WithParts(parts)
}

// lift makes a token of a part of a rule, and returns what stands in its place.
func (g *Grammar) lift(r *rule, e *syntax.Expr) *syntax.Expr {
	token := g.rules.addFresh(r.name.Name+"-token", e)
	token.isToken = true
	token.traits = g.rules.traitsOf(e)
	g.Say(Token, e.At, token.name.Name, "this part of "+r.String()+", "+token.String()+",")
	return token.name
}

// ReserveKeywords keeps the words of the phrases from being read as names.
func (g *Grammar) ReserveKeywords() {
	isReserved := map[string]bool{}
	reserve := func(e *syntax.Expr, text string) {
		if isWord(text) && !isReserved[spelling(e)] {
			isReserved[spelling(e)] = true
			g.doc.Reserved = append(g.doc.Reserved, e)
			g.Say(Keyword, e.At, text, text)
		}
	}
	for _, r := range g.phrases {
		if r.hasFreeWords {
			continue
		}
		r.body.Walk(func(e *syntax.Expr) {
			used := g.rules.of(e)
			if e.Kind == syntax.Literal || used != nil && used.isToken {
				text, _ := g.rules.textOf(e)
				reserve(e, text)
			}
		})
	}
}

// compactTokens writes the lists of characters within tokens as classes, since a token is shown spelled out in full.
func (g *Grammar) compactTokens() {
	isPhrase := map[*rule]bool{}
	for _, r := range g.phrases {
		isPhrase[r] = true
	}
	g.rules.eachGroup(func(group []*rule, _ bool) {
		for _, r := range group {
			if !isPhrase[r] {
				r.setBody(rewrite(r.body, g.mergeChars))
			}
		}
	})
}

// mergeChars makes one class of the choices that are single characters.
func (g *Grammar) mergeChars(e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Choice {
		return e
	}
	var chars automaton.Set
	var others []*syntax.Expr
	for _, part := range e.Parts {
		single := part.Unwrapped()
		if r := g.rules.of(single); r != nil {
			single = r.body.Unwrapped()
		}
		switch {
		case single.Kind == syntax.Class:
			chars = chars.Union(single.Set)
		case single.Char() != 0 && !single.Is(syntax.AnyCase):
			chars = chars.Union(automaton.One(single.Char()))
		default:
			others = append(others, part)
		}
	}
	if len(others)+1 >= len(e.Parts) {
		return e
	}
	return e.WithParts(slices.Insert(others, 0, syntax.NewSequence(e.At, syntax.NewClass(e.At, chars))))
}
