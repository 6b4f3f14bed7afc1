package lark

import (
	"fmt"

	"earley/internal/grammarfile/syntax"
)

// alternatives reads sequences with bars between them. A bar may begin a later line.
func (p *parser) alternatives() *node {
	takeBar := func() bool {
		p.skipLines()
		return p.Accept("|")
	}
	p.nest()
	p.skip()
	n := &node{place: p.here(), kind: choice}
	for more := true; more; more = p.Try(takeBar) {
		n.parts = append(n.parts, p.sequence())
	}
	p.depth--
	return n
}

func (p *parser) sequence() *node {
	p.skip()
	n := &node{place: p.here(), kind: sequence}
	for p.atName() || p.AtAny(`(["/`) {
		n.parts = append(n.parts, p.repeated(p.atom()))
		p.skip()
	}
	if p.take("->") {
		n.alias = p.name()
		if n.alias.kind != ruleName {
			n.alias.fail("an alias is a name in small letters")
		}
	}
	return n
}

func newRepeat(part *node, least, most int, sign string) *node {
	return &node{place: part.place, kind: repeat, parts: []*node{part}, least: least, most: most, sign: sign}
}

func (p *parser) repeated(part *node) *node {
	switch {
	case p.take("?"):
		return newRepeat(part, 0, 1, "?")
	case p.take("*"):
		return newRepeat(part, 0, syntax.Unbounded, "*")
	case p.take("+"):
		return newRepeat(part, 1, syntax.Unbounded, "+")
	case p.atCounts():
		return p.countsInBraces(part)
	case !p.take("~"):
		return part
	}
	counts := p.here()
	least := p.number()
	most := least
	sign := fmt.Sprintf("{%d}", least)
	if p.take("..") {
		most = p.number()
		sign = fmt.Sprintf("{%d,%d}", least, most)
	}
	checkCounts(counts, least, most)
	return newRepeat(part, least, most, sign)
}

func checkCounts(at place, least, most int) {
	if least < 0 || most < least || most > syntax.MaxRepeat {
		at.fail(fmt.Sprintf("the counts of a repeat lie between 0 and %d, the smaller first", syntax.MaxRepeat))
	}
}

func (p *parser) atom() *node {
	const hint = "a definition goes on in the next line only if that begins with |"
	switch {
	case p.Accept("("):
		group := p.alternatives()
		p.expect(")", hint)
		return group
	case p.Accept("["):
		group := p.alternatives()
		p.expect("]", hint)
		return newRepeat(group, 0, 1, "?")
	}
	return p.value()
}

// value reads what can be the argument of a template.
func (p *parser) value() *node {
	p.skip()
	if p.AtAny(`"/`) {
		return p.literal()
	}
	n := p.name()
	p.skip()
	if n.kind == ruleName && !p.atCounts() && p.Accept("{") {
		n.kind = instance
		p.nest()
		p.list("}", func() { n.parts = append(n.parts, p.value()) })
		p.depth--
	}
	return n
}
