package rewrite_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/search"
)

// randomProgram returns a sentence of braces, with any white space and comments between its tokens.
func randomProgram(random *rand.Rand) string {
	expansions := map[string][]string{
		"S": {"E ;", "a = E ;", "{ S S }", "{ }", "return E ;", "if ( E ) { S }", "IF ( E ) { S } else S"},
		"E": {
			"a", "1", "\"x\n\ty\"", "E + E", "E * E", "E - E",
			"f ( )", "f ( E )", "f ( E , )", "f ( E , E )", "f ( a , a )",
		},
	}
	tokens := strings.Fields("S S S S")
	for range 25 {
		at := random.IntN(len(tokens))
		for at < len(tokens) && expansions[tokens[at]] == nil {
			at++
		}
		if at < len(tokens) {
			expansion := grammartest.Pick(random, expansions[tokens[at]]...)
			tokens = slices.Replace(tokens, at, at+1, strings.Split(expansion, " ")...)
		}
	}
	var text strings.Builder
	for i, token := range tokens {
		text.WriteString(strings.NewReplacer("S", "b;", "E", "b").Replace(token))
		text.WriteString(grammartest.Pick(random, " ", " ", " ", " ", "  ", "\n", "\n\t", "\n    "))
		if random.IntN(12) == 0 {
			text.WriteString("# " + strings.Repeat("c", i+1) + "\n ")
		}
	}
	return text.String()
}

var randomPatterns = []string{
	"f($A)", "f($A, $B)", "f($A, $A)", "f($$$A)", "f($A, $$$)", "f($$$, $A)", "f(f($A))", "f($_,$_)",
	"$A + $B", "$A - $B", "$A",
	"if ($A) $B", "if($A){$$$B}", "{ $$$A }", "{\n  $$$A\n}", "return $A", "a = $A;", "$A; $B",
}

func TestAPatternRewrittenToItselfChangesNothing(t *testing.T) {
	l := grammartest.BNF(t, braces)
	random := rand.New(rand.NewPCG(1, 1))
	for _, pattern := range randomPatterns {
		matches := 0
		for range 60 {
			text := randomProgram(random)
			got := run(t, l, pattern, pattern, text)
			if got.text != text || got.faults() != "" {
				t.Fatalf("%s makes %q of %q, with faults %q", pattern, got.text, text, got.faults())
			}
			matches += len(got.matches)
		}
		if matches == 0 {
			t.Errorf("%s never matched", pattern)
		}
	}
}

func TestARenameChangesOnlyTheName(t *testing.T) {
	l := grammartest.BNF(t, braces)
	random := rand.New(rand.NewPCG(2, 1))
	call := regexp.MustCompile(`\bf\b[^(]*\(`)
	for range 200 {
		text := call.ReplaceAllString(randomProgram(random), "f(")
		got := run(t, l, "f($$$A)", "g($$$A)", text)
		if got.text != call.ReplaceAllString(text, "g(") || got.faults() != "" {
			t.Fatalf("got %q of %q, with faults %q", got.text, text, got.faults())
		}
	}
}

func TestTextOutsideTheMatchesAndAllCommentsStay(t *testing.T) {
	l := grammartest.BNF(t, braces)
	random := rand.New(rand.NewPCG(3, 1))
	comment := regexp.MustCompile(`# c+\n`)
	templates := []string{"g($A)", "g(\n  $A\n)", "$A * 2", "$A + $A", "0", "", "{\n\t$A;\n}", "$A # new"}
	rewritten := 0
	for range 1500 {
		text, pattern := randomProgram(random), grammartest.Pick(random, randomPatterns...)
		template := grammartest.Pick(random, templates...)
		if !strings.Contains(pattern, "A") {
			template = "0"
		}
		got := run(t, l, pattern, template, text)
		rewritten += got.Rewritten
		for _, c := range got.Changes {
			isMatch := func(m search.Match) bool { return int(m.Start) == c.Start && int(m.End) == c.End }
			if !slices.ContainsFunc(got.matches, isMatch) {
				t.Fatalf("%s to %q on %q: %+v is no match", pattern, template, text, c)
			}
		}
		for _, c := range comment.FindAllString(text, -1) {
			if !strings.Contains(got.text, c) {
				t.Fatalf("%s to %q makes %q of %q, and loses %q", pattern, template, got.text, text, c)
			}
		}
		if !l.Parse(got.text).Accepted {
			t.Fatalf("%s to %q makes %q of %q, which is no sentence", pattern, template, got.text, text)
		}
	}
	if rewritten < 500 {
		t.Errorf("only %d matches were rewritten", rewritten)
	}
}
