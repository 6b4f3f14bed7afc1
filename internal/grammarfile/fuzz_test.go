package grammarfile_test

import (
	"errors"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/write"
	"earley/internal/source"
)

// fuzzReader holds a reader to its promise: a grammar, or an error at a place in the file.
// What loads must also load once converted.
func fuzzReader(f *testing.F, syntaxes ...notation.Name) {
	f.Helper()
	for _, c := range notationCases {
		if strings.HasPrefix(c.read, string(syntaxes[0])) {
			f.Add([]byte(c.text))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, _, err := grammarfile.Read("g", strings.NewReader(string(data)), source.Encoding{})
		if err != nil {
			return
		}
		for _, syntax := range syntaxes {
			loaded, err := grammarfile.Load(file, grammarfile.Options{Syntax: syntax})
			if err != nil {
				d, ok := errors.AsType[*source.Diagnostic](err)
				if !ok || d.At < source.Nowhere || int(d.At) > len(file.Text) {
					t.Fatalf("%s gives an error without a place: %v", syntax, err)
				}
				continue
			}
			for _, d := range append(loaded.Errors(), loaded.Warnings...) {
				_ = d.Place() // panics for a place outside the file
			}
			const largest = 5000
			canBeWritten := len(loaded.Errors()) == 0 && write.CheckBNF(loaded.Grammar, loaded.Lexical) == nil
			if canBeWritten && loaded.Grammar.Items() < largest {
				written := write.BNF(loaded.Grammar, loaded.Lexical, nil)
				if fault := faultOf("written", written, grammarfile.Options{}); fault != "" {
					t.Fatalf("%s does not load once converted: %s\n%s", syntax, fault, written)
				}
			}
		}
	})
}

func FuzzDetection(f *testing.F) { fuzzReader(f, "") }
func FuzzBNF(f *testing.F)       { fuzzReader(f, notation.BNF) }
func FuzzTextbook(f *testing.F)  { fuzzReader(f, notation.Textbook, notation.TextbookEBNF) }
func FuzzABNF(f *testing.F)      { fuzzReader(f, notation.ABNF) }
func FuzzW3C(f *testing.F)       { fuzzReader(f, notation.W3C) }
func FuzzEBNF(f *testing.F)      { fuzzReader(f, notation.EBNF) }
func FuzzGBNF(f *testing.F)      { fuzzReader(f, notation.GBNF) }
func FuzzANTLR(f *testing.F)     { fuzzReader(f, notation.ANTLR) }
func FuzzNLTK(f *testing.F)      { fuzzReader(f, notation.NLTK) }
func FuzzYacc(f *testing.F)      { fuzzReader(f, notation.Yacc) }

func FuzzFuzzingbook(f *testing.F) {
	fuzzReader(f, notation.Fuzzingbook, notation.FuzzingbookEBNF)
}
