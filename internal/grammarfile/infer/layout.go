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
func (in *inference) markIndentation() {
	in.rules.survey()
	for _, r := range in.rules.reach(in.starts...) {
		if found, ok := lookUp(r.name.Name); ok && r.traits.isLayout() && found.class == indentation {
			in.markByClass(r, found)
			r.isToken = true
		}
	}
}

// layout is the state of the rewrite.
type layout struct {
	*inference
	// newline is nil until a phrase names a line end.
	newline *rule
	// needsEachLineEnd is set if line ends can be white space too, or if the phrases ask for a blank line.
	needsEachLineEnd bool
	firstSpace       source.Pos
}

func (in *inference) settleLayout() {
	in.rules.survey()
	l := &layout{inference: in}
	if in.doc.Indent != nil {
		l.newline = in.rules.of(in.doc.Indent[0])
	}
	for _, r := range in.phrases {
		r.setBody(l.withoutSpace(rewrite(r.body, splitAtSpaces)))
	}
	if len(in.doc.Ignored) == 0 || l.firstSpace != source.NoPos || len(in.ownOpeners) > 0 {
		in.guess(Space, cmp.Or(l.firstSpace, in.top()), "", "white space may stand between any two tokens")
	}
	if in.doc.Indent == nil {
		l.declareLines()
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

func (l *layout) withoutSpace(e *syntax.Expr) *syntax.Expr {
	found := l.rules.traitsOf(e)
	switch {
	case e.Kind == syntax.Except, l.quoted[e]:
		return e
	case found.isLayout():
		return l.replaceLayout(e, found)
	}
	changed := mapParts(e, l.withoutSpace)
	switch e.Kind {
	case syntax.Sequence:
		changed = withParts(changed, slices.DeleteFunc(slices.Clone(changed.Parts), isEmpty))
		l.noteBlankLines(changed.Parts)
	case syntax.Choice:
		changed = l.withoutEndBesideNewline(changed)
	case syntax.Repeat:
		return withoutEmptyRounds(changed)
	}
	return changed
}

func (l *layout) replaceLayout(e *syntax.Expr, found traits) *syntax.Expr {
	isSpace := found.spaces.Meets(blanks) && found.fitsInLine || !found.spaces.Contains('\n')
	if isSpace {
		l.needsEachLineEnd = l.needsEachLineEnd || found.spaces.Contains('\n')
		if l.firstSpace == source.NoPos {
			l.firstSpace = e.At
		}
		return syntax.NewSequence(e.At)
	}
	if l.newline == nil {
		l.newline = l.ruleForNewline(e)
	}
	newline := syntax.NewName(e.At, l.newline.name.Name)
	if found.canBeEmpty {
		return optional(newline)
	}
	return newline
}

// ruleForNewline returns the grammar's own rule for a line end if an expression leads to one, or else a new one.
func (l *layout) ruleForNewline(e *syntax.Expr) *rule {
	for _, r := range l.rules.reach(l.rules.namedIn(e)...) {
		if r.traits.isLayout() && !r.traits.fitsInLine && hasClass(r.name.Name, lineEnd) {
			return r
		}
	}
	return l.rules.addFresh("NEWLINE", literal(e.At, "\n"))
}

func (l *layout) isNewline(e *syntax.Expr) bool {
	return l.newline != nil && l.rules.of(e.Unwrapped()) == l.newline
}

func (l *layout) noteBlankLines(parts []*syntax.Expr) {
	for i := 1; i < len(parts); i++ {
		l.needsEachLineEnd = l.needsEachLineEnd || l.isNewline(parts[i-1]) && l.isNewline(parts[i])
	}
}

// withoutEndBesideNewline drops the EOF of NEWLINE | EOF, which would match anywhere. The last line has its NEWLINE.
func (l *layout) withoutEndBesideNewline(choice *syntax.Expr) *syntax.Expr {
	if !slices.ContainsFunc(choice.Parts, l.isNewline) {
		return choice
	}
	return withParts(choice, slices.DeleteFunc(slices.Clone(choice.Parts), func(e *syntax.Expr) bool {
		r := l.rules.of(e.Unwrapped())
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
	return syntax.NewRepeat(withParts(inner, choices), 0, repeat.Max)
}

// declareLines turns on the off-side rule, or the token for a line end.
func (l *layout) declareLines() {
	hasBlocks := l.indent != nil && l.dedent != nil
	if l.newline == nil && hasBlocks {
		l.newline = l.rules.addFresh("NEWLINE", literal(l.indent.name.At, "\n"))
	}
	if l.newline == nil {
		return
	}
	name := l.newline.name
	l.newline.setBody(pattern(name.At, `\r?\n`))
	l.newline.isToken = true
	l.forget(l.newline)
	switch {
	case hasBlocks:
		l.doc.Indent = []*syntax.Expr{name, l.indent.name, l.dedent.name}
		l.forget(l.indent)
		l.forget(l.dedent)
		l.guess(Indent, l.indent.name.At, l.indent.name.Name, "indentation makes blocks, as in Python")
	case l.needsEachLineEnd:
		l.guess(LineEnd, name.At, name.Name, "a line end is a token where it can stand, and white space elsewhere")
		return
	default:
		l.doc.Indent = []*syntax.Expr{name}
	}
	l.guess(LineEnd, name.At, name.Name, "each line with a token ends in "+l.newline.String())
	l.endCommentsWithNewline()
	l.rules.survey()
	for _, r := range l.phrases {
		r.setBody(rewrite(r.body, l.withLineEndBeforeBrace))
	}
	l.allowLastLineEnd()
}

// forget takes back what the table said of a name.
func (l *layout) forget(r *rule) {
	l.guesses = slices.DeleteFunc(l.guesses, func(g Guess) bool { return g.Kind == Name && g.Subject == r.name.Name })
}

// endCommentsWithNewline gives a comment back the line end that it was written with.
func (l *layout) endCommentsWithNewline() {
	for _, r := range l.phrases {
		r.setBody(rewrite(r.body, func(e *syntax.Expr) *syntax.Expr {
			if used := l.rules.of(e); used != nil && used.endsLine {
				return syntax.NewSequence(e.At, e, l.newline.name)
			}
			return e
		}))
	}
}

// allowLastLineEnd makes a place for the end of the last line, if line ends only stand between things.
func (l *layout) allowLastLineEnd() {
	for _, start := range l.starts {
		if start.isToken || start.traits.last.Meets(lineEnds) {
			continue
		}
		alternatives := mapParts(start.body, func(alternative *syntax.Expr) *syntax.Expr {
			return withParts(alternative, append(slices.Clone(alternative.Parts), optional(l.newline.name)))
		})
		isUsed := slices.ContainsFunc(l.phrases, func(r *rule) bool { return names(r.body, start.name.Name) })
		if !isUsed {
			start.setBody(alternatives)
		} else if start == l.rules.of(l.doc.Start) {
			whole := l.rules.addFresh("input", syntax.NewSequence(start.name.At, start.name, optional(l.newline.name)))
			l.doc.Start = whole.name
			l.starts = append(l.starts, whole)
		}
	}
}
