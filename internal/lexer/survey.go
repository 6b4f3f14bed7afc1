package lexer

import (
	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/limit"
)

// Match is some rules that match the same text.
type Match struct {
	Rules []*Rule
	// RunsOn holds the characters with which a longer match could go on from that text.
	RunsOn automaton.Set
}

// survey is all that the rules can match, for the tools that reason about every input. It is found by a
// breadth-first walk of the whole automaton, so each sample is a shortest text of its class.
type survey struct {
	classes []Class
	samples map[Class]string
	matches []Match
}

func newSurvey(a *TokenAlphabet) *survey {
	s := &survey{samples: map[Class]string{}}
	m := newMatcher(a, a.automata)
	mostStates := automaton.MaxStates
	for _, d := range a.automata {
		mostStates += 8 * d.States()
	}
	allowed := a.spec.Mode.Universe()
	if a.spec.Mode == Words {
		allowed = allowed.Without(WhiteSpace)
	}
	var queue []automaton.State
	for _, c := range a.spec.Conditions() {
		queue = append(queue, m.start(c))
	}
	texts := map[automaton.State]string{}
	for ; len(queue) > 0; queue = queue[1:] {
		state := queue[0]
		text := texts[state]
		moves := m.union.Moves(state)
		m.addNewStates()
		if m.union.States() > mostStates {
			limit.Exceed("the limit on the states of a whole tokeniser")
		}
		var runsOn automaton.Set
		for _, move := range moves {
			on := move.On.Intersect(allowed)
			runsOn = runsOn.Union(on)
			if _, seen := texts[move.To]; !seen && len(on) > 0 {
				texts[move.To] = text + string(on.Sample())
				queue = append(queue, move.To)
			}
		}
		if text != "" && m.outcomes[state].rule != nil {
			matched := m.matchedRules(state)
			s.matches = append(s.matches, Match{matched, runsOn})
			for _, class := range m.possibleClasses(matched) {
				s.add(class, text)
			}
		}
	}
	if a.spec.Offside != nil {
		for _, t := range a.spec.Offside.Terminals() {
			s.add(a.classOf([]grammar.Symbol{t}), "\n")
		}
	}
	return s
}

func (s *survey) add(class Class, text string) {
	if _, known := s.samples[class]; !known {
		s.classes = append(s.classes, class)
		s.samples[class] = text
	}
}
