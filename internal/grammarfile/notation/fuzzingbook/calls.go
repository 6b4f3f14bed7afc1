package fuzzingbook

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const (
	lowercase   = "abcdefghijklmnopqrstuvwxyz"
	uppercase   = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	digits      = "0123456789"
	punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
	whitespace  = " \t\n\r\v\f"
)

var (
	modules = []string{"string", "copy", "fuzzingbook", "Grammars"}

	// stringConstants are those of Python's module string, and the book's own.
	stringConstants = map[string]string{
		"ascii_lowercase": lowercase,
		"ascii_uppercase": uppercase,
		"ascii_letters":   lowercase + uppercase,
		"digits":          digits,
		"hexdigits":       digits + "abcdefABCDEF",
		"octdigits":       "01234567",
		"punctuation":     punctuation,
		"whitespace":      whitespace,
		"printable":       digits + lowercase + uppercase + punctuation + whitespace,
		"START_SYMBOL":    "<start>",
	}
)

// call is a function's name and its arguments.
type call struct {
	at        source.Pos
	name      string
	arguments []*value
	keywords  *value
}

// is reports whether the call has this name, from least to most arguments, and no keywords.
func (c call) is(name string, least, most int) bool {
	count := len(c.arguments)
	return c.name == name && least <= count && count <= most && len(c.keywords.keys) == 0
}

// readCall reads arguments. Of the keywords of opts only prob bears on parsing, so the others can be any code.
func (e *evaluator) readCall(at source.Pos, name string) call {
	c := call{at: at, name: name, keywords: newDict(at)}
	if !e.At("(") {
		e.failOnCode(at)
	}
	isGenerator := e.Sees(func() bool { return e.Accept("(") && e.skipToLoop() })
	if isGenerator {
		c.arguments = []*value{e.atom()}
		return c
	}
	e.bracketed(")", func() {
		switch keyword := e.keyword(); {
		case keyword != nil && name == "opts" && keyword.String() != "prob":
			e.skipItem()
		case keyword != nil:
			e.set(c.keywords, keyword, e.expression())
		case e.Accept("**"):
			e.update(c.keywords, e.expression())
		default:
			c.arguments = append(c.arguments, e.expression())
		}
	})
	return c
}

// keyword reads the "prob=" of opts(prob=0.5), or returns nil.
func (e *evaluator) keyword() *value {
	start := e.Pos()
	word := e.TakeWhile(syntax.IsWordChar)
	e.skipGap()
	if word == "" || !e.Accept("=") {
		e.Seek(start)
		return nil
	}
	return e.makeString(start, word)
}

func (e *evaluator) failOnCall(c call) {
	e.Fail(c.at, fmt.Sprintf("this call of %s is Python code", source.Shorten(c.name, 40)), codeHint)
}

func (e *evaluator) callFunction(at source.Pos, name string) *value {
	c := e.readCall(at, name)
	arguments := c.arguments
	switch {
	case name == "opts" && len(arguments) == 0:
		return c.keywords
	case name == "dict" && len(arguments) <= 1:
		dict := newDict(at)
		for _, other := range append(arguments, c.keywords) {
			e.update(dict, other)
		}
		return dict
	case c.is("srange", 1, 1), c.is("list", 1, 1), c.is("tuple", 1, 1):
		return newList(at, e.elements(arguments[0]))
	case c.is("crange", 2, 2):
		return e.charRange(at, e.codeOf(arguments[0]), e.codeOf(arguments[1]))
	case c.is("set", 1, 1):
		return &value{kind: setValue, at: at, items: e.distinct(e.elements(arguments[0]), nil)}
	case c.is("sorted", 1, 1):
		items := e.elements(arguments[0])
		slices.SortStableFunc(items, func(a, b *value) int { return strings.Compare(e.stringOf(a), e.stringOf(b)) })
		return newList(at, items)
	case c.is("range", 1, 3):
		return e.numberRange(c)
	case c.is("str", 1, 1), c.is("repr", 1, 1) && arguments[0].kind == numberValue:
		return e.makeString(at, e.printed(arguments[0]))
	case c.is("chr", 1, 1):
		return e.char(at, e.integerOf(arguments[0]))
	case c.is("ord", 1, 1):
		return newNumber(at, float64(e.codeOf(arguments[0])))
	case c.is("deepcopy", 1, 1), c.is("extend_grammar", 1, 2):
		grammar := e.deepCopy(arguments[0], func(*value) {})
		if len(arguments) == 2 {
			e.update(e.expect(grammar, dictValue, "a grammar"), arguments[1])
		}
		return grammar
	case c.is("convert_ebnf_grammar", 1, 1):
		return e.deepCopy(arguments[0], func(v *value) { v.hasOperators = true })
	}
	e.failOnCall(c)
	return nil
}

func (e *evaluator) codeOf(char *value) int {
	if char.kind != stringValue || len(char.text) != 1 {
		e.Fail(char.at, "this must be a single character")
	}
	return int(char.text[0].Rune())
}

func (e *evaluator) char(at source.Pos, code int) *value {
	if code < 0 || code > unicode.MaxRune {
		e.Fail(at, fmt.Sprintf("%d is not the number of a character", code))
	}
	return newString(at, syntax.Text{syntax.Numbered(rune(code))})
}

func (e *evaluator) charRange(at source.Pos, first, last int) *value {
	e.spend(last - first)
	list := newList(at, nil)
	for code := first; code <= last; code++ {
		list.items = append(list.items, e.char(at, code))
	}
	return list
}

func (e *evaluator) numberRange(c call) *value {
	from, to, step := 0, e.integerOf(c.arguments[0]), 1
	if len(c.arguments) > 1 {
		from = to
		to = e.integerOf(c.arguments[1])
	}
	if len(c.arguments) > 2 {
		step = e.integerOf(c.arguments[2])
	}
	if step == 0 {
		e.Fail(c.at, "the step of a range must not be 0")
	}
	e.spend((to - from) / step)
	list := newList(c.at, nil)
	for n := from; step > 0 && n < to || step < 0 && n > to; n += step {
		list.items = append(list.items, newNumber(c.at, float64(n)))
	}
	return list
}

// callMethod reads on from the full stop after a value.
func (e *evaluator) callMethod(v *value) *value {
	at := e.Pos()
	c := e.readCall(at, e.TakeWhile(syntax.IsWordChar))
	switch {
	case v.kind == stringValue:
		return e.stringMethod(v, c)
	case c.is("copy", 0, 0):
		return e.shallowCopy(v)
	case v.kind == dictValue && c.is("keys", 0, 0):
		return newList(at, e.elements(v))
	case v.kind == dictValue && c.is("update", 1, 1):
		e.update(v, c.arguments[0])
	case v.kind == listValue && c.is("append", 1, 1):
		v.items = append(v.items, c.arguments[0])
	case v.kind == listValue && c.is("extend", 1, 1):
		v.items = append(v.items, e.elements(c.arguments[0])...)
	case v.kind == listValue && c.is("remove", 1, 1):
		index := slices.IndexFunc(e.elements(v), func(item *value) bool { return e.equal(item, c.arguments[0]) })
		if index < 0 {
			e.Fail(at, "the list does not hold what is to be removed")
		}
		v.items = slices.Delete(v.items, index, index+1)
	default:
		e.failOnCall(c)
	}
	return &value{kind: nullValue, at: at}
}

func (e *evaluator) stringMethod(v *value, c call) *value {
	text := e.stringOf(v)
	switch {
	case c.is("replace", 2, 2):
		old, replacement := e.stringOf(c.arguments[0]), e.stringOf(c.arguments[1])
		e.spend(strings.Count(text, old) * len(replacement))
		return e.makeString(v.at, strings.ReplaceAll(text, old, replacement))
	case c.is("join", 1, 1):
		var parts []string
		for _, part := range e.elements(c.arguments[0]) {
			e.spend(len(text))
			parts = append(parts, e.stringOf(part))
		}
		return e.makeString(v.at, strings.Join(parts, text))
	case c.is("split", 0, 1):
		parts := strings.Fields(text)
		if len(c.arguments) == 1 {
			parts = strings.Split(text, e.stringOf(c.arguments[0]))
		}
		list := newList(v.at, nil)
		for _, part := range parts {
			list.items = append(list.items, e.makeString(v.at, part))
		}
		return list
	}
	e.failOnCall(c)
	return nil
}
