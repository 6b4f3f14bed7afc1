package start

import (
	"earley/internal/grammarfile/syntax"
	"earley/internal/graph"
)

// rule numbers the names that have a rule, in the order of the document.
type rule int32

const first rule = 0

// uses is the graph of which rule names which.
type uses struct {
	doc   *syntax.Document
	heads []*syntax.Expr
	byKey map[string]rule
	// named holds the other rules that each one names, and users those that name it.
	named, users [][]rule
}

func newUses(doc *syntax.Document) *uses {
	u := &uses{doc: doc, byKey: map[string]rule{}}
	for _, r := range doc.Rules {
		if _, isKnown := u.ruleOf(r.Name); !isKnown {
			u.byKey[doc.Key(r.Name.Name)] = rule(len(u.heads))
			u.heads = append(u.heads, r.Name)
		}
	}
	u.named = make([][]rule, len(u.heads))
	u.users = make([][]rule, len(u.heads))
	for i, r := range doc.Rules {
		user, _ := u.ruleOf(r.Name)
		syntax.Walk(doc.Rules[i:i+1], func(e *syntax.Expr) {
			if used, isKnown := u.ruleOf(e); isKnown && used != user {
				u.named[user] = append(u.named[user], used)
				u.users[used] = append(u.users[used], user)
			}
		})
	}
	return u
}

func (u *uses) ruleOf(e *syntax.Expr) (r rule, isKnown bool) {
	r, isKnown = u.byKey[u.doc.Key(e.Name)]
	return r, isKnown && e.Kind == syntax.Name
}

// below returns a rule and all that it reaches.
func (u *uses) below(r rule) graph.Set[rule] { return reach(u.named, r) }

// above returns a rule and all that reach it.
func (u *uses) above(r rule) graph.Set[rule] { return reach(u.users, r) }

func reach(edges [][]rule, root rule) graph.Set[rule] {
	return graph.Reach(len(edges), []rule{root}, func(r rule, visit func(rule)) {
		for _, next := range edges[r] {
			visit(next)
		}
	})
}

// isInner reports whether a rule is a mere part of the first one: that reaches it, and it does not lead back.
func (u *uses) isInner(head *syntax.Expr) bool {
	r, _ := u.ruleOf(head)
	return u.below(first).Has(r) && !u.below(r).Has(first)
}

// heaviest implements Heaviest. measure gives the size of a rule, from its name or the rules that it reaches.
func (u *uses) heaviest(weigh func(Candidate) int, measure func(name string, reached graph.Set[rule]) int) rule {
	triesLeft := 200 // each costs a walk of the grammar
	covered := graph.NewSet[rule](len(u.heads))
	best, bestScore := first, 0
	for r := first; int(r) < len(u.heads) && triesLeft > 0; r++ {
		weight := weigh(Candidate{
			Name: u.heads[r].Name, IsFirst: r == first, IsUsed: len(u.users[r]) > 0, IsCovered: covered.Has(r),
		})
		if weight == 0 {
			continue
		}
		triesLeft--
		reached := u.below(r)
		covered.AddAll(reached)
		if score := weight * measure(u.heads[r].Name, reached); score > bestScore {
			best, bestScore = r, score
		}
	}
	return best
}
