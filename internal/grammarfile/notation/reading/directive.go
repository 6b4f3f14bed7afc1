package reading

import (
	"slices"
	"strconv"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// SyntaxDirective names the notation of a file on its first line.
const SyntaxDirective = "%syntax"

// indentDirective names the tokens of the off-side rule.
const indentDirective = "%indent"

// newlineDirective names the token that ends a line, where indentation does not count.
const newlineDirective = "%newline"

var (
	directives = []string{
		"%start", "%mode", "%token", "%ignore", "%reserve", "%order", indentDirective, newlineDirective,
		"%left", "%right", "%nonassoc",
	}
	// wordsOfRules begin with a percent sign too, but are parts of an alternative.
	wordsOfRules = []string{"%prec", "%prob", "%empty"}
	modes        = []syntax.Mode{syntax.Chars, syntax.Tokens, syntax.Contextual, syntax.Words, syntax.Bytes}
)

// PeekPercentWord returns the percent sign that stands here with the word after it, or nothing.
func PeekPercentWord(s *syntax.Scanner) string {
	start := s.Pos()
	if s.Accept("%") {
		s.TakeWhile(syntax.IsWordChar)
	}
	word := s.Since(start)
	s.Seek(start)
	return word
}

// AtDirective reports whether a directive begins here.
func AtDirective(s *syntax.Scanner) bool {
	return s.At("%") && s.AtLineStart() && !slices.Contains(wordsOfRules, PeekPercentWord(s))
}

// IsDirective reports whether a word with its percent sign is one of the directives of bnf.
func IsDirective(word string) bool { return slices.Contains(directives, word) }

// AtKnownDirective reports whether one of the directives begins here, %syntax and %import among them.
func AtKnownDirective(s *syntax.Scanner) bool {
	word := PeekPercentWord(s)
	return IsDirective(word) || word == SyntaxDirective || word == ImportDirective || AtCodeDirective(s)
}

// OffsideNames returns the names that an %indent or a %newline here declares, without reading it.
func OffsideNames(s *syntax.Scanner) []string {
	word := PeekPercentWord(s)
	if word != indentDirective && word != newlineDirective {
		return nil
	}
	line := s.Copy()
	line.Advance(len(word))
	var names []string
	for {
		line.SkipBlanks()
		if angled := lexeme.AngledName(line); angled != nil {
			names = append(names, angled.Name)
		} else if bare := lexeme.BareName(line); bare != "" {
			names = append(names, bare)
		} else {
			return names
		}
	}
}

// ImpliesTokens reports whether a directive may let a name in capitals be a token without a rule.
func ImpliesTokens(directive string) bool {
	implying := []string{"%token", "%mode", "%ignore", "%order", indentDirective, newlineDirective}
	return slices.Contains(implying, directive)
}

// Directive reads a line that begins with a percent sign into the document.
// skipLayout must stay within the line, and readOperand reads one argument in the file's notation.
func Directive(r *Reader, skipLayout func(), readOperand func() *syntax.Expr) {
	word := PeekPercentWord(r.Scanner)
	if !IsDirective(word) {
		r.Tolerate(func() { failUnknownDirective(r.Scanner, word) })
		r.SkipLine()
		return
	}
	r.Advance(len(word))
	acceptTerminator := func() bool { return r.Accept(";") && lexeme.AtLastOnLine(r.Scanner) }
	var operands []*syntax.Expr
	skipLayout()
	for !r.AtLineEnd() && !r.Try(acceptTerminator) {
		operands = append(operands, readOperand())
		skipLayout()
	}
	if len(operands) == 0 {
		r.FailExpecting("an argument for " + word)
	}
	declare(r, word, operands)
}

func failUnknownDirective(s *syntax.Scanner, word string) {
	if word == SyntaxDirective {
		s.Fail(s.Pos(), word+" must be the first line")
	}
	if AtCodeDirective(s) {
		s.Fail(s.Pos(), word+" can stand only in bnf", "put it into a file of its own, and name that with --with")
	}
	known := append(slices.Clone(directives), PredicateDirective, ActionDirective, ImportDirective)
	hint := "the directives are " + source.List(known, "and")
	if nearest, ok := source.Nearest(word, known); ok {
		hint = "did you mean " + nearest + "?"
	}
	s.Fail(s.Pos(), "unknown directive "+word, hint)
}

func declare(r *Reader, directive string, operands []*syntax.Expr) {
	doc := r.Doc
	switch directive {
	case "%start":
		name := onlyName(r.Scanner, directive, operands...)
		if doc.Start != nil && doc.Start.Name != name.Name {
			r.WarnOfSecond(name.At, directive)
		}
		doc.Start = name
	case "%mode":
		name := onlyName(r.Scanner, directive, operands...)
		if doc.Mode != "" && doc.Mode != syntax.Mode(name.Name) {
			r.WarnOfSecond(name.At, directive)
		}
		doc.Mode = syntax.Mode(name.Name)
		if !slices.Contains(modes, doc.Mode) {
			const hint = "the modes are chars, tokens, contextual, words and bytes"
			r.Fail(name.At, "unknown mode "+strconv.Quote(name.Name), hint)
		}
	case "%token":
		for _, operand := range operands {
			doc.Tokens = append(doc.Tokens, onlyName(r.Scanner, directive, operand))
		}
	case "%ignore":
		doc.Ignored = append(doc.Ignored, operands...)
	case "%order":
		declareOrder(r, operands)
	case indentDirective, newlineDirective:
		declareIndent(r, directive, operands)
	case "%reserve":
		doc.Reserved = append(doc.Reserved, operands...)
	default:
		level := syntax.Level{Associativity: syntax.Associativity(directive[1:]), Operators: operands}
		doc.Levels = append(doc.Levels, level)
	}
}

// onlyName returns the one name that a directive takes. To the textbook reader an unknown word is a literal.
func onlyName(s *syntax.Scanner, directive string, operands ...*syntax.Expr) *syntax.Expr {
	first := operands[0]
	switch {
	case len(operands) > 1:
		s.Fail(operands[1].At, directive+" takes one name")
	case first.Kind == syntax.Literal:
		return syntax.NewName(first.At, first.Text.String())
	case first.Kind != syntax.Name:
		s.Fail(first.At, directive+" takes a name")
	}
	return first
}

func declareIndent(r *Reader, directive string, operands []*syntax.Expr) {
	if r.Doc.Indent != nil {
		r.Fail(operands[0].At, "there can be only one "+indentDirective+" or "+newlineDirective)
	}
	if directive == newlineDirective {
		r.Doc.Indent = []*syntax.Expr{onlyName(r.Scanner, directive, operands...)}
		return
	}
	if len(operands) != 3 {
		r.Fail(operands[0].At, indentDirective+" takes three names", "write %indent NEWLINE INDENT DEDENT")
	}
	for _, operand := range operands {
		r.Doc.Indent = append(r.Doc.Indent, onlyName(r.Scanner, indentDirective, operand))
	}
}

func declareOrder(r *Reader, operands []*syntax.Expr) {
	dialect := &r.Doc.Dialect
	if dialect.Lexer == nil {
		dialect.Lexer = &syntax.Lexer{}
	}
	for _, operand := range operands {
		name := onlyName(r.Scanner, "%order", operand)
		r.Doc.Tokens = append(r.Doc.Tokens, name)
		dialect.Lexer.Rules = append(dialect.Lexer.Rules, syntax.LexerRule{Name: name, Token: name})
	}
}
