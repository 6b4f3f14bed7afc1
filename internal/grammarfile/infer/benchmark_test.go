package infer_test

import (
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
