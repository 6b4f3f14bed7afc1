package lint_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/lint"
	"earley/internal/parser"
	"earley/internal/sentence"
	"earley/internal/source"
)

func check(t *testing.T, text string) *lint.Report {
	t.Helper()
	loaded, err := grammarfile.Load(&source.File{Name: "g", Text: text}, grammarfile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return lint.Check(loaded, lexer.New(loaded.Lexical), nil)
}

func TestATokenThatIsAlwaysBeatenIsNamed(t *testing.T) {
	const antlr = "grammar T; s : .* ;\n"
	for text, want := range map[string]string{
		antlr + "ID : [a-z]+ ; IF : 'if' ;":                                 "<IF> <ID>",
		antlr + "IF : 'if' ; ID : [a-z]+ ;":                                 "",
		antlr + "ID : [a-z]+ ; KEY : 'if' | 'IF' ;":                         "",
		antlr + "L : [a-z] ; D : [0-9] ; X : [a0] ;":                        "<X> <D> or <L>",
		antlr + "WS : [ \\n] -> skip ; NL : '\\n' ;":                        "<NL> <WS>",
		antlr + "WS : [ \\n] -> skip ; NL : '\\n' -> skip ;":                "",
		antlr + "A : '<' .*? '>' ; B : '<a>' ; C : '<a>>' ;":                "<B> <A>",
		antlr + "A : '(' [a-z]* ')' ; N : '(' N? ')' ;":                     "",
		"grammar T; s : N ; N : D+ ; D : [0-9] ;":                           "",
		"grammar T; s : N D ; N : D+ ; D : [0-9] ;":                         "<D> <N>",
		"grammar T; s : N ; N : [0-9]+ ; D : [0-9] ;":                       "<D> <N>",
		"grammar T; s : '+' | OP ; OP : [+] ;":                              `<OP> "+"`,
		"lexer grammar T; ID : [a-z]+ -> pushMode(M) ; mode M; IF : 'if' ;": "",
		"lexer grammar T; A : 'a' ; mode M; ID : [a-z]+ ; IF : 'if' ;":      "<IF> <ID>",
		"%order w k\ns ::= k w\nw ::= [a-z]+\nk ::= 'if'":                   "<k> <w>",
		"%mode contextual\n%order w k\ns ::= k w\nw ::= [a-z]+\nk ::= 'if'": "",
		"%token sign\ns ::= '+' '-' sign\nsign ::= '+' | '-'":               `<sign> "+" or "-"`,
		"%mode tokens\ns ::= '+' '-' [+-]":                                  "",
		"s ::= 'a' /a/":                                                     "",
	} {
		var got []string
		for _, f := range check(t, text).Findings {
			if f.Code == lint.Beaten {
				got = append(got, strings.Replace(f.Message, " never matches: each of its texts goes to", "", 1))
			}
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestFindings(t *testing.T) {
	for text, want := range map[string]string{
		`<s> ::= "a" <s>?`:                           "",
		`<s> ::= "a" <gone>`:                         "undefined gone g:1:13",
		"<s> ::= \"a\" | <l>\n<l> ::= (\"l\" <l>)+":  "unproductive l g:2:1",
		"<s> ::= \"a\"\n<lost> ::= \"b\"":            "unreachable lost g:2:1",
		"<s> ::= <t> \"x\"? | \"a\"\n<t> ::= <s>":    "cycle s g:1:1, cycle t g:2:1",
		`<s> ::= "a" | "b" | "a"`:                    "duplicate s g:1:21",
		`<s> ::= "x" ("a"?)*`:                        "nullable-repeat s g:1:13",
		"%token t\ns ::= t\nt ::= l+\nl ::= [a-z]":   "",
		"s = 1*DIGIT / %x41 ; no unused core rules.": "",
	} {
		var got []string
		for _, f := range check(t, text).Findings {
			got = append(got, fmt.Sprint(f.Code, " ", f.Symbol, " ", f.Place()))
			if len(f.Hints) == 0 {
				t.Errorf("%s has no mend", f.Message)
			}
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s gives %q, want %q", text, got, want)
		}
	}
}

func TestFirstAndFollow(t *testing.T) {
	r := check(t, "E -> T X\nX -> + T X | ε\nT -> F Y\nY -> * F Y | ε\nF -> ( E ) | id")
	want := `[{E false false ["(" "id"] [")" $]} {X true false ["+"] [")" $]} {T false false ["(" "id"] [")" "+" $]} ` +
		`{Y true false ["*"] [")" "+" $]} {F false false ["(" "id"] [")" "*" "+" $]}]`
	if got := fmt.Sprint(r.Symbols); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestLL1(t *testing.T) {
	for text, want := range map[string]bool{
		`s ::= "a"* "b"+ ("c" | "d")?`:         true,
		`s ::= "if" | "in"`:                    true,
		`s ::= "a"* "a"`:                       false,
		`s ::= s "a" | "b"`:                    false,
		`s ::= "if" | [a-z] "!"`:               false,
		`s ::= "a"? | "b"?`:                    false,
		"%mode tokens\ns ::= \"if\" | /\\w+/":  true,
		"%mode tokens\ns ::= /\\d+/ | /\\w+/":  false,
		`s ::= "a" | "b" | t; t ::= "a" | "b"`: false,
		"S -> if S T | go\nT -> else S | ε":    false,
		`s ::= /a+/ /a+/`:                      false,
		`s ::= /a+/ /b+/`:                      true,
		"%mode tokens\ns ::= /a+/ /a+/":        true,
		"%mode tokens\ns ::= /a*/ /a*/":        false,
	} {
		if r := check(t, text); r.LL1 != want || want == (len(r.Conflicts) > 0) {
			t.Errorf("%s: LL(1) is %v with the conflicts %v", text, r.LL1, r.Conflicts)
		}
	}
}

func TestNoAmbiguousGrammarIsCalledLL1(t *testing.T) {
	called := 0
	for seed := range 3000 {
		for _, text := range []string{grammartest.Random(seed), grammartest.RandomTokenised(seed)} {
			l := grammartest.BNF(t, text)
			if !lint.Check(l.Loaded, l.Lexer, nil).LL1 {
				continue
			}
			called++
			var s sentence.Search
			s.Run(l.Grammar, l.Lexer, 5, nil)
			if s.Found {
				t.Fatalf("this is called LL(1), but %q is ambiguous:\n%s", s.Sentence, l.Text)
			}
		}
	}
	if called < 100 {
		t.Errorf("only %d grammars are called LL(1)", called)
	}
}

func TestFirstSetsCoverEverySentence(t *testing.T) {
	for seed := 0; seed < 2000; seed += 2 {
		l := grammartest.BNF(t, grammartest.Random(seed))
		r := lint.Check(l.Loaded, l.Lexer, nil)
		all, _ := sentence.All(l.Grammar, l.Lexer, 3, nil)
		for text := range all {
			start := r.Symbols[0]
			isCovered := start.Nullable
			if text != "" {
				isCovered = slices.Contains(start.First, `"`+text[:1]+`"`)
			}
			if !isCovered {
				t.Fatalf("%q is a sentence, against %+v, of\n%s", text, start, l.Text)
			}
		}
	}
}

// The textbook engine knows no FIRST sets, and takes a first letter just if the start symbol can begin with it.
func TestFirstSetsHoldNothingElse(t *testing.T) {
	leftOut := 0
	for seed := 0; seed < 2000; seed += 2 {
		l := grammartest.BNF(t, grammartest.Random(seed))
		for _, facts := range lint.Check(l.Loaded, l.Lexer, nil).Symbols {
			from := grammartest.Load(t, "g.bnf", l.Text, grammarfile.Options{Start: facts.Name})
			p := from.NewParser(parser.Options{Engine: parser.Textbook})
			var want []string
			for _, letter := range []string{"a", "b"} {
				p.Start(nil, 0)
				if p.Feed(from.Classes(letter)) == 1 {
					want = append(want, `"`+letter+`"`)
				} else {
					leftOut++
				}
			}
			nullable := p.Parse(from.Split(""), nil).Accepted
			if !slices.Equal(facts.First, want) || facts.Nullable != nullable {
				t.Fatalf("got %+v, want FIRST %v and nullable %v, with\n%s", facts, want, nullable, l.Text)
			}
		}
	}
	if leftOut < 500 {
		t.Errorf("only %d letters were outside a FIRST set", leftOut)
	}
}
