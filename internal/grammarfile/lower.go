package grammarfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/source"
)

// A counted repeat is spelled out, so its count, times those around it, is bounded, and so is the whole grammar.
const (
	maxRepeat  = 100_000
	maxCopies  = 1_000_000
	maxSymbols = 8_000_000
)

// lowerer turns a document into plain rules.
type lowerer struct {
	*scanner
	spec   grammar.Spec
	loaded *Loaded

	// names holds the defined names, which are the first symbols, and then the undefined ones.
	names     map[string]grammar.Symbol
	bodies    [][]*expr
	isToken   map[string]bool
	terminals map[string]grammar.Symbol
	helpers   map[string]grammar.Symbol
	regulars  regulars
	levels    levels
	prose     []grammar.Symbol

	warnedOfSpace bool

	// Of the rule in hand: its symbol, how many helpers it has, and how often the repeats around this place copy it.
	owner        grammar.Symbol
	ownerHelpers int
	copies       int
	size         int
}

func lower(s *scanner, options Options) *Loaded {
	doc := s.doc
	l := &lowerer{
		scanner: s, loaded: &Loaded{foldsNames: doc.foldsNames, LiteralOperators: doc.literalOperators}, copies: 1,
		names: map[string]grammar.Symbol{}, isToken: map[string]bool{}, terminals: map[string]grammar.Symbol{}, helpers: map[string]grammar.Symbol{},
	}
	if len(doc.tokens)+len(doc.ignored) > 0 {
		doc.defaultMode = grammar.Tokens
	}
	l.spec = grammar.Spec{File: s.file, Mode: cmp.Or(options.Mode, doc.mode, doc.defaultMode), Rules: make([]grammar.Rule, 0, len(doc.rules))}
	l.declareNames()
	l.declareLevels()
	for symbol, alternatives := range l.bodies {
		l.owner, l.ownerHelpers = grammar.Symbol(symbol), 0
		if l.isToken[l.key(l.spec.Name(l.owner))] {
			l.lowerToken(alternatives)
		} else {
			l.addAlternatives(l.owner, l.lowerAlternatives(alternatives, true))
		}
	}
	l.lowerIgnored()
	l.assignLevels()
	l.finish(options.Start)
	return l.loaded
}

func (l *lowerer) key(name string) string { return nameKey(name, l.doc.foldsNames) }

func (l *lowerer) declareNames() {
	for _, r := range l.doc.rules {
		symbol, known := l.names[l.key(r.name.name)]
		if !known {
			symbol = l.spec.Add(grammar.Definition{Name: r.name.name, At: r.name.at})
			l.names[l.key(r.name.name)], l.bodies = symbol, append(l.bodies, nil)
		}
		l.bodies[symbol] = append(l.bodies[symbol], r.alternatives...)
	}
	for _, name := range l.doc.tokens {
		l.isToken[l.key(name.name)] = true
	}
}

// defined returns the symbol of a name that has a rule.
func (l *lowerer) defined(name string) (grammar.Symbol, bool) {
	symbol, known := l.names[l.key(name)]
	return symbol, known && int(symbol) < len(l.bodies)
}

// lowerAlternatives returns a rule for each alternative, without its left side.
func (l *lowerer) lowerAlternatives(alternatives []*expr, outermost bool) []grammar.Rule {
	rules := make([]grammar.Rule, 0, len(alternatives))
	weights := l.weights(alternatives)
	for alt, alternative := range alternatives {
		forms := []*expr{alternative}
		if outermost {
			forms = l.splitByLevel(alternative)
		}
		for _, form := range forms {
			rules = append(rules, grammar.Rule{
				RHS: l.appendSymbols(nil, form), Alt: alt, At: alternative.at,
				Weight: weights[alt] / float64(len(forms)), Level: l.precLevel(alternative),
			})
		}
	}
	return rules
}

// weights gives the alternatives without a weight equal shares of what the others leave.
func (l *lowerer) weights(alternatives []*expr) []float64 {
	const tolerance = 0.01 // NLTK's, for thirds written as 0.33
	sum, open := 0.0, 0
	for _, a := range alternatives {
		if sum += a.weight; !a.weighted {
			open++
		} else if l.spec.Weighted = true; sum > 1+tolerance {
			l.fail(a.at, fmt.Sprintf("the probabilities of %s add up to more than 1", l.spec.Name(l.owner)))
		}
	}
	if open == 0 && len(alternatives) > 0 && sum < 1-tolerance {
		l.warn(alternatives[0].at, fmt.Sprintf("the probabilities of %s add up to %.4g, not 1", l.spec.Name(l.owner), sum))
	}
	weights := make([]float64, len(alternatives))
	for i, a := range alternatives {
		if weights[i] = a.weight; !a.weighted {
			weights[i] = max(1-sum, 0) / float64(open)
		}
	}
	return weights
}

// addAlternatives adds a symbol's rules. One that is written twice counts once, with both weights.
func (l *lowerer) addAlternatives(lhs grammar.Symbol, rules []grammar.Rule) {
	first := make(map[string]int, len(rules))
	for _, r := range rules {
		key := grammar.Key(r.RHS)
		if index, repeated := first[key]; repeated {
			kept := &l.spec.Rules[index]
			kept.Weight = min(kept.Weight+r.Weight, 1)
			if kept.At != r.At {
				l.loaded.Duplicates = append(l.loaded.Duplicates, Duplicate{l.owner, r.At, kept.At})
			}
			continue
		}
		r.LHS, first[key] = lhs, len(l.spec.Rules)
		l.spec.Rules = append(l.spec.Rules, r)
	}
}

// appendSymbols appends the symbols that an expression stands for.
func (l *lowerer) appendSymbols(symbols []grammar.Symbol, e *expr) []grammar.Symbol {
	switch e = e.bare(); e.op {
	case opSequence:
		for _, part := range e.parts {
			symbols = l.appendSymbols(symbols, part)
		}
		return symbols
	case opRepeat:
		return l.appendRepeat(symbols, e)
	case opChoice:
		return append(symbols, l.group(e))
	case opName:
		return append(symbols, l.reference(e))
	case opProse:
		return append(symbols, l.proseSymbol(e))
	case opText:
		if len(e.text) == 0 {
			return symbols
		}
	}
	return append(symbols, l.terminal(e, ""))
}

var helperNames = map[grammar.Kind]string{grammar.Group: "group", grammar.Option: "opt", grammar.Star: "star", grammar.Plus: "plus"}

// helper returns the helper of a kind for some content, and whether it is new. A rule's equal parts share one.
func (l *lowerer) helper(kind grammar.Kind, content string, at source.Offset) (symbol grammar.Symbol, fresh bool) {
	key := grammar.Key([]grammar.Symbol{l.owner}) + helperNames[kind] + content
	if symbol, known := l.helpers[key]; known {
		return symbol, false
	}
	l.ownerHelpers++
	name := l.spec.Name(l.owner) + "." + helperNames[kind] + strconv.Itoa(l.ownerHelpers)
	l.helpers[key] = l.spec.Add(grammar.Definition{Name: name, Kind: kind, At: at})
	return l.helpers[key], true
}

func (l *lowerer) group(e *expr) grammar.Symbol {
	rules := l.lowerAlternatives(e.parts, false)
	var content strings.Builder
	for _, r := range rules {
		fmt.Fprint(&content, r.RHS, r.Weight)
	}
	symbol, fresh := l.helper(grammar.Group, content.String(), e.at)
	if fresh {
		l.addAlternatives(symbol, rules)
	}
	return symbol
}

// operated returns the helper for x?, x* or x+.
func (l *lowerer) operated(kind grammar.Kind, x []grammar.Symbol, at source.Offset) grammar.Symbol {
	symbol, fresh := l.helper(kind, grammar.Key(x), at)
	if fresh {
		l.spec.Symbols[symbol].Operand = x
		first, second := x[:0], append([]grammar.Symbol{symbol}, x...)
		switch kind {
		case grammar.Option:
			second = x
		case grammar.Plus:
			first = x
		}
		l.addAlternatives(symbol, []grammar.Rule{{RHS: first, Weight: 0.5, At: at}, {RHS: second, Alt: 1, Weight: 0.5, At: at}})
	}
	return symbol
}

// appendRepeat writes x{2,4} as x x (x x?)?, which has one tree for each number of copies.
func (l *lowerer) appendRepeat(symbols []grammar.Symbol, e *expr) []grammar.Symbol {
	if e.max == 0 {
		return symbols
	}
	outer, count := l.copies, max(e.min, e.max, 1)
	if l.copies *= count; l.copies > maxCopies {
		l.fail(e.at, fmt.Sprintf("this repeat and those around it ask for more than %d copies", maxCopies), "use an open repeat such as * or +")
	}
	x := l.appendSymbols(nil, e.parts[0])
	if l.copies, l.size = outer, l.size+count*len(x); l.size > maxSymbols {
		l.fail(e.at, fmt.Sprintf("with this repeat spelled out, the grammar has more than %d symbols", maxSymbols), "use an open repeat such as * or +")
	}
	switch {
	case e.max == automaton.Unbounded && e.min == 0:
		return append(symbols, l.operated(grammar.Star, x, e.at))
	case e.max == automaton.Unbounded:
		return append(append(symbols, slices.Repeat(x, e.min-1)...), l.operated(grammar.Plus, x, e.at))
	}
	var tail []grammar.Symbol
	for range e.max - e.min {
		tail = []grammar.Symbol{l.operated(grammar.Option, slices.Concat(x, tail), e.at)}
	}
	return append(append(symbols, slices.Repeat(x, e.min)...), tail...)
}
