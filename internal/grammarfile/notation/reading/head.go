package reading

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// IsStrongSign reports whether a sign can hardly be anything else. The = in "id = expr" can be a terminal.
func IsStrongSign(sign string) bool {
	return sign != "=" && sign != ":" && sign != ":=" && sign != "<-" && sign != "=>"
}

// Head is the beginning of a rule in the notations of the BNF family.
type Head struct {
	Name *syntax.Expr
	Sign string
	// Tail is what may be the rest of a longer sign, as the - of ":-". It has not been read.
	Tail string
	// isFlush is set if it stands at the very start of a line, where the rule before could end.
	isFlush bool
}

// ReadHead reads a name and a sign, if they stand here. skipLayout skips what may lie between them.
func ReadHead(s *syntax.Scanner, skipLayout func()) (head Head, found bool) {
	start := s.Pos()
	skipRuleNumber(s)
	name := headName(s)
	if name != nil {
		skipLayout()
		if sign := headSign(s); sign != "" {
			return Head{Name: name, Sign: sign, Tail: peekTail(s), isFlush: isFlush(s.Before(name.At))}, true
		}
	}
	s.Seek(start)
	return Head{}, false
}

// skipRuleNumber skips the "1.", "(1)" or "[1]" before a rule in a numbered list.
func skipRuleNumber(s *syntax.Scanner) {
	// Within a line, brackets are a class.
	canBeNumber := s.AtAny("([0123456789") && (s.AtLineStart() || !s.At("[") && syntax.IsSpace(s.Previous()))
	if !canBeNumber {
		return
	}
	s.Try(func() bool {
		s.Accept("(", "[")
		if s.TakeWhile(syntax.IsDigit) == "" {
			return false
		}
		s.TakeWhile(unicode.IsLower)
		return s.Accept(".", ")", ":", "]") && s.TakeWhile(syntax.IsBlank) != ""
	})
}

// peekTail returns the marks that touch a sign and have a space after them.
func peekTail(s *syntax.Scanner) string {
	defer s.Seek(s.Pos())
	tail := s.TakeWhile(func(c rune) bool { return strings.ContainsRune(":=->", c) })
	if !syntax.IsSpace(s.Peek()) {
		return ""
	}
	return tail
}

// FinishSign follows ReadHead. It reads the tail of the sign if every rule has that tail,
// and otherwise warns of a sign that could end elsewhere.
func (r *Reader) FinishSign(head Head, outline *Outline) {
	const hint = "put a space between the sign and a terminal, or write the sign as the other rules do"
	at := r.Pos() - source.Pos(len(head.Sign))
	switch {
	case head.Tail != "" && head.Tail == outline.Tail():
		r.Accept(head.Tail)
	case head.Tail != "":
		r.Warn(at, "this is read as the sign "+head.Sign+" and then a terminal", hint)
	case head.Sign == outline.Sign+"=":
		r.Warn(at, "this "+head.Sign+" is read as one sign, and not as "+outline.Sign+" and the terminal =", hint)
	}
}

func headName(s *syntax.Scanner) *syntax.Expr {
	start := s.Pos()
	if name := lexeme.AngledName(s); name != nil {
		return name
	}
	if lexeme.BareName(s) == "" {
		return nil
	}
	s.TakeWhile(lexeme.IsPrime)
	return syntax.NewName(start, s.Since(start))
}

// headSign reads the sign of a head. If it returns nothing, it may still have moved.
func headSign(s *syntax.Scanner) string {
	// The name <-x> begins as a sign does.
	if next := lexeme.PeekAngledName(s); next != nil && !strings.ContainsAny(next.Name, `"'[`) {
		return ""
	}
	start := s.Pos()
	if s.Accept(":: =", ": : =") {
		return "::=" // as typeset text is copied
	}
	if !lexeme.AcceptSign(s, lexeme.Signs...) {
		return ""
	}
	sign := s.Since(start)
	goesOn := s.At(":") || unicode.Is(unicode.Sm, s.Peek()) && !s.AtAny("<|+")
	if sign == ":" && goesOn {
		return ""
	}
	return sign
}

func isFlush(before string) bool {
	if !strings.HasSuffix(before, "\n") {
		return false
	}
	before = syntax.TrimEnd(before)
	endsInSign := slices.ContainsFunc(lexeme.Signs, func(sign string) bool {
		rest, found := strings.CutSuffix(before, sign)
		return found && strings.HasSuffix(rest, " ")
	})
	return !endsInSign && !strings.HasSuffix(before, "|")
}

// FailNotARule fails as the function of that name does, and suggests a notation in which the text is a rule.
func (r *Reader) FailNotARule(example string) {
	fail := func() { FailNotARule(r.Scanner, example) }
	r.FailSuggesting(fail, "if the notation was mistaken", "bnf", "w3c", "ebnf", "abnf", "gbnf", "nltk")
}

// FailNotARule fails at text that stands where a rule must begin.
func FailNotARule(s *syntax.Scanner, example string) {
	start := s.Pos()
	hint := "a rule looks like this: " + example
	if lexeme.AngledName(s) == nil {
		lexeme.BareName(s)
	}
	s.SkipBlanks()
	signAt := s.Pos()
	sign := s.TakeWhile(func(c rune) bool { return c == ':' || c == '-' || c != '<' && unicode.Is(unicode.Sm, c) })
	if strings.ContainsAny(sign, ":=≡>") {
		s.Fail(signAt, "this sign does not begin a rule: "+sign, hint)
	}
	// A wrong encoding is the likelier cause, and Next fails at the first byte that shows one.
	s.Seek(start)
	for !s.AtLineEnd() {
		s.Next()
	}
	s.Fail(start, "this text is not a rule", hint, "turn prose into a comment")
}
