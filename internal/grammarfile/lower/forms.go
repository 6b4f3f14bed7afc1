package lower

// A rule has one precedence, so the groups and options that hold an operator or a %prec are spelled out, at any depth:
// e ("+" | "*") e becomes two rules. An alternative has at most mostForms of these forms; the parts that would give
// it more stay helpers.

import (
	"cmp"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

const mostForms = 256

// form is one way through the groups and options of an expression.
type form struct {
	parts []*syntax.Expr
	// weight is the product of the probabilities of the choices made.
	weight float64
	// prec is the operand of the %prec that holds: an inner one beats an outer one, and a later an earlier.
	prec *syntax.Expr
}

func asWritten(parts ...*syntax.Expr) []form { return []form{{parts: parts, weight: 1}} }

// followedBy joins two forms. It may append to the parts of the first in place.
func (f form) followedBy(ending form) form {
	f.parts = append(f.parts, ending.parts...)
	f.weight *= ending.weight
	f.prec = cmp.Or(ending.prec, f.prec)
	return f
}

func scaled(forms []form, weight float64) []form {
	for i := range forms {
		forms[i].weight *= weight
	}
	return forms
}

// formsOf returns the forms of one alternative, whose own weight is left to the caller.
// Here and below, prec is the operand of the nearest %prec around, or nil.
func (l *lowerer) formsOf(alternative, prec *syntax.Expr) []form {
	parts := alternative.Parts
	if alternative.Kind != syntax.Sequence {
		parts = []*syntax.Expr{alternative}
	}
	forms := asWritten(parts...)
	if l.levels.count > 0 && !l.isForBison(alternative.At) {
		forms = l.formsOfSequence(parts, cmp.Or(alternative.Prec, prec))
	}
	for i := range forms {
		forms[i].prec = cmp.Or(forms[i].prec, alternative.Prec)
	}
	return forms
}

// formsOfChoice returns the forms of all the alternatives.
func (l *lowerer) formsOfChoice(alternatives []*syntax.Expr, prec *syntax.Expr) []form {
	var forms []form
	for i, weight := range l.weights(alternatives) {
		forms = append(forms, scaled(l.formsOf(alternatives[i], prec), weight)...)
	}
	return forms
}

func (l *lowerer) formsOfSequence(parts []*syntax.Expr, prec *syntax.Expr) []form {
	forms := asWritten()
	for _, part := range parts {
		endings := l.formsOfPart(part, prec)
		if len(forms)*len(endings) > mostForms {
			endings = asWritten(part)
		}
		longer := make([]form, 0, len(forms)*len(endings))
		for _, f := range forms {
			if len(endings) > 1 {
				f.parts = slices.Clip(f.parts) // so that each ending gets a copy
			}
			for _, ending := range endings {
				longer = append(longer, f.followedBy(ending))
			}
		}
		forms = longer
	}
	return forms
}

// formsOfPart returns what can stand in place of one part of an alternative.
func (l *lowerer) formsOfPart(e, prec *syntax.Expr) []form {
	switch {
	case e.Kind == syntax.Class:
		return l.levels.formsOfClass(e)
	case !l.bearsOnPrecedence(e, prec):
	case e.Kind == syntax.Sequence:
		return l.formsOf(e, prec)
	case e.Kind == syntax.Choice:
		return l.formsOfChoice(e.Parts, prec)
	case e.Kind == syntax.Repeat && e.Min == 0 && e.Max == 1:
		return scaled(slices.Concat(asWritten(), l.formsOfPart(e.Parts[0], prec)), evenOdds)
	}
	return asWritten(e)
}

// bearsOnPrecedence reports whether an expression holds an operator, a %prec, or an operand for the %prec around it.
func (l *lowerer) bearsOnPrecedence(e, prec *syntax.Expr) bool {
	found := false
	e.Walk(func(part *syntax.Expr) {
		isOperand := prec != nil && part.Kind == syntax.Name && part.Name == l.spec.Name(l.owner)
		found = found || isOperand || part.Prec != nil || l.levels.isOperator(part)
	})
	return found
}

func (v *levels) isOperator(e *syntax.Expr) bool {
	if v.declarationOf(e) != nil {
		return true
	}
	if e.Kind == syntax.Name {
		literal := v.onlyLiteral(e)
		return literal != nil && v.isOperator(literal)
	}
	chars := charsOf(e)
	return len(chars) > 0 && v.areOperators(chars)
}

// areOperators reports whether most of some characters have a level. A class such as [^"] only happens to hold some.
func (v *levels) areOperators(chars automaton.Set) bool {
	return 2*chars.Without(v.chars).Size() <= chars.Size()
}

// formsOfClass divides a class that consists of operators by their levels. Each character stays as likely as another.
func (v *levels) formsOfClass(class *syntax.Expr) []form {
	if len(class.Set) == 0 || !v.areOperators(class.Set) {
		return asWritten(class)
	}
	byLevel := make([]automaton.Set, v.count+1)
	rest := class.Set
	for _, declared := range v.classes {
		byLevel[declared.level] = byLevel[declared.level].Union(declared.chars.Intersect(rest))
		rest = rest.Without(declared.chars)
	}
	var forms []form
	for _, set := range append(byLevel, rest) {
		if len(set) > 0 {
			part := *class
			part.Set = set
			share := float64(set.Size()) / float64(class.Set.Size())
			forms = append(forms, form{parts: []*syntax.Expr{&part}, weight: share})
		}
	}
	return forms
}
