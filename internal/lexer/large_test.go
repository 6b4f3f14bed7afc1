package lexer_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

// In each of these grammars a sentence is one token, whose nineteenth letter from the end is an a.
var largeGrammars = map[string]string{
	"g.g4":           "grammar g; s : T EOF ; T : [ab]* 'a' X X X '.' ; fragment X : [ab][ab][ab][ab][ab][ab] ;",
	"g.lark":         `start: /[ab]*a[ab]{18}\./`,
	"tokens.bnf":     "%token <t>\n<s> ::= <t>\n<t> ::= [ab]* \"a\" [ab]{18} \".\"",
	"words.bnf":      "%mode words\n%token <t>\n<s> ::= <t>\n<t> ::= /[ab]*a[ab]{18}\\./",
	"contextual.bnf": "%mode contextual\n%token <t>\n<s> ::= <t>\n<t> ::= /[ab]*?a[ab]{18}\\./",
}

func TestATokenWithALargeAutomatonRuns(t *testing.T) {
	lead, tail := strings.Repeat("abbab", 200), strings.Repeat("bab", 6)+"."
	for name, text := range largeGrammars {
		l := grammartest.Load(t, name, text, grammarfile.Options{})
		if got := l.Count(lead+"a"+tail) + l.Count(lead+"b"+tail); got != "10" {
			t.Errorf("%s gives the counts %s, want 1 and 0", name, got)
		}
		if got := streamedPositions(l, lead+"a"+tail); got != 1 {
			t.Errorf("%s takes %d tokens of a stream, want 1", name, got)
		}
	}
}

// streamedPositions returns how many positions a parser takes of a text that comes in small pieces.
func streamedPositions(l *grammartest.Language, text string) int {
	next := func() string {
		piece := text[:min(300, len(text))]
		text = text[len(piece):]
		return piece
	}
	p := l.Parser(parser.Auto)
	p.Start(nil, 0)
	return int(l.Lexer.NewStream(lexer.Supply{Next: next, Stride: 64}, nil).Lead(p, false).At)
}
