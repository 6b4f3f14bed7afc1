package parser

// The textbook engine is Earley's algorithm as a walk over the grammar flow
// graph (Pingali and Bilardi), with Aycock and Horspool's step over nullable
// symbols and Scott's forest construction. It has no lookahead and no
// optimisation, so it takes up to cubic time, and quadratic time on right
// recursion. It serves the chart command and checks the tuned engine.
//
// A terminal may span several positions, so the scanner keeps a list of the
// matches under way. A class is taken if one of them can read it.
//
// Only the next class says which predicates fail. So a set is first built as if
// all held, and is built again if one does not.

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser/tuned"
)

type textbook struct {
	flow     *grammar.FlowGraph
	alphabet lexer.Alphabet
	options  Options

	meter *limit.Meter
	sets  [][]Entry
	// entries counts those of all the sets.
	entries int
	// members holds the entries of the newest set.
	members map[entryKey]bool
	// callers holds the indexes of the entries that make each call.
	callers map[call][]int32
	// matches are those that have read up to the newest set, the oldest first.
	matches []match
	// scanned are those of them that have read the last class.
	scanned []match
	// failing holds the predicates that fail at the newest set, and given the grammar for each such set of them.
	failing grammar.Failing
	given   map[grammar.Failing]*grammar.Grammar
	// derived holds what the newest set has still to tell the forest.
	derived []derivation
	// forest is used only if the options ask for it.
	forest *scottForest
	result Result
}

// derivation is an item that spans from start to the newest set, with its last symbol from split on.
type derivation struct {
	item         grammar.Item
	start, split lexer.Position
}

// entryKey identifies an entry within its set.
type entryKey struct {
	node   grammar.FlowNode
	origin lexer.Position
}

// call identifies the entries of one set that wait for one nonterminal.
type call struct {
	set    lexer.Position
	symbol grammar.Symbol
}

// match is a terminal that is being read for an entry.
type match struct {
	Expectation
	entry Ref
}

func newTextbook(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) *textbook {
	t := &textbook{flow: g.FlowGraph(), alphabet: alphabet, options: options}
	t.given = map[grammar.Failing]*grammar.Grammar{grammar.NoneFailing: g}
	if options.Forest {
		t.forest = newScottForest(g)
	}
	return t
}

func (t *textbook) Parse(in *lexer.Input, meter *limit.Meter) Result {
	return parseWhole(t, t.flow.Grammar, in, t.options, meter)
}

func (t *textbook) Start(meter *limit.Meter, _ int) {
	*t = textbook{flow: t.flow, alphabet: t.alphabet, options: t.options, forest: t.forest, given: t.given}
	t.meter = meter
	t.callers = map[call][]int32{}
	if t.options.Forest {
		t.forest.clear()
	}
	t.addSet()
}

func (t *textbook) Feed(classes []lexer.Class) int {
	for taken, class := range classes {
		t.Foresee(class)
		if t.options.Prefix {
			t.AllowEnd()
		}
		survivors := t.matchesAfter(class)
		if len(survivors) == 0 {
			t.rebuildSet(grammar.NoneFailing)
			return taken
		}
		t.tellForest()
		t.scanned = survivors
		t.addSet()
	}
	return len(classes)
}

func (t *textbook) Foresee(next lexer.Class) { t.rebuildSet(t.alphabet.Failing(next)) }

func (t *textbook) Expected() (expected []Expectation, canEnd bool) {
	for _, m := range t.matches {
		if t.alphabet.Continues(m.Terminal, m.State) {
			expected = append(expected, m.Expectation)
		}
	}
	return tuned.InOrder(expected), t.isSentence()
}

func (t *textbook) AllowEnd() {
	if t.isSentence() {
		t.result.Accepted = true
		t.result.End = t.position()
	}
}

func (t *textbook) Finish() Result {
	if t.options.Prefix {
		t.AllowEnd()
	}
	t.tellForest()
	result := t.result
	result.Work.Sets = len(t.sets)
	switch {
	case !result.Accepted:
		expected, canEnd := t.Expected()
		result.Rejection = Rejection{At: t.position(), Expected: expected, Awaited: t.awaited(), CanEnd: canEnd}
	case t.options.Forest:
		result.Forest = t.forest.finish(result.End)
		result.Work.Nodes = result.Forest.Size()
	}
	return result
}

// awaited returns the symbols that the entries of the newest set wait for, unless they were only predicted there.
func (t *textbook) awaited() []grammar.Symbol {
	here := t.position()
	if here == 0 {
		return []grammar.Symbol{t.flow.Grammar.Start}
	}
	var awaited []grammar.Symbol
	for _, entry := range t.sets[here] {
		for _, edge := range t.flow.Nodes[entry.Node].Edges {
			if entry.Origin < here && (edge.Kind == grammar.ScanEdge || edge.Kind == grammar.CallEdge) {
				awaited = append(awaited, edge.Symbol)
			}
		}
	}
	slices.Sort(awaited)
	return slices.Compact(awaited)
}

// position returns the number of the newest set.
func (t *textbook) position() lexer.Position { return lexer.Position(len(t.sets) - 1) }

func (t *textbook) isSentence() bool {
	return t.members[entryKey{node: t.flow.End(t.flow.Grammar.Start), origin: 0}]
}

// matchesAfter returns the matches that can read a class, as they are once they have.
func (t *textbook) matchesAfter(class lexer.Class) []match {
	var survivors []match
	for _, m := range t.matches {
		m.State = t.alphabet.Step(m.Terminal, m.State, class)
		if m.State != automaton.Dead {
			survivors = append(survivors, m)
		}
	}
	return survivors
}

func (t *textbook) addSet() {
	t.sets = append(t.sets, nil)
	t.failing = grammar.NoneFailing
	t.fillSet()
}

// rebuildSet makes the newest set what it is where some predicates fail.
func (t *textbook) rebuildSet(failing grammar.Failing) {
	if failing == t.failing {
		return
	}
	t.failing = failing
	if t.given[failing] == nil {
		t.given[failing] = t.flow.Grammar.Given(failing)
	}
	here := t.position()
	for _, entry := range t.sets[here] {
		for _, edge := range t.flow.Nodes[entry.Node].Edges {
			delete(t.callers, call{here, edge.Symbol})
		}
	}
	t.entries -= len(t.sets[here])
	t.sets[here] = nil
	t.derived = nil
	t.fillSet()
}

// fillSet gives the newest set its first entries, and processes each of them and those that this adds.
func (t *textbook) fillSet() {
	here := t.position()
	t.meter.Reach(int(here))
	t.members = map[entryKey]bool{}
	t.matches = slices.Clip(t.scanned)
	if here == 0 {
		t.add(Entry{Node: t.flow.Start(t.flow.Grammar.Start), Op: Init, From: NoRef, By: NoRef})
	}
	for _, m := range t.scanned {
		t.scan(m)
	}
	for i := int32(0); int(i) < len(t.sets[here]); i++ {
		t.meter.Check()
		t.process(Ref{here, i})
	}
}

// process follows the edges that leave an entry's node.
func (t *textbook) process(at Ref) {
	entry := t.sets[at.Set][at.Index]
	node := &t.flow.Nodes[entry.Node]
	if node.Kind == grammar.EndNode {
		t.complete(node.Symbol, entry)
		return
	}
	for _, edge := range node.Edges {
		switch edge.Kind {
		case grammar.EntryEdge:
			t.add(Entry{edge.To, at.Set, entry.Op, entry.From, NoRef})
		case grammar.ScanEdge:
			m := match{Expectation{Terminal: edge.Symbol, State: automaton.Start}, at}
			t.matches = append(t.matches, m)
			t.scan(m) // a pattern may match the empty string
		case grammar.CallEdge:
			t.predict(at, edge.Symbol, edge.To)
		default: // the edge from the end of a rule to the end of its symbol
			if t.flow.Grammar.Dot(node.Item) == 0 {
				t.derive(node.Item, at.Set, at.Set)
			}
			t.add(Entry{edge.To, entry.Origin, Complete, at, NoRef})
		}
	}
}

// predict enters the symbol that an entry waits for, and steps over it if it is nullable.
func (t *textbook) predict(caller Ref, symbol grammar.Symbol, start grammar.FlowNode) {
	g := t.given[t.failing]
	if g.Fails(symbol) {
		return
	}
	key := call{caller.Set, symbol}
	t.callers[key] = append(t.callers[key], caller.Index)
	t.add(Entry{start, caller.Set, Predict, caller, NoRef})
	if g.Nullable(symbol) {
		t.advance(caller, Complete, NoRef)
	}
}

// scan advances the entry of a match if its terminal ends here.
func (t *textbook) scan(m match) {
	if t.alphabet.Accepts(m.Terminal, m.State) {
		t.advance(m.entry, Scan, NoRef)
	}
}

// complete advances the entries that called a symbol in the set where it began.
func (t *textbook) complete(symbol grammar.Symbol, end Entry) {
	if end.Origin == t.position() {
		return // the symbol is empty, and predict has stepped over it
	}
	for _, index := range t.callers[call{end.Origin, symbol}] {
		t.advance(Ref{end.Origin, index}, Complete, end.From)
	}
}

// advance moves the dot of an entry over its next symbol, into the newest set.
func (t *textbook) advance(from Ref, op Op, by Ref) {
	entry := t.sets[from.Set][from.Index]
	edge := t.flow.Nodes[entry.Node].Edges[0]
	to := edge.To
	if edge.Kind == grammar.CallEdge {
		to = edge.Resume
	}
	t.derive(t.flow.Nodes[to].Item, entry.Origin, from.Set)
	t.add(Entry{to, entry.Origin, op, from, by})
}

func (t *textbook) derive(item grammar.Item, start, split lexer.Position) {
	if t.options.Forest {
		t.derived = append(t.derived, derivation{item, start, split})
	}
}

// tellForest must wait until the newest set will not be built again.
func (t *textbook) tellForest() {
	for _, d := range t.derived {
		t.forest.derive(d.item, d.start, d.split, t.position())
	}
	t.derived = t.derived[:0]
}

// add puts an entry into the newest set, unless it is there.
func (t *textbook) add(entry Entry) {
	t.result.Work.Items++
	key := entryKey{entry.Node, entry.Origin}
	if t.members[key] {
		return
	}
	t.members[key] = true
	t.entries++
	here := t.position()
	t.sets[here] = append(t.sets[here], entry)
}
