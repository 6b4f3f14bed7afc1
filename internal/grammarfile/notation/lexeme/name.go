package lexeme

import (
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile/syntax"
)

// AngledName reads <a name>, or returns nil.
func AngledName(s *syntax.Scanner) *syntax.Expr {
	if !s.At("<") {
		return nil
	}
	rest := s.Rest()
	end := 1 + strings.IndexAny(rest[1:], "<>\n")
	if end < 2 || rest[end] != '>' {
		return nil
	}
	text := syntax.NormalName(rest[:end+1])
	if text == "" || !utf8.ValidString(text) {
		return nil
	}
	name := syntax.NewName(s.Pos(), text)
	name.Flags |= syntax.InAngles
	s.Advance(end + 1)
	return name
}

// PeekAngledName returns what AngledName would read.
func PeekAngledName(s *syntax.Scanner) *syntax.Expr {
	name := AngledName(s)
	if name != nil {
		s.Seek(name.At)
	}
	return name
}

// BareName reads a name without its primes. A hyphen belongs to it only between two of its characters.
func BareName(s *syntax.Scanner) string {
	start := s.Pos()
	if !syntax.IsNameStart(s.Peek()) {
		return ""
	}
	s.TakeWhile(syntax.IsWordChar)
	SkipJoinedWords(s, "-")
	return s.Since(start)
}

// SkipJoinedWords skips each further word that the joiner attaches to the one before.
func SkipJoinedWords(s *syntax.Scanner, joiner string) {
	for s.At(joiner) {
		next, _ := utf8.DecodeRuneInString(s.Rest()[len(joiner):])
		if !syntax.IsWordChar(next) {
			return
		}
		s.Advance(len(joiner))
		s.TakeWhile(syntax.IsWordChar)
	}
}

// HyphenatedWord reads a run of word characters and hyphens.
func HyphenatedWord(s *syntax.Scanner) string {
	return s.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || c == '-' })
}

// IsPrime reports whether c can mark a name, as in E'.
func IsPrime(c rune) bool { return c == '\'' || c == '′' || c == '’' || c == '″' }

var emptyWords = []string{"ε", "ϵ", "λ", "Λ", "ɛ", "𝜀", "𝜖", "empty", "lambda"}

// IsEmptyWord reports whether a word stands for the empty string, unless a rule has that name.
func IsEmptyWord(word string) bool {
	return slices.Contains(emptyWords, word) || strings.EqualFold(word, "epsilon")
}

// SaysEmpty reports whether the words of a comment say that an alternative is empty on purpose.
func SaysEmpty(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return IsEmptyWord(strings.ToLower(word)) || word == "nothing"
	})
}
