package fuzzingbook

import (
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// bracketed reads from an opening bracket through its closer, and each item with readItem.
// It reports whether there was one item alone, with no comma and no for.
func (e *evaluator) bracketed(closer string, readItem func()) (isSingle bool) {
	start := e.Pos()
	e.Next()
	e.openBrackets++
	e.skipGap()
	first := e.Pos()
	if e.skipToLoop() {
		e.loop(first, readItem)
		if !e.At(closer) {
			e.failOnCode(e.Pos())
		}
	}
	for !e.Accept(closer) {
		if e.AtEnd() {
			e.Fail(start, "this bracket is never closed", "add the missing "+closer)
		}
		isSingle = e.Pos() == first
		readItem()
		switch {
		case e.Accept(","):
			isSingle = false
			e.skipGap()
		case e.At(closer), e.AtEnd():
		case syntax.IsNameStart(e.Peek()):
			e.failOnCode(e.Pos())
		default:
			e.FailExpecting("a comma or " + closer)
		}
	}
	e.openBrackets--
	return isSingle
}

// skipToLoop moves to the for of a comprehension, if one begins here.
func (e *evaluator) skipToLoop() bool {
	return e.hasLoops && e.Try(func() bool {
		e.skipItem("for")
		return e.peekWord() == "for"
	})
}

// loop reads the for and if clauses from here on, and for each turn reads the item at itemAt.
func (e *evaluator) loop(itemAt source.Pos, readItem func()) {
	defer e.Unnest(e.Depth())
	e.Nest()
	switch end := e.Pos(); {
	case e.acceptWord("for"):
		e.forClause(itemAt, readItem)
	case !e.acceptWord("if"):
		e.Seek(itemAt)
		readItem()
		if e.peekWord() != "for" {
			e.failOnCode(e.Pos())
		}
		e.spend(int(e.Pos() - itemAt))
		e.Seek(end)
	case e.condition():
		e.loop(itemAt, readItem)
	default:
		e.skipItem()
	}
}

func (e *evaluator) forClause(itemAt source.Pos, readItem func()) {
	name := e.TakeWhile(syntax.IsWordChar)
	e.skipGap()
	if !e.acceptWord("in") {
		e.failOnCode(e.Pos())
	}
	elements := e.elements(e.expression())
	rest := e.Pos()
	outer := e.variables[name]
	for _, element := range elements {
		e.variables[name] = element
		e.Seek(rest)
		e.loop(itemAt, readItem)
		e.spend(int(e.Pos() - rest))
	}
	e.variables[name] = outer
	if len(elements) == 0 {
		e.skipItem()
	}
}

// list reads a list or a tuple.
func (e *evaluator) list(closer string) (list *value, isSingle bool) {
	list = newList(e.Pos(), nil)
	isUnpacked := false
	isSingle = e.bracketed(closer, func() {
		if e.Accept("*") {
			isUnpacked = true
			list.items = append(list.items, e.elements(e.expression())...)
			return
		}
		list.items = append(list.items, e.expression())
	})
	return list, isSingle && !isUnpacked
}

// braces reads a dict or a set.
func (e *evaluator) braces() *value {
	dict := newDict(e.Pos())
	var members []*value
	written := map[string]bool{}
	e.bracketed("}", func() {
		if e.Accept("**") {
			e.update(dict, e.expression())
			return
		}
		key := e.expression()
		if e.isPython && len(dict.keys) == 0 && e.AtAny(",}") {
			members = append(members, key)
			return
		}
		if len(members) > 0 {
			e.FailExpecting("a comma or }")
		}
		if !e.Accept(":") {
			e.FailExpecting("a colon after the key")
		}
		e.set(dict, key, e.expression())
		if written[key.String()] {
			e.warnOnce(key.at, "the key "+excerpt(key.text)+" is repeated, and only its last value counts",
				"to keep both, join their alternatives in one list")
		}
		written[key.String()] = true
	})
	if len(members) > 0 {
		return &value{kind: setValue, at: dict.at, items: e.distinct(members, nil)}
	}
	return dict
}
