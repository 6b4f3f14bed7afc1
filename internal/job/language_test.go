package job

import (
	"errors"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/source"
)

const sums = `<e> ::= <e> "+" <e> | "1"`

func TestLoadAppliesPrecedence(t *testing.T) {
	for text, want := range map[string]string{sums: "2", "%left \"+\"\n" + sums: "1"} {
		for _, path := range []string{StdinPath, writeFile(t, "g.bnf", text)} {
			l, err := Loader{Stdin: strings.NewReader(text)}.Load(path)
			if err != nil {
				t.Fatal(err)
			}
			_, result := l.Parse("in", "1+1+1", parser.Options{Forest: true}, nil)
			count, _ := result.Forest.Count(nil)
			wantEqual(t, text, count.String(), want)
		}
	}
}

func TestLoadRefusesUndefinedNames(t *testing.T) {
	const text = `<s> ::= <a> <b>`
	_, err := Load(&source.File{Name: "g.bnf", Text: text}, grammarfile.Options{})
	if undefined, ok := errors.AsType[*UndefinedError](err); !ok || len(undefined.Faults) != 2 {
		t.Errorf("got %v, want two undefined names", err)
	}
	in := writeFile(t, "in", "1")
	wantEqual(t, "with undefined names", Loader{}.IsGrammarFor(writeFile(t, "g.bnf", text), in, nil), false)
	wantEqual(t, "without", Loader{}.IsGrammarFor(writeFile(t, "g.bnf", sums), in, nil), true)
}

func TestSearchGivesAWitnessWithTwoTrees(t *testing.T) {
	const cyclic = `<s> ::= <s> | "a"`
	const threeTrees = `<s> ::= "a"? "a"? "a"? "b" | "b" "b"* | "b"+`
	for text, want := range map[string]string{sums: "1+1+1", cyclic: "a", threeTrees: "b"} {
		finding, err := mustLoad(t, text).SearchAmbiguity(9, render.Text, nil)
		if err != nil || finding.Witness == nil {
			t.Fatalf("%s: no witness: %v", text, err)
		}
		wantEqual(t, "sentence", finding.Witness.Input.File.Text, want)
		trees := 0
		for range finding.Witness.Trees.All {
			trees++
		}
		wantEqual(t, "trees", trees, 2)
	}
}

func TestSearchSaysHowFarItGot(t *testing.T) {
	finding, err := mustLoad(t, sums).SearchAmbiguity(4, render.Text, nil)
	wantEqual(t, "error", err, nil)
	wantEqual(t, "witness", finding.Witness, nil)
	wantEqual(t, "checked", finding.Search.Checked, 4)
}

func TestAWitnessWithOneTreeIsABug(t *testing.T) {
	for _, text := range []string{"1+1", "+"} {
		_, err := mustLoad(t, sums).witness(text, render.Text, nil)
		wantEqual(t, text, err, errNoSecondTree)
	}
}

func TestALimitIsWordedWithItsHints(t *testing.T) {
	reached := &limit.Error{Cause: limit.ErrTime, Progress: limit.Progress{Phase: limit.Searching}}
	wantEqual(t, "hints", strings.Join(Diagnose(reached).Hints, "; "),
		"raise --timeout, or pass 0 for no limit; search a part of the grammar with --start")
}
