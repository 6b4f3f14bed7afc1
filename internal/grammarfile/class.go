package grammarfile

import (
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/source"
)

// class reads [...]. member reads one character of it, or a whole set.
func (s *scanner) class(member func() (rune, automaton.Set)) *expr {
	e := classAt(s.at, nil)
	s.next()
	negated := s.eat("^")
	var ranges []automaton.Range
	char := func() (rune, automaton.Set) {
		if s.atLineEnd() {
			s.fail(e.at, "this [ is never closed", "add the missing ], or put it in quotes if it is a terminal")
		}
		c, set := member()
		e.wide = e.wide || isWide(c) && c <= unicode.MaxLatin1 || isWide(s.previous())
		return plainChar(c), set
	}
	for !s.eat("]") {
		start := s.at
		lo, set := char()
		hi := lo
		if set == nil && !s.has("-]") && s.eat("-") {
			if hi, set = char(); set != nil {
				s.fail(start, "a range needs a single character at each end", `write \- for a hyphen`)
			}
		}
		if ranges = append(ranges, set...); set == nil {
			ranges = append(ranges, s.orderedRange(start, lo, hi))
		}
	}
	if len(ranges) == 0 && !negated {
		s.fail(e.at, "this class is empty", `write "[]" for the two brackets, or \] for a bracket in a class`)
	}
	if e.set = automaton.NewSet(ranges...); negated {
		e.set = e.set.Complement()
	}
	return e
}

// escapedMember reads a member of a class with backslash escapes, as regular expressions have them.
func (s *scanner) escapedMember() (rune, automaton.Set) {
	start := s.at
	if s.attempt(func() bool { return s.eat("[:") && s.while(unicode.IsLower) != "" && s.eat(":]") }) {
		return 0, s.namedClass("["+s.text[start:s.at]+"]", start)
	}
	if !s.has(`\`) {
		return s.next(), nil
	}
	if c, ok := s.escape(); ok {
		return c, nil
	}
	s.next()
	switch {
	case s.eat("d", "D", "w", "W", "s", "S"):
	case s.eat("p{", "P{"):
		s.while(func(c rune) bool { return isWordChar(c) || c == '^' })
		s.eat("}")
	case s.eat("p", "P"):
		s.next()
	case s.atLineEnd() || isWordChar(s.peek()):
		s.fail(start, "this is not an escape", `write \\ for a backslash`)
	default:
		return s.next(), nil
	}
	return 0, s.namedClass(s.text[start:s.at], start)
}

func (s *scanner) namedClass(name string, at source.Offset) automaton.Set {
	set, err := automaton.NamedClass(name)
	if err != nil || len(set) == 0 {
		s.fail(at, "there is no class of characters called "+name, `try \p{L}, \p{Nd}, \p{Greek} or [:alpha:]`)
	}
	return set
}

// patternLength returns the length of the /pattern/ that text begins with, or 0.
func patternLength(text string) int {
	inClass := false
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case '[', ']':
			inClass = text[i] == '['
		case '/':
			if !inClass {
				return i + 1
			}
		}
	}
	return 0
}

// pattern reads /pattern/, with an i after it to ignore case.
func (s *scanner) pattern() *expr {
	e := &expr{op: opPattern, at: s.at}
	length := patternLength(s.rest())
	if length == 0 {
		s.fail(e.at, "this pattern is never closed", `add the closing /, or write "/" if it is a terminal`)
	}
	for int(s.at-e.at) < length {
		e.wide = isWide(s.next()) || e.wide
	}
	body := s.text[e.at+1 : s.at-1]
	if s.ignoreCaseSuffix() {
		body = "(?i)" + body
	}
	var err error
	if e.pattern, err = automaton.ParsePattern(body); err != nil {
		s.fail(e.at, "bad pattern: "+err.Error())
	}
	e.name = s.text[e.at:s.at]
	return e
}

func (s *scanner) ignoreCaseSuffix() bool {
	return s.attempt(func() bool { return s.eat("i") && !isWordChar(s.peek()) })
}

// looksLikeClass reports whether the text between two brackets has a range or is negated.
func looksLikeClass(inner string) bool {
	if len(inner) > 1 && inner[0] == '^' || strings.Contains(inner, `\`) {
		return true
	}
	chars := []rune(inner)
	for i := 1; i+1 < len(chars); i++ {
		if lo, hi := chars[i-1], chars[i+1]; chars[i] == '-' && lo < hi && isWordChar(lo) && isWordChar(hi) {
			return !strings.ContainsAny(inner, "<>") || strings.Contains(inner, "0-9") || strings.Contains(inner, "a-z")
		}
	}
	return false
}
