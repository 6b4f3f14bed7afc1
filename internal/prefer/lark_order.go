package prefer

// Lark has no symbols for groups and options. It writes them out, so `a: (b | c) d?` is the four rules `b d`, `b`,
// `c d` and `c`, in that order. `x+` is a symbol with the rules `x` and `x+ x`, and `x*` is `(x+)?`. To compare two
// ways as Lark does, each is expanded through its helpers into the rule that Lark would have used.

import (
	"cmp"
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
)

// expansion is a way as Lark sees it.
type expansion struct {
	sum int
	// textEnd tells apart sentences that leave more or less of the text's end to be ignored. Lark joins those only in
	// the rule at the root, where isAtRoot is set, and there the shorter comes first.
	textEnd  int
	isAtRoot bool
	// isEmptyRule is set if the way is a whole rule of Lark's, and has no children.
	isEmptyRule bool
	// choices holds the rank of the alternative, and of the one taken in each group and option, from left to right.
	choices []int
	// children holds what is left when groups and options are replaced by their own children.
	children []forest.Node
}

// compare is negative if Lark prefers a. An empty rule comes last. Then the greater sum wins, then the earlier rule,
// and then the division of the text that Lark finds first, from the last child back.
func (r *larkRun) compare(a, b *expansion) int {
	switch {
	case a.isEmptyRule && !b.isEmptyRule:
		return 1
	case b.isEmptyRule && !a.isEmptyRule:
		return -1
	}
	byRule := slices.Compare(a.choices, b.choices)
	byEnd := cmp.Compare(a.textEnd, b.textEnd)
	order := cmp.Or(byEnd, byRule)
	if a.isAtRoot {
		order = cmp.Or(byRule, byEnd)
	}
	if order = cmp.Or(cmp.Compare(b.sum, a.sum), order); order != 0 {
		return order
	}
	for i := len(a.children) - 1; i > 0; i-- {
		if a.children[i].Start != b.children[i].Start {
			t := r.timeline()
			before := a.children[i-1].Symbol
			return cmp.Compare(t.timeOf(before, a.children[i]), t.timeOf(before, b.children[i]))
		}
	}
	return 0
}

// expand fills e with a way of a node.
func (r *larkRun) expand(e *expansion, n forest.Node, p forest.Packed, sum int) {
	*e = expansion{sum: sum, choices: e.choices[:0], children: e.children[:0]}
	r.addRule(e, n, p)
	e.isEmptyRule = len(e.children) == 0 && r.g.Kind(n.Symbol) == grammar.Named
	e.textEnd = r.textEndOf(n, p)
	e.isAtRoot = r.isAtRoot(n, r.g.LHS(p.Item))
}

// isAtRoot reports whether a node, whose ways are rules of lhs, can be a part of the rule at the root.
func (r *larkRun) isAtRoot(n forest.Node, lhs grammar.Symbol) bool {
	d := &r.g.Symbols[lhs]
	if d.Kind == grammar.Group || d.Kind == grammar.Option {
		return d.Owner == r.f.Root.Symbol
	}
	return n.Start == 0 && (lhs == r.f.Root.Symbol || d.Display.IsAlias && r.g.LHS(r.g.Uses(lhs)[0]) == r.f.Root.Symbol)
}

func (r *larkRun) addRule(e *expansion, n forest.Node, p forest.Packed) {
	rule := r.g.RuleOf(p.Item)
	rank := int(r.g.RuleIDOf(p.Item))
	if rule.IsReluctant || r.g.Kind(rule.LHS) == grammar.Star && len(rule.RHS) == 0 {
		rank = len(r.g.Rules)
	}
	e.choices = append(e.choices, rank)
	r.addChildren(e, n, p)
}

func (r *larkRun) addChildren(e *expansion, n forest.Node, p forest.Packed) {
	for child := range r.f.ChildrenOf(n, p) {
		r.addChild(e, child, r.g.LHS(p.Item))
	}
}

func (r *larkRun) addChild(e *expansion, n forest.Node, parent grammar.Symbol) {
	p := r.f.Way(n.ID, r.ways[n.ID])
	if n.Symbol == grammar.NoSymbol {
		r.addChildren(e, n, p)
		return
	}
	switch d := &r.g.Symbols[n.Symbol]; {
	case d.Kind == grammar.Group, d.Kind == grammar.Option, d.Display.IsAlias:
		r.addRule(e, n, p)
	case d.Kind == grammar.Star && n.Symbol == parent:
		// These are the rounds before the last, and Lark's rule without them comes first.
		e.addOptional(n, n.End > n.Start, false)
	case d.Kind == grammar.Star:
		e.addOptional(n, r.g.Dot(p.Item) > 0, true)
	default:
		e.children = append(e.children, n)
	}
}

func (e *expansion) addOptional(n forest.Node, isPresent, prefersPresent bool) {
	rank := 1
	if isPresent == prefersPresent {
		rank = 0
	}
	e.choices = append(e.choices, rank)
	if isPresent {
		e.children = append(e.children, n)
	}
}
