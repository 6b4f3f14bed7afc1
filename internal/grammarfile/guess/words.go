package guess

// Many grammars quote their punctuation, and leave their keywords bare.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/english"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// undefinedWords returns each use of a name that has neither angle brackets nor a rule, and passes a test.
func undefinedWords(r *reading.Reader, counts func(word string) bool) []*syntax.Expr {
	defined := r.Supplied.With(r.Doc)
	var words []*syntax.Expr
	syntax.Walk(r.Doc.Rules, func(e *syntax.Expr) {
		if e.Kind == syntax.Name && !e.Is(syntax.InAngles) && !defined.Has(e.Name) && counts(e.Name) {
			words = append(words, e)
		}
	})
	return words
}

// quoteWords turns names into the bare terminals that the textbook reader would have made of them.
func quoteWords(doc *syntax.Document, words []*syntax.Expr) {
	doc.DefaultMode = syntax.Tokens
	for _, e := range words {
		*e = *syntax.NewBare(e.At, e.Name)
	}
}

func hasTerminal(doc *syntax.Document, counts func(text string) bool) bool {
	found := false
	syntax.Walk(doc.Rules, func(e *syntax.Expr) {
		found = found || e.Kind == syntax.Literal && counts(e.Text.String())
	})
	return found
}

// quoteAllWords gives a bnf reading the terminals and the mode of a textbook one.
func quoteAllWords(r *reading.Reader) {
	r.Doc.Undefined = syntax.AllAreErrors
	quoteWords(r.Doc, undefinedWords(r, func(word string) bool { return !lexeme.IsEmptyWord(word) }))
	if hasTerminal(r.Doc, func(text string) bool { return strings.ContainsFunc(text, unicode.IsSpace) }) {
		r.Doc.DefaultMode = syntax.Chars
	}
}

// quoteKeywords makes terminals of the lower-case words without a rule, if the file quotes only its punctuation,
// or has all its names in angle brackets. It takes several such words to show that habit.
func quoteKeywords(t tree) {
	const fewestKeywords = 3
	keywords := undefinedWords(t.Reader, isLowerCaseWord)
	distinct := syntax.UsedNames(syntax.Rule{Alternatives: keywords})
	isSure := func(e *syntax.Expr) bool { return english.IsSureKeyword(e.Name) }
	if t.notation.IsTextbook() || len(distinct) < fewestKeywords || !slices.ContainsFunc(keywords, isSure) {
		return
	}
	hasBareHead := slices.ContainsFunc(t.Doc.Rules, func(r syntax.Rule) bool { return !r.Name.Is(syntax.InAngles) })
	if hasBareHead && hasTerminal(t.Doc, func(text string) bool { return isLowerCaseWord(strings.ToLower(text)) }) {
		return
	}
	t.say(keywords[0].At)
	quoteWords(t.Doc, keywords)
}

func isLowerCaseWord(word string) bool {
	return len(word) > 1 && !strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLower(c) })
}
