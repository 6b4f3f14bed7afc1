package sentence

import (
	"slices"
	"strings"

	"earley/internal/lexer"
	"earley/internal/source"
)

// piece is a part of a sentence. If it is a token, it must be read back as its class.
type piece struct {
	text  string
	class lexer.Class
}

// joiner makes texts of pieces, and asks the lexer whether they mean what they should.
type joiner struct {
	lexer *lexer.Lexer
	in    lexer.Input
}

// join returns the text of some pieces, and whether it is read back as them: tokens may run together across a space.
func (j *joiner) join(pieces []piece) (text string, readable bool) {
	texts := make([]string, len(pieces))
	for i, p := range pieces {
		texts[i] = p.text
	}
	if !j.lexer.Mode().Tokenised() {
		return strings.Join(texts, ""), true
	}
	text = strings.Join(texts, " ")
	j.lexer.Split(&source.File{Text: text}, &j.in)
	return text, slices.EqualFunc(j.in.Tokens(), pieces, func(c lexer.Class, p piece) bool { return c == p.class })
}

// classOf returns the class of a text that is one token, or else Unknown.
func (j *joiner) classOf(text string) lexer.Class {
	j.lexer.Split(&source.File{Text: text}, &j.in)
	if j.in.Len() != 1 || j.in.Text(0, 1) != text {
		return lexer.Unknown
	}
	return j.in.Tokens()[0]
}
