package explain_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/explain"
	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/repair"
	"earley/internal/source"
)

func edit(op repair.Op, position lexer.Position, start, end source.Offset, written string) repair.Edit {
	e := repair.Edit{Op: op, Position: position, Start: start, End: end, Text: written, Written: written}
	if op == repair.Delete || op == repair.Replace && strings.TrimSpace(written) != "" {
		e.Covers = 1
	}
	return e
}

func TestTheMendIsWorded(t *testing.T) {
	for _, c := range []struct {
		mode  lexer.Mode
		edits []repair.Edit
		want  string
	}{
		{lexer.Chars, []repair.Edit{edit(repair.Insert, 3, 3, 3, "]"), edit(repair.Insert, 3, 3, 3, "}")},
			`insert "]}"`},
		{lexer.Tokens, []repair.Edit{edit(repair.Insert, 3, 3, 3, "do"), edit(repair.Insert, 3, 3, 3, "end")},
			`insert "do end"`},
		{lexer.Chars, []repair.Edit{edit(repair.Delete, 3, 3, 4, ""), edit(repair.Delete, 4, 4, 5, "")}, `delete "cd"`},
		{lexer.Chars, []repair.Edit{edit(repair.Insert, 0, 0, 0, "("), edit(repair.Replace, 3, 3, 4, ")")},
			`insert "(" at 1:1 and replace "c" with ")"`},
		{lexer.Tokens, []repair.Edit{edit(repair.Insert, 3, 2, 2, ";")}, `insert ";" at 1:3`},
		{lexer.Tokens, []repair.Edit{edit(repair.Replace, 2, 3, 3, "  ")}, `indent by 2 spaces`},
		{lexer.Tokens, []repair.Edit{edit(repair.Replace, 3, 3, 5, "cd'")}, `insert "'" after "cd"`},
		{lexer.Tokens, []repair.Edit{edit(repair.Delete, 3, 3, 4, ""), edit(repair.Delete, 4, 5, 6, "")},
			`delete "c" and delete "e" at 2:3`},
		{lexer.Tokens, []repair.Edit{edit(repair.Replace, 3, 3, 3, "\n")}, `insert "\n"`},
	} {
		file := &source.File{Text: "ab\ncde"}
		f := &explain.Failure{Diagnostic: file.ErrorAt(3, "unexpected", "a clue"), Offset: 3}
		hints := explain.Mistake{Failure: f, Edits: c.edits}.WithMend(c.mode).Hints
		if got := strings.Join(hints, "; "); got != "a clue; "+c.want || len(f.Hints) != 1 {
			t.Errorf("got %s, want %s; the failure keeps %q", got, c.want, f.Hints)
		}
	}
}

func TestMendedPositionsAreThoseOfTheOriginal(t *testing.T) {
	const chars = `s ::= [^!]*`
	const tokens = "%token w\ns ::= (w | \";\")*\nw ::= [a-z]+"
	const blocks = "%indent NL IN OUT\n%token w\ns ::= (w | NL | IN | OUT)*\nw ::= [a-z]+"
	for _, c := range []struct {
		grammar, text, mended string
		edits                 []repair.Edit
		// want has the original start of each position, with + if it is missing and ~ if it is edited.
		want string
	}{
		{chars, "é!ab", "(éaü)", []repair.Edit{
			edit(repair.Insert, 0, 0, 0, "("), edit(repair.Delete, 1, 2, 3, ""),
			edit(repair.Replace, 3, 4, 5, "ü"), edit(repair.Insert, 4, 5, 5, ")"),
		}, "0+ 0 2 3~ 4+"},
		{tokens, "a § b c", "a  b x c", []repair.Edit{
			edit(repair.Delete, 1, 2, 4, ""), edit(repair.Insert, 3, 6, 6, " x"),
		}, "0 2 3+ 3"},
		// One edit adds or drops two tokens that lie apart.
		{blocks, "a\nb\nc\n", "a\n b\nc\n", []repair.Edit{edit(repair.Replace, 2, 2, 2, " ")}, "0 1 2+ 2 3 4+ 4 5"},
		{blocks, "a\n b\nc\n", "a\nb\nc\n", []repair.Edit{edit(repair.Replace, 2, 2, 3, "")}, "0 1 3 4 6 7"},
		// The lexer does not get past the first token of the original.
		{blocks, "§ a b\nc\n", "a\nb c\n", []repair.Edit{
			edit(repair.Delete, 0, 0, 3, ""), edit(repair.Replace, 2, 4, 5, "\n"),
			{Op: repair.Replace, Position: 3, Covers: 1, Start: 6, End: 7, Text: " ", Written: " "},
		}, "1 2+ 2 4 5"},
	} {
		l := grammartest.Load(t, "g", c.grammar, grammarfile.Options{})
		mended := l.Split(c.mended)
		alignment := explain.New(l.Loaded, l.Resolved, l.Lexer, false).Align(l.Split(c.text), mended, c.edits)
		marks := map[explain.Change]string{explain.Missing: "+", explain.Edited: "~"}
		var got []string
		for at := range mended.Len() {
			span, change := alignment.Original(explain.Span{Start: at, End: at + 1})
			got = append(got, fmt.Sprint(span.Start)+marks[change])
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q as %q: got %v, want %s", c.text, c.mended, got, c.want)
		}
	}
}
