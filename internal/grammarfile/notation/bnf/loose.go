package bnf

// A grammar for human readers has slips and borrowings that no notation allows. The loose reading takes each rule
// strictly if it can, else as a regular expression if it looks like one, and else with the atoms of loose_atoms.go.
// So a rule is read at most twice, and each liberty gets a warning.

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// mostLiberties bounds the rules that are read twice, since a fault may have searched the rest of the file.
const mostLiberties = 500

// looseness is the state of a loose reading.
type looseness struct {
	// usesCommas is set if commas join the symbols of a sequence.
	usesCommas bool
	// backquotesRegexps is set if some text in backquotes can only be a regular expression.
	backquotesRegexps bool
	// isOn is set while a rule is read for the second time.
	isOn bool
	// liberties counts such rules.
	liberties int
}

// ReadLoosely reads a file that the other readers refuse.
func ReadLoosely(in *reading.Reader) {
	commas := reading.Trial(in.Over(in.Text()), Read).Clues.Commas
	r := newReader(in, reading.ScanOutline(in.Scanner))
	r.loose = &looseness{usesCommas: 2*commas > len(r.outline.Defined)}
	for i, text := range strings.Split(in.Rest(), "`") {
		isBackquoted := i%2 == 1 && !strings.Contains(text, "\n")
		r.loose.backquotesRegexps = r.loose.backquotesRegexps || isBackquoted && lexeme.LooksLikeRegexp(text)
	}
	r.read()
}

func (r *reader) isLoose() bool { return r.loose != nil && r.loose.isOn }

func (r *reader) looseRightSide() []*syntax.Expr {
	start := r.Pos()
	var alternatives []*syntax.Expr
	if r.loose.liberties == mostLiberties {
		return r.rightSide()
	}
	if r.Attempt(func() { alternatives = r.rightSide() }) && r.atStatement() {
		return alternatives
	}
	r.loose.liberties++
	r.Seek(start)
	r.descent = reading.NewDescent(r.Reader, r)
	r.descent.DoubtsBars = true
	if pattern := r.bareRegexp(); pattern != nil {
		return []*syntax.Expr{syntax.NewSequence(pattern.At, pattern)}
	}
	r.loose.isOn = true
	defer func() { r.loose.isOn = false }()
	return r.rightSide()
}

func (r *reader) atStatement() bool { return r.AtEnd() || r.At("%") || r.atHead() }

// isTerminalSign reports whether the sign of a head is rather a terminal, as in: let ::= "let" name = value.
// The scanner is at the head's start.
func (r *reader) isTerminalSign(head reading.Head) bool {
	if r.loose == nil || reading.IsStrongSign(head.Sign) {
		return false
	}
	if r.AtLineStart() {
		return !r.outline.Admits(head)
	}
	before := syntax.TrimEnd(r.Before(r.Pos()))
	return !strings.HasSuffix(before, ";") && !strings.HasSuffix(before, ".")
}

// bareRegexp reads a right side that is one regular expression on one line, or returns nil.
func (r *reader) bareRegexp() *syntax.Expr {
	var pattern *syntax.Expr
	isRegexp := r.Try(func() bool {
		r.SkipBlanks()
		start := r.Pos()
		text := r.regexpText()
		if !lexeme.LooksLikeRegexp(text) || strings.ContainsAny(text[:1], "`/~!") || r.holdsName(text) {
			return false
		}
		pattern = lexeme.Regexp(start, text)
		r.SkipLayout()
		r.Accept(";", ".")
		r.SkipLayout()
		return pattern != nil && r.atStatement()
	})
	if !isRegexp {
		return nil
	}
	r.Warn(pattern.At, "this right side is read as a regular expression", "put a pattern between slashes")
	return pattern
}

// regexpText reads up to a space outside of brackets, but for one around a bar, and leaves out a closing semicolon.
func (r *reader) regexpText() string {
	var text strings.Builder
	isInClass := false
	for !r.AtLineEnd() {
		if !isInClass && r.Accept(" | ") {
			text.WriteString("|")
			continue
		}
		isTerminator := r.At(";") && syntax.Trim(r.RestOfLine()) == ";"
		if !isInClass && (syntax.IsSpace(r.Peek()) || isTerminator) {
			break
		}
		start := r.Pos()
		c := r.Next()
		if c == '\\' && !r.AtLineEnd() {
			r.Next()
		}
		isInClass = c == '[' || isInClass && c != ']'
		text.WriteString(r.Since(start))
	}
	return text.String()
}

func (r *reader) holdsName(text string) bool {
	for word := range strings.FieldsFuncSeq(text, func(c rune) bool { return !syntax.IsWordChar(c) }) {
		if len(word) > len("zA") && r.outline.Knows(word) {
			return true
		}
	}
	return false
}
