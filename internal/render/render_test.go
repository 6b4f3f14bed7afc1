package render_test

import (
	"bytes"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammartest"
	"earley/internal/render"
	"earley/internal/source"
)

func printed(draw func(p *render.Printer)) string {
	var out bytes.Buffer
	p := render.NewPrinter(&out, false)
	draw(p)
	p.Flush()
	return out.String()
}

func TestNoTwoTreesPrintAlikeInAnyFormat(t *testing.T) {
	for seed := range 700 {
		l := grammartest.BNF(t, grammartest.Random(seed))
		for _, text := range []string{"", "aa", "aab"} {
			r := l.Parse(text)
			if !r.Accepted {
				continue
			}
			format := render.TreeFormats[seed/2%len(render.TreeFormats)]
			view := forest.View{Raw: seed%5 == 0, Distinguisher: r.Forest.Distinguisher(format.Shown(), nil)}
			seen := map[string]bool{}
			for tree := range r.Forest.Trees(seed%3/2, nil) {
				one := render.Trees{Grammar: l.Grammar, All: slices.Values([]forest.Tree{tree}), View: view}
				out := printed(func(p *render.Printer) { p.Trees(&render.Outcome{Input: l.Split(text)}, one, format) })
				if seen[out] {
					t.Fatalf("two trees of %q are\n%swith\n%s", text, out, l.Text)
				}
				seen[out] = true
				if len(seen) == 60 {
					break
				}
			}
		}
	}
}

func TestJSONGivesBackAnyText(t *testing.T) {
	text := "a\"\\/\n\r\t\x00\x1b\x7f\u0085\u2028é😀<&>"
	l := grammartest.BNF(t, `s ::= /(?s).*/`)
	trees := render.Trees{Grammar: l.Grammar, All: l.Parse(text).Forest.Trees(0, nil)}
	out := printed(func(p *render.Printer) { p.Trees(&render.Outcome{Input: l.Split(text)}, trees, render.JSON) })
	var result struct {
		Trees []struct{ Children []struct{ Text string } }
	}
	if err := json.Unmarshal([]byte(out), &result); err != nil || result.Trees[0].Children[0].Text != text {
		t.Errorf("%s does not hold the text: %v", out, err)
	}
	if strings.ContainsAny(strings.TrimSuffix(out, "\n"), "\n\x1b\x7f\u0085\u2028") {
		t.Errorf("%q holds a control character", out)
	}
}

func TestTheCaretStandsUnderItsCharacter(t *testing.T) {
	for _, c := range []struct{ before, after, want string }{
		{"1+", "*2", "in:1:3: m\n  1+*2\n    ^\n"},
		{"x\n\t日本", "!\ny", "in:2:4: m\n   日本!\n       ^\n"},
		{"\x1b[", "\x07", "in:1:3: m\n  \\x1b[\\a\n       ^\n"},
		{strings.Repeat("a", 500), strings.Repeat("b", 500),
			"in:1:501: m\n  …" + strings.Repeat("a", 50) + strings.Repeat("b", 50) + "…\n" +
				strings.Repeat(" ", 53) + "^\n"},
	} {
		file := &source.File{Name: "in", Text: c.before + c.after}
		fault := file.ErrorAt(source.Offset(len(c.before)), "m")
		if got := printed(func(p *render.Printer) { p.Diagnostic(fault) }); got != c.want {
			t.Errorf("got\n%swant\n%s", got, c.want)
		}
	}
}

func TestProbabilitiesDoNotUnderflow(t *testing.T) {
	for log, want := range map[float64]string{
		0:                              "1",
		math.Log(0.35):                 "0.35",
		math.Inf(-1):                   "0",
		math.Log(2.5) - 1000*math.Ln10: "2.5e-1000",
	} {
		if got := render.Probability(log); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
