package infer

// This file decides whether two neighbours in a sequence are written without a space between them.

import (
	"earley/internal/grammarfile/syntax"
)

// piece is a part of a sequence with what is known of it.
type piece struct {
	traits
	role     role
	isQuoted bool
}

func (j *judge) pieceOf(e *syntax.Expr) piece {
	found := j.rules.traitsOf(e)
	return piece{traits: found, role: j.roleOf(e), isQuoted: j.quoted[e]}
}

func (p piece) isChars() bool { return (p.role == oneChar || p.role == run) && !p.isQuoted }

// isFragment reports whether it is too little to be a word of its own, as one letter or an optional tail is.
func (p piece) isFragment() bool { return p.isChars() && (p.role == oneChar || p.canBeEmpty) }

func (p piece) isNumeral() bool {
	return p.role >= oneChar && p.chars.Meets(digits) && isWithin(p.first, digits.Union(point).Union(signs))
}

func (p piece) isPoint() bool { return isWithin(p.chars, point) && p.longest == 1 }

func (p piece) isSign() bool { return isWithin(p.chars, signs) && p.longest == 1 }

func (p piece) isExponentLetter() bool { return isWithin(p.chars, exponents) && p.longest == 1 }

// isTailOfNumber reports whether it is a fraction or an exponent.
func (p piece) isTailOfNumber() bool {
	return p.role >= oneChar && p.chars.Meets(digits) && isWithin(p.first, point.Union(exponents))
}

// joinedLength returns how many parts, from the first on, make one word.
func (j *judge) joinedLength(parts []*syntax.Expr) int {
	length := 1
	for length < len(parts) && j.joins(parts, length) {
		length++
	}
	return length
}

// joins reports whether the part at an index goes on the word that the parts before it have begun.
func (j *judge) joins(parts []*syntax.Expr, index int) bool {
	before := j.pieceOf(parts[index-1])
	after := j.pieceOf(parts[index])
	var next piece
	if index+1 < len(parts) {
		next = j.pieceOf(parts[index+1])
	}
	switch {
	case before.isQuoted || after.isQuoted:
		return false
	case before.isSign() && index == 1:
		return j.isWhole && before.canBeEmpty && after.isNumeral()
	case before.isSign(), before.isPoint():
		return after.isNumeral() && after.first.Meets(digits) || before.isPoint() && index > 1 && after.isTailOfNumber()
	case before.isExponentLetter() && (after.isSign() && next.isNumeral() || after.isNumeral()):
		return true
	case after.isPoint():
		return before.isNumeral() && (next.isNumeral() || j.isWhole && index+1 == len(parts))
	case (before.isNumeral() || before.isTailOfNumber()) && after.isTailOfNumber():
		return true
	case before.isNumeral() && after.isExponentLetter():
		return next.isSign() || next.isNumeral()
	}
	return j.joinsChars(before, after) || j.joinsChars(after, before)
}

// joinsChars reports whether a piece is characters that make one word with a neighbour, on either side of it.
func (j *judge) joinsChars(chars, neighbour piece) bool {
	isUnderscore := isWithin(chars.chars, setOf("_"))
	switch neighbour.role {
	case recursion:
		return chars.isChars() || isUnderscore
	case oneChar, run:
		areTwoWords := !chars.isFragment() && !neighbour.isFragment()
		return chars.isChars() && !areTwoWords || chars.role == fewLetters && (j.isWhole || isUnderscore)
	case word:
		return j.isWhole && chars.isFragment()
	}
	return false
}
