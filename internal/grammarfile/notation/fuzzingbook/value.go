package fuzzingbook

import (
	"fmt"
	"strconv"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// valueKind tells values apart, in the words that messages use.
type valueKind string

const (
	stringValue   valueKind = "a string"
	listValue     valueKind = "a list"
	setValue      valueKind = "a set"
	dictValue     valueKind = "an object"
	numberValue   valueKind = "a number"
	booleanValue  valueKind = "a truth value"
	nullValue     valueKind = "null"
	functionValue valueKind = "Python code"
)

// value is a value of JSON or Python. As in Python, lists and dicts can be shared and changed, and strings cannot.
type value struct {
	kind valueKind
	at   source.Pos
	text syntax.Text
	// hasOperators is set for a string that went through convert_ebnf_grammar.
	hasOperators bool
	number       float64
	// items are those of a list or a set, or the values of a dict beside its keys.
	items, keys []*value
	indexOf     map[string]int
}

func newString(at source.Pos, text syntax.Text) *value {
	return &value{kind: stringValue, at: at, text: text}
}

func newNumber(at source.Pos, number float64) *value {
	return &value{kind: numberValue, at: at, number: number}
}

func newList(at source.Pos, items []*value) *value {
	return &value{kind: listValue, at: at, items: items}
}

func newDict(at source.Pos) *value { return &value{kind: dictValue, at: at, indexOf: map[string]int{}} }

func (v *value) field(key string) *value {
	if index, ok := v.indexOf[key]; ok {
		return v.items[index]
	}
	return nil
}

// String returns a string or a number as Python's str does.
func (v *value) String() string {
	if v.kind == numberValue {
		return strconv.FormatFloat(v.number, 'f', -1, 64)
	}
	return v.text.String()
}

// set gives a key its value. A key that is there already keeps its place in the order.
func (e *evaluator) set(dict, key, item *value) {
	if key.kind != stringValue {
		e.Fail(key.at, "a key must be a string, and this is "+string(key.kind))
	}
	e.spend(1 + len(key.text))
	name := key.String()
	if index, ok := dict.indexOf[name]; ok {
		dict.keys[index] = key
		dict.items[index] = item
		return
	}
	dict.indexOf[name] = len(dict.keys)
	dict.keys = append(dict.keys, key)
	dict.items = append(dict.items, item)
}

func (e *evaluator) update(dict, other *value) {
	for i, key := range e.expect(other, dictValue, "what is merged").keys {
		e.set(dict, key, other.items[i])
	}
}

func (e *evaluator) expect(v *value, kind valueKind, what string) *value {
	if v.kind != kind {
		e.Fail(v.at, fmt.Sprintf("%s must be %s, and this is %s", what, kind, v.kind))
	}
	return v
}

// stringOf returns the text of what must be a string.
func (e *evaluator) stringOf(v *value) string {
	e.spend(len(v.text))
	return e.expect(v, stringValue, "this argument").String()
}

// printed returns the text of what must be a string or a whole number.
func (e *evaluator) printed(v *value) string {
	if v.kind == numberValue {
		return strconv.Itoa(e.integerOf(v))
	}
	return e.stringOf(v)
}

func (e *evaluator) integerOf(v *value) int {
	whole := int32(e.expect(v, numberValue, "this argument").number)
	if float64(whole) != v.number {
		e.Fail(v.at, "this must be a whole number of at most nine digits")
	}
	return int(whole)
}

// makeString returns a string that was computed.
func (e *evaluator) makeString(at source.Pos, text string) *value {
	e.spend(1 + len(text))
	return newString(at, syntax.TextOf(text))
}

// elements returns, in a new slice, what a for loop over a value would see.
func (e *evaluator) elements(v *value) []*value {
	e.spend(len(v.text) + len(v.items))
	var elements []*value
	switch v.kind {
	case stringValue:
		for i := range v.text {
			elements = append(elements, newString(v.at, v.text[i:i+1]))
		}
	case dictValue:
		elements = append(elements, v.keys...)
	case setValue:
		elements = append(elements, v.items...)
	default:
		elements = append(elements, e.expect(v, listValue, "this argument").items...)
	}
	return elements
}

// deepCopy returns a copy that shares nothing, and calls visit on each of its parts.
func (e *evaluator) deepCopy(v *value, visit func(*value)) *value {
	defer e.Unnest(e.Depth())
	e.Nest()
	e.spend(1)
	clone := *v
	if v.kind == dictValue {
		clone = *newDict(v.at)
		e.update(&clone, v)
	}
	clone.items = make([]*value, len(v.items))
	for i, item := range v.items {
		clone.items[i] = e.deepCopy(item, visit)
	}
	visit(&clone)
	return &clone
}
