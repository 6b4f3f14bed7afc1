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

// learnWords notes the words and alternatives that are surely in rules, as no comment sign precedes them on their line.
func (r *Reader) learnWords() {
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
		for _, word := range syntax.WordsIn(line) {
			r.terminals[word] = true
		}
		if _, rightSide, found := strings.Cut(line, r.Outline.Sign); found {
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

// isSymbol reports whether a word is a name, or is used as a terminal elsewhere.
func (r *Reader) isSymbol(word string) bool {
	return r.Outline.Knows(syntax.NormalName(word)) || r.terminals[word] && len(word) > 1
}

// areSymbols reports whether some words hold a symbol, and besides symbols only bars.
func (r *Reader) areSymbols(words []string) bool {
	isOther := func(word string) bool { return !r.isSymbol(word) && word != bar }
	return slices.ContainsFunc(words, r.isSymbol) && !slices.ContainsFunc(words, isOther) && !lexeme.SaysEmpty(words)
}

func (r *Reader) isProse(word string) bool {
	word = strings.TrimRight(word, punctuation)
	return len(word) > 2 && !r.Outline.Knows(word) && isPlainWord(word)
}

func isPlainWord(word string) bool {
	return !strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLetter(c) && c != '-' })
}

// holdsPhrase reports whether a word of prose has a neighbour that is a plain word and no name.
func (r *Reader) holdsPhrase(words []string) bool {
	isFiller := func(word string) bool {
		word = strings.TrimRight(word, punctuation)
		return word != "" && isPlainWord(word) && !r.Outline.Knows(word)
	}
	for i := 1; i < len(words); i++ {
		if isFiller(words[i-1]) && isFiller(words[i]) && slices.ContainsFunc(words[i-1:i+1], r.isProse) {
			return true
		}
	}
	return false
}

func (r *Reader) holdsOnlyNames(text string) bool {
	isUnknown := func(word string) bool { return !r.Outline.Knows(syntax.NormalName(word)) }
	words := strings.Fields(text)
	return !isUnknown(strings.TrimSpace(text)) || len(words) > 0 && !slices.ContainsFunc(words, isUnknown)
}
