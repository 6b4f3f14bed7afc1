package descent

import (
	"iter"

	"earley/internal/grammar"
	"earley/internal/lexer"
)

// State is the fringe of a partial tree, split where the input has been matched up to. It never changes.
type State struct {
	Position lexer.Position
	// Step is the number of the step that first led here, or 0 for the start.
	Step    int
	matched *leaf
	pending *frame
}

// leaf is a terminal that has matched.
type leaf struct {
	terminal grammar.Symbol
	before   *leaf
}

// frame is the rest of a rule, which is never empty.
type frame struct {
	symbols []grammar.Symbol
	caller  *frame
}

func push(symbols []grammar.Symbol, caller *frame) *frame {
	if len(symbols) == 0 {
		return caller
	}
	return &frame{symbols, caller}
}

func (f *frame) withoutFirst() *frame { return push(f.symbols[1:], f.caller) }

// Start returns the state before the first step.
func (p *Parser) Start() State { return State{pending: push([]grammar.Symbol{p.Grammar.Start}, nil)} }

// Next returns the first symbol that is not matched, or NoSymbol.
func (s State) Next() grammar.Symbol {
	if s.pending == nil {
		return grammar.NoSymbol
	}
	return s.pending.symbols[0]
}

// Matched yields the terminals that have matched, the latest first.
func (s State) Matched() iter.Seq[grammar.Symbol] {
	return func(yield func(grammar.Symbol) bool) {
		for l := s.matched; l != nil; l = l.before {
			if !yield(l.terminal) {
				return
			}
		}
	}
}

// Pending yields the rest of the fringe, from left to right.
func (s State) Pending() iter.Seq[grammar.Symbol] {
	return func(yield func(grammar.Symbol) bool) {
		for f := s.pending; f != nil; f = f.caller {
			for _, symbol := range f.symbols {
				if !yield(symbol) {
					return
				}
			}
		}
	}
}

func (s State) expanded(rhs []grammar.Symbol) State {
	s.pending = push(rhs, s.pending.withoutFirst())
	return s
}

func (s State) matchedUpTo(end lexer.Position) State {
	return State{Position: end, matched: &leaf{s.Next(), s.matched}, pending: s.pending.withoutFirst()}
}
