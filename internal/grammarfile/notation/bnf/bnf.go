// Package bnf reads BNF with quoted terminals, in the many ways that it is written.
//
// It has the most forms of any reader, so detection has it gather the clues about a file in any notation (clues.go).
package bnf

import (
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Reader is the state of one reading. It is exported for Hooks.
type Reader struct {
	*reading.Reader
	Descent *reading.Descent
	Outline *reading.Outline
	hooks   Hooks
	// lastSemicolon and lastDashes are the places of the last ones that were counted as clues.
	lastSemicolon, lastDashes source.Pos
	// onlyCounts is set if the reader goes over some text a second time, for its clues.
	onlyCounts bool
	// fullStops are those that ended a rule.
	fullStops []source.Pos
}

func newReader(in *reading.Reader, outline *reading.Outline, hooks Hooks) *Reader {
	r := &Reader{Reader: in, Outline: outline, hooks: hooks}
	r.Descent = reading.NewDescent(in, r)
	return r
}

// Read reads a file.
func Read(in *reading.Reader) { ReadWith(in, noHooks{}) }

// ReadWith reads a file in which some hooks read what bnf does not have.
func ReadWith(in *reading.Reader, hooks Hooks) {
	r := newReader(in, reading.ScanOutline(in.Scanner), hooks)
	r.Outline.Supplied = r.Supplied
	r.Doc.Undefined = syntax.CapitalsMatchThemselves
	r.Descent.DoubtsBars = true
	r.Descent.Statements(r.statement)
	r.doubtFullStops()
}

func (r *Reader) statement() {
	start := r.Pos()
	head, isRule := reading.ReadHead(r.Scanner, r.SkipLayout)
	switch {
	case isRule:
		r.noteHead(start, head)
		r.FinishSign(head, r.Outline)
		r.AddRule(head.Name, r.hooks.RightSide(r))
	case r.hooks.Statement(r):
	case r.At("%%") && len(r.Doc.Rules) > 0:
		r.skipProgram()
	case r.Accept("%%"):
		r.Descent.DoubtsBars = false // in yacc an empty alternative is usual
		r.Clues.HasSections = true
		r.Clues.RuleOut(allOthers)
	case reading.AtCodeDirective(r.Scanner):
		r.noteDirective()
		r.Clues.HasCode = true
		reading.CodeDirective(r.Reader, r.skipLayoutInLine)
	case r.At("%"):
		r.noteDirective()
		r.withoutClues(func() { reading.Directive(r.Reader, r.skipLayoutInLine, r.Atom) })
	default:
		r.Descent.NotARule(`<list> ::= <item> | <list> "," <item>`)
		r.skipProse()
	}
}

func (r *Reader) skipComment() bool {
	s := r.Scanner
	start := s.Pos()
	switch {
	case s.At("#", "//"):
		if s.At("//") {
			r.Clues.RuleOut(reading.GBNF)
		}
		r.DoubtNumberSign()
		s.SkipLine()
	case s.At(";") && s.AtLineStart():
		r.noteTerminator()
		r.doubtCommentedRule()
		s.SkipLine()
	case lexeme.SkipNestedComment(s, "/*", "*/"), lexeme.SkipNestedComment(s, "(*", "*)"):
		r.Clues.RuleOut(reading.GBNF)
	case lexeme.SkipDashComment(s):
		r.Clues.RuleOut(reading.GBNF)
		r.noteDashComment(start)
	default:
		return r.hooks.SkipComment(r)
	}
	return true
}

// SkipLayout implements reading.Notation.
func (r *Reader) SkipLayout() { lexeme.SkipLayout(r.Scanner, r.skipComment) }

func (r *Reader) skipLayoutInLine() {
	r.SkipBlanks()
	for r.skipComment() {
		r.SkipBlanks()
	}
}

// AtHead reports whether a rule begins here.
func (r *Reader) AtHead() bool {
	start := r.Pos()
	_, found := reading.ReadHead(r.Scanner, r.SkipLayout)
	r.Seek(start)
	return found && !r.hooks.RuleGoesOn(r)
}

// AtRuleEnd implements reading.Notation.
func (r *Reader) AtRuleEnd() bool {
	atTerminator := r.AtAny(";.") && !lexeme.AtEllipsis(r.Scanner) && !r.hooks.RuleGoesOn(r)
	return atTerminator || reading.AtDirective(r.Scanner) || r.AtHead()
}

// Term implements reading.Notation.
func (r *Reader) Term(sequence *syntax.Expr) {
	switch word := reading.PeekPercentWord(r.Scanner); {
	case word == "%prec":
		if sequence.Prec != nil {
			r.WarnOfSecond(r.Pos(), word)
		}
		r.Accept(word)
		r.SkipLayout()
		r.withoutClues(func() { sequence.Prec = r.Atom() })
	case word == "%prob":
		if sequence.Weight != nil {
			r.WarnOfSecond(r.Pos(), word)
		}
		r.Accept(word)
		r.SkipLayout()
		lexeme.Weight(r.Scanner, sequence)
	case r.hooks.Term(r, sequence):
	case len(sequence.Parts) == 0 && lexeme.AtEllipsis(r.Scanner):
		sequence.Parts = append(sequence.Parts, r.ellipsis())
	default:
		sequence.Parts = append(sequence.Parts, r.difference())
	}
}

// ellipsis reads the middle of "a" | ... | "z".
func (r *Reader) ellipsis() *syntax.Expr {
	start := r.Pos()
	lexeme.AcceptEllipsis(r.Scanner)
	r.Clues.RuleOut(reading.W3C | reading.GBNF)
	r.SkipLayout()
	if !r.Descent.AtBar() {
		reading.FailLoneEllipsis(r.Scanner, start)
	}
	return r.Descent.Ellipsis(start)
}

// difference reads a factor and its exceptions.
func (r *Reader) difference() *syntax.Expr {
	e := r.factor()
	mayBeTerminal := !r.Descent.InGroup()
	for r.Descent.AcceptAfterLayout("-") {
		r.noteMinus()
		if mayBeTerminal {
			r.Warn(r.Pos()-1, "this - is read as an exception: what the left side matches and the right does not",
				`if that is meant, put the two in parentheses; write "-" for the terminal`)
			mayBeTerminal = false
		}
		r.SkipLayout()
		r.Nest()
		e = syntax.NewExcept(e, r.factor())
	}
	return e
}

// factor reads an atom and its operators. Braces are a repeat, unless an operator says how often.
func (r *Reader) factor() *syntax.Expr {
	needsRepeat := r.At("{")
	e := r.Atom()
	hasEllipsis := r.Try(func() bool {
		r.SkipBlanks()
		return lexeme.AcceptEllipsis(r.Scanner)
	})
	if hasEllipsis {
		r.Clues.RuleOut(reading.W3C | reading.GBNF)
		r.SkipLayout()
		if e.Kind == syntax.Literal && (lexeme.AtQuote(r.Scanner) || r.hooks.AtChar(r)) {
			e = lexeme.CharRange(r.Scanner, e, r.Atom())
		} else {
			e = lexeme.AtLeastOne.Of(e)
			needsRepeat = false
		}
	}
	operated := r.Descent.Postfix(e)
	if needsRepeat && operated == e {
		return lexeme.AnyNumber.Of(e)
	}
	return operated
}
