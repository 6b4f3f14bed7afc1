package explore

import (
	"earley/internal/grammar"
	"earley/internal/source"
)

// noRule is the rule of a leaf.
const noRule grammar.RuleID = -1

// originals leads from the copies that precedence makes of symbols and rules back to those that were written.
// A copy of a symbol keeps its name and its place, and a copy of a rule the number of its alternative.
type originals struct {
	grammar *grammar.Grammar
	symbols []grammar.Symbol
	byKey   map[ruleKey]grammar.RuleID
	// known spares making a key at each node.
	known map[*grammar.Rule]grammar.RuleID
}

type symbolKey struct {
	name string
	at   source.Pos
}

type ruleKey struct {
	lhs grammar.Symbol
	alt int
	rhs string
}

func newOriginals(written, resolved *grammar.Grammar) *originals {
	o := &originals{grammar: written, byKey: map[ruleKey]grammar.RuleID{}, known: map[*grammar.Rule]grammar.RuleID{}}
	byName := map[symbolKey]grammar.Symbol{}
	for s, d := range resolved.Symbols {
		key := symbolKey{d.Name, d.At}
		if s < len(written.Symbols) {
			byName[key] = grammar.Symbol(s)
		}
		o.symbols = append(o.symbols, byName[key])
	}
	for id := range written.Rules {
		key := o.keyOf(&written.Rules[id])
		o.byKey[key] = grammar.RuleID(id)
	}
	return o
}

func (o *originals) symbol(s grammar.Symbol) grammar.Symbol {
	if s == grammar.NoSymbol {
		return s
	}
	return o.symbols[s]
}

func (o *originals) rule(r *grammar.Rule) grammar.RuleID {
	id, ok := o.known[r]
	if !ok {
		id = o.byKey[o.keyOf(r)]
		o.known[r] = id
	}
	return id
}

func (o *originals) keyOf(r *grammar.Rule) ruleKey {
	rhs := make([]grammar.Symbol, len(r.RHS))
	for i, s := range r.RHS {
		rhs[i] = o.symbol(s)
	}
	return ruleKey{lhs: o.symbol(r.LHS), alt: r.Alt, rhs: grammar.Key(rhs)}
}
