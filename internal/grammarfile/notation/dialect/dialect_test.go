package dialect_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile/notation/dialect"
)

func TestByExtension(t *testing.T) {
	if d, found := dialect.ByExtension(".pest"); !found || !d.IsPEG || !strings.Contains(d.Hint, "PEG") {
		t.Errorf(".pest gives %+v", d)
	}
	if d, found := dialect.ByExtension(".cup"); !found || d.IsPEG || d.Hint == "" {
		t.Errorf(".cup gives %+v", d)
	}
	if d, found := dialect.ByExtension(".bnf"); found {
		t.Errorf(".bnf gives %+v", d)
	}
}

func TestByTelltales(t *testing.T) {
	for text, want := range map[string]string{
		"Sum <- Num / Word":                      "a PEG",
		"sum = { num ~ num }\nx <- a / b":        "a pest grammar",
		"%tokentype { Token }":                   "a Happy grammar",
		"non terminal expr;":                     "a CUP grammar",
		"terminal ID: ('a'..'z')+;":              "an Xtext or Langium grammar",
		`s <- "a" | "b"`:                         "",
		"<s> ::= <s> \"/\" <t> | \"!\" <t>":      "",
		strings.Repeat("\n", 1<<16) + "%option ": "", // only the beginning is searched
	} {
		if d, found := dialect.ByTelltales(text); d.Kind != want || found != (want != "") {
			t.Errorf("%.40q is taken for %q, want %q", text, d.Kind, want)
		}
	}
}
