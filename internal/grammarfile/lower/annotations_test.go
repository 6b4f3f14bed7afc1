package lower_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
)

func TestWeightsMultiplyWhereGroupsAreSpelledOut(t *testing.T) {
	for rules, want := range map[string][]float64{
		"e : e ('+' %prob 0.9 | '*') e %prob 0.4 | 'n'":               {0.36, 0.04, 0.6},
		"e : e (('+' %prob 0.75 | '*') %prob 0.8 | '-') e | 'n'":      {0.3, 0.1, 0.1, 0.5},
		"e : 'n' ('+' e %prob 0.8 | '*' e)?":                          {0.5, 0.4, 0.1},
		"e : e ('+' %prob 0.5) e %prob 0.5 | 'n'":                     {0.25, 0.5},
		"e : e [-+*] e %prob 0.6 | 'n'":                               {0.4, 0.2, 0.4},
		"e : ('+' %prob 0.9 | '*') ('-' %prob 0.2 | 'x') %prob 1 | e": {0.18, 0.72, 0.02, 0.08, 0},
	} {
		l := grammartest.BNF(t, "%left '+' '-'\n%left '*'\n"+rules)
		converted := grammartest.BNF(t, write.BNF(l.Grammar, l.Loaded.Lexical, nil))
		for _, language := range []*grammartest.Language{l, converted} {
			g := language.Grammar
			var got []float64
			for _, id := range g.RulesOf(g.Start) {
				got = append(got, g.Rules[id].Weight)
			}
			if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
				t.Errorf("the weights are %v, want %v, with\n%s", got, want, language.Text)
			}
		}
	}
}

func TestWhatHasNoEffectIsWarnedOf(t *testing.T) {
	const levels = "%left A\n%left B\n"
	for text, want := range map[string]string{
		levels + "e : e e | 'n' %prec A":                        "competes with none",
		levels + "e : e e | ('-' %prec A)* e | 'n'":             "competes with none",
		levels + "e : e e | ('-' e %prec A) %prec B | 'n'":      "no rule takes its level",
		levels + "e : e e | ('-' e %prec A){0} 'n'":             "no rule takes its level",
		levels + "e : e e | '-' e %prec A | '-' e %prec B | ''": "%prec has no effect",
		levels + "%token n\ne : e e | n; n : 'a' 'b' %prec A":   "%prec has no effect within a token",
		levels + "e : e e | ('-' e %prec A)+ | 'n'":             "",
		levels + "e : e e | ('-' e | 'n') %prec A":              "",
		"%token n\ne : n; n : 'a' %prob 0.1 | 'b'":              "probability has no effect",
		"%token n\ne : n; n : d+; d : 'a' %prob 0.1 | 'b'":      "probability has no effect",
		"%token n\ne : n d; n : d+; d : 'a' %prob 0.1 | 'b'":    "",
		"%ignore ('a' %prob 0.1 | 'b')\ne : 'n'":                "probability has no effect",
		"e : (('a' %prob 0.1 | 'b') - 'b')":                     "probability has no effect",
		"e : ('a' %prob 0.3)* 'b'":                              "add up to 0.3",
		"e : ('a' %prob 0.3 | 'c')* 'b'":                        "",
		"%left 'p'\ne : e '+' p | 'n'; p : e":                   "no rule uses it",
		"%left e\ne : e 'e' e | 'n'":                            `none to the terminal "e"`,
		"%left <x>\ne : e 'x' e | 'n'":                          `none to the terminal "x"`,
		"%left e\n%left 'e'\ne : e 'e' e | 'n'":                 "",
	} {
		var messages []string
		for _, warning := range grammartest.BNF(t, text).Loaded.Warnings {
			messages = append(messages, warning.Message)
		}
		wantedCount := min(len(want), 1)
		if len(messages) != wantedCount || !strings.Contains(strings.Join(messages, ""), want) {
			t.Errorf("the warnings are %q, want %q, with\n%s", messages, want, text)
		}
	}
}
