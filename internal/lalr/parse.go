package lalr

// A token is first tried: the states that it would push are kept beside the stack, so a refusal leaves no trace.
//
// Tables with settled conflicts can loop without reading: round a cycle of rules, or by stacking empty ones. The parser
// is deterministic, so either shows within a number of steps that the grammar bounds, and counts as a refusal.

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Listener follows a parse, and so gets the nodes of its tree, children first.
type Listener interface {
	// Reduce is called with a rule of Tables.Grammar. It is also called on the way to a refusal.
	Reduce(grammar.RuleID)
}

// Parser runs the tables on one input after another. It is for one goroutine.
type Parser struct {
	t        *Tables
	listener Listener
	meter    *limit.Meter
	stack    []stateID
	// The stack of the latest try is stack[:kept] with tried on it. tried[0] is a copy of the highest state that stays.
	kept  int
	tried []frame
	// recent holds actions at the hash of their state and symbol.
	recent [1 << recentBits]cachedAction
}

const recentBits = 14

type cachedAction struct {
	// key is 0 in an entry that is empty.
	key uint64
	action
}

type frame struct {
	state stateID
	// pushes counts the frames that were put directly on this one.
	pushes int32
}

// NewParser returns a parser, which must be started.
func (t *Tables) NewParser() *Parser { return &Parser{t: t} }

// Start begins an input. The listener may be nil.
func (p *Parser) Start(listener Listener, meter *limit.Meter) {
	p.listener = listener
	p.meter = meter
	p.stack = append(p.stack[:0], 0)
}

// Feed reads a terminal if it can stand here, and reports whether it can.
func (p *Parser) Feed(token grammar.Symbol) bool {
	if !p.Try(token) {
		return false
	}
	p.Commit()
	return true
}

// Try reports whether a terminal can stand here.
func (p *Parser) Try(token grammar.Symbol) bool {
	p.beginTry()
	return p.shift(p.t.read[token])
}

// Commit reads the terminal of the latest try, which must have succeeded.
func (p *Parser) Commit() {
	p.stack = p.stack[:p.kept]
	for _, f := range p.tried[1:] {
		p.stack = memory.Append(p.stack, f.state)
	}
}

// CanEnd reports whether the input can end here.
func (p *Parser) CanEnd() bool {
	p.beginTry()
	for p.shift(p.t.end) {
		if p.top() == p.t.final {
			return true
		}
		p.report(origin{p.t.endRule, noRule})
	}
	return false
}

func (p *Parser) beginTry() {
	p.kept = len(p.stack)
	p.tried = append(p.tried[:0], frame{state: p.stack[p.kept-1]})
}

func (p *Parser) top() stateID { return p.tried[len(p.tried)-1].state }

// shift reduces until a token can be shifted, and shifts it.
func (p *Parser) shift(token grammar.Symbol) bool {
	for {
		p.meter.Check()
		next := p.actionOn(token)
		if next.rule == noRule {
			return next.to != noState && p.push(next.to)
		}
		rule := &p.t.g.Rules[next.rule]
		p.pop(len(rule.RHS))
		if !p.push(p.actionOn(rule.LHS).to) {
			return false
		}
		if p.listener != nil {
			p.report(p.t.origins[next.rule])
		}
	}
}

func (p *Parser) actionOn(s grammar.Symbol) action {
	const goldenRatio = 0x9E3779B97F4A7C15
	from := p.top()
	key := uint64(from+1)<<32 | uint64(s)
	entry := &p.recent[key*goldenRatio>>(64-recentBits)]
	if entry.key != key {
		*entry = cachedAction{key, p.t.actionOf(from, s)}
	}
	return entry.action
}

func (p *Parser) pop(count int) {
	if count < len(p.tried) {
		p.tried = p.tried[:len(p.tried)-count]
		return
	}
	p.kept -= count - (len(p.tried) - 1)
	p.tried = append(p.tried[:0], frame{state: p.stack[p.kept-1]})
}

// push returns false if the parser is in a loop.
func (p *Parser) push(s stateID) bool {
	below := &p.tried[len(p.tried)-1]
	below.pushes++
	repeatsSymbol := int(below.pushes) > len(p.t.g.Symbols)
	repeatsState := len(p.tried) > len(p.t.states)
	p.tried = append(p.tried, frame{state: s})
	return !repeatsSymbol && !repeatsState
}

func (p *Parser) report(o origin) {
	if p.listener == nil {
		return
	}
	p.listener.Reduce(o.rule)
	if o.outer != noRule {
		p.listener.Reduce(o.outer)
	}
}

// Context is the state that a parser has reached, as Lark's contextual lexer sees it.
type Context int32

// Context returns the present one.
func (p *Parser) Context() Context { return Context(p.stack[len(p.stack)-1]) }

// TerminalsOf returns, in order, those for which a context has an action. Some may be refused after a few reductions,
// since one state serves many places.
func (t *Tables) TerminalsOf(c Context) []grammar.Symbol {
	tokens := t.lookaheadsOf(stateID(c))
	for _, shift := range t.states[c].shifts {
		tokens.Add(shift.symbol)
	}
	var terminals []grammar.Symbol
	for s := range grammar.Symbol(len(t.read)) {
		if tokens.Has(t.read[s]) && t.Grammar.Kind(s).IsTerminal() {
			terminals = append(terminals, s)
		}
	}
	return terminals
}

// Snapshot is where a parse stands.
type Snapshot struct{ stack []stateID }

// Snapshot takes time for each open rule.
func (p *Parser) Snapshot() Snapshot { return Snapshot{slices.Clone(p.stack)} }

// Restore returns to a snapshot, which stays valid.
func (p *Parser) Restore(s Snapshot) { p.stack = append(p.stack[:0], s.stack...) }
