// Package nltk reads NLTK's .cfg and .pcfg files.
package nltk

import (
	"strings"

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
	r.descent.Statements(r.statement)
}

func (r *reader) statement() {
	if r.Accept("%") {
		r.startDirective()
		return
	}
	start := r.Pos()
	name := r.name()
	r.SkipBlanks()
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
	r.SkipBlanks()
	if !r.Accept("start") {
		r.FailExpecting("%start, the only directive of this notation")
	}
	r.SkipBlanks()
	r.Doc.Start = r.reference()
}

// name reads a name, which may be like VP/NP, NP^S or VP<to>.
func (r *reader) name() string {
	start := r.Pos()
	for {
		r.TakeWhile(syntax.IsWordChar)
		goesOn := r.At("/") || r.Pos() > start && r.AtAny("^<>-$")
		if !goesOn || r.At("->") {
			return r.Since(start)
		}
		r.Next()
	}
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
	lexeme.SkipLayout(r.Scanner, func() bool { return lexeme.SkipLineComment(r.Scanner, "#") || r.Accept(`\`) })
}

// AtRuleEnd is true at a new line, unless the last one ended in a backslash.
func (r *reader) AtRuleEnd() bool {
	if !r.AtLineStart() {
		return false
	}
	isContinued := strings.HasSuffix(syntax.TrimEnd(r.Before(r.Pos())), `\`)
	return !isContinued || r.atHead()
}

func (r *reader) atHead() bool {
	return r.Sees(func() bool {
		r.name()
		r.SkipBlanks()
		return r.At("->")
	})
}

func (r *reader) Term(sequence *syntax.Expr) {
	switch {
	case lexeme.AtQuote(r.Scanner):
		r.Clues.Quoted++
		sequence.Parts = append(sequence.Parts, lexeme.Quoted(r.Scanner, lexeme.NoEscapes))
	case r.At("["):
		r.weight(sequence)
	default:
		sequence.Parts = append(sequence.Parts, r.reference())
	}
}

func (r *reader) weight(alternative *syntax.Expr) {
	if end := strings.IndexByte(r.RestOfLine(), ']'); lexeme.IsWeight(r.Rest()[:end+1]) {
		r.Clues.OwnMarks++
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
