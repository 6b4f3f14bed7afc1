// Package leftrec removes left recursion from a grammar.
//
// Hidden left recursion is first made plain, by splitting the symbols concerned into their empty and their non-empty
// part. Each group of mutually left-recursive symbols then gets the left-corner transform: a symbol becomes a rule
// that does not recur, followed by what climbs from there back up to the symbol. Unlike Paull's substitution, which
// can be exponential, this grows the grammar only by the size of the group.
package leftrec

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
)

// Remove returns a grammar of the same language in which no symbol can begin with itself, and the lexer for it.
// Weights and precedence declarations do not carry over: call precedence.Apply first.
func Remove(g *grammar.Grammar, lex *lexer.Spec, meter *limit.Meter) (*grammar.Grammar, *lexer.Spec) {
	g = g.Pruned().RightRecursiveRepeats()
	r := &remover{g: g, spec: g.Draft(), nonEmpty: map[grammar.Symbol]grammar.Symbol{}, meter: meter}
	r.spec.Weighted = false
	lex = r.addNonEmptySymbols(lex)
	r.exposeCorners()

	r.g = grammar.New(r.spec)
	r.spec = r.g.Draft()
	corners := r.g.LeftCorners()
	looping := corners.Looping()
	for _, rule := range r.g.Rules {
		if !looping.Has(rule.LHS) {
			r.spec.Rules = append(r.spec.Rules, rule)
		}
	}
	for _, loop := range corners.Loops() {
		for _, goal := range loop {
			r.transform(goal, loop)
		}
	}
	return grammar.New(r.spec).Pruned(), lex
}

// remover reads g and writes spec.
type remover struct {
	g    *grammar.Grammar
	spec grammar.Spec
	// nonEmpty maps a nullable symbol to one that derives all of its texts but the empty one.
	nonEmpty map[grammar.Symbol]grammar.Symbol
	meter    *limit.Meter
}

func (r *remover) addRule(lhs grammar.Symbol, rhs []grammar.Symbol) {
	r.meter.Check()
	r.spec.Symbols[lhs].Kind = grammar.Named
	r.spec.Rules = append(r.spec.Rules, grammar.Rule{LHS: lhs, RHS: rhs, At: r.spec.Symbols[lhs].At})
}

// addNonEmptySymbols fills nonEmpty, and returns a lexer that has the new terminals too.
func (r *remover) addNonEmptySymbols(lex *lexer.Spec) *lexer.Spec {
	extended := *lex
	extended.Rules = slices.Clone(lex.Rules)
	ruleOf := lex.RulesByTerminal(len(r.g.Symbols))
	for s := range grammar.Symbol(len(r.g.Symbols)) {
		if !r.g.Nullable(s) {
			continue
		}
		d := r.g.Symbols[s]
		if d.Kind == grammar.Plus {
			r.spec.Symbols[s].Kind = grammar.Named // written with its operator it would repeat what can be empty
		}
		if !d.Kind.IsTerminal() {
			d.Name += "-nonempty"
			d.Kind = grammar.Named
			r.nonEmpty[s] = r.spec.Add(d)
			continue
		}
		rule := *ruleOf[s]
		rule.Name = ""
		rule.Expression = lexer.Expression{
			Automaton:   rule.Automaton.WithoutEmpty(),
			Source:      "(" + rule.Source + ` - "")`,
			Nested:      rule.Nested,
			Definitions: rule.Definitions,
		}
		if rule.Automaton.OneChar() && lex.Mode.SettlesTies() {
			rule.Source += "{1}" // or it would be read back as a class, which a literal does not beat
		}
		d.Lengths = lex.Mode.LengthsOf(rule.Automaton)
		rule.Terminal = r.spec.Add(d)
		r.nonEmpty[s] = rule.Terminal
		extended.Rules = append(extended.Rules, rule)
	}
	return &extended
}

// exposeCorners makes every rule of a left-recursive symbol begin with a symbol that cannot be empty.
func (r *remover) exposeCorners() {
	g := r.g
	recursive := g.LeftCorners().Looping()
	for s := range grammar.Symbol(len(g.Symbols)) {
		nonEmpty, nullable := r.nonEmpty[s]
		if !nullable {
			nonEmpty = s
		}
		for _, id := range g.RulesOf(s) {
			if !recursive.Has(s) {
				r.spec.Rules = append(r.spec.Rules, g.Rules[id])
			}
			if recursive.Has(s) || nullable {
				for _, rhs := range r.nonEmptyForms(g.Rules[id].RHS) {
					r.addRule(nonEmpty, rhs)
				}
			}
		}
		if recursive.Has(s) && nullable {
			r.addRule(s, []grammar.Symbol{nonEmpty})
			r.addRule(s, nil)
		}
	}
}

// nonEmptyForms returns, for each symbol that can give the first text of a string, the string from there on.
func (r *remover) nonEmptyForms(symbols []grammar.Symbol) [][]grammar.Symbol {
	var forms [][]grammar.Symbol
	for i, s := range symbols {
		nonEmpty, nullable := r.nonEmpty[s]
		if !nullable {
			return append(forms, symbols[i:])
		}
		form := append([]grammar.Symbol{nonEmpty}, symbols[i+1:]...)
		forms = append(forms, form)
	}
	return forms
}

// transform rewrites one symbol of a loop.
func (r *remover) transform(goal grammar.Symbol, loop []grammar.Symbol) {
	g := r.g
	// rest[corner] derives what follows once the goal's text has begun with that corner.
	rest := map[grammar.Symbol]grammar.Symbol{}
	for _, corner := range loop {
		name := g.Name(goal) + "-rest"
		if corner != goal {
			name = g.Name(goal) + "-after-" + g.Name(corner)
		}
		rest[corner] = r.spec.Add(grammar.Definition{Name: name, At: g.Symbols[goal].At})
	}
	for _, member := range loop {
		for _, id := range g.RulesOf(member) {
			if rhs := g.Rules[id].RHS; !slices.Contains(loop, rhs[0]) {
				r.addRule(goal, grammar.FollowedBy(rhs, rest[member]))
			}
		}
	}
	for _, corner := range loop {
		reached := r.addClimbs(corner, rest)
		if reached.Has(goal) {
			r.addRule(rest[corner], nil)
		}
	}
}

// addClimbs gives rest[corner] a rule for each rule that begins with the corner. A climb that reads nothing would be
// left recursion again, so it is taken here and now; the result is the symbols that such climbs reach.
func (r *remover) addClimbs(corner grammar.Symbol, rest map[grammar.Symbol]grammar.Symbol) grammar.SymbolSet {
	g := r.g
	return graph.Reach(len(g.Symbols), []grammar.Symbol{corner}, func(s grammar.Symbol, climb func(grammar.Symbol)) {
		for _, use := range g.CornerUses(s) {
			rule := g.RuleOf(use)
			above, inLoop := rest[rule.LHS]
			if !inLoop {
				continue
			}
			for _, rhs := range r.nonEmptyForms(rule.RHS[1:]) {
				r.addRule(rest[corner], grammar.FollowedBy(rhs, above))
			}
			if g.AllNullable(rule.RHS[1:]) {
				climb(rule.LHS)
			}
		}
	})
}
