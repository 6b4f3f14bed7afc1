package prefer

// A loop is a chain of nodes from its last round back to its first. Two loops are compared from the round at which
// they part, which may lie far back in one of them. So the rounds of a long loop get pointers that leap back over many
// others (Myers, "An applicative random-access stack", 1983), and what a leap passes is listed only if it is needed.

import (
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/memory"
)

// leap leads from a round to an earlier one of its loop. The first node of a loop leads to itself.
type leap struct {
	to forest.Node
	// rounds counts those that it passes.
	rounds int32
}

func (b *backtracker) isRound(d derivation) bool {
	return b.f.Grammar.RuleOf(d.way.Item).Fixity.BeginsWithOperand()
}

// pushLoops pushes two derivations of one symbol from one place. It leaves out the rounds that they share.
// It returns their order if it meets a pair for which that is known, or else 0.
func (b *backtracker) pushLoops(x, y derivation) int {
	sides := [2]derivation{x, y}
	for i := range b.lists {
		b.lists[i] = append(b.lists[i], step{kind: loopExit})
	}
	for taken := 0; sides[0] != sides[1]; taken++ {
		b.steps++
		if order := b.enterPair(pair{sides[0].ID, sides[1].ID}); order != 0 {
			return order
		}
		// Take a round off the loop that ends later. If the two begin alike, they become equal at last.
		later := 0
		if !b.isRound(sides[0]) || b.isRound(sides[1]) && sides[1].End > sides[0].End {
			later = 1
		}
		if !b.isRound(sides[later]) {
			b.lists[0] = append(b.lists[0], step{kind: alternative, derivation: sides[0]})
			b.lists[1] = append(b.lists[1], step{kind: alternative, derivation: sides[1]})
			break
		}
		if taken >= b.patience && b.leapBack(&b.lists[later], &sides[later], sides[1-later]) {
			continue
		}
		sides[later] = b.pushRound(&b.lists[later], sides[later])
	}
	return 0
}

// pushRound pushes the last round of a loop, and returns the rounds before it.
func (b *backtracker) pushRound(list *choices, loop derivation) derivation {
	*list = memory.Append(*list, step{kind: alternative, derivation: loop})
	return b.chosen(b.firstChild(loop))
}

// leapBack takes many rounds off a loop as one step, if what is left of it still goes on after another loop.
func (b *backtracker) leapBack(list *choices, loop *derivation, other derivation) (hasLeapt bool) {
	if b.marks[loop.ID] != settled {
		return false
	}
	rest := b.chosen(b.leapFrom(loop.Node).to)
	if !b.isRound(rest) || b.isRound(other) && rest.End <= other.End {
		return false
	}
	*list = memory.Append(*list, step{kind: passedRounds, derivation: *loop, after: rest.ID})
	*loop = rest
	return true
}

// spellOut returns a step that was popped. If that stands for many rounds, it pushes them and returns the first.
func (b *backtracker) spellOut(list *choices, s step) step {
	if s.kind != passedRounds {
		return s
	}
	for loop := s.derivation; loop.ID != s.after; b.steps++ {
		loop = b.pushRound(list, loop)
	}
	return list.pop()
}

// leapFrom returns the leap of a settled node. It first makes those that are missing in the rounds before.
func (b *backtracker) leapFrom(n forest.Node) leap {
	var missing []derivation
	for at := n; !b.hasLeap(at); b.steps++ {
		loop := b.chosen(at)
		if !b.isRound(loop) {
			b.leaps[at] = leap{to: at}
			break
		}
		missing = memory.Append(missing, loop)
		at = b.firstChild(loop)
	}
	for _, loop := range slices.Backward(missing) {
		before := b.firstChild(loop)
		first := b.leaps[before]
		second := b.leaps[first.to]
		b.leaps[loop.Node] = leap{before, 1}
		if first.rounds == second.rounds { // two leaps of one length make a longer one
			b.leaps[loop.Node] = leap{second.to, 1 + first.rounds + second.rounds}
		}
	}
	return b.leaps[n]
}

func (b *backtracker) hasLeap(n forest.Node) bool {
	_, isKnown := b.leaps[n]
	return isKnown
}

func (b *backtracker) firstChild(d derivation) forest.Node {
	for {
		left, right, count := b.f.Children(d.Node, d.way)
		switch {
		case count == 1:
			return right
		case left.Symbol != grammar.NoSymbol:
			return left
		}
		d = b.chosen(left)
	}
}
