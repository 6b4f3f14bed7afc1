package lexer_test

import (
	"slices"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

func TestDroppedTokensAreListedByName(t *testing.T) {
	for _, c := range []struct {
		name, file, rules, text string
		want                    []string
	}{
		{
			"a pattern has no name", "g.bnf",
			"%ignore note\n%ignore /;/\ns ::= \"a\"*\nnote ::= /#.*/", "a; #x\na #y",
			[]string{"note #x", "note #y"},
		}, {
			"modes decide, and more adds to the token", "G.g4",
			"lexer grammar G; A: 'a'; OPEN: '<' -> more, pushMode(IN); mode IN;" +
				"NOTE: '>' -> skip, popMode; ANY: . -> more;", "a<a>a",
			[]string{"NOTE <a>"},
		}, {
			"the alternatives of a rule share its name", "G.g4",
			"grammar G; s: A* EOF; A: 'a'; NOTE: '#' -> skip | '%' -> channel(HIDDEN);", "#a%",
			[]string{"NOTE #", "NOTE %"},
		}, {
			"what a token takes is not skipped, where tokens overlap", "g.lark",
			"start: \"a\" \"#\" \"b\"\nNOTE: /#[a-z]*/\n%ignore NOTE\n%ignore \" \"", "#x a #b #y",
			[]string{"NOTE #x", "NOTE #y"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := grammartest.Load(t, c.file, c.rules, grammarfile.Options{})
			in := &lexer.Input{ListsDropped: true}
			for range 2 { // an input that is used again starts afresh
				l.Lexer.Split(&source.File{Text: c.text}, in)
				if !l.Parser(parser.Auto).Parse(in, nil).Accepted {
					t.Fatal("the text is rejected")
				}
			}
			var got []string
			for _, token := range in.Dropped() {
				got = append(got, token.Name+" "+c.text[token.Start:token.End])
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
