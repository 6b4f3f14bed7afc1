package grammarfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"earley/internal/source"
)

// valueKind tells the values of JSON and of Python literals apart.
type valueKind string

const (
	stringValue valueKind = "a string"
	listValue   valueKind = "a list"
	dictValue   valueKind = "an object"
	// A scalar is a number, a truth value or null.
	scalarValue valueKind = "a number or a constant"
)

// value is a piece of JSON, or of a Python literal, with its place. encoding/json has neither places nor key order.
type value struct {
	kind valueKind
	at   source.Offset
	text []rune
	// items are a list's, or a dict's values, beside its keys.
	items, keys []*value
}

func (v *value) field(key string) *value {
	for i, k := range v.keys {
		if string(k.text) == key {
			return v.items[i]
		}
	}
	return nil
}

const codeHint = "only literals can be read: print the grammar with json.dumps and use that"

type literalReader struct{ *scanner }

func (r literalReader) skip() {
	r.skipLayout(func() bool { return r.lineComment("#", "//") || r.blockComment("/*", "*/") || r.eat("\\\n") })
}

// skipPreamble skips what a Python file has before its literal: a docstring, imports, and "NAME: Type =".
func (r literalReader) skipPreamble() {
	for r.skip(); r.lineComment("import ", "from ") || r.blockComment(`"""`, `"""`) || r.blockComment("'''", "'''"); {
		r.skip()
	}
	r.attempt(func() bool {
		name := r.while(func(c rune) bool { return isWordChar(c) || isBlank(c) || strings.ContainsRune(":[],.", c) })
		return name != "" && r.eat("=")
	})
	r.skip()
}

func (r literalReader) value() *value {
	defer func(depth int) { r.depth = depth }(r.depth)
	r.nest()
	r.skip()
	v := &value{at: r.at, kind: listValue}
	switch {
	case r.atString():
		for v.kind = stringValue; r.atString(); r.skip() {
			v.text = r.appendString(v.text)
		}
	case r.eat("["):
		r.items(v, "]", nil)
	case r.eat("("):
		if r.items(v, ")", nil); len(v.items) == 1 && !strings.HasSuffix(strings.TrimRightFunc(r.text[:r.at-1], isSpace), ",") {
			v = v.items[0]
		}
	case r.eat("{"):
		r.items(v, "}", r.dictKey)
	case r.eat("opts("):
		r.items(v, ")", r.keyword)
	default:
		r.scalar(v)
	}
	r.skip()
	return v
}

func (r literalReader) scalar(v *value) {
	word := r.while(func(c rune) bool { return isWordChar(c) || strings.ContainsRune("+-.", c) })
	v.kind, v.text = scalarValue, []rune(word)
	switch {
	case word == "" && !r.has("*"):
		r.unexpected("a string, a list or an object")
	case word != "" && !isNameStart(v.text[0]):
	case !slices.Contains([]string{"true", "false", "null", "True", "False", "None"}, word):
		r.fail(v.at, "this is Python code", codeHint)
	}
}

// items reads up to a closer. With key, it reads a dict.
func (r literalReader) items(v *value, closer string, key func() *value) {
	if key != nil {
		v.kind = dictValue
	}
	for r.skip(); !r.eat(closer); r.skip() {
		if r.atEnd() {
			r.fail(v.at, "this bracket is never closed", "add the missing "+closer)
		}
		if key != nil {
			v.keys = append(v.keys, key())
		}
		v.items = append(v.items, r.value())
		switch {
		case r.eat(",") || r.has(closer) || r.atEnd():
		case r.hasOneOf("+*%.") || isNameStart(r.peek()):
			r.fail(r.at, "this is Python code", codeHint)
		default:
			r.unexpected("a comma or " + closer)
		}
	}
}

func (r literalReader) dictKey() *value {
	key := r.value()
	if key.kind != stringValue {
		r.fail(key.at, "a key must be a string, and this is "+string(key.kind))
	}
	if !r.eat(":") {
		r.unexpected("a colon after the key")
	}
	return key
}

func (r literalReader) keyword() *value {
	key := &value{kind: stringValue, at: r.at}
	key.text = []rune(r.while(isWordChar))
	if r.skip(); !r.eat("=") {
		r.fail(key.at, "this is Python code", codeHint)
	}
	return key
}

func (r literalReader) atString() bool {
	return r.ahead(func() bool { r.eat("r", "R", "u", "b"); return r.hasOneOf(`"'“‘`) })
}

func (r literalReader) appendString(text []rune) []rune {
	start := r.at
	raw := r.eat("r", "R")
	r.eat("u", "b")
	opener := r.next()
	closer := string([]rune(closingQuotes[opener])[0])
	if r.eat(closer + closer) {
		closer = strings.Repeat(closer, 3)
	}
	for !r.eat(closer) {
		switch {
		case r.atEnd() || r.has("\n") && closer != `"""` && closer != "'''":
			r.fail(start, "this string is never closed", "add the closing quote on the same line")
		case !r.has(`\`):
			text = append(text, r.next())
		case raw:
			text = append(text, r.next(), r.next())
		case !r.eat("\\\n"):
			text = append(text, r.stringEscape())
		}
	}
	return text
}

func (r literalReader) stringEscape() rune {
	start := r.at
	if c, ok := r.escape(); ok {
		if utf16.IsSurrogate(c) {
			r.attempt(func() bool {
				if !r.has(`\u`) {
					return false
				}
				low, _ := r.escape()
				pair := utf16.DecodeRune(c, low)
				if pair != unicode.ReplacementChar {
					c = pair
				}
				return c == pair
			})
		}
		return c
	}
	r.next()
	if r.eat("/") {
		return '/'
	}
	for digits := 0; digits < 3 && r.hasOneOf("01234567"); digits++ {
		r.next()
	}
	if r.at > start+1 {
		return numbered(r.codePoint(start, r.text[start+1:r.at], 8))
	}
	return '\\' // as Python keeps it
}
