// Package ebnf reads the EBNF of ISO 14977 and that of Wirth, which the Go specification uses.
package ebnf

import (
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

type reader struct {
	*reading.Reader
	descent *reading.Descent
	defined map[string]bool
	// spelling maps each defined name, without its spaces, to that name.
	spelling map[string]string
	// usesCommas is set if the file joins terms with commas, as ISO does. Only then can any name hold spaces.
	usesCommas       bool
	usesSemicolons   bool
	hasLoneBackslash bool

	commentEnds  map[source.Pos]source.Pos
	vainSearches int
}

// Read reads a file.
func Read(in *reading.Reader) {
	r := &reader{
		Reader:      in,
		defined:     map[string]bool{},
		spelling:    map[string]string{},
		commentEnds: map[source.Pos]source.Pos{},
	}
	r.descent = reading.NewDescent(in, r)
	r.descent.Bars = []string{"|", "/", "!"}
	r.descent.Closers = []string{")", "]", "}", "/)", ":)"}
	r.Doc.Undefined = syntax.CapitalsMatchThemselves
	r.learnHabits()
	r.descent.Statements(r.rule)
}

func (r *reader) rule() {
	name := r.firstHead()
	if name == nil {
		r.descent.NotARule(`list = item, { ",", item } ;`)
		return
	}
	start := r.Pos()
	alternatives := r.descent.RightSide()
	reading.CommentAsProse(r.Scanner, start, alternatives, "/*", "*/")
	reading.CommentAsProse(r.Scanner, start, alternatives, "(*", "*)")
	r.AddRule(name, alternatives)
	r.Accept(";", ".")
}

func (r *reader) AtRuleEnd() bool {
	if r.AtAny(";.") && !lexeme.AtEllipsis(r.Scanner) {
		return true
	}
	return r.AtLineStart() && r.Sees(func() bool { return r.head() != nil })
}

func (r *reader) Term(sequence *syntax.Expr) {
	if r.Accept(",") {
		return
	}
	e := r.factor()
	for r.descent.AcceptAfterLayout("-", "−", "–") {
		r.Nest()
		r.SkipLayout()
		switch {
		case !r.atEmptyTerm():
			e = syntax.NewExcept(e, r.factor())
		case e.Kind == syntax.Repeat && e.Max == syntax.Unbounded:
			e.Min = 1 // {x}- is ISO's way to say one or more
		default:
			e = syntax.NewExcept(e, syntax.NewSequence(r.Pos()))
		}
	}
	sequence.Parts = append(sequence.Parts, e)
}

// atEmptyTerm reports whether nothing stands where a term could, which to ISO is the empty sequence.
func (r *reader) atEmptyTerm() bool { return r.AtEnd() || r.AtAny(",;.|/!") || r.descent.AtCloser() }

func (r *reader) factor() *syntax.Expr {
	if count, found := lexeme.Count(r.Scanner); found {
		r.SkipLayout()
		if !r.Accept("*") {
			r.FailExpecting("* after the count", "put a terminal in quotes")
		}
		r.SkipLayout()
		if r.atEmptyTerm() {
			return syntax.NewSequence(r.Pos())
		}
		return syntax.NewRepeat(r.primary(), count, count)
	}
	isInBraces := r.At("{")
	e := r.primary()
	if e.Kind == syntax.Literal && r.Try(r.acceptEllipsis) {
		r.SkipLayout()
		return lexeme.CharRange(r.Scanner, e, r.primary())
	}
	// Neither standard has ? * +, but many files do. A special sequence never touches the term before it.
	bounds, found := lexeme.RepeatSign(r.Scanner)
	if !found {
		return e
	}
	if isInBraces {
		e = e.Parts[0]
	}
	return bounds.Of(e)
}

func (r *reader) acceptEllipsis() bool {
	r.SkipLayout()
	return lexeme.AcceptEllipsis(r.Scanner)
}

func (r *reader) primary() *syntax.Expr {
	start := r.Pos()
	if name := lexeme.AngledName(r.Scanner); name != nil {
		return name
	}
	if quote := r.TripleQuote(); quote != nil {
		return quote
	}
	if r.At("(/ ", "(: ") {
		r.Clues.Telltales++
	}
	switch {
	case r.Accept("[", "(/"):
		return lexeme.Optional.Of(r.descent.Group(start, "]", "/)"))
	case r.Accept("{", "(:"):
		return lexeme.AnyNumber.Of(r.descent.Group(start, "}", ":)"))
	case r.Accept("("):
		return r.descent.Group(start, ")")
	case r.Accept(`""""`):
		return syntax.NewLiteral(start, syntax.TextOf(`"`))
	case lexeme.AtQuote(r.Scanner):
		r.Clues.Quoted++
		return r.quoted()
	case r.At("`"):
		return syntax.NewLiteral(start, syntax.TextOf(r.delimited("string")))
	case r.At("?"):
		return syntax.NewProse(start, "? "+syntax.NormalName(r.delimited("special sequence"))+" ?")
	case lexeme.AcceptEllipsis(r.Scanner):
		return r.descent.Ellipsis(start)
	case !syntax.IsNameStart(r.Peek()):
		r.FailExpecting("a name, a string or a bracket", "put a terminal in quotes")
	}
	return r.reference()
}

// delimited reads from the character here through the next of its kind, and returns what lies between.
func (r *reader) delimited(what string) string {
	start := r.Pos()
	delimiter := string(r.Next())
	inside := r.Pos()
	for !r.At(delimiter) {
		if r.AtEnd() {
			r.Fail(start, "this "+what+" is never closed", "add the closing "+delimiter)
		}
		r.Next()
	}
	text := r.Since(inside)
	r.Next()
	return text
}
