package explain

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/input"
	"earley/internal/source"
)

// grammarHints names what in the grammar could make any input fail.
func grammarHints(loaded *grammarfile.Loaded) []string {
	var hints []string
	g := loaded.Grammar
	if !g.Productive().Has(g.Start) {
		hints = append(hints, "<"+g.Name(g.Start)+"> derives no text at all, so every input is rejected; earley lint says why")
	}
	if better, ok := loaded.BetterStart(); ok {
		name := g.Name(better)
		if strings.ContainsAny(name, " '") {
			name = strconv.Quote(name)
		}
		hints = append(hints, fmt.Sprintf("the first rule, <%s>, was taken as the start, but <%s> reaches more of the grammar: try --start %s",
			g.Name(g.Start), g.Name(better), name))
	}
	if d := loaded.LiteralOperators; d != nil {
		hints = append(hints, strings.Join(append([]string{d.Error()}, d.Hints...), "; "))
	}
	return hints
}

// inputHints names what in the input is the likely mistake.
func (e *Explainer) inputHints(in *input.Input, f *Failure) []string {
	if guess, ok := source.GuessUTF16(in.File.Text); ok && !in.File.Binary {
		return []string{input.UnmarkedHint(guess)}
	}
	if f.Offset == 0 && strings.HasPrefix(f.Found, source.ByteOrderMark) && e.exact {
		return []string{"this is a byte-order mark, which --exact keeps"}
	}
	if in.Mode.Tokenised() {
		return e.unknownWord(in, f)
	}
	switch atLineEnd := strings.HasPrefix(in.File.Text[in.Offset(f.Offset):], "\n"); {
	case atLineEnd && slices.ContainsFunc(f.Expected, func(x string) bool { return strings.HasPrefix(x, `"\r`) }):
		return []string{"the grammar wants CR before LF: convert the input's line ends, as with unix2dos"}
	case f.Found == "\r" && e.exact && !e.alphabet.Mentions('\r'):
		return []string{"this is the CR of a Windows line end; without --exact, CRLF reads as LF"}
	case f.Found == "\r":
		return []string{`this is a CR, as in a Windows line end: remove it, as with dos2unix, or let the grammar match "\r" here`}
	case f.Found == "\n" && f.Offset == in.Len()-1 && slices.Contains(f.Expected, EndOfInput):
		return []string{"only the final line end is too much: leave it out, as printf does, or parse in chars mode without --exact"}
	case f.Found == "\n" && slices.Contains(f.Expected, EndOfInput):
		return []string{"if each line is an input of its own, pass --lines; to skip white space, pass --mode tokens"}
	case in.Mode == grammar.Chars && f.Found != "" && strings.TrimSpace(f.Found) == "":
		return e.strayWhiteSpace([]rune(f.Found)[0])
	}
	return nil
}

func (e *Explainer) strayWhiteSpace(found rune) []string {
	switch {
	case e.alphabet.Mentions(found):
		return nil
	case e.alphabet.Mentions(' '):
		return []string{fmt.Sprintf("the grammar has a place for a space, but none for %q: add it, or leave white space out of the rules and pass --mode tokens", found)}
	}
	return []string{"the grammar has no place for white space: pass --mode tokens to skip it"}
}

// unknownWord names the first word that no terminal matches, even if the parse failed before it.
func (e *Explainer) unknownWord(in *input.Input, f *Failure) []string {
	index := slices.Index(in.Classes, input.Unknown)
	if index < 0 {
		return nil
	}
	at := input.Position(index)
	word := in.Text(at, at+1)
	hint := "the grammar does not know the " + in.Mode.Unit() + " " + strconv.Quote(source.Shorten(word, longestWord))
	if at != f.Offset {
		place := in.File.Position(in.Offset(at))
		hint += fmt.Sprintf(" at %d:%d", place.Line, place.Column)
	}
	if nearest, ok := source.Nearest(word, e.words()); ok {
		hint += "; did you mean " + strconv.Quote(nearest) + "?"
	}
	return []string{hint}
}

func (e *Explainer) literals() []string {
	var texts []string
	for _, t := range e.alphabet.Terminals() {
		if text := e.g.Symbols[t].Text; text != "" {
			texts = append(texts, text)
		}
	}
	return texts
}
