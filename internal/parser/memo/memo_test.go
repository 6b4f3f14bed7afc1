package memo_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser/memo"
	"earley/internal/parser/tuned"
)

const arithmetic = `<e> ::= <e> "+" <t> | <t>; <t> ::= [0-9] | "(" <e> ")"`

func newRecogniser(l *grammartest.Language) *memo.Recogniser {
	return memo.New(tuned.New(l.Resolved, l.Lexer, false), false)
}

func accepts(r *memo.Recogniser, classes []lexer.Class) bool {
	r.Start(nil, 0)
	if r.Feed(classes) == len(classes) {
		r.AllowEnd()
	}
	return r.Longest() == int64(len(classes))
}

// recognise returns the work of a recogniser on a sentence, and how much it holds at the end.
func recognise(t *testing.T, rules, text string) (work tuned.Work, held int) {
	t.Helper()
	l := grammartest.BNF(t, rules)
	r := newRecogniser(l)
	if !accepts(r, l.Classes(text)) {
		t.Fatalf("the text was rejected at %d", r.Position())
	}
	return r.Work(), r.Held()
}

// Emptying the cache renumbers the shapes, under the sets and the steps that the recogniser keeps.
func TestAStarvedCacheChangesNoVerdict(t *testing.T) {
	texts := append(grammartest.Strings("ab", 4), strings.Repeat("a", 40)+"b", strings.Repeat("ab", 20))
	for seed := range 300 {
		l := grammartest.BNF(t, grammartest.Random(seed))
		engine := tuned.New(l.Resolved, l.Lexer, false)
		engine.SetCacheBudget(-1 << 30)
		starved := memo.New(engine, false)
		fed := newRecogniser(l)
		for _, text := range texts {
			if got, want := accepts(starved, l.Classes(text)), accepts(fed, l.Classes(text)); got != want {
				t.Fatalf("%q gives %v, want %v, with\n%s", text, got, want, l.Text)
			}
		}
	}
}

func TestStepsThatRecurTakeNoWorkAndNoRoom(t *testing.T) {
	for _, c := range []struct{ name, rules, unit, tail string }{
		{"a list", arithmetic, "(1+(2))+", "3"},
		{"right recursion", `<l> ::= "a" <l> | ""`, "a", ""},
		{"through several rules", `<s> ::= <a> "x" "!"; <a> ::= "x" <b> | ""; <b> ::= "x" <a>`, "xx", "x!"},
		{"white space that two rules can take", `<s> ::= "[" <w> <v>; <v> ::= <w> "1"; <w> ::= " "*`, " ", "1"},
	} {
		head := map[bool]string{true: "["}[c.unit == " "]
		short, heldShort := recognise(t, c.rules, head+strings.Repeat(c.unit, 20)+c.tail)
		long, heldLong := recognise(t, c.rules, head+strings.Repeat(c.unit, 2000)+c.tail)
		if long.Spans != short.Spans || heldLong != heldShort {
			t.Errorf("%s: the spans went from %d to %d, and the room from %d to %d",
				c.name, short.Spans, long.Spans, heldShort, heldLong)
		}
	}
}

func TestTailCallsDoNotTellDepthsApart(t *testing.T) {
	const rules = `<e> ::= <t> "+" <e> | <t> "-" <e> | <t>; <t> ::= "n" | "(" <e> ")"`
	random := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for range 200 {
		for range 10 {
			text.WriteString(grammartest.Pick(random, "n+(", "n-(", "("))
		}
		text.WriteString("n))))))))))+")
	}
	if work, _ := recognise(t, rules, text.String()+"n"); work.Spans > 1000 {
		t.Errorf("ten depths took %d spans", work.Spans)
	}
}

func TestClassesThatDoTheSameAreOneState(t *testing.T) {
	const letters = "abcdefghijklmnopqrst"
	rules := `<s> ::= "<" <c>* ">"; <c> ::= "` + strings.Join(strings.Split(letters, ""), `" | "`) + `"`
	_, held := recognise(t, rules, "<"+strings.Join(grammartest.Strings(letters, 2), "")+">")
	if held > 5*len(letters) {
		t.Errorf("%d letters took the room of %d", len(letters), held)
	}
}

// randomNests returns brackets of two kinds that hardly ever make the same stack twice.
func randomNests(count int) string {
	random := rand.New(rand.NewPCG(1, 1))
	var text strings.Builder
	for range count {
		closers := ""
		for range 30 {
			pair := grammartest.Pick(random, "()", "[]")
			text.WriteString(pair[:1])
			closers = pair[1:] + closers
		}
		text.WriteString(closers)
	}
	return text.String()
}

func TestStepsThatDoNotRecurAreLeftToTheTunedEngine(t *testing.T) {
	const rules = `<l> ::= <n> <l> | ""; <n> ::= "(" <n>? ")" | "[" <n>? "]"`
	text := randomNests(10_000)
	if _, held := recognise(t, rules, text); held > len(text)/3 {
		t.Errorf("%d positions left %d sets and steps", len(text), held)
	}
	l := grammartest.BNF(t, rules)
	r := newRecogniser(l)
	r.SetBudget(1000)
	if !accepts(r, l.Classes(text)) || r.Held() > 3000 {
		t.Errorf("a budget of 1000 left %d sets and steps", r.Held())
	}
	if links := r.Work().Links; links > 3000 {
		t.Errorf("a budget of 1000 left %d links", links)
	}
}
