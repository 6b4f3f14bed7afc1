package lower

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
)

// names knows the symbol of each name. The names that have a rule are the first symbols.
type names struct {
	doc     *syntax.Document
	symbols map[string]grammar.Symbol
	// bodies holds the alternatives of each defined name.
	bodies [][]*syntax.Expr
	tokens map[string]bool
}

// declareNames adds a symbol for each name that has a rule. Rules with the same name add up.
func declareNames(doc *syntax.Document, spec *grammar.Spec) *names {
	n := &names{doc: doc, symbols: map[string]grammar.Symbol{}, tokens: map[string]bool{}}
	for _, rule := range doc.Rules {
		symbol, known := n.lookup(rule.Name.Name)
		if !known {
			symbol = spec.Add(grammar.Definition{Name: rule.Name.Name, At: rule.Name.At})
			n.add(rule.Name.Name, symbol)
			n.bodies = append(n.bodies, nil)
		}
		n.bodies[symbol] = append(n.bodies[symbol], rule.Alternatives...)
	}
	for _, name := range doc.Tokens {
		n.tokens[n.doc.Key(name.Name)] = true
	}
	return n
}

func (n *names) add(name string, symbol grammar.Symbol) { n.symbols[n.doc.Key(name)] = symbol }

// lookup returns the symbol of a name that has one, with or without a rule.
func (n *names) lookup(name string) (grammar.Symbol, bool) {
	symbol, known := n.symbols[n.doc.Key(name)]
	return symbol, known
}

// defined returns the symbol of a name that has a rule.
func (n *names) defined(name string) (grammar.Symbol, bool) {
	symbol, known := n.lookup(name)
	return symbol, known && int(symbol) < len(n.bodies)
}

// typed is defined for a name from the command line, which may have angle brackets.
func (n *names) typed(name string) (grammar.Symbol, bool) {
	for _, spelling := range []string{name, syntax.NormalName(name)} {
		if symbol, defined := n.defined(spelling); defined {
			return symbol, true
		}
	}
	return grammar.NoSymbol, false
}

// namedIn returns the defined names that stand in an expression.
func (n *names) namedIn(e *syntax.Expr) []grammar.Symbol {
	var named []grammar.Symbol
	e.Walk(func(part *syntax.Expr) {
		if symbol, defined := n.defined(part.Name); defined && part.Kind == syntax.Name {
			named = append(named, symbol)
		}
	})
	return named
}

func (n *names) isNamedIn(symbol grammar.Symbol, e *syntax.Expr) bool {
	return slices.Contains(n.namedIn(e), symbol)
}

// isToken reports whether %token declares a name.
func (n *names) isToken(name string) bool { return n.tokens[n.doc.Key(name)] }
