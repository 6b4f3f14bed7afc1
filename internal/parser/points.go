package parser

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
)

// point is what a set holds for an origin. The grammar's items come first and
// keep their numbers. The goal follows, which waits in set 0 for the start
// symbol, and then the states of the terminals, for a match that is under way.
type point int32

// seedSet is what starts a span off: one point, a token, or an interned list of points.
type seedSet int32

// points numbers the points and seed sets of a grammar.
type points struct {
	g        *grammar.Grammar
	alphabet *input.Alphabet
	goal     point
	// firstState holds each symbol's first point; a nonterminal has none, and shares the next symbol's.
	firstState []point
	count      int
	firstList  seedSet
}

func newPoints(g *grammar.Grammar, alphabet *input.Alphabet) *points {
	p := &points{g: g, alphabet: alphabet, goal: point(g.Items()), count: g.Items() + 1, firstState: make([]point, len(g.Symbols))}
	for s := range grammar.Symbol(len(g.Symbols)) {
		p.firstState[s] = point(p.count)
		if g.Kind(s).IsTerminal() {
			p.count += alphabet.States(s)
		}
	}
	p.firstList = seedSet(p.count + alphabet.Classes())
	return p
}

func (p *points) isState(at point) bool { return at > p.goal }

func (p *points) ofState(e Expectation) point { return p.firstState[e.Terminal] + point(e.State) }

func (p *points) state(at point) Expectation {
	after, _ := slices.BinarySearch(p.firstState, at+1)
	return Expectation{grammar.Symbol(after - 1), automaton.State(at - p.firstState[after-1])}
}

// awaited returns the symbol that an item or the goal waits for.
func (p *points) awaited(at point) grammar.Symbol {
	if at == p.goal {
		return p.g.Start
	}
	return p.g.Next(grammar.Item(at))
}

func (p *points) tokenSeeds(c input.Class) seedSet { return seedSet(p.count) + seedSet(c) }

// token returns the token that a seed set is, if it is one.
func (p *points) token(s seedSet) (input.Class, bool) {
	return input.Class(int(s) - p.count), int(s) >= p.count && s < p.firstList
}

// lookahead is what can come next: a class, with or without the chance that the sentence ends here.
type lookahead int32

// Both are odd, as the sentence may end there.
const (
	endOfInput lookahead = 1
	anything   lookahead = 3
	firstClass lookahead = 4
)

func lookaheadOf(c input.Class, mayEnd bool) lookahead {
	l := firstClass + 2*lookahead(c)
	if mayEnd {
		l++
	}
	return l
}

func (l lookahead) mayEnd() bool { return l&1 == 1 }

func (l lookahead) class() input.Class { return input.Class((l - firstClass) / 2) }

// openers returns the terminals that can begin with the lookahead.
func (p *points) openers(l lookahead) []grammar.Symbol {
	switch l {
	case endOfInput:
		return nil
	case anything:
		return slices.DeleteFunc(slices.Clone(p.alphabet.Terminals()), func(t grammar.Symbol) bool {
			return !p.alphabet.Continues(t, automaton.Start)
		})
	}
	return p.alphabet.Openers(l.class())
}

// continues reports whether a match that is under way can read the lookahead.
func (p *points) continues(e Expectation, l lookahead) bool {
	if l < firstClass {
		return l == anything && p.alphabet.Continues(e.Terminal, e.State)
	}
	return p.alphabet.Step(e.Terminal, e.State, l.class()) != automaton.Dead
}
