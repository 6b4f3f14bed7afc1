package lower

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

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
	if l.matchesItself(name) {
		return l.terminal(syntax.NewLiteral(name.At, syntax.TextOf(name.Name)), "")
	}
	policy := l.doc.OriginOf(name.At).Undefined
	first, _ := utf8.DecodeRuneInString(name.Name)
	if policy == syntax.AllMatchNothing || policy == syntax.TokensMatchNothing && unicode.IsUpper(first) {
		return l.addVoid(name, "<"+name.Name+"> has no rule, so it matches nothing", l.undefinedHints(name)...)
	}
	return l.addUndefined(name, "<"+name.Name+"> is never defined", l.undefinedHints(name)...)
}

// missingPart returns the symbol for a token or an exception that holds a name without a rule, or prose.
// That is always an error here: if the part matched itself or nothing, the whole would silently mean something else.
func (l *lowerer) missingPart(part, whole *syntax.Expr) grammar.Symbol {
	if part == whole {
		return l.appendSymbols(nil, part)[0]
	}
	if symbol, known := l.names.lookup(part.Name); known && l.spec.Kind(symbol) == grammar.Undefined {
		return symbol
	}
	if _, known := l.missing[part.Name]; known {
		return l.missing[part.Name]
	}
	message := proseMessage(part)
	hints := []string{proseHint}
	if part.Kind == syntax.Name {
		message = "<" + part.Name + "> is never defined"
		hints = append(suggest(&l.spec, part.Name), "a token or an exception needs a rule for each name in it")
	}
	l.missing[part.Name] = l.newUndefined(part, message, hints...)
	return l.missing[part.Name]
}

// matchesItself reports whether a name without a rule is a token whose text is that name.
func (l *lowerer) matchesItself(name *syntax.Expr) bool {
	capitalsMatch := l.doc.OriginOf(name.At).Undefined == syntax.CapitalsMatchThemselves && l.mode.Tokenised()
	return l.names.isToken(name.Name) || capitalsMatch && syntax.IsCapitals(name.Name)
}

// addUndefined makes an undefined symbol what a name stands for from here on.
func (l *lowerer) addUndefined(e *syntax.Expr, message string, hints ...string) grammar.Symbol {
	symbol, known := l.missing[e.Name]
	if !known {
		symbol = l.newUndefined(e, message, hints...)
	}
	l.names.add(e.Name, symbol)
	return symbol
}

func (l *lowerer) newUndefined(e *syntax.Expr, message string, hints ...string) grammar.Symbol {
	symbol := l.spec.Add(grammar.Definition{Name: e.Name, Kind: grammar.Undefined, At: e.At})
	l.out.Undefined = append(l.out.Undefined, Undefined{symbol, l.spec.Files.ErrorAt(e.At, message, hints...)})
	return symbol
}

func (l *lowerer) undefinedHints(name *syntax.Expr) []string {
	const mostSuggestions = 100 // each compares with every name
	const fewestWordsOfProse = 4
	if len(l.out.Undefined)+len(l.voids) < mostSuggestions {
		if hints := suggest(&l.spec, name.Name); hints != nil {
			return hints
		}
	}
	switch {
	case len(strings.Fields(name.Name)) >= fewestWordsOfProse:
		return []string{"this looks like prose in place of a rule: add a rule that says the same"}
	case name.Is(syntax.InAngles):
		return []string{"add a rule for it", supplyHint}
	case syntax.IsCapitals(name.Name) && l.doc.OriginOf(name.At).Undefined == syntax.CapitalsMatchThemselves:
		return []string{"add a rule for it; or, if the input has this very word, pass --mode tokens"}
	}
	return []string{"add a rule for it, or write " + strconv.Quote(name.Name) + " if it is a terminal", supplyHint}
}

func suggest(spec *grammar.Spec, name string) []string { return suggestAmong(spec.Names(), name) }

func suggestAmong(names []string, name string) []string {
	if nearest, ok := source.Nearest(name, names); ok {
		return []string{"did you mean <" + nearest + ">?"}
	}
	return nil
}

const (
	proseHint    = "replace it with a rule that says the same, in the file or with --define or --with"
	supplyHint   = "--with FILE takes it from another grammar, and --define RULE from the command line"
	longestProse = 60
)

// proseSymbol returns an undefined symbol, or a terminal that matches nothing where the notation allows prose.
func (l *lowerer) proseSymbol(prose *syntax.Expr) grammar.Symbol {
	if symbol, known := l.names.lookup(prose.Name); known {
		return symbol
	}
	if !l.doc.OriginOf(prose.At).AllowsProse {
		return l.addUndefined(prose, proseMessage(prose), proseHint)
	}
	return l.addVoid(prose, "the prose "+source.Shorten(prose.Name, longestProse)+" matches nothing", proseHint)
}

func proseMessage(prose *syntax.Expr) string {
	return "prose stands in place of a rule: " + source.Shorten(prose.Name, longestProse)
}

// void is a terminal that matches nothing, in place of a name or prose that has no rule.
type void struct {
	symbol  grammar.Symbol
	warning *source.Diagnostic
}

func (l *lowerer) addVoid(e *syntax.Expr, message string, hints ...string) grammar.Symbol {
	var noChars automaton.Set
	nothing := lexer.Expression{Form: lexer.CharClass, Automaton: automaton.OneOf(noChars), Source: noChars.String()}
	symbol := l.addTerminal(e.Name, lexer.Rule{Expression: nothing, At: e.At})
	l.names.add(e.Name, symbol)
	l.voids = append(l.voids, void{symbol, l.spec.Files.WarningAt(e.At, message, hints...)})
	return symbol
}

func (l *lowerer) warnOfVoids() {
	for _, v := range l.voids {
		if l.out.Grammar.Reachable(v.symbol) {
			l.report.warnings = append(l.report.warnings, v.warning)
		}
	}
}
