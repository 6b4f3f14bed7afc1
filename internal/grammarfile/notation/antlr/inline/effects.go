package inline

// Most actions of a lexer only print, or keep counts of their own. Such a count can matter only through a predicate,
// which is then not understood itself. So these actions need no meaning, and no warning.

import "slices"

// These lists hold plain names.
var (
	// harmlessCalls can stand before a parenthesis, and change no token.
	harmlessCalls = []string{
		"if", "elif", "for", "foreach", "while", "switch", "catch", "return", "in", "not", "and", "or",
		"print", "println", "printf", "puts", "assert", "len", "ord", "chr", "str", "int", "range", "append",
		"max", "min", "text", "line", "column", "charpositioninline", "charindex", "type", "channel", "la", "index",
		"inputstream",
	}
	// harmlessClasses have static methods that know nothing of the lexer.
	harmlessClasses = []string{
		"system", "console", "debug", "math", "integer", "character", "char", "string", "double", "long",
	}
	// fieldsOfToken are the lexer's fields of which it makes the token.
	fieldsOfToken = []string{"type", "channel", "mode", "text", "token", "hiteof", "tokenstartcharindex"}
	// interruptions end the reading of the input, or move it.
	interruptions  = []string{"throw", "raise", "panic", "seek", "consume"}
	changesOfStack = []string{"push", "pop", "clear", "append", "add"}
)

var memberSigns = []string{".", "->", "::", "?."}

// mayChangeTokens reports whether some code may do more than that.
func mayChangeTokens(words []word) bool {
	for i, w := range words {
		if w.kind == name && (mention{words, i}).mayChangeTokens() {
			return true
		}
	}
	return false
}

// mention is a name among the words of some code.
type mention struct {
	words []word
	index int
}

// near returns the word at some distance, or an empty one.
func (m mention) near(distance int) word {
	if i := m.index + distance; 0 <= i && i < len(m.words) {
		return m.words[i]
	}
	return word{}
}

func (m mention) mayChangeTokens() bool {
	w, before, after := m.near(0), m.near(-1).text, m.near(1).text
	isMember, hasMember := slices.Contains(memberSigns, before), slices.Contains(memberSigns, after)
	isOfOtherObject := isMember && !slices.Contains(receivers, m.near(-2).text)
	switch {
	case w.is(interruptions...):
		return true
	case isOfOtherObject, before == "new":
		return false
	case after == "(":
		return !w.is(harmlessCalls...)
	case after == "=", after == "+=":
		return w.is(fieldsOfToken...)
	case !hasMember:
		return w.text == "this" || w.text == "self" // which hands the lexer to other code
	case w.is("modestack"):
		return m.near(2).is(changesOfStack...)
	}
	isStaticCall := isCapitalised(w.text) && m.near(3).text == "("
	return isStaticCall && !w.is(harmlessClasses...) && !w.isInput()
}
