package lexeme

import (
	"errors"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Member is one character of a class or, if Set is not nil, a named set such as \d.
type Member struct {
	Char syntax.Char
	Set  automaton.Set
}

// Class reads [...], and each of its members with readMember.
func Class(s *syntax.Scanner, readMember func(*syntax.Scanner) Member) *syntax.Expr {
	class := syntax.NewClass(s.Pos(), nil)
	s.Next()
	negated := s.Accept("^")
	var ranges []automaton.Range
	for !s.Accept("]") {
		start := s.Pos()
		first := memberOf(class, s, readMember)
		if first.Set != nil {
			ranges = append(ranges, first.Set...)
			continue
		}
		last := first
		if !s.At("-]") && s.Accept("-") {
			last = memberOf(class, s, readMember)
		}
		if last.Set != nil {
			s.Fail(start, "a range needs a single character at each end", `write \- for a hyphen`)
		}
		ranges = append(ranges, OrderedRange(s, start, first.Char.Rune(), last.Char.Rune()))
	}
	if len(ranges) == 0 && !negated {
		s.Fail(class.At, "this class is empty", `write "[]" for the two brackets, or \] for a bracket in a class`)
	}
	class.Set = automaton.NewSet(ranges...)
	if negated {
		class.Set = class.Set.Complement()
	}
	return class
}

func memberOf(class *syntax.Expr, s *syntax.Scanner, readMember func(*syntax.Scanner) Member) Member {
	if s.AtLineEnd() {
		s.Fail(class.At, "this [ is never closed", "add the missing ], or put it in quotes if it is a terminal")
	}
	member := readMember(s)
	wasTypedWide := s.Previous() > unicode.MaxASCII
	couldPassForByte := member.Char.IsWide() && member.Char <= unicode.MaxLatin1
	if wasTypedWide || couldPassForByte {
		class.Flags |= syntax.Wide
	}
	return member
}

// EscapedMember reads a member of a class with backslash escapes, as regular expressions have them.
func EscapedMember(s *syntax.Scanner) Member {
	start := s.Pos()
	if s.Try(func() bool { return s.Accept("[:") && s.TakeWhile(unicode.IsLower) != "" && s.Accept(":]") }) {
		return namedSet(s, start, "["+s.Since(start)+"]")
	}
	if !s.At(`\`) {
		return Member{Char: syntax.Char(s.Next())}
	}
	if c, ok := Escape(s); ok {
		return Member{Char: c}
	}
	s.Next()
	switch {
	case s.Accept("d", "D", "w", "W", "s", "S"):
	case s.Accept("p{", "P{"):
		s.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || strings.ContainsRune("^=:&- ", c) })
		if !s.Accept("}") {
			s.Fail(start, "the name of this Unicode property is never closed", "add the missing }")
		}
	case s.Accept("p", "P"):
		s.Next()
	case s.AtLineEnd() || syntax.IsWordChar(s.Peek()):
		s.Fail(start, "this is not an escape", BackslashHint)
	default:
		return Member{Char: syntax.Char(s.Next())}
	}
	return namedSet(s, start, s.Since(start))
}

func namedSet(s *syntax.Scanner, at source.Pos, name string) Member {
	set, err := automaton.NamedClass(name)
	if err != nil || len(set) == 0 {
		hint := `try \p{L}, \p{Nd}, \p{Greek} or [:alpha:]`
		if unknown, ok := errors.AsType[*automaton.UnknownPropertyError](err); ok && unknown.Nearest != "" {
			hint = "did you mean " + unknown.Nearest + "?"
		}
		s.Fail(at, "there is no class of characters called "+name, hint)
	}
	return Member{Set: set}
}

// AnyChar returns the class of all characters.
func AnyChar(at source.Pos) *syntax.Expr { return syntax.NewClass(at, automaton.Set{}.Complement()) }

// LooksLikeClass reports whether the text between two brackets is negated, or has an escape or a range.
func LooksLikeClass(inner string) bool {
	if len(inner) > 1 && inner[0] == '^' || strings.Contains(inner, `\`) {
		return true
	}
	chars := []rune(inner)
	for i := 1; i+1 < len(chars); i++ {
		lo, hi := chars[i-1], chars[i+1]
		if chars[i] == '-' && lo < hi && syntax.IsWordChar(lo) && syntax.IsWordChar(hi) {
			// In [<else-part>] the hyphen is that of a name.
			return !strings.ContainsAny(inner, "<>") || strings.Contains(inner, "0-9") || strings.Contains(inner, "a-z")
		}
	}
	return false
}

// Link reads a web address, bare or in square brackets, as prose, or returns nil.
// A specification puts one in place of a rule that another defines.
func Link(s *syntax.Scanner) *syntax.Expr {
	start := s.Pos()
	if !s.Try(func() bool { return acceptLink(s) }) {
		return nil
	}
	return syntax.NewProse(start, s.Since(start))
}

func acceptLink(s *syntax.Scanner) bool {
	if s.At("http://", "https://") {
		s.TakeWhile(func(c rune) bool { return !syntax.IsSpace(c) })
		return true
	}
	if !s.Accept("[") {
		return false
	}
	inner := s.TakeWhile(func(c rune) bool { return c != '[' && c != ']' && c != '\n' })
	scheme, address, _ := strings.Cut(inner, "://")
	isAddress := address != "" && strings.TrimRightFunc(scheme, unicode.IsLetter) != scheme
	return (isAddress || strings.HasPrefix(inner, "www.")) && s.Accept("]")
}
