package bnf

import (
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// Atom reads a symbol or a group, without the operators after it.
func (r *Reader) Atom() *syntax.Expr {
	s := r.Scanner
	start := s.Pos()
	if pattern := r.rawPattern(); pattern != nil {
		return pattern
	}
	if quote := r.TripleQuote(); quote != nil {
		r.Clues.Quoted++
		return quote
	}
	if name := lexeme.AngledName(s); name != nil {
		return r.Outline.Resolve(name)
	}
	if link := lexeme.Link(s); link != nil {
		return link
	}
	if s.Accept("%empty") {
		return syntax.NewSequence(start)
	}
	if e := r.hooks.Atom(r); e != nil {
		return e
	}
	switch {
	case lexeme.AtQuote(s):
		return r.literal()
	case s.Accept("("):
		return r.Descent.Group(start, ")")
	case s.Accept("{"):
		r.Clues.RuleOut(reading.W3C | reading.GBNF)
		return r.Descent.Group(start, "}")
	case r.AtOption():
		return r.Option()
	case s.At("["):
		return r.class()
	case s.At("/") && !lexeme.AtSpacedSlash(s):
		return r.pattern()
	case syntax.IsNameStart(s.Peek()):
		name := primedName(s, r.Outline.Defined)
		r.noteWord(name)
		return r.Outline.Resolve(syntax.NewName(start, name))
	}
	r.Tolerate(r.failAtStray)
	return r.skipStray()
}

// AtOption reports whether square brackets stand here that are an option, and no class.
func (r *Reader) AtOption() bool { return r.At("[") && atOption(r.Scanner, r.Outline) }

// Option reads the square brackets here as an option.
func (r *Reader) Option() *syntax.Expr {
	start := r.Pos()
	r.Clues.RuleOut(reading.W3C | reading.GBNF)
	r.Next()
	return lexeme.Optional.Of(r.Descent.Group(start, "]"))
}

func (r *Reader) literal() *syntax.Expr {
	if r.atStrayQuote() {
		return r.doubtful(r.quoted)
	}
	r.Clues.Quoted++
	return r.quoted()
}

func (r *Reader) quoted() *syntax.Expr {
	literal, doubts := lexeme.QuotedWithDoubts(r.Scanner, lexeme.LenientEscapes)
	for _, at := range doubts {
		r.Warn(at, "this is not an escape, so the backslash stands for itself", lexeme.BackslashHint)
	}
	r.DoubtString(literal)
	r.noteString(r.Since(literal.At))
	literal.SetFlag(syntax.AnyCase, lexeme.AcceptCaseSuffix(r.Scanner))
	if literal.Is(syntax.AnyCase) {
		r.Clues.RuleOut(allOthers)
	}
	return literal
}

func (r *Reader) class() *syntax.Expr {
	read := func() *syntax.Expr {
		class := lexeme.Class(r.Scanner, lexeme.EscapedMember)
		r.DoubtClass(class.At)
		r.DoubtRuleNumber(class.At, false)
		return class
	}
	if !r.noteClass() {
		return r.doubtful(read)
	}
	return read()
}

func (r *Reader) pattern() *syntax.Expr {
	read := func() *syntax.Expr { return lexeme.Pattern(r.Scanner) }
	if !lexeme.AtLikelyPattern(r.Scanner) {
		return r.doubtful(read)
	}
	r.Clues.Quoted++
	r.Clues.RuleOut(allOthers)
	return read()
}

// rawPattern reads r"...", which Python and Rust write regular expressions in, or returns nil.
func (r *Reader) rawPattern() *syntax.Expr {
	start := r.Pos()
	if !r.At(`r"`, `r'`) || r.Outline.Knows("r") || r.Outline.Knows("r'") {
		return nil
	}
	quoted, _, isClosed := lexeme.CutString(r.Ahead()[1:])
	if !isClosed {
		return nil
	}
	pattern := lexeme.Regexp(start, quoted[1:len(quoted)-1])
	if pattern != nil {
		r.Advance(len("r") + len(quoted))
		r.Clues.Quoted++
		r.Clues.RuleOut(allOthers)
	}
	return pattern
}

// failAtStray fails at a word or a mark that means nothing here, and suggests the notation in which it does.
func (r *Reader) failAtStray() {
	found := r.Peek()
	fail := func() { r.FailExpecting("a name, a string, a class, a pattern or a group", hintFor(found)) }
	switch found {
	case '/':
		r.FailSuggesting(fail, "if this is ABNF", "abnf")
	case ',':
		r.FailSuggesting(fail, "if this is ISO EBNF", "ebnf")
	case '$', '\\', ':', '=':
		fail()
	}
	r.FailSuggesting(fail, "if terminals need no quotes", "textbook")
}

func hintFor(found rune) string {
	switch found {
	case '/':
		return "separate alternatives with |"
	case ',':
		return `write "," for the terminal`
	case '$':
		return `if this is an action, as in yacc, remove it; write "$" for the terminal`
	case '\\':
		return `an escape belongs in a string or a class, as in [\d]; ` +
			"a rule goes on to the next line without a backslash"
	case ':', '=':
		return "if a rule begins here, check its name and its sign; a terminal needs quotes"
	}
	return "put a terminal in quotes"
}

// primedName reads a bare name with those of the quotes after it that are primes, and do not open a string:
// they make a defined name, or nothing follows them.
func primedName(s *syntax.Scanner, defined map[string]bool) string {
	start := s.Pos()
	name := lexeme.BareName(s)
	const mostPrimes = 16 // keeps a long row of quotes linear
	for primes := 0; primes < mostPrimes && lexeme.IsPrime(s.Peek()); primes++ {
		s.Next()
		endsUnknownName := syntax.IsSpace(s.Peek()) && !defined[name]
		if defined[s.Since(start)] || s.AtEnd() || endsUnknownName {
			name = s.Since(start)
		}
	}
	s.Seek(start)
	s.Advance(len(name))
	return name
}
