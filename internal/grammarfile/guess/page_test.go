package guess_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/source"
)

// page writes fences, which a raw string cannot hold, for each ~~~~.
func page(text string) string { return strings.ReplaceAll(text, "~~~~", "```") }

func TestPagesAreReadFromTheirRules(t *testing.T) {
	const pair = "~~~~\npair = item \",\" item ;\nitem = \"x\" | \"y\" ;\n~~~~\n"
	for name, c := range map[string]readingCase{
		"labelled blocks": {
			text:   "# T\n~~~~ebnf\ns ::= t \"a\"\n~~~~\nSo: a = b\n~~~~\nba\n~~~~\n~~~BNF\nt ::= \"b\"\n~~~\n",
			counts: counts{"ba": 1},
		},
		"programs, shell lines and output": {
			text: "~~~~\nitem = 1;\npair = item + 2;\n~~~~\n" + pair + "~~~~sh\nCC=gcc make\nX=1 | wc\n~~~~\n" +
				"~~~~\nerror: no such item\nresult: 3\n~~~~\n~~~~python\nitem = f(\"x\") | 2\n~~~~\n" +
				"~~~~console\n$ cat g\npair ::= \"z\"\n$ run g\nok\n~~~~\n",
			counts: counts{"x,y": 1, "z": 0}, warnings: []string{"6:1: the rules are read from the block at line 6"},
		},
		"a label chosen for its colours": {
			text: "~~~~js\ns → \"a\" s | \"b\" ;\n~~~~\n", counts: counts{"aab": 1},
		},
		"a wrong label": {text: "~~~~abnf\ns ::= \"a\" s | \"b\"\n~~~~\n", counts: counts{"ab": 1, "Ab": 0}},
		"abnf":          {text: "~~~~abnf\ns = \"a\" DIGIT\n~~~~\n", counts: counts{"A1": 1}},
		"lists and quotes": {
			text: "1. First\n\n   ~~~~bnf\n   S -> a T\n      | b\n   ~~~~\n\n" +
				"> ~~~~bnf\n> T -> c\n>    | d\n> ~~~~\n",
			counts: counts{"a d": 1, "b": 1},
		},
		"a plain rule that another block needs": {
			text: "~~~~\ns = t \"a\" | \"c\" ;\n~~~~\n~~~~\nt = \"b\" ;\n~~~~\n", counts: counts{"ba": 1},
		},
		"pieces and then the whole": {
			text: "~~~~bnf\ns ::= t+\n~~~~\n~~~~bnf\nt ::= (\"a\" | \"b\")\n~~~~\n" +
				"~~~~bnf\ns ::= t t*\nt ::= \"a\" | \"b\"\n~~~~\n",
			counts: counts{"ab": 1}, warnings: warns("the blocks at lines 2 and 5 are left out", "block at line 8"),
		},
		"a rule that grows": {
			text:   "~~~~bnf\ns ::= \"a\"+\n~~~~\n~~~~bnf\ns ::= \"a\"+ | \"b\"\n~~~~\n",
			counts: counts{"aa": 1, "b": 1},
		},
		"two notations": {
			text:   "~~~~ebnf\ns = n, { \",\", n } ;\n~~~~\n~~~~abnf\nn = 1*%x30-39\n~~~~\n",
			counts: counts{"1,23": 1},
		},
		"the grammar of the notation": {
			text:   "~~~~ebnf\nProduction = name \"=\" S .\nS = name .\n~~~~\n~~~~ebnf\nS = \"a\" .\n~~~~\n",
			counts: counts{"a": 1}, warnings: warns("the block at line 2 is left out"),
		},
		"a labelled block without rules": {
			text:   "~~~~ebnf\n\"if\" s\n~~~~\n~~~~ebnf\ns = \"a\" ;\n~~~~\n",
			counts: counts{"a": 1}, warnings: []string{"2:1: this block is left out"},
		},
		"directives": {
			text: "~~~~\n%ignore \"_\"\n~~~~\n~~~~bnf\ns ::= \"a\" \"b\"\n~~~~\n", counts: counts{"a_b": 1},
		},
		"an indented block": {
			text: "The rules:\n\n    s ::= \"a\" s\n        | \"b\"\n\nDone.\n", counts: counts{"ab": 1},
		},
		"no blocks": {text: "# Title\ns ::= \"a\"\n\n    | \"b\"\n", counts: counts{"a": 1, "b": 1}},
		"paragraphs": {
			text:   "The rules\n\n- **s** ::= long\\_t\\* \"a\"<br>\n- `long_t ::= \"b\"`\n",
			counts: counts{"bba": 1}, warnings: warns("1:1: this text is not a rule", "marks of Markdown"),
		},
	} {
		c.text = page(c.text)
		t.Run(name, func(t *testing.T) { c.check(t, "g.md") })
	}
}

// fenced returns a page of blocks, each given as its label, a line end and its text.
func fenced(blocks ...string) string { return "```" + strings.Join(blocks, "\n```\n\n```") + "\n```\n" }

func TestNoBlockIsLostByItsNames(t *testing.T) {
	const base = "<prog> ::= <stmt>+\n<stmt> ::= <a> | <b>\n<a> ::= 'a'\n<b> ::= 'b'"
	for name, c := range map[string]readingCase{
		"a draft of a part": {
			fenced("bnf\n<a> ::= 'x'\n<b> ::= 'y'", "bnf\n"+base),
			counts{"ab": 1, "x": 0}, warns("the block at line 2 is left out", "block at line 7"),
		},
		"a grammar of grammars that needs the rest": {
			fenced("ebnf\ng = production ;\nproduction = name, '=', name ;", "ebnf\nname = 'a' | 'b' ;"),
			counts{"a=b": 1, "a": 0}, nil,
		},
		"a production of another kind": {
			fenced("bnf\nproduction ::= 'make'", "bnf\ns ::= t\nt ::= 'a'"), counts{"make": 1}, nil,
		},
		"new terminals": {
			fenced("bnf\n"+base, "bnf\n<a> ::= 'A'\n<b> ::= 'B'"), counts{"ab": 1, "AB": 1}, nil,
		},
		"new terminals without a label": {
			fenced("\n"+base, "\n<a> ::= 'A'\n<b> ::= 'b' | 'B'"), counts{"ab": 1, "AB": 1}, nil,
		},
		"new rows of old symbols": {
			fenced("bnf\n"+base, "bnf\n<prog> ::= ''\n<stmt> ::= <a> <b>"), counts{"ab": 2, "": 1}, nil,
		},
		"a larger second version": {
			fenced("bnf\ns ::= a\na ::= 'a'", "bnf\ns ::= c\na ::= 'A'\nc ::= 'c'"),
			counts{"a": 1, "A": 1, "c": 1}, nil,
		},
		"a piece that supplies a name": {
			fenced("\ns ::= t\nt ::= u u\nu ::= 'a'", "\ns ::= t\nt ::= u\nv ::= t\nw ::= t"),
			counts{"a": 1, "aa": 0}, warns("2:1: this rule is left out", "2:1: the rules are read", "3:1: this rule"),
		},
		"an illustration": {
			fenced("\ns ::= t '+' t\nt ::= 'a'", "\ns ::= left '+' right"),
			counts{"a+a": 1}, warns("read from the block at line 2", "the block at line 7 is left out"),
		},
		"an unrelated block": {
			fenced("ebnf\ns = 'a' ;", "\nother = 'x' | 'y' ;"),
			counts{"a": 1}, warns("the block at line 6 is left out"),
		},
		"an indented block": {
			fenced("bnf\ns ::= 'a'") + "\n    s ::= 'b'\n", counts{"b": 0}, warns("the block at line 5 is left out"),
		},
		"a statement over three lines": {
			fenced("bnf\nstatement ::= 'a'\n    'b'\n    'c'"), counts{"abc": 1, "b": 0}, warns("one sequence"),
		},
	} {
		t.Run(name, func(t *testing.T) { c.check(t, "g.md") })
	}
}

func TestTheHalvesOfAnANTLRGrammarOnOnePage(t *testing.T) {
	const lexer, rules = "\nlexer grammar L;\nA: 'a';\nWS: ' ' -> skip;", "\ns: A+ EOF;"
	const parser = "\nparser grammar P;\noptions { tokenVocab = L; }" + rules
	want := counts{"a a": 1, "b": 0}
	for name, c := range map[string]readingCase{
		"lexer first":   {fenced("antlr"+lexer, "antlr"+parser), want, nil},
		"parser first":  {fenced("g4"+parser, "antlr4"+lexer), want, nil},
		"no labels":     {fenced(lexer, parser), want, nil},
		"no vocabulary": {fenced("antlr"+lexer, "antlr\nparser grammar P;"+rules), want, nil},
		"an import":     {fenced("antlr"+lexer, "antlr\ngrammar G;\nimport L;"+rules), want, nil},
		"a third grammar": {
			fenced("antlr"+lexer, "antlr"+parser, "antlr\ngrammar X;\nx: 'b';"), want, warns("X is left out"),
		},
	} {
		t.Run(name, func(t *testing.T) { c.check(t, "g.md") })
	}
}

func TestFencesMakeAPageOfAnyFile(t *testing.T) {
	readingCase{text: page("Read me.\n~~~~ebnf\ns = \"a\" ;\n~~~~\n"), counts: counts{"a": 1}}.check(t, "README")
}

func TestFaultsOfPages(t *testing.T) {
	for text, want := range map[string]string{
		"# T\n\n~~~~\ns ::= t\n~~~~\n\n> ~~~~\n> t ::= (\"a\"\n> ~~~~\n": "g.md:8:9: this ( is never closed",
		"# T\n\nUsage: run it\n\n~~~~\nx = 1\ny = x + 2\n~~~~\n":         "g.md:1:1: no block of code",
		"Text\n~~~~ebnf\n\"a\" | \"b\"\n~~~~\n":                          "g.md:3:1: this block has no rule",
	} {
		if fault := firstFault("g.md", page(text)); !strings.HasPrefix(fault, want) {
			t.Errorf("the fault of %q is %q, want %q", text, fault, want)
		}
	}
}

func TestAPageSuppliesAndImportsRules(t *testing.T) {
	folder := t.TempDir()
	library := filepath.Join(folder, "digits.md")
	if err := os.WriteFile(library, []byte(page("Digits:\n~~~~\ndigit ::= [0-9]\n~~~~\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	main := filepath.Join(folder, "g.md")
	text := page("Use %import:\n~~~~bnf\n%import \"digits.md\"\ns ::= digit+\n~~~~\n")
	if err := os.WriteFile(main, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	readingCase{text: text, counts: counts{"12": 1}}.check(t, main)

	options := grammarfile.Options{Sources: &grammarfile.Sources{With: []string{library}}}
	loaded, err := grammarfile.Load(&source.File{Name: "g.bnf", Text: `s ::= "#" digit`}, options)
	if err != nil || len(loaded.Undefined) > 0 {
		t.Errorf("--with a page gives %v, %v", loaded, err)
	}
}
func FuzzPage(f *testing.F) {
	filetest.Fuzz(f, "g.md", []filetest.Form{
		{Text: page("# T\n~~~~ebnf\ns = t, { \"a\" } ;\n~~~~\n> ~~~~\n> t ::= `[a-z]` 0-9 ~\"x\" any word\n> ~~~~\n")},
		{Text: "Title\n\n- **s** ::= t\\* : 1 | ... | 9" + enoughRules},
		{Text: page("~~~~\n<b> ::= { { <s> } } -- a block\n<s> ::= id [ <b> ] (+|-) {- no more -}\n~~~~\n")},
		{Text: "0\n<0>:{"},
	}, "")
}
