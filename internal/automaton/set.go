// Package automaton turns regular expressions over characters into
// deterministic automata. Literals, classes, patterns, exceptions and the
// tokeniser all run on them. A deterministic automaton has one path for each
// text, which is why a pattern adds no ambiguity of its own.
package automaton

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// Set is a set of characters: sorted ranges that neither overlap nor touch.
type Set []Range

// NewSet returns the union of the ranges.
func NewSet(ranges ...Range) Set {
	sorted := slices.Clone(ranges)
	slices.SortFunc(sorted, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	set := Set(sorted[:0])
	for _, r := range sorted {
		if last := len(set) - 1; last >= 0 && r.Lo <= set[last].Hi+1 {
			set[last].Hi = max(set[last].Hi, r.Hi)
		} else {
			set = append(set, r)
		}
	}
	return set
}

// One returns the set of a single character.
func One(r rune) Set { return Set{{r, r}} }

// Folded returns a character in all its letter cases.
func Folded(r rune) Set {
	ranges := []Range{{r, r}}
	for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
		// An ASCII letter stays in ASCII: "k"i does not match the Kelvin sign.
		if r > unicode.MaxASCII || other <= unicode.MaxASCII {
			ranges = append(ranges, Range{other, other})
		}
	}
	return NewSet(ranges...)
}

// Complement returns every character that is not in the set.
func (s Set) Complement() Set {
	var out Set
	next := rune(0)
	for _, r := range s {
		if r.Lo > next {
			out = append(out, Range{next, r.Lo - 1})
		}
		next = r.Hi + 1
	}
	if next <= unicode.MaxRune {
		out = append(out, Range{next, unicode.MaxRune})
	}
	return out
}

// Union returns the characters that are in either set.
func (s Set) Union(other Set) Set { return NewSet(slices.Concat(s, other)...) }

// Intersect returns the characters that are in both sets.
func (s Set) Intersect(other Set) Set {
	var common Set
	for len(s) > 0 && len(other) > 0 {
		r := Range{max(s[0].Lo, other[0].Lo), min(s[0].Hi, other[0].Hi)}
		if r.Lo <= r.Hi {
			common = append(common, r)
		}
		if s[0].Hi < other[0].Hi {
			s = s[1:]
		} else {
			other = other[1:]
		}
	}
	return common
}

// Without returns the characters of the set that are not in the other.
func (s Set) Without(other Set) Set { return s.Intersect(other.Complement()) }

// Meets reports whether the two sets have a character in common.
func (s Set) Meets(other Set) bool { return len(s.Intersect(other)) > 0 }

// Contains reports whether the set holds a character.
func (s Set) Contains(c rune) bool {
	i, _ := slices.BinarySearchFunc(s, c, func(r Range, c rune) int { return cmp.Compare(r.Hi, c) })
	return i < len(s) && s[i].Lo <= c
}

// Size returns the number of characters in the set.
func (s Set) Size() int {
	size := 0
	for _, r := range s {
		size += int(r.Hi-r.Lo) + 1
	}
	return size
}

// At returns the set's character with the given index, counting from 0.
func (s Set) At(index int) rune {
	for _, r := range s {
		if index <= int(r.Hi-r.Lo) {
			return r.Lo + rune(index)
		}
		index -= int(r.Hi-r.Lo) + 1
	}
	return unicode.ReplacementChar
}

// EndOfText is read, as often as it is asked for, after the last character of a text.
const EndOfText = unicode.MaxRune + 1

// Surrogates are the code points that no text can hold.
var Surrogates = Set{{0xD800, 0xDFFF}}

// byReadability lists the kinds of character from the most readable to the least.
var byReadability = []Set{
	{{'a', 'z'}},
	{{'0', '9'}, {'A', 'Z'}},
	{{'!', '~'}},
	{{' ', ' '}},
	{{0xA1, 0xD7FF}},
	{{'\t', '\n'}},
}

// ReadabilityRank is lower for a character that is easier to read in an example.
func ReadabilityRank(c rune) int {
	for rank, kind := range byReadability {
		if kind.Contains(c) {
			return rank
		}
	}
	return len(byReadability)
}

// Sample returns the most readable character of a set that is not empty.
func (s Set) Sample() rune {
	if s.Size() > 1 {
		for _, kind := range byReadability {
			if common := s.Intersect(kind); len(common) > 0 {
				return common[0].Lo
			}
		}
	}
	return s[0].Lo
}

// String writes the set as a class that the bnf notation reads back.
func (s Set) String() string {
	var b strings.Builder
	b.WriteByte('[')
	inverse := s.Complement()
	// No class is empty, so the empty set is written as the negation of everything.
	if len(s) == 0 || len(inverse) > 0 && s.Contains(unicode.MaxRune) {
		b.WriteByte('^')
		s = inverse
	}
	for _, r := range s {
		b.WriteString(classChar(r.Lo))
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(classChar(r.Hi))
		}
	}
	b.WriteByte(']')
	return b.String()
}

func classChar(c rune) string {
	switch {
	case strings.ContainsRune(`\[]^-`, c):
		return `\` + string(c)
	case strings.ContainsRune("\n\r\t", c):
		return strings.Trim(strconv.QuoteRune(c), "'")
	case c <= 0xFF && (c > unicode.MaxASCII || !strconv.IsPrint(c)):
		return fmt.Sprintf(`\x%02x`, c) // also right in bytes mode
	case strconv.IsPrint(c):
		return string(c)
	case c <= 0xFFFF:
		return fmt.Sprintf(`\u%04x`, c)
	}
	return fmt.Sprintf(`\U%08x`, c)
}
