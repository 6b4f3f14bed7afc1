package parser

// To list the outermost nodes of some symbols in the first tree takes no forest. At each node the first tree takes
// the first way, whatever lies above. So in place of a node the engine keeps just its value: the spans that are
// selected in its first tree, as a rope, and whether it has another tree. Most values are empty, and take no room.
//
// Leo's jumps are not taken, as their nodes would be missed. A selector that finds a right recursion to take
// quadratic time without them gives up, and the input is parsed again for its forest.

import (
	"iter"
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// A value stands where the engine otherwise has a node. It is twice an index into Selection.ropes, plus isAmbiguous.
type value = forest.NodeID

const (
	emptyValue  value = 0
	isAmbiguous value = 1
)

// rope is two ropes, one after the other. If second is negative, it is instead the span from first to ^second.
type rope struct{ first, second int32 }

// Selection is the outermost nodes of some symbols in the first tree of a sentence.
type Selection struct {
	// Ambiguous reports whether the sentence has other trees.
	Ambiguous bool
	ropes     []rope
	root      int32
}

// Spans yields the start and the end of each node, in order.
func (s *Selection) Spans() iter.Seq2[lexer.Position, lexer.Position] {
	return func(yield func(start, end lexer.Position) bool) {
		for pending := []int32{s.root}; len(pending) > 0; {
			index := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			switch r := s.ropes[index]; {
			case index == 0:
			case r.second >= 0:
				pending = memory.Append(pending, r.second)
				pending = memory.Append(pending, r.first)
			case !yield(lexer.Position(r.first), lexer.Position(^r.second)):
				return
			}
		}
	}
}

func (s *Selection) add(r rope) value {
	const mostRopes = 1 << 30
	if len(s.ropes) == mostRopes {
		limit.Exceed("the limit of a billion selected nodes")
	}
	s.ropes = memory.Append(s.ropes, r)
	return value(len(s.ropes)-1) << 1
}

func (s *Selection) join(first, second value) value {
	if first <= isAmbiguous || second <= isAmbiguous {
		return first | second
	}
	return s.add(rope{int32(first >> 1), int32(second >> 1)}) | (first|second)&isAmbiguous
}

// valuation is what the tuned engine needs to work out values.
type valuation struct {
	Selection
	selected grammar.SymbolSet
	// own holds the values of the nodes of the plan in hand.
	own []value
	// repeats counts the completions that Leo's jumps might have spared.
	repeats int
	// latest holds, for each point, its latest place among the kept items, from 1.
	latest []int32
}

// recipe says how to get the value of one node of a plan.
type recipe struct {
	// arrival is the item whose first arrival gives the value, or noItem if it is empty.
	arrival grammar.Item
	// selects makes the span itself the value.
	selects bool
	// flag is isAmbiguous if the plan alone has another tree for the node.
	flag value
}

const noItem grammar.Item = -1

// selector is a Parser whose results have a Selection, or else a Forest.
type selector struct {
	*tuned
	fallback Parser
}

// NewSelector returns a parser whose Parse may give a Selection of some symbols in place of a forest.
func NewSelector(g *grammar.Grammar, alphabet lexer.Alphabet, options Options, selected grammar.SymbolSet) Parser {
	options.Forest = true
	canBeEmpty := false
	for s := range grammar.Symbol(len(g.Symbols)) {
		canBeEmpty = canBeEmpty || selected.Has(s) && g.Nullable(s)
	}
	// The empty nodes have no positions, and in a cycle or for another tool the first way is not always taken.
	if canBeEmpty || options.Engine == Textbook || g.Tool != "" || g.Units().Looping().Len() > 0 {
		return New(g, alphabet, options)
	}
	t := newTuned(g, alphabet, options)
	t.values = &valuation{selected: selected, latest: make([]int32, t.points.count)}
	t.planner.selected = selected
	return &selector{tuned: t}
}

func (s *selector) Parse(in *lexer.Input, meter *limit.Meter) Result {
	result := parseWhole(s, s.g, in, s.options, meter)
	if !s.hasGivenUp() {
		return result
	}
	if s.fallback == nil {
		s.fallback = New(s.g, s.points.alphabet, s.options)
	}
	return s.fallback.Parse(in, meter)
}

func (s *selector) Start(meter *limit.Meter, sizeHint int) {
	s.tuned.Start(meter, sizeHint)
	s.values.ropes = append(s.values.ropes[:0], rope{})
	s.values.repeats = 0
}

func (s *selector) hasGivenUp() bool {
	const allowance, perPosition = 1 << 16, 16
	return s.values.repeats > allowance+perPosition*int(s.position)
}

func (s *selector) Feed(classes []lexer.Class) int {
	const classesInBatch = 256
	taken := 0
	for batch := range slices.Chunk(classes, classesInBatch) {
		if s.hasGivenUp() {
			break
		}
		count := s.tuned.Feed(batch)
		taken += count
		if count < len(batch) {
			break
		}
	}
	return taken
}

// selection returns that of the longest sentence.
func (t *tuned) selection() *Selection {
	root := t.longest.root
	if t.longest.end == 0 {
		root = t.empties.flagOf(root)
	}
	return &Selection{Ambiguous: root&isAmbiguous != 0, ropes: t.values.ropes, root: int32(root >> 1)}
}

// evaluate works out the values of a plan's nodes. The span's one arrival is lone if alone is set.
func (t *tuned) evaluate(p *plan, start lexer.Position, lone forest.Packed, alone bool) {
	v := t.values
	v.own = v.own[:0]
	for _, r := range p.recipes {
		result := r.flag
		if r.arrival != noItem {
			first := lone
			if !alone {
				arrivals := t.agenda.arrivalsOf(point(r.arrival))
				first = arrivals[0]
				result |= min(value(len(arrivals)-1), isAmbiguous)
			}
			if r.selects {
				result |= (first.Left | first.Right) & isAmbiguous
			} else {
				result |= v.join(first.Left, first.Right)
			}
		}
		if r.selects {
			result |= v.add(rope{int32(start), ^int32(t.position)})
		}
		v.own = append(v.own, result)
	}
}

// draftRecipes replaces the nodes of the plan in hand by one recipe for each value that its results need.
func (b *planner) draftRecipes() {
	d := &b.draft
	refer := func(node *nodeRef) {
		r := b.recipeOf(*node)
		if r.arrival == noItem && !r.selects {
			*node = fixedNode(r.flag)
			return
		}
		index := slices.Index(d.recipes, r)
		if index < 0 {
			index = len(d.recipes)
			d.recipes = append(d.recipes, r)
		}
		*node = ownNode(index)
	}
	for i := range d.keeps {
		refer(&d.keeps[i].node)
	}
	for i := range d.exports {
		refer(&d.exports[i].node)
	}
	refer(&d.root)
	d.nodeEnds = d.nodeEnds[:0]
	d.ways = d.ways[:0]
}

// recipeOf follows the first ways down from a node, through the children that have the whole span.
func (b *planner) recipeOf(node nodeRef) recipe {
	d := &b.draft
	r := recipe{arrival: noItem}
	for node.isOwn() {
		index := int(^node)
		var first int32
		if index > 0 {
			first = d.nodeEnds[index-1]
		}
		if d.nodeEnds[index]-first > 1 {
			r.flag = isAmbiguous
		}
		symbol := b.labels[index].symbol
		r.selects = r.selects || symbol != grammar.NoSymbol && b.selected.Has(symbol)
		way := d.ways[first]
		if way.how == arrived {
			r.arrival = way.item
			return r
		}
		whole, empty := way.right, way.left
		if way.how == overEmpty {
			whole, empty = empty, whole
		}
		r.flag |= b.empties.flagOf(forest.NodeID(empty))
		node = whole
	}
	return r
}
