package infer

// Grammars are often careless of the line ends that every real program has.

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

// asLines returns a rule for a row of lines if the start rule describes just one, and else that rule.
func (in *inference) asLines(start *rule) *rule {
	lacksLineEnd := func(alternative *syntax.Expr) bool {
		if len(alternative.Parts) == 0 {
			return true
		}
		last, _ := in.rules.textOf(alternative.Parts[len(alternative.Parts)-1])
		return last != "\n"
	}
	if keyOf(start.name.Name) != "line" || slices.ContainsFunc(start.body.Parts, lacksLineEnd) {
		return start
	}
	return in.rules.addFresh("lines", syntax.NewRepeat(start.name, 1, syntax.Unbounded))
}

// withLineEndBeforeBrace makes a place for the end of a block's last line, if line ends only stand between its parts.
// That place must not follow the opening brace, where a line end is skipped only if it cannot stand.
func (l *layout) withLineEndBeforeBrace(e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Sequence {
		return e
	}
	parts := slices.Clone(e.Parts)
	for i := 1; i < len(parts); i++ {
		if closer, _ := l.rules.textOf(parts[i]); closer != "}" {
			continue
		}
		list := parts[i-1].Unwrapped()
		isOptional := list.Kind == syntax.Repeat && list.Min == 0 && list.Max == 1
		if isOptional {
			list = list.Parts[0]
		}
		found := l.rules.traitsOf(list)
		opener, _ := l.rules.textOf(parts[max(i-2, 0)])
		if found.last.Contains('\n') || found.canBeEmpty && opener == "{" || !l.isPartedByLineEnds(list) {
			continue
		}
		parts[i-1] = syntax.NewSequence(list.At, list, optional(l.newline.name))
		if isOptional {
			parts[i-1] = optional(parts[i-1])
		}
	}
	return withParts(e, parts)
}

// isPartedByLineEnds reports whether an expression, or the rule that it names, has a part that can begin with one.
func (l *layout) isPartedByLineEnds(list *syntax.Expr) bool {
	if r := l.rules.of(list.Unwrapped()); r != nil {
		list = r.body
	}
	found := false
	list.Walk(func(part *syntax.Expr) { found = found || l.rules.traitsOf(part).first.Contains('\n') })
	return found
}
