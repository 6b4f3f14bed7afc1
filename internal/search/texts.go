package search

import (
	"unicode/utf8"

	"earley/internal/lexer"
)

// bracketStep returns by how much the text of a leaf changes the depth of brackets.
func bracketStep(text string) int {
	switch text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

func isSeparator(text string) bool { return text == "," || text == ";" }

func beginsWithWord(text string) bool {
	c, _ := utf8.DecodeRuneInString(text)
	return lexer.IsWordChar(c)
}

func endsWithWord(text string) bool {
	c, _ := utf8.DecodeLastRuneInString(text)
	return lexer.IsWordChar(c)
}
