package lexer

import (
	"iter"
	"sync"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/source"
)

// Class stands for all the characters, or all the tokens, that the terminals of a grammar treat alike.
// Its number is the same for every input of a Lexer, so what a parser learns about it stays true.
type Class int32

// Stream is the positions of one input, which a parser pulls.
type Stream interface {
	// Next returns the classes of the next positions, and none at the end. They are valid until the next call.
	Next() []Class
}

// Batches yields what a stream gives, up to its end.
func Batches(s Stream) iter.Seq[[]Class] {
	return func(yield func([]Class) bool) {
		for batch := s.Next(); len(batch) > 0; batch = s.Next() {
			if !yield(batch) {
				return
			}
		}
	}
}

// Alphabet relates the classes to the terminals. A terminal is an automaton over classes: over characters it is that
// of its expression, and over tokens it takes one step. New classes may turn up at any time, but no answer ever
// changes, so a parser can remember them.
type Alphabet interface {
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

// Catalogue is an Alphabet that can list its classes, for the tools that reason about every input.
type Catalogue interface {
	Alphabet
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
	// open starts the stream that fills an input.
	open      func(in *Input) Stream
	mentioned func() automaton.Set
	isGuided  bool
	// openers is set if the lexer is dynamic.
	openers *openerTable
}

// New returns the lexer of a specification. It serves the grammar and those rewrites of it that keep its terminals.
func New(spec *Spec) *Lexer {
	l := &Lexer{Spec: spec, terminals: newTerminalTable(spec), isGuided: spec.IsGuided()}
	l.mentioned = sync.OnceValue(func() automaton.Set { return automaton.UsedBy(l.terminals.automata()) })
	if spec.IsDynamic {
		l.openers = newOpenerTable(spec)
	}
	if spec.Mode.Tokenised() {
		tokens := newTokenAlphabet(spec, l.terminals)
		l.Catalogue = tokens
		l.open = tokens.open
	} else {
		chars := newCharAlphabet(spec.Mode, l.terminals)
		l.Catalogue = chars
		l.open = chars.open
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
	if l.Mode() == Words {
		in.Rest()
		isOneWord := in.Len() == 1 && in.Text(0, 1) == text && in.classes[0] != Unknown
		if !isOneWord {
			return nil
		}
		return in.classes
	}
	if text == "" {
		return nil
	}
	s := newScanner(in.matcher, text)
	match, end := s.longestMatch(s.start)
	switch {
	case end < len(text) || match.class == Unknown:
		return nil
	case l.isGuided && in.matcher.outcomes[match.state] == match:
		return in.matcher.possibleClasses(in.matcher.matchedRules(match.state))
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
