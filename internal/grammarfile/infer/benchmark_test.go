package infer_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
)

func BenchmarkConventionalNames(b *testing.B) {
	const grammar = `program ::= (IDENTIFIER "=" (NUMBER | STRING) SEMICOLON)* EOF`
	for b.Loop() {
		grammartest.Load(b, "g", grammar, grammarfile.Options{Infer: true})
	}
}

func BenchmarkLargeGrammars(b *testing.B) {
	const size = 3000
	shapes := map[string]string{
		"cycle":    "r%[1]d ::= \"k%[1]d\" r%[2]d | \"x\"\n",
		"unknowns": "r%[1]d ::= K%[1]d r%[2]d NUMBER | n%[1]d_number | '\"' r%[2]d_text '\"'\n",
	}
	for name, shape := range shapes {
		var grammar strings.Builder
		for i := range size {
			fmt.Fprintf(&grammar, shape, i, (i+1)%size)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				grammartest.Load(b, "g", grammar.String(), grammarfile.Options{Infer: true})
			}
		})
	}
}
