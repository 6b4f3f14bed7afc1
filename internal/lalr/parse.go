package lalr

// Tables with settled conflicts can loop without reading: round a cycle of rules, or by stacking empty ones. The parser
// is deterministic, so either shows within a number of steps that the grammar bounds, and counts as a rejection.

import (
	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Listener follows a parse, and so gets the nodes of its tree, children first.
type Listener interface {
	// Shift is called for each token that Feed takes.
	Shift()
	// Reduce is called with a rule of the grammar that the tables were built from.
	Reduce(grammar.RuleID)
}

// Parser is one run of the tables. It is of no more use once it has refused a token.
type Parser struct {
	t        *Tables
	listener Listener
	meter    *limit.Meter
	stack    []frame
	// fed counts the tokens, and heightWhenFed is that of the stack when the last one came.
	fed, heightWhenFed int
}

type frame struct {
	state stateID
	// pushes counts the frames that were put directly on this one while the token numbered fed was next.
	pushes int32
	fed    int
}

// Start begins an input.
func (t *Tables) Start(listener Listener, meter *limit.Meter) *Parser {
	return &Parser{t: t, listener: listener, meter: meter, stack: []frame{{}}}
}

// Feed reads a terminal, and reports whether it can stand here.
func (p *Parser) Feed(token grammar.Symbol) bool {
	p.beginToken()
	if !p.shift(token) {
		return false
	}
	p.listener.Shift()
	return true
}

// Finish reports whether the input can end here.
func (p *Parser) Finish() bool {
	p.beginToken()
	for p.shift(p.t.end) {
		if p.top() == p.t.final {
			return true
		}
		p.listener.Reduce(p.t.endRule)
	}
	return false
}

func (p *Parser) beginToken() {
	p.fed++
	p.heightWhenFed = len(p.stack)
}

func (p *Parser) top() stateID { return p.stack[len(p.stack)-1].state }

// shift reduces until a token can be shifted, and shifts it.
func (p *Parser) shift(token grammar.Symbol) bool {
	for {
		p.meter.Check()
		to, id := p.t.action(p.top(), token)
		if id == noRule {
			return to != noState && p.push(to)
		}
		rule := &p.t.g.Rules[id]
		p.stack = p.stack[:len(p.stack)-len(rule.RHS)]
		if !p.push(p.t.target(p.top(), rule.LHS)) {
			return false
		}
		p.listener.Reduce(p.t.written[id])
	}
}

// push returns false if the parser is in a loop.
func (p *Parser) push(s stateID) bool {
	below := &p.stack[len(p.stack)-1]
	if below.fed != p.fed {
		below.fed = p.fed
		below.pushes = 0
	}
	below.pushes++
	repeatsSymbol := int(below.pushes) > len(p.t.g.Symbols)
	repeatsState := len(p.stack)-p.heightWhenFed > len(p.t.states)
	p.stack = memory.Append(p.stack, frame{state: s})
	return !repeatsSymbol && !repeatsState
}

const noRule grammar.RuleID = -1

// action returns the state to shift to, or the rule to reduce by, or neither. Each rule in turn is held against the
// shift for as long as that stands, so one that beats it also clears the way for later rules that would have lost.
func (t *Tables) action(from stateID, token grammar.Symbol) (stateID, grammar.RuleID) {
	to := t.target(from, token)
	earliest := noRule
	for _, r := range t.states[from].reductions {
		if r.lookahead != nil && !r.lookahead.Has(token) {
			continue
		}
		if to != noState {
			switch t.g.Settle(t.g.Rules[r.rule].Level, t.g.Symbols[token].Level) {
			case grammar.Shift:
				continue
			case grammar.Reject:
				return noState, noRule
			case grammar.Reduce:
				to = noState
			}
		}
		if earliest == noRule {
			earliest = r.rule
		}
	}
	if to != noState {
		return to, noRule
	}
	return noState, earliest
}
