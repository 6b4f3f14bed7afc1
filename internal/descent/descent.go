// Package descent parses by recursive descent with backtracking and no lookahead, to show its steps.
//
// The parser always works on the leftmost symbol of the fringe that is not yet matched. A nonterminal is a choice among
// its rules, and a terminal a choice among the lengths that it can match, the longest first. At a dead end the parser
// returns to the latest choice that has an option left, even one within a symbol that it has finished. So it accepts
// every sentence, in a number of steps that can be exponential.
//
// The choices are a stack on the heap, and states share the parts of their fringes, so nothing recurses and a step
// takes constant room, but for the lengths of a pattern.
package descent

import (
	"iter"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Op is a kind of step.
type Op string

// The kinds of step.
const (
	Expand    Op = "expand"
	Match     Op = "match"
	Backtrack Op = "backtrack"
)

// Step leads from one state to another.
type Step struct {
	Op       Op
	From, To State
	// Rule is set for Expand.
	Rule *grammar.Rule
	// IsLast marks a Backtrack that finds no choice left. It stays where it is.
	IsLast bool
}

// Verdict is how a trace ends.
type Verdict string

// The verdicts.
const (
	Accepted Verdict = "accepted"
	Rejected Verdict = "rejected"
	Stopped  Verdict = "stopped"
)

// Parser is a grammar without left recursion. It is safe for concurrent use.
type Parser struct {
	// Grammar has its repeats on the right. The steps refer to it.
	Grammar  *grammar.Grammar
	alphabet lexer.Alphabet
	// tried holds the rules of each symbol in the order in which they are tried.
	tried [][]grammar.RuleID
}

// New returns the parser of a grammar as it is written, without its precedence.
// It fails with a *source.Diagnostic if the start symbol reaches left recursion.
func New(written *grammar.Grammar, alphabet lexer.Alphabet) (*Parser, error) {
	g := written.TopDown()
	if fault := findLeftRecursion(g); fault != nil {
		return nil, fault
	}
	p := &Parser{Grammar: g, alphabet: alphabet, tried: make([][]grammar.RuleID, len(g.Symbols))}
	for _, isReluctant := range []bool{false, true} {
		for id, rule := range g.Rules {
			if rule.IsReluctant == isReluctant {
				p.tried[rule.LHS] = append(p.tried[rule.LHS], grammar.RuleID(id))
			}
		}
	}
	return p, nil
}

// Trace is the descent on one input. Its steps are not kept, but made again when they are asked for.
type Trace struct {
	*Parser
	Verdict Verdict
	// Length is the number of steps.
	Length int

	classes []lexer.Class
	meter   *limit.Meter
}

// Trace parses the positions of an input up to end, in at most so many steps.
func (p *Parser) Trace(in *lexer.Input, end lexer.Position, mostSteps int, meter *limit.Meter) *Trace {
	t := &Trace{Parser: p, meter: meter, classes: in.Classes()[:end]}
	s := t.newSearch()
	for !s.isAccepted() && !s.isExhausted && s.steps < mostSteps {
		s.step()
	}
	t.Length = s.steps
	switch {
	case s.isAccepted():
		t.Verdict = Accepted
	case s.isExhausted:
		t.Verdict = Rejected
	default:
		t.Verdict = Stopped
	}
	return t
}

// End returns the position at which the sentence must end.
func (t *Trace) End() lexer.Position { return lexer.Position(len(t.classes)) }

// Steps yields the steps with their numbers, from 1.
func (t *Trace) Steps() iter.Seq2[int, Step] {
	return func(yield func(int, Step) bool) {
		s := t.newSearch()
		for s.steps < t.Length {
			step := s.step()
			if !yield(s.steps, step) {
				return
			}
		}
	}
}

// takesInput reports whether a symbol is matched, and not expanded. ANTLR's EOF matches only the end.
func (t *Trace) takesInput(s grammar.Symbol) bool {
	return t.Grammar.Kind(s).IsTerminal() || t.isEndOfInput(s)
}

func (t *Trace) isEndOfInput(s grammar.Symbol) bool {
	return t.Grammar.HasEndOfInput && s == t.Grammar.EndOfInput
}

// matches returns where a terminal can end, the furthest first.
func (t *Trace) matches(terminal grammar.Symbol, start lexer.Position) []lexer.Position {
	var ends []lexer.Position
	if t.isEndOfInput(terminal) {
		if start == t.End() {
			ends = append(ends, start)
		}
		return ends
	}
	state := automaton.Start
	for at := start; state != automaton.Dead; at++ {
		if t.alphabet.Accepts(terminal, state) {
			ends = memory.Append(ends, at)
		}
		if at == t.End() {
			break
		}
		state = t.alphabet.Step(terminal, state, t.classes[at])
	}
	slices.Reverse(ends)
	return ends
}

// choice is a state with the options that are left for its next symbol: rules, or else the ends of matches.
type choice struct {
	state State
	rules []grammar.RuleID
	ends  []lexer.Position
}

func (c choice) hasOption() bool { return len(c.rules) > 0 || len(c.ends) > 0 }

type search struct {
	trace *Trace
	// current is the choice that the next step takes an option of, and earlier those that the parser can return to.
	current     choice
	earlier     []choice
	steps       int
	isExhausted bool
}

func (t *Trace) newSearch() *search {
	s := &search{trace: t}
	s.enter(t.Start())
	return s
}

func (s *search) isAccepted() bool {
	state := s.current.state
	return state.Next() == grammar.NoSymbol && state.Position == s.trace.End()
}

func (s *search) enter(state State) {
	state.Step = s.steps
	s.current = choice{state: state}
	switch next := state.Next(); {
	case next == grammar.NoSymbol:
	case s.trace.takesInput(next):
		s.current.ends = s.trace.matches(next, state.Position)
	default:
		s.current.rules = s.trace.tried[next]
	}
}

func (s *search) step() Step {
	s.trace.meter.Check()
	s.steps++
	c := s.current
	step := Step{From: c.state}
	switch {
	case len(c.rules) > 0:
		step.Op = Expand
		step.Rule = &s.trace.Grammar.Rules[c.rules[0]]
		s.keep(choice{state: c.state, rules: c.rules[1:]})
		s.enter(c.state.expanded(step.Rule.RHS))
	case len(c.ends) > 0:
		step.Op = Match
		s.keep(choice{state: c.state, ends: c.ends[1:]})
		s.enter(c.state.matchedUpTo(c.ends[0]))
	default:
		step.Op = Backtrack
		s.retreat()
		step.IsLast = s.isExhausted
	}
	step.To = s.current.state
	return step
}

func (s *search) keep(rest choice) {
	if rest.hasOption() {
		s.earlier = memory.Append(s.earlier, rest)
	}
}

func (s *search) retreat() {
	last := len(s.earlier) - 1
	if last < 0 {
		s.isExhausted = true
		return
	}
	s.current = s.earlier[last]
	s.earlier = s.earlier[:last]
}
