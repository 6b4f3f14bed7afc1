package fuzzingbook

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// expression reads a sum, and the gap after it.
func (e *evaluator) expression() *value {
	defer e.Unnest(e.Depth())
	e.Nest()
	sum := e.product()
	if e.AtAny("+-|") {
		sum = e.shallowCopy(sum)
	}
	for e.AtAny("+-|") {
		at := e.Pos()
		operator := e.Next()
		e.combine(at, sum, operator, e.product())
	}
	return sum
}

func (e *evaluator) product() *value {
	left := e.operand()
	for e.AtAny("*/%") {
		at := e.Pos()
		operator := e.Next()
		right := e.operand()
		areNumbers := left.kind == numberValue && right.kind == numberValue
		switch {
		case operator == '*' && areNumbers:
			left = newNumber(left.at, left.number*right.number)
		case operator == '/' && areNumbers && right.number != 0:
			left = newNumber(left.at, left.number/right.number)
		case operator == '*' && left.kind == numberValue:
			left = e.repeated(at, right, e.integerOf(left))
		case operator == '*':
			left = e.repeated(at, left, e.integerOf(right))
		case operator == '%' && left.kind == stringValue:
			left = e.formatted(left, right)
		default:
			e.failOnCode(at)
		}
	}
	return left
}

// operand reads an atom with its subscripts and method calls, and the gap after them.
func (e *evaluator) operand() *value {
	skipLayout(e.Scanner)
	e.spend(1)
	v := e.atom()
	for {
		e.SkipBlanks()
		if e.isPython && v.kind == numberValue && e.At("//") {
			e.failOnCode(e.Pos()) // a division, which must not pass for a comment
		}
		e.skipGap()
		switch {
		case e.isPython && e.At("["):
			v = e.subscript(v)
		case e.Accept("."):
			v = e.callMethod(v)
		default:
			return v
		}
	}
}

func (e *evaluator) atom() *value {
	start := e.Pos()
	switch {
	case e.atString():
		return e.adjacentStrings()
	case e.At("["):
		list, _ := e.list("]")
		return list
	case e.At("("):
		// (x) is x, and (x,) is a tuple.
		list, isSingle := e.list(")")
		if isSingle {
			return list.items[0]
		}
		return list
	case e.At("{"):
		return e.braces()
	case e.AtAny("+-.0123456789"):
		return e.number()
	case e.peekWord() == "lambda":
		e.skipItem()
		return &value{kind: functionValue, at: start}
	case syntax.IsNameStart(e.Peek()):
		return e.named()
	}
	e.FailExpecting("a string, a list or an object")
	return nil
}

func (e *evaluator) number() *value {
	start := e.Pos()
	e.Accept("+", "-")
	isPart := func(c rune) bool { return syntax.IsWordChar(c) || c == '.' }
	mantissa := strings.ToLower(e.TakeWhile(isPart))
	if strings.HasSuffix(mantissa, "e") && !strings.HasPrefix(mantissa, "0x") && e.Accept("+", "-") {
		e.TakeWhile(isPart)
	}
	if number, err := strconv.ParseFloat(e.Since(start), 64); err == nil {
		return newNumber(start, number)
	}
	whole, err := strconv.ParseInt(e.Since(start), 0, 64)
	if err != nil {
		e.Fail(start, "this is not a number")
	}
	return newNumber(start, float64(whole))
}

// named reads a variable, a constant or a call. The modules that a name may be qualified with make no difference.
func (e *evaluator) named() *value {
	start := e.Pos()
	name := e.TakeWhile(syntax.IsWordChar)
	for e.variables[name] == nil && slices.Contains(modules, name) && e.Accept(".") {
		name = e.TakeWhile(syntax.IsWordChar)
	}
	isQualified := e.Since(start) != name
	if v := e.variables[name]; v != nil && !isQualified {
		e.used[v] = true
		return v
	}
	e.SkipBlanks()
	if e.At("(") {
		return e.callFunction(start, name)
	}
	if text, ok := stringConstants[name]; ok {
		return e.makeString(start, text)
	}
	switch name {
	case "true", "True":
		return &value{kind: booleanValue, at: start, number: 1}
	case "false", "False":
		return &value{kind: booleanValue, at: start}
	case "null", "None":
		return &value{kind: nullValue, at: start}
	}
	e.Fail(start, "the Python name "+source.Shorten(name, 40)+" has no value in this file",
		"assign it above, or put it in quotes if it is text")
	return nil
}

// subscript reads [key], [index] or [from:to].
func (e *evaluator) subscript(v *value) *value {
	start := e.Pos()
	e.Next()
	if v.kind == dictValue {
		key := e.expression()
		e.closeSubscript()
		return e.lookUp(v, key)
	}
	if v.kind != stringValue && v.kind != listValue {
		e.failOnCode(start)
	}
	length := len(v.text) + len(v.items)
	from := e.index(length, 0)
	if !e.Accept(":") {
		e.closeSubscript()
		if from < 0 || from >= length {
			e.Fail(start, "this index is out of range")
		}
		if v.kind == listValue {
			return v.items[from]
		}
		return newString(v.at, v.text[from:from+1])
	}
	from = min(max(from, 0), length)
	to := min(max(e.index(length, length), from), length)
	e.closeSubscript()
	if v.kind == listValue {
		return e.shallowCopy(newList(v.at, v.items[from:to]))
	}
	return newString(v.at, v.text[from:to])
}

func (e *evaluator) lookUp(dict, key *value) *value {
	item := dict.field(e.stringOf(key))
	if item == nil {
		e.Fail(key.at, "there is no key "+excerpt(key.text))
	}
	return item
}

// index reads an index, which counts from the end if it is negative.
func (e *evaluator) index(length, ifAbsent int) int {
	e.skipGap()
	if e.AtAny(":]") {
		return ifAbsent
	}
	index := e.integerOf(e.expression())
	if index < 0 {
		return index + length
	}
	return index
}

func (e *evaluator) closeSubscript() {
	if !e.Accept("]") {
		e.failOnCode(e.Pos())
	}
}
