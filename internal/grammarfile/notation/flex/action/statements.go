package action

import "slices"

type statementKind uint8

const (
	// plain is an expression or a declaration, in words.
	plain statementKind = iota
	// block is its parts in turn.
	block
	// branching is an if. words is its condition, and it has two parts.
	branching
	// loop has a condition and one part. So has doLoop, which runs that part at least once.
	loop
	doLoop
	// selection is a switch, with the statements of its block as parts.
	selection
	// label is a case of a switch. It has no words for default.
	label
	// returning has the value in words.
	returning
	// leaving is a break or a continue.
	leaving
)

type statement struct {
	kind  statementKind
	words words
	parts []statement
}

// mostNesting bounds the recursion over statements and values.
const mostNesting = 200

// blockOf reads statements, and makes what it can of code that is not C.
func blockOf(code words, depth int) statement {
	all := statement{kind: block}
	for len(code) > 0 {
		var next statement
		next, code = firstStatement(code, depth)
		all.parts = append(all.parts, next)
	}
	return all
}

func firstStatement(code words, depth int) (s statement, rest words) {
	if depth > mostNesting {
		panic(tooLarge{})
	}
	depth++
	var part statement
	switch code.at(0) {
	case "{":
		inner, rest := code.bracketed(0)
		return blockOf(inner, depth), rest
	case "try":
		return firstStatement(code[1:], depth)
	case "if", "catch":
		s = statement{kind: branching, parts: make([]statement, 2)}
		s.words, rest = code.bracketed(1)
		s.parts[0], rest = firstStatement(rest, depth)
		if rest.at(0) == "else" {
			s.parts[1], rest = firstStatement(rest[1:], depth)
		}
		return s, rest
	case "while", "for":
		s.words, rest = code.bracketed(1)
		part, rest = firstStatement(rest, depth)
		return statement{loop, s.words, []statement{part}}, rest
	case "do":
		part, rest = firstStatement(code[1:], depth)
		s.words, rest = rest.bracketed(1)
		if rest.at(0) == ";" {
			rest = rest[1:]
		}
		return statement{doLoop, s.words, []statement{part}}, rest
	case "switch":
		s.words, rest = code.bracketed(1)
		part, rest = firstStatement(rest, depth)
		return statement{selection, s.words, part.parts}, rest
	case "case", "default":
		s.words, _, rest = code[1:].cut(":")
		return statement{kind: label, words: s.words}, rest
	}
	if isName(code.at(0)) && code.at(1) == ":" { // the target of a goto
		return s, code[2:]
	}
	return simpleStatement(code)
}

// beginnings are words that begin a statement even without a semicolon before them, which an unknown macro may hold.
var beginnings = []string{"return", "if", "else", "while", "for", "switch"}

func simpleStatement(code words) (s statement, rest words) {
	if len(code) == 0 || code[0] == ";" {
		return s, code.from(1)
	}
	tail, end, _ := code[1:].cut(slices.Concat(beginnings, []string{";"})...)
	rest = code[1+len(tail):]
	if end == ";" {
		rest = rest[1:]
	}
	switch code[0] {
	case "return":
		return statement{kind: returning, words: tail}, rest
	case "break", "continue", "YY_BREAK":
		return statement{kind: leaving}, rest
	}
	return statement{kind: plain, words: code[:1+len(tail)]}, rest
}
