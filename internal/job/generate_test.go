package job

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"earley/internal/console"
	"earley/internal/render"
)

type generated struct {
	stdout, stderr string
	tooShort       bool
	err            error
}

func generate(t *testing.T, grammar string, request Generation) generated {
	t.Helper()
	var stdout, stderr strings.Builder
	out := console.New(nil, &stdout, &stderr, nil).Output()
	tooShort, err := mustLoad(t, grammar).Generate(request, out, nil)
	out.Flush()
	return generated{stdout.String(), stderr.String(), tooShort, err}
}

func given(n int) Bound { return Bound{Value: n, Given: true} }

func TestGenerateAndLineEnds(t *testing.T) {
	const (
		leftOut = "are left out"
		escaped = `written as \n`
	)
	tests := []struct {
		name, grammar   string
		request         Generation
		output, message string
	}{
		{"avoided", `<s> ::= "a" | "\n"`, Generation{}, strings.Repeat("a\n", DefaultCount), leftOut},
		{"needed", `<s> ::= "a\n"`, Generation{Count: given(2)}, "a\\n\na\\n\n", escaped},
		{"alone", `<s> ::= "a\n"`, Generation{Count: given(1)}, "a\n\n", ""},
		{"all that fits", `<s> ::= "aa" | "\n"`, Generation{Count: given(1), MaxLength: given(1)}, "\n\n", ""},
		{"in a list of all", `<s> ::= "a" | "\n"`, Generation{All: true}, "\\n\na\n", escaped},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			test.request.Format = render.Text
			got := generate(t, test.grammar, test.request)
			wantEqual(t, "output", got.stdout, test.output)
			for _, message := range []string{leftOut, escaped} {
				wantEqual(t, message, strings.Count(got.stderr, message) == 1, message == test.message)
			}
		})
	}
}

func TestGenerateKeepsLineEndsWhereTheyDoNoHarm(t *testing.T) {
	got := generate(t, `<s> ::= "a" | "\n"`, Generation{Format: render.JSON, Count: given(50)})
	wantEqual(t, "JSON has one", strings.Contains(got.stdout, `"\n"`), true)
	got = generate(t, `<s> ::= "\n"*`, Generation{Format: render.Text})
	wantEqual(t, "only the empty sentence has none", strings.Contains(got.stdout, `\n`), true)
}

func TestGenerateLeavesRoomPastTheShortest(t *testing.T) {
	const shortest = 150
	grammar := `<s> ::= "` + strings.Repeat("a", shortest) + `" "b"*`
	longest := 0
	for _, text := range strings.Fields(generate(t, grammar, Generation{Count: given(200)}).stdout) {
		longest = max(longest, len(text))
	}
	if longest <= shortest+DefaultRoom/2 || longest > shortest+DefaultRoom {
		t.Errorf("the longest sentence has %d characters", longest)
	}
}

func TestGenerateFollowsTheSeed(t *testing.T) {
	withSeed := func(seed uint64) string { return generate(t, letters, Generation{Seed: seed}).stdout }
	first := withSeed(1)
	wantEqual(t, "the same seed", withSeed(1), first)
	wantEqual(t, "another seed gives the same", withSeed(2) == first, false)
}

func TestGenerateRefuses(t *testing.T) {
	wantEqual(t, "all without a bound", generate(t, sums, Generation{All: true}).err, ErrEndless)
	wantEqual(t, "all with a count", generate(t, sums, Generation{All: true, Count: given(2)}).stdout, "1\n1+1\n")
	wantEqual(t, "too short", generate(t, sums, Generation{MaxLength: given(0)}).tooShort, true)
	err := generate(t, `<s> ::= "a" <s>`, Generation{}).err
	if err == nil || !strings.Contains(err.Error(), "derives no text") {
		t.Errorf("an empty language gave %v", err)
	}
}

func TestGenerateWritesFilesExactly(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new")
	got := generate(t, `<s> ::= "a\nb"`, Generation{Folder: folder, Format: render.Text, Count: given(2)})
	wantEqual(t, "output", got.stdout, "")
	data, err := os.ReadFile(filepath.Join(folder, "sentence-000002.txt"))
	wantEqual(t, "error", err, nil)
	wantEqual(t, "file", string(data), "a\nb")
}

func TestTakingSomeSentencesLooksForNoMore(t *testing.T) {
	made := 0
	endless := func(yield func(int) bool) {
		for yield(made) {
			made++
		}
	}
	wantEqual(t, "taken", len(slices.Collect(take(endless, 3, nil))), 3)
	wantEqual(t, "asked for after the first", made, 2)
}
