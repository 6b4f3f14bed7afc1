package infer

// The phrases are found from the start symbol down, and end where a lexical rule is named. So only the largest lexical
// rules become tokens, and a letter is one only if a phrase uses it by itself.

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

func (in *inference) makeTokens() {
	isInText := in.rulesInText()
	in.markIndentation()
	in.markNested()
	in.rules.survey()
	for _, r := range in.rules.reach(in.starts...) {
		if !isInText[r] && !r.isToken {
			r.setBody(in.groupQuoted(r.body))
		}
	}
	in.markNested()
	in.rules.survey()
	in.findShapes()

	reachBy(in.starts, func(r *rule) []*rule {
		switch {
		case r.isToken:
			return nil
		case r.traits.isLayout():
			return nil
		case r.isSpelled && !r.traits.canBeEmpty:
			r.isToken = true
			in.guess(Token, r.name.At, r.name.Name, r.String()+" is one token")
			return nil
		case r.isSpelled:
			r.setBody(in.lift(r, r.body))
		default:
			r.setBody(in.liftTokens(r, in.newJudge(), r.body))
		}
		in.phrases = append(in.phrases, r)
		return in.rules.namedIn(r.body)
	})
}

// markNested finds the rules that no regular expression can stand for, and those that name them.
func (in *inference) markNested() {
	in.rules.eachGroup(func(group []*rule, isRecursive bool) {
		isMember := map[*rule]bool{}
		for _, r := range group {
			isMember[r] = true
		}
		isNested := false
		var found sides
		for _, r := range group {
			found |= in.sidesOf(r.body, isMember, atStart|atEnd)
			namesNested := func(used *rule) bool { return used.isNested && !isMember[used] }
			isNested = isNested || slices.ContainsFunc(in.rules.namedIn(r.body), namesNested)
		}
		growsBothWays := found&atStart != 0 && found&atEnd != 0 && len(group) > 1
		for _, r := range group {
			r.isNested = isNested || isRecursive && (found&inMiddle != 0 || growsBothWays)
		}
	})
}

// sides says where in their rules some names stand.
type sides uint8

const (
	atStart sides = 1 << iota
	atEnd
	inMiddle
)

// sidesOf returns where an expression names the members of a group. touched is the ends of its rule that it touches.
func (in *inference) sidesOf(e *syntax.Expr, isMember map[*rule]bool, touched sides) sides {
	if isMember[in.rules.of(e)] {
		switch touched {
		case 0:
			return inMiddle
		case atStart | atEnd:
			return 0
		}
		return touched
	}
	var found sides
	recursiveParts := 0
	for i, part := range e.Parts {
		inner := touched
		if e.Kind == syntax.Sequence && i > 0 {
			inner &^= atStart
		}
		if e.Kind == syntax.Sequence && i < len(e.Parts)-1 {
			inner &^= atEnd
		}
		if e.Kind == syntax.Except || e.Kind == syntax.Repeat && e.Max != 1 {
			inner = 0
		}
		ofPart := in.sidesOf(part, isMember, inner)
		if ofPart != 0 {
			recursiveParts++
		}
		found |= ofPart
	}
	if e.Kind == syntax.Sequence && recursiveParts > 1 {
		return inMiddle
	}
	return found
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
	if token.traits.canBeEmpty {
		return optional(token.name)
	}
	return token.name
}
