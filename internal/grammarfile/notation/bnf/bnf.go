// Package bnf reads BNF with quoted terminals, in the many ways that it is written.
//
// It is the most liberal of the readers with operators, so its clues describe a file in any of their notations.
package bnf

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

type reader struct {
	*reading.Reader
	descent *reading.Descent
	outline *reading.Outline
	// lastSemicolon is the place of the last one that was counted as a clue.
	lastSemicolon source.Pos
	// onlyCounts is set if the reader goes over some text a second time, for its clues.
	onlyCounts bool
	// fullStops are those that ended a rule.
	fullStops []source.Pos
	// loose is nil in a strict reading.
	loose *looseness
}

func newReader(in *reading.Reader, outline *reading.Outline) *reader {
	r := &reader{Reader: in, outline: outline}
	r.descent = reading.NewDescent(in, r)
	return r
}

// Read reads a file.
func Read(in *reading.Reader) { newReader(in, reading.ScanOutline(in.Scanner)).read() }

func (r *reader) read() {
	r.outline.Supplied = r.Supplied
	r.Doc.Undefined = syntax.CapitalsMatchThemselves
	r.descent.DoubtsBars = true
	r.descent.Statements(r.statement)
	r.doubtFullStops()
}

func (r *reader) statement() {
	start := r.Pos()
	head, isRule := reading.ReadHead(r.Scanner, r.SkipLayout)
	switch {
	case isRule:
		r.noteHead(start, head)
		r.FinishSign(head, r.outline)
		r.rule(head.Name)
	case r.At("%%") && len(r.Doc.Rules) > 0:
		r.skipProgram()
	case r.Accept("%%"):
		r.descent.DoubtsBars = false // yacc defines them
		r.Clues.Note(reading.Sections | reading.OtherDirectives)
	case r.At("%"):
		r.noteDirective()
		r.withoutClues(func() { reading.Directive(r.Reader, r.skipLayoutInLine, r.atom) })
	default:
		r.descent.NotARule(`<list> ::= <item> | <list> "," <item>`)
		r.skipProse()
	}
}

func (r *reader) rule(name *syntax.Expr) {
	start := r.Pos()
	read := r.rightSide
	if r.loose != nil {
		read = r.looseRightSide
	}
	alternatives := read()
	// The end of the input is as good as empty.
	if r.Guesses && !strings.Contains(strings.ToLower(r.Since(start)), "end of") {
		reading.CommentAsProse(r.Scanner, start, alternatives, "/*", "*/")
		reading.CommentAsProse(r.Scanner, start, alternatives, "(*", "*)")
		reading.LastCommentAsProse(r.Scanner, start, alternatives)
	}
	r.AddRule(name, alternatives)
}

func (r *reader) skipComment() bool {
	s := r.Scanner
	switch {
	case s.At("#", "//"):
		if s.At("//") {
			r.Clues.Note(reading.OtherComments)
		}
		r.DoubtNumberSign()
		s.SkipLine()
	case r.isLoose() && s.At("← ", "<-- ", "<- ") && strings.HasSuffix(s.Before(s.Pos()), "  "):
		r.Warn(s.Pos(), "the words after this arrow are read as a remark", "turn prose into a comment")
		s.SkipLine()
	case s.At(";") && s.AtLineStart():
		r.noteTerminator()
		r.doubtCommentedRule()
		s.SkipLine()
	case lexeme.SkipNestedComment(s, "/*", "*/"), lexeme.SkipNestedComment(s, "(*", "*)"), lexeme.SkipDashComment(s):
		r.Clues.Note(reading.OtherComments)
	default:
		return false
	}
	return true
}

func (r *reader) SkipLayout() { lexeme.SkipLayout(r.Scanner, r.skipComment) }

func (r *reader) skipLayoutInLine() {
	r.SkipBlanks()
	for r.skipComment() {
		r.SkipBlanks()
	}
}

func (r *reader) atHead() bool {
	start := r.Pos()
	head, found := reading.ReadHead(r.Scanner, r.SkipLayout)
	r.Seek(start)
	return found && !r.isTerminalSign(head)
}

func (r *reader) AtRuleEnd() bool {
	atTerminator := r.AtAny(";.") && !lexeme.AtEllipsis(r.Scanner) && (!r.isLoose() || !r.atAnyChar())
	return atTerminator || reading.AtDirective(r.Scanner) || r.atHead()
}

func (r *reader) Term(sequence *syntax.Expr) {
	switch word := reading.PeekPercentWord(r.Scanner); {
	case word == "%prec":
		if sequence.Prec != nil {
			r.WarnOfSecond(r.Pos(), word)
		}
		r.Accept(word)
		r.SkipLayout()
		r.withoutClues(func() { sequence.Prec = r.atom() })
	case word == "%prob":
		if sequence.Weight != nil {
			r.WarnOfSecond(r.Pos(), word)
		}
		r.Accept(word)
		r.SkipLayout()
		lexeme.Weight(r.Scanner, sequence)
	case r.isLoose() && r.loose.usesCommas && r.At(","):
		r.Next()
	case r.isLoose() && lexeme.AtEllipsis(r.Scanner):
		// Package loose makes a range of it, if its neighbours allow that.
		sequence.Parts = append(sequence.Parts, syntax.NewProse(r.Pos(), "…"))
		lexeme.AcceptEllipsis(r.Scanner)
	case len(sequence.Parts) == 0 && lexeme.AtEllipsis(r.Scanner):
		sequence.Parts = append(sequence.Parts, r.ellipsis())
	default:
		sequence.Parts = append(sequence.Parts, r.difference())
	}
}

// ellipsis reads the middle of "a" | ... | "z".
func (r *reader) ellipsis() *syntax.Expr {
	start := r.Pos()
	lexeme.AcceptEllipsis(r.Scanner)
	r.Clues.Note(reading.Ellipses)
	r.SkipLayout()
	if !r.descent.AtBar() {
		reading.FailLoneEllipsis(r.Scanner, start)
	}
	return r.descent.Ellipsis(start)
}

// difference reads a factor and its exceptions.
func (r *reader) difference() *syntax.Expr {
	e := r.factor()
	mayBeTerminal := !r.descent.InGroup()
	for r.descent.AcceptAfterLayout("-") {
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
func (r *reader) factor() *syntax.Expr {
	needsRepeat := r.At("{")
	e := r.atom()
	hasEllipsis := r.Try(func() bool {
		r.SkipBlanks()
		return lexeme.AcceptEllipsis(r.Scanner)
	})
	if hasEllipsis {
		r.Clues.Note(reading.Ellipses)
		r.SkipLayout()
		if e.Kind == syntax.Literal && (lexeme.AtQuote(r.Scanner) || r.isLoose() && r.atLoneChar()) {
			e = lexeme.CharRange(r.Scanner, e, r.atom())
		} else {
			e = lexeme.AtLeastOne.Of(e)
			needsRepeat = false
		}
	}
	operated := r.descent.Postfix(e)
	if needsRepeat && operated == e {
		return lexeme.AnyNumber.Of(e)
	}
	return operated
}
