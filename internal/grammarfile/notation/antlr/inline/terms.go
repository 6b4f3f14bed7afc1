package inline

import (
	"slices"
	"strconv"
	"strings"
)

// term is an expression of code: an operator with its operands, or else a path.
type term struct {
	words []word
	// operator is in the spelling of Java. That of a list in brackets is a comma, and that of a condition with two
	// outcomes a question mark.
	operator string
	operands []*term
	path     []step
}

// step is one member of a path such as _input.LT(1).text. The first may be a number or a string.
type step struct {
	word
	isCall    bool
	arguments []*term
}

// deepest bounds the nesting of code that is read. What is nested deeper is not of a plain kind.
const deepest = 100

// parser reads words. After a fault it is at their end.
type parser struct {
	words     []word
	next      int
	depth     int
	hasFailed bool
}

func newParser(code string) *parser { return &parser{words: split(code)} }

func (p *parser) atEnd() bool { return p.next == len(p.words) }

func (p *parser) peek() word {
	if p.atEnd() {
		return word{}
	}
	return p.words[p.next]
}

func (p *parser) at(texts ...string) bool { return slices.Contains(texts, p.peek().text) }

func (p *parser) accept(texts ...string) bool {
	if !p.at(texts...) {
		return false
	}
	p.next++
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.fail()
	}
}

func (p *parser) fail() {
	p.hasFailed = true
	p.next = len(p.words)
}

// nest counts a level, until the function that it returns is called.
func (p *parser) nest() func() {
	p.depth++
	if p.depth > deepest {
		p.fail()
	}
	return func() { p.depth-- }
}

func (p *parser) operation(first int, operator string, operands ...*term) *term {
	return &term{words: p.words[first:p.next], operator: operator, operands: operands}
}

// levels lists the binary operators, the loosest first.
var levels = [][]string{
	{"??"}, {"||", "or"}, {"&&", "and"}, {"==", "!=", "===", "!==", "<", "<=", ">", ">=", "in", "not"}, {"+", "-"},
}

const levelOfComparisons = 3

var inJava = map[string]string{"or": "||", "and": "&&", "===": "==", "!==": "!=", "not": "!in"}

func (p *parser) expression() *term {
	defer p.nest()()
	first := p.next
	condition := p.binary(0)
	if !p.accept("?") {
		return condition
	}
	then := p.expression()
	p.expect(":")
	return p.operation(first, "?", condition, then, p.expression())
}

func (p *parser) binary(level int) *term {
	first := p.next
	switch {
	case level == len(levels):
		return p.unary()
	case level == levelOfComparisons && p.accept("not"):
		defer p.nest()()
		return p.operation(first, "!", p.binary(level))
	}
	left := p.binary(level + 1)
	for count := 0; p.at(levels[level]...); count++ {
		operator := p.peek().text
		p.next++
		if operator == "not" {
			p.expect("in")
		}
		if spelling, differs := inJava[operator]; differs {
			operator = spelling
		}
		if count == 10*deepest {
			p.fail()
		}
		left = p.operation(first, operator, left, p.binary(level+1))
	}
	return left
}

func (p *parser) unary() *term {
	defer p.nest()()
	first := p.next
	switch {
	case p.at("!", "-"):
		p.next++
		return p.operation(first, p.words[first].text, p.unary())
	case p.acceptCast():
		return p.unary()
	case p.accept("["):
		return p.operation(first, ",", p.list("]")...)
	case p.accept("("):
		inner := p.list(")")
		if len(inner) != 1 {
			return p.operation(first, ",", inner...)
		}
		if inner[0].path == nil {
			return inner[0]
		}
		return p.members(first, inner[0].path)
	}
	return p.members(first, []step{p.step()})
}

func (p *parser) acceptCast() bool {
	ahead := p.words[p.next:]
	isCast := len(ahead) > 3 && ahead[0].text == "(" && ahead[2].text == ")" &&
		(ahead[1].text == "char" || ahead[1].text == "int")
	if isCast {
		p.next += 3
	}
	return isCast
}

// list reads expressions and commas, and then a closing bracket.
func (p *parser) list(closer string) []*term {
	var items []*term
	for !p.hasFailed && !p.accept(closer) {
		items = append(items, p.expression())
		if !p.at(closer) {
			p.expect(",")
		}
	}
	return items
}

// members reads the rest of a path.
func (p *parser) members(first int, path []step) *term {
	for p.accept(memberSigns...) {
		path = append(path, p.step())
	}
	return &term{words: p.words[first:p.next], path: withoutReceiver(path)}
}

func (p *parser) step() step {
	s := step{word: p.peek()}
	if s.kind == sign {
		p.fail()
		return s
	}
	p.next++
	if s.kind == name && p.accept("(") {
		s.isCall = true
		s.arguments = p.list(")")
	}
	return s
}

// receivers are the names by which code speaks of the lexer or parser itself.
var receivers = []string{"this", "self", "$this", "$self", "super", "base", "p", "l", "recog", "$parser", "$lexer"}

func withoutReceiver(path []step) []step {
	if len(path) > 1 && !path[0].isCall && slices.Contains(receivers, path[0].text) {
		return path[1:]
	}
	return path
}

// only returns the step of a path that has just one.
func (e *term) only() (s step, found bool) {
	if len(e.path) != 1 {
		return step{}, false
	}
	return e.path[0], true
}

// unconverted returns e without a call around it that turns a character into its number, or back.
func (e *term) unconverted() *term {
	if s, _ := e.only(); s.is("ord", "chr", "rune", "int", "char") && len(s.arguments) == 1 {
		return s.arguments[0]
	}
	return e
}

func (e *term) number() (value int, isNumber bool) {
	if e.operator == "-" && len(e.operands) == 1 {
		value, isNumber = e.operands[0].number()
		return -value, isNumber
	}
	s, _ := e.only()
	parsed, err := strconv.ParseInt(s.text, 0, 32)
	return int(parsed), s.kind == number && err == nil
}

func (e *term) text() (value string, isText bool) {
	e = e.unconverted()
	isCodeOfChar := len(e.path) == 2 && e.path[1].is("charcodeat", "codepointat")
	if len(e.path) != 1 && !isCodeOfChar || e.path[0].kind != quoted {
		return "", false
	}
	return unquoted(e.path[0].text)
}

// constant returns the last name of a path such as JavaLexer.DOT, if that begins with a capital.
func (e *term) constant() (value string, isConstant bool) {
	if len(e.path) == 0 || slices.ContainsFunc(e.path, func(s step) bool { return s.isCall || s.kind != name }) {
		return "", false
	}
	last := e.path[len(e.path)-1].text
	if strings.EqualFold(last, "eof") || last == "TokenEOF" {
		return "EOF", true
	}
	return last, isCapitalised(last)
}

func isCapitalised(text string) bool { return text != "" && 'A' <= text[0] && text[0] <= 'Z' }
