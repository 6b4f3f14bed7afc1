package ebnf

// A name of ISO may hold spaces, while Wirth puts only a space between two names. So a first pass collects the
// defined names, and a run of words is then divided by them.

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// learnHabits finds the defined names, and how the file uses commas and backslashes. It stays in place.
func (r *reader) learnHabits() {
	defer r.Seek(r.Pos())
	followsRule := true
	r.SkipLayout()
	for !r.AtEnd() {
		var name *syntax.Expr
		if followsRule {
			name = r.firstHead()
		} else if r.AtLineStart() {
			name = r.head()
		}
		switch {
		case name != nil:
			r.defined[name.Name] = true
			r.spelling[withoutSpaces(name.Name)] = name.Name
		case lexeme.AtQuote(r.Scanner) || r.At("`"):
			r.skipString()
		case syntax.IsWordChar(r.Peek()):
			r.TakeWhile(syntax.IsWordChar)
		default:
			r.usesCommas = r.usesCommas || r.At(",")
			r.usesSemicolons = r.usesSemicolons || r.At(";")
			r.Advance(1)
		}
		followsRule = r.Previous() == ';' || r.Previous() == '.'
		r.SkipLayout()
	}
}

// skipString skips a string that may be left open, and notes whether it is "\".
func (r *reader) skipString() {
	isRaw := r.At("`")
	closers := cmp.Or(lexeme.ClosingQuotes(r.Next()), "`")
	isCloser := func(c rune) bool { return strings.ContainsRune(closers, c) }
	content := r.TakeWhile(func(c rune) bool { return (isRaw || c != '\n') && !isCloser(c) })
	isEscapedQuote := utf8.RuneCountInString(r.TakeWhile(isCloser)) > 1
	if content == `\` && !isEscapedQuote {
		r.hasLoneBackslash = true
	}
}

func withoutSpaces(name string) string { return strings.ReplaceAll(name, " ", "") }

// phrase reads words, and the gaps between them. It returns where each word ends.
func (r *reader) phrase(acceptGap func() bool) (ends []source.Pos) {
	const mostWords = 32 // keeps a long line of names linear
	if !syntax.IsNameStart(r.Peek()) {
		return nil
	}
	for {
		r.TakeWhile(syntax.IsWordChar)
		ends = append(ends, r.Pos())
		if len(ends) == mostWords || !r.Try(acceptGap) {
			return ends
		}
	}
}

func (r *reader) acceptWordGap() bool {
	hasGap := r.Accept("-") || r.TakeWhile(syntax.IsBlank) != ""
	return hasGap && syntax.IsWordChar(r.Peek())
}

// acceptWrappedGap also takes a gap with one line end in it.
func (r *reader) acceptWrappedGap() bool {
	if r.Try(r.acceptWordGap) {
		return true
	}
	r.SkipBlanks()
	hasLineEnd := r.Accept("\n")
	r.SkipBlanks()
	return hasLineEnd && syntax.IsWordChar(r.Peek())
}

// head reads a name on one line and its sign, or returns nil.
func (r *reader) head() *syntax.Expr { return r.headWith(r.acceptWordGap) }

// firstHead is head for a place where no rule is open, so that the name may run over a line end.
func (r *reader) firstHead() *syntax.Expr { return r.headWith(r.acceptWrappedGap) }

func (r *reader) headWith(acceptGap func() bool) *syntax.Expr {
	start := r.Pos()
	name := lexeme.AngledName(r.Scanner)
	if name == nil {
		r.phrase(acceptGap)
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
	ends := r.phrase(r.acceptWordGap)
	last := ends[len(ends)-1]
	if name := r.wrappedName(start, last); name != nil {
		return name
	}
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
	// To ISO the spaces in a name mean nothing.
	if spelling, ok := r.spelling[withoutSpaces(name.Name)]; ok && r.usesCommas {
		return syntax.NewName(start, spelling)
	}
	if lexeme.IsEmptyWord(name.Name) {
		return syntax.NewSequence(start)
	}
	return name
}

// wrappedName reads a defined name that begins at start and goes on below the words that end at lineEnd,
// or returns nil.
func (r *reader) wrappedName(start, lineEnd source.Pos) *syntax.Expr {
	if !lexeme.AtLastOnLine(r.Scanner) || !r.usesCommas && r.isDefined(start, lineEnd) {
		return nil
	}
	r.Seek(start)
	if r.firstHead() != nil {
		return nil // the next line begins a rule
	}
	for _, end := range slices.Backward(r.phrase(r.acceptWrappedGap)) {
		if end > lineEnd && r.isDefined(start, end) {
			r.Seek(end)
			return r.nameSince(start)
		}
	}
	return nil
}

func (r *reader) isDefined(from, to source.Pos) bool {
	name := syntax.NormalName(strings.TrimPrefix(r.Between(from, to), "-"))
	return r.defined[name] || r.Supplied.Has(name)
}
