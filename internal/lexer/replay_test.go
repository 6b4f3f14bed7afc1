package lexer_test

import (
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

func TestAReplayGivesAllOfATextAndHoldsLittleOfIt(t *testing.T) {
	const line, lines, stride = "ab  (é) # c\n", 2000, 64
	for _, grammar := range []string{
		`s ::= [^!]*`,
		"%token w\n%ignore /#.*/\ns ::= (w | \"(\" | \")\")*\nw ::= [a-zé]+",
		"%token w\n%ignore /#.*/\n%newline NL\n%mode contextual\ns ::= (w | \"(\" | \")\" | NL)*\nw ::= [a-zé]+",
	} {
		l := grammartest.BNF(t, grammar)
		p := l.NewParser(parser.Options{})
		p.Start(nil, 0)
		left := lines
		next := func() string {
			left--
			if left < 0 {
				return ""
			}
			return line
		}
		replay := l.Lexer.NewReplay(true)
		replay.Start("", lexer.Supply{Next: next, Stride: stride}, nil)
		var read strings.Builder
		for step := (lexer.Step{}); step.Status == lexer.Taken; {
			var skipped string
			step, skipped = replay.Next(p)
			read.WriteString(skipped + step.Text)
			if step.End != read.Len() || replay.Held() > 32*stride {
				t.Fatalf("a step ends at %d after %d bytes, and %d are held", step.End, read.Len(), replay.Held())
			}
		}
		if read.String() != strings.Repeat(line, lines) {
			t.Errorf("%s reads %d bytes, which are not the text", grammar, read.Len())
		}
	}
}
