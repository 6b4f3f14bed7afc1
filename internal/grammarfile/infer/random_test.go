package infer_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/source"
)

// spellingOf returns one of the ways to write that a rule is one or more of something.
func spellingOf(random *rand.Rand, name, char string) string {
	form := grammartest.Pick(random,
		"N ::= C+", "N ::= C {C}", "N ::= C | N C", "N ::= C N | C", "N ::= C [N]", "N ::= C* C",
		"N ::= C N-rest\nN-rest ::= \"\" | C N-rest", "N ::= N-all\nN-all ::= C | N-all C")
	return strings.NewReplacer("N", name, "C", char).Replace(form) + "\n"
}

// However its words are spelled, a grammar has the language that it has with its tokens declared by hand.
func TestSpellingMakesNoDifference(t *testing.T) {
	const phrases = "s ::= \"if\" e \"do\" s | w \"=\" e\ne ::= e \"+\" t | t\nt ::= w | n | \"(\" e \")\"\n"
	declared := grammartest.BNF(t, "%token w n\n"+phrases+"w ::= [a-z]+\nn ::= [0-9]+\n")
	accepted := 0
	for seed := range uint64(filetest.Scaled(15)) {
		random := rand.New(rand.NewPCG(seed, 1))
		grammar := phrases + spellingOf(random, "w", "letter") + spellingOf(random, "n", "digit") + alphabets
		guessed := inferred(t, grammar)
		for range 50 {
			words := strings.Fields(grammartest.Pick(random, "if ab + 12 do iffy = ( x + 3 )", "dot = 10 + y"))
			words[random.IntN(len(words))] = grammartest.Pick(random, "", "a b", "1 2", "do", "z", "7", "+", "z9")
			text := strings.Join(words, " ")
			want := declared.Count(text)
			if got := guessed.Count(text); got != want {
				t.Fatalf("%q has %s trees, want %s, under\n%s", text, got, want, grammar)
			}
			if want != "0" {
				accepted++
			}
		}
	}
	if accepted == 0 {
		t.Error("no text was a sentence")
	}
}

var (
	oddNames   = []string{"s", "name", "number", "comment", "ws", "newline", "string", "INDENT"}
	oddSymbols = append([]string{
		`'"'`, `"#"`, `" "`, `"\n"`, `""`, `"."`, `"-"`, `"a b"`, `"if"`, `[a-z]`, `[0-9]`, `[^"]`, `/x*/`,
		"EOF", "DEDENT", "CHAR", "ID", "<any char>", "<gadget>",
	}, oddNames...)
)

// oddGrammar gives the names that mean most to inference rules that make no sense.
func oddGrammar(random *rand.Rand) string {
	var grammar strings.Builder
	for _, name := range oddNames {
		if name != "s" && random.IntN(3) == 0 {
			continue
		}
		fmt.Fprintf(&grammar, "%s ::=", name)
		for range 1 + random.IntN(6) {
			form := grammartest.Pick(random, " %s", " %s", " %s", " %s*", " %s?", ` %s | "z"`, " (%s | name)+")
			fmt.Fprintf(&grammar, form, grammartest.Pick(random, oddSymbols...))
		}
		grammar.WriteString("\n")
	}
	return grammar.String()
}

func TestOddGrammarsLoad(t *testing.T) {
	options := grammarfile.Options{Syntax: notation.BNF, Infer: true}
	for seed := range uint64(filetest.Scaled(100)) {
		text := oddGrammar(rand.New(rand.NewPCG(seed, 2)))
		if !filetest.CheckLoads(t, &source.File{Name: "g", Text: text}, options) {
			t.Errorf("this is not usable: %s\n%s", filetest.FaultOf("g", text, options), text)
		}
	}
}

func FuzzInfer(f *testing.F) {
	var seeds []filetest.Form
	for _, h := range habits {
		seeds = append(seeds, filetest.Form{Text: h.grammar})
	}
	filetest.Fuzz(f, "g", seeds, "")
}
