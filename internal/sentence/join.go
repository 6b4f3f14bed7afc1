package sentence

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

// joiner makes texts of pieces, and asks the lexer whether they mean what they should.
type joiner struct {
	lexer *lexer.Lexer
	// writer is nil where a space always parts two pieces, or nothing does.
	writer *lexer.Writer
	in     lexer.Input
}

func newJoiner(lex *lexer.Lexer, chars automaton.Set, meter *limit.Meter) *joiner {
	j := &joiner{lexer: lex}
	if lex.Mode().SettlesTies() {
		j.writer = lex.TokenAlphabet().NewWriter(chars, meter)
	}
	return j
}

// joinBySpaces returns the texts of the pieces with a space between each two tokens, and whether that is read back.
func (j *joiner) joinBySpaces(pieces []lexer.Piece) (text string, readable bool) {
	texts := make([]string, len(pieces))
	for i, p := range pieces {
		texts[i] = p.Text
	}
	if !j.lexer.Mode().Tokenised() {
		return strings.Join(texts, ""), true
	}
	text = strings.Join(texts, " ")
	return text, j.readsAs(text, pieces)
}

// join returns a text that is read back as the pieces, if there is one.
func (j *joiner) join(pieces []lexer.Piece) (text string, readable bool) {
	text, readable = j.joinBySpaces(pieces)
	if readable || j.writer == nil {
		return text, readable
	}
	return j.writer.Write(pieces)
}

// joinClasses is join for pieces whose texts may be exchanged for any others of their classes.
func (j *joiner) joinClasses(pieces []lexer.Piece) (text string, readable bool) {
	text, readable = j.join(pieces)
	if readable || j.writer == nil {
		return text, readable
	}
	free := make([]lexer.Piece, len(pieces))
	for i, p := range pieces {
		free[i].Class = p.Class
	}
	return j.writer.Write(free)
}

func (j *joiner) readsAs(text string, pieces []lexer.Piece) bool {
	j.lexer.Split(&source.File{Text: text}, &j.in)
	return slices.EqualFunc(j.in.Tokens(), pieces, func(c lexer.Class, p lexer.Piece) bool { return c == p.Class })
}

// classOf returns the class of a text that is one token, or else Unknown.
func (j *joiner) classOf(text string) lexer.Class {
	j.lexer.Split(&source.File{Text: text}, &j.in)
	if j.in.Len() != 1 || j.in.Text(0, 1) != text {
		return lexer.Unknown
	}
	return j.in.Tokens()[0]
}
