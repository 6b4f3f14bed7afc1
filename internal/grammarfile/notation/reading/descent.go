package reading

import (
	"fmt"
	"maps"
	"slices"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Notation is what a notation adds to the descent.
type Notation interface {
	// SkipLayout skips white space and comments.
	SkipLayout()
	// AtRuleEnd reports whether the rule in hand ends here.
	AtRuleEnd() bool
	// Term reads what comes next in a sequence, and adds it.
	Term(sequence *syntax.Expr)
}

// Descent reads statements, alternatives, sequences and groups by recursive descent, in one pass over the text.
type Descent struct {
	// Bars separate alternatives, and Closers end groups.
	Bars, Closers []string
	// DoubtsBars warns of a bar that may not be meant to make an empty alternative.
	// It is for notations that have no standard, or whose standard has no empty alternatives.
	DoubtsBars bool

	r          *Reader
	notation   Notation
	openGroups int
	// ellipses holds the stand-ins that no range has replaced yet.
	ellipses map[*syntax.Expr]bool
	// isDone ends Statements before the file does.
	isDone bool
}

// NewDescent returns a descent with the usual bars and brackets.
func NewDescent(r *Reader, notation Notation) *Descent {
	return &Descent{
		Bars:     []string{"|", "∣", "¦"},
		Closers:  []string{")", "]", "}"},
		r:        r,
		notation: notation,
		ellipses: map[*syntax.Expr]bool{},
	}
}

// Statements reads the whole file, and each rule or directive of it with readStatement.
func (d *Descent) Statements(readStatement func()) {
	for !d.r.AtEnd() && !d.isDone {
		d.r.recovering(func() { d.statement(readStatement) })
	}
	if len(d.ellipses) > 0 {
		first := slices.MinFunc(slices.Collect(maps.Keys(d.ellipses)), func(a, b *syntax.Expr) int {
			return int(a.At - b.At)
		})
		d.r.Fail(first.At, "an ellipsis must stand between two single characters", `write "a" … "z"`)
	}
}

func (d *Descent) statement(read func()) {
	d.r.Unnest(0)
	d.notation.SkipLayout()
	if d.r.AtEnd() {
		return
	}
	start := d.r.Pos()
	read()
	// Only a trial can still be here. It reads on as if within a rule, or else skips a byte.
	if d.r.Pos() == start {
		d.Alternatives()
	}
	if d.r.Pos() == start {
		d.r.Advance(1)
	}
}

// Attempt is Reader.Attempt for a whole right side. After a fault it also forgets the groups and ellipses in it,
// and reports whether an ellipsis was still to be filled.
func (d *Descent) Attempt(read func()) (succeeded, hadEllipsis bool) {
	if d.r.Attempt(read) {
		return true, false
	}
	hadEllipsis = len(d.ellipses) > 0
	d.openGroups = 0
	clear(d.ellipses)
	return false, hadEllipsis
}

// Stop leaves the rest of the file unread.
func (d *Descent) Stop() { d.isDone = true }

// NotARule reports text that stands where a rule must begin.
func (d *Descent) NotARule(example string) {
	d.r.Tolerate(func() { d.r.FailNotARule(example) })
}

// RightSide reads the alternatives of a rule.
func (d *Descent) RightSide() []*syntax.Expr {
	alternatives := d.Alternatives()
	for d.AtCloser() {
		d.r.Tolerate(func() {
			d.r.Fail(d.r.Pos(), fmt.Sprintf("this %c closes nothing", d.r.Peek()),
				"if it is a terminal, put it in quotes")
		})
		d.r.Accept(d.Closers...)
		d.Alternatives()
	}
	return alternatives
}

// Alternatives reads sequences and the bars between them.
func (d *Descent) Alternatives() []*syntax.Expr {
	var alternatives []*syntax.Expr
	for {
		start := d.r.Pos()
		alternatives = append(alternatives, d.sequence())
		if d.DoubtsBars {
			d.r.DoubtBar(d.r.Scanner, start, d.r.Pos())
		}
		if d.AtCloser() || !d.AcceptBar() {
			break
		}
	}
	if len(d.ellipses) == 0 {
		return alternatives
	}
	return FillEllipses(d.r.Scanner, alternatives, func(i int) bool {
		e := alternatives[i].Unwrapped()
		defer delete(d.ellipses, e)
		return d.ellipses[e]
	})
}

func (d *Descent) sequence() *syntax.Expr {
	d.notation.SkipLayout()
	sequence := syntax.NewSequence(d.r.Pos())
	depth := d.r.Depth()
	for !d.r.AtEnd() && !d.AtCloser() && !d.AtBar() && !d.notation.AtRuleEnd() {
		d.r.recovering(func() { d.notation.Term(sequence) })
		d.r.Unnest(depth)
		d.notation.SkipLayout()
	}
	if len(sequence.Parts) == 0 {
		// An empty alternative lies just after what precedes it, and not at the next rule.
		before := d.r.Before(sequence.At)
		sequence.At -= source.Pos(len(before) - len(syntax.TrimEnd(before)))
	}
	return sequence
}

// AtCloser reports whether a group ends here.
func (d *Descent) AtCloser() bool { return d.r.At(d.Closers...) }

// AtBar reports whether another alternative begins here.
func (d *Descent) AtBar() bool { return d.r.At(d.Bars...) || lexeme.RepeatedSign(d.r.Scanner) != "" }

// AcceptBar reads what separates two alternatives.
func (d *Descent) AcceptBar() bool {
	switch sign := lexeme.RepeatedSign(d.r.Scanner); {
	case sign != "":
		return d.r.Accept(sign)
	case d.r.At("|"):
		d.r.Clues.Bars++
	case d.r.At("/"):
		d.r.Clues.Slashes++
	}
	return d.r.Accept(d.Bars...)
}

// InGroup reports whether a bracket is open.
func (d *Descent) InGroup() bool { return d.openGroups > 0 }

// Group reads on from the opening bracket at start, which was just read, through one of the closers.
func (d *Descent) Group(start source.Pos, closers ...string) *syntax.Expr {
	opener := d.r.Since(start)
	d.r.Clues.Groups++
	depth := d.r.Depth()
	if depth >= syntax.MaxNesting {
		// A trial reads what the group holds as part of the one around it.
		d.r.Tolerate(d.r.Nest)
		return syntax.NewSequence(start)
	}
	d.r.Nest()
	d.openGroups++
	alternatives := d.Alternatives()
	d.openGroups--
	d.r.Unnest(depth)
	if !d.r.Accept(closers...) {
		d.r.Tolerate(func() {
			d.r.Fail(start, "this "+opener+" is never closed",
				"add the missing "+closers[0]+", or put it in quotes if it is a terminal")
		})
	}
	return syntax.NewChoice(start, alternatives...)
}

// AcceptAfterLayout reads one of the signs, if it is the next thing after white space and comments.
func (d *Descent) AcceptAfterLayout(signs ...string) bool {
	return d.r.Try(func() bool {
		d.notation.SkipLayout()
		return !d.AtBar() && d.r.Accept(signs...)
	})
}

// Postfix applies the operators ? * + {m} {m,} {m,n} that follow e.
func (d *Descent) Postfix(e *syntax.Expr) *syntax.Expr {
	for {
		end := d.r.Pos()
		d.notation.SkipLayout()
		d.notePostfix()
		bounds, found := lexeme.RepeatSign(d.r.Scanner)
		if !found {
			bounds, found = lexeme.RepeatCounts(d.r.Scanner)
			if !found {
				d.r.Seek(end)
				return e
			}
			d.r.Clues.RuleOut(Classic)
		}
		d.r.Nest()
		e = bounds.Of(e)
	}
}

// notePostfix counts the clue that a ?, * or + here gives: E+ is a repeat, but E + T has a bare terminal.
func (d *Descent) notePostfix() {
	s := d.r.Scanner
	if !s.AtAny("?*+") {
		return
	}
	isBeforeName := s.Sees(func() bool {
		return s.Accept("*", "+") && s.TakeWhile(syntax.IsBlank) != "" && (syntax.IsNameStart(s.Peek()) || s.At("<"))
	})
	switch {
	case s.AtLineStart() && !s.At("?"):
		d.r.Clues.StrayMarks++
	case !syntax.IsSpace(s.Previous()):
		d.r.Clues.RuleOut(Classic)
	case isBeforeName:
		d.r.Clues.Infixes++
	}
}

// Ellipsis returns a stand-in for the ... in "a" | ... | "z". Alternatives replaces it by the range,
// and Statements fails if it stands anywhere else.
func (d *Descent) Ellipsis(at source.Pos) *syntax.Expr {
	standIn := syntax.NewProse(at, "…")
	d.ellipses[standIn] = true
	return standIn
}
