// Package predicate says whether a condition holds at a place in an input. A lexer asks that within its rules, and
// between tokens on behalf of a parser.
//
// A test looks only so far, so it takes constant time and a stream need not keep more.
package predicate

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

const (
	// Reach is how many bytes Behind and Ahead see.
	Reach = 4096
	// MostTokens is the greatest Distance.
	MostTokens = 4
)

// Test is a condition. Its Kind says which other fields it uses.
type Test struct {
	Kind Kind
	// Parts are those of All, Any and Not.
	Parts []*Test
	// Texts is nil if the test has no literal and no pattern. For Behind it reads backwards, and for Gap it may begin
	// with any text.
	Texts *automaton.DFA
	// Source is those literals and patterns in the bnf notation.
	Source string
	// Words are the marks of Marked, and the modes of InMode.
	Words []string

	// Distance says which token After and Before look at. The nearest is 1. It fits if it has one of Terminals or one
	// of Texts. If there is no such token, the test holds only with AllowsNone.
	Distance   int
	Terminals  []grammar.Symbol
	AllowsNone bool

	// Min and Max bound a Column.
	Min, Max int
}

// Kind tells the nodes of a test apart. syntax.TestKind describes them.
type Kind uint8

// The kinds.
const (
	All Kind = iota
	Any
	Not
	After
	Before
	Behind
	Ahead
	Gap
	Column
	Matched
	Marked
	InMode
)

// Token is a token that reaches the parser.
type Token struct {
	Terminals []grammar.Symbol
	Text      string
}

// Surroundings are what a test can see from its place.
type Surroundings interface {
	// Earlier and Later return the token at some distance. The nearest is 1.
	Earlier(distance int) (t Token, exists bool)
	Later(distance int) (t Token, exists bool)
	// Behind and Ahead return the text on one side: at least Reach bytes, or all that there is.
	Behind() string
	Ahead() string
	// Gap returns the skipped text before the next token.
	Gap() string
	// Column counts characters, from 1.
	Column() int
	// Matched returns what has been read of the present token.
	Matched() string
	// IsMatchedBy reports whether an automaton matches all of that. It need not read a long token anew each time.
	IsMatchedBy(d *automaton.DFA) bool
	// Mark returns the latest mark.
	Mark() (mark string, exists bool)
	// Mode returns the name of the lexer's mode.
	Mode() string
}

// Holds reports whether the test is true at a place.
func (t *Test) Holds(s Surroundings) bool {
	switch t.Kind {
	case All:
		return !t.hasPartThatIs(false, s)
	case Any:
		return t.hasPartThatIs(true, s)
	case Not:
		return !t.Parts[0].Holds(s)
	case After:
		return t.fits(s.Earlier(t.Distance))
	case Before:
		return t.fits(s.Later(t.Distance))
	case Behind:
		text := s.Behind()
		return endsWith(text[max(len(text)-Reach, 0):], t.Texts)
	case Ahead:
		text := s.Ahead()
		return beginsWith(text[:min(len(text), Reach)], t.Texts)
	case Gap:
		return beginsWith(s.Gap(), t.Texts)
	case Column:
		column := s.Column()
		return t.Min <= column && column <= t.Max
	case Matched:
		return s.IsMatchedBy(t.Texts)
	case Marked:
		return t.isMarked(s)
	}
	return slices.Contains(t.Words, s.Mode())
}

func (t *Test) hasPartThatIs(truth bool, s Surroundings) bool {
	for _, part := range t.Parts {
		if part.Holds(s) == truth {
			return true
		}
	}
	return false
}

func (t *Test) fits(token Token, exists bool) bool {
	if !exists {
		return t.AllowsNone
	}
	for _, terminal := range token.Terminals {
		if slices.Contains(t.Terminals, terminal) {
			return true
		}
	}
	return t.Texts != nil && t.Texts.Matches(token.Text)
}

func (t *Test) isMarked(s Surroundings) bool {
	mark, exists := s.Mark()
	if !exists {
		return false
	}
	if slices.Contains(t.Words, mark) {
		return true
	}
	if t.Texts == nil {
		return false
	}
	part, found := Find(s.Matched(), t.Texts)
	return found && part == mark
}

// Has reports whether the test or one of its parts is of some kind.
func (t *Test) Has(kind Kind) bool {
	return t.Kind == kind || slices.ContainsFunc(t.Parts, func(part *Test) bool { return part.Has(kind) })
}
