package lark

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
)

// parser reads the statements of one file.
type parser struct {
	*syntax.Scanner
	file file
	// rename gives a name of this file the form that it has in the whole grammar.
	rename func(string) string
	// importedAt stands for every place in a library, whose text the user cannot see.
	importedAt *place
	depth      int
}

func (p *parser) here() place {
	if p.importedAt != nil {
		return *p.importedAt
	}
	return place{p.Scanner, p.Pos()}
}

// skip passes blanks, a comment, and a line end after a backslash.
func (p *parser) skip() {
	continuesLine := func() bool {
		if !p.Accept(`\`) {
			return false
		}
		p.SkipBlanks()
		return p.Accept("\n")
	}
	p.SkipBlanks()
	for p.Try(continuesLine) {
		p.SkipBlanks()
	}
	if p.At("//", "#") {
		p.SkipLine()
	}
}

func (p *parser) skipLines() {
	p.skip()
	for p.Accept("\n") {
		p.skip()
	}
}

// take reads a sign, if that is what comes next.
func (p *parser) take(sign string) bool {
	p.skip()
	return p.Accept(sign)
}

func (p *parser) expect(sign string, hints ...string) {
	if !p.take(sign) {
		p.FailExpecting(strconv.Quote(sign), hints...)
	}
}

func (p *parser) readFile() {
	p.skipLines()
	for !p.AtEnd() {
		p.statement()
		p.skip()
		if !p.AtLineEnd() {
			p.FailExpecting("the end of the line")
		}
		p.skipLines()
	}
}

func (p *parser) statement() {
	switch {
	case p.Accept("%import"):
		p.importStatement()
	case p.Accept("%ignore"):
		p.file.ignored = append(p.file.ignored, p.alternatives())
	case p.Accept("%declare"):
		p.declaration()
	case p.Accept("%override"):
		p.add(override, p.definition())
	case p.Accept("%extend"):
		p.add(extend, p.definition())
	case p.Accept(OptionsDirective):
		p.skipOptions()
	case p.At("%"):
		p.here().fail("there is no such directive", "Lark has %import, %ignore, %declare, %override and %extend")
	default:
		p.add(define, p.definition())
	}
}

func (p *parser) add(v verb, d *definition) {
	p.file.statements = append(p.file.statements, statement{v, d})
}

func isLower(c rune) bool { return 'a' <= c && c <= 'z' }

func isUpper(c rune) bool { return 'A' <= c && c <= 'Z' }

func (p *parser) atName() bool { return isLower(p.Peek()) || isUpper(p.Peek()) || p.At("_") }

// writtenName reads the name of a rule, which has no capital, or of a terminal, which has no small letter.
func (p *parser) writtenName() *node {
	p.skip()
	n := &node{place: p.here(), kind: ruleName}
	start := p.Pos()
	p.Accept("_")
	isLetter := isLower
	if isUpper(p.Peek()) {
		n.kind = terminalName
		isLetter = isUpper
	}
	if !isLetter(p.Peek()) {
		p.Seek(start)
		p.FailExpecting("a name")
	}
	isInName := func(c rune) bool { return isLetter(c) || syntax.IsDigit(c) || c == '_' }
	p.TakeWhile(isInName)
	for p.Try(func() bool { return p.Accept("-") && isInName(p.Peek()) }) { // llguidance allows hyphens
		p.TakeWhile(isInName)
	}
	n.name = p.Since(start)
	return n
}

func (p *parser) name() *node {
	n := p.writtenName()
	n.name = p.rename(n.name)
	return n
}

func (p *parser) number() int {
	p.skip()
	start := p.Pos()
	p.Accept("+", "-")
	p.TakeWhile(syntax.IsDigit)
	n, err := strconv.ParseInt(p.Since(start), 10, 32)
	if err != nil {
		p.Seek(start)
		p.FailExpecting("a number of at most nine digits")
	}
	return int(n)
}

func (p *parser) definition() *definition {
	p.skip()
	signs := p.TakeWhile(func(c rune) bool { return c == '?' || c == '!' })
	head := p.name()
	d := &definition{place: head.place, name: head.name, isTerminal: head.kind == terminalName}
	d.yieldsToOnlyChild = strings.Contains(signs, "?")
	d.keepsTokens = strings.Contains(signs, "!")
	if d.isTerminal && signs != "" {
		head.fail("only a rule can have a ? or a ! before its name")
	}
	if !d.isTerminal && p.take("{") {
		p.list("}", func() { d.parameters = append(d.parameters, p.name().name) })
	}
	if p.take("[") {
		p.list("]", p.skipAttribute)
	}
	if p.take(".") {
		d.priority = p.number()
	}
	p.expect(":", `a rule looks like greeting: "hello" NAME, and a terminal like NAME: /\w+/`)
	if p.At(":", "=") {
		p.here().fail("in Lark a colon alone follows the name")
	}
	d.body = p.alternatives()
	return d
}

// list reads items with commas between them, and a closing bracket.
func (p *parser) list(closer string, readItem func()) {
	readItem()
	for p.take(",") {
		readItem()
	}
	p.expect(closer)
}

func (p *parser) declaration() {
	for more := true; more; more = p.atName() {
		n := p.name()
		if n.kind != terminalName {
			n.fail("%declare takes the names of terminals, which are in capitals")
		}
		p.add(define, &definition{place: n.place, name: n.name, isTerminal: true})
		p.skip()
	}
}

func (p *parser) importStatement() {
	p.skip()
	r := &request{place: p.here()}
	r.isRelative = p.take(".")
	last := p.writtenName()
	for p.take(".") {
		r.path = append(r.path, last.name)
		last = p.writtenName()
	}
	switch {
	case p.take("("):
		r.path = append(r.path, last.name)
		p.list(")", func() {
			n := p.writtenName()
			r.names = append(r.names, importedName{n.place, n.name, n.name})
		})
	case len(r.path) == 0:
		last.fail("this imports nothing from "+last.name, "name what to take, as in %import common.NUMBER")
	case p.take("->"):
		r.names = []importedName{{last.place, last.name, p.writtenName().name}}
	default:
		r.names = []importedName{{last.place, last.name, last.name}}
	}
	for _, earlier := range p.file.requests {
		if slices.Equal(earlier.path, r.path) {
			earlier.names = append(earlier.names, r.names...)
			return
		}
	}
	p.file.requests = append(p.file.requests, r)
}

func (p *parser) nest() {
	p.depth++
	if p.depth > mostNesting {
		p.here().fail(fmt.Sprintf("this is nested more than %d levels deep", mostNesting))
	}
}

// mostNesting leaves room for the three nodes that a level can become.
const mostNesting = syntax.MaxNesting / 3
