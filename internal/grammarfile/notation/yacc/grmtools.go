package yacc

// grmtools, a parser generator for Rust, has a few declarations of its own, and gives each rule a type: `sum -> u64:`.

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

// grmtoolsDirectives only bear on the program that is generated, and on its repair of errors.
var grmtoolsDirectives = []string{
	"%actiontype", "%avoid-insert", "%epp", "%expect-unused", "%grmtools", "%parse-generics",
}

// skipRust skips what follows a directive if that is Rust, which only the end of its line delimits.
func skipRust(s *syntax.Scanner, word item) {
	name := directiveOf(word)
	s.SkipBlanks()
	isParameter := name == "%parse-param" && isNameStart(s.Peek()) // bison's stands in braces
	if isParameter || slices.Contains([]string{"%actiontype", "%parse-generics"}, name) {
		s.SkipLine()
	}
}

// readRuleType makes a head of a name in the rules that a type follows.
func (r *reader) readRuleType(name *item) {
	if name.kind == identifier && r.Try(func() bool { return acceptRuleType(r.Scanner) }) {
		name.kind = head
		r.noteGrmtools(*name)
	}
}

// acceptRuleType reads the type of a rule, with the colon after it.
func acceptRuleType(s *syntax.Scanner) bool {
	skipLayout(s)
	if !s.Accept("->") {
		return false
	}
	for !s.AtEnd() && !s.At("%%") {
		switch {
		case s.Accept("::"):
		case s.Accept(":"):
			return true
		default:
			s.Next()
		}
	}
	return false
}

// noteGrmtools says once that the file is not for bison.
func (r *reader) noteGrmtools(sign item) {
	if r.isGrmtools {
		return
	}
	r.isGrmtools = true
	r.Clues.Telltales++
	r.Warn(sign.at, "this grammar for grmtools is read as one for bison, whose LALR(1) tables can have more conflicts")
}
