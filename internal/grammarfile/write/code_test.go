package write_test

import (
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
)

// checkWrittenBack compares the counts of trees under a grammar and under what is written of it.
func checkWrittenBack(t *testing.T, text string, inputs []string) {
	t.Helper()
	l := grammartest.Load(t, "g", text, grammarfile.Options{})
	if err := write.CheckBNF(l.Grammar, l.Loaded.Lexical); err != nil {
		t.Fatalf("%v, with\n%s", err, text)
	}
	written := write.BNF(l.Grammar, l.Loaded.Lexical, nil)
	again := grammartest.Load(t, "written.bnf", written, grammarfile.Options{})
	for _, input := range inputs {
		if got, want := again.Count(input), l.Count(input); got != want {
			t.Fatalf("%q has %s trees with\n%s\nand %s with\n%s", input, want, text, got, written)
		}
	}
}

func TestThePredicatesOfAParserAreWrittenBack(t *testing.T) {
	inputs := grammartest.Strings("ab", 4)
	for seed := range filetest.Scaled(60) {
		checkWrittenBack(t, grammartest.RandomPredicated(seed), inputs)
	}
}

func TestTheCodeOfALexerIsWrittenBack(t *testing.T) {
	const rules = "s ::= A B? C | B+\n%token A B C\nA ::= 'a'+\nC ::= [bc] 'c'?\n"
	const plainB = rules + "B ::= 'b'\n"
	inputs := grammartest.Strings("abc ", 4)
	for _, text := range []string{
		rules + "B ::= p 'b'\n%predicate p not (after A 'c' or column 3-) and not ahead /bb/ [c]",
		rules + "B ::= 'b' ('a' p)*\n%predicate p text 'ba' or after 2 EOF\n%ignore (p 'c')",
		plainB + "%action A skip if text 'aa' | type B if touching and column 2-3 | nothing",
		plainB + "%action A split 'a' B if text /aa+/\n%action C keep [c]",
		plainB + "%action A mark x\n%action B unmark, skip if marked x | more",
		plainB + "%action A mark /a/\n%action B skip if marked 'a' and in DEFAULT_MODE",
		`grammar G; s : (A {_input.LA(1) != B}? | B | C)+ ; A : 'a' {LA(1) != 'a'}? ; B : 'b' ;
			C : 'c' {if (LA(1) == 'c') setType(A);} ; S : ' ' {skip();} ;`,
	} {
		checkWrittenBack(t, text, inputs)
	}
}
