package grammar

// Precedence is applied by rewriting the grammar, so that it costs the parser nothing.
//
// Where yacc chooses between reducing a rule R that ends in an operand X and
// shifting the token of a rule Q that begins with X, one of two shapes of tree
// is ruled out: R anywhere on the right edge of Q's first child, or Q anywhere
// on the left edge of R's last child. Each symbol is therefore copied once for
// each pair of neighbours that it meets, and a copy lacks the rules that its
// neighbours rule out. A shape is ruled out only where the other shape exists
// for the same text, which is why only %nonassoc can lose a sentence.

import "slices"

// Level is a precedence; higher binds tighter. Zero means that none was declared.
type Level int32

// Associativity decides between operators of one level.
type Associativity string

// The associativities, named as their directives.
const (
	Left     Associativity = "left"
	Right    Associativity = "right"
	NonAssoc Associativity = "nonassoc"
)

// neighbour is an operator that competes for the operand at one edge of a node. The zero value is none.
type neighbour struct {
	operand Symbol
	level   Level
	// rest is set for the "else" of a dangling else, and names what its rule holds from there on.
	rest string
}

// variant is a symbol in its surroundings.
type variant struct {
	symbol Symbol
	// role is the operand that this node stands for through unit rules, or NoSymbol.
	role          Symbol
	before, after neighbour
}

type resolver struct {
	g        *Grammar
	spec     Spec
	operands map[Symbol]*operand
	symbols  map[variant]Symbol
	pending  []variant
}

// WithPrecedence returns a grammar that has only the trees that the precedence
// declarations select. Its symbols keep their names, and terminals their numbers.
func (g *Grammar) WithPrecedence() *Grammar {
	if len(g.Levels) == 0 {
		return g
	}
	r := &resolver{g: g, spec: g.Draft(), operands: g.operands(), symbols: map[variant]Symbol{}}
	r.spec.Levels = nil
	for s := range Symbol(len(g.Symbols)) {
		r.symbolFor(variant{symbol: s, role: NoSymbol})
	}
	for ; len(r.pending) > 0; r.pending = r.pending[1:] {
		v := r.pending[0]
		for _, id := range g.RulesOf(v.symbol) {
			if rule := g.Rules[id]; r.allows(v, &rule) {
				r.spec.Rules = append(r.spec.Rules, r.specialise(v, rule))
			}
		}
	}
	return New(r.spec)
}

// symbolFor returns the copy of a symbol for its surroundings, less those that cannot matter to it.
func (r *resolver) symbolFor(v variant) Symbol {
	if r.g.Kind(v.symbol).IsTerminal() {
		return v.symbol
	}
	plain := variant{symbol: v.symbol, role: NoSymbol}
	if r.operands[v.symbol] != nil {
		v.role = v.symbol
		plain.role = v.symbol
	}
	if v.before.level == 0 || !r.operands[v.before.operand].atLeft.Has(v.symbol) {
		v.before = neighbour{}
	}
	if v.after.level == 0 || !r.operands[v.after.operand].atRight.Has(v.symbol) {
		v.after = neighbour{}
	}
	if s, known := r.symbols[v]; known {
		return s
	}
	s := v.symbol
	if v != plain {
		s = r.spec.Add(r.g.Symbols[v.symbol])
	}
	if r.spec.Kind(s).IsHelper() {
		r.spec.Symbols[s].Kind = Group // its Operand names the symbols before copying
	}
	r.symbols[v] = s
	r.pending = append(r.pending, v)
	return s
}

// hasOperand reports whether a rule is one of x's operators, with x at the given index.
func (r *resolver) hasOperand(rule *Rule, index int, x Symbol) bool {
	return len(rule.RHS) > 1 && rule.RHS[index] == x && r.operands[x].family.Has(rule.LHS)
}

func (r *resolver) allows(v variant, rule *Rule) bool {
	if v.before.level != 0 && r.hasOperand(rule, 0, v.before.operand) {
		if _, shift := r.decide(v.before.level, r.tokenLevel(rule, 1)); !shift {
			return false
		}
	}
	if v.after.level == 0 || !r.hasOperand(rule, len(rule.RHS)-1, v.after.operand) {
		return true
	}
	level := r.ruleLevel(rule)
	reduce, _ := r.decide(level, v.after.level)
	if v.after.rest == "" {
		return reduce
	}
	return !r.operands[v.after.operand].shapes[Key(rule.RHS)+v.after.rest] || reduce && level != 0
}

// decide says which moves yacc keeps. Where a level is missing the grammar stays ambiguous.
func (r *resolver) decide(rule, token Level) (reduce, shift bool) {
	switch {
	case rule == 0 || token == 0:
		return true, true
	case rule != token:
		return rule > token, rule < token
	}
	return r.g.Levels[rule-1] == Left, r.g.Levels[rule-1] == Right
}

func (r *resolver) specialise(v variant, rule Rule) Rule {
	last := len(rule.RHS) - 1
	rhs := make([]Symbol, len(rule.RHS))
	for i, s := range rule.RHS {
		child := variant{symbol: s, role: NoSymbol}
		if i == 0 {
			child.before = v.before
		}
		if i == last {
			child.after = v.after
		}
		switch {
		case last == 0:
			child.role = v.role
		case s != v.role:
		case i == 0:
			child.after = neighbour{operand: s, level: r.tokenLevel(&rule, 1)}
		case i == last:
			child.before = neighbour{operand: s, level: r.ruleLevel(&rule)}
		case r.operands[s].shapes[Key(rule.RHS[:i+1])]:
			child.after = neighbour{s, r.tokenLevel(&rule, i+1), Key(rule.RHS[i+1:])}
		}
		rhs[i] = r.symbolFor(child)
	}
	rule.LHS = r.symbols[v]
	rule.RHS = rhs
	rule.Level = 0
	return rule
}

// ruleLevel is the level of %prec, else of the last terminal that has one.
func (r *resolver) ruleLevel(rule *Rule) Level {
	for _, s := range slices.Backward(rule.RHS) {
		if level := r.g.levelOf(s); rule.Level == 0 && level != 0 {
			return level
		}
	}
	return rule.Level
}

// tokenLevel is the level of the operator at an index. Nonterminals before it
// are taken for layout. An operator that is no terminal has the level of %prec.
func (r *resolver) tokenLevel(rule *Rule, index int) Level {
	for _, s := range rule.RHS[index:] {
		if level := r.g.levelOf(s); level != 0 {
			return level
		}
		if r.g.Kind(s).IsTerminal() && !r.g.Nullable(s) || s == rule.RHS[index-1] {
			break
		}
	}
	return rule.Level
}

// levelOf returns the precedence that was declared for a symbol, or for each of the single symbols that it can be.
func (g *Grammar) levelOf(s Symbol) Level {
	level := g.Symbols[s].Level
	if level != 0 {
		return level
	}
	for i, id := range g.RulesOf(s) {
		rhs := g.Rules[id].RHS
		if len(rhs) != 1 || i > 0 && g.Symbols[rhs[0]].Level != level {
			return 0
		}
		level = g.Symbols[rhs[0]].Level
	}
	return level
}
