package job

import (
	"strings"
	"testing"

	"earley/internal/lexer"
)

func inTokens() candidate {
	var c candidate
	c.grammar.Mode = lexer.Tokens
	return c
}

func TestALongInputIsTriedByItsBeginning(t *testing.T) {
	a := newAdviser(mustLoad(t, `<s> ::= "a"+`), Options{})
	long := strings.Repeat("a ", mostTrialBytes)
	wantEqual(t, "a fault far on", a.helps(inTokens(), long+"b", 1, nil), true)
	wantEqual(t, "a fault near the start", a.helps(inTokens(), "a a b "+long, 1, nil), false)
	wantEqual(t, "languages loaded", len(a.languages), 2)
	wantEqual(t, "parsers made", len(a.parsers), 1)
}

func TestATrialEndsWhenItHasDoneEnoughWork(t *testing.T) {
	a := newAdviser(mustLoad(t, `<s> ::= "a" <s> "a" | "a" <s> | "a"`), Options{})
	// The fault is within the bound on bytes, so only the bound on work keeps the trial from meeting it.
	text := strings.Repeat("a ", mostTrialBytes/16) + "b"
	wantEqual(t, "helps", a.helps(inTokens(), text, 1, nil), true)
}
