package lexer

// The matcher runs all rules at once, as one automaton whose states are made when a text first leads to them. So a
// lexer of thousands of rules starts at once, and a character costs one look in a table after its first time.

import (
	"slices"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// untried marks a step that the table does not hold yet.
const untried automaton.State = -2

// matcher is for one goroutine, and serves one input after another.
type matcher struct {
	alphabet *TokenAlphabet
	union    *automaton.Union
	columns  columns
	// table has a row for each state, and in it the next state for each column of ASCII characters.
	table []automaton.State
	// wide holds the steps over all other characters.
	wide     map[wideStep]automaton.State
	outcomes []outcome
	starts   map[Condition]automaton.State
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
}

func newMatcher(a *TokenAlphabet) *matcher {
	return &matcher{
		alphabet: a,
		union:    automaton.NewUnion(a.automata),
		columns:  *a.columns,
		wide:     map[wideStep]automaton.State{},
		starts:   map[Condition]automaton.State{},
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

func (m *matcher) startOf(isTried func(*Rule) bool) automaton.State {
	var parts []automaton.Part
	for i := range m.alphabet.spec.Rules {
		if isTried(&m.alphabet.spec.Rules[i]) {
			parts = append(parts, automaton.Part(i))
		}
	}
	s := m.union.StartOf(parts)
	m.addNewStates()
	return s
}

// addNewStates gives a row and an outcome to each state that the union has gained.
func (m *matcher) addNewStates() {
	for len(m.outcomes) < m.union.States() {
		state := automaton.State(len(m.outcomes))
		m.outcomes = append(m.outcomes, m.outcomeOf(m.matchedRules(state)))
		for range m.columns.count {
			m.table = append(m.table, untried)
		}
	}
}

func (m *matcher) matchedRules(s automaton.State) []*Rule {
	var rules []*Rule
	for _, part := range m.union.Matched(s) {
		rules = append(rules, &m.alphabet.spec.Rules[part])
	}
	return rules
}

// outcomeOf settles a tie between rules that match the same text.
func (m *matcher) outcomeOf(matched []*Rule) outcome {
	var winner *Rule
	for _, r := range matched {
		if winner == nil || r.Priority > winner.Priority {
			winner = r
		}
	}
	if winner == nil || winner.Action != Emit {
		return outcome{rule: winner}
	}
	var offered []grammar.Symbol
	for _, r := range matched {
		if r.Action == Emit && !winner.Beats(r) {
			offered = append(offered, r.Terminal)
		}
	}
	slices.Sort(offered)
	return outcome{winner, m.alphabet.classOf(slices.Compact(offered))}
}

// knownStep returns the state after a byte, or untried if step must be asked. It is small enough to be inlined.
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
		next = m.union.Step(s, c)
		m.table[int(s)*m.columns.count+int(m.columns.of[c])] = next
		m.addNewStates()
		return next, size
	}
	next, known := m.wide[wideStep{s, c}]
	if !known {
		next = m.union.Step(s, c)
		m.wide[wideStep{s, c}] = next
		m.addNewStates()
	}
	return next, size
}

// after returns the state after a character, for callers that have no text.
func (m *matcher) after(s automaton.State, c rune) automaton.State {
	if c < utf8.RuneSelf {
		if next := m.knownStep(s, byte(c)); next != untried {
			return next
		}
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
