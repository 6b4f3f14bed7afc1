package fuzzingbook

import (
	"fmt"
	"slices"
	"strings"

	"earley/internal/source"
)

func (e *evaluator) shallowCopy(v *value) *value {
	if v.kind == dictValue {
		dict := newDict(v.at)
		e.update(dict, v)
		return dict
	}
	e.spend(len(v.text) + len(v.items))
	clone := *v
	clone.text = slices.Clone(v.text)
	clone.items = slices.Clone(v.items)
	return &clone
}

// combine applies +, - or | to left in place, so that a long sum takes linear time.
func (e *evaluator) combine(at source.Pos, left *value, operator rune, right *value) {
	e.spend(len(right.text) + len(right.items))
	switch kind := left.kind; {
	case kind != right.kind:
		e.Fail(at, fmt.Sprintf("%c cannot join %s and %s", operator, kind, right.kind))
	case operator == '+' && kind == stringValue:
		left.text = append(left.text, right.text...)
	case operator == '+' && kind == listValue:
		left.items = append(left.items, right.items...)
	case operator == '+' && kind == numberValue:
		left.number += right.number
	case operator == '-' && kind == numberValue:
		left.number -= right.number
	case operator == '-' && kind == setValue:
		left.items = e.distinct(left.items, right.items)
	case operator == '|' && kind == setValue:
		left.items = e.distinct(slices.Concat(left.items, right.items), nil)
	case operator == '|' && kind == dictValue:
		e.update(left, right)
	default:
		e.failOnCode(at)
	}
}

// distinct returns each of some strings once, apart from those that are excluded.
func (e *evaluator) distinct(items, excluded []*value) []*value {
	e.spend(len(items))
	seen := map[string]bool{}
	for _, item := range excluded {
		seen[e.stringOf(item)] = true
	}
	var kept []*value
	for _, item := range items {
		if text := e.stringOf(item); !seen[text] {
			seen[text] = true
			kept = append(kept, item)
		}
	}
	return kept
}

func (e *evaluator) repeated(at source.Pos, v *value, count int) *value {
	if v.kind != stringValue && v.kind != listValue {
		e.failOnCode(at)
	}
	e.spend(count)
	result := &value{kind: v.kind, at: v.at}
	for range count {
		e.combine(at, result, '+', v)
	}
	return result
}

// formatted is format % arguments, for %s, %d and %%.
func (e *evaluator) formatted(format, argument *value) *value {
	arguments := []*value{argument}
	if argument.kind == listValue {
		arguments = argument.items
	}
	var text strings.Builder
	for rest := e.stringOf(format); rest != ""; {
		before, after, found := strings.Cut(rest, "%")
		text.WriteString(before)
		if !found {
			break
		}
		verb := after[:min(len(after), 1)]
		switch {
		case verb == "%":
			text.WriteString("%")
		case (verb == "s" || verb == "d") && len(arguments) > 0:
			text.WriteString(e.printed(arguments[0]))
			arguments = arguments[1:]
		default:
			e.failOnCode(format.at)
		}
		rest = after[1:]
	}
	if len(arguments) > 0 {
		e.Fail(argument.at, "the format has no place for all of these")
	}
	return e.makeString(format.at, text.String())
}

// condition reads the test of a comprehension: comparisons joined by and and or.
func (e *evaluator) condition() bool {
	holds := e.conjunction()
	for e.acceptWord("or") {
		holds = e.conjunction() || holds
	}
	return holds
}

func (e *evaluator) conjunction() bool {
	holds := e.comparison()
	for e.acceptWord("and") {
		holds = e.comparison() && holds
	}
	return holds
}

func (e *evaluator) comparison() bool {
	isNegated := e.acceptWord("not")
	left := e.expression()
	if e.acceptWord("not") {
		isNegated = !isNegated
	}
	switch {
	case e.acceptWord("in"):
		return e.contains(e.expression(), left) != isNegated
	case e.Accept("=="):
		return e.equal(left, e.expression()) != isNegated
	case e.Accept("!="):
		return e.equal(left, e.expression()) == isNegated
	}
	e.failOnCode(e.Pos())
	return false
}

func (e *evaluator) equal(a, b *value) bool { return a.kind == b.kind && e.printed(a) == e.printed(b) }

func (e *evaluator) contains(whole, part *value) bool {
	if whole.kind == stringValue {
		return strings.Contains(e.stringOf(whole), e.stringOf(part))
	}
	return slices.ContainsFunc(e.elements(whole), func(element *value) bool { return e.equal(element, part) })
}
