package lexer_test

import (
	"strings"
	"testing"

	"earley/internal/grammartest"
)

func TestTheArraysOfTokensLeaveLittleGarbage(t *testing.T) {
	const bytesEach = 12
	l := grammartest.BNF(t, "%token <n>\n<s> ::= <n>*\n<n> ::= [0-9]+")
	for tokens := 50_000; tokens < 400_000; tokens += tokens / 4 {
		text := strings.Repeat("1 ", tokens)
		if bytes := grammartest.Allocated(func() { l.Split(text) }); bytes > tokens*bytesEach*3/2 {
			t.Errorf("%d tokens took %d bytes each", tokens, bytes/tokens)
		}
	}
}
