package job_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/job"
)

func TestAStreamIsWarnedOfWhereBisonFails(t *testing.T) {
	const rules = "%% l: | l s; s: sign 'x' 'y' | 'x' 'z'; sign: | '-'"
	l := grammartest.Load(t, "g.y", rules, grammarfile.Options{Syntax: notation.Yacc})
	filler := strings.Repeat("x z\n", 5000)
	for text, want := range map[string]string{
		filler + "x y\n" + filler: ":5001:3: warning: bison's parser would fail here",
		"x y\n" + filler:          ":1:3: warning: bison's parser would fail here",
		filler:                    "accepted",
	} {
		transcript := func(piece int) string {
			origins := []job.Origin{job.FromPath(job.StdinPath)}
			c := checking{language: l, stdin: strings.NewReader(text), origins: origins}
			return c.transcript(t, piece)
		}
		whole := transcript(wholeText)
		if !strings.Contains(whole, want) || strings.Contains(whole, "warning") != strings.Contains(want, "warning") {
			t.Errorf("the whole text gets\n%s\nwant %s", whole, want)
		}
		if streamed := transcript(16); streamed != whole {
			t.Errorf("the stream gets\n%s\nand the whole text\n%s", streamed, whole)
		}
	}
}
