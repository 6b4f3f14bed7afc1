package reading

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

// quantifiers begin the description of a set, as in "any character".
var quantifiers = []string{"any", "anything", "all", "every", "everything", "arbitrary"}

// FewestWordsOfProse is how many plain words in a row are prose, whatever they are.
const FewestWordsOfProse = 3

// IsPlainWord reports whether a word could be one of a sentence: it has only letters, and no capital but the first.
func IsPlainWord(word string) bool {
	for i, c := range word {
		if !unicode.IsLetter(c) && c != '-' || i > 0 && unicode.IsUpper(c) {
			return false
		}
	}
	return word != "" && word[0] != '-'
}

// IsQuantifier reports whether a word is like "any".
func IsQuantifier(word string) bool { return slices.Contains(quantifiers, strings.ToLower(word)) }

// TripleQuote reads """ or ”' as the quote itself, or returns nil.
func (r *Reader) TripleQuote() *syntax.Expr {
	start := r.Pos()
	isAlone := !lexeme.IsPrime(r.Previous()) && r.Previous() != '"' && r.Try(func() bool {
		return r.Accept(`"""`, `'''`) && (r.AtEnd() || syntax.IsSpace(r.Peek()) || r.AtAny(",;|)]}"))
	})
	if !isAlone {
		return nil
	}
	quote := r.Since(start)[:1]
	r.Warn(start, "these three quotes are read as the terminal "+quote, `write '"' or "'"`)
	return syntax.NewLiteral(start, syntax.TextOf(quote))
}
