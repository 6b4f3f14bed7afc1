package parser_test

import (
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/parser"
)

// BenchmarkParse times a parser that is reused, as it is for many inputs.
func BenchmarkParse(b *testing.B) {
	const record = `{"id": 1968, "tags": ["a b", true], "at": -2.5e3},`
	for _, c := range []struct{ name, grammar, text string }{
		{"short", "examples/calc.bnf", "1 + 2 * (3 - 4)"},
		{"json", "examples/json.bnf", "[" + strings.Repeat(record, 5000) + "0]"},
		{"precedence", "examples/calc.bnf", strings.Repeat("1+2*3^4-", 20000) + "1"},
		{"right", "bench/right-lr2.bnf", strings.Repeat("a", 200_000)},
		{"catalan", "bench/catalan.bnf", strings.Repeat("b", 200)},
	} {
		path := filepath.Join(grammartest.Root(), "testdata", c.grammar)
		l := grammartest.Load(b, path, grammartest.ReadFile(b, path), grammarfile.Options{})
		for _, job := range []string{"check", "forest"} {
			b.Run(c.name+"/"+job, func(b *testing.B) {
				p := parser.New(l.Resolved, l.Lexer, parser.Options{Forest: job == "forest"})
				in := l.Split(c.text)
				b.SetBytes(int64(len(c.text)))
				b.ReportAllocs()
				for b.Loop() {
					if !p.Parse(in, nil).Accepted {
						b.Fatal("rejected")
					}
				}
			})
		}
	}
}

// BenchmarkLoad times the way from a grammar's text to its first result.
func BenchmarkLoad(b *testing.B) {
	text := grammartest.ReadFile(b, filepath.Join(grammartest.Root(), "testdata", "bench", "c99.bnf"))
	for b.Loop() {
		if !grammartest.Load(b, "c99.bnf", text, grammarfile.Options{Mode: "words"}).Parse("int ID ;").Accepted {
			b.Fatal("rejected")
		}
	}
}
