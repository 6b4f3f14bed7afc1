package lexer

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
	"earley/internal/limit"
)

// follower leads a parser along one path of a lattice.
type follower struct {
	*Lattice
	guide Guide
	meter *limit.Meter
	at    int
	// hadChoice is set once another path has branched off.
	hadChoice bool
	// indenter is nil unless indentation makes tokens.
	indenter *indenter

	found     []candidate
	terminals []grammar.Symbol
	// classes remembers those of the alphabet, which must be locked to be asked.
	classes map[string]Class
	one     [1]Class
}

// candidate is a rule that matches at the present offset.
type candidate struct {
	rule *Rule
	end  int
}

// Path is a way through a lattice: some tokens, and then skipped text up to the offset End.
type Path struct {
	Tokens []Span
	End    int
}

// Lead feeds a guide the tokens of a path, and from there on always the longest match that it expects.
// It reports whether the result stands: whether the text is a sentence, or else has no other path.
func (l *Lattice) Lead(guide Guide, path Path, meter *limit.Meter) (isFinal bool) {
	in := l.in
	in.lexer.Open(in.File, in)
	f := &follower{Lattice: l, guide: guide, meter: meter, classes: map[string]Class{}}
	if in.lexer.Spec.Offside != nil {
		f.indenter = &indenter{Offside: in.lexer.Spec.Offside, columns: []int{0}}
	}
	reachedEnd := f.follow(path)
	// Any tokens that are asked for after these are found without a guide.
	rest := in.rest.(*stepStream)
	rest.offside = nil
	rest.scanner.at = f.at
	rest.isStuck = len(in.classes) > 0 && in.classes[len(in.classes)-1] == Unknown
	if !reachedEnd {
		return !f.hadChoice
	}
	guide.AllowEnd()
	_, canEnd := guide.Expected()
	return canEnd || !f.hadChoice
}

func (f *follower) follow(path Path) (reachedEnd bool) {
	for _, span := range path.Tokens {
		f.at = span.Start
		f.findExpected()
		f.feed(f.classEndingAt(span.End), span.End)
	}
	f.at = path.End
	step := f.step
	if f.indenter != nil {
		step = f.stepIndented
	}
	for f.at < len(f.Text) {
		f.meter.Check()
		if !step() {
			return false
		}
	}
	return f.indenter == nil || f.closeBlocks(0)
}

// find lists the matches of the rules that skip, and of the terminals that are wanted.
func (f *follower) find(isWanted func(terminal grammar.Symbol) bool) {
	f.found = f.found[:0]
	for _, rule := range f.openers[f.Text[f.at]] {
		if rule.Action == Emit && !isWanted(rule.Terminal) {
			continue
		}
		if end := f.match(rule, f.at); end > f.at {
			f.found = append(f.found, candidate{rule, end})
		}
	}
}

func (f *follower) findExpected() {
	expected, _ := f.guide.Expected()
	f.find(func(t grammar.Symbol) bool { return expects(expected, t) })
}

func expects(expected []Expectation, terminal grammar.Symbol) bool {
	_, found := slices.BinarySearchFunc(expected, terminal, func(x Expectation, t grammar.Symbol) int {
		return cmp.Compare(x.Terminal, t)
	})
	return found
}

// step takes the match of the highest priority, and of those the longest. A token goes before text that is skipped.
func (f *follower) step() (more bool) {
	f.findExpected()
	if len(f.found) == 0 {
		return f.refuse()
	}
	best := slices.MaxFunc(f.found, func(a, b candidate) int {
		return cmp.Or(
			cmp.Compare(a.rule.Matching.Priority, b.rule.Matching.Priority),
			cmp.Compare(a.end, b.end),
			cmp.Compare(b.rule.Action, a.rule.Action))
	})
	isOther := func(c candidate) bool { return c.end != best.end || c.rule.Action != best.rule.Action }
	f.hadChoice = f.hadChoice || slices.ContainsFunc(f.found, isOther)
	if best.rule.Action == Skip {
		f.at = best.end
		return true
	}
	return f.feed(f.classEndingAt(best.end), best.end)
}

// classEndingAt returns the class of all the terminals that were found to end at an offset.
func (f *follower) classEndingAt(end int) Class {
	f.terminals = f.terminals[:0]
	for _, c := range f.found {
		if c.end == end && c.rule.Action == Emit {
			f.terminals = append(f.terminals, c.rule.Terminal)
		}
	}
	slices.Sort(f.terminals)
	return f.classOf(f.terminals...)
}

func (f *follower) classOf(terminals ...grammar.Symbol) Class {
	key := grammar.Key(terminals)
	class, known := f.classes[key]
	if !known {
		class = f.in.lexer.TokenAlphabet().classOf(slices.Clone(terminals))
		f.classes[key] = class
	}
	return class
}

// feed adds a token to the input, and reports whether the guide takes it.
func (f *follower) feed(class Class, end int) (taken bool) {
	f.in.add(token{class, f.at, end})
	f.at = end
	f.one[0] = class
	return f.guide.Feed(f.one[:]) == 1
}

// refuse adds the token that stands here though it is not expected, for the message.
func (f *follower) refuse() (more bool) {
	f.find(func(grammar.Symbol) bool { return true })
	end := wordEnd(f.Text, f.at)
	// A terminal such as /.+/ matches anywhere, so the shortest that takes a whole word says most.
	f.found = slices.DeleteFunc(f.found, func(c candidate) bool { return c.end < end })
	if len(f.found) > 0 {
		end = slices.MinFunc(f.found, func(a, b candidate) int { return cmp.Compare(a.end, b.end) }).end
	}
	f.in.add(token{f.classEndingAt(end), f.at, end})
	f.at = end
	return false
}
