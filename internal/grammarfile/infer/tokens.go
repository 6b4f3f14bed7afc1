package infer

// The phrases are found from the start symbol down, and end where a lexical rule is named. So only the largest lexical
// rules become tokens, and a letter is one only if a phrase uses it by itself.

import (
	"cmp"
	"slices"
	"strconv"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

func (in *inference) makeTokens() {
	isInText := in.rulesInText()
	for _, r := range in.rules.all {
		if hasClass(r.name.Name, identifier, number) {
			in.unrollRepeats(r)
		}
	}
	in.markIndentation()
	in.markNested()
	in.rules.survey()
	for _, r := range in.rules.reach(in.starts...) {
		if hasClass(r.name.Name, identifier) {
			r.setBody(rewrite(r.body, in.withChoicesOfChars))
		}
		if !isInText[r] && !r.isToken {
			r.setBody(in.groupQuoted(r.body))
		}
	}
	in.markNested()
	in.rules.survey()
	in.findShapes()

	reachBy(in.starts, func(r *rule) []*rule {
		switch {
		case r.isToken, r.traits.isLayout():
			return nil
		case r.isSpelled:
			r.isToken = true
			in.guess(Token, r.name.At, r.name.Name, r.String()+" is one token")
			return nil
		}
		r.setBody(in.liftTokens(r, in.newJudge(), r.body))
		in.phrases = append(in.phrases, r)
		return in.rules.namedIn(r.body)
	})
	in.forbidEmptyWords()
}

// forbidEmptyWords keeps number ::= {digit} from letting a phrase do without its number. Other tokens may still use
// the rule as it is.
func (in *inference) forbidEmptyWords() {
	filled := map[*rule]*syntax.Expr{}
	for _, r := range in.rules.reach(in.starts...) {
		isOption := slices.ContainsFunc(r.body.Parts, isEmpty) && !names(r.body, r.name.Name)
		isWord := r.isToken && r.isSpelled && hasClass(r.name.Name, identifier, number)
		if isWord && r.traits.canBeEmpty && !isOption && !slices.Contains(in.starts, r) {
			token := in.rules.addFresh(r.name.Name+"-token", syntax.NewExcept(r.name, literal(r.name.At, "")))
			token.isToken = true
			r.isToken = false
			filled[r] = token.name
			in.guess(Text, r.name.At, r.name.Name, r.String()+" is never empty as a token")
		}
	}
	for _, r := range in.phrases {
		r.setBody(rewrite(r.body, func(e *syntax.Expr) *syntax.Expr { return cmp.Or(filled[in.rules.of(e)], e) }))
	}
}

// liftTokens gives a token of its own to each word that a phrase spells out in place.
func (in *inference) liftTokens(r *rule, j *judge, e *syntax.Expr) *syntax.Expr {
	liftWithin := func(part *syntax.Expr) *syntax.Expr { return in.liftTokens(r, j, part) }
	isGroup := e.Kind == syntax.Choice || e.Kind == syntax.Sequence || e.Kind == syntax.Repeat && e.Max == 1
	switch {
	case len(e.Parts) == 0:
		return e
	case in.quoted[e], !isGroup && j.shapeOf(e) == run:
		return in.lift(r, e)
	case e.Kind == syntax.Except:
		return e
	case e.Kind != syntax.Sequence:
		return mapParts(e, liftWithin)
	}
	var parts []*syntax.Expr
	for rest := e.Parts; len(rest) > 0; {
		length := j.joinedLength(rest)
		// Single characters in a row may well be several tokens.
		isLong := func(part *syntax.Expr) bool { return j.shapeOf(part) >= run }
		if length > 1 && slices.ContainsFunc(rest[:length], isLong) {
			parts = append(parts, in.lift(r, syntax.NewSequence(rest[0].At, rest[:length]...)))
		} else {
			for _, part := range rest[:length] {
				parts = append(parts, liftWithin(part))
			}
		}
		rest = rest[length:]
	}
	return withParts(e, parts)
}

// lift makes a token of a part of a rule, and returns what stands in its place.
func (in *inference) lift(r *rule, e *syntax.Expr) *syntax.Expr {
	token := in.rules.addFresh(r.name.Name+"-token", e)
	token.isToken = true
	token.traits = in.rules.traitsOf(e)
	in.guess(Token, e.At, token.name.Name, "this part of "+r.String()+" is one token, "+token.String())
	return token.name
}

// reserveKeywords keeps the words of the phrases from being read as names.
func (in *inference) reserveKeywords() {
	isReserved := map[string]bool{}
	reserve := func(e *syntax.Expr, text string) {
		if isWord(text) && !isReserved[spelling(e)] {
			isReserved[spelling(e)] = true
			in.doc.Reserved = append(in.doc.Reserved, e)
			in.guess(Keyword, e.At, text, strconv.Quote(text)+" is reserved")
		}
	}
	for _, r := range in.phrases {
		if r.hasFreeWords {
			continue
		}
		r.body.Walk(func(e *syntax.Expr) {
			used := in.rules.of(e)
			if e.Kind == syntax.Literal || used != nil && used.isToken {
				text, _ := in.rules.textOf(e)
				reserve(e, text)
			}
		})
	}
}

// compactTokens writes the lists of characters within tokens as classes, since a token is shown spelled out in full.
func (in *inference) compactTokens() {
	isPhrase := map[*rule]bool{}
	for _, r := range in.phrases {
		isPhrase[r] = true
	}
	in.rules.eachGroup(func(group []*rule, _ bool) {
		for _, r := range group {
			if !isPhrase[r] {
				r.setBody(rewrite(r.body, in.mergeChars))
			}
		}
	})
}

// mergeChars makes one class of the choices that are single characters.
func (in *inference) mergeChars(e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Choice {
		return e
	}
	var chars automaton.Set
	var others []*syntax.Expr
	for _, part := range e.Parts {
		single := part.Unwrapped()
		if r := in.rules.of(single); r != nil {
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
	return withParts(e, slices.Insert(others, 0, syntax.NewSequence(e.At, syntax.NewClass(e.At, chars))))
}
