package lexer

// The predicates of a parser are asked before each position, as it is handed over. The answers go to the parser with
// the class of that position (judged.go). A test that looks past the last token which has been read makes the cursor
// read on and come back, so nothing waits and a batch may end anywhere.

import (
	"slices"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/predicate"
)

// Asked is a predicate in a rule of the parser.
type Asked struct {
	Test *predicate.Test
	// Source is how it was written.
	Source string
}

// asking is what a cursor keeps for the predicates of a parser.
type asking struct {
	// boundary is the place that is being asked about.
	boundary boundary
	// The others are scratch space.
	failing   grammar.FailingBits
	unhanded  []token
	judged    []Class
	readAhead Input
}

// boundary is the predicate.Surroundings of the place before a position.
type boundary struct {
	view
	// later holds the tokens from there on that have been read. beyond holds some more, once isBeyondKnown.
	later, beyond []token
	isBeyondKnown bool
	// pastOfAll is the cursor's past after all of later.
	pastOfAll past
}

func (b *boundary) Later(distance int) (t predicate.Token, exists bool) {
	c := b.cursor
	tokens, index := b.later, distance-1
	if index >= len(b.later) && len(b.later) > 0 {
		if !b.isBeyondKnown {
			b.beyond = c.tokensBeyond(b.later[len(b.later)-1], b.pastOfAll, b.beyond[:0])
			b.isBeyondKnown = true
		}
		tokens, index = b.beyond, index-len(b.later)
	}
	if index >= len(tokens) {
		return t, false
	}
	found := tokens[index]
	text := c.text[max(found.start, 0):max(found.end, 0)]
	return predicate.Token{Terminals: c.lexer.Openers(found.class), Text: text}, true
}

// Gap returns all of it, since a parser asks only once for each gap.
func (b *boundary) Gap() string {
	if start := b.cursor.past.gapStart; b.start-start > predicate.Reach && start >= b.cursor.prelude.end {
		return b.cursor.text[start:b.start]
	}
	return b.view.Gap()
}

// tokensBeyond appends the tokens after the last one that was read, as far as a test can look. No guide has a say in
// them. The cursor then stands where it did.
func (c *Cursor) tokensBeyond(last token, pastOfLast past, tokens []token) []token {
	place, isDone, latest, start := c.Place, c.isDone, c.latest, c.start
	in, fed, askedPast := c.in, c.feeding, c.past
	ahead := &c.asking.readAhead
	ahead.dropTokens()
	ahead.File, ahead.Mode, ahead.lexer = in.File, in.Mode, in.lexer
	c.in, c.feeding, c.past = ahead, feeding{}, pastOfLast
	if c.at < last.end { // the token is only being tried
		c.moveTo(last.end)
	}
	for len(ahead.classes) < predicate.MostTokens-1 && !c.isDone {
		c.step(c.lexer.unguided)
	}
	c.Place, c.isDone, c.latest, c.start = place, isDone, latest, start
	c.in, c.feeding, c.past = in, fed, askedPast
	return ahead.appendTokens(tokens, 0)
}

func (in *Input) appendTokens(tokens []token, first int) []token {
	for i := first; i < len(in.classes); i++ {
		tokens = append(tokens, token{in.classes[i], int(in.starts[i]), int(in.ends[i])})
	}
	return tokens
}

// judge returns the class to feed for a plain one that begins at an offset. later begins with its token, if it is one.
func (c *Cursor) judge(plain Class, at int, later []token) Class {
	a := &c.asking
	a.boundary.view = view{c, at, at}
	a.boundary.later = later
	a.failing = a.failing[:0]
	for i, asked := range c.lexer.Spec.Asked {
		if !asked.Test.Holds(&a.boundary) {
			a.failing = a.failing.With(grammar.Predicate(i + 1))
		}
	}
	return c.lexer.judged.classOf(judgement{plain, grammar.Failing(a.failing)})
}

// judgeTokens returns the classes to feed for the last tokens that were read, given the past before them.
// They are valid until the next call.
func (c *Cursor) judgeTokens(tokens []token, before past) []Class {
	a := &c.asking
	a.boundary.isBeyondKnown = false
	a.boundary.pastOfAll = c.past
	a.judged = a.judged[:0]
	c.past = before
	for i, t := range tokens {
		a.judged = append(a.judged, c.judge(t.class, max(t.start, 0), tokens[i:]))
		c.remember(t)
	}
	c.past = a.boundary.pastOfAll
	return a.judged
}

// judgeChars replaces the classes of the characters from an offset on by those to feed.
func (c *Cursor) judgeChars(classes []Class, at int) {
	for i, plain := range classes {
		classes[i] = c.judge(plain, at, nil)
		_, size := utf8.DecodeRuneInString(c.text[at:])
		at += size
	}
}

// stopBefore tells the guide what stands after the last position that it took.
func (c *Cursor) stopBefore(next Class) {
	if c.hasStopped {
		return
	}
	c.hasStopped = true
	if !c.isStepping {
		c.in.decisive = c.decisiveFailures(next)
	}
	c.guide.Foresee(next)
}

// decisiveFailures returns the predicates that fail before a class, and any one of which would let the guide go on.
func (c *Cursor) decisiveFailures(next Class) []Asked {
	made := c.lexer.judged.judgementOf(next)
	canGoOn := func(failing grammar.FailingBits) bool {
		c.guide.Foresee(c.lexer.judged.classOf(judgement{made.plain, grammar.Failing(failing)}))
		expected, canEnd := c.guide.Expected()
		reads := func(e Expectation) bool { return c.lexer.Step(e.Terminal, e.State, made.plain) != automaton.Dead }
		return made.plain == noClass && canEnd || slices.ContainsFunc(expected, reads)
	}
	if canGoOn(grammar.FailingBits(made.failing)) || !canGoOn(nil) {
		return nil
	}
	var decisive []Asked
	for p := range made.failing.All() {
		var others grammar.FailingBits
		for other := range made.failing.All() {
			if other != p {
				others = others.With(other)
			}
		}
		if canGoOn(others) {
			decisive = append(decisive, c.lexer.Spec.Asked[p-1])
		}
	}
	return decisive
}

// DecisiveFailures returns the predicates that failed where the latest Lead stopped, and would have let it go on.
func (in *Input) DecisiveFailures() []Asked { return in.decisive }
