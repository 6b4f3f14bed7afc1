package lalr

// Each goto, a state with a nonterminal, gets the terminals that can follow it. It reads those that are shifted next,
// perhaps after nonterminals that are empty. It includes those of the goto of each rule that it can end. A reduction
// then has the terminals of the gotos that it can return to. Both relations are closed by one walk over their
// components, so each edge costs one union of sets.

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/limit"
)

type gotoID int32

type terminalSet = grammar.SymbolSet

func (t *Tables) gotoOf(from stateID, s grammar.Symbol) gotoID {
	index, _ := search(t.states[from].gotos, s)
	return t.states[from].firstGoto + gotoID(index)
}

func (t *Tables) newSet() terminalSet { return graph.NewSet[grammar.Symbol](len(t.g.Symbols)) }

// lookback says that a reduction can return to a goto.
type lookback struct {
	reduction *reduction
	to        gotoID
}

func (t *Tables) addLookaheads(meter *limit.Meter) {
	follows, reads := t.directReads(meter)
	closeOver(follows, reads)
	includes := make([][]gotoID, len(follows))
	var lookbacks []lookback
	for from := range stateID(len(t.states)) {
		meter.Check()
		for _, move := range t.states[from].gotos {
			outer := t.gotoOf(from, move.symbol)
			include := func(inner gotoID) { includes[inner] = append(includes[inner], outer) }
			for _, id := range t.g.RulesOf(move.symbol) {
				last := t.followRule(from, t.g.FirstItem(id), include)
				if r := t.withLookahead(last, id); r != nil {
					lookbacks = append(lookbacks, lookback{r, outer})
				}
			}
			// Lark also follows the symbol's rules that are under way. Its lexer sees the wider lookaheads.
			for _, item := range t.states[from].kernel {
				if t.isLark && t.g.LHS(item) == move.symbol {
					t.followRule(from, item, include)
				}
			}
		}
	}
	closeOver(follows, includes)
	for _, l := range lookbacks {
		l.reduction.addLookahead(follows[l.to])
	}
}

func (r *reduction) addLookahead(terminals terminalSet) {
	if r.lookahead == nil {
		r.lookahead = terminals
		return
	}
	if !r.isOwn {
		r.lookahead = slices.Clone(r.lookahead)
		r.isOwn = true
	}
	r.lookahead.AddAll(terminals)
}

// directReads returns the terminals that are shifted just after each goto, and the empty gotos that stand there.
func (t *Tables) directReads(meter *limit.Meter) (shifted []terminalSet, reads [][]gotoID) {
	for from := range t.states {
		meter.Check()
		for _, move := range t.states[from].gotos {
			next := &t.states[move.to]
			terminals := t.newSet()
			for _, shift := range next.shifts {
				terminals.Add(shift.symbol)
			}
			var empty []gotoID
			for i, further := range next.gotos {
				if t.g.Nullable(further.symbol) {
					empty = append(empty, next.firstGoto+gotoID(i))
				}
			}
			shifted = append(shifted, terminals)
			reads = append(reads, empty)
		}
	}
	return shifted, reads
}

// followRule returns the state in which an item is complete. It reports each goto on the way that can end the rule.
func (t *Tables) followRule(at stateID, item grammar.Item, canEnd func(gotoID)) stateID {
	rhs := t.g.RuleOf(item).RHS[t.g.Dot(item):]
	tail := len(rhs)
	for tail > 0 && t.g.Nullable(rhs[tail-1]) {
		tail--
	}
	for i, s := range rhs {
		if i+1 >= tail && !t.g.Kind(s).IsTerminal() {
			canEnd(t.gotoOf(at, s))
		}
		at = t.target(at, s)
	}
	return at
}

// withLookahead returns the reduction of a rule in a state, or nil if it needs no lookahead.
func (t *Tables) withLookahead(at stateID, id grammar.RuleID) *reduction {
	s := &t.states[at]
	if len(s.shifts) == 0 && len(s.reductions) == 1 && !t.isLark {
		return nil
	}
	return &s.reductions[slices.IndexFunc(s.reductions, func(r reduction) bool { return r.rule == id })]
}

// closeOver adds to each set those of all that it reaches through a relation.
func closeOver(sets []terminalSet, relation [][]gotoID) {
	all := make([]gotoID, len(sets))
	for i := range all {
		all[i] = gotoID(i)
	}
	graph.Components(len(sets), all, graph.Lists(relation), func(members []gotoID, _ bool) bool {
		union := sets[members[0]]
		for _, member := range members {
			union.AddAll(sets[member])
			for _, related := range relation[member] {
				union.AddAll(sets[related])
			}
		}
		for _, member := range members[1:] {
			copy(sets[member], union)
		}
		return true
	})
}
