package lower

import (
	"strconv"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// reference returns the symbol that a name stands for, also if it has no rule.
func (l *lowerer) reference(name *syntax.Expr) grammar.Symbol {
	if symbol, known := l.names.lookup(name.Name); known {
		return symbol
	}
	if l.matchesItself(name.Name) {
		return l.terminal(syntax.NewLiteral(name.At, syntax.TextOf(name.Name)), "")
	}
	return l.addUndefined(name, "<"+name.Name+"> is never defined", l.undefinedHints(name)...)
}

// matchesItself reports whether a name without a rule is a token whose text is that name.
func (l *lowerer) matchesItself(name string) bool {
	return l.names.isToken(name) || l.doc.CapitalsAreTokens && l.mode.Tokenised() && isCapitals(name)
}

func isCapitals(name string) bool {
	return strings.ToUpper(name) == name && strings.ContainsFunc(name, unicode.IsUpper)
}

func (l *lowerer) addUndefined(e *syntax.Expr, message string, hints ...string) grammar.Symbol {
	symbol := l.spec.Add(grammar.Definition{Name: e.Name, Kind: grammar.Undefined, At: e.At})
	l.names.add(e.Name, symbol)
	l.out.Undefined = append(l.out.Undefined, Undefined{symbol, l.spec.Files.ErrorAt(e.At, message, hints...)})
	return symbol
}

func (l *lowerer) undefinedHints(name *syntax.Expr) []string {
	const mostSuggestions = 100 // each compares with every name
	const fewestWordsOfProse = 4
	if len(l.out.Undefined) < mostSuggestions {
		if hints := suggest(&l.spec, name.Name); hints != nil {
			return hints
		}
	}
	switch {
	case len(strings.Fields(name.Name)) >= fewestWordsOfProse:
		return []string{"this looks like prose in place of a rule: add a rule that says the same"}
	case name.InAngles:
		return []string{"add a rule for it"}
	case isCapitals(name.Name) && l.doc.CapitalsAreTokens:
		return []string{"add a rule for it; or pass --mode tokens, where an upper-case name matches itself"}
	}
	return []string{"add a rule for it, or write " + strconv.Quote(name.Name) + " if it is a terminal"}
}

func suggest(spec *grammar.Spec, name string) []string {
	if nearest, ok := source.Nearest(name, spec.Names()); ok {
		return []string{"did you mean <" + nearest + ">?"}
	}
	return nil
}

const (
	proseHint    = "replace it with a rule that says the same"
	longestProse = 60
)

// proseSymbol returns an undefined symbol, or a terminal that matches nothing where the notation allows prose.
func (l *lowerer) proseSymbol(prose *syntax.Expr) grammar.Symbol {
	if symbol, known := l.names.lookup(prose.Name); known {
		return symbol
	}
	if !l.doc.AllowsProse {
		message := "prose stands in place of a rule: " + source.Shorten(prose.Name, longestProse)
		return l.addUndefined(prose, message, proseHint)
	}
	nothing := lexer.Expression{Form: lexer.CharClass, Automaton: automaton.OneOf(nil), Source: automaton.Set{}.String()}
	symbol := l.addTerminal(prose.Name, lexer.Rule{Expression: nothing, At: prose.At})
	l.names.add(prose.Name, symbol)
	l.prose = append(l.prose, symbol)
	return symbol
}

func (l *lowerer) warnOfProse() {
	g := l.out.Grammar
	for _, s := range l.prose {
		if g.Reachable(s) {
			message := "the prose " + source.Shorten(g.Name(s), longestProse) + " matches nothing"
			l.report.warn(g.Symbols[s].At, message, proseHint)
		}
	}
}
