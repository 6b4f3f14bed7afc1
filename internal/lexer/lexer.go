// Package lexer says how text becomes terminals.
//
// A Spec is data: an ordered list of rules, which readers fill and writers and generators read. A Lexer is a Spec
// that is ready to use. A Cursor reads a text with it, and feeds a parser one Class for each position.
package lexer

import (
	"sync"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/source"
)

// Class stands for all the characters, or all the tokens, that the terminals of a grammar treat alike.
// Its number is the same for every input of a Lexer, so what a parser learns about it stays true.
type Class int32

// Alphabet is what a parser knows of the classes that it is fed.
type Alphabet interface {
	TerminalAutomata
	// Failing returns the predicates that do not hold before a class.
	Failing(c Class) grammar.Failing
}

// TerminalAutomata relates classes to terminals. A terminal is an automaton over classes: over characters it is that
// of its expression, and over tokens it takes one step. New classes may turn up at any time, but no answer ever
// changes, so a parser can remember them.
type TerminalAutomata interface {
	// Terminals returns, in order, every terminal that input can match.
	Terminals() []grammar.Symbol
	// Openers returns, in order, the terminals that can begin with a class.
	Openers(c Class) []grammar.Symbol
	// States returns how many states Step goes through for a terminal.
	States(t grammar.Symbol) int
	// Step returns the state of a terminal after it has read one more position.
	Step(t grammar.Symbol, s automaton.State, c Class) automaton.State
	// Accepts reports whether a terminal has matched in a state.
	Accepts(t grammar.Symbol, s automaton.State) bool
	// Continues reports whether a terminal can read on from a state.
	Continues(t grammar.Symbol, s automaton.State) bool
}

// Catalogue can also list the classes, for the tools that reason about every input.
type Catalogue interface {
	TerminalAutomata
	// Classes returns every class that a text can have, always in the same order.
	Classes() []Class
	// Sample returns a short and readable text of one of those classes.
	Sample(c Class) string
}

// Lexer is a Spec that is ready to use. It is safe for concurrent use.
type Lexer struct {
	Spec *Spec
	Catalogue
	terminals *terminalTable
	mentioned func() automaton.Set
	judged    judgedClasses

	// guided is the stage when a guide leads, and unguided when none does.
	guided, unguided stage
	// first is the place at the start of a text.
	first Place
	// layoutClasses is set if line ends make tokens.
	layoutClasses     layoutClasses
	isGuided          bool
	hasGuesses        bool
	keepsFinalLineEnd bool
	tests             testTable
	// looksBack is set if a test needs the input before its place.
	looksBack bool
	// isAsked is set if the parser has predicates.
	isAsked bool
}

// New returns the lexer of a specification. It serves the grammar and those rewrites of it that keep its terminals.
func New(spec *Spec) *Lexer {
	l := &Lexer{Spec: spec, terminals: newTerminalTable(spec), isGuided: spec.IsGuided()}
	l.mentioned = sync.OnceValue(func() automaton.Set { return automaton.UsedBy(l.terminals.automata()) })
	l.guided, l.unguided = stagesOf(spec)
	l.tests = newTestTable(spec)
	l.isAsked = spec.Asked != nil
	l.looksBack = l.tests.ofPast != nil
	for i := range spec.Rules {
		l.hasGuesses = l.hasGuesses || spec.Rules[i].Guess != nil
	}
	l.keepsFinalLineEnd = l.needsFinalLineEnd()
	if spec.Mode.Tokenised() {
		l.Catalogue = newTokenAlphabet(spec, l.terminals)
	} else {
		l.Catalogue = newCharAlphabet(spec.Mode, l.terminals)
	}
	if spec.Offside != nil {
		l.layoutClasses = layoutClassesOf(spec.Offside, l.TokenAlphabet())
		l.first.layout = firstLayout(spec.Offside)
	}
	return l
}

// Mode returns what one position is.
func (l *Lexer) Mode() Mode { return l.Spec.Mode }

// Binary reports whether a position is a byte.
func (l *Lexer) Binary() bool { return l.Spec.Mode == Bytes }

// CharAlphabet returns the alphabet in chars or bytes mode.
func (l *Lexer) CharAlphabet() *CharAlphabet { return l.Catalogue.(*CharAlphabet) }

// TokenAlphabet returns the alphabet in any other mode.
func (l *Lexer) TokenAlphabet() *TokenAlphabet { return l.Catalogue.(*TokenAlphabet) }

// RuleOf returns the first rule that emits a terminal.
func (l *Lexer) RuleOf(t grammar.Symbol) *Rule { return l.terminals.rules[t] }

// Mentions reports whether some terminal can match a text that holds the character.
func (l *Lexer) Mentions(c rune) bool { return l.mentioned().Contains(c) }

// ClassesOf returns the classes that a text can have if it is one token: first where any terminal is expected, and
// then where only lesser ones are. in is scratch space.
func (l *Lexer) ClassesOf(text string, in *Input) []Class {
	l.Open(&source.File{Text: text}, in)
	if text == "" {
		return nil
	}
	c := in.cursor
	match, end := c.longestMatch(c.start, 0)
	if l.Mode() == Words {
		match, end = c.wordOrSpace()
	}
	switch {
	case end < len(text) || match.class == Unknown:
		return nil
	case l.isGuided && c.matcher.outcomes[match.state] == match:
		return c.matcher.possibleClasses(c.matcher.matchedRules(match.state))
	}
	return []Class{match.class}
}

// terminalTable is what both kinds of alphabet know of the terminals.
type terminalTable struct {
	// rules holds the first rule of each terminal, by its symbol.
	rules []*Rule
	tried []grammar.Symbol
}

func newTerminalTable(spec *Spec) *terminalTable {
	symbols := 0
	for i := range spec.Rules {
		if r := &spec.Rules[i]; r.Action == Emit {
			symbols = max(symbols, int(r.Terminal)+1)
		}
	}
	table := &terminalTable{rules: spec.RulesByTerminal(symbols)}
	for t, r := range table.rules {
		if r != nil && r.IsTried() {
			table.tried = append(table.tried, grammar.Symbol(t))
		}
	}
	return table
}

func (t *terminalTable) Terminals() []grammar.Symbol { return t.tried }

func (t *terminalTable) automatonOf(terminal grammar.Symbol) *automaton.DFA {
	return t.rules[terminal].Automaton
}

// automata returns those of the terminals that are tried.
func (t *terminalTable) automata() []*automaton.DFA {
	automata := make([]*automaton.DFA, len(t.tried))
	for i, terminal := range t.tried {
		automata[i] = t.automatonOf(terminal)
	}
	return automata
}
