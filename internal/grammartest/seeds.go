package grammartest

// This file keeps quick the tests that try thousands of grammars, each on many short texts.

import (
	"fmt"
	"runtime/debug"
	"testing"

	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

// CollectRarely is for TestMain. Many short-lived parsers on a tiny heap would spend most of the time in the collector.
func CollectRarely() { debug.SetGCPercent(1000) }

// EachSeed calls check for each seed below a count, on several cores. The calls end after it has returned.
func EachSeed(t *testing.T, seeds int, check func(t *testing.T, seed int)) {
	t.Helper()
	const parts = 4
	for part := range parts {
		t.Run(fmt.Sprint("part", part), func(t *testing.T) {
			t.Parallel()
			for seed := part * seeds / parts; seed < (part+1)*seeds/parts; seed++ {
				check(t, seed)
			}
		})
	}
}

// Session parses one text after another with the same parser and buffers, as the command does.
type Session struct {
	lexer  *lexer.Lexer
	parser parser.Parser
	// Input is that of the latest text.
	Input lexer.Input
}

// NewSession returns a session with the given options.
func (l *Language) NewSession(options parser.Options) *Session {
	return &Session{lexer: l.Lexer, parser: l.NewParser(options)}
}

// Parse returns a result that is valid until the next call.
func (s *Session) Parse(text string) parser.Result {
	s.lexer.Split(&source.File{Name: "in", Text: text, Binary: s.lexer.Binary()}, &s.Input)
	return s.parser.Parse(&s.Input, nil)
}
