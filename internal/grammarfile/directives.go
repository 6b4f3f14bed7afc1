package grammarfile

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammar"
	"earley/internal/source"
)

var directives = []string{"%start", "%mode", "%token", "%ignore", "%left", "%right", "%nonassoc"}

func (s *scanner) directiveWord() string {
	start := s.at
	if s.eat("%") {
		s.while(isWordChar)
	}
	return s.text[start:s.at]
}

// atDirective reports whether a directive begins here. %prec, %prob and %empty are parts of a rule.
func (s *scanner) atDirective() bool {
	return s.has("%") && s.atLineStart() && s.ahead(func() bool {
		return !slices.Contains([]string{"%prec", "%prob", "%empty"}, s.directiveWord())
	})
}

// directive reads a line that begins with a percent sign. operand reads one of its arguments in the file's notation.
func (s *scanner) directive(skip func(), operand func() *expr) {
	start := s.at
	word := s.directiveWord()
	if !slices.Contains(directives, word) {
		hint := "the directives are " + source.List(directives, "and")
		if word == syntaxDirective {
			s.fail(start, word+" must be the first line")
		}
		if nearest, ok := source.Nearest(word, directives); ok {
			hint = "did you mean " + nearest + "?"
		}
		s.fail(start, "unknown directive "+word, hint)
	}
	var operands []*expr
	for skip(); !s.atLineEnd() && !s.attempt(func() bool { return s.eat(";") && s.onlyBlanksFollow() }); skip() {
		operands = append(operands, operand())
	}
	if len(operands) == 0 {
		s.unexpected("an argument for " + word)
	}
	switch word {
	case "%start":
		s.doc.start = s.onlyName(word, operands)
	case "%mode":
		name := s.onlyName(word, operands)
		if s.doc.mode = grammar.Mode(name.name); !slices.Contains(grammar.Modes, s.doc.mode) {
			s.fail(name.at, "unknown mode "+strconv.Quote(name.name), "the modes are chars, tokens, words and bytes")
		}
	case "%token":
		for _, operand := range operands {
			s.doc.tokens = append(s.doc.tokens, s.onlyName(word, []*expr{operand}))
		}
	case "%ignore":
		s.doc.ignored = append(s.doc.ignored, operands...)
	default:
		s.doc.levels = append(s.doc.levels, levelDeclaration{grammar.Associativity(word[1:]), operands})
	}
}

func (s *scanner) onlyBlanksFollow() bool { return strings.TrimFunc(s.restOfLine(), isSpace) == "" }

// onlyName returns the one name that a directive takes. To the textbook reader an unknown word is text.
func (s *scanner) onlyName(directive string, operands []*expr) *expr {
	switch first := operands[0]; {
	case len(operands) > 1:
		s.fail(operands[1].at, directive+" takes one name")
	case first.op == opText:
		return nameAt(first.at, string(first.text))
	case first.op != opName:
		s.fail(first.at, directive+" takes a name")
	}
	return operands[0]
}

// annotation reads the %prec or %prob of an alternative, if one stands here.
func (s *scanner) annotation(alternative *expr, skip func(), operand func() *expr) bool {
	word := func(want string) bool { return s.attempt(func() bool { return s.directiveWord() == want }) }
	switch {
	case word("%prec"):
		skip()
		alternative.prec = operand()
	case word("%prob"):
		skip()
		s.weight(alternative)
	default:
		return false
	}
	return true
}

// weight reads the probability of an alternative.
func (s *scanner) weight(alternative *expr) {
	start := s.at
	s.setWeight(alternative, start, s.while(func(c rune) bool { return isDigit(c) || strings.ContainsRune(".eE+-", c) }))
}

func (s *scanner) setWeight(alternative *expr, at source.Offset, number string) {
	weight, err := strconv.ParseFloat(number, 64)
	if err != nil || weight < 0 || weight > 1 {
		s.fail(at, "a probability must be a number from 0 to 1")
	}
	alternative.weight, alternative.weighted = weight, true
}
