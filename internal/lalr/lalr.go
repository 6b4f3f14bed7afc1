// Package lalr runs a grammar with LALR(1) tables, as the parsers of bison and Lark do. A conflict goes to the shift,
// unless bison's levels say otherwise. Between rules it goes to Lark's higher priority, and then to the earlier one.
//
// The states are those of the LR(0) automaton (states.go), and their lookaheads come from the relations of DeRemer and
// Pennello (lookahead.go). Both take time about linear in the automaton. A conflict is settled when a parse meets it
// (actions.go), so there is no table of states by tokens.
package lalr

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
	"earley/internal/limit"
)

// Tables is the parser of a grammar. It is safe for concurrent use.
type Tables struct {
	// Grammar is that of the parser's trees: the caller's as it is written, or for Lark its expansion.
	// The symbols are the caller's in both cases.
	Grammar *grammar.Grammar
	isLark  bool

	// g has the rules that the states are made of, after one that puts the end of the input behind the start symbol.
	g *grammar.Grammar
	// origins holds what each of those rules is in Grammar, and read the symbol that stands here for each of Grammar.
	origins []origin
	read    []grammar.Symbol
	// end is a terminal here. If the caller's grammar names it, then it is empty there, by endRule.
	end     grammar.Symbol
	endRule grammar.RuleID
	states  []state
	final   stateID
}

const noRule grammar.RuleID = -1

// origin is a rule of the trees. If it is that of an alias, then outer is the rule that has only the alias.
type origin struct{ rule, outer grammar.RuleID }

// New builds the tables of a grammar. If that is for bison, each of its rules must have its level.
func New(g *grammar.Grammar, meter *limit.Meter) *Tables {
	t := &Tables{Grammar: g.AsWritten(), isLark: g.IsLALR}
	if t.isLark {
		t.Grammar, _ = Expand(t.Grammar, meter)
	}
	t.read = symbolsRead(t.Grammar)
	t.augment()
	t.addStates(meter)
	t.addLookaheads(meter)
	t.final = t.target(t.target(0, t.Grammar.Start), t.end)
	t.states[t.final].reductions[0].lookahead = t.newSet() // the parser accepts, and never reduces by its own rule
	return t
}

// symbolsRead returns the symbol that the parser reads for each: for the name of a token its terminal, and for the
// terminals that are one to Lark the first of them.
func symbolsRead(g *grammar.Grammar) []grammar.Symbol {
	read := make([]grammar.Symbol, len(g.Symbols))
	byLarkName := map[string]grammar.Symbol{}
	for s := range grammar.Symbol(len(g.Symbols)) {
		read[s] = s
		name := g.Symbols[s].LarkName
		if first, known := byLarkName[name]; known {
			read[s] = first
		} else if name != "" && g.IsLALR {
			byLarkName[name] = s
		}
	}
	for s := range grammar.Symbol(len(g.Symbols)) {
		if terminal := g.TerminalOf(s); g.Symbols[s].IsToken && terminal != grammar.NoSymbol {
			read[s] = read[terminal]
		}
	}
	return read
}

func replaced(symbols, by []grammar.Symbol) []grammar.Symbol {
	result := make([]grammar.Symbol, len(symbols))
	for i, s := range symbols {
		result[i] = by[s]
	}
	return result
}

func (t *Tables) augment() {
	g := t.Grammar
	spec := g.Draft()
	if g.HasEndOfInput {
		t.end = g.EndOfInput
		t.endRule = g.RulesOf(t.end)[0]
	} else {
		t.end = spec.Add(grammar.Definition{})
	}
	spec.Symbols[t.end].Kind = grammar.Terminal
	for s := range spec.Symbols {
		spec.Symbols[s].Lengths = exampleLengths(&spec.Symbols[s])
	}
	spec.Start = spec.Add(grammar.Definition{})
	spec.Rules = []grammar.Rule{{LHS: spec.Start, RHS: []grammar.Symbol{g.Start, t.end}}}
	t.origins = []origin{{noRule, noRule}}
	isAdded := map[string]bool{}
	for _, from := range t.listOrigins() {
		rule := g.Rules[from.rule]
		if from.outer != noRule {
			rule.LHS = g.Rules[from.outer].LHS
		}
		rule.RHS = replaced(rule.RHS, t.read)
		// Only a token has a level. If it has a rule as well, then its terminal is what is shifted.
		if level := g.Symbols[rule.LHS].Level; level != 0 && len(rule.RHS) == 1 {
			spec.Symbols[rule.RHS[0]].Level = level
		}
		key := grammar.Key([]grammar.Symbol{rule.LHS}) + grammar.Key(rule.RHS)
		if rule.LHS != t.end && !isAdded[key] {
			isAdded[key] = true
			spec.Rules = append(spec.Rules, rule)
			t.origins = append(t.origins, from)
		}
	}
	t.g = grammar.New(spec)
}

// listOrigins returns the rules that the parser has, the one that wins a conflict first.
func (t *Tables) listOrigins() []origin {
	g := t.Grammar
	var origins []origin
	if !t.isLark {
		for _, id := range usefulRules(g) {
			origins = append(origins, origin{id, noRule})
		}
		return origins
	}
	for id := range grammar.RuleID(len(g.Rules)) {
		if !g.Reachable(g.Rules[id].LHS) {
			continue
		}
		rhs := g.Rules[id].RHS
		if len(rhs) != 1 || !g.Symbols[rhs[0]].Display.IsAlias {
			origins = append(origins, origin{id, noRule})
			continue
		}
		for _, inner := range g.RulesOf(rhs[0]) {
			origins = append(origins, origin{inner, id})
		}
	}
	return origins
}

// usefulRules returns the rules that derive some tokens, in the order of the file, and an action before its rule.
// The token error counts, though it matches nothing: its rules have their part in the lookaheads of others.
func usefulRules(g *grammar.Grammar) []grammar.RuleID {
	productive := g.Deriving(func(d *grammar.Definition) bool { return d.Kind.IsTerminal() })
	isUnproductive := func(s grammar.Symbol) bool { return !productive.Has(s) }
	var actions, others []grammar.RuleID
	for id := range grammar.RuleID(len(g.Rules)) {
		switch rule := &g.Rules[id]; {
		case slices.ContainsFunc(rule.RHS, isUnproductive):
		case g.Kind(rule.LHS).IsHelper():
			actions = append(actions, id)
		default:
			others = append(others, id)
		}
	}
	rules := slices.Concat(actions, others)
	slices.SortStableFunc(rules, func(a, b grammar.RuleID) int { return cmp.Compare(g.Rules[a].At, g.Rules[b].At) })
	return rules
}
