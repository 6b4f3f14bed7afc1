package repair_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/parser"
	"earley/internal/repair"
	"earley/internal/source"
)

func example(t *testing.T, name string) *grammartest.Language {
	t.Helper()
	path := filepath.Join(grammartest.Root(), "testdata", "examples", name)
	return grammartest.Load(t, path, grammartest.ReadFile(t, path), grammarfile.Options{})
}

func mend(l *grammartest.Language, text string) repair.Result {
	return repair.New(l.Resolved, l.Lexer, false).Mend(&source.File{Text: text}, repair.Limits{}, nil)
}

const calls = "%token name string\n%ignore /#.*/\n" + `s ::= (name "(" (arg ("," arg)*)? ")" ";" | "if" name "then")*
	arg ::= name | string; name ::= [a-z]+; string ::= /"[^"\n]*"/`

func TestMends(t *testing.T) {
	json, recipe, query := example(t, "json.bnf"), example(t, "recipe.bnf"), example(t, "Query.g4")
	tokens := grammartest.BNF(t, calls)
	comments := grammartest.BNF(t, "%ignore /;.+/\n"+`s ::= "a" ";" "."`)
	tags := grammartest.Load(t, "G.g4", `grammar G; s : (TEXT | OPEN NAME CLOSE)* ;
		OPEN : '<' -> pushMode(Tag) ; TEXT : ~'<'+ ; mode Tag; NAME : [a-z]+ ; CLOSE : '>' -> popMode ;`,
		grammarfile.Options{})
	lines := grammartest.Load(t, "G.g4", `grammar G; s : ('a' '\n' | 'b' '}')* EOF ;`, grammarfile.Options{})
	openComment := grammartest.Load(t, "G.g4", `grammar G; s : 'begin' ID* 'end' '.' EOF ; ID : [a-z]+ ;
		C : '/*' .*? ('*/' | EOF) -> skip ; W : ' ' -> skip ;`, grammarfile.Options{})
	note := " /*" + strings.Repeat(" note", 30)
	lineEnds := grammartest.BNF(t, "%newline NL\n"+`s ::= (e NL)+; e ::= e "+" e | "a" | "(" e ")"`)
	larkBlocks := grammartest.Load(t, "g.lark", `start: (NAME "=" NAME _NL | NAME ":" _NL _INDENT start _DEDENT)+
NAME: /[a-z]+/
_NL: /(\n *)+/
%declare _INDENT _DEDENT
%ignore " "`, grammarfile.Options{})
	overlaps := grammartest.Load(t, "g.lark", `start: ("let" NAME "=" NAME ";" | NAME "!")+
NAME: /[a-z]+/
%ignore " "`, grammarfile.Options{})
	junk := strings.Repeat(" ?", 20)
	for _, c := range []struct {
		l          *grammartest.Language
		text, want string
		errors     int
	}{
		{json, `[1, 2]`, `[1, 2]`, 0},
		{json, `{"a" 1}`, `{"a": 1}`, 1},
		{json, `{name: 1}`, `{"name": 1}`, 1},
		{json, `[1 2 3 4]`, `[1, 2, 3, 4]`, 3},
		{json, `{a: 1, b: 2}`, `{"a": 1, "b": 2}`, 2},
		{json, `{'a': 'b', 'c': [1]}`, `{"a": "b", "c": [1]}`, 1},
		{json, `[hello world, 1]`, `["hello world", 1]`, 1},
		{json, `1, 2]`, `[1, 2]`, 1},
		{json, `[tru, 1]`, `[true, 1]`, 1},
		{json, "[[1, {\"b\": \"te\n", "[[1, {\"b\": \"te\"}]]\n", 1},
		{json, "[1 2, [3, 4 5], 6 7]", "[1, 2, [3, 4, 5], 6, 7]", 3},
		{tokens, "f(x) # c\ng();", "f(x); # c\ng();", 1},
		{tokens, "if x f();", "if x then f();", 1},
		{tokens, "f(a§b);", "f(a,b);", 1},
		{tokens, `f("cut`, `f("cut");`, 1},
		{tokens, "f(a); ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? ? g(b);", "f(a);" + strings.Repeat(" ", 21) + "g(b);", 1},
		{comments, "a;\n\n", "a;\n.\n\n", 1},
		{tokens, "f(a" + junk + " g(b); h(c);", "f(a);" + strings.Repeat(" ", 21) + "g(b); h(c);", 1},
		{openComment, "begin a b" + note, "begin a b end." + note, 1},
		{lineEnds, "(a+\na)\n", "(a+ a)\n", 1},
		{larkBlocks, "d e\n", "d= e\n", 1},
		{overlaps, "letx=y; letz=y letter!", "letx=y; letz=y; letter!", 1},
		{query, "select a t", "select a from t", 1},
		{tags, "x <a y! <b> z", "x <a> y! <b> z", 1},
		{lines, "a\n}\n", "a\na\n", 1},
		{lines, "b}\n", "b}", 1},
		{recipe, "if a\n  f()\n", "if a:\n  f()\n", 1},
		{recipe, "if a:\n    f()\n  g()\n", "if a:\n    f()\n    g()\n", 1},
		{recipe, "f() g()\n", "f()\ng()\n", 1},
		{recipe, "if a:\n", "if a:\n    a()\n", 1},
	} {
		got := mend(c.l, c.text)
		if got.Outcome != repair.Mended || got.Text != c.want || len(got.Errors) != c.errors {
			t.Errorf("%q becomes %q with %d errors, want %q with %d",
				c.text, got.Text, len(got.Errors), c.want, c.errors)
		}
	}
}

// An edit can join tokens that lie far before it, which only a parse of the whole result shows.
func TestAResultThatIsNoSentenceIsRefused(t *testing.T) {
	l := grammartest.BNF(t, "%mode tokens\n%reserve /a[^z]{6,}z/\n"+`s ::= "a" "b"* "z"`)
	got := mend(l, "abbbbbbbb")
	if got.Outcome == repair.Mended && !l.Parse(got.Text).Accepted {
		t.Errorf("the result %q is no sentence", got.Text)
	}
}

// A text that is one character short of a sentence, or has one too many, is mended by one edit.
func TestOneSlipTakesOneEdit(t *testing.T) {
	tried := 0
	for seed := range 150 {
		l := grammartest.BNF(t, strings.NewReplacer(`"a"`, `"+"`, `"b"`, `";"`).Replace(plainGrammar(seed)))
		p := l.NewParser(parser.Options{})
		isSentence := func(text string) bool { return p.Parse(l.Split(text), nil).Accepted }
		mender := repair.New(l.Resolved, l.Lexer, false)
		for _, text := range grammartest.Strings("+;", 4) {
			if isSentence(text) || !slices.ContainsFunc(neighbours(text, "+;"), isSentence) {
				continue
			}
			tried++
			got := mender.Mend(&source.File{Text: text}, repair.Limits{}, nil)
			if got.Cost() != 1 || !isSentence(got.Text) {
				t.Fatalf("%q becomes %q by %d edits, with\n%s", text, got.Text, got.Cost(), l.Text)
			}
		}
	}
	if tried < 500 {
		t.Errorf("only %d texts were tried", tried)
	}
}

// plainGrammar returns random rules over the literals "a" and "b".
func plainGrammar(seed int) string {
	random := rand.New(rand.NewPCG(uint64(seed), 3))
	var text strings.Builder
	for _, name := range []string{"s", "p"} {
		text.WriteString(name + ` ::= ` + grammartest.Pick(random, `"a"`, `"b"`, `"a" "b"`))
		for range 1 + random.IntN(2) {
			text.WriteString(" |")
			for range 1 + random.IntN(3) {
				text.WriteString(" " + grammartest.Pick(random, `"a"`, `"b"`, "s", "p"))
			}
		}
		text.WriteString("\n")
	}
	return text.String()
}

// neighbours returns the texts that have one character more, or one less.
func neighbours(text, chars string) []string {
	var texts []string
	for at := range len(text) + 1 {
		for _, c := range chars {
			texts = append(texts, text[:at]+string(c)+text[at:])
		}
		if at < len(text) {
			texts = append(texts, text[:at]+text[at+1:])
		}
	}
	return texts
}

func TestEachResultIsASentenceUnderEveryLexer(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	tried, mended := 0, 0
	for seed := range 400 {
		text, letters := grammartest.RandomTokenised(seed), grammartest.TokenLetters
		if seed >= 300 {
			text, letters = grammartest.RandomPredicated(seed), "ab"
		} else if seed%2 == 0 {
			text, letters = grammartest.RandomLexical(seed), grammartest.LexicalLetters
		}
		l := grammartest.BNF(t, text)
		p := l.NewParser(parser.Options{})
		isSentence := func(text string) bool { return p.Parse(l.Split(text), nil).Accepted }
		if !slices.ContainsFunc(grammartest.Strings(letters, 3), isSentence) {
			continue
		}
		mender := repair.New(l.Resolved, l.Lexer, false)
		for range 4 {
			input := ""
			for range random.IntN(7) {
				input += grammartest.Pick(random, strings.Split(letters+"?", "")...)
			}
			got := mender.Mend(&source.File{Text: input}, repair.Limits{}, nil)
			tried++
			if got.Outcome != repair.Mended {
				continue
			}
			mended++
			if !isSentence(got.Text) || isSentence(input) != (got.Cost() == 0) {
				t.Fatalf("%q gives %+v with\n%s", input, got, l.Text)
			}
		}
	}
	if mended < tried*99/100 {
		t.Errorf("only %d of %d texts are mended", mended, tried)
	}
}

func TestManyErrorsTakeLinearWork(t *testing.T) {
	l := example(t, "json.bnf")
	record := `{"name": "some text", "values": [1, 2.5, true, null]},` + "\n"
	work := func(errors int) int {
		damaged := strings.Repeat(record, 20) + strings.Replace(record, `"name":`, `"name"`, 1)
		mender := repair.New(l.Resolved, l.Lexer, false)
		got := mender.Mend(&source.File{Text: "[" + strings.Repeat(damaged, errors) + "0]"}, repair.Limits{}, nil)
		if len(got.Errors) != errors || got.Cost() != errors {
			t.Errorf("%d mistakes give %d errors and %d edits", errors, len(got.Errors), got.Cost())
		}
		return mender.Work
	}
	if few, many := work(30), work(300); many > 11*few {
		t.Errorf("ten times the errors took the work from %d to %d", few, many)
	}
}

func TestTheSearchStopsAfterTooManyErrors(t *testing.T) {
	l := example(t, "json.bnf")
	text := "[" + strings.Repeat("100000 200000, ", 50) + "0]"
	got := repair.New(l.Resolved, l.Lexer, false).Mend(&source.File{Text: text}, repair.Limits{Errors: 5}, nil)
	if got.Outcome != repair.TooManyErrors || len(got.Errors) != 5 || got.Text != "" {
		t.Errorf("the result is %v with %d errors", got.Outcome, len(got.Errors))
	}
}

func TestEditsHaveThePositionsOfTheOriginal(t *testing.T) {
	var got []string
	for _, e := range mend(grammartest.BNF(t, calls), "f(a b); g(c);; h(d); i(e) j();").Errors {
		got = append(got, fmt.Sprint(e.Position, " ", e.Edits[0].Op, " ", e.Edits[0].Position))
	}
	if want := "3 insert 3, 11 delete 11, 21 insert 21"; strings.Join(got, ", ") != want {
		t.Errorf("the errors are %q, want %s", got, want)
	}
}
