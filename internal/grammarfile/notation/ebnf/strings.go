package ebnf

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// quoted reads a string. Go has escapes. ISO has none, yet "\n" in it is nearly always meant as one,
// unless the file knows better and writes "\".
func (r *reader) quoted() *syntax.Expr {
	if r.usesCommas && r.hasLoneBackslash {
		return lexeme.Quoted(r.Scanner, lexeme.NoEscapes)
	}
	if !r.usesCommas && !r.usesSemicolons {
		return lexeme.GoQuoted(r.Scanner)
	}
	literal := lexeme.Quoted(r.Scanner, lexeme.LenientEscapes)
	r.warnOfBackslash(literal.At)
	return literal
}

// warnOfBackslash speaks up if the string that was just read, from start, may be meant in another way.
func (r *reader) warnOfBackslash(start source.Pos) {
	written := r.Since(start)
	for i := 0; i+1 < len(written); i++ {
		if written[i] != '\\' {
			continue
		}
		at := start + source.Pos(i)
		escape := written[i : i+2]
		next, _ := utf8.DecodeRuneInString(written[i+2:])
		switch {
		case strings.ContainsAny(escape, "abfnrtv") && unicode.IsLetter(next):
			r.Warn(at, escape+" is read as a control character, though ISO 14977 has no escapes",
				lexeme.BackslashHint+", or put the control character in a string of its own")
			return
		case beginsWithOctalByte(written[i+1:]):
			r.Warn(at, written[i:i+4]+" is read as four characters, since ISO 14977 has no escapes",
				`write \xHH for a character by its number, or \\ for a backslash`)
			return
		}
		i++
	}
}

func beginsWithOctalByte(text string) bool {
	_, err := strconv.ParseUint(text[:min(len(text), 3)], 8, 8)
	return err == nil
}
