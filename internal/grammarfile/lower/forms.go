package lower

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// formsOf spells out the choices and options of an alternative that hold
// operators, as in E ("+" | "*") E, since a rule can have only one precedence.
func (v *levels) formsOf(alternative *syntax.Expr) []*syntax.Expr {
	const mostForms = 256
	if v.count == 0 {
		return asWritten(alternative)
	}
	forms := []*syntax.Expr{syntax.NewSequence(alternative.At)}
	for _, part := range alternative.Parts {
		options := v.optionsOf(part.Unwrapped())
		if len(forms)*len(options) > mostForms {
			options = asWritten(part)
		}
		var longer []*syntax.Expr
		for _, form := range forms {
			for _, option := range options {
				parts := append(slices.Clip(form.Parts), option)
				longer = append(longer, syntax.NewSequence(form.At, parts...))
			}
		}
		forms = longer
	}
	return forms
}

// optionsOf returns what can stand in place of one part of an alternative.
func (v *levels) optionsOf(e *syntax.Expr) []*syntax.Expr {
	switch {
	case e.Kind == syntax.Class:
		return v.splitClass(e)
	case !v.holdsOperator(e):
	case e.Kind == syntax.Choice:
		return e.Parts
	case e.Kind == syntax.Repeat && e.Min == 0 && e.Max == 1:
		return []*syntax.Expr{syntax.NewSequence(e.At), e.Parts[0]}
	}
	return asWritten(e)
}

func (v *levels) holdsOperator(e *syntax.Expr) bool {
	found := false
	e.Walk(func(part *syntax.Expr) {
		isChar := part.Kind == syntax.Literal && len(part.Text) == 1
		if v.byWord[wordOf(part)] != 0 || isChar && v.declares(part.Text[0].Rune()) {
			found = true
		}
	})
	return found
}

func (v *levels) declares(c rune) bool {
	return slices.ContainsFunc(v.classes, func(class leveledClass) bool { return class.set.Contains(c) })
}

// splitClass divides a class that consists of operators by their levels.
func (v *levels) splitClass(class *syntax.Expr) []*syntax.Expr {
	byLevel := make([]automaton.Set, v.count+1)
	rest := class.Set
	for _, declared := range v.classes {
		byLevel[declared.level] = byLevel[declared.level].Union(declared.set.Intersect(rest))
		rest = rest.Without(declared.set)
	}
	if len(class.Set) == 0 || 2*rest.Size() > class.Set.Size() {
		return asWritten(class) // such as [^"], which only happens to hold some
	}
	var parts []*syntax.Expr
	for _, set := range append(byLevel, rest) {
		if len(set) > 0 {
			part := *class
			part.Set = set
			parts = append(parts, &part)
		}
	}
	return parts
}
