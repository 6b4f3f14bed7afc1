package parser

// This file puts the tuned engine together with the parts that use it, and makes a Parser of each combination.

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser/memo"
	"earley/internal/parser/nodes"
	"earley/internal/parser/tuned"
)

// judge is what the tuned engine and the memo both say once an input has been fed.
type judge interface {
	Position() lexer.Position
	Expected() (expected []Expectation, canEnd bool)
	AwaitedHere() []grammar.Symbol
	Work() Work
}

// verdictOf returns a result that has no forest yet.
func verdictOf(j judge, sentence tuned.Sentence) Result {
	result := Result{Accepted: sentence.Found, End: sentence.End}
	if !sentence.Found {
		expected, canEnd := j.Expected()
		result.Rejection = Rejection{At: j.Position(), Expected: slices.Clone(expected), CanEnd: canEnd}
	}
	result.Work = j.Work()
	if !sentence.Found { // only a message needs this, so it is not counted as work
		result.Rejection.Awaited = j.AwaitedHere()
	}
	return result
}

// plainRecogniser is the tuned engine by itself.
type plainRecogniser struct {
	*tuned.Engine
	options Options
}

func (p plainRecogniser) Finish() Result { return verdictOf(p, p.Sentence()) }

func (p plainRecogniser) Parse(in *lexer.Input, meter *limit.Meter) Result {
	return parseWhole(p, p.Grammar(), in, p.options, meter)
}

// memoRecogniser remembers the steps that the tuned engine takes.
type memoRecogniser struct {
	*memo.Recogniser
	g       *grammar.Grammar
	options Options
}

func newMemoRecogniser(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) memoRecogniser {
	return memoRecogniser{memo.New(tuned.New(g, alphabet, false), options.Prefix), g, options}
}

func (p memoRecogniser) Finish() Result { return verdictOf(p, p.Sentence()) }

func (p memoRecogniser) Parse(in *lexer.Input, meter *limit.Meter) Result {
	return parseWhole(p, p.g, in, p.options, meter)
}

// forestParser is the tuned engine with a builder of nodes.
type forestParser struct {
	*tuned.Engine
	builder *nodes.Builder
	options Options
	meter   *limit.Meter
}

func newForestParser(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) *forestParser {
	engine := tuned.New(g, alphabet, options.Prefix)
	return &forestParser{Engine: engine, builder: nodes.Attach(engine), options: options}
}

func (p *forestParser) Start(meter *limit.Meter, sizeHint int) {
	p.meter = meter
	p.builder.Clear()
	p.Engine.Start(meter, sizeHint)
}

func (p *forestParser) Finish() Result {
	sentence := p.Sentence()
	result := verdictOf(p, sentence)
	if result.Accepted {
		result.Forest = p.builder.Forest(sentence, p.meter)
		result.Work = p.Work() // unfolding the forest has added to it
		result.Work.Nodes = result.Forest.Size()
	}
	return result
}

func (p *forestParser) Parse(in *lexer.Input, meter *limit.Meter) Result {
	return parseWhole(p, p.Grammar(), in, p.options, meter)
}
