package lexeme

import (
	"strings"

	"earley/internal/grammarfile/syntax"
)

// RepeatedSign returns the sign that begins this line if the rule on the line above has it too.
// Books write further alternatives so, and such a sign is a bar:
//
//	S -> a S
//	  -> b
func RepeatedSign(s *syntax.Scanner) string {
	for _, sign := range []string{"::=", "->", "→"} {
		if !s.At(sign) || !s.AtLineStart() {
			continue
		}
		above := strings.TrimLeftFunc(lineAbove(s), syntax.IsBlank)
		if strings.Contains(above, sign) && !beginsAsComment(above) {
			return sign
		}
	}
	return ""
}

func beginsAsComment(line string) bool { return strings.ContainsAny(line[:1], "#;/(") }

func lineAbove(s *syntax.Scanner) string {
	before := s.Before(s.Pos())
	end := max(strings.LastIndexByte(before, '\n'), 0)
	start := strings.LastIndexByte(before[:end], '\n') + 1
	return before[start:end]
}

// AcceptSign reads one of the signs that can stand between a name and its rule, unless it serves as a bar.
func AcceptSign(s *syntax.Scanner, signs ...string) bool {
	return s.At(signs...) && RepeatedSign(s) == "" && s.Accept(signs...)
}

var ellipses = []string{"...", "…", "..", ". . .", "⋯"}

// AtEllipsis reports whether an ellipsis stands here.
func AtEllipsis(s *syntax.Scanner) bool { return s.At(ellipses...) }

// AcceptEllipsis reads an ellipsis.
func AcceptEllipsis(s *syntax.Scanner) bool { return s.Accept(ellipses...) }
