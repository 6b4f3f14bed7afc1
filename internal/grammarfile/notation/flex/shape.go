package flex

// This file answers what the builder asks about the texts of a pattern, and makes patterns of some of them.

import (
	"slices"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// firstChars returns those with which a match can begin, and whether it can be empty.
func firstChars(e *syntax.Expr) (chars automaton.Set, mayBeEmpty bool) {
	switch e.Kind {
	case syntax.Class:
		return e.Set, false
	case syntax.Literal:
		if len(e.Text) == 0 {
			return nil, true
		}
		chars = automaton.One(e.Text[0].Rune())
		if e.Is(syntax.AnyCase) {
			chars = inBothCases(chars)
		}
		return chars, false
	case syntax.Repeat:
		chars, mayBeEmpty = firstChars(e.Parts[0])
		return chars, mayBeEmpty || e.Min == 0
	}
	for _, part := range e.Parts {
		ofPart, partMayBeEmpty := firstChars(part)
		chars = chars.Union(ofPart)
		mayBeEmpty = mayBeEmpty || partMayBeEmpty
		if e.Kind == syntax.Sequence && !partMayBeEmpty {
			return chars, false
		}
	}
	return chars, mayBeEmpty || len(e.Parts) == 0
}

// isOneChar reports whether a pattern is plainly one character long.
func isOneChar(e *syntax.Expr) bool {
	if e.Kind == syntax.Choice {
		return !slices.ContainsFunc(e.Parts, func(part *syntax.Expr) bool { return !isOneChar(part) })
	}
	return e.Kind == syntax.Class || e.Char() != 0
}

// isCatchAll reports whether a pattern is for any character that no other rule takes, as . and .|\n are.
func isCatchAll(e *syntax.Expr) bool {
	chars, _ := firstChars(e)
	return isOneChar(e) && chars.Contains('é') && len(span('!', '~').Without(chars)) == 0
}

// isDelimiter reports whether a pattern is a fixed text of punctuation, such as closes a string.
func isDelimiter(e *syntax.Expr) bool {
	if e.Kind == syntax.Class && e.Set.Size() == 1 {
		return isPunctuation(syntax.Char(e.Set.At(0)))
	}
	return e.Kind == syntax.Literal && len(e.Text) > 0 && isPunctuation(e.Text[0])
}

func isPunctuation(c syntax.Char) bool {
	return unicode.IsPunct(c.Rune()) || unicode.IsSymbol(c.Rune())
}

// beginningWith returns the part of a pattern whose matches begin with one of some of its first characters.
func beginningWith(e *syntax.Expr, chars automaton.Set) *syntax.Expr {
	switch {
	case isOneChar(e) && chars.Size() == 1:
		return syntax.NewLiteral(e.At, syntax.Text{syntax.Char(chars.At(0))})
	case isOneChar(e):
		return syntax.NewClass(e.At, chars)
	}
	others := syntax.NewSequence(e.At, syntax.NewClass(e.At, chars.Complement()), anyText(e, 0, syntax.Unbounded))
	return syntax.NewExcept(e, others)
}

func intersection(a, b *syntax.Expr) *syntax.Expr { return syntax.NewExcept(a, syntax.NewExcept(a, b)) }

// commentEnds holds how the comments of C end, by how they begin.
var commentEnds = map[string]string{"/*": "*/", "//": "\n"}

// throughComment returns a pattern for all of a comment.
func throughComment(opener *syntax.Expr, end string) *syntax.Expr {
	closer := syntax.NewLiteral(opener.At, syntax.TextOf(end))
	anything := anyText(opener, 0, syntax.Unbounded)
	inside := syntax.NewExcept(anything, syntax.NewSequence(opener.At, anything, closer, anything))
	return syntax.NewSequence(opener.At, opener, inside, closer)
}

// anyText returns a pattern for all texts of some lengths, at the place of another.
func anyText(beside *syntax.Expr, least, most int) *syntax.Expr {
	return syntax.NewRepeat(syntax.NewClass(beside.At, anyChar), least, most)
}
