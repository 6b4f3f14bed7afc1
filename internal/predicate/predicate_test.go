package predicate

import (
	"strings"
	"testing"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// place is a text with a bar at the place. Its tokens are words, and the terminal of one is its length.
type place struct{ behind, ahead, mark string }

func placeIn(text string) place {
	behind, ahead, _ := strings.Cut(text, "|")
	return place{behind, ahead, "END"}
}

func wordAt(words []string, index int) (Token, bool) {
	if index < 0 || index >= len(words) {
		return Token{}, false
	}
	return Token{[]grammar.Symbol{grammar.Symbol(len(words[index]))}, words[index]}, true
}

func (p place) Earlier(distance int) (Token, bool) {
	words := strings.Fields(p.behind)
	return wordAt(words, len(words)-distance)
}

func (p place) Later(distance int) (Token, bool) { return wordAt(strings.Fields(p.ahead), distance-1) }
func (p place) Behind() string                   { return p.behind }
func (p place) Ahead() string                    { return p.ahead }
func (p place) Gap() string                      { return p.behind[len(strings.TrimRight(p.behind, " \n")):] }
func (p place) Column() int                      { return utf8.RuneCountInString(p.behind) + 1 }
func (p place) Matched() string                  { return p.behind }

func (p place) IsMatchedBy(d *automaton.DFA) bool { return d.Matches(p.behind) }
func (p place) Mark() (string, bool)              { return p.mark, true }
func (p place) Mode() string                      { return "STRING" }

func compiled(t *testing.T, pattern string, change func(*automaton.Expr) *automaton.Expr) *automaton.DFA {
	t.Helper()
	e, err := automaton.ParsePattern(pattern)
	if err != nil {
		t.Fatal(err)
	}
	if change != nil {
		e = change(e)
	}
	d, err := automaton.Compile(e, automaton.Surrogates.Complement())
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestEachKindHoldsWhereItShould(t *testing.T) {
	texts := func(pattern string) *automaton.DFA { return compiled(t, pattern, nil) }
	atStart := &Test{Kind: After, Distance: 1, AllowsNone: true}
	beforeB := &Test{Kind: Ahead, Texts: texts("b")}
	inString := &Test{Kind: InMode, Words: []string{"STRING"}}
	far := strings.Repeat(" ", Reach)
	cases := []struct {
		name         string
		test         *Test
		holds, fails string
	}{
		{"no token", atStart, " |a", "a |a"},
		{"terminal", &Test{Kind: After, Distance: 2, Terminals: []grammar.Symbol{3}}, "abc d |", "d abc |"},
		{"whole text", &Test{Kind: Before, Distance: 2, Texts: texts("=")}, "|a = b", "|a == b"},
		{"behind", &Test{Kind: Behind, Texts: compiled(t, "äb+?c", automaton.Reversed)}, "xäbbc|", "cbbä|"},
		{"ahead", &Test{Kind: Ahead, Texts: texts(" *x")}, "|" + far[1:] + "xy", "|" + far + "x"},
		{"gap", &Test{Kind: Gap, Texts: texts(`(?s).*\n`)}, "a \n |b", "\na |b"},
		{"column", &Test{Kind: Column, Min: 2, Max: 3}, "äb|", "abc|"},
		{"matched", &Test{Kind: Matched, Texts: texts("a+")}, "aa|", "aab|"},
		{"marked", &Test{Kind: Marked, Texts: texts("[A-Z]+")}, " END;|", " ENDS;|"},
		{"not", &Test{Kind: Not, Parts: []*Test{atStart}}, "a|", "|a"},
		{"all", &Test{Kind: All, Parts: []*Test{atStart, beforeB, inString}}, "|b", "|a"},
		{"any", &Test{Kind: Any, Parts: []*Test{atStart, beforeB}}, "a|b", "a|a"},
	}
	for _, c := range cases {
		if !c.test.Holds(placeIn(c.holds)) {
			t.Errorf("%s does not hold at %q", c.name, c.holds)
		}
		if c.test.Holds(placeIn(c.fails)) {
			t.Errorf("%s holds at %q", c.name, c.fails)
		}
	}
}
