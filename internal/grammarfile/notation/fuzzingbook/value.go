package fuzzingbook

// This file reads JSON and Python literals. encoding/json would keep neither places nor the order of keys.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// valueKind tells values apart, in the words that messages use.
type valueKind string

const (
	stringValue valueKind = "a string"
	listValue   valueKind = "a list"
	dictValue   valueKind = "an object"
	scalarValue valueKind = "a number or a constant"
)

type value struct {
	kind valueKind
	at   source.Pos
	text syntax.Text
	// items are those of a list, or the values of a dict beside its keys.
	items, keys []*value
}

func (v *value) field(key string) *value {
	for i, k := range v.keys {
		if k.text.String() == key {
			return v.items[i]
		}
	}
	return nil
}

const codeHint = "only literals can be read: print the grammar with json.dumps and use that"

var constants = []string{"true", "false", "null", "True", "False", "None"}

type valueReader struct{ *reading.Reader }

func (r valueReader) skipLayout() {
	s := r.Scanner
	lexeme.SkipLayout(s, func() bool {
		return lexeme.SkipLineComment(s, "#", "//") || lexeme.SkipBlockComment(s, "/*", "*/") || s.Accept("\\\n")
	})
}

// skipPreamble skips what a Python file has before its literal: a docstring, imports, and "NAME: Type =".
func (r valueReader) skipPreamble() {
	r.skipLayout()
	for lexeme.SkipLineComment(r.Scanner, "import ", "from ") || r.skipDocstring() {
		r.skipLayout()
	}
	r.Try(func() bool {
		target := r.TakeWhile(func(c rune) bool {
			return syntax.IsWordChar(c) || syntax.IsBlank(c) || strings.ContainsRune(":[],.", c)
		})
		return target != "" && r.Accept("=")
	})
	r.skipLayout()
}

func (r valueReader) skipDocstring() bool {
	return lexeme.SkipBlockComment(r.Scanner, `"""`, `"""`) || lexeme.SkipBlockComment(r.Scanner, "'''", "'''")
}

func (r valueReader) value() *value {
	defer r.Unnest(r.Depth())
	r.Nest()
	r.skipLayout()
	v := &value{at: r.Pos(), kind: listValue}
	switch {
	case r.atString():
		v.kind = stringValue
		for r.atString() {
			v.text = r.appendString(v.text)
			r.skipLayout()
		}
	case r.Accept("["):
		r.items(v, "]", nil)
	case r.Accept("("):
		r.items(v, ")", nil)
		// (x) is x, and (x,) is a tuple.
		if len(v.items) == 1 && !strings.HasSuffix(syntax.TrimEnd(r.Before(r.Pos()-1)), ",") {
			v = v.items[0]
		}
	case r.Accept("{"):
		v.kind = dictValue
		r.items(v, "}", r.dictKey)
	case r.Accept("opts("):
		v.kind = dictValue
		r.items(v, ")", r.keyword)
	default:
		v.kind = scalarValue
		v.text = r.scalar()
	}
	r.skipLayout()
	return v
}

func (r valueReader) failOnCode(at source.Pos) { r.Fail(at, "this is Python code", codeHint) }

func (r valueReader) scalar() syntax.Text {
	start := r.Pos()
	isCode := syntax.IsNameStart(r.Peek()) || r.At("*")
	word := r.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || strings.ContainsRune("+-.", c) })
	if isCode && !slices.Contains(constants, word) {
		r.failOnCode(start)
	}
	if word == "" {
		r.FailExpecting("a string, a list or an object")
	}
	return syntax.TextOf(word)
}

// items reads through a closer. readKey reads what comes before each item, and is nil for a list.
func (r valueReader) items(v *value, closer string, readKey func() *value) {
	r.skipLayout()
	for !r.Accept(closer) {
		if r.AtEnd() {
			r.Fail(v.at, "this bracket is never closed", "add the missing "+closer)
		}
		if readKey != nil {
			v.keys = append(v.keys, readKey())
		}
		v.items = append(v.items, r.value())
		switch {
		case r.Accept(","), r.At(closer), r.AtEnd():
			r.skipLayout()
		case r.AtAny("+*%.") || syntax.IsNameStart(r.Peek()):
			r.failOnCode(r.Pos())
		default:
			r.FailExpecting("a comma or " + closer)
		}
	}
}

func (r valueReader) dictKey() *value {
	key := r.value()
	if key.kind != stringValue {
		r.Fail(key.at, "a key must be a string, and this is "+string(key.kind))
	}
	if !r.Accept(":") {
		r.FailExpecting("a colon after the key")
	}
	return key
}

// keyword reads the "prob=" of opts(prob=0.5).
func (r valueReader) keyword() *value {
	key := &value{kind: stringValue, at: r.Pos()}
	key.text = syntax.TextOf(r.TakeWhile(syntax.IsWordChar))
	r.skipLayout()
	if !r.Accept("=") {
		r.failOnCode(key.at)
	}
	return key
}

func (r valueReader) atString() bool {
	return r.Sees(func() bool {
		r.Accept("r", "R", "u", "b")
		return r.AtAny(`"'“‘`)
	})
}

func (r valueReader) appendString(text syntax.Text) syntax.Text {
	start := r.Pos()
	isRaw := r.Accept("r", "R")
	r.Accept("u", "b")
	closer := string([]rune(lexeme.ClosingQuotes(r.Next()))[0])
	if r.Accept(closer + closer) {
		closer = strings.Repeat(closer, 3)
	}
	spansLines := closer == `"""` || closer == "'''"
	for !r.Accept(closer) {
		switch {
		case r.AtEnd() || r.At("\n") && !spansLines:
			r.Fail(start, "this string is never closed", "add the closing quote on the same line")
		case !r.At(`\`):
			text = append(text, syntax.Char(r.Next()))
		case isRaw:
			r.Next()
			text = append(text, '\\', syntax.Char(r.Next()))
		case r.Accept("\\\n"):
		default:
			text = append(text, r.escape())
		}
	}
	return text
}

func (r valueReader) escape() syntax.Char {
	if c, ok := lexeme.Escape(r.Scanner); ok {
		return r.withLowSurrogate(c)
	}
	start := r.Pos()
	r.Next()
	if r.Accept("/") {
		return '/'
	}
	first := r.Pos()
	for len(r.Since(first)) < 3 && r.AtAny("01234567") {
		r.Next()
	}
	if digits := r.Since(first); digits != "" {
		return syntax.Numbered(lexeme.CodePoint(r.Scanner, start, digits, 8))
	}
	return '\\' // as Python keeps it
}

// withLowSurrogate reads the second half of a pair such as \ud83d\ude00, if c is the first, and joins the two.
func (r valueReader) withLowSurrogate(c syntax.Char) syntax.Char {
	if !utf16.IsSurrogate(c.Rune()) || !r.At(`\u`) {
		return c
	}
	start := r.Pos()
	low, _ := lexeme.Escape(r.Scanner)
	whole := utf16.DecodeRune(c.Rune(), low.Rune())
	if whole == unicode.ReplacementChar {
		r.Seek(start)
		return c
	}
	return syntax.Char(whole)
}
