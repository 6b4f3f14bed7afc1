package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile"
	"earley/internal/lexer"
	"earley/internal/source"
)

// The hints here say what is so. One that names a flag to try must first be tried, which package job does.

// grammarHints names what in the grammar could make any input fail.
func grammarHints(loaded *grammarfile.Loaded) []string {
	var hints []string
	g := loaded.Grammar
	start := g.Name(g.Start)
	if !g.Productive().Has(g.Start) {
		hints = append(hints, "<"+start+"> derives no text at all, so every input is rejected; earley lint says why")
	}
	return hints
}

const unmarkedHint = "it looks like UTF-16 without a byte-order mark"

func decodingHint(elsewhere Elsewhere) string {
	if _, ok := source.GuessUTF16(elsewhere.Head); ok {
		return unmarkedHint
	}
	if elsewhere.HasNUL {
		return "it looks like a binary file"
	}
	return "if it is text in another encoding, name that with --encoding"
}

// inputHint names what in the input is the likely mistake, or is empty.
func (e *Explainer) inputHint(in *lexer.Input, f *Failure, elsewhere Elsewhere) string {
	if _, ok := source.GuessUTF16(elsewhere.Head); ok && !in.File.Binary {
		return unmarkedHint
	}
	if f.Offset == 0 && strings.HasPrefix(f.Found, source.ByteOrderMark) && e.exact {
		return "this is a byte-order mark, which --exact keeps"
	}
	if e.lexer.Spec.IsExact {
		if hint := exactHint(in, f); hint != "" {
			return hint
		}
	}
	if in.Mode.Tokenised() {
		return e.unknownWordHint(elsewhere.WithUnknown, f)
	}
	if hint := e.lineEndHint(in, f); hint != "" {
		return hint
	}
	if in.Mode == lexer.Chars && f.Found != "" && strings.TrimSpace(f.Found) == "" {
		found, _ := utf8.DecodeRuneInString(f.Found)
		return e.whiteSpaceHint(found)
	}
	return ""
}

// exactHint names what other grammars would have passed over, or is empty.
func exactHint(in *lexer.Input, f *Failure) string {
	switch rest := in.File.Text[in.Offset(f.Offset):]; {
	case f.Found == "\r":
		return `this is a CR, as in a Windows line end: remove it, as with dos2unix, or let a lexer rule match '\r'`
	case (rest == "\n" || rest == "\r\n") && slices.Contains(f.Expected, EndOfInput):
		return "only the final line end is too much, as it is for ANTLR: leave it out, as printf does"
	}
	return ""
}

func (e *Explainer) lineEndHint(in *lexer.Input, f *Failure) string {
	atLineEnd := strings.HasPrefix(in.File.Text[in.Offset(f.Offset):], "\n")
	wantsCR := slices.ContainsFunc(f.Expected, func(x string) bool { return strings.HasPrefix(x, `"\r`) })
	couldEnd := slices.Contains(f.Expected, EndOfInput)
	switch {
	case atLineEnd && wantsCR:
		return "the grammar wants CR before LF: convert the input's line ends, as with unix2dos"
	case f.Found == "\r" && e.exact && !e.lexer.Mentions('\r'):
		return "this is the CR of a Windows line end, which --exact keeps"
	case f.Found == "\r":
		return `this is a CR, as in a Windows line end: remove it, as with dos2unix, or let the grammar match "\r" here`
	case f.Found == "\n" && couldEnd && f.Offset == in.Len()-1:
		return "only the final line end is too much: leave it out, as printf does"
	case f.Found == "\n" && couldEnd:
		return "a sentence ends with this line, and more follows"
	}
	return ""
}

func (e *Explainer) whiteSpaceHint(found rune) string {
	switch {
	case e.lexer.Mentions(found):
		return ""
	case e.lexer.Mentions(' '):
		return fmt.Sprintf("the grammar has a place for a space, but none for %q", found)
	}
	return "the grammar has no place for white space"
}

// unknownWordHint names the first word that no terminal matches, even if the parse failed before it.
func (e *Explainer) unknownWordHint(in *lexer.Input, f *Failure) string {
	if in == nil {
		return ""
	}
	at := lexer.Position(slices.Index(in.Tokens(), lexer.Unknown))
	if at < 0 || in.Fault(at) != "" {
		return ""
	}
	where := ""
	if in.PositionsBefore+int64(at) != f.PositionsBefore+int64(f.Offset) {
		place := in.File.Position(in.Offset(at))
		where = fmt.Sprintf(" at %d:%d", place.Line, place.Column)
	}
	if guard := in.GuardAt(at); guard != nil {
		return guardHint(guard, where)
	}
	return e.unknownWord(in.Text(at, at+1), where)
}

func guardHint(guard *lexer.Guard, where string) string {
	return "no token can begin" + cmp.Or(where, " here") + ", as " + guard.Meaning
}

func (e *Explainer) unknownWord(word, where string) string {
	hint := "the grammar does not know the " + e.lexer.Mode().Unit() + " " + quoteShort(word) + where
	if nearest, ok := source.Nearest(word, e.literals()); ok {
		hint += "; did you mean " + strconv.Quote(nearest) + "?"
	}
	return hint
}

func literalsOf(lex *lexer.Lexer) []string {
	var texts []string
	for _, t := range lex.Terminals() {
		if rule := lex.RuleOf(t); rule.IsFixed() {
			texts = append(texts, rule.Text)
		}
	}
	return texts
}
