package grammarfile

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/source"
)

func isCapitals(name string) bool {
	return strings.ToUpper(name) == name && strings.ContainsFunc(name, unicode.IsUpper)
}

// matchesItself reports whether a name without a rule is a token whose text is that name.
func (l *lowerer) matchesItself(name string) bool {
	_, defined := l.defined(name)
	return !defined && (l.isToken[l.key(name)] || l.doc.capitalsAreTokens && l.spec.Mode.Tokenised() && isCapitals(name))
}

func (l *lowerer) reference(e *expr) grammar.Symbol {
	if symbol, known := l.names[l.key(e.name)]; known {
		return symbol
	}
	switch {
	case e.name == ellipsisName:
		l.fail(e.at, "an ellipsis must stand between two single characters", `write "a" … "z"`)
	case l.matchesItself(e.name):
		return l.terminal(textAt(e.at, []rune(e.name)), "")
	}
	return l.undefined(e, l.file.ErrorAt(e.at, "<"+e.name+"> is never defined", l.undefinedHints(e)...))
}

func (l *lowerer) undefined(e *expr, fault *source.Diagnostic) grammar.Symbol {
	symbol := l.spec.Add(grammar.Definition{Name: e.name, Kind: grammar.Undefined, At: e.at})
	l.names[l.key(e.name)] = symbol
	l.loaded.Undefined = append(l.loaded.Undefined, Undefined{symbol, fault})
	return symbol
}

func (l *lowerer) undefinedHints(e *expr) []string {
	const mostSuggestions, wordsOfProse = 100, 4 // each suggestion compares with every name
	var hints []string
	if len(l.loaded.Undefined) < mostSuggestions {
		hints = suggest(&l.spec, e.name)
	}
	switch bare := e.at >= 0 && l.text[e.at] != '<'; {
	case len(hints) > 0:
	case len(strings.Fields(e.name)) >= wordsOfProse:
		hints = append(hints, "this looks like prose in place of a rule: add a rule that says the same")
	case bare && isCapitals(e.name) && l.doc.capitalsAreTokens:
		hints = append(hints, "add a rule for it; or pass --mode tokens, where an upper-case name matches itself")
	case bare:
		hints = append(hints, "add a rule for it, or write "+strconv.Quote(e.name)+" if it is a terminal")
	default:
		hints = append(hints, "add a rule for it")
	}
	return hints
}

func suggest(spec *grammar.Spec, name string) []string {
	if nearest, ok := source.Nearest(name, spec.Names()); ok {
		return []string{"did you mean <" + nearest + ">?"}
	}
	return nil
}

const proseHint = "replace it with a rule that says the same"

func (l *lowerer) proseSymbol(e *expr) grammar.Symbol {
	if symbol, known := l.names[l.key(e.name)]; known {
		return symbol
	}
	if !l.doc.proseIsAllowed {
		return l.undefined(e, l.file.ErrorAt(e.at, "prose stands in place of a rule: "+source.Shorten(e.name, 60), proseHint))
	}
	nothing := &grammar.Terminal{Automaton: l.compile(e, automaton.Choice()), Source: automaton.Set{}.String()}
	symbol := l.spec.Add(grammar.Definition{Name: e.name, Kind: grammar.Class, At: e.at, Terminal: nothing})
	l.names[l.key(e.name)], l.prose = symbol, append(l.prose, symbol)
	return symbol
}

// finish chooses the start symbol, builds the grammar, and warns of what that symbol reaches.
func (l *lowerer) finish(chosen string) {
	usual := l.usualStart()
	if l.spec.Start = usual; chosen != "" {
		l.spec.Start, l.loaded.StartIsFirstRule = l.chosenStart(chosen), false
	}
	g := grammar.New(l.spec)
	// With --start the input is still split as for the whole grammar, so that keywords stay keywords.
	used := g.ReachableFrom(usual, g.Start)
	for s, d := range g.Symbols {
		if d.Terminal != nil {
			d.Unused = !used.Has(grammar.Symbol(s))
			l.warnOfSpace(d)
		}
	}
	for _, s := range l.prose {
		if g.Reachable(s) {
			l.warn(g.Symbols[s].At, "the prose "+source.Shorten(g.Name(s), 60)+" matches nothing", proseHint)
		}
	}
	l.loaded.Grammar, l.loaded.Warnings = g, l.doc.warnings
	slices.SortStableFunc(l.loaded.Warnings, func(a, b *source.Diagnostic) int { return int(a.At - b.At) })
	slices.SortStableFunc(l.loaded.Undefined, func(a, b Undefined) int { return int(a.At - b.At) })
}

func (l *lowerer) usualStart() grammar.Symbol {
	if declared := l.doc.start; declared != nil {
		symbol, defined := l.defined(declared.name)
		if !defined {
			l.fail(declared.at, "the start symbol <"+declared.name+"> is never defined", suggest(&l.spec, declared.name)...)
		}
		return symbol
	}
	if symbol, defined := l.defined("start"); defined {
		return symbol
	}
	index := slices.IndexFunc(l.spec.Symbols[:len(l.bodies)], func(d grammar.Definition) bool { return strings.EqualFold(d.Name, "start") })
	l.loaded.StartIsFirstRule = index < 0
	return grammar.Symbol(max(index, 0))
}

func (l *lowerer) chosenStart(name string) grammar.Symbol {
	for _, spelling := range []string{name, normalName(name)} {
		if symbol, defined := l.defined(spelling); defined {
			return symbol
		}
	}
	panic(noSuchName(&l.spec, "--start", name))
}

func noSuchName(spec *grammar.Spec, flag, name string) *source.Diagnostic {
	return spec.File.ErrorAt(source.Nowhere, flag+" names <"+normalName(name)+">, which has no rule", suggest(spec, normalName(name))...)
}

// warnOfSpace speaks up about a terminal that the mode's handling of white space keeps from ever matching.
func (l *lowerer) warnOfSpace(d grammar.Definition) {
	if !l.spec.Mode.Tokenised() || d.Unused || l.warnedOfSpace || d.Automaton.Empty() {
		return
	}
	first := d.Automaton.Next(automaton.Start)
	if len(first) > 0 && input.WhiteSpace.Contains(first[0].Lo) && len(first.Intersect(input.WhiteSpace.Complement())) == 0 ||
		l.spec.Mode == grammar.Words && strings.ContainsFunc(d.Text, unicode.IsSpace) {
		l.warnedOfSpace = true
		l.warn(d.At, source.Shorten(d.Name, 40)+" never matches, as "+string(l.spec.Mode)+" mode skips white space", "to match white space, use --mode chars")
	}
}
