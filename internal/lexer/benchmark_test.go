package lexer_test

import (
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

// BenchmarkModes shows what contextual mode costs beside tokens mode.
func BenchmarkModes(b *testing.B) {
	examples := filepath.Join(grammartest.Root(), "testdata", "examples")
	rules := grammartest.ReadFile(b, filepath.Join(examples, "recipe.bnf"))
	text := strings.Repeat(grammartest.ReadFile(b, filepath.Join(examples, "bread.recipe")), 20_000)
	for _, mode := range []lexer.Mode{lexer.Tokens, lexer.Contextual} {
		l := grammartest.Load(b, "recipe.bnf", rules, grammarfile.Options{Mode: mode})
		for name, options := range map[string]parser.Options{"check": {}, "forest": {Forest: true}} {
			b.Run(string(mode)+"/"+name, func(b *testing.B) {
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					if !l.NewParser(options).Parse(l.Split(text), nil).Accepted {
						b.Fatal("the text is rejected")
					}
				}
			})
		}
	}
}
