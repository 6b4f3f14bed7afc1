// Package english knows the words that tell prose from the symbols of a rule, and the usual keywords of languages.
package english

import (
	"slices"
	"strings"
	"unicode"
)

var (
	// quantifiers begin the description of a set, as in "any character".
	quantifiers = strings.Fields("any anything all every arbitrary")
	// openers begin a description of characters, as in "a letter" and "one or more digits".
	openers = strings.Fields("any anything all a an the one zero sequence string")
	// linkingWords are in sentences, and are hardly ever the name of a token.
	linkingWords = strings.Fields("an any the in of by with not valid followed literal")
	// characterWords mean a character of any kind, and setWords are in descriptions of some characters.
	characterWords = strings.Fields("char chars character characters anything byte codepoint point printable graphic")
	setWords       = strings.Fields("any letter letters digit digits except")

	// sureKeywords are so typical that one of them shows a grammar to write its keywords without quotes.
	sureKeywords = strings.Fields("if then else while do for return begin let print true")
	keywords     = slices.Concat(sureKeywords, strings.Fields(`elif elsif fi od to downto in of repeat until end break
		continue const def fn fun false null nil void read write goto switch`))
)

// IsKeyword reports whether a word in lower case is a keyword of many languages.
func IsKeyword(word string) bool { return slices.Contains(keywords, word) }

// IsSureKeyword reports whether a word in lower case is a keyword, and hardly ever the name of a rule.
func IsSureKeyword(word string) bool { return slices.Contains(sureKeywords, word) }

// IsPlainWord reports whether a word could be one of a sentence: it has only letters and hyphens,
// and no capital but the first.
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

// OpensProse reports whether one word is enough to show that prose begins. Unlike a quantifier, "everything" does not
// say of what, so a description with it is not understood.
func OpensProse(word string) bool { return IsQuantifier(word) || strings.EqualFold(word, "everything") }

// OpensDescription reports whether a description of characters can begin with a word.
func OpensDescription(word string) bool { return slices.Contains(openers, strings.ToLower(word)) }

// MeansCharacter reports whether a word in lower case stands for a character of any kind.
func MeansCharacter(word string) bool { return slices.Contains(characterWords, word) }

// SpeaksOfCharacters tells a description such as "any letter" from a name such as "line number".
func SpeaksOfCharacters(words []string) bool {
	return slices.ContainsFunc(words, func(word string) bool {
		return MeansCharacter(word) || slices.Contains(setWords, word)
	})
}

// IsSentence reports whether there are several words, of which one can only be English.
func IsSentence(words []string) bool {
	isLinking := func(word string) bool { return slices.Contains(linkingWords, word) }
	return len(words) > 1 && slices.ContainsFunc(words, isLinking)
}
