package tuned

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// Point is what a set holds for an origin: an item, the goal, a match or a bar. The grammar's items come first and
// keep their numbers. The goal follows, which waits at position 0 for the start symbol. A match is a terminal that has
// been read in part, in one of its states. A bar is a predicate that fails (predicates.go).
type Point int32

// Points numbers the points of a grammar.
type Points struct {
	g        *grammar.Grammar
	alphabet lexer.Alphabet
	goal     Point
	// firstState holds each symbol's first point; a nonterminal has none, and shares the next symbol's.
	firstState []Point
	firstBar   Point
	count      int
}

func newPoints(g *grammar.Grammar, alphabet lexer.Alphabet) *Points {
	p := &Points{g: g, alphabet: alphabet, goal: Point(g.Items()), firstState: make([]Point, len(g.Symbols))}
	p.count = int(p.goal) + 1
	for s := range grammar.Symbol(len(g.Symbols)) {
		p.firstState[s] = Point(p.count)
		if g.Kind(s).IsTerminal() {
			p.count += alphabet.States(s)
		}
	}
	p.firstBar = Point(p.count)
	p.count += int(g.LastPredicate())
	return p
}

// Count returns a number above every point.
func (p *Points) Count() int { return p.count }

// Item returns the item that a point is, if it is one.
func (p *Points) Item(at Point) (item grammar.Item, isItem bool) {
	return grammar.Item(at), at < p.goal
}

// awaits reports whether a point is an item or the goal.
func (p *Points) awaits(at Point) bool { return at <= p.goal }

func (p *Points) isMatch(at Point) bool { return at > p.goal && at < p.firstBar }

// IsBar reports whether a point is a predicate that fails.
func (p *Points) IsBar(at Point) bool { return at >= p.firstBar }

// HasOwner reports whether a point is an item or a match. The origin of any other point means nothing.
func (p *Points) HasOwner(at Point) bool { return at != p.goal && !p.IsBar(at) }

func (p *Points) barOf(predicate grammar.Predicate) Point { return p.firstBar + Point(predicate) - 1 }

func (p *Points) predicateOf(bar Point) grammar.Predicate {
	return grammar.Predicate(bar-p.firstBar) + 1
}

func (p *Points) ofMatch(e lexer.Expectation) Point { return p.firstState[e.Terminal] + Point(e.State) }

// match is the inverse of ofMatch.
func (p *Points) match(at Point) lexer.Expectation {
	firstAbove, _ := slices.BinarySearch(p.firstState, at+1)
	terminal := grammar.Symbol(firstAbove - 1)
	return lexer.Expectation{Terminal: terminal, State: automaton.State(at - p.firstState[terminal])}
}

// awaited returns the symbol that an item or the goal waits for.
func (p *Points) awaited(at Point) grammar.Symbol {
	if at == p.goal {
		return p.g.Start
	}
	return p.g.Next(grammar.Item(at))
}

// Owner returns the symbol of which an item or a match is a part.
func (p *Points) Owner(at Point) grammar.Symbol {
	if p.isMatch(at) {
		return p.match(at).Terminal
	}
	return p.g.LHS(grammar.Item(at))
}

// seedSet is what starts a span off. One point has its own number, and the cache numbers lists of points from
// points.count up. Classes count down from -1, so neither they nor the lists need a known bound.
type seedSet int32

func pointSeeds(p Point) seedSet { return seedSet(p) }

func classSeeds(c lexer.Class) seedSet { return ^seedSet(c) }

func (s seedSet) isClass() bool { return s < 0 }

func (s seedSet) class() lexer.Class { return lexer.Class(^s) }

// lookahead is what can come next. Its two lowest bits say whether a sentence may end here, and whether any class may
// be read. The other bits may hold a class, which may be read and which says what predicates fail.
type lookahead int32

const (
	mayEndBit   lookahead = 1
	anyClassBit lookahead = 2
	flagBits              = 2

	endOfInput = mayEndBit
	anything   = anyClassBit | mayEndBit
)

func lookaheadOf(c lexer.Class, mayEnd bool) lookahead {
	l := lookahead(c+1) << flagBits
	if mayEnd {
		l |= mayEndBit
	}
	return l
}

func (l lookahead) mayEnd() bool { return l&mayEndBit != 0 }

func (l lookahead) allowsAnyClass() bool { return l&anyClassBit != 0 }

func (l lookahead) hasClass() bool { return l>>flagBits != 0 }

func (l lookahead) class() lexer.Class { return lexer.Class(l>>flagBits) - 1 }

// openers returns the terminals that can begin with a lookahead.
func (p *Points) openers(l lookahead) []grammar.Symbol {
	switch {
	case l.allowsAnyClass():
		readsNothing := func(t grammar.Symbol) bool { return !p.alphabet.Continues(t, automaton.Start) }
		return slices.DeleteFunc(slices.Clone(p.alphabet.Terminals()), readsNothing)
	case l.hasClass():
		return p.alphabet.Openers(l.class())
	}
	return nil
}

// continues reports whether a match that is under way can read a lookahead.
func (p *Points) continues(e lexer.Expectation, l lookahead) bool {
	if l.allowsAnyClass() {
		return p.alphabet.Continues(e.Terminal, e.State)
	}
	return l.hasClass() && p.alphabet.Step(e.Terminal, e.State, l.class()) != automaton.Dead
}
