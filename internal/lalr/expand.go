package lalr

// Lark writes groups and options out, so `a [b]` is the two rules `a b` and `a`. Only a repeat stays a symbol: x+ is
// `x | x+ x`, x* is an optional x+, and the equal repeats of all rules are one. Its conflicts follow from this form.

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammar"
	"earley/internal/limit"
)

// Writing out takes exponential room. A group or an option stays a symbol where one rule, or the whole grammar, would
// pass these numbers of symbols. In practice that takes a counted repeat, for which Lark makes symbols too.
const (
	mostInRule    = 1 << 17
	mostInGrammar = 1 << 20
)

// forms are the strings of symbols that something is written out to.
type forms [][]grammar.Symbol

func (f forms) size() int {
	size := len(f)
	for _, form := range f {
		size += len(form)
	}
	return size
}

type expander struct {
	g *grammar.Grammar
	// read holds the symbol that the parser reads for each.
	read  []grammar.Symbol
	meter *limit.Meter
	spec  grammar.Spec
	// inPlace holds what takes the place of each symbol that has been met.
	inPlace []forms
	// repeats holds the symbol for each repeated part, by its key.
	repeats map[string]grammar.Symbol
	size    int
}

// Expand returns a grammar in Lark's form, with the rules in Lark's order. Its symbols keep their numbers. standIns
// holds the shared symbol for each repeat, and for any other symbol itself.
func Expand(g *grammar.Grammar, meter *limit.Meter) (expanded *grammar.Grammar, standIns []grammar.Symbol) {
	e := &expander{
		g: g, read: symbolsRead(g), meter: meter, spec: g.Draft(),
		inPlace: make([]forms, len(g.Symbols)), repeats: map[string]grammar.Symbol{},
	}
	for s := range grammar.Symbol(len(g.Symbols)) {
		if !g.Kind(s).IsHelper() {
			e.addRules(s)
		}
	}
	for s := range grammar.Symbol(len(g.Symbols)) {
		standIn := s
		if kind := g.Kind(s); (kind == grammar.Star || kind == grammar.Plus) && e.inPlace[s] != nil {
			standIn = e.inPlace[s][0][0]
		}
		standIns = append(standIns, standIn)
	}
	return grammar.New(e.spec), standIns
}

// addRules writes out the rules of a symbol, and returns their right sides.
func (e *expander) addRules(s grammar.Symbol) forms {
	var all forms
	ids := e.g.RulesOf(s)
	if e.g.Kind(s) == grammar.Option && e.g.Rules[ids[0]].IsReluctant { // its empty rule comes last
		ids = slices.Concat(ids[1:], ids[:1])
	}
	for _, id := range ids {
		rule := e.g.Rules[id]
		for _, rule.RHS = range e.sequence(rule.RHS) {
			e.spec.Rules = append(e.spec.Rules, rule)
			all = append(all, rule.RHS)
		}
	}
	return all
}

// sequence writes out some symbols. If that would take too much room, it writes out only their repeats.
func (e *expander) sequence(symbols []grammar.Symbol) forms {
	isTooLarge := !e.hasRoomFor(symbols)
	heads := forms{nil}
	for _, s := range symbols {
		e.meter.Check()
		tails := e.symbol(s)
		if kind := e.g.Kind(s); isTooLarge && (kind == grammar.Group || kind == grammar.Option) {
			tails = forms{{s}}
		}
		heads = product(heads, tails)
	}
	e.size += heads.size()
	return heads
}

func (e *expander) hasRoomFor(symbols []grammar.Symbol) bool {
	count, size := 1, 0
	for _, s := range symbols {
		tails := e.symbol(s)
		size = size*len(tails) + tails.size()*count
		count *= len(tails)
		if size > mostInRule {
			return false
		}
	}
	return e.size <= mostInGrammar
}

// product returns each head followed by each tail. It may reuse the heads.
func product(heads, tails forms) forms {
	var joined forms
	for _, head := range heads {
		for i, tail := range tails {
			if i < len(tails)-1 {
				joined = append(joined, slices.Concat(head, tail))
			} else {
				joined = append(joined, append(head, tail...))
			}
		}
	}
	return joined
}

func (e *expander) symbol(s grammar.Symbol) forms {
	if e.inPlace[s] != nil {
		return e.inPlace[s]
	}
	e.inPlace[s] = forms{{s}}
	switch e.g.Kind(s) {
	case grammar.Group, grammar.Option:
		e.inPlace[s] = e.addRules(s)
	case grammar.Plus:
		e.inPlace[s] = forms{{e.repeat(s)}}
	case grammar.Star:
		e.inPlace[s] = forms{{e.repeat(s)}, nil}
	}
	return e.inPlace[s]
}

// repeat returns the symbol for one or more of what a Star or a Plus repeats.
func (e *expander) repeat(s grammar.Symbol) grammar.Symbol {
	d := &e.g.Symbols[s]
	rounds := e.sequence(d.Operand)
	key := e.keyOf(rounds)
	if first, known := e.repeats[key]; known {
		return first
	}
	e.repeats[key] = s
	for _, round := range rounds {
		e.spec.Rules = append(e.spec.Rules, grammar.Rule{LHS: s, RHS: round, At: d.At})
	}
	for _, round := range rounds {
		later := slices.Concat([]grammar.Symbol{s}, round)
		e.spec.Rules = append(e.spec.Rules, grammar.Rule{LHS: s, RHS: later, Alt: 1, At: d.At})
	}
	return s
}

func (e *expander) keyOf(f forms) string {
	var key strings.Builder
	for _, form := range f {
		key.WriteString(strconv.Itoa(len(form)) + ":" + grammar.Key(replaced(form, e.read)))
	}
	return key.String()
}
