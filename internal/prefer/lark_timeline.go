package prefer

// Where one rule can divide a text among its children in two ways, Lark keeps the one that it finds first. No simple
// rule says which: `a+b+c+d` groups neither to the left nor to the right. It follows from the order in which Lark works
// off the items of each Earley set, so this file goes through the sets in that order. It builds nothing, and follows
// only the nodes that the forest has.

import (
	"math"
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// moment counts the steps of Lark's parser.
type moment int

const never moment = math.MaxInt

// span is a symbol over some text.
type span struct {
	symbol     grammar.Symbol
	start, end lexer.Position
}

// emptyStep is a step from one symbol of a rule over the next, which is empty.
type emptyStep struct {
	from, over grammar.Symbol
	at         lexer.Position
}

// timeline says when Lark first finds each node.
type timeline struct {
	g *larkRules
	// spans holds all symbols of the forest that take text.
	spans      map[span]moment
	emptySteps map[emptyStep]moment
}

// timeOf returns when a node is first put after a symbol.
func (t *timeline) timeOf(before grammar.Symbol, n forest.Node) moment {
	symbol := t.g.standIns[n.Symbol]
	time, isKnown := t.spans[span{symbol, n.Start, n.End}]
	if n.Start == n.End {
		time, isKnown = t.emptySteps[emptyStep{t.g.standIns[before], symbol, n.End}]
	}
	if !isKnown {
		return never
	}
	return time
}

// entry is an item with its origin.
type entry struct {
	item   grammar.Item
	origin lexer.Position
}

// beginning is a symbol at a position.
type beginning struct {
	symbol grammar.Symbol
	at     lexer.Position
}

// agenda fills in a timeline.
type agenda struct {
	*timeline
	meter *limit.Meter
	now   moment
	// tokenStarts holds, for each position, where the tokens begin that end there.
	tokenStarts [][]lexer.Position
	// waiting has a key for each symbol that begins in the forest, with the entries that wait for it there.
	waiting map[beginning][]entry
	// scanning holds, for each position, the entries that wait for a token there.
	scanning [][]entry

	// The rest describes the set at the present position. stack holds its entries that are still to be worked off.
	at    lexer.Position
	stack []entry
	// has holds those that were not predicted.
	has map[entry]bool
	// isPredicted and isEmpty hold the symbols that have been predicted, and those completed without text.
	isPredicted, isEmpty grammar.SymbolSet
}

func newTimeline(g *larkRules, f *forest.Forest, nodes forest.Placed, meter *limit.Meter) *timeline {
	a := &agenda{
		timeline:    &timeline{g: g, spans: map[span]moment{}, emptySteps: map[emptyStep]moment{}},
		meter:       meter,
		tokenStarts: memory.Zeroed[[]lexer.Position](int(f.Root.End) + 1),
		scanning:    memory.Zeroed[[]entry](int(f.Root.End) + 1),
		waiting:     map[beginning][]entry{},
		isPredicted: graph.NewSet[grammar.Symbol](len(g.Symbols)),
		isEmpty:     graph.NewSet[grammar.Symbol](len(g.Symbols)),
	}
	for parent := range nodes.All() {
		meter.Check()
		a.admit(parent)
		for child := range f.AllChildren(parent) {
			if child.ID == forest.Leaf && !g.isToken(parent.Symbol) {
				a.admit(child)
			}
		}
	}
	for a.at = range f.Root.End + 1 {
		meter.Check()
		a.has = map[entry]bool{}
		clear(a.isPredicted)
		clear(a.isEmpty)
		if a.at == 0 {
			a.predict(f.Root.Symbol)
		}
		a.scan()
		a.workOff()
	}
	return a.timeline
}

// admit notes that the forest has a node.
func (a *agenda) admit(n forest.Node) {
	if n.Symbol == grammar.NoSymbol || n.Start == n.End {
		return
	}
	symbol := a.g.standIns[n.Symbol]
	a.spans[span{symbol, n.Start, n.End}] = never
	a.waiting[beginning{symbol, n.Start}] = nil
	if a.g.isToken(symbol) {
		a.tokenStarts[n.End] = append(a.tokenStarts[n.End], n.Start)
	}
}

// scan advances entries over the tokens that end here, the longest token first.
func (a *agenda) scan() {
	starts := a.tokenStarts[a.at]
	slices.Sort(starts)
	for _, start := range slices.Compact(starts) {
		for _, e := range a.scanning[start] {
			if isInForest, _ := a.find(a.g.Next(e.item), start); isInForest {
				a.add(entry{e.item + 1, e.origin})
			}
		}
	}
}

// find notes the moment for a symbol that ends here, if the forest has it and it is new.
func (a *agenda) find(s grammar.Symbol, start lexer.Position) (isInForest, isNew bool) {
	key := span{s, start, a.at}
	time, isInForest := a.spans[key]
	if time == never {
		a.now++
		a.spans[key] = a.now
	}
	return isInForest, time == never
}

// add puts an entry into the present set, unless it is there.
func (a *agenda) add(e entry) {
	a.meter.Check()
	if !a.has[e] {
		a.has[e] = true
		a.addNew(e)
	}
}

// addNew puts an entry on the stack, or among those that wait for a token.
func (a *agenda) addNew(e entry) {
	next := a.g.Next(e.item)
	key := beginning{next, a.at}
	others, begins := a.waiting[key]
	if a.g.isToken(next) {
		if begins {
			a.scanning[a.at] = append(a.scanning[a.at], e)
		}
		return
	}
	if begins || next != grammar.NoSymbol && a.g.Nullable(next) {
		a.waiting[key] = append(others, e)
	}
	a.stack = append(a.stack, e)
}

// workOff completes the present set. Lark takes the newest entry first.
func (a *agenda) workOff() {
	for len(a.stack) > 0 {
		e := a.stack[len(a.stack)-1]
		a.stack = a.stack[:len(a.stack)-1]
		next := a.g.Next(e.item)
		if next == grammar.NoSymbol {
			a.complete(a.g.standIns[a.g.LHS(e.item)], e.origin)
			continue
		}
		a.predict(next)
		if a.isEmpty.Has(next) {
			a.stepOverEmpty(e)
		}
	}
}

func (a *agenda) complete(s grammar.Symbol, origin lexer.Position) {
	waiting := a.waiting[beginning{s, origin}]
	if origin == a.at {
		a.isEmpty.Add(s)
		for _, e := range waiting {
			a.stepOverEmpty(e)
		}
	} else if _, isNew := a.find(s, origin); isNew {
		for _, e := range waiting {
			a.add(entry{e.item + 1, e.origin})
		}
	}
}

func (a *agenda) stepOverEmpty(e entry) {
	if e.origin < a.at {
		step := emptyStep{a.g.Next(e.item - 1), a.g.Next(e.item), a.at}
		if _, isKnown := a.emptySteps[step]; !isKnown {
			a.now++
			a.emptySteps[step] = a.now
		}
	}
	a.add(entry{e.item + 1, e.origin})
}

// predict adds the rules of a symbol, and breadth first those of the symbols that they begin with.
func (a *agenda) predict(s grammar.Symbol) {
	for queue := []grammar.Symbol{s}; len(queue) > 0; queue = queue[1:] {
		if !a.isPredicted.Add(queue[0]) {
			continue
		}
		for _, item := range a.g.firstItems[queue[0]] {
			a.addNew(entry{item, a.at})
			if first := a.g.Next(item); first != grammar.NoSymbol && !a.g.isToken(first) {
				queue = append(queue, first)
			}
		}
	}
}
