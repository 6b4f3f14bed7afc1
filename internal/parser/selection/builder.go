package selection

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/parser/tuned"
)

// Builder is a tuned.Builder whose values are summaries.
type Builder struct {
	engine   *tuned.Engine
	g        *grammar.Grammar
	selected grammar.SymbolSet
	ropes    ropes
	// emptyFlags remembers the answers of emptyFlag.
	emptyFlags map[grammar.Symbol]summary
	// latest is scratch space for Prune. It holds the index of each point's latest entry plus one, or else 0.
	latest []int32
}

// IsPossible reports whether some symbols can be selected without a forest. They cannot if one of them may be empty,
// since no value is computed for an empty node. Nor can they in a grammar with a cycle, where the first way may be
// the one that never ends, or in one with predicates, whose empty nodes differ from place to place.
func IsPossible(g *grammar.Grammar, selected grammar.SymbolSet) bool {
	for s := range selected.All() {
		if g.Nullable(s) {
			return false
		}
	}
	return !g.HasPredicates() && g.Units().Looping().Len() == 0
}

// Attach makes an engine select some symbols, for which IsPossible must hold.
func Attach(engine *tuned.Engine, selected grammar.SymbolSet) *Builder {
	b := &Builder{
		engine:     engine,
		g:          engine.Grammar(),
		selected:   selected,
		emptyFlags: map[grammar.Symbol]summary{},
		latest:     make([]int32, engine.Points().Count()),
	}
	engine.Attach(b)
	return b
}

// Clear drops the selection of the last input. It must be called whenever the engine starts one.
func (b *Builder) Clear() {
	b.ropes = append(b.ropes[:0], rope{}) // the first is emptyRope
}

// Selection returns what is selected in a sentence that the engine has found. It is valid until Clear.
func (b *Builder) Selection(s tuned.Sentence) *Selection {
	root := summary(s.Value)
	if s.End == 0 {
		root = b.emptyFlag(b.g.Start)
	}
	return &Selection{Ambiguous: root&ambiguous != 0, ropes: b.ropes, root: root.rope()}
}

// AllowsJumps is false, since a selected node could lie in the chain that a jump skips.
func (b *Builder) AllowsJumps() bool { return false }

// Prune drops each entry that can only be in later trees than another does, and marks that other as ambiguous.
//
// Where two rules can both take a run of white space, an item has an origin at each place in the run. The same entries
// wait for it at all of them, and where their trees meet, the one with the latest origin comes first. Keeping only
// that one makes the time linear in the length of the run.
func (b *Builder) Prune(entries []tuned.Entry) []tuned.Entry {
	points := b.engine.Points()
	staying := entries[:0]
	for _, entry := range entries {
		// A terminal has no value that could carry the mark, so only items are dropped.
		item, isItem := points.Item(entry.Point)
		if place := b.latest[entry.Point]; place > 0 && isItem {
			later := &staying[place-1]
			if b.engine.AwaitAlike(later.Origin, entry.Origin, b.g.LHS(item)) {
				later.Value |= tuned.Value(ambiguous)
				continue
			}
		}
		staying = append(staying, entry)
		b.latest[entry.Point] = int32(len(staying))
	}
	for _, entry := range staying {
		b.latest[entry.Point] = 0
	}
	return staying
}

// recipes is the action of a plan. It has a recipe for each result.
type recipes struct {
	ropes *ropes
	list  []recipe
}

// recipe says how to get the summary of one node. From that node, the first ways lead down through children that
// cover the whole span, to a terminal or to an item that arrived.
type recipe struct {
	// arrived is that item, or noItem.
	arrived grammar.Item
	// selects is set if a node on the way down is selected.
	selects bool
	// flag is ambiguous if a node on the way down has another way, or has an empty child with several trees.
	flag summary
}

const noItem grammar.Item = -1

// Compile returns the recipes for a template.
func (b *Builder) Compile(t *tuned.Template) (tuned.Action, bool) {
	var list []recipe
	for i := range t.LastResult {
		list = append(list, b.recipeOf(t, i+1))
	}
	givesSomething := func(r recipe) bool { return r != recipe{arrived: noItem} }
	return &recipes{&b.ropes, list}, slices.ContainsFunc(list, givesSomething)
}

func (b *Builder) recipeOf(t *tuned.Template, index tuned.NodeIndex) recipe {
	r := recipe{arrived: noItem}
	for index != tuned.Leaf {
		node := t.Nodes[index]
		if len(node.Ways) > 1 {
			r.flag = ambiguous
		}
		if node.Symbol != grammar.NoSymbol && b.selected.Has(node.Symbol) {
			r.selects = true
		}
		way := node.Ways[0]
		before := b.g.RuleOf(way.Item).RHS[:b.g.Dot(way.Item)]
		switch last := len(before) - 1; way.Kind {
		case tuned.Arrived:
			r.arrived = way.Item
		case tuned.OverEmpty:
			r.flag |= b.emptyFlag(before[last])
		case tuned.Predicted:
			r.flag |= b.emptyFlagOfAll(before[:last])
		}
		index = way.Child
	}
	return r
}

// emptyFlag returns ambiguous if a nullable symbol derives the empty string in several ways, and otherwise zero.
func (b *Builder) emptyFlag(s grammar.Symbol) summary {
	flag, known := b.emptyFlags[s]
	if known {
		return flag
	}
	isNotNullable := func(s grammar.Symbol) bool { return !b.g.Nullable(s) }
	emptyRules := 0
	for _, id := range b.g.RulesOf(s) {
		if rhs := b.g.Rules[id].RHS; !slices.ContainsFunc(rhs, isNotNullable) {
			emptyRules++
			flag |= b.emptyFlagOfAll(rhs)
		}
	}
	if emptyRules > 1 {
		flag = ambiguous
	}
	b.emptyFlags[s] = flag
	return flag
}

func (b *Builder) emptyFlagOfAll(symbols []grammar.Symbol) (flag summary) {
	for _, s := range symbols {
		flag |= b.emptyFlag(s)
	}
	return flag
}

func (a *recipes) Run(s *tuned.Span) {
	for i, r := range a.list {
		var left, right summary
		result := r.flag
		if r.arrived != noItem {
			arrivals := s.Arrivals(r.arrived)
			left, right = summary(arrivals[0].Left), summary(arrivals[0].Right)
			if len(arrivals) > 1 {
				result = ambiguous
			}
		}
		if r.selects { // what is selected within this node is not outermost
			result |= a.ropes.addSpan(s.Start, s.End) | (left|right)&ambiguous
		} else {
			result |= a.ropes.join(left, right)
		}
		s.Values[i+1] = tuned.Value(result)
	}
}
