package regex_test

import (
	"regexp"
	"testing"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lark/regex"
)

func parse(t *testing.T, text string) *regex.Pattern {
	t.Helper()
	p, err := regex.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return p
}

// Both the automaton and the restated text must match what Python's re does.
func TestRegularPatterns(t *testing.T) {
	for _, c := range []struct{ pattern, matches, refuses string }{
		{`a{,2}b`, "aab", "aaab"},
		{`a{x}`, "a{x}", "a"},
		{`[]a-]+`, "]-a", "b"},
		{`\d\w`, "٣é", "a1"},
		{`(?a:\w)`, "a", "é"},
		{`(?i:k)x`, "Kx", "kX"},
		{`(?s:.).`, "\na", "a\n"},
		{"(?x: a b # c\n)", "ab", "a b"},
		{`\x41\101\u00e9`, "AAé", "Aé"},
		{`(?P<n>a|b)(?#c)+`, "ab", "c"},
	} {
		p := parse(t, c.pattern)
		dfa, err := automaton.Compile(p.Expr(), automaton.Set{}.Complement())
		if err != nil || p.Irregular != "" || !dfa.Matches(c.matches) || dfa.Matches(c.refuses) {
			t.Errorf("the automaton of %s is wrong about %q or %q: %v", c.pattern, c.matches, c.refuses, err)
		}
		re := regexp.MustCompile("^(?:" + p.String() + ")$")
		if !re.MatchString(c.matches) || re.MatchString(c.refuses) {
			t.Errorf("%s is restated as %.80s", c.pattern, p)
		}
	}
}

func TestWidthsAndIrregularConstructs(t *testing.T) {
	for _, c := range []struct {
		pattern     string
		width       regex.Width
		isIrregular bool
	}{
		{`ab|c{3,5}`, regex.Width{Least: 2, Most: 5}, false},
		{`a(?=bc)`, regex.Width{Least: 1, Most: 1}, true},
		{`(ab?)\1`, regex.Width{Least: 2, Most: 4}, true},
		{`\ba?`, regex.Width{Least: 0, Most: 1}, true},
	} {
		if p := parse(t, c.pattern); p.Width() != c.width || (p.Irregular != "") != c.isIrregular {
			t.Errorf("%s has the width %v and the construct %q", c.pattern, p.Width(), p.Irregular)
		}
	}
}

func TestWhatPythonRefusesIsAnError(t *testing.T) {
	for _, pattern := range []string{`(a`, `a)`, `[a`, `[z-a]`, `*a`, `a{3,2}`, `\p{Nothing}`, `\2`, `a\`} {
		if _, err := regex.Parse(pattern); err == nil {
			t.Errorf("%s is accepted", pattern)
		}
	}
}
