package infer_test

import (
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/infer"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

func TestGuards(t *testing.T) {
	const calculator = "e ::= e (\"-\" | \"/\" | \"*\") t | t\nt ::= ID | [0-9]+ | \"(\" e \")\""
	for grammar, want := range map[string]filetest.Counts{
		calculator: {
			"5--3": 0, "5---3": 0, "8//2": 0, "(8)//a": 0, "a/*b*/": 0, "2(*3*)": 0,
			"5 --3": 1, "5-- 3": 1, "5--": 1, "5--!": 1, "//a\n5": 1, "5\n--3": 1, "5/* a *///b": 1, "5#3": 1,
		},
		`s ::= (ID "/" ID ";" | "{" s "}")+`: {"a/b;//c": 1, "{//c\na/b;}//d": 1, "a/b//c\n;": 0},
		`s ::= ID "+" ID`:                    {"a+b//c": 1, "a+b--c": 1},
		`s ::= "move" NUMBER NUMBER`:         {"move 1.2.3": 0, "move 1-2": 0, "move 1.2 .3": 1, "move 1{}-2": 1},
		`s ::= "move" INT_LIT FLOAT_LIT`:     {"move 1.5": 0, "move 0b12.5": 0, "move 1 .5": 1},
		`<s> ::= <LITERAL>+`:                 {"1.2.3": 0, `"a""b" 1"c"`: 1},
		`s ::= (NUMBER "x"?)+`:               {"1x2": 1},
	} {
		for _, mode := range []lexer.Mode{lexer.Contextual, lexer.Tokens} {
			want.Check(t, grammartest.Load(t, "g", grammar, grammarfile.Options{Infer: true, Mode: mode}))
		}
	}
}

func TestAPhraseNamedCommentKeepsItsStructure(t *testing.T) {
	for rules, sentence := range map[string]string{
		`"[" IDENT ":" NUMBER "]"`:                                    "[bob: 3]",
		`"[" IDENT "]"`:                                               "[bob]",
		`"[" STRING "]"`:                                              `["hi"]`,
		`"[" IDENT STRING "]"`:                                        `[bob "hi"]`,
		`"[" IDENT ("," IDENT)* "]"`:                                  "[a, b]",
		`"[" NUMBER+ "]"`:                                             "[1 2]",
		`"[" ("up" | "down") "]"`:                                     "[up]",
		`"[" ("by" IDENT)? "]"`:                                       "[by bob]",
		`"[" IDENT ":" NUMBER "]" | "[" "]"`:                          "[]",
		`"[" <post>* "]"`:                                             "[post b []]",
		"\"[\" <vote> \"]\"\n<vote> ::= IDENT \"=\" NUMBER":           "[bob = 1]",
		"\"[\" <by> <n> \"]\"\n<by> ::= [a-z]+\n<n> ::= [0-9]+":       "[bob 1]",
		"\"[\" <by> \":\" <it> \"]\"\n<by> ::= [a-z]+\n<it> ::= <by>": "[bob: hi]",
	} {
		l := inferred(t, "<post> ::= \"post\" IDENT <comment>\n<comment> ::= "+rules)
		misplaced := "post " + sentence + " a " + sentence
		filetest.Counts{"post a " + sentence: 1, "post a [%%% no]": 0, misplaced: 0}.Check(t, l)
	}
}

func TestATrueCommentHoldsAnyText(t *testing.T) {
	for _, inside := range []string{
		`<text>`, `{<any character>}`, `" "* [a-z]+`, `(<letter> | <number> | " " | ",")*`, `<word> {" " <word>}`,
		`([^>] | ">"+ [^>])*`, `("\\" <char> | <char>)*`, `any text except "%" signs`, `<letter> (<letter> | <digit>)*`,
	} {
		for _, start := range []string{`s ::= "a" "b"`, `s ::= ("a" "b" | comment "b")`} {
			l := inferred(t, start+"\ncomment ::= \"<<\" "+inside+` ">>"`)
			filetest.Counts{"a << 1 %: >> b": 1}.Check(t, l)
		}
	}
}

func TestItsDeclarationEndsTheGuessingOfAComment(t *testing.T) {
	const text = "a # 1\n// 2\n-- 3\n; 4\n/* 5 */ (* 6 *) { 7 } b"
	for name, grammar := range map[string]string{
		"g.bnf":  "s ::= \"a\" hash-comment\nhash-comment ::= \"b\"",
		"g.txt":  "S -> a T\nT -> b",
		"g.ebnf": `s = "a", "b" ;`,
		"g.abnf": `s = "a" "b"`,
		"g.md":   "```bnf\n<s> ::= \"a\" \"b\"\n```",
		"g.y":    "%%\ns : 'a' 'b' { go(); } ;",
	} {
		var defines []string
		for left := len(infer.UsualComments); left >= 0; left-- {
			options := grammarfile.Options{Infer: true, Sources: &grammarfile.Sources{Defines: defines}}
			in, result := grammartest.Load(t, name, grammar, options).Language.Parse("in", text, parser.Options{}, nil)
			var forms []lexer.SkippedForm
			if skipped := in.Skipped(); skipped != nil {
				forms = skipped.Forms
			}
			if !result.Accepted || len(forms) != left {
				t.Fatalf("%s with %q: accepted %v, with %d guessed forms", name, defines, result.Accepted, len(forms))
			}
			if left > 0 {
				defines = append(defines, forms[0].Declaration)
			}
		}
	}
}
