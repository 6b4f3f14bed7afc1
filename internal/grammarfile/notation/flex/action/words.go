package action

import (
	"regexp"
	"slices"
	"strings"
)

// words are the tokens of some code. A line of the preprocessor is one word.
type words []string

// wordPattern has a group for layout. A quote that its line does not close is an ordinary sign.
var wordPattern = regexp.MustCompile(`^(?s:([ \t\r\f\v]+|\n|\\\r?\n|//[^\n]*|/\*.*?(?:\*/|$))|\w+|` +
	`"(?:\\\r\n|\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n]){1,4}'|[-+*/<>=!|&]=|&&|\|\||\+\+|--|->|::|<<|>>|##|\.\.\.|.)`)

// directiveLine matches a line of the preprocessor, with the lines that continue it.
var directiveLine = regexp.MustCompile(`^#(?s:\\\r?\n|/\*.*?\*/|"(?:\\.|[^"\\\n])*"|[^\n])*`)

func split(code string) words {
	var all words
	for beginsLine := true; code != ""; {
		groups := wordPattern.FindStringSubmatch(code)
		word, isLayout := groups[0], groups[1] != ""
		if beginsLine && word == "#" {
			word = directiveLine.FindString(code)
		}
		if !isLayout {
			all = append(all, word)
		}
		beginsLine = word == "\n" || beginsLine && isLayout
		code = code[len(word):]
	}
	return all
}

// Length returns that of the action with which a text begins. It ends with the first line that closes all its braces.
func Length(text string) (length int, isClosed bool) {
	depth := 0
	for length < len(text) {
		word := wordPattern.FindString(text[length:])
		switch {
		case word == "\n" && depth <= 0:
			return length, true
		case word == "{":
			depth++
		case word == "}":
			depth--
		}
		length += len(word)
	}
	return length, depth <= 0
}

func isName(word string) bool {
	return word != "" && (word[0] == '_' || 'a' <= word[0]|0x20 && word[0]|0x20 <= 'z')
}

func isString(word string) bool { return len(word) > 1 && word[0] == '"' }

func isOpener(word string) bool { return word == "(" || word == "[" || word == "{" }

// at returns a word, or nothing beyond either end.
func (w words) at(i int) string {
	if i < 0 || i >= len(w) {
		return ""
	}
	return w[i]
}

// from returns the words from an index on, which may lie beyond the end.
func (w words) from(i int) words { return w[min(i, len(w)):] }

func (w words) String() string { return strings.Join(w, "") }

// closer returns the index of the bracket that closes the one at an index, or else the length.
func (w words) closer(opener int) int {
	depth := 0
	for i := opener; i < len(w); i++ {
		switch {
		case isOpener(w[i]):
			depth++
		case w[i] == ")" || w[i] == "]" || w[i] == "}":
			depth--
		}
		if depth <= 0 {
			return i
		}
	}
	return len(w)
}

// bracketed returns what lies within the bracket at an index, and what follows its closer.
func (w words) bracketed(opener int) (inner, rest words) {
	if !isOpener(w.at(opener)) {
		return nil, w.from(opener)
	}
	end := w.closer(opener)
	return w[opener+1 : end], w.from(end + 1)
}

// cut parts the words at the first of some signs that stands outside of brackets. It returns that sign, or nothing.
func (w words) cut(signs ...string) (before words, sign string, after words) {
	for i := 0; i < len(w); i++ {
		switch {
		case slices.Contains(signs, w[i]):
			return w[:i], w[i], w[i+1:]
		case isOpener(w[i]):
			i = w.closer(i)
		}
	}
	return w, "", nil
}

// list parts the words at their commas.
func (w words) list() []words {
	var items []words
	for len(w) > 0 {
		var item words
		item, _, w = w.cut(",")
		items = append(items, item)
	}
	return items
}
