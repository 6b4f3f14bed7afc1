package antlr

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

func (r *fileReader) quoted() syntax.Text {
	start := r.Pos()
	r.Next()
	var text syntax.Text
	for !r.Accept("'") {
		if r.AtLineEnd() {
			r.Fail(start, "this string is never closed", "add the closing quote")
		}
		c := r.char()
		if last := len(text) - 1; last >= 0 && utf16.DecodeRune(rune(text[last]), c) != unicode.ReplacementChar {
			c = utf16.DecodeRune(rune(text[last]), c)
			text = text[:last]
		}
		text = append(text, syntax.Char(c))
	}
	return text
}

// literalOf returns a literal, or a class for half a surrogate pair, which no text holds.
func literalOf(at source.Pos, text syntax.Text) *syntax.Expr {
	if slices.ContainsFunc(text, func(c syntax.Char) bool { return utf16.IsSurrogate(rune(c)) }) {
		return syntax.NewClass(at, nil)
	}
	return syntax.NewLiteral(at, text)
}

var escapes = map[rune]rune{'n': '\n', 'r': '\r', 't': '\t', 'b': '\b', 'f': '\f'}

// char reads a character or an escape.
func (r *fileReader) char() rune {
	start := r.Pos()
	if !r.Accept(`\`) {
		return r.Next()
	}
	if r.Accept("u{") {
		digits := r.TakeWhile(syntax.IsHexDigit)
		if digits == "" || !r.Accept("}") {
			r.Fail(start, `this escape needs hexadecimal digits in braces, as in \u{1F600}`)
		}
		return r.codePoint(start, digits)
	}
	if r.Accept("u") {
		const length = 4
		digits := r.TakeWhile(syntax.IsHexDigit)
		if len(digits) < length {
			r.Fail(start, `this escape needs four hexadecimal digits, as in \u00E9`)
		}
		r.Advance(length - len(digits))
		return r.codePoint(start, digits[:length])
	}
	if r.AtLineEnd() {
		r.Fail(start, "this backslash escapes nothing")
	}
	c := r.Next()
	if escaped, known := escapes[c]; known {
		return escaped
	}
	if syntax.IsWordChar(c) {
		r.Fail(start, "this is not an escape of ANTLR", `write \\ for a backslash`)
	}
	return c
}

func (r *fileReader) codePoint(at source.Pos, digits string) rune {
	c, err := strconv.ParseInt(digits, 16, 32)
	if err != nil || c > unicode.MaxRune {
		r.Fail(at, "no character has this number")
	}
	return rune(c)
}

// set reads a set of characters in brackets.
func (r *fileReader) set() *syntax.Expr {
	start := r.Pos()
	r.Next()
	var set writtenSet
	for !r.Accept("]") {
		at := r.Pos()
		if r.AtLineEnd() {
			r.Fail(start, "this [ is never closed", `add the missing ], and write \n for a line end`)
		}
		if r.At(`\p{`, `\P{`) {
			set.properties = set.properties.Union(r.property())
			continue
		}
		first := r.char()
		last := first
		if !r.At("-]", "-\n") && r.Rest() != "-" && r.Accept("-") {
			last = r.char()
		}
		set.ranges = append(set.ranges, lexeme.OrderedRange(r.Scanner, at, first, last))
	}
	return r.classOf(start, set)
}

func (r *fileReader) classOf(at source.Pos, set writtenSet) *syntax.Expr {
	class := syntax.NewClass(at, set.chars())
	r.file.sets[class] = set
	return class
}

func (r *fileReader) property() automaton.Set {
	start := r.Pos()
	isNegated := r.At(`\P`)
	r.Advance(len(`\p{`))
	name, _, isClosed := strings.Cut(r.RestOfLine(), "}")
	if !isClosed {
		r.Fail(start, "this { is never closed")
	}
	r.Advance(len(name) + 1)
	chars, err := automaton.Property(name)
	if err != nil {
		r.Fail(start, err.Error())
	}
	if isNegated {
		return chars.Complement()
	}
	return chars
}
