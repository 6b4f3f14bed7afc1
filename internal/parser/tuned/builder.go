package tuned

// This file is all that the engine and a Builder know of each other.
//
// Each entry carries a value for what its item has read. The engine only moves values about, and a Builder says what
// they mean. It sees each plan once, as a Template, and turns that into an Action. The engine runs the action whenever
// it replays the plan.

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// Value is a Builder's name for what has been read. It is never negative, and is zero for a terminal.
type Value int32

// Builder computes values while the engine recognises.
type Builder interface {
	// Compile returns the action of a plan, or false if all its results are zero wherever it is replayed.
	// The template is valid only during the call.
	Compile(t *Template) (Action, bool)
	// Prune may drop entries from a set before it is pushed, but not all. They come with the latest origin first.
	Prune(entries []Entry) []Entry
	// AllowsJumps reports whether the builder can deal with an Arrival that stands for a jump. See Engine.Skipped.
	AllowsJumps() bool
}

// Action computes the values of one plan.
type Action interface {
	// Run sets s.Values[i] for each result i of the template.
	Run(s *Span)
}

// Attach has a builder compute values. It must come before the first Start.
func (e *Engine) Attach(b Builder) {
	e.builder = b
	e.hasValues = true
	e.allowsJumps = b.AllowsJumps()
}

// Template says how the text of a span is derived, without any position.
type Template struct {
	// Nodes begins with Leaf. Each of the others is a symbol or an item that covers the whole span.
	Nodes []Node
	// The nodes from 1 to LastResult are the results, whose values the engine needs. The others lie below them.
	LastResult NodeIndex
	// AtStart and AtEnd say what derives the empty string at each end of the span. They differ from the engine's
	// grammar only where predicates fail.
	AtStart, AtEnd *grammar.Grammar
}

// NodeIndex is an index into Template.Nodes.
type NodeIndex int32

// Leaf is the index of every terminal. It has no ways.
const Leaf NodeIndex = 0

// Node is a node of a Template.
type Node struct {
	// Symbol is NoSymbol for the node of an unfinished item.
	Symbol grammar.Symbol
	// Ways stand in the order of a forest: by their item, and then by the length of their last child.
	Ways []Way
}

// Way is one way to derive a Node: an item, with its dot after the last child.
type Way struct {
	Item grammar.Item
	Kind WayKind
	// Child is the child that covers the whole span. A way of the kind Arrived has none.
	Child NodeIndex
}

// WayKind says how a way divides the span between its last child and what stands before that.
type WayKind uint8

// The kinds are bits, since an item can be derived in several of these ways.
const (
	// OverEmpty has an empty last child. Way.Child is what stands before it.
	OverEmpty WayKind = 1 << iota
	// Arrived stands for all the arrivals of its item. Each divides the span somewhere within.
	Arrived
	// Predicted has only empty symbols before its last child, which is Way.Child.
	Predicted
)

// Arrival is an item that a shorter span has advanced over its last child.
type Arrival struct {
	Point Point
	// RightLen is how many positions the last child covers.
	RightLen lexer.Position
	// Right is the value of the last child, and Left that of what stands before it.
	Left, Right Value
}

// Span is the place at which a plan is replayed.
type Span struct {
	Start, End lexer.Position
	// Values has room for the results of the plan, by their NodeIndex. The value of Leaf stays zero.
	Values []Value

	// isSimple is set if the span has at most one arrival. That is then in only, and not in the agenda.
	isSimple bool
	only     [1]Arrival
	agenda   *agenda
}

func (s *Span) init(a *agenda) { *s = Span{Values: []Value{Leaf: 0}, agenda: a} }

// IsSimple reports whether the span has at most one arrival.
func (s *Span) IsSimple() bool { return s.isSimple }

// Arrivals returns the arrivals of an item that has a way of the kind Arrived, with the shortest last child first.
func (s *Span) Arrivals(item grammar.Item) []Arrival {
	if s.isSimple {
		return s.only[:]
	}
	return s.agenda.arrivalsOf(Point(item))
}
