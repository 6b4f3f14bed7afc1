package job

import (
	"strings"

	"earley/internal/explain"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/repair"
	"earley/internal/source"
)

// Reply is what became of one input. It is valid until its worker goes on to the next.
type Reply struct {
	render.Outcome
	// Text is nil if the input could not be read.
	Text   *input.Text
	Result parser.Result
	// Chart is set for NeedChart, if the input could be read and decoded.
	Chart *parser.Chart

	// prefixNote is set if the prefix of a stream was accepted, as Input does not reach its end.
	prefixNote *source.Diagnostic
	// lostToBison is set if the input is a sentence, and bison's tables were seen to refuse it.
	lostToBison *source.Diagnostic
}

// textParser is the one step from a text to its reply. It prints nothing.
// It keeps its engine and its buffers from one text to the next, which makes short texts fast.
type textParser struct {
	language         *Language
	explainer        *explain.Explainer
	adviser          *adviser
	need             Need
	selects          grammar.SymbolSet
	splits           parser.Splits
	options          Options
	wantsOnlyVerdict bool
	watchesBison     bool
	listsDropped     bool

	// engine, mender and retracer are made when they are first needed.
	engine   parser.Parser
	retracer *explain.Retracer
	mender   *repair.Mender
	in       lexer.Input
	// lastItems is the size of the latest parse.
	lastItems int
	// hasStreamed is set if the engine has seen a stream.
	hasStreamed bool
	// work sums up the parses since it was last cleared.
	work Work
}

func newTextParser(l *Language, e *explain.Explainer, a *adviser, q Question, options Options) textParser {
	p := textParser{language: l, explainer: e, adviser: a, need: q.Need, selects: q.Selects, options: options}
	p.wantsOnlyVerdict = q.Streams && !options.Prefix
	p.watchesBison = q.WatchesBison && canWatchBison(l, options)
	p.listsDropped = q.ListsDropped
	if !options.Prefix && !options.Recover { // these count the positions of one row
		p.splits = q.Splits
	}
	return p
}

// parse completes an outcome that so far only names its input.
func (p *textParser) parse(outcome render.Outcome, text *input.Text, meter *limit.Meter) *Reply {
	r := &Reply{Outcome: outcome, Text: text}
	if fault := text.Fault(); fault != nil {
		r.Failure = p.undecodable(fault, meter)
		p.adviser.advise(r.Name, text, r.Failure, meter)
		return r
	}
	progress := limit.Progress{Phase: limit.Parsing, Subject: r.Title()}
	meter.Begin(progress)
	p.in.ListsDropped = p.listsDropped
	p.language.Lexer.Split(text.File, &p.in)
	progress.Unit = p.in.Mode.Unit()
	progress.Total = int64(p.in.Len())
	meter.Begin(progress)

	if p.need != NeedTokens || p.in.NeedsGuide() {
		r.Result, r.Chart = p.runEngine(meter)
	}
	r.Input = &p.in
	r.Skipped = p.in.Skipped()
	r.End = int64(r.Result.End)
	p.lastItems = r.Result.Work.Items
	p.work.add(Work{Inputs: 1, Positions: int(p.in.Len()), Parser: r.Result.Work})
	if p.need == NeedTokens {
		p.in.Rest()
		r.Failure = p.explainer.Stuck(&p.in)
	} else if !r.Result.Accepted {
		r.Failure = p.explainer.Rejection(&p.in, r.Result.Rejection, p.openedInWhole(r.Result.Rejection, meter))
	} else if w := p.watcher(); w != nil && w.Refuses() {
		r.lostToBison = lostSentenceWarning(text.File, p.in.Offset(lexer.Position(w.Stop())))
	}
	if r.Failure != nil {
		p.adviser.advise(r.Name, text, r.Failure, meter)
	}
	return r
}

// undecodable explains bytes that could not be decoded, and counts the positions before them.
func (p *textParser) undecodable(fault *source.Diagnostic, meter *limit.Meter) *explain.Failure {
	text := fault.File.Text
	before := p.language.Split("", text[:fault.At])
	if before.NeedsGuide() {
		p.language.NewParser(parser.Options{Exact: p.options.Exact}).Parse(before, meter)
	}
	elsewhere := explain.Elsewhere{Head: text, HasNUL: strings.Contains(text, "\x00")}
	return explain.Decoding(fault, int64(before.Len()), elsewhere)
}

func (p *textParser) engineOptions() parser.Options {
	return parser.Options{
		Engine:      p.options.Engine,
		Forest:      p.need == NeedForest,
		Prefix:      p.options.Prefix,
		Exact:       p.options.Exact,
		VerdictOnly: p.wantsOnlyVerdict,
		Splits:      p.splits,
	}
}

func (p *textParser) runEngine(meter *limit.Meter) (parser.Result, *parser.Chart) {
	if p.need == NeedChart {
		chart := parser.NewChart(p.language.Loaded.Grammar, p.language.Lexer, &p.in, p.engineOptions(), meter)
		return chart.Result, chart
	}
	return p.readyEngine().Parse(&p.in, meter), nil
}

func (p *textParser) readyEngine() parser.Parser {
	if p.engine == nil && p.selects != nil {
		p.engine = parser.NewSelector(p.language.Resolved, p.language.Lexer, p.engineOptions(), p.selects)
	}
	if p.engine == nil && p.watchesBison {
		p.engine = parser.NewBisonWatcher(p.language.Resolved, p.language.Lexer, p.engineOptions())
	}
	if p.engine == nil {
		p.engine = p.language.NewParser(p.engineOptions())
	}
	return p.engine
}

// A parser that has seen more positions or items than these in one text holds memory worth giving back.
const (
	mostPositionsKept = 1 << 16
	mostItemsKept     = 1 << 22
)

func (p *textParser) isLarge() bool {
	return p.hasStreamed || p.in.Len() > mostPositionsKept || p.lastItems > mostItemsKept
}

// release lets go of the engine and the buffers.
func (p *textParser) release() {
	p.engine = nil
	p.mender = nil
	p.retracer = nil
	p.in = lexer.Input{}
	p.lastItems = 0
	p.hasStreamed = false
}
