package parser

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// point is what a set holds for an origin. The grammar's items come first and
// keep their numbers. The goal follows, which waits in set 0 for the start
// symbol, and then the states of the terminals, for a match that is under way.
type point int32

// points numbers the points of a grammar.
type points struct {
	g        *grammar.Grammar
	alphabet lexer.Alphabet
	goal     point
	// firstState holds each symbol's first point; a nonterminal has none, and shares the next symbol's.
	firstState []point
	count      int
}

func newPoints(g *grammar.Grammar, alphabet lexer.Alphabet) *points {
	p := &points{g: g, alphabet: alphabet, goal: point(g.Items()), firstState: make([]point, len(g.Symbols))}
	p.count = int(p.goal) + 1
	for s := range grammar.Symbol(len(g.Symbols)) {
		p.firstState[s] = point(p.count)
		if g.Kind(s).IsTerminal() {
			p.count += alphabet.States(s)
		}
	}
	return p
}

func (p *points) isState(at point) bool { return at > p.goal }

func (p *points) ofState(e Expectation) point { return p.firstState[e.Terminal] + point(e.State) }

// state is the inverse of ofState.
func (p *points) state(at point) Expectation {
	firstAbove, _ := slices.BinarySearch(p.firstState, at+1)
	terminal := grammar.Symbol(firstAbove - 1)
	return Expectation{Terminal: terminal, State: automaton.State(at - p.firstState[terminal])}
}

// awaited returns the symbol that an item or the goal waits for.
func (p *points) awaited(at point) grammar.Symbol {
	if at == p.goal {
		return p.g.Start
	}
	return p.g.Next(grammar.Item(at))
}

// owner returns the symbol of which an item or a match is a part.
func (p *points) owner(at point) grammar.Symbol {
	if p.isState(at) {
		return p.state(at).Terminal
	}
	return p.g.LHS(grammar.Item(at))
}

// seedSet is what starts a span off. One point has its own number, and the cache numbers lists of points from
// points.count up. Classes count down from -1, so neither they nor the lists need a known bound.
type seedSet int32

func pointSeeds(p point) seedSet { return seedSet(p) }

func classSeeds(c lexer.Class) seedSet { return ^seedSet(c) }

func (s seedSet) isClass() bool { return s < 0 }

func (s seedSet) class() lexer.Class { return lexer.Class(^s) }

// lookahead is what can come next. Its lowest bit says whether a sentence may end here,
// and the other bits say what may be read: no class, any class, or one class.
type lookahead int32

const (
	mayEndBit lookahead = 1

	noClass    lookahead = 0 << 1
	anyClass   lookahead = 1 << 1
	firstClass lookahead = 2 << 1

	endOfInput = noClass | mayEndBit
	anything   = anyClass | mayEndBit
)

func lookaheadOf(c lexer.Class, mayEnd bool) lookahead {
	l := firstClass + lookahead(c)<<1
	if mayEnd {
		l |= mayEndBit
	}
	return l
}

func (l lookahead) mayEnd() bool { return l&mayEndBit != 0 }

// class returns the class of a lookahead that lookaheadOf made.
func (l lookahead) class() lexer.Class { return lexer.Class((l - firstClass) >> 1) }

// openers returns the terminals that can begin with a lookahead.
func (p *points) openers(l lookahead) []grammar.Symbol {
	switch l {
	case endOfInput:
		return nil
	case anything:
		readsNothing := func(t grammar.Symbol) bool { return !p.alphabet.Continues(t, automaton.Start) }
		return slices.DeleteFunc(slices.Clone(p.alphabet.Terminals()), readsNothing)
	}
	return p.alphabet.Openers(l.class())
}

// continues reports whether a match that is under way can read a lookahead.
func (p *points) continues(e Expectation, l lookahead) bool {
	switch l {
	case endOfInput:
		return false
	case anything:
		return p.alphabet.Continues(e.Terminal, e.State)
	}
	return p.alphabet.Step(e.Terminal, e.State, l.class()) != automaton.Dead
}
