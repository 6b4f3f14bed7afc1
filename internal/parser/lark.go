package parser

// Under Lark's LALR parser, its tables decide which tokens are tried and which are taken. An engine reads the same
// tokens beside them, for the forest and for the words of a rejection.

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lalr"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser/tuned"
)

// larkParser is an engine that takes only what Lark's tables take.
type larkParser struct {
	Parser
	g        *grammar.Grammar
	alphabet lexer.Alphabet
	options  Options

	// tables and run are made for the first input, under its limits.
	tables *lalr.Tables
	run    *lalr.Parser
	tried  map[lalr.Context][]Expectation
}

// underTables returns an engine, which it puts under Lark's tables if the grammar has those.
func underTables(g *grammar.Grammar, alphabet lexer.Alphabet, options Options, engine func(Options) Parser) Parser {
	if !g.IsLALR {
		return engine(options)
	}
	ofEngine := options
	ofEngine.Prefix = false // the tables say where a sentence may end
	return &larkParser{Parser: engine(ofEngine), g: g, alphabet: alphabet, options: options}
}

func (p *larkParser) Start(meter *limit.Meter, sizeHint int) {
	if p.tables == nil {
		p.tables = lalr.New(p.g, meter)
		p.run = p.tables.NewParser()
		p.tried = map[lalr.Context][]Expectation{}
	}
	p.run.Start(nil, meter)
	p.Parser.Start(meter, sizeHint)
	p.allowPrefix()
}

func (p *larkParser) Feed(classes []lexer.Class) int {
	for i, class := range classes {
		if !slices.ContainsFunc(p.alphabet.Openers(class), p.run.Try) || p.Parser.Feed(classes[i:i+1]) == 0 {
			return i
		}
		p.run.Commit()
		p.allowPrefix()
	}
	return len(classes)
}

func (p *larkParser) Expected() (expected []Expectation, canEnd bool) {
	expected, canEnd = p.Parser.Expected()
	return slices.DeleteFunc(slices.Clone(expected), p.refuses), canEnd && p.run.CanEnd()
}

func (p *larkParser) refuses(x Expectation) bool { return !p.run.Try(x.Terminal) }

// Tried implements lexer.TabledGuide.
func (p *larkParser) Tried() []Expectation {
	context := p.run.Context()
	expected, known := p.tried[context]
	if !known {
		for _, terminal := range p.tables.TerminalsOf(context) {
			expected = append(expected, Expectation{Terminal: terminal, State: automaton.Start})
		}
		p.tried[context] = expected
	}
	return expected
}

func (p *larkParser) allowPrefix() {
	if p.options.Prefix {
		p.AllowEnd()
	}
}

func (p *larkParser) AllowEnd() {
	if p.run.CanEnd() {
		p.Parser.AllowEnd()
	}
}

// Longest implements lexer.PrefixKeeper, if the engine does.
func (p *larkParser) Longest() int64 { return p.Parser.(lexer.PrefixKeeper).Longest() }

func (p *larkParser) Finish() Result {
	result := p.Parser.Finish()
	if r := &result.Rejection; !result.Accepted {
		r.Expected = slices.DeleteFunc(r.Expected, p.refuses)
		r.CanEnd = r.CanEnd && p.run.CanEnd()
	}
	return result
}

func (p *larkParser) Parse(in *lexer.Input, meter *limit.Meter) Result {
	return parseWhole(p, p.g, in, p.options, meter)
}

// larkRecogniser is a larkParser that can return to earlier positions.
type larkRecogniser struct {
	*larkParser
	engine *tuned.Engine
	// runs holds where the tables stood at each snapshot of the engine.
	runs map[*Snapshot]lalr.Snapshot
}

func newLarkRecogniser(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) *larkRecogniser {
	engine := tuned.New(g, alphabet, false)
	p := &larkParser{Parser: plainRecogniser{engine, options}, g: g, alphabet: alphabet, options: options}
	return &larkRecogniser{larkParser: p, engine: engine, runs: map[*Snapshot]lalr.Snapshot{}}
}

func (r *larkRecogniser) Start(meter *limit.Meter, sizeHint int) {
	clear(r.runs)
	r.larkParser.Start(meter, sizeHint)
}

func (r *larkRecogniser) Snapshot() *Snapshot {
	s := r.engine.Snapshot()
	r.runs[s] = r.run.Snapshot()
	return s
}

func (r *larkRecogniser) Restore(s *Snapshot) {
	r.engine.Restore(s)
	r.run.Restore(r.runs[s])
}

func (r *larkRecogniser) Release(s *Snapshot) {
	r.engine.Release(s)
	delete(r.runs, s)
}

func (r *larkRecogniser) AwaitedHere() []grammar.Symbol { return r.engine.AwaitedHere() }

func (r *larkRecogniser) Items() int { return r.engine.Items() }

func (r *larkRecogniser) Fingerprint() Fingerprint {
	return r.engine.Fingerprint() + Fingerprint(r.run.Context())
}

// Complete goes by the rules alone, so the tables may refuse what it returns.
func (r *larkRecogniser) Complete(shortest *grammar.Shortest, remaining func(Expectation) int) (Completion, bool) {
	return r.engine.Complete(shortest, remaining)
}
