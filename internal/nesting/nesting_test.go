package nesting_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/nesting"
	"earley/internal/parser"
)

const (
	anyTokens = `%token word string escape
s ::= (word | string | escape | "url(" | "(" | ")" | "[" | "]" | "{" | "}")*
word ::= [a-z]+
string ::= /"[^"]*"/
escape ::= /\\./`
	anyChars = `s ::= ([a-z()\[\]{} \n] | '"' ([^"\\] | "\\" ["\\])* '"' | "#" [^\n]* "\n" | "(*" [^*]* "*)")*`
)

// follow reads a whole text, and returns the tracker and the doubts that were not weak.
func follow(t *testing.T, grammar, text string) (tracker nesting.Tracker, doubted []int) {
	t.Helper()
	l := grammartest.BNF(t, grammar)
	p := l.NewParser(parser.Options{})
	p.Start(nil, 0)
	judge := nesting.NewJudge(l.Lexer, p)
	replay := l.Lexer.NewReplay(true)
	replay.Start(text, lexer.Supply{}, nil)
	for {
		step, skipped := replay.Next(p)
		tracker.Skip(skipped, step.Start-len(skipped))
		switch {
		case step.Status == lexer.Refused:
			t.Fatalf("%q is refused at %d", text, step.Start)
		case step.Status == lexer.Ended:
			return tracker, doubted
		case nesting.IsBlank(step.Text):
			tracker.Skip(step.Text, step.Start)
			tracker.TakeBlank(step, judge)
		default:
			if doubt := tracker.Meet(step); doubt != nil && !doubt.IsWeak {
				doubted = append(doubted, doubt.Bracket.At)
			}
			tracker.Take(nesting.Token{Step: step, At: step.Start}, judge)
		}
	}
}

func TestOnlyRealBracketsAreOpen(t *testing.T) {
	for _, c := range []struct{ grammar, text, want string }{
		{anyTokens, `[ ( a ) { "(" \( `, "{8 [0"},
		{anyTokens, `url( a`, "(3"},
		{anyTokens, `[ a ) `, "[0 crossed"},
		{anyChars, `[ "(\"{" ( a`, "(9 [0"},
		{anyChars, "# it's (\n[ (* { *) a", "[9"},
	} {
		tracker, _ := follow(t, c.grammar, c.text)
		var open []string
		for b := tracker.Open; b != nil; b = b.Outer {
			open = append(open, fmt.Sprint(b.Opener(), b.At))
			if b.IsCrossed {
				open = append(open, "crossed")
			}
		}
		if got := strings.Join(open, " "); got != c.want {
			t.Errorf("%q leaves %s open, want %s", c.text, got, c.want)
		}
	}
}

func TestTheIndentationBlamesABracket(t *testing.T) {
	const none = -1
	for _, c := range []struct {
		text    string
		doubted string
		blamed  int
	}{
		{"{\n  {\n    a\n  b", "[4]", 4},
		{"{\n  {\n    a\n}", "[4]", 4},
		{"{\n  {\n    a\n  }", "[]", none},
		{"{\na\nb", "[]", none},
		{"{\n  a\nlabel\n  b", "[0]", none},
		{"{\n  f(a\n      b) {\n    c\n  }", "[17]", none}, // the brace stands on a continued line
	} {
		for _, grammar := range []string{anyTokens, anyChars} {
			tracker, doubted := follow(t, grammar, c.text)
			blamed := none
			if b := tracker.Open.Unclosed(); b != nil {
				blamed = b.At
			}
			if fmt.Sprint(doubted) != c.doubted || blamed != c.blamed {
				t.Errorf("%q doubts %v and blames %d, want %s and %d", c.text, doubted, blamed, c.doubted, c.blamed)
			}
		}
	}
}

func TestPassagesAndRunaways(t *testing.T) {
	for text, want := range map[string]nesting.Kind{`a "b\"\\`: nesting.String, "a (* b": nesting.Comment} {
		if tracker, _ := follow(t, anyChars, text); tracker.Passage.Kind != want || tracker.Passage.At != 2 {
			t.Errorf("%q ends in %+v", text, tracker.Passage)
		}
	}
	for _, grammar := range []string{anyTokens, anyChars} {
		for text, want := range map[string]bool{"a \"b\n\"c": true, "a \"b\n\" c": false, `a "b"c`: false} {
			tracker, _ := follow(t, grammar, text)
			if got := tracker.Runaway != nil && tracker.Runaway.At == 2; got != want {
				t.Errorf("%q has the runaway %+v", text, tracker.Runaway)
			}
		}
	}
}

func TestOpenersThatAreNeverClosedTakeBoundedMemory(t *testing.T) {
	const openers = 200_000
	tracker, _ := follow(t, anyTokens, strings.Repeat("(", openers))
	held := 0
	for b := tracker.Open; b != nil; b = b.Outer {
		held++
	}
	if held > openers/2 || tracker.Open.At != openers-1 {
		t.Errorf("%d brackets are held, and the innermost is at %d", held, tracker.Open.At)
	}
}
