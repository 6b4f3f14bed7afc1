package prefer

// Where one rule can divide a text among its children in two ways, Lark keeps the one that it finds first. No simple
// rule says which: `a+b+c+d` groups neither to the left nor to the right. It follows from the order in which Lark works
// off the items of each Earley set, so this file goes through the sets in that order. It builds nothing, and follows
// only the nodes that the forest has.

import (
	"cmp"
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

// finding is a symbol of the forest that ends at some position, and when it is found.
type finding struct {
	start  lexer.Position
	symbol grammar.Symbol
	time   moment
}

func compareFindings(a, b finding) int {
	return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.symbol, b.symbol))
}

// emptyStep is a step from one symbol of a rule over the next, which is empty.
type emptyStep struct {
	from, over grammar.Symbol
	at         lexer.Position
}

// timeline says when Lark first finds each node.
type timeline struct {
	g *larkRules
	// endingAt holds, in order, the symbols that end at each position and take text.
	endingAt   [][]finding
	emptySteps map[emptyStep]moment
}

// findingOf returns nil unless the forest has a symbol over some text.
func (t *timeline) findingOf(s grammar.Symbol, start, end lexer.Position) *finding {
	all := t.endingAt[end]
	if i, isKnown := slices.BinarySearchFunc(all, finding{start: start, symbol: s}, compareFindings); isKnown {
		return &all[i]
	}
	return nil
}

// timeOf returns when a node is first put after a symbol.
func (t *timeline) timeOf(before grammar.Symbol, n forest.Node) moment {
	symbol := t.g.standIns[n.Symbol]
	if found := t.findingOf(symbol, n.Start, n.End); found != nil {
		return found.time
	}
	if time, isKnown := t.emptySteps[emptyStep{t.g.standIns[before], symbol, n.End}]; isKnown {
		return time
	}
	return never
}

// entry is an item with its origin.
type entry struct {
	item   grammar.Item
	origin lexer.Position
}

// queue is the entries that wait for a symbol at some position.
type queue struct {
	symbol  grammar.Symbol
	entries []entry
}

// agenda fills in a timeline.
type agenda struct {
	*timeline
	meter *limit.Meter
	now   moment
	// beginningAt holds, for each position, a queue for each symbol that begins there in the forest, or may be empty.
	beginningAt [][]queue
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
	positions := int(f.Root.End) + 1
	t := &timeline{g: g, endingAt: memory.Zeroed[[]finding](positions), emptySteps: map[emptyStep]moment{}}
	a := &agenda{
		timeline:    t,
		meter:       meter,
		beginningAt: memory.Zeroed[[]queue](positions),
		scanning:    memory.Zeroed[[]entry](positions),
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
		slices.SortFunc(a.endingAt[a.at], compareFindings)
		a.endingAt[a.at] = slices.Compact(a.endingAt[a.at])
		a.has = map[entry]bool{}
		clear(a.isPredicted)
		clear(a.isEmpty)
		if a.at == 0 {
			a.predict(f.Root.Symbol)
		}
		a.scan()
		a.workOff()
	}
	return t
}

// admit notes that the forest has a node.
func (a *agenda) admit(n forest.Node) {
	if n.Symbol == grammar.NoSymbol || n.Start == n.End {
		return
	}
	symbol := a.g.standIns[n.Symbol]
	a.endingAt[n.End] = append(a.endingAt[n.End], finding{n.Start, symbol, never})
	a.openQueue(symbol, n.Start)
}

// queueOf returns nil if a symbol has no queue at a position.
func (a *agenda) queueOf(s grammar.Symbol, at lexer.Position) *queue {
	all := a.beginningAt[at]
	if i := slices.IndexFunc(all, func(q queue) bool { return q.symbol == s }); i >= 0 {
		return &all[i]
	}
	return nil
}

func (a *agenda) openQueue(s grammar.Symbol, at lexer.Position) {
	if a.queueOf(s, at) == nil {
		a.beginningAt[at] = append(a.beginningAt[at], queue{symbol: s})
	}
}

// scan advances entries over the tokens that end here, the longest token first.
func (a *agenda) scan() {
	start := lexer.Position(-1)
	for _, token := range a.endingAt[a.at] {
		if token.start == start || !a.g.isToken(token.symbol) {
			continue
		}
		start = token.start
		for _, e := range a.scanning[start] {
			if found := a.findingOf(a.g.Next(e.item), start, a.at); found != nil {
				found.time = min(found.time, a.tick())
				a.add(entry{e.item + 1, e.origin})
			}
		}
	}
}

func (a *agenda) tick() moment {
	a.now++
	return a.now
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
	if next != grammar.NoSymbol && a.g.Nullable(next) {
		a.openQueue(next, a.at)
	}
	q := a.queueOf(next, a.at)
	if a.g.isToken(next) {
		if q != nil {
			a.scanning[a.at] = append(a.scanning[a.at], e)
		}
		return
	}
	if q != nil {
		q.entries = append(q.entries, e)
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
	var waiting []entry
	if q := a.queueOf(s, origin); q != nil {
		waiting = q.entries
	}
	if origin == a.at {
		a.isEmpty.Add(s)
		for _, e := range waiting {
			a.stepOverEmpty(e)
		}
	} else if found := a.findingOf(s, origin, a.at); found != nil && found.time == never {
		found.time = a.tick()
		for _, e := range waiting {
			a.add(entry{e.item + 1, e.origin})
		}
	}
}

func (a *agenda) stepOverEmpty(e entry) {
	if e.origin < a.at {
		step := emptyStep{a.g.Next(e.item - 1), a.g.Next(e.item), a.at}
		if _, isKnown := a.emptySteps[step]; !isKnown {
			a.emptySteps[step] = a.tick()
		}
	}
	a.add(entry{e.item + 1, e.origin})
}

// predict adds the rules of a symbol, and breadth first those of the symbols that they begin with.
func (a *agenda) predict(s grammar.Symbol) {
	for pending := []grammar.Symbol{s}; len(pending) > 0; pending = pending[1:] {
		if !a.isPredicted.Add(pending[0]) {
			continue
		}
		for _, item := range a.g.firstItems[pending[0]] {
			a.addNew(entry{item, a.at})
			if first := a.g.Next(item); first != grammar.NoSymbol && !a.g.isToken(first) {
				pending = append(pending, first)
			}
		}
	}
}
