package lexeme

import (
	"strings"

	"earley/internal/grammarfile/syntax"
)

// Signs are what can stand between a name and its rule, each before those that begin it.
var Signs = []string{
	"::==", "::=", ":==", ":=", "--->", "-->", "->", "→", "⟶", "==>", "=>", "⇒", "⩴", "<-", "←", "=", ":",
}

// RepeatedSign returns the sign that begins this line if the rule above has it too.
// Books write further alternatives so, and such a sign is a bar:
//
//	S -> a S
//	  -> b
func RepeatedSign(s *syntax.Scanner) string {
	if !s.AtAny(":-=<→⟶⇒⩴←") || !s.AtLineStart() {
		return ""
	}
	start := s.Pos()
	defer s.Seek(start)
	if !s.Accept(Signs...) {
		return ""
	}
	sign := s.Since(start)
	standsAlone := s.AtEnd() || syntax.IsSpace(s.Peek())
	s.Seek(start)
	if isOnLineAbove(s, sign) || standsAlone && isSignOfRuleAbove(s, sign) {
		return sign
	}
	return ""
}

// isOnLineAbove is evidence enough for the signs that are seldom anything else.
func isOnLineAbove(s *syntax.Scanner, sign string) bool {
	if sign != "::=" && sign != "->" && sign != "→" {
		return false
	}
	defer s.Seek(s.Pos())
	return seekLineAbove(s) && strings.Contains(s.RestOfLine(), sign) && !s.AtAny("#;/(")
}

// isSignOfRuleAbove looks up past blank lines and further alternatives, for a line that begins with the sign
// or with a name and the sign.
func isSignOfRuleAbove(s *syntax.Scanner, sign string) bool {
	defer s.Seek(s.Pos())
	for seekLineAbove(s) {
		if endsInNextName(s.RestOfLine()) {
			return false
		}
		if s.AtLineEnd() || s.At("|") {
			continue
		}
		if AngledName(s) == nil {
			BareName(s)
			s.TakeWhile(IsPrime)
		}
		s.SkipBlanks()
		start := s.Pos()
		return s.Accept(Signs...) && s.Since(start) == sign
	}
	return false
}

// endsInNextName reports whether a line is like "a : b ; c", so that the sign below belongs to c.
func endsInNextName(line string) bool {
	words := strings.Fields(line[strings.LastIndexAny(line, ";.")+1:])
	return strings.ContainsAny(line, ";.") && len(words) == 1 && !strings.ContainsAny(words[0], `"'`)
}

// seekLineAbove moves to the first character of the line above that is not blank, if there is such a line.
func seekLineAbove(s *syntax.Scanner) bool {
	before := s.Before(s.Pos())
	end := strings.LastIndexByte(before, '\n')
	if end < 0 {
		return false
	}
	start := strings.LastIndexByte(before[:end], '\n') + 1
	s.Advance(start - len(before))
	s.SkipBlanks()
	return true
}

// AcceptSign reads one of the signs that can stand between a name and its rule, unless it serves as a bar.
func AcceptSign(s *syntax.Scanner, signs ...string) bool {
	return s.At(signs...) && RepeatedSign(s) == "" && s.Accept(signs...)
}
