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
	// rows holds the actions that have been met, by state and symbol. No real action is zero.
	rows       [][]action
	remembered int
}

type frame struct {
	state stateID
	// pushes counts the frames that were put directly on this one.
	pushes int32
}

// NewParser returns a parser, which must be started.
func (t *Tables) NewParser() *Parser { return &Parser{t: t, rows: make([][]action, len(t.states))} }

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
	stack := p.stack[:p.kept]
	for _, f := range p.tried[1:] {
		stack = memory.Append(stack, f.state)
	}
	p.stack = stack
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
	for top := p.top(); ; {
		next := p.actionOn(top, token)
		if next.rule == noRule {
			return next.to != noState && p.push(next.to)
		}
		p.meter.Check()
		rule := &p.t.g.Rules[next.rule]
		p.pop(len(rule.RHS))
		top = p.actionOn(p.top(), rule.LHS).to
		if !p.push(top) {
			return false
		}
		if p.listener != nil {
			p.report(p.t.origins[next.rule])
		}
	}
}

func (p *Parser) actionOn(from stateID, s grammar.Symbol) action {
	if row := p.rows[from]; row != nil && row[s] != (action{}) {
		return row[s]
	}
	return p.learn(from, s)
}

// learn works out an action, and remembers it while there is room.
func (p *Parser) learn(from stateID, s grammar.Symbol) action {
	const mostRemembered = 1 << 21
	a := p.t.actionOf(from, s)
	if width := len(p.t.g.Symbols); p.rows[from] == nil && p.remembered+width <= mostRemembered {
		p.rows[from] = make([]action, width)
		p.remembered += width
	}
	if row := p.rows[from]; row != nil {
		row[s] = a
	}
	return a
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
