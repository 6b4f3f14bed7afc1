package infer

// Where the phrases name a line end or an indent, it becomes a token. Grammars are often careless of the line ends
// that every real program has, so places are made for those.

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

// DeclareIndentation turns on the off-side rule, if the grammar has names for an indent and a dedent.
func (g *Grammar) DeclareIndentation() {
	if g.doc.Indent != nil || g.indent == nil || g.dedent == nil {
		return
	}
	if g.newline == nil {
		g.newline = g.rules.addFresh("NEWLINE", literal(g.indent.name.At, "\n"))
	}
	g.doc.Indent = []*syntax.Expr{g.newline.name, g.indent.name, g.dedent.name}
	g.forget(g.indent)
	g.forget(g.dedent)
	g.Say(Indent, g.indent.name.At, g.indent.name.Name)
}

// AllowLineEnds makes the line end an ordinary token, if the phrases need to see every one.
func (g *Grammar) AllowLineEnds() {
	if g.doc.Indent == nil && g.newline != nil && g.needsEachLineEnd {
		g.hasSoftLineEnds = true
		g.makeNewlineToken()
		g.Say(LineEnd, g.newline.name.At, g.newline.name.Name)
	}
}

// DeclareLineEnds otherwise ends each line that has a token with the line end, as %newline does.
func (g *Grammar) DeclareLineEnds() {
	if g.written.Indent != nil || g.newline == nil || g.hasSoftLineEnds {
		return
	}
	if g.doc.Indent == nil {
		g.doc.Indent = []*syntax.Expr{g.newline.name}
	}
	g.makeNewlineToken()
	g.Say(LineEnd, g.newline.name.At, g.newline.name.Name, g.newline)
	g.endCommentsWithNewline()
	g.rules.survey()
	for _, r := range g.phrases {
		r.setBody(rewrite(r.body, g.withLineEndBeforeBrace))
	}
	g.allowLastLineEnd()
}

func (g *Grammar) makeNewlineToken() {
	g.newline.setBody(pattern(g.newline.name.At, `\r?\n`))
	g.newline.isToken = true
	g.forget(g.newline)
}

// forget takes back the guess about a name, whose usual meaning has been replaced.
func (g *Grammar) forget(r *rule) {
	g.guesses = slices.DeleteFunc(g.guesses, func(made Guess) bool {
		return made.Kind == Name && made.Subject == r.name.Name
	})
}

// endCommentsWithNewline gives a comment back the line end that it was written with.
func (g *Grammar) endCommentsWithNewline() {
	for _, r := range g.phrases {
		r.setBody(rewrite(r.body, func(e *syntax.Expr) *syntax.Expr {
			if used := g.rules.of(e); used != nil && used.endsLine {
				return syntax.NewSequence(e.At, e, g.newline.name)
			}
			return e
		}))
	}
}

// allowLastLineEnd makes a place for the end of the last line, if line ends only stand between things.
func (g *Grammar) allowLastLineEnd() {
	for _, start := range g.starts {
		if start.isToken || start.traits.last.Meets(lineEnds) {
			continue
		}
		alternatives := mapParts(start.body, func(alternative *syntax.Expr) *syntax.Expr {
			return alternative.WithParts(append(slices.Clone(alternative.Parts), optional(g.newline.name)))
		})
		isUsed := slices.ContainsFunc(g.phrases, func(r *rule) bool { return names(r.body, start.name.Name) })
		if !isUsed {
			start.setBody(alternatives)
		} else if start == g.rules.of(g.doc.Start) {
			whole := g.rules.addFresh("input", syntax.NewSequence(start.name.At, start.name, optional(g.newline.name)))
			g.doc.Start = whole.name
			g.starts = append(g.starts, whole)
		}
	}
}

// asLines returns a rule for a row of lines if the start rule describes just one, and else that rule.
func (g *Grammar) asLines(start *rule) *rule {
	lacksLineEnd := func(alternative *syntax.Expr) bool {
		if len(alternative.Parts) == 0 {
			return true
		}
		last, _ := g.rules.textOf(alternative.Parts[len(alternative.Parts)-1])
		return last != "\n"
	}
	if keyOf(start.name.Name) != "line" || slices.ContainsFunc(start.body.Parts, lacksLineEnd) {
		return start
	}
	return g.rules.addFresh("lines", syntax.NewRepeat(start.name, 1, syntax.Unbounded))
}

// withLineEndBeforeBrace allows a line end before the } of a block whose parts are only separated by line ends.
// It leaves out a block that can be empty: the line end after its { would be taken as that one, and not skipped.
func (g *Grammar) withLineEndBeforeBrace(e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Sequence {
		return e
	}
	parts := slices.Clone(e.Parts)
	for i := 1; i < len(parts); i++ {
		if closer, _ := g.rules.textOf(parts[i]); closer != "}" {
			continue
		}
		list := parts[i-1].Unwrapped()
		isOptional := list.Kind == syntax.Repeat && list.Min == 0 && list.Max == 1
		if isOptional {
			list = list.Parts[0]
		}
		found := g.rules.traitsOf(list)
		opener, _ := g.rules.textOf(parts[max(i-2, 0)])
		if found.last.Contains('\n') || found.canBeEmpty && opener == "{" || !g.isSeparatedByLineEnds(list) {
			continue
		}
		parts[i-1] = syntax.NewSequence(list.At, list, optional(g.newline.name))
		if isOptional {
			parts[i-1] = optional(parts[i-1])
		}
	}
	return e.WithParts(parts)
}

// isSeparatedByLineEnds reports whether an expression, or the rule that it names, has a part that can begin with one.
func (g *Grammar) isSeparatedByLineEnds(list *syntax.Expr) bool {
	if r := g.rules.of(list.Unwrapped()); r != nil {
		list = r.body
	}
	found := false
	list.Walk(func(part *syntax.Expr) { found = found || g.rules.traitsOf(part).first.Contains('\n') })
	return found
}
