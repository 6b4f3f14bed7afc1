package write_test

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

func sameCounts(t *testing.T, original *grammartest.Language, written string, texts []string) {
	t.Helper()
	converted := grammartest.Load(t, "written", written, grammarfile.Options{})
	before := original.Parser(parser.Auto)
	after := converted.Parser(parser.Auto)
	for _, text := range texts {
		want := grammartest.CountOf(before.Parse(original.Split(text), nil))
		got := grammartest.CountOf(after.Parse(converted.Split(text), nil))
		if got != want {
			t.Fatalf("%q has %s trees with\n%s\nand %s with\n%s", text, want, original.Text, got, written)
		}
	}
}

// checkUsable applies fuzzingbook's is_valid_grammar: each key is used, each name is a key, and no list is empty.
func checkUsable(t *testing.T, written string) {
	t.Helper()
	var rules map[string][]string
	if err := json.Unmarshal([]byte(written), &rules); err != nil {
		t.Fatalf("%v in\n%s", err, written)
	}
	if len(rules["<start>"]) != 1 {
		t.Fatalf("the book's parsers need one alternative for <start> in\n%s", written)
	}
	used := map[string]bool{"<start>": true}
	for _, expansions := range rules {
		for _, name := range regexp.MustCompile(`<[^<> ]*>`).FindAllString(strings.Join(expansions, " "), -1) {
			used[name] = true
		}
	}
	for name := range used {
		if len(rules[name]) == 0 || len(used) != len(rules) {
			t.Fatalf("the names and the keys differ, as in %s, in\n%s", name, written)
		}
	}
}

func TestConversionKeepsTreeCounts(t *testing.T) {
	texts := grammartest.Strings("ab", 4)
	for seed := range filetest.Scaled(200) {
		l := grammartest.BNF(t, grammartest.Random(seed))
		sameCounts(t, l, write.BNF(l.Grammar, l.Loaded.Lexical, nil), texts)
		written, err := write.JSON(l.Grammar, l.Loaded.Lexical, nil)
		if empty := !l.Grammar.Productive().Has(l.Grammar.Start); empty != (err != nil) {
			t.Fatalf("the error is %v with\n%s", err, l.Text)
		} else if !empty {
			checkUsable(t, written)
			sameCounts(t, l, written, texts)
		}
	}
}

func TestConversionSpellsOutWhiteSpace(t *testing.T) {
	texts, converted := grammartest.Strings("ab ", 4), 0
	for seed := range filetest.Scaled(120) {
		mode := []lexer.Mode{lexer.Tokens, lexer.Words}[seed/2%2]
		l := grammartest.Load(t, "g", grammartest.Random(seed), grammarfile.Options{Syntax: notation.BNF, Mode: mode})
		sameCounts(t, l, write.BNF(l.Grammar, l.Loaded.Lexical, nil), texts)
		if written, err := write.JSON(l.Grammar, l.Loaded.Lexical, nil); err == nil {
			converted++
			checkUsable(t, written)
			sameCounts(t, l, written, texts)
		}
	}
	if converted < 60 {
		t.Errorf("only %d grammars could be converted", converted)
	}
}

func TestConversionKeepsTokensAndTheStartSymbol(t *testing.T) {
	texts, converted := grammartest.Strings(grammartest.TokenLetters, 4), 0
	for seed := range filetest.Scaled(50) {
		text := grammartest.RandomTokenised(seed)
		options := grammarfile.Options{Syntax: notation.BNF}
		if seed%3 == 0 && strings.Contains(text, "\n<p> ::=") {
			options.Start = "p"
		}
		l := grammartest.Load(t, "g", text, options)
		sameCounts(t, l, write.BNF(l.Grammar, l.Loaded.Lexical, nil), texts)
		if written, err := write.JSON(l.Resolved, l.Loaded.Lexical, nil); err == nil {
			converted++
			checkUsable(t, written)
			sameCounts(t, l, written, texts)
		}
	}
	if converted == 0 {
		t.Errorf("only %d grammars could be converted to JSON", converted)
	}
}

func TestConversionKeepsEveryKindOfLexer(t *testing.T) {
	texts := grammartest.Strings(grammartest.LexicalLetters, 4)
	for seed := range filetest.Scaled(25) {
		l := grammartest.BNF(t, grammartest.RandomLexical(seed))
		sameCounts(t, l, write.BNF(l.Grammar, l.Loaded.Lexical, nil), texts)
		if written, err := write.JSON(l.Resolved, l.Loaded.Lexical, nil); err == nil {
			sameCounts(t, l, written, texts)
		}
	}
}

func TestConversionProtectsText(t *testing.T) {
	l := grammartest.BNF(t, `%start <a b>
		<a b> ::= "<" "s" ">" | "<s>" | "<" <s> ">" | [<>] "<>" | <start>
		<s> ::= "s" | "\"\\\n"
		<start> ::= [\x20"'] [(]`)
	texts := []string{"<s>", "><>", "<\"\\\n>", "'(", " (", "s"}
	if got := l.Count("<s>"); got != "3" {
		t.Fatalf("<s> has %s trees, want 3", got)
	}
	written, err := write.JSON(l.Grammar, l.Loaded.Lexical, nil)
	if err != nil {
		t.Fatal(err)
	}
	checkUsable(t, written)
	sameCounts(t, l, written, texts)
	sameCounts(t, l, write.BNF(l.Grammar, l.Loaded.Lexical, nil), texts)
}

func TestConversionFormsNoNameByAccident(t *testing.T) {
	l := grammartest.BNF(t, `start ::= [<] "s" [>] | "<" ("s" | "t") ">" | s; s ::= "x"`)
	written, err := write.JSON(l.Grammar, l.Loaded.Lexical, nil)
	if err != nil {
		t.Fatal(err)
	}
	checkUsable(t, written)
	sameCounts(t, l, written, []string{"<s>", "<t>", "x"})
}

func TestConversionKeepsPrecedence(t *testing.T) {
	l := grammartest.BNF(t, `%nonassoc "<"
		%left [+-]
		%right NEG
		e ::= e ("+" | "-" | "<") e | "-" e %prec NEG | "n"`)
	texts := grammartest.Strings("n+-<", 6)
	sameCounts(t, l, write.BNF(l.Grammar, l.Loaded.Lexical, nil), texts)
	written, err := write.JSON(l.Resolved, l.Loaded.Lexical, nil)
	if err != nil {
		t.Fatal(err)
	}
	sameCounts(t, l, written, texts)
}

func TestConversionKeepsWeights(t *testing.T) {
	l := grammartest.BNF(t, `s ::= "a" %prob 0.125 | "b" | "c"`)
	asJSON, _ := write.JSON(l.Grammar, l.Loaded.Lexical, nil)
	for _, written := range []string{write.BNF(l.Grammar, l.Loaded.Lexical, nil), asJSON} {
		rules := grammartest.Load(t, "written", written, grammarfile.Options{}).Grammar.Rules
		if last := rules[len(rules)-3:]; last[0].Weight != 0.125 || last[2].Weight != 0.4375 {
			t.Errorf("the weights are lost in\n%s", written)
		}
	}
}

func TestWhatJSONCannotSayIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		`s ::= [^"]`:                                     "no classes",
		"%ignore /#.*/\ns ::= \"a\"":                     "%ignore",
		"%mode tokens\ns ::= \"if\" | /[a-z]+/":          "keyword",
		"%mode tokens\ns ::= \"=\" \"=\" | \"==\" \"!\"": "longest match",
		"%mode bytes\ns ::= \"\\xff\"":                   "byte",
		`s ::= "a" s`:                                    "derives no text",
	} {
		l := grammartest.BNF(t, text)
		_, err := write.JSON(l.Grammar, l.Loaded.Lexical, nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", text, err, want)
		}
	}
}
