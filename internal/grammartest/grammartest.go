// Package grammartest holds what the tests of several packages share: random
// grammars, all short inputs, and a brute-force reference that knows nothing of the engines.
package grammartest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/input"
	"earley/internal/parser"
	"earley/internal/source"
)

// Language is a grammar that is ready to parse with.
type Language struct {
	*grammarfile.Loaded
	// Resolved has the precedence declarations applied.
	Resolved *grammar.Grammar
	Alphabet *input.Alphabet
}

// Load reads a grammar that must be right.
func Load(tb testing.TB, name, text string, options grammarfile.Options) *Language {
	tb.Helper()
	loaded, err := grammarfile.Load(&source.File{Name: name, Text: text}, options)
	if err == nil && len(loaded.Errors()) > 0 {
		err = loaded.Errors()[0]
	}
	if err != nil {
		tb.Fatalf("%v\n%s", err, source.Shorten(text, 2000))
	}
	alphabet, err := input.NewAlphabet(loaded.Grammar)
	if err != nil {
		tb.Fatal(err)
	}
	return &Language{loaded, loaded.Grammar.WithPrecedence(), alphabet}
}

// BNF reads a grammar in the bnf notation.
func BNF(tb testing.TB, text string) *Language {
	tb.Helper()
	return Load(tb, "g.bnf", text, grammarfile.Options{Syntax: grammarfile.BNF})
}

// Split divides a text into positions.
func (l *Language) Split(text string) *input.Input {
	in := &input.Input{}
	l.Alphabet.Split(&source.File{Name: "in", Text: text, Binary: l.Alphabet.Binary()}, in)
	return in
}

// Parser returns an exact parser that builds forests.
func (l *Language) Parser(engine parser.Engine) parser.Parser {
	return parser.New(l.Resolved, l.Alphabet, parser.Options{Engine: engine, Forest: true, Exact: true})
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

// Random returns a small grammar over a and b in the bnf notation. Empty rules, cycles, hidden left
// recursion and right recursion are all common. Odd seeds also have long literals, patterns and operators.
func Random(seed int) string {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	names := []string{"<s>", "<p>", "<q>", "<r>"}[:1+random.IntN(4)]
	terminals := []string{`"a"`, `"b"`}
	if seed%2 == 1 {
		terminals = append(terminals, `"a"`, `"b"`, `"ab"`, `"aa"`, `[ab]`, `/a*/`, `/b+a?/`)
	}
	var symbol func(depth int) string
	sequence := func(depth int) string {
		words := []string{`""`}
		for range []int{0, 1, 1, 2, 2, 2, 3, 3, 4}[random.IntN(9)] {
			words = append(words, symbol(depth))
		}
		return strings.Join(words[min(1, len(words)-1):], " ")
	}
	symbol = func(depth int) string {
		switch roll := random.IntN(20); {
		case roll < 2 && seed%2 == 1 && depth < 2:
			return symbol(2) + []string{"?", "*", "+"}[random.IntN(3)]
		case roll < 3 && seed%2 == 1 && depth < 2:
			return "(" + sequence(depth+1) + " | " + sequence(depth+1) + ")"
		case roll < 11:
			return terminals[random.IntN(len(terminals))]
		}
		return names[random.IntN(len(names))]
	}
	var text strings.Builder
	for _, name := range names {
		var alternatives []string
		for range 1 + random.IntN(3) + random.IntN(2) {
			alternatives = append(alternatives, sequence(0))
		}
		fmt.Fprintf(&text, "%s ::= %s\n", name, strings.Join(alternatives, " | "))
	}
	return text.String()
}

// Strings returns every string of at most so many letters, the shortest first and then in order.
func Strings(letters string, longest int) []string {
	all := []string{""}
	for i := 0; i < len(all) && len(all[i]) < longest; i++ {
		for _, letter := range letters {
			all = append(all, all[i]+string(letter))
		}
	}
	return all
}

// Root returns the top folder of the project. A test runs in its package, and every package is two levels down.
func Root() string { return filepath.Join("..", "..") }

// Shared returns the path of something in the folder of other people's files, and skips the test where that is absent.
func Shared(tb testing.TB, path string) string {
	tb.Helper()
	path = filepath.Join(Root(), "..", "shared", path)
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("this test needs files that are not part of the project: %v", err)
	}
	return path
}

// ReadFile returns the text of a file.
func ReadFile(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}
