package lint

import (
	"fmt"
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/source"
)

// A message lists no more names than this.
const mostNames = 8

type faultFinder struct {
	loaded   *grammarfile.Loaded
	g        *grammar.Grammar
	written  []grammar.Symbol
	findings []Finding
}

func findFaults(loaded *grammarfile.Loaded, lex *lexer.Lexer, written []grammar.Symbol) []Finding {
	f := &faultFinder{loaded: loaded, g: loaded.Grammar, written: written}
	for _, u := range loaded.Undefined {
		f.add(Undefined, u.Symbol, u.Fault)
	}
	f.findUnproductive()
	f.findUnreachable()
	f.findCycles()
	f.findDuplicates()
	f.findNullableRepeats()
	f.findBeaten(lex)
	return f.findings
}

func (f *faultFinder) add(code Code, s grammar.Symbol, d *source.Diagnostic) {
	f.findings = append(f.findings, Finding{d, code, f.g.OwnerName(s)})
}

// warn adds a warning at the definition of a symbol.
func (f *faultFinder) warn(code Code, s grammar.Symbol, message, hint string) {
	f.add(code, s, f.g.Files.WarningAt(f.g.Symbols[s].At, message, hint))
}

func (f *faultFinder) name(s grammar.Symbol) string {
	if f.g.Kind(s).IsTerminal() {
		return f.g.Name(s)
	}
	return "<" + f.g.Name(s) + ">"
}

// findUnproductive takes an undefined name to derive something, so that one fault gives one finding.
func (f *faultFinder) findUnproductive() {
	productive := f.g.Deriving(func(d *grammar.Definition) bool {
		mayBeErrorToken := d.Kind.IsTerminal() && f.g.Tool == grammar.Bison // which is meant to match nothing
		return d.Kind == grammar.Undefined || d.MatchesSomething() || mayBeErrorToken
	})
	for _, s := range f.written {
		if productive.Has(s) {
			continue
		}
		var needed []string
		for _, id := range f.g.RulesOf(s) {
			name := f.name(f.firstUnproductive(id, productive))
			if len(needed) < mostNames && !slices.Contains(needed, name) {
				needed = append(needed, name)
			}
		}
		reason := "it has no alternative"
		if len(needed) > 0 {
			reason = "each alternative needs " + source.List(needed, "or")
		}
		const hint = "add an alternative that ends, such as a terminal"
		f.add(Unproductive, s, f.g.Files.ErrorAt(f.g.Symbols[s].At, f.name(s)+" derives no text: "+reason, hint))
	}
}

// firstUnproductive returns the first name or terminal that keeps a rule from deriving a text.
func (f *faultFinder) firstUnproductive(id grammar.RuleID, productive grammar.SymbolSet) grammar.Symbol {
	for {
		rhs := f.g.Rules[id].RHS
		first := rhs[slices.IndexFunc(rhs, func(s grammar.Symbol) bool { return !productive.Has(s) })]
		if !f.g.Kind(first).IsHelper() {
			return first
		}
		id = f.g.RulesOf(first)[0] // a helper's first rule does not hold the helper itself
	}
}

func (f *faultFinder) findUnreachable() {
	hint := "use it, remove it, or choose another start symbol with --start"
	if better, ok := f.loaded.BetterStart(); ok {
		hint = f.name(better) + " reaches more of the grammar: if it is the start symbol, pass it to --start"
	}
	for _, s := range f.written {
		file, _ := f.g.Files.Locate(f.g.Symbols[s].At)
		isUsed := f.g.Reachable(s) || f.g.Symbols[s].Inlined || f.loaded.Reserved.Has(s)
		// A library is there to be used in part.
		if !isUsed && file == f.g.Files.Main() {
			f.warn(Unreachable, s, f.name(s)+" is not reached from "+f.name(f.g.Start), hint)
		}
	}
}

func (f *faultFinder) findCycles() {
	pathsLeft := 100 // each costs a walk of the cycle
	units := f.g.Units()
	looping := units.Looping()
	for _, s := range f.written {
		if !looping.Has(s) {
			continue
		}
		message := f.name(s) + " derives itself, so its texts have infinitely many trees"
		if pathsLeft > 0 {
			pathsLeft--
			message += ": " + f.cycleText(s, units)
		}
		f.warn(Cycle, s, message, "remove one step of the cycle, or make it read a terminal")
	}
}

func (f *faultFinder) cycleText(s grammar.Symbol, units grammar.Relation) string {
	var names []string
	for _, step := range graph.Cycle(s, graph.Lists(units)) {
		if f.g.Kind(step) == grammar.Named {
			names = append(names, f.g.Name(step))
		}
	}
	if len(names) > mostNames {
		names = append(names[:mostNames], "…")
	}
	return strings.Join(append(names, f.g.Name(s)), " → ")
}

func (f *faultFinder) findDuplicates() {
	for _, d := range f.loaded.Duplicates {
		message := "this alternative of " + f.name(d.Symbol) + " is written twice, and counts once"
		if d.FirstAt != source.NoPos {
			file, offset := f.g.Files.Locate(d.FirstAt)
			first := file.Position(offset)
			place := fmt.Sprintf("%d:%d", first.Line, first.Column)
			if again, _ := f.g.Files.Locate(d.At); again != file {
				place = file.Name + ":" + place
			}
			message += "; the first is at " + place
		}
		f.add(Duplicate, d.Symbol, f.g.Files.WarningAt(d.At, message, "remove it"))
	}
}

func (f *faultFinder) findNullableRepeats() {
	for s, d := range f.g.Symbols {
		if (d.Kind == grammar.Star || d.Kind == grammar.Plus) && f.g.AllNullable(d.Operand) {
			const message = "this repeats what can be empty, so its texts have infinitely many trees"
			f.warn(NullableRepeat, grammar.Symbol(s), message, "make each copy read something: (x?)* and (x*)+ are x*")
		}
	}
}
