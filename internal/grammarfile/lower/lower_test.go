package lower_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammartest"
	"earley/internal/job"
	"earley/internal/parser"
	"earley/internal/source"
)

func TestWhatCannotBeOneTerminalIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"%token num\ns ::= num '!'\nnum ::= DIGIT+":            "g:3:9: <DIGIT> is never defined",
		"%mode tokens\ns ::= (/[a-z]+/ - KEYWORD)":             "g:2:19: <KEYWORD> is never defined",
		"s ::= ([a-z]+ - p)\np ::= 'a' p 'b' | 'c'":            "<p> is recursive in its middle",
		"%mode tokens\ns ::= (p - 'c')\np ::= 'a' p 'b' | 'c'": "only in chars or bytes mode",
		"%token t\ns ::= t\nt ::= 'x'? t '(' t ')' | 'y'":      "must read something",
		"%mode chars\n%indent A B C\ns ::= 'a' A":              "needs tokens, contextual or words mode",
		"%indent A B\ns ::= 'a' A":                             "three names",
		"%reserve gone\ns ::= 'a'":                             "g:1:10: <gone> is never defined",
	} {
		_, err := job.Load(&source.File{Name: "g", Text: text}, grammarfile.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", text, err, want)
		}
	}
}

// oneSidedRules returns rules that name each other only at their left ends, or only at their right ends.
func oneSidedRules(seed int) string {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	var text strings.Builder
	for _, name := range []string{"<s>", "<p>", "<q>"} {
		for range 1 + random.IntN(3) {
			letters := grammartest.Pick(random, `"a"`, `"b"`, `"ab"`, `""`, `"b"*`)
			named := grammartest.Pick(random, "", "<s>", "<p>", "<q>", "<p>?", `(<q> | "a")`)
			if seed%2 == 0 {
				letters, named = named, letters
			}
			fmt.Fprintf(&text, "%s ::= %s %s\n", name, letters, named)
		}
	}
	return text.String()
}

func TestANestedTokenIsTheLongestTextThatItsRulesDerive(t *testing.T) {
	texts := grammartest.Strings("ab", 5)
	nested := 0
	for seed := range filetest.Scaled(250) {
		rules := grammartest.Random(seed)
		file := &source.File{Text: "%token <s>\n<top> ::= (<s> | [ab])*\n" + rules}
		asToken, err := job.Load(file, grammarfile.Options{})
		if err != nil || asToken.Lexer.Spec.IsRegular() {
			continue
		}
		nested++
		asRules := grammartest.BNF(t, rules)
		prefixes := asRules.NewParser(parser.Options{Prefix: true})
		for _, text := range texts {
			in := asToken.Split("in", text)
			for p := range in.Len() {
				rest := text[in.Offset(p):]
				want := max(int(prefixes.Parse(asRules.Split(rest), nil).End), 1)
				if got := in.Text(p, p+1); got != rest[:want] {
					t.Fatalf("token %d of %q is %q, want %q, with\n%s", p, text, got, rest[:want], rules)
				}
			}
		}
	}
	if nested < 15 {
		t.Errorf("only %d tokens were nested", nested)
	}
}

// recogniser returns a function that reports whether a grammar accepts a text.
func recogniser(t *testing.T, grammar string) func(text string) bool {
	t.Helper()
	l := grammartest.BNF(t, grammar)
	p := l.NewParser(parser.Options{Exact: true})
	return func(text string) bool { return p.Parse(l.Split(text), nil).Accepted }
}

func TestARecursiveTokenMatchesWhatItsRulesDerive(t *testing.T) {
	texts := grammartest.Strings("ab", 5)[1:]
	for seed := range filetest.Scaled(100) {
		rules := oneSidedRules(seed)
		asRules := recogniser(t, rules)
		asToken := recogniser(t, "%token <s>\n"+rules)
		for _, text := range texts {
			if asRules(text) != asToken(text) {
				t.Fatalf("%q tells the token from the rules:\n%s", text, rules)
			}
		}
	}
}

func TestAnExceptionTakesJustItsTextsFromAnyRule(t *testing.T) {
	texts := grammartest.Strings("ab", 5)
	exceptions := []string{`"ab"`, `/a.*/`, `/.*bb.*/`, `""`, `/(..)*/`}
	for seed := 0; seed < 240; seed += 2 {
		rules := grammartest.Random(seed)
		exception := exceptions[seed%len(exceptions)]
		whole := recogniser(t, rules)
		taken := recogniser(t, "<x> ::= "+exception)
		left := recogniser(t, "<top> ::= (<s> - "+exception+")\n"+rules)
		for _, text := range texts {
			if got, want := left(text), whole(text) && !taken(text); got != want {
				t.Fatalf("accepting %q is %v without %s in\n%s", text, got, exception, rules)
			}
		}
	}
}

func TestAnIgnoredPatternMayBeginWithWhiteSpace(t *testing.T) {
	for _, c := range []struct{ ignore, text, want string }{
		{`/\s+--.*/`, "a -- c\nb", "1"},
		{`/[ ]--.*/`, "a \t -- c\nb", "1"},
		{`/\s+--.*/`, "a-- c\nb", "0"},
		{`/[^ab]+/`, "a +b", "2"}, // the + is still a token
	} {
		l := grammartest.BNF(t, "%ignore "+c.ignore+"\n"+`s ::= "a" "b" | "a" "+" "b" | "a" [+] "b"`)
		if got := l.Count(c.text); got != c.want {
			t.Errorf("%q has %s trees with %s, want %s", c.text, got, c.ignore, c.want)
		}
	}
}

func TestABareWordInATextbookDeclarationMeansItsRule(t *testing.T) {
	const text = "%left op\nE -> E op E | n\nop -> plus | minus\nplus -> +\nminus -> -"
	l := grammartest.Load(t, "g", text, grammarfile.Options{})
	if got := l.Count("n + n - n"); got != "1" || len(l.Loaded.Warnings) > 0 {
		t.Errorf("there are %s trees, and the warnings %v", got, l.Loaded.Warnings)
	}
}
