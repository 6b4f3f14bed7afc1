package lalr

import (
	"cmp"
	"encoding/binary"
	"slices"

	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

type stateID int32

const noState stateID = -1

type state struct {
	// kernel holds the items that were advanced into the state.
	kernel []grammar.Item
	// shifts are on terminals and gotos on nonterminals, each in the order of their symbols.
	shifts, gotos []transition
	// firstGoto is the number of gotos[0] among those of all states.
	firstGoto gotoID
	// reductions are in the order of their rules.
	reductions []reduction
}

type transition struct {
	symbol grammar.Symbol
	to     stateID
}

type reduction struct {
	rule grammar.RuleID
	// lookahead is nil where bison's parser reduces without looking. Until isOwn is set, it is shared with a goto.
	lookahead terminalSet
	isOwn     bool
}

func search(transitions []transition, s grammar.Symbol) (index int, found bool) {
	bySymbol := func(t transition, s grammar.Symbol) int { return cmp.Compare(t.symbol, s) }
	return slices.BinarySearchFunc(transitions, s, bySymbol)
}

// target returns the state that a symbol leads to, or noState.
func (t *Tables) target(from stateID, s grammar.Symbol) stateID {
	transitions := t.states[from].gotos
	if t.g.Kind(s).IsTerminal() {
		transitions = t.states[from].shifts
	}
	if index, found := search(transitions, s); found {
		return transitions[index].to
	}
	return noState
}

// stateBuilder makes the LR(0) automaton. A state is known by its kernel.
type stateBuilder struct {
	g        *grammar.Grammar
	kernels  [][]grammar.Item
	byKernel map[string]stateID
	// advanced holds the kernel that each symbol leads to from the state in hand.
	advanced [][]grammar.Item
	// These are only kept for their memory.
	items   []grammar.Item
	symbols []grammar.Symbol
	key     []byte
}

func (t *Tables) addStates(meter *limit.Meter) {
	b := stateBuilder{g: t.g, byKernel: map[string]stateID{}, advanced: make([][]grammar.Item, len(t.g.Symbols))}
	b.stateOf([]grammar.Item{t.g.FirstItem(0)})
	var gotoCount gotoID
	for len(t.states) < len(b.kernels) {
		meter.Check()
		s := b.build(b.kernels[len(t.states)])
		s.firstGoto = gotoCount
		gotoCount += gotoID(len(s.gotos))
		t.states = memory.Append(t.states, s)
	}
}

func (b *stateBuilder) build(kernel []grammar.Item) state {
	s := state{kernel: kernel}
	b.items = append(b.items[:0], kernel...)
	b.symbols = b.symbols[:0]
	for i := 0; i < len(b.items); i++ {
		item := b.items[i]
		next := b.g.Next(item)
		if next == grammar.NoSymbol {
			s.reductions = append(s.reductions, reduction{rule: b.g.RuleIDOf(item)})
			continue
		}
		if len(b.advanced[next]) == 0 {
			b.symbols = append(b.symbols, next)
			for _, id := range b.g.RulesOf(next) {
				b.items = append(b.items, b.g.FirstItem(id))
			}
		}
		b.advanced[next] = append(b.advanced[next], item+1)
	}
	slices.SortFunc(s.reductions, func(a, b reduction) int { return cmp.Compare(a.rule, b.rule) })
	slices.Sort(b.symbols)
	for _, symbol := range b.symbols {
		move := transition{symbol, b.stateOf(b.advanced[symbol])}
		b.advanced[symbol] = b.advanced[symbol][:0]
		if b.g.Kind(symbol).IsTerminal() {
			s.shifts = append(s.shifts, move)
		} else {
			s.gotos = append(s.gotos, move)
		}
	}
	return s
}

// stateOf returns the state of a kernel, which it sorts. A new state is left to be built.
func (b *stateBuilder) stateOf(kernel []grammar.Item) stateID {
	slices.Sort(kernel)
	b.key = b.key[:0]
	for _, item := range kernel {
		b.key = binary.AppendUvarint(b.key, uint64(item))
	}
	id, known := b.byKernel[string(b.key)]
	if !known {
		id = stateID(len(b.kernels))
		b.byKernel[string(b.key)] = id
		b.kernels = append(b.kernels, slices.Clone(kernel))
	}
	return id
}
