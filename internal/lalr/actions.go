package lalr

import (
	"slices"

	"earley/internal/grammar"
)

// contest is what a state could do before a token, once levels and priorities have had their say.
type contest struct {
	// shift is noState if the token is not shifted.
	shift stateID
	// rules are those that could be reduced by, the earliest first.
	rules []grammar.RuleID
	// isRejected is set if %nonassoc makes the token an error.
	isRejected bool
}

// contestOf holds each rule in turn against the shift for as long as that stands. So a rule that beats the shift also
// clears the way for later rules that would have lost to it.
func (t *Tables) contestOf(from stateID, token grammar.Symbol) contest {
	c := contest{shift: t.target(from, token)}
	for _, r := range t.states[from].reductions {
		if r.lookahead != nil && !r.lookahead.Has(token) {
			continue
		}
		resolution := grammar.Unsettled
		if c.shift != noState {
			resolution = t.g.Settle(t.g.Rules[r.rule].Level, t.g.Symbols[token].Level)
		}
		switch resolution {
		case grammar.Unsettled:
			c.rules = append(c.rules, r.rule)
		case grammar.Reduce:
			c.shift = noState
			c.rules = append(c.rules, r.rule)
		case grammar.Reject:
			c.shift = noState
			c.isRejected = true
		}
	}
	if t.isLark && len(c.rules) > 1 {
		c.rules = t.ofHighestPriority(c.rules)
	}
	return c
}

func (t *Tables) ofHighestPriority(rules []grammar.RuleID) []grammar.RuleID {
	priorityOf := func(id grammar.RuleID) int { return t.g.Symbols[t.g.Rules[id].LHS].Display.Priority }
	highest := priorityOf(rules[0])
	for _, id := range rules {
		highest = max(highest, priorityOf(id))
	}
	return slices.DeleteFunc(rules, func(id grammar.RuleID) bool { return priorityOf(id) < highest })
}

// action is what a state does with a symbol. It reduces by a rule, or else moves to a state, or else fails.
type action struct {
	rule grammar.RuleID
	to   stateID
}

func (t *Tables) actionOf(from stateID, s grammar.Symbol) action {
	if !t.g.Kind(s).IsTerminal() {
		return action{noRule, t.target(from, s)}
	}
	switch c := t.contestOf(from, s); {
	case c.isRejected:
		return action{noRule, noState}
	case c.shift != noState || len(c.rules) == 0:
		return action{noRule, c.shift}
	default:
		return action{c.rules[0], noState}
	}
}

// lookaheadsOf returns the tokens before which a state could reduce, as far as it looks.
func (t *Tables) lookaheadsOf(s stateID) terminalSet {
	tokens := t.newSet()
	for _, r := range t.states[s].reductions {
		if r.lookahead != nil {
			tokens.AddAll(r.lookahead)
		}
	}
	return tokens
}

// HasChoices reports whether there is a conflict, be it one that levels settle. If not, no sentence is lost.
func (t *Tables) HasChoices() bool {
	for i := range t.states {
		s := &t.states[i]
		if len(s.reductions) == 0 || s.reductions[0].lookahead == nil {
			continue
		}
		claimed := t.newSet()
		claims := len(s.shifts)
		for _, shift := range s.shifts {
			claimed.Add(shift.symbol)
		}
		for _, r := range s.reductions {
			claimed.AddAll(r.lookahead)
			claims += r.lookahead.Len()
		}
		if claims > claimed.Len() {
			return true
		}
	}
	return false
}
