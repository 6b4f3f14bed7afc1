package infer

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

// UnrollRepeats writes X ::= a X* and X ::= a | X X as X ::= a+ in the rules for identifiers and numbers,
// so that a token can be made of them.
func (g *Grammar) UnrollRepeats() {
	for _, r := range g.rules.all {
		if isOfSort(r.name.Name, identifier, number) {
			g.unrollRepeats(r)
		}
	}
}

func (g *Grammar) unrollRepeats(r *rule) {
	isSelf := func(e *syntax.Expr) bool { return g.rules.of(e.Unwrapped()) == r }
	others := slices.DeleteFunc(slices.Clone(r.body.Parts), func(e *syntax.Expr) bool {
		return len(e.Parts) == 2 && isSelf(e.Parts[0]) && isSelf(e.Parts[1])
	})
	isRepeat := len(others) < len(r.body.Parts)
	if len(others) == 1 && len(others[0].Parts) > 1 {
		parts := others[0].Parts
		last := parts[len(parts)-1].Unwrapped()
		if last.Kind == syntax.Repeat && last.Min == 0 && last.Max == syntax.Unbounded && isSelf(last.Parts[0]) {
			others[0] = others[0].WithParts(parts[:len(parts)-1])
			isRepeat = true
		}
	}
	if isRepeat && len(others) > 0 {
		r.setBody(syntax.NewRepeat(r.body.WithParts(others), 1, syntax.Unbounded))
		g.Say(Text, r.name.At, r.name.Name, r)
	}
}

// markNested finds the rules that no regular expression can stand for, and those that name them.
func (g *Grammar) markNested() {
	g.rules.eachGroup(func(group []*rule, isRecursive bool) {
		isMember := map[*rule]bool{}
		for _, r := range group {
			isMember[r] = true
		}
		isNested := false
		var found sides
		for _, r := range group {
			found |= g.sidesOf(r.body, isMember, atStart|atEnd)
			namesNested := func(used *rule) bool { return used.isNested && !isMember[used] }
			isNested = isNested || slices.ContainsFunc(g.rules.namedIn(r.body), namesNested)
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
func (g *Grammar) sidesOf(e *syntax.Expr, isMember map[*rule]bool, touched sides) sides {
	if isMember[g.rules.of(e)] {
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
		ofPart := g.sidesOf(part, isMember, inner)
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
