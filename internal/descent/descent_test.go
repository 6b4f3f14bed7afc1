package descent_test

import (
	"slices"
	"strings"
	"testing"

	"earley/internal/descent"
	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

// replay holds each step to the fringe that the steps before it lead to, which it keeps in plain slices.
func replay(t *testing.T, trace *descent.Trace) {
	t.Helper()
	fringe := []grammar.Symbol{trace.Grammar.Start}
	fringes := [][]grammar.Symbol{fringe}
	for number, step := range trace.Steps() {
		switch {
		case step.Op == descent.Expand && step.Rule.LHS == fringe[0]:
			fringe = slices.Concat(step.Rule.RHS, fringe[1:])
		case step.Op == descent.Match && trace.Grammar.Kind(fringe[0]).IsTerminal():
			fringe = fringe[1:]
		case step.Op == descent.Backtrack:
			fringe = fringes[step.To.Step]
		default:
			t.Fatalf("step %d, %s, does not fit %v", number, step.Op, fringe)
		}
		fringes = append(fringes, fringe)
		if got := slices.Collect(step.To.Pending()); !slices.Equal(got, fringe) {
			t.Fatalf("step %d leads to %v, want %v", number, got, fringe)
		}
	}
}

func TestAgreesWithTheParser(t *testing.T) {
	families := map[string]struct {
		random func(seed int) string
		texts  []string
	}{
		"characters": {grammartest.Random, grammartest.Strings("ab", 5)},
		"tokens":     {grammartest.RandomTokenised, grammartest.Strings(grammartest.TokenLetters, 3)},
		"lexers":     {grammartest.RandomLexical, grammartest.Strings(grammartest.LexicalLetters, 3)},
	}
	for name, family := range families {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			verdicts := map[descent.Verdict]int{}
			for seed := range 600 {
				compare(t, grammartest.BNF(t, family.random(seed)), family.texts, verdicts)
			}
			isTelling := verdicts[descent.Accepted] > 200 && verdicts[descent.Rejected] > 200
			if !isTelling || verdicts[descent.Stopped] > verdicts[descent.Accepted]/10 {
				t.Errorf("the verdicts say too little: %v", verdicts)
			}
		})
	}
}

// compare counts the verdicts on some texts, unless the grammar is left-recursive.
func compare(t *testing.T, l *grammartest.Language, texts []string, verdicts map[descent.Verdict]int) {
	t.Helper()
	p, err := descent.New(l.Grammar, l.Lexer)
	if err != nil {
		return
	}
	earley := l.NewParser(parser.Options{Exact: true})
	for _, text := range texts {
		in := l.Split(text)
		isSentence := earley.Parse(in, nil).Accepted
		in.Rest()
		trace := p.Trace(in, in.Len(), 10_000, nil)
		verdicts[trace.Verdict]++
		if trace.Verdict == descent.Stopped {
			continue
		}
		if isSentence != (trace.Verdict == descent.Accepted) {
			t.Fatalf("%q is %s, unlike by the parser, with\n%s", text, trace.Verdict, l.Text)
		}
		replay(t, trace)
	}
}

func TestLeftRecursion(t *testing.T) {
	for text, want := range map[string]string{
		`s ::= s "a" | "b"`:                       "s → s",
		"s ::= t \"a\" | \"b\"\nt ::= s \"c\"":    "s → t → s",
		"s ::= n s \"a\" | \"b\"\nn ::= \"n\"?":   "s → s",
		`s ::= /a*/ s "a" | "b"`:                  "s → s",
		`s ::= (s "a" | "c")+ "b"`:                "s → s",
		"s ::= \"x\" t\nt ::= u | \"y\"\nu ::= t": "t → u → t",
		`s ::= ("a"?)*`:                           `"a"?* → "a"?*`,
		`s ::= "a"* "b"+ s?`:                      "",
		"s ::= \"a\"\nlost ::= lost \"b\"":        "",
	} {
		l := grammartest.BNF(t, text)
		_, err := descent.New(l.Grammar, l.Lexer)
		if (err == nil) != (want == "") || err != nil && !strings.HasSuffix(err.Error(), ": "+want) {
			t.Errorf("%s gives %v, want %q", text, err, want)
		}
	}
}

func traceOf(t *testing.T, l *grammartest.Language, text string, mostSteps int) *descent.Trace {
	t.Helper()
	p, err := descent.New(l.Grammar, l.Lexer)
	if err != nil {
		t.Fatal(err)
	}
	in := l.Split(text)
	return p.Trace(in, in.Len(), mostSteps, nil)
}

func TestPatternGivesBackItsText(t *testing.T) {
	var ends []lexer.Position
	for _, step := range traceOf(t, grammartest.BNF(t, `s ::= /a+/ "aab"`), "aaab", 100).Steps() {
		if step.Op == descent.Match {
			ends = append(ends, step.To.Position)
		}
	}
	if want := []lexer.Position{3, 2, 1, 4}; !slices.Equal(ends, want) {
		t.Errorf("the matches end at %v, want %v", ends, want)
	}
}

func TestEndOfInputMatchesOnlyThere(t *testing.T) {
	l := grammartest.Load(t, "G.g4", "grammar G; s : 'a' (EOF | 'c') 'b'? ;", grammarfile.Options{})
	for text, want := range map[string]descent.Verdict{
		"a": descent.Accepted, "acb": descent.Accepted, "ab": descent.Rejected,
	} {
		if got := traceOf(t, l, text, 100).Verdict; got != want {
			t.Errorf("%q is %s, want %s", text, got, want)
		}
	}
}

func TestLimitAllowsTheLastStep(t *testing.T) {
	const depth = 100_000
	l := grammartest.BNF(t, `s ::= "(" s ")" | "x"`)
	text := strings.Repeat("(", depth) + "x" + strings.Repeat(")", depth)
	const steps = 3*depth + 4
	for mostSteps, want := range map[int]descent.Verdict{steps: descent.Accepted, steps - 1: descent.Stopped} {
		if got := traceOf(t, l, text, mostSteps); got.Verdict != want || got.Length != mostSteps {
			t.Errorf("%s after %d steps, want %s after %d", got.Verdict, got.Length, want, mostSteps)
		}
	}
}
