package ebnf

// A name of ISO may hold spaces, while Wirth puts only a space between two names. So a first pass collects the
// defined names, and a run of words is then divided by them.

import (
	"cmp"
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// learnHabits finds the defined names, and how the file uses commas and backslashes. It stays in place.
func (r *reader) learnHabits() {
	defer r.Seek(r.Pos())
	hasLoneBackslash := false
	followsRule := true
	for !r.AtEnd() {
		var name *syntax.Expr
		if followsRule || r.AtLineStart() {
			name = r.head()
		}
		switch {
		case name != nil:
			r.defined[name.Name] = true
		case lexeme.AtQuote(r.Scanner) || r.At("`"):
			content := r.rawString()
			hasLoneBackslash = hasLoneBackslash || content == `\`
		case syntax.IsWordChar(r.Peek()):
			r.TakeWhile(syntax.IsWordChar)
		default:
			r.usesCommas = r.usesCommas || r.At(",")
			r.Advance(1)
		}
		followsRule = r.Previous() == ';' || r.Previous() == '.'
		r.SkipLayout()
	}
	// ISO has no escapes, yet "\n" in it is nearly always meant as one. A file that writes "\" knows better.
	if r.usesCommas && hasLoneBackslash {
		r.escapes = lexeme.NoEscapes
	}
}

// rawString reads a string as if it had no escapes and could be left open, and returns its content.
func (r *reader) rawString() string {
	closers := cmp.Or(lexeme.ClosingQuotes(r.Next()), "`")
	isCloser := func(c rune) bool { return strings.ContainsRune(closers, c) }
	content := r.TakeWhile(func(c rune) bool { return c != '\n' && !isCloser(c) })
	r.TakeWhile(isCloser)
	return content
}

// phrase reads words, and the blanks and hyphens between them. It returns where each word ends.
func (r *reader) phrase() (ends []source.Pos) {
	const mostWords = 32 // keeps a long line of names linear
	if !syntax.IsNameStart(r.Peek()) {
		return nil
	}
	for {
		r.TakeWhile(syntax.IsWordChar)
		ends = append(ends, r.Pos())
		if len(ends) == mostWords || !r.Try(r.acceptWordGap) {
			return ends
		}
	}
}

func (r *reader) acceptWordGap() bool {
	hasGap := r.Accept("-") || r.TakeWhile(syntax.IsBlank) != ""
	return hasGap && syntax.IsWordChar(r.Peek())
}

// head reads a name and its sign, or returns nil.
func (r *reader) head() *syntax.Expr {
	start := r.Pos()
	name := lexeme.AngledName(r.Scanner)
	if name == nil {
		r.phrase()
		name = r.nameSince(start)
	}
	r.SkipLayout()
	if name.Name == "" || !lexeme.AcceptSign(r.Scanner, "=", "::=", ":=", "→", "->", ":") {
		r.Seek(start)
		return nil
	}
	return name
}

func (r *reader) nameSince(start source.Pos) *syntax.Expr {
	return syntax.NewName(start, syntax.NormalName(r.Since(start)))
}

// reference reads the longest defined name that stands here.
// Where commas part the terms, the words that follow it belong to it, unless they too are a name.
func (r *reader) reference() *syntax.Expr {
	start := r.Pos()
	ends := r.phrase()
	last := ends[len(ends)-1]
	for i, end := range slices.Backward(ends) {
		r.Seek(end)
		if !r.isDefined(start, end) {
			continue
		}
		spaceEndsName := !r.usesCommas && !r.At("-")
		if end == last || spaceEndsName || r.isDefined(end, ends[i+1]) || r.isDefined(end, last) {
			return r.nameSince(start)
		}
	}
	if r.usesCommas {
		r.Seek(last)
	} else {
		r.Seek(start)
		lexeme.BareName(r.Scanner)
	}
	name := r.nameSince(start)
	if lexeme.IsEmptyWord(name.Name) {
		return syntax.NewSequence(start)
	}
	return name
}

func (r *reader) isDefined(from, to source.Pos) bool {
	return r.defined[syntax.NormalName(strings.TrimPrefix(r.Between(from, to), "-"))]
}
