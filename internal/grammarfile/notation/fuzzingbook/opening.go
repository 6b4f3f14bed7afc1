package fuzzingbook

import (
	"regexp"
	"strings"
	"sync"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// assignedGrammar matches the beginning of a grammar that other statements may precede.
var assignedGrammar = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^\w+(: *\w+)? *= *(\w+\()?\{\s*(["']<[\w-]+>["']|START_SYMBOL) *:\s*[\[\w]`)
})

// ReadOpening reads only as far as it takes to see a JSON object or a Python dict begin, which it counts as a telltale.
func ReadOpening(in *reading.Reader) {
	if opensDict(in.Scanner) || assignsGrammar(in.Text()) {
		in.Clues.Telltales++
	}
}

func opensDict(s *syntax.Scanner) bool {
	skipLayout(s)
	for lexeme.SkipLineComment(s, "import ", "from ") || skipDocstring(s) {
		skipLayout(s)
	}
	readTarget(s)
	skipLayout(s)
	isAssigned := !s.AtLineStart()
	if !s.Accept("{") {
		return false
	}
	skipLayout(s)
	// In ISO EBNF, a = { "x" } begins in the same way, but has no colon.
	return !isAssigned || atKey(s)
}

func assignsGrammar(text string) bool {
	mayHaveKey := strings.Contains(text, `>":`) || strings.Contains(text, `>':`)
	return mayHaveKey && assignedGrammar().MatchString(text)
}

func skipDocstring(s *syntax.Scanner) bool {
	return lexeme.SkipBlockComment(s, `"""`, `"""`) || lexeme.SkipBlockComment(s, "'''", "'''")
}

func atKey(s *syntax.Scanner) bool {
	if !lexeme.AtQuote(s) {
		return false
	}
	_, after, closed := lexeme.CutString(s.RestOfLine())
	return closed && strings.HasPrefix(strings.TrimSpace(after), ":")
}
