package infer

// White space is skipped between tokens, so what the phrases say of it is taken out. A line end that they name by
// itself counts, and all ways to write it become one token.

import (
	"cmp"
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// markIndentation finds the grammar's own rules for indentation.
func (g *Grammar) markIndentation() {
	g.rules.survey()
	for _, r := range g.rules.reach(g.starts...) {
		if found, ok := lookUp(r.name.Name); ok && r.traits.isLayout() && found.sort == indentation {
			g.markBySort(r, found)
			r.isToken = true
		}
	}
}

// layout is what the phrases say of white space.
type layout struct {
	// newline is nil until a phrase names a line end.
	newline *rule
	// needsEachLineEnd is set if line ends can be white space too, or if the phrases ask for a blank line.
	needsEachLineEnd bool
	// hasSoftLineEnds is set once the line end is an ordinary token.
	hasSoftLineEnds bool
	firstSpace      source.Pos
}

// SkipSpace takes white space out of the phrases, and gives all their line ends one name.
func (g *Grammar) SkipSpace() {
	g.rules.survey()
	if g.doc.Indent != nil {
		g.newline = g.rules.of(g.doc.Indent[0])
	}
	for _, r := range g.phrases {
		r.setBody(g.withoutSpace(rewrite(r.body, splitAtSpaces)))
	}
	if len(g.doc.Ignored) == 0 || g.firstSpace != source.NoPos || len(g.ownOpeners) > 0 {
		g.Say(Space, cmp.Or(g.firstSpace, g.top()), "")
	}
}

// splitAtSpaces makes several tokens of a literal such as "end if", and two choices of a class such as [;\n].
func splitAtSpaces(e *syntax.Expr) *syntax.Expr {
	if e.Kind == syntax.Class && e.Set.Contains('\n') && !e.Set.Meets(letters) && !isWithin(e.Set, spaces) {
		others := syntax.NewClass(e.At, e.Set.Without(spaces))
		return syntax.NewChoice(e.At, others, syntax.NewClass(e.At, e.Set.Intersect(spaces)))
	}
	text := e.Text.String()
	if e.Kind != syntax.Literal || !strings.ContainsAny(text, " \t\n") || strings.TrimSpace(text) == "" {
		return e
	}
	split := syntax.NewSequence(e.At)
	for line := range strings.Lines(text) {
		for field := range strings.FieldsSeq(line) {
			part := literal(e.At, field)
			part.SetFlag(syntax.AnyCase, e.Is(syntax.AnyCase))
			split.Parts = append(split.Parts, part)
		}
		if strings.HasSuffix(line, "\n") {
			split.Parts = append(split.Parts, literal(e.At, "\n"))
		}
	}
	return split
}

func (g *Grammar) withoutSpace(e *syntax.Expr) *syntax.Expr {
	found := g.rules.traitsOf(e)
	switch {
	case e.Kind == syntax.Except, g.quoted[e]:
		return e
	case found.isLayout():
		return g.replaceLayout(e, found)
	}
	changed := mapParts(e, g.withoutSpace)
	switch e.Kind {
	case syntax.Sequence:
		changed = changed.WithParts(slices.DeleteFunc(slices.Clone(changed.Parts), isEmpty))
		g.noteBlankLines(changed.Parts)
	case syntax.Choice:
		changed = g.withoutEndBesideNewline(changed)
	case syntax.Repeat:
		return withoutEmptyRounds(changed)
	}
	return changed
}

func (g *Grammar) replaceLayout(e *syntax.Expr, found traits) *syntax.Expr {
	isSpace := found.spaces.Meets(blanks) && found.fitsInLine || !found.spaces.Contains('\n')
	if isSpace {
		g.needsEachLineEnd = g.needsEachLineEnd || found.spaces.Contains('\n')
		if g.firstSpace == source.NoPos {
			g.firstSpace = e.At
		}
		return syntax.NewSequence(e.At)
	}
	if g.newline == nil {
		g.newline = g.ruleForNewline(e)
	}
	newline := syntax.NewName(e.At, g.newline.name.Name)
	if found.canBeEmpty {
		return optional(newline)
	}
	return newline
}

// ruleForNewline returns the grammar's own rule for a line end if an expression leads to one, or else a new one.
func (g *Grammar) ruleForNewline(e *syntax.Expr) *rule {
	for _, r := range g.rules.reach(g.rules.namedIn(e)...) {
		if r.traits.isLayout() && !r.traits.fitsInLine && isOfSort(r.name.Name, lineEnd) {
			return r
		}
	}
	return g.rules.addFresh("NEWLINE", literal(e.At, "\n"))
}

func (g *Grammar) isNewline(e *syntax.Expr) bool {
	return g.newline != nil && g.rules.of(e.Unwrapped()) == g.newline
}

func (g *Grammar) noteBlankLines(parts []*syntax.Expr) {
	for i := 1; i < len(parts); i++ {
		g.needsEachLineEnd = g.needsEachLineEnd || g.isNewline(parts[i-1]) && g.isNewline(parts[i])
	}
}

// withoutEndBesideNewline drops the EOF of NEWLINE | EOF, which would match anywhere. The last line has its NEWLINE.
func (g *Grammar) withoutEndBesideNewline(choice *syntax.Expr) *syntax.Expr {
	if !slices.ContainsFunc(choice.Parts, g.isNewline) {
		return choice
	}
	return choice.WithParts(slices.DeleteFunc(slices.Clone(choice.Parts), func(e *syntax.Expr) bool {
		r := g.rules.of(e.Unwrapped())
		return r != nil && r.isEnd
	}))
}

// withoutEmptyRounds keeps a repeat of white space or something else from having endless readings.
func withoutEmptyRounds(repeat *syntax.Expr) *syntax.Expr {
	inner := repeat.Parts[0].Unwrapped()
	if inner.Kind != syntax.Choice || !slices.ContainsFunc(inner.Parts, isEmpty) {
		return repeat
	}
	choices := slices.DeleteFunc(slices.Clone(inner.Parts), isEmpty)
	return syntax.NewRepeat(inner.WithParts(choices), 0, repeat.Max)
}
