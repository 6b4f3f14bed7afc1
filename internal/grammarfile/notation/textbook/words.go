package textbook

// These tell the words of a comment from the symbols of a rule.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

const punctuation = ".,:;!?"

// learnWords notes the words that cannot be in a comment on their own line.
func (r *reader) learnWords() {
	r.terminals = map[string]bool{}
	r.operands = map[string]bool{}
	for line := range strings.Lines(r.Rest()) {
		if strings.HasPrefix(syntax.Trim(line), ";") {
			continue
		}
		uncut := len(line)
		for _, opener := range []string{"#", "; ", "//", "/*", "(*", "-- ", "{- "} {
			line, _, _ = strings.Cut(line, opener)
		}
		isCut := len(line) < uncut
		for word := range strings.FieldsFuncSeq(line, isNoWordChar) {
			r.terminals[word] = true
		}
		if _, rightSide, found := strings.Cut(line, r.outline.Sign); found {
			line = rightSide
		}
		alternatives := strings.Split(line, bar)
		if isCut {
			alternatives = alternatives[:len(alternatives)-1] // it may go on after the sign
		}
		for _, alternative := range alternatives {
			r.operands[syntax.Trim(alternative)] = true
		}
	}
}

func isNoSpace(c rune) bool { return !syntax.IsSpace(c) }

func isNoWordChar(c rune) bool { return !syntax.IsWordChar(c) }

func saysEmpty(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return lexeme.IsEmptyWord(strings.ToLower(word)) || word == "nothing"
	})
}

// isSymbol reports whether a word is a name, or is used as a terminal elsewhere.
func (r *reader) isSymbol(word string) bool {
	return r.outline.Knows(syntax.NormalName(word)) || r.terminals[word] && len(word) > 1
}

// areSymbols reports whether some words hold a symbol, and besides symbols only bars.
func (r *reader) areSymbols(words []string) bool {
	isOther := func(word string) bool { return !r.isSymbol(word) && word != bar }
	return slices.ContainsFunc(words, r.isSymbol) && !slices.ContainsFunc(words, isOther) && !saysEmpty(words)
}

func (r *reader) isProse(word string) bool {
	word = strings.TrimRight(word, punctuation)
	return len(word) > 2 && !r.outline.Knows(word) && isPlainWord(word)
}

func isPlainWord(word string) bool {
	return !strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLetter(c) && c != '-' })
}

// holdsPhrase reports whether a word of prose has a neighbour that is a plain word and no name.
func (r *reader) holdsPhrase(words []string) bool {
	isFiller := func(word string) bool {
		word = strings.TrimRight(word, punctuation)
		return word != "" && isPlainWord(word) && !r.outline.Knows(word)
	}
	for i := 1; i < len(words); i++ {
		if isFiller(words[i-1]) && isFiller(words[i]) && slices.ContainsFunc(words[i-1:i+1], r.isProse) {
			return true
		}
	}
	return false
}

func (r *reader) holdsOnlyNames(text string) bool {
	isUnknown := func(word string) bool { return !r.outline.Knows(syntax.NormalName(word)) }
	words := strings.Fields(text)
	return !isUnknown(strings.TrimSpace(text)) || len(words) > 0 && !slices.ContainsFunc(words, isUnknown)
}
