// Package nltk reads NLTK's .cfg and .pcfg files.
package nltk

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

type reader struct {
	*reading.Reader
	descent *reading.Descent
}

// Read reads a file.
func Read(in *reading.Reader) {
	r := &reader{Reader: in}
	r.descent = reading.NewDescent(in, r)
	r.descent.Bars = []string{"|"}
	r.descent.Closers = nil
	r.Doc.DefaultMode = syntax.Words
	r.Doc.Undefined = syntax.AllMatchNothing
	r.descent.Statements(r.statement)
}

func (r *reader) statement() {
	if r.Accept("%") {
		r.startDirective()
		return
	}
	start := r.Pos()
	name := r.headName()
	if r.At("[") {
		r.failOnFeatures()
	}
	if name == "" || !lexeme.AcceptSign(r.Scanner, "->", "→") {
		r.Seek(start)
		r.descent.NotARule("NP -> Det N | 'I'")
		return
	}
	r.AddRule(syntax.NewName(start, name), r.descent.RightSide())
}

func (r *reader) startDirective() {
	r.skipGap()
	if !r.Accept("start") {
		r.FailExpecting("%start, the only directive of this notation")
	}
	r.skipGap()
	r.Doc.Start = r.reference()
}

// name reads a name, which may be like VP/NP, NP^S or VP<to>.
func (r *reader) name() string {
	if !syntax.IsWordChar(r.Peek()) && !r.At("/") {
		return ""
	}
	return r.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || strings.ContainsRune("/^<>-$", c) })
}

// headName reads the name of a rule and the gap after it. An arrow can be part of a name,
// so the one in S->A is the rule's only if no other follows.
func (r *reader) headName() string {
	start := r.Pos()
	name := r.name()
	r.skipGap()
	if before, _, hasArrow := strings.Cut(name, "->"); hasArrow && !r.At("->") {
		r.Seek(start)
		r.Advance(len(before))
		return before
	}
	return name
}

// skipGap skips blanks, and line ends that a backslash takes away.
func (r *reader) skipGap() {
	r.SkipBlanks()
	for r.acceptContinuation() {
		r.SkipBlanks()
	}
}

// acceptContinuation reads a backslash that is last on its line, and the line end.
func (r *reader) acceptContinuation() bool {
	return r.Try(func() bool {
		if !r.Accept(`\`) {
			return false
		}
		r.SkipBlanks()
		return r.Accept("\n") || r.AtEnd()
	})
}

func (r *reader) reference() *syntax.Expr {
	start := r.Pos()
	name := r.name()
	if name == "" {
		r.FailExpecting("a name or a word in quotes")
	}
	return syntax.NewName(start, name)
}

func (r *reader) SkipLayout() {
	lexeme.SkipLayout(r.Scanner, func() bool {
		return lexeme.SkipLineComment(r.Scanner, "#") || r.acceptContinuation()
	})
}

// AtRuleEnd is true at a new line, unless the last one ended in a backslash.
func (r *reader) AtRuleEnd() bool {
	if !r.AtLineStart() {
		return false
	}
	isContinued := strings.HasSuffix(syntax.TrimEnd(r.Before(r.Pos())), `\`)
	return !isContinued || r.At("%") || r.atHead()
}

func (r *reader) atHead() bool {
	return r.Sees(func() bool {
		r.headName()
		return r.At("->")
	})
}

func (r *reader) Term(sequence *syntax.Expr) {
	switch {
	case lexeme.AtQuote(r.Scanner):
		r.Clues.Quoted++
		sequence.Parts = append(sequence.Parts, r.word())
	case r.At("["):
		r.weight(sequence)
	default:
		sequence.Parts = append(sequence.Parts, r.reference())
	}
}

// word reads a terminal, which has no escapes. A line that is continued within it leaves one space.
func (r *reader) word() *syntax.Expr {
	start := r.Pos()
	closers := lexeme.ClosingQuotes(r.Next())
	var text []byte
	for !r.AtAny(closers) {
		switch {
		case r.AtLineEnd():
			r.Fail(start, "this string is never closed", "add the closing quote on the same line")
		case r.acceptContinuation():
			r.SkipBlanks()
			text = append(bytes.TrimRightFunc(text, syntax.IsBlank), ' ')
		default:
			text = utf8.AppendRune(text, r.Next())
		}
	}
	r.Next()
	if len(text) == 0 {
		r.Warn(start, "this is read as the empty string, though NLTK looks for a word without letters",
			"leave it out: an alternative may be empty")
	}
	return syntax.NewLiteral(start, syntax.TextOf(string(text)))
}

func (r *reader) weight(alternative *syntax.Expr) {
	if end := strings.IndexByte(r.RestOfLine(), ']'); lexeme.IsWeight(r.Rest()[:end+1]) {
		r.Clues.Telltales++
	}
	r.Accept("[")
	r.SkipBlanks()
	if !r.AtAny("0123456789.") {
		r.failOnFeatures()
	}
	lexeme.Weight(r.Scanner, alternative)
	r.SkipBlanks()
	if !r.Accept("]") {
		r.FailExpecting("] after the probability")
	}
}

func (r *reader) failOnFeatures() {
	r.Fail(r.Pos(), "features, as in an .fcfg file, are not part of a context-free grammar",
		"give each combination of features a name of its own")
}
