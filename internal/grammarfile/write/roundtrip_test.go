package write_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/lexer"
)

// These look like something else to a reader, to detection or to a guess.
var (
	oddTerminals = append(strings.Fields(`0 1 9 a f z A Z α ω .. ... … - -- a-z 0..9 [a-z]+ [ ] { } ( ) (* *) /* */ //
		# #x41 ; . , | || ::= := = : -> <- ← < > <s> " ' "" """ ''' \ \\ \n \d \" “ ” ´ % %% %prec %import ε empty
		any KEYWORD:if {% {- -} ~ ~~~ ? * + $ @ / /a/ i r EOF root`),
		"`", "```", "\n", "\t", " ", "a b", "\x00", "\u00a0")
	oddNames = append(strings.Fields(`s start root empty epsilon ε any statement production a-z e' 1 -x EOF ID a.b`),
		"two words", "a|b", "a::=b", `"q"`, "%x", "#", "--", "http://a")
	runs = [][]string{{"0", "..", "9"}, {"a", "...", "z"}, {"a", "…", "Z"}, {"1", "..", "0"}}
)

// oddGrammar returns a grammar in the JSON of fuzzingbook, in which any text can be a terminal.
func oddGrammar(random *rand.Rand) string {
	names := []string{"<start>"}
	for range random.IntN(5) {
		names = append(names, "<"+grammartest.Pick(random, oddNames...)+">")
	}
	rules := map[string][][]string{}
	for _, name := range names {
		for range 1 + random.IntN(4) {
			alternative := []string{}
			for range random.IntN(4) {
				alternative = append(alternative, grammartest.Pick(random, grammartest.Pick(random, names...),
					grammartest.Pick(random, oddTerminals...), grammartest.Pick(random, oddTerminals...)))
			}
			rules[name] = append(rules[name], alternative)
		}
		if random.IntN(4) == 0 {
			for _, text := range runs[random.IntN(len(runs))] {
				rules[name] = append(rules[name], []string{text})
			}
		}
	}
	text, _ := json.Marshal(rules) // strings cannot fail
	return string(text)
}

// meaningOf spells out a grammar that has no helpers: its mode, its start and the rules of each name.
func meaningOf(l *grammartest.Language) string {
	g := l.Grammar
	rules := map[string]string{}
	for _, rule := range g.Rules {
		rules[g.Name(rule.LHS)] += " |"
		for _, s := range rule.RHS {
			rules[g.Name(rule.LHS)] += fmt.Sprint(" ", g.Kind(s), g.Name(s))
		}
	}
	return fmt.Sprintln(l.Loaded.Lexical.Mode, g.Name(g.Start), rules)
}

func TestWhatIsWrittenReadsBackWhateverItsTerminals(t *testing.T) {
	modes := []lexer.Mode{lexer.Chars, lexer.Tokens, lexer.Words, lexer.Contextual}
	for seed := range filetest.Scaled(1000) {
		text := oddGrammar(rand.New(rand.NewPCG(uint64(seed), 0)))
		l := grammartest.Load(t, "g.json", text, grammarfile.Options{Mode: modes[seed%len(modes)]})
		written := write.BNF(l.Grammar, l.Loaded.Lexical, nil)
		got, want := meaningOf(grammartest.Load(t, "written.bnf", written, grammarfile.Options{})), meaningOf(l)
		if got != want {
			t.Fatalf("seed %d: the grammar\n%s\nis written as\n%s\nwhich reads as\n%s", seed, want, written, got)
		}
	}
}
