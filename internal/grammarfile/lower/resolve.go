package lower

// A token or an exception is one terminal, so the rules that it names are put in their place. A rule that names itself
// is solved like an equation: X ::= L X | X R | B is L* B R* (Arden's lemma). Rules that name each other are solved
// from the inside out, as in Gaussian elimination. Only a rule that holds itself in its middle stays a name.

import (
	"fmt"
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
)

type resolver struct {
	names  *names
	report *reporter

	// open lists the rules that are being resolved, the outermost first.
	open []grammar.Symbol
	// outermostNamed is the lowest index into open that the innermost rule has named so far.
	outermostNamed int
	// bodies holds the solution of each rule that has been met, and results what stands for it if that is always so.
	bodies, results map[grammar.Symbol]*syntax.Expr
	// steps counts the rules resolved, since those that name each other can take exponentially many.
	steps int
}

func newResolver(names *names, report *reporter) *resolver {
	return &resolver{
		names:   names,
		report:  report,
		bodies:  map[grammar.Symbol]*syntax.Expr{},
		results: map[grammar.Symbol]*syntax.Expr{},
	}
}

// resolve returns e with the rules that it names in their place; or else the first name or prose that has no rule.
func (r *resolver) resolve(e *syntax.Expr) (resolved, missing *syntax.Expr) {
	switch {
	case e.Kind == syntax.Prose:
		return nil, e
	case e.Kind == syntax.Name:
		return r.resolveName(e)
	case len(e.Parts) == 0:
		return e, nil
	}
	copied := *e
	copied.Parts = make([]*syntax.Expr, len(e.Parts))
	for i, part := range e.Parts {
		copied.Parts[i], missing = r.resolve(part)
		if missing != nil {
			return nil, missing
		}
	}
	return &copied, nil
}

func (r *resolver) resolveName(name *syntax.Expr) (resolved, missing *syntax.Expr) {
	symbol, defined := r.names.defined(name.Name)
	if !defined {
		return nil, name
	}
	if result := r.results[symbol]; result != nil {
		return result, nil
	}
	if index := slices.Index(r.open, symbol); index >= 0 {
		r.outermostNamed = min(r.outermostNamed, index)
		return name, nil
	}
	r.checkEffort(name)

	index := len(r.open)
	namedBefore := r.outermostNamed
	r.outermostNamed = index + 1
	r.open = append(r.open, symbol)
	body, missing := r.resolve(syntax.NewChoice(name.At, r.names.bodies[symbol]...))
	r.open = r.open[:index]
	named := r.outermostNamed
	r.outermostNamed = min(named, namedBefore)
	if missing != nil {
		return nil, missing
	}

	resolved = body
	if named <= index {
		equation := equation{names: r.names, unknown: symbol, holds: map[*syntax.Expr]bool{}}
		body = equation.solve(body)
		resolved = body
		if equation.holdsUnknown(body) {
			resolved = name
		}
	}
	r.bodies[symbol] = body
	if named >= index {
		r.results[symbol] = resolved
	}
	return resolved, nil
}

func (r *resolver) checkEffort(name *syntax.Expr) {
	const mostRepeatedSteps = 100_000
	r.steps++
	if len(r.open) > syntax.MaxNesting {
		message := fmt.Sprintf("this is nested more than %d levels deep", syntax.MaxNesting)
		r.report.fail(name.At, message, "give an inner part a rule of its own")
	}
	if r.steps > len(r.names.bodies)+mostRepeatedSteps {
		const message = "too many rules name each other here for them to be one terminal"
		r.report.fail(name.At, message, "make tokens of smaller rules")
	}
}

// firstName returns a name that is left in a resolved expression, or nil.
func firstName(e *syntax.Expr, seen map[*syntax.Expr]bool) *syntax.Expr {
	if e.Kind == syntax.Name {
		return e
	}
	for _, part := range e.Parts {
		if seen[part] {
			continue
		}
		seen[part] = true
		if name := firstName(part, seen); name != nil {
			return name
		}
	}
	return nil
}
