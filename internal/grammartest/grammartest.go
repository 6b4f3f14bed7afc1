// Package grammartest holds what the tests of several packages share: random
// grammars, all short inputs, and a brute-force reference that knows nothing of the engines.
package grammartest

import (
	"testing"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

// Language is a grammar that is ready to parse with, in the ways that tests need.
type Language struct {
	*job.Language
	// Grammar has the rules as written, and Text is what they were read from.
	Grammar *grammar.Grammar
	Text    string
}

// Load reads a grammar that must be right.
func Load(tb testing.TB, name, text string, options grammarfile.Options) *Language {
	tb.Helper()
	l, err := job.Load(&source.File{Name: name, Text: text}, options)
	if err != nil {
		tb.Fatalf("%v\n%s", err, source.Shorten(text, 2000))
	}
	return &Language{Language: l, Grammar: l.Loaded.Grammar, Text: text}
}

// BNF reads a grammar in the bnf notation.
func BNF(tb testing.TB, text string) *Language {
	tb.Helper()
	return Load(tb, "g.bnf", text, grammarfile.Options{Syntax: notation.BNF})
}

// Split divides a text into positions.
func (l *Language) Split(text string) *lexer.Input { return l.Language.Split("in", text) }

// Parser returns an exact parser that builds forests.
func (l *Language) Parser(engine parser.Engine) parser.Parser {
	return l.NewParser(parser.Options{Engine: engine, Forest: true, Exact: true})
}

// Parse parses one text with the tuned engine.
func (l *Language) Parse(text string) parser.Result {
	return l.Parser(parser.Auto).Parse(l.Split(text), nil)
}

// Infinite is the count of a cyclic forest.
const Infinite = "infinite"

// Count returns the number of trees of a text as the count command prints it.
func (l *Language) Count(text string) string { return CountOf(l.Parse(text)) }

// CountOf returns the number of trees of a result.
func CountOf(r parser.Result) string {
	if !r.Accepted {
		return "0"
	}
	if count, finite := r.Forest.Count(nil); finite {
		return count.String()
	}
	return Infinite
}

// Classes returns those of all the positions of a text.
func (l *Language) Classes(text string) []lexer.Class { return l.Split(text).Classes() }
