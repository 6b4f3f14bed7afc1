package lark

// llguidance and XGrammar extend Lark's syntax, to steer what a language model writes. This file reads the extensions
// that do not bear on which texts are sentences, or only spell Lark's own operators otherwise.

import (
	"fmt"
	"slices"

	"earley/internal/grammarfile/syntax"
)

// OptionsDirective begins the options of llguidance.
const OptionsDirective = "%llguidance"

// skipOptions passes the object after the directive, which may take several lines.
func (p *parser) skipOptions() {
	p.skip()
	at := p.here()
	p.expect("{")
	for depth := 1; depth > 0; {
		switch {
		case p.AtEnd():
			at.fail("this { is never closed")
		case p.At(`"`):
			p.delimited(`"`)
		case p.Accept("{"):
			depth++
		case p.Accept("}"):
			depth--
		default:
			p.Next()
		}
	}
}

// samplingAttributes say how a model is run, or what is reported of its text.
var samplingAttributes = []string{"capture", "stop_capture", "max_tokens", "temperature"}

// skipAttribute passes one of those in brackets after the name of a rule.
func (p *parser) skipAttribute() {
	attribute := p.writtenName()
	if !slices.Contains(samplingAttributes, attribute.name) {
		attribute.fail("the attribute " + attribute.name + " is not supported")
	}
	if !p.take("=") {
		return
	}
	p.skip()
	if p.At(`"`) {
		p.delimited(`"`)
		return
	}
	p.TakeWhile(func(c rune) bool { return syntax.IsDigit(c) || c == '.' })
}

// atCounts reports whether a brace begins counts, and not the arguments of a template.
func (p *parser) atCounts() bool {
	ahead := p.Copy()
	if !ahead.Accept("{") {
		return false
	}
	ahead.SkipBlanks()
	return syntax.IsDigit(ahead.Peek()) || ahead.At(",")
}

// countsInBraces reads {n}, {n,}, {,m} or {n,m}.
func (p *parser) countsInBraces(part *node) *node {
	at := p.here()
	p.expect("{")
	least := p.numberOr(0)
	most := least
	if p.take(",") {
		most = p.numberOr(syntax.Unbounded)
	}
	p.expect("}")
	if most == syntax.Unbounded {
		checkCounts(at, least, least)
		return newRepeat(part, least, most, fmt.Sprintf("{%d,}", least))
	}
	checkCounts(at, least, most)
	return newRepeat(part, least, most, fmt.Sprintf("{%d,%d}", least, most))
}

func (p *parser) numberOr(absent int) int {
	p.skip()
	if !syntax.IsDigit(p.Peek()) {
		return absent
	}
	return p.number()
}
