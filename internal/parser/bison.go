package parser

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/lalr"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// BisonWatcher is a parser whose tokens bison's tables read too, to find out whether they would refuse a sentence.
// They change no result. It serves a lexer that makes tokens, and no search for a prefix.
type BisonWatcher struct {
	Parser
	g        *grammar.Grammar
	alphabet lexer.Alphabet
	options  Options

	// run is made for the first input, under its limits. It stays nil if there is nothing to find out.
	run        *lalr.Parser
	hasStarted bool
	// terminals holds the openers of each class that has been met.
	terminals [][]grammar.Symbol

	state watchState
	// read counts the tokens that the tables have taken, and stop is where they last failed, or -1.
	read, stop int64
	// hasEnded is set once they have taken a whole sentence.
	hasEnded bool
}

type watchState uint8

const (
	reading watchState = iota
	refused
	// unknown is the state after a token that the tables could take as either of two terminals.
	unknown
)

// NewBisonWatcher returns a parser like that of New, with bison's tables beside it.
func NewBisonWatcher(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) *BisonWatcher {
	return &BisonWatcher{Parser: New(g, alphabet, options), g: g, alphabet: alphabet, options: options}
}

// Start implements Parser.
func (w *BisonWatcher) Start(meter *limit.Meter, sizeHint int) {
	if !w.hasStarted {
		w.run = w.newRun(meter)
		w.hasStarted = true
	}
	w.state = unknown
	w.read, w.stop = 0, -1
	w.hasEnded = false
	if w.run != nil {
		w.state = reading
		w.run.Start(nil, meter)
	}
	w.Parser.Start(meter, sizeHint)
}

// newRun returns nil if the tables lose no sentence, or if a terminal may match without a token.
func (w *BisonWatcher) newRun(meter *limit.Meter) *lalr.Parser {
	if slices.ContainsFunc(w.alphabet.Terminals(), w.g.Nullable) {
		return nil
	}
	if tables := lalr.New(w.g, meter); tables.HasChoices() {
		return tables.NewParser()
	}
	return nil
}

// Feed implements Parser.
func (w *BisonWatcher) Feed(classes []lexer.Class) int {
	taken := w.Parser.Feed(classes)
	for i := 0; i < taken && w.state == reading; i++ {
		w.follow(w.terminalsOf(classes[i]))
	}
	return taken
}

func (w *BisonWatcher) terminalsOf(c lexer.Class) []grammar.Symbol {
	if missing := int(c) + 1 - len(w.terminals); missing > 0 {
		w.terminals = append(w.terminals, make([][]grammar.Symbol, missing)...)
	}
	if w.terminals[c] == nil {
		w.terminals[c] = w.alphabet.Openers(c)
	}
	return w.terminals[c]
}

// follow has the tables read a token, which may be any of some terminals.
func (w *BisonWatcher) follow(terminals []grammar.Symbol) {
	if len(terminals) > 1 {
		terminals = slices.DeleteFunc(slices.Clone(terminals), func(t grammar.Symbol) bool { return !w.run.Try(t) })
	}
	switch {
	case len(terminals) > 1:
		w.state = unknown
	case len(terminals) == 1 && w.run.Feed(terminals[0]):
		w.read++
	default:
		w.state = refused
		w.stop = w.read
	}
}

// AllowEnd implements Parser.
func (w *BisonWatcher) AllowEnd() {
	w.Parser.AllowEnd()
	switch {
	case w.state != reading:
	case w.run.CanEnd():
		w.hasEnded = true
	default:
		w.stop = w.read
	}
}

// Parse implements Parser.
func (w *BisonWatcher) Parse(in *lexer.Input, meter *limit.Meter) Result {
	return parseWhole(w, w.g, in, w.options, meter)
}

// Refuses reports whether bison's parser fails on the latest input, if that was accepted.
func (w *BisonWatcher) Refuses() bool { return w.state != unknown && !w.hasEnded }

// Stop returns the position at which the tables have last failed, or -1.
func (w *BisonWatcher) Stop() int64 { return w.stop }
