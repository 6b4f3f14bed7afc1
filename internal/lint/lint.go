// Package lint finds the faults of a grammar, and the facts that a parsing course asks for.
package lint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/graph"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/source"
)

// Code names a kind of fault.
type Code string

// The first two are errors, the rest warnings.
const (
	Undefined      Code = "undefined"
	Unproductive   Code = "unproductive"
	Unreachable    Code = "unreachable"
	Cycle          Code = "cycle"
	Duplicate      Code = "duplicate"
	NullableRepeat Code = "nullable-repeat"
)

// Finding is a fault with its place and its mend.
type Finding struct {
	*source.Diagnostic
	Code   Code
	Symbol string
}

// Report is all that lint has to say.
type Report struct {
	Loaded *grammarfile.Loaded
	// Findings are in the order of the file.
	Findings  []Finding
	Symbols   []Facts
	LL1       bool
	Conflicts []Conflict
}

// Count returns how many findings have a severity.
func (r *Report) Count(severity source.Severity) int {
	count := 0
	for _, f := range r.Findings {
		if f.Severity == severity {
			count++
		}
	}
	return count
}

// Check examines a grammar, which may have undefined names.
func Check(loaded *grammarfile.Loaded, alphabet *input.Alphabet, meter *limit.Meter) *Report {
	c := &checker{Report: &Report{Loaded: loaded}, g: loaded.Grammar}
	for _, u := range loaded.Undefined {
		c.add(Undefined, u.Symbol, u.Diagnostic)
	}
	c.unproductive()
	c.unreachable()
	c.cycles()
	c.duplicates()
	c.nullableRepeats()
	slices.SortStableFunc(c.Findings, func(a, b Finding) int { return cmp.Compare(a.At, b.At) })
	c.topDown(alphabet, meter)
	return c.Report
}

type checker struct {
	*Report
	g *grammar.Grammar
}

func (c *checker) add(code Code, s grammar.Symbol, d *source.Diagnostic) {
	c.Findings = append(c.Findings, Finding{d, code, c.g.Name(s)})
}

func (c *checker) name(s grammar.Symbol) string { return "<" + c.g.Name(s) + ">" }

// written yields the named symbols, without the rules of a notation that the file does not use.
func (c *checker) written(yield func(grammar.Symbol, *grammar.Definition) bool) {
	for s := range grammar.Symbol(len(c.g.Symbols)) {
		d := &c.g.Symbols[s]
		if d.Kind == grammar.Named && (d.At != source.Nowhere || c.g.Reachable(s)) && !yield(s, d) {
			return
		}
	}
}

// unproductive takes an undefined name to derive something, so that one fault gives one finding.
func (c *checker) unproductive() {
	productive := c.g.Deriving(func(d *grammar.Definition) bool {
		return d.Kind == grammar.Undefined || d.Terminal != nil && !d.Automaton.Empty()
	})
	firstBarren := func(id grammar.RuleID) grammar.Symbol {
		rhs := c.g.Rules[id].RHS
		return rhs[slices.IndexFunc(rhs, func(used grammar.Symbol) bool { return !productive.Has(used) })]
	}
	for s, d := range c.written {
		if productive.Has(s) {
			continue
		}
		var needed []string
		for _, id := range c.g.RulesOf(s) {
			first := firstBarren(id)
			for c.g.Kind(first).IsHelper() { // a helper's first rule does not hold the helper itself
				first = firstBarren(c.g.RulesOf(first)[0])
			}
			name := c.name(first)
			if c.g.Kind(first).IsTerminal() {
				name = c.g.Name(first)
			}
			if len(needed) < longestPath && !slices.Contains(needed, name) {
				needed = append(needed, name)
			}
		}
		reason := "it has no alternative"
		if len(needed) > 0 {
			reason = "each alternative needs " + source.List(needed, "or")
		}
		c.add(Unproductive, s, c.g.File.ErrorAt(d.At, c.name(s)+" derives no text: "+reason, "add an alternative that ends, such as a terminal"))
	}
}

func (c *checker) unreachable() {
	hint := "use it, remove it, or choose another start symbol with --start"
	if better, ok := c.Loaded.BetterStart(); ok {
		hint = fmt.Sprintf("%s reaches more of the grammar: if it is the start symbol, pass it to --start", c.name(better))
	}
	for s, d := range c.written {
		if !c.g.Reachable(s) && !d.Inlined {
			c.add(Unreachable, s, c.g.File.WarningAt(d.At, c.name(s)+" is not reached from "+c.name(c.g.Start), hint))
		}
	}
}

// A message lists no more names than this.
const longestPath = 8

func (c *checker) cycles() {
	const mostPaths = 100 // each costs a walk of the cycle
	units := c.g.Units()
	looping, paths := units.Looping(), 0
	for s, d := range c.written {
		if !looping.Has(s) {
			continue
		}
		message := c.name(s) + " derives itself, so its texts have infinitely many trees"
		if paths++; paths <= mostPaths {
			var names []string
			for _, step := range graph.Cycle(s, graph.Lists(units)) {
				if c.g.Kind(step) == grammar.Named {
					names = append(names, c.g.Name(step))
				}
			}
			if len(names) > longestPath {
				names = append(names[:longestPath], "…")
			}
			message += ": " + strings.Join(append(names, d.Name), " → ")
		}
		c.add(Cycle, s, c.g.File.WarningAt(d.At, message, "remove one step of the cycle, or make it read a terminal"))
	}
}

func (c *checker) duplicates() {
	for _, d := range c.Loaded.Duplicates {
		message := "this alternative of " + c.name(d.Symbol) + " is written twice, and counts once"
		if d.FirstAt != source.Nowhere {
			first := c.g.File.Position(d.FirstAt)
			message += fmt.Sprintf("; the first is at %d:%d", first.Line, first.Column)
		}
		c.add(Duplicate, d.Symbol, c.g.File.WarningAt(d.At, message, "remove it"))
	}
}

func (c *checker) nullableRepeats() {
	for s, d := range c.g.Symbols {
		if (d.Kind == grammar.Star || d.Kind == grammar.Plus) && c.g.AllNullable(d.Operand) {
			c.Findings = append(c.Findings, Finding{
				c.g.File.WarningAt(d.At, "this repeats what can be empty, so its texts have infinitely many trees",
					"make each copy read something: (x?)* and (x*)+ are x*"),
				NullableRepeat, c.g.Owner(grammar.Symbol(s)),
			})
		}
	}
}
