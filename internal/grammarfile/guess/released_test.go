package guess_test

import (
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
)

// These grammars have the meanings that a release gave them, though another reading may look as good.

func TestAnInnerSignAfterAnEllipsisBeginsARule(t *testing.T) {
	const text = `s ::= "a" | ... | "z" | "#" one : "!"` + enoughRules
	counts{"m": 1, "#": 1, "#1:!": 0}.Check(t, grammartest.Load(t, "g", text, grammarfile.Options{Start: "s"}))
}

func TestRulesAfterASectionMarkCountAfterASlip(t *testing.T) {
	const text = "s : -?[0-9]+\n%%\none : '1'\ntwo : '2'\nthree : '3'"
	readingCase{text, counts{"-12": 1}, warns("regular expression", "read as rules")}.check(t, "g")
}

func TestWhatInferenceLeavesAlone(t *testing.T) {
	for text, want := range map[string]counts{
		"s -> α - ω": {"α - ω": 1, "β": 0},
		"s = '#', t | '!' ;\nt = ? everything except 'x' ? ;": {"#y": 0, "!": 1},
	} {
		want.Check(t, grammartest.Load(t, "g", text, grammarfile.Options{Infer: true}))
	}
}
