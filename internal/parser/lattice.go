package parser

// Under a dynamic lexer a text is a graph of tokens, and is a sentence if any path through it is. The longest match at
// each place nearly always gives such a path, so that is parsed first. Only if it fails, and there were others, is the
// whole graph searched: by Earley's algorithm with a set for each offset at which a token ends, which follows all paths
// at once in at most cubic time. Each entry remembers one way in which it came about. That gives the path of a
// sentence, or else one that gets furthest, and the engine then parses that path.

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// leadThrough feeds a parser the best path of a lattice.
func leadThrough(p Parser, g *grammar.Grammar, lattice *lexer.Lattice, options Options, meter *limit.Meter) Result {
	const usualTokenSize = 4
	p.Start(meter, len(lattice.Text)/usualTokenSize)
	if !lattice.Lead(p, lexer.Path{}, meter) {
		path := findPath(g, lattice, options.Prefix, meter)
		p.Start(meter, len(path.Tokens))
		lattice.Lead(p, path, meter)
	}
	return p.Finish()
}

// stepID is an index into pathFinder.steps.
type stepID int32

const noStep stepID = -1

// step is an entry of a set.
type step struct {
	stepKey
	// before has the dot one symbol earlier. At the start of a rule, it is an entry that waits for the rule.
	before stepID
	// child has completed the symbol before the dot. If that is a terminal, it spans from start to end.
	child      stepID
	start, end int32
}

type stepKey struct {
	item grammar.Item
	// origin is an index into pathFinder.callers.
	origin int32
}

type pathFinder struct {
	g       *grammar.Grammar
	lattice *lexer.Lattice
	meter   *limit.Meter

	steps []step
	// callers holds, for each set, the entries that wait for a nonterminal.
	callers [][]stepID
	// scanned holds the entries of the sets to come, by their offsets.
	scanned    map[int][]step
	lookaheads map[string]*grammar.Lookahead

	// These describe the set in hand. starts is where its tokens can begin, and tokens those of each terminal so far.
	starts    []int
	lookahead *grammar.Lookahead
	members   map[stepKey]bool
	predicted map[grammar.Symbol]bool
	tokens    map[grammar.Symbol][]lexer.Span
	sentence  stepID
}

// findPath returns the path of a sentence, which may be the longest prefix if that is asked for.
// If there is none, it returns that of the longest beginning of one.
func findPath(g *grammar.Grammar, lattice *lexer.Lattice, takesPrefix bool, meter *limit.Meter) lexer.Path {
	f := &pathFinder{
		g:          g,
		lattice:    lattice,
		meter:      meter,
		scanned:    map[int][]step{0: nil},
		lookaheads: map[string]*grammar.Lookahead{},
		members:    map[stepKey]bool{},
		predicted:  map[grammar.Symbol]bool{},
		tokens:     map[grammar.Symbol][]lexer.Span{},
	}
	furthest, longest := ending{last: noStep}, ending{last: noStep}
	for at := 0; len(f.scanned) > 0; at++ {
		seeds, hasSet := f.scanned[at]
		if !hasSet {
			continue
		}
		delete(f.scanned, at)
		first := stepID(len(f.steps))
		f.buildSet(at, seeds)
		reach := f.starts[len(f.starts)-1]
		if at == 0 {
			furthest.offset = reach
		} else if reach >= furthest.offset {
			furthest = ending{first, reach}
		}
		if f.sentence != noStep && (takesPrefix || reach == len(lattice.Text)) {
			longest = ending{f.sentence, reach}
		}
	}
	if longest.last != noStep {
		furthest = longest
	}
	return lexer.Path{Tokens: f.tokensUpTo(furthest.last), End: furthest.offset}
}

// ending is the last entry of a path, and the offset that skipping leads to from there.
type ending struct {
	last   stepID
	offset int
}

func (f *pathFinder) buildSet(at int, seeds []step) {
	f.starts = f.lattice.Starts(at)
	f.lookahead = f.lookaheadAt(f.starts)
	f.sentence = noStep
	clear(f.members)
	clear(f.predicted)
	clear(f.tokens)
	f.callers = memory.Append(f.callers, nil)
	first := stepID(len(f.steps))
	if at == 0 {
		f.predict(f.g.Start, noStep)
	}
	for _, seed := range seeds {
		f.add(seed)
	}
	for id := first; int(id) < len(f.steps); id++ {
		f.meter.Check()
		f.process(id)
	}
}

// lookaheadAt goes by first bytes, so that no terminal is matched unless it is expected.
func (f *pathFinder) lookaheadAt(starts []int) *grammar.Lookahead {
	var firsts []byte
	for _, start := range starts {
		if start < len(f.lattice.Text) {
			firsts = append(firsts, f.lattice.Text[start])
		}
	}
	slices.Sort(firsts)
	firsts = slices.Compact(firsts)
	if f.lookaheads[string(firsts)] == nil {
		f.lookaheads[string(firsts)] = f.g.Lookahead(f.lattice.Openers(firsts), true)
	}
	return f.lookaheads[string(firsts)]
}

func (f *pathFinder) add(s step) {
	if !f.members[s.stepKey] {
		f.members[s.stepKey] = true
		f.steps = memory.Append(f.steps, s)
	}
}

func (f *pathFinder) here() int32 { return int32(len(f.callers) - 1) }

func (f *pathFinder) process(id stepID) {
	s := f.steps[id]
	next := f.g.Next(s.item)
	switch {
	case next == grammar.NoSymbol:
		f.complete(id)
		return
	case !f.lookahead.Begins.Has(next):
	case f.g.Kind(next).IsTerminal():
		f.scan(id, next)
	default:
		f.callers[f.here()] = append(f.callers[f.here()], id)
		f.predict(next, id)
	}
	if f.g.Nullable(next) {
		f.advance(id, noStep)
	}
}

func (f *pathFinder) predict(symbol grammar.Symbol, caller stepID) {
	if f.predicted[symbol] {
		return
	}
	f.predicted[symbol] = true
	for _, rule := range f.g.RulesOf(symbol) {
		if item := f.g.FirstItem(rule); f.lookahead.Allows(item) {
			f.add(step{stepKey: stepKey{item, f.here()}, before: caller, child: noStep})
		}
	}
}

func (f *pathFinder) scan(id stepID, terminal grammar.Symbol) {
	tokens, known := f.tokens[terminal]
	if !known {
		for _, start := range f.starts {
			if end := f.lattice.Match(terminal, start); end > start {
				tokens = append(tokens, lexer.Span{Start: start, End: end})
			}
		}
		f.tokens[terminal] = tokens
	}
	key := stepKey{f.steps[id].item + 1, f.steps[id].origin}
	for _, t := range tokens {
		f.scanned[t.End] = append(f.scanned[t.End], step{key, id, noStep, int32(t.Start), int32(t.End)})
	}
}

func (f *pathFinder) complete(id stepID) {
	s := f.steps[id]
	symbol := f.g.LHS(s.item)
	if symbol == f.g.Start && s.origin == 0 && f.sentence == noStep {
		f.sentence = id
	}
	if s.origin == f.here() {
		return // the symbol is empty, and has been stepped over
	}
	for _, caller := range f.callers[s.origin] {
		if f.g.Next(f.steps[caller].item) == symbol {
			f.advance(caller, id)
		}
	}
}

func (f *pathFinder) advance(id, child stepID) {
	if s := f.steps[id]; f.lookahead.Allows(s.item + 1) {
		f.add(step{stepKey: stepKey{s.item + 1, s.origin}, before: id, child: child})
	}
}

// tokensUpTo returns the tokens from the start of the text up to an entry.
func (f *pathFinder) tokensUpTo(last stepID) []lexer.Span {
	var path []lexer.Span
	// resumes holds the entries to go on from, once the rules that were entered from them have been read back.
	var resumes []stepID
	for id := last; id != noStep; {
		s := f.steps[id]
		id = s.before
		switch {
		case s.end > 0:
			path = memory.Append(path, lexer.Span{Start: int(s.start), End: int(s.end)})
		case s.child != noStep:
			resumes = memory.Append(resumes, s.before)
			id = s.child
		case f.g.Dot(s.item) == 0 && len(resumes) > 0:
			id = resumes[len(resumes)-1]
			resumes = resumes[:len(resumes)-1]
		}
	}
	slices.Reverse(path)
	return path
}
