package lexer

// The matcher runs all rules at once, as one automaton whose states are made when a text first leads to them. So a
// lexer of thousands of rules starts at once, and a character costs one look in a table after its first time.

import (
	"slices"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// untried marks a step that the table does not hold yet. Lower numbers stand for the states that ask a question.
const untried automaton.State = -2

// swapAsking turns a state that asks into the number that stands for it in the table, and that back into the state.
func swapAsking(s automaton.State) automaton.State { return untried - 1 - s }

// matcher is for one goroutine, and serves one input after another.
type matcher struct {
	alphabet *TokenAlphabet
	union    *automaton.Union
	columns  columns
	// table has a row for each state, and in it the next state for each column of ASCII characters.
	table []automaton.State
	// wide holds the steps over all other characters.
	wide map[wideStep]automaton.State
	// outcomes holds that of each state, and matches whether it has a rule.
	outcomes []*outcome
	matches  []bool
	starts   map[Condition]automaton.State
	// nestedIn holds the nested rules of each state that a match begins in.
	nestedIn map[automaton.State][]automaton.Part
	// guidedStarts holds the start for each list of expected terminals, and ownStarts that of each rule alone.
	guidedStarts map[ExpectedKey]automaton.State
	ownStarts    map[automaton.Part]automaton.State
	// asks is set if a rule has predicates. questions holds that of each state, or nil.
	asks      bool
	questions []*question
	// retyped holds the outcome of a match that a change has given a terminal.
	retyped map[grammar.Symbol]*outcome
}

// question is what a state asks before it can read on.
type question struct {
	predicate *Predicate
	// opens marks the bytes with which a match of the rule that asks can begin.
	opens *[256]bool
	// ifTrue and ifFalse are the states that follow, or untried.
	ifTrue, ifFalse automaton.State
}

type wideStep struct {
	from automaton.State
	char rune
}

// outcome is what becomes of a match that ends in a state.
type outcome struct {
	// rule is the first of those that win, or nil if none matches.
	rule *Rule
	// class is set if the rule emits.
	class Class
	// state is that of the union, in which all the rules match.
	state automaton.State
	// hasKeyword is set if one of them lists strings. hidesRivals is set if the class holds a rule that did not win,
	// and lacks another which would stand beside that one if the winner were not expected.
	hasKeyword, hidesRivals bool
}

// noMatch is the outcome where no rule matches. Outcomes are shared, and so never change once they are made.
var noMatch = &outcome{}

func (o *outcome) skips() bool { return o.rule != nil && o.rule.Action == Skip }

// newMatcher returns one that runs the alphabet's plain or tested automata.
func newMatcher(a *TokenAlphabet, automata []*automaton.DFA) *matcher {
	return &matcher{
		alphabet:  a,
		union:     automaton.NewUnion(automata),
		columns:   *a.columns,
		wide:      map[wideStep]automaton.State{},
		starts:    map[Condition]automaton.State{},
		ownStarts: map[automaton.Part]automaton.State{},
		nestedIn:  map[automaton.State][]automaton.Part{},
		asks:      a.findsMark != nil,
		retyped:   map[grammar.Symbol]*outcome{},
	}
}

// start returns the state in which the rules of a condition have read nothing.
func (m *matcher) start(c Condition) automaton.State {
	s, known := m.starts[c]
	if !known {
		s = m.startOf(func(r *Rule) bool { return slices.Contains(r.Conditions, c) })
		m.starts[c] = s
	}
	return s
}

// ownStart returns the state in which one rule, and no other, has read nothing.
func (m *matcher) ownStart(p automaton.Part) automaton.State {
	s, known := m.ownStarts[p]
	if !known {
		s = m.startOfParts([]automaton.Part{p})
		m.ownStarts[p] = s
	}
	return s
}

// startOfNone returns the state in which no rule is alive.
func (m *matcher) startOfNone() automaton.State { return m.startOfParts(nil) }

func (m *matcher) startOf(isTried func(*Rule) bool) automaton.State {
	var parts []automaton.Part
	for i := range m.alphabet.spec.Rules {
		if isTried(&m.alphabet.spec.Rules[i]) {
			parts = append(parts, automaton.Part(i))
		}
	}
	return m.startOfParts(parts)
}

func (m *matcher) startOfParts(parts []automaton.Part) automaton.State {
	s := m.union.StartOf(parts)
	m.addNewStates()
	m.nestedIn[s] = slices.DeleteFunc(parts, func(p automaton.Part) bool { return m.rule(p).Nested == nil })
	return s
}

func (m *matcher) rule(p automaton.Part) *Rule { return &m.alphabet.spec.Rules[p] }

// addNewStates gives a row and an outcome to each state that the union has gained.
func (m *matcher) addNewStates() {
	for len(m.outcomes) < m.union.States() {
		state := automaton.State(len(m.outcomes))
		match := m.outcomeOf(m.matchedRules(state))
		match.state = state
		m.outcomes = append(m.outcomes, match)
		m.matches = append(m.matches, match.rule != nil)
		m.questions = append(m.questions, m.questionOf(state))
		for range m.columns.count {
			m.table = append(m.table, untried)
		}
	}
}

func (m *matcher) questionOf(s automaton.State) *question {
	if !m.asks {
		return nil
	}
	part, q, asks := m.union.Question(s)
	if !asks {
		return nil
	}
	return &question{m.rule(part).Predicates[q], m.alphabet.opens[part], untried, untried}
}

// afterAnswer returns the state that follows one which asks.
func (m *matcher) afterAnswer(s automaton.State, holds bool) automaton.State {
	next := &m.questions[s].ifFalse
	if holds {
		next = &m.questions[s].ifTrue
	}
	if *next == untried {
		*next = m.union.Answer(s, holds)
		m.addNewStates()
	}
	return *next
}

func (m *matcher) matchedRules(s automaton.State) []*Rule {
	var rules []*Rule
	for _, part := range m.union.Matched(s) {
		// The shallow match of a lazy rule that nests may run past the end of its true one, which only Nested finds.
		if r := m.rule(part); !r.IsLazy || !r.Nests() {
			rules = append(rules, r)
		}
	}
	return rules
}

// outcomeOf settles a tie between rules that match the same text.
func (m *matcher) outcomeOf(matched []*Rule) *outcome {
	var winner *Rule
	for _, r := range matched {
		hasMoreToDo := winner != nil && r.Priority == winner.Priority && winner.Changes == nil && r.Changes != nil
		if winner == nil || r.Priority > winner.Priority || hasMoreToDo {
			winner = r
		}
	}
	if winner == nil || winner.Action != Emit {
		return &outcome{rule: winner}
	}
	match := &outcome{rule: winner}
	var offered []grammar.Symbol
	hasBeaten, hasUnbeaten := false, false
	for _, r := range matched {
		match.hasKeyword = match.hasKeyword || m.alphabet.keywords[r]
		switch {
		case r.Action != Emit:
		case winner.Beats(r):
			hasBeaten = true
		default:
			hasUnbeaten = hasUnbeaten || r.Priority < winner.Priority
			offered = append(offered, r.Terminal)
		}
	}
	slices.Sort(offered)
	match.class = m.alphabet.classOf(slices.Compact(offered))
	match.hidesRivals = hasBeaten && hasUnbeaten
	return match
}

// possibleOutcomes returns the outcome of a match. It adds that of each lower priority which the match can have: where
// a guide does not expect the rules above, or where their predicates fail.
func (m *matcher) possibleOutcomes(matched []*Rule) []*outcome {
	var outcomes []*outcome
	for match := m.outcomeOf(matched); match.rule != nil; match = m.outcomeOf(matched) {
		outcomes = append(outcomes, match)
		mayNotWin := func(r *Rule) bool {
			mayBeUnexpected := m.alphabet.isGuided && match.class != Unknown
			return r.Priority == match.rule.Priority && (mayBeUnexpected || r.Predicates != nil)
		}
		if !slices.ContainsFunc(matched, mayNotWin) {
			break
		}
		matched = slices.DeleteFunc(slices.Clone(matched), mayNotWin)
	}
	return outcomes
}

// possibleClasses returns those of the possible outcomes, and those that their changes can give.
func (m *matcher) possibleClasses(matched []*Rule) []Class {
	var classes []Class
	for _, match := range m.possibleOutcomes(matched) {
		if match.class != Unknown {
			classes = append(classes, match.class)
		}
		for _, t := range match.rule.OtherTerminals() {
			classes = append(classes, m.outcomeAs(Emit, t).class)
		}
	}
	return classes
}

// knownStep returns the state after a byte, or untried or less if step must be asked. It is small enough to be inlined.
func (m *matcher) knownStep(s automaton.State, b byte) automaton.State {
	if b >= utf8.RuneSelf {
		return untried
	}
	return m.table[int(s)*m.columns.count+int(m.columns.of[b])]
}

// step reads the first character of a text, and returns the state after it and its size.
func (m *matcher) step(s automaton.State, text string) (next automaton.State, size int) {
	c, size := utf8.DecodeRuneInString(text)
	if c < utf8.RuneSelf {
		return m.narrowStep(s, byte(c)), size
	}
	next, known := m.wide[wideStep{s, c}]
	if !known {
		next = m.union.Step(s, c)
		m.wide[wideStep{s, c}] = next
		m.addNewStates()
	}
	return next, size
}

func (m *matcher) narrowStep(s automaton.State, b byte) automaton.State {
	cell := int(s)*m.columns.count + int(m.columns.of[b])
	switch known := m.table[cell]; {
	case known > untried:
		return known
	case known < untried:
		return swapAsking(known)
	}
	next := m.union.Step(s, rune(b))
	m.addNewStates()
	m.table[cell] = next
	if next != automaton.Dead && m.questions[next] != nil {
		m.table[cell] = swapAsking(next)
	}
	return next
}

// after returns the state after a character, for callers that have no text.
func (m *matcher) after(s automaton.State, c rune) automaton.State {
	if c < utf8.RuneSelf {
		return m.narrowStep(s, byte(c))
	}
	next, _ := m.step(s, string(c))
	return next
}

// columns gathers the ASCII characters into runs that no rule tells apart, which keeps the table small.
type columns struct {
	of    [utf8.RuneSelf]uint8
	count int
}

func newColumns(automata []*automaton.DFA) *columns {
	var beginsRun [utf8.RuneSelf + 1]bool
	for _, d := range automata {
		for s := range automaton.State(d.States()) {
			for _, e := range d.Edges(s) {
				beginsRun[min(e.Lo, utf8.RuneSelf)] = true
				beginsRun[min(e.Hi+1, utf8.RuneSelf)] = true
			}
		}
	}
	c := &columns{count: 1}
	for char := 1; char < utf8.RuneSelf; char++ {
		if beginsRun[char] {
			c.count++
		}
		c.of[char] = uint8(c.count - 1)
	}
	return c
}
