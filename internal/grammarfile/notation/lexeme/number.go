package lexeme

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Bounds says how many copies a repeat has.
type Bounds struct{ Least, Most int }

// The bounds that have a sign of their own.
var (
	Optional   = Bounds{0, 1}
	AnyNumber  = Bounds{0, syntax.Unbounded}
	AtLeastOne = Bounds{1, syntax.Unbounded}
)

// Of returns the repeat of e.
func (b Bounds) Of(e *syntax.Expr) *syntax.Expr { return syntax.NewRepeat(e, b.Least, b.Most) }

// Check fails at a place if the bounds are in the wrong order.
func (b Bounds) Check(s *syntax.Scanner, at source.Pos) {
	if b.Most != syntax.Unbounded && b.Most < b.Least {
		s.Fail(at, fmt.Sprintf("this repeat asks for at least %d copies and at most %d", b.Least, b.Most),
			"put the smaller count first")
	}
}

// BoundsOf returns what ?, * or + stands for.
func BoundsOf(sign string) (bounds Bounds, found bool) {
	switch sign {
	case "?":
		return Optional, true
	case "*":
		return AnyNumber, true
	case "+":
		return AtLeastOne, true
	}
	return Bounds{}, false
}

// IsRepeatSign reports whether a text is ?, * or +.
func IsRepeatSign(text string) bool {
	_, found := BoundsOf(text)
	return found
}

// RepeatSign reads ?, * or +.
func RepeatSign(s *syntax.Scanner) (bounds Bounds, found bool) {
	start := s.Pos()
	s.Accept("?", "*", "+")
	return BoundsOf(s.Since(start))
}

// RepeatCounts reads {m}, {m,}, {,n} or {m,n}.
func RepeatCounts(s *syntax.Scanner) (bounds Bounds, found bool) {
	start := s.Pos()
	if !s.Accept("{") {
		return Bounds{}, false
	}
	least, hasLeast := paddedCount(s)
	most, hasMost := least, hasLeast
	if s.Accept(",") {
		most, hasMost = paddedCount(s)
	}
	if !hasLeast && !hasMost || !s.Accept("}") {
		s.Seek(start)
		return Bounds{}, false
	}
	if !hasMost {
		most = syntax.Unbounded
	}
	bounds = Bounds{least, most}
	bounds.Check(s, start)
	return bounds, true
}

func paddedCount(s *syntax.Scanner) (count int, found bool) {
	s.SkipBlanks()
	count, found = Count(s)
	s.SkipBlanks()
	return count, found
}

// Count reads a decimal number of copies.
func Count(s *syntax.Scanner) (count int, found bool) {
	start := s.Pos()
	digits := s.TakeWhile(syntax.IsDigit)
	if digits == "" {
		return 0, false
	}
	count, err := strconv.Atoi(digits)
	if err != nil || count > syntax.MaxRepeat {
		message := fmt.Sprintf("the count %s is too large: a repeat can have at most %d copies",
			source.Shorten(digits, 20), syntax.MaxRepeat)
		s.Fail(start, message, "use an open repeat such as * or +")
	}
	return count, true
}

// CodePoint returns the character whose number was written at a place.
func CodePoint(s *syntax.Scanner, at source.Pos, digits string, base int) rune {
	value, err := strconv.ParseUint(digits, base, 32)
	if err != nil || value > unicode.MaxRune {
		s.Fail(at, fmt.Sprintf("%q is not the number of a character", source.Shorten(digits, 20)),
			"the last character is 10FFFF in hexadecimal")
	}
	return rune(value)
}

// Weight reads the probability of an alternative.
func Weight(s *syntax.Scanner, alternative *syntax.Expr) {
	start := s.Pos()
	number := s.TakeWhile(func(c rune) bool { return strings.ContainsRune("0123456789.eE+-", c) })
	SetWeight(s, alternative, start, number)
}

// SetWeight gives an alternative the probability that was written at a place.
func SetWeight(s *syntax.Scanner, alternative *syntax.Expr, at source.Pos, number string) {
	weight, err := strconv.ParseFloat(number, 64)
	if err != nil || weight < 0 || weight > 1 {
		s.Fail(at, "a probability must be a number from 0 to 1")
	}
	alternative.Weight = &weight
}

// IsWeight reports whether a word is like [0.25].
func IsWeight(word string) bool {
	number, found := strings.CutPrefix(word, "[")
	return found && strings.Contains(number, ".") && strings.TrimLeft(number, "0123456789.") == "]"
}
