package lexer_test

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

// recorder is a guide that takes everything.
type recorder struct {
	classes []lexer.Class
	batches int
}

func (r *recorder) Feed(classes []lexer.Class) int {
	r.classes = append(r.classes, classes...)
	r.batches++
	return len(classes)
}

func (*recorder) Expected() ([]lexer.Expectation, bool) { return nil, true }
func (*recorder) Foresee(lexer.Class)                   {}
func (*recorder) AllowEnd()                             {}

func TestTheBatchesAreTheWholeInput(t *testing.T) {
	const copies = 3000
	for _, mode := range []string{"chars", "bytes", "tokens", "words"} {
		l := grammartest.BNF(t, "%mode "+mode+"\n"+`s ::= "ab" | "é"`)
		var in lexer.Input
		l.Lexer.Open(&source.File{Text: strings.Repeat("ab é ", copies)}, &in)
		var fed recorder
		in.Lead(&fed, false)
		want := slices.Repeat(l.Classes("ab é "), copies)
		if fed.batches < 2 || !slices.Equal(fed.classes, want) || int(in.Len()) != len(want) {
			t.Errorf("%s mode gives %d classes in %d batches, of %d", mode, len(fed.classes), fed.batches, in.Len())
		}
	}
}

// blockLanguages holds one small language with blocks for each stage, by the name of its file.
var blockLanguages = map[string]string{
	"tokens.bnf":     "%indent NEWLINE INDENT DEDENT\n%token name\n" + blockRules,
	"contextual.bnf": "%indent NEWLINE INDENT DEDENT\n%token name\n%mode contextual\n" + blockRules,
	"words.bnf":      "%indent NEWLINE INDENT DEDENT\n%token name\n%mode words\n" + blockRules,
	"ordered.bnf":    "%indent NEWLINE INDENT DEDENT\n%order name\n%ignore \" \"\n" + blockRules,
	"G.g4": `grammar G; tokens { INDENT, DEDENT }
		file : stmt+ EOF ; stmt : NAME NEWLINE | NAME ':' NEWLINE INDENT stmt+ DEDENT ;
		NAME : [a-z]+ ; NEWLINE : '\n' ; WS : ' '+ -> skip ; OPEN : '<' -> more, pushMode(Note) ;
		mode Note; CLOSE : '>' -> skip, popMode ; ANY : . -> more ;`,
	"own.lark": `start: stmt+
stmt: NAME _NL | NAME ":" _NL _INDENT stmt+ _DEDENT
NAME: /[a-z]+/
_NL: /(\n *)+/
%declare _INDENT _DEDENT
%ignore " "`,
	"given.lark": `start: stmt+
stmt: NAME newline | NAME ":" newline indent stmt+ dedent
NAME: /[a-z]+/
%ignore " "`,
}

const blockRules = `file ::= stmt+; stmt ::= name NEWLINE | name ":" NEWLINE INDENT stmt+ DEDENT; name ::= [a-z]+`

func blockLanguage(t *testing.T, name string) *grammartest.Language {
	t.Helper()
	directives := map[string]string{
		"G.g4":       "%indent <NEWLINE> <INDENT> <DEDENT>",
		"given.lark": "%indent <newline> <indent> <dedent>",
	}
	sources := &grammarfile.Sources{}
	if directives[name] != "" {
		sources.With = []string{filepath.Join(t.TempDir(), "with.bnf")}
		if err := os.WriteFile(sources.With[0], []byte(directives[name]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return grammartest.Load(t, name, blockLanguages[name], grammarfile.Options{Sources: sources})
}

func TestIndentationCombinesWithEveryLexer(t *testing.T) {
	for name := range blockLanguages {
		l := blockLanguage(t, name)
		for text, want := range map[string]bool{
			"a\n":                          true,
			"a :\n  b\n\n  c :\n   d\ne\n": true,
			"a :\n  b\n":                   true,
			"a :\nb\n":                     false,
			"a\n  b\n":                     false,
			"a :\n  b\n c\n":               false,
			"a b\n":                        false,
		} {
			if got := l.Parse(text).Accepted; got != want {
				t.Errorf("%s: %q is accepted: %v", name, text, got)
			}
		}
	}
}

func TestACommentInALexerModeBeginsNoLine(t *testing.T) {
	if !blockLanguage(t, "G.g4").Parse("a:\n  b\n<note>\n  c\n").Accepted {
		t.Error("the comment closed the block")
	}
}

// A cursor that is sent to another text before each token must come to the verdict of a whole parse.
func TestARestoredCursorReadsAsTheWholeInput(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	check := func(l *grammartest.Language, pieces []string) (accepted int) {
		whole := l.NewParser(parser.Options{})
		p := parser.NewRecogniser(l.Resolved, l.Lexer, parser.Options{})
		cursor := l.Lexer.NewCursor(false)
		for range 60 {
			text := ""
			for range random.IntN(6) {
				text += grammartest.Pick(random, pieces...)
			}
			p.Start(nil, 0)
			cursor.SetText(text, nil)
			for rest := text; cursor.Next(p).Status == lexer.Taken; {
				place := cursor.Save()
				rest = rest[cursor.Offset():]
				cursor.SetText(rest, nil)
				cursor.Restore(place, 0)
			}
			got := p.Finish().Accepted
			if got != whole.Parse(l.Split(text), nil).Accepted {
				t.Fatalf("the cursor accepts %q: %v, with\n%s", text, got, l.Text)
			}
			if got {
				accepted++
			}
		}
		return accepted
	}
	accepted := 0
	for _, name := range slices.Sorted(maps.Keys(blockLanguages)) {
		accepted += check(blockLanguage(t, name), []string{"a\n", "a :\n", " a\n", " ", "\n"})
	}
	for seed := range 60 {
		letters := strings.Split(grammartest.LexicalLetters, "")
		accepted += check(grammartest.BNF(t, grammartest.RandomLexical(seed)), letters)
		accepted += check(randomLark(t, seed).Language, []string{"a", "b", " "})
	}
	if accepted < 300 {
		t.Errorf("only %d texts were sentences", accepted)
	}
}

func TestAMatchThatNeedsTheEndIsFoundTwice(t *testing.T) {
	l := grammartest.Load(t, "G.g4", `grammar G; s : C ; C : '/*' .*? ('*/' | EOF) ;`, grammarfile.Options{})
	text := "/*" + strings.Repeat("note ", 100)
	cursor := l.Lexer.NewCursor(false)
	cursor.SetText(text, nil)
	start := cursor.Save()
	for try := range 2 {
		cursor.Restore(start, 0)
		if lexeme, _ := cursor.Scan(); lexeme.Text != text {
			t.Errorf("try %d gives %q", try+1, lexeme.Text)
		}
	}
}

func TestAWrongGuessDoesNotReadAStream(t *testing.T) {
	l := grammartest.BNF(t, "%mode contextual\n%token name text\n"+
		`doc ::= (name ";" | "<" text ">")*; name ::= [a-z]+; text ::= [^<>]+`)
	p := l.NewParser(parser.Options{})
	p.Start(nil, 0)
	guide := &watched{Guide: p}
	const pieces = 1000
	supplied := 0
	next := func() string {
		if supplied == pieces {
			return ""
		}
		supplied++
		if ahead := supplied - guide.taken/2; ahead > pieces/2 {
			t.Fatalf("the lexer is %d lines ahead of the parser", ahead)
		}
		return "abcdefghijklmnopqrstuvwxyz;\n"
	}
	l.Lexer.NewStream(lexer.Supply{Next: next, Stride: 64}, nil).Lead(guide, false)
	if !p.Finish().Accepted {
		t.Error("the stream is rejected")
	}
}

// watched counts what a guide takes.
type watched struct {
	lexer.Guide
	taken int
}

func (w *watched) Feed(classes []lexer.Class) int {
	taken := w.Guide.Feed(classes)
	w.taken += taken
	return taken
}
