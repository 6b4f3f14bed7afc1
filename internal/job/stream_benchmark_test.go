package job

import (
	"strings"
	"testing"

	"earley/internal/lexer"
)

// takesAll is a parser that costs nothing.
type takesAll struct{ lexer.Guide }

func (takesAll) Feed(classes []lexer.Class) int { return len(classes) }
func (takesAll) AllowEnd()                      {}

// BenchmarkStream measures the reading, validating and classifying of a stream.
func BenchmarkStream(b *testing.B) {
	text := strings.Repeat("some words, of which one is café\n", 1<<19)
	for _, mode := range []lexer.Mode{lexer.Chars, lexer.Words, lexer.Tokens} {
		b.Run(string(mode), func(b *testing.B) {
			lex := mustLoad(b, "%mode "+string(mode)+"\n<s> ::= (/[a-zé]+/ | \",\")*").Lexer
			decoder := newDecoder(lex, Options{}.Encoding, false)
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				_, stream, err := decoder.ReadOrStream("in", strings.NewReader(text), int64(len(text)), usualSizes, nil)
				if err != nil {
					b.Fatal(err)
				}
				lex.NewStream(lexer.Supply{Next: stream.Next, Stride: usualSizes.Piece}, nil).Lead(takesAll{}, false)
			}
		})
	}
}
