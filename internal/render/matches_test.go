package render_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"earley/internal/input"
	"earley/internal/render"
	"earley/internal/search"
	"earley/internal/source"
)

func printMatches(text string, all []search.Match, style render.MatchStyle) string {
	var out strings.Builder
	p := render.NewPrinter(&out, false)
	found := render.Matches{Text: &input.Text{File: &source.File{Text: text}}, All: all}
	p.Matches(&render.Outcome{Label: "in"}, found, style)
	p.Flush()
	return out.String()
}

func matchAt(start, end int) search.Match {
	return search.Match{Stretch: search.Stretch{Start: source.Offset(start), End: source.Offset(end)}}
}

// withContext decides for each line by itself how it is shown.
func withContext(text string, all []search.Match, context int) string {
	lineOf := func(at source.Offset) int { return strings.Count(text[:at], "\n") }
	var out strings.Builder
	follows := false
	start := 0
	for number, line := range slices.Collect(strings.Lines(text)) {
		shown := strings.TrimSuffix(line, "\n")
		isNear := slices.ContainsFunc(all, func(m search.Match) bool {
			return lineOf(m.Start)-context <= number && number <= lineOf(m.End-1)+context
		})
		if isNear && !follows {
			out.WriteString(render.GroupSeparator)
		}
		isContext := isNear
		for _, m := range all {
			if lineOf(m.Start) == number {
				fmt.Fprintf(&out, "in:%d:%d:%s\n", number+1, int(m.Start)-start+1, shown)
				isContext = false
			}
		}
		if isContext {
			fmt.Fprintf(&out, "in-%d-%s\n", number+1, shown)
		}
		follows = isNear
		start += len(line)
	}
	return out.String()
}

func TestContextIsEachLineNearAMatchOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		text := make([]byte, 1+random.IntN(40))
		for i := range text {
			text[i] = "ab\n"[random.IntN(3)]
		}
		var all []search.Match
		for start := random.IntN(len(text)); start < len(text); start += random.IntN(20) {
			all = append(all, matchAt(start, min(start+1+random.IntN(9), len(text))))
		}
		style := render.MatchStyle{HasContext: true, Context: random.IntN(3)}
		got, want := printMatches(string(text), all, style), withContext(string(text), all, style.Context)
		if got != want {
			t.Fatalf("%q with %v and context %d gives\n%s\nand not\n%s", text, all, style.Context, got, want)
		}
	}
}

func TestOnlyATerminalGetsControlCharactersEscaped(t *testing.T) {
	const text = "\ta \x1b[2J"
	all := []search.Match{matchAt(1, 2)}
	if got := printMatches(text, all, render.MatchStyle{}); got != "in:1:2:"+text+"\n" {
		t.Errorf("a pipe gets %q", got)
	}
	if got := printMatches(text, all, render.MatchStyle{ForTerminal: true}); got != "in:1:2:\ta \\x1b[2J\n" {
		t.Errorf("a terminal gets %q", got)
	}
}

func TestALongLineIsCutBetweenCharacters(t *testing.T) {
	side := strings.Repeat("é", 300)
	got := printMatches(side+"x"+side, []search.Match{matchAt(600, 601)}, render.MatchStyle{})
	if want := "in:1:301:…" + side[:2*40] + "x" + side[:2*119] + "…\n"; got != want {
		t.Errorf("got %q", got)
	}
}
