package inline

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

type wordKind uint8

const (
	sign wordKind = iota
	name
	number
	quoted
)

// word is a token of code.
type word struct {
	kind wordKind
	text string
	// from is its offset, and column that within its line.
	from, column int
	beginsLine   bool
}

func (w word) to() int { return w.from + len(w.text) }

// is reports whether the word is a name, and its plainName is one of some.
func (w word) is(plainNames ...string) bool {
	return w.kind == name && slices.Contains(plainNames, plainName(w.text))
}

// wordPattern has a group for layout, and then one for each kind of word but signs.
var wordPattern = regexp.MustCompile(`^(?s:(\s+|//[^\n]*|#[^\n]*|/\*.*?\*/)|([\pL_$][\pL\d_$]*)|(\d\w*)|` +
	`("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\\n])*')|[=!]==?|[-+*/<>:]=|&&|\|\||\+\+|--|->|::|\?\.|\?\?|.)`)

func split(code string) []word {
	var words []word
	lineStart, beginsLine := 0, true
	for from := 0; from < len(code); {
		groups := wordPattern.FindStringSubmatch(code[from:])
		w := word{text: groups[0], from: from, column: from - lineStart, beginsLine: beginsLine}
		from = w.to()
		if groups[1] != "" {
			if end := strings.LastIndexByte(w.text, '\n'); end >= 0 {
				lineStart, beginsLine = w.from+end+1, true
			}
			continue
		}
		for kind := name; kind <= quoted; kind++ {
			if groups[kind+1] != "" {
				w.kind = kind
			}
		}
		words = append(words, w)
		beginsLine = false
	}
	return words
}

// unquoted returns the text of a string or a character in quotes.
func unquoted(written string) (text string, isValid bool) {
	var chars []rune
	for rest := written[1 : len(written)-1]; rest != ""; {
		if strings.HasPrefix(rest, `\'`) || strings.HasPrefix(rest, `\"`) {
			rest = rest[1:]
		}
		c, _, tail, err := strconv.UnquoteChar(rest, 0)
		if err != nil || c == utf8.RuneError {
			return "", false
		}
		chars = append(chars, c)
		rest = tail
	}
	return string(chars), true
}

var decorations = strings.NewReplacer("_", "", "$", "")

// plainName returns what the target languages have in common in the name of a member: so getCharPositionInLine,
// CharPositionInLine and _char_position_in_line are all charpositioninline.
func plainName(written string) string {
	plain := strings.ToLower(decorations.Replace(written))
	if shorter := strings.TrimPrefix(plain, "get"); shorter != "" {
		return shorter
	}
	return plain
}
