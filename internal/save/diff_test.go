package save_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/input"
	"earley/internal/save"
)

// patchers are the commands that must take a diff on standard input.
var patchers = [][]string{
	{"patch", "-p1", "--batch", "--fuzz=0"},
	{"git", "apply", "--verbose", "--whitespace=nowarn"},
}

// checkApplies has each patcher make the changes of some files, all in one diff.
func checkApplies(t *testing.T, files map[string]input.Revision) {
	t.Helper()
	for _, command := range patchers {
		t.Run(command[0], func(t *testing.T) {
			if _, err := exec.LookPath(command[0]); err != nil {
				t.Skip(err)
			}
			folder := t.TempDir()
			var diff strings.Builder
			for name, r := range files {
				write(t, filepath.Join(folder, name), r.Old)
				diff.WriteString(save.Diff(name, r))
			}
			patcher := exec.Command(command[0], command[1:]...)
			patcher.Dir = folder
			patcher.Stdin = strings.NewReader(diff.String())
			// A patcher looks around for a hunk whose line numbers are wrong, and says so.
			if said, err := patcher.CombinedOutput(); err != nil || strings.Contains(string(said), "offset") {
				t.Fatalf("%v: %s", err, said)
			}
			for name, r := range files {
				if got := read(t, filepath.Join(folder, name)); got != r.New() {
					t.Fatalf("%q becomes %q, want %q, by\n%s", r.Old, got, r.New(), save.Diff(name, r))
				}
			}
		})
	}
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func randomText(random *rand.Rand, mostPieces int) string {
	pieces := []string{"\n", "\n", "\n", "\r\n", "\r", "a", "b", "a\n", "é", "\xFF", "\x00", "-- ", "++ ", "@@", `\`}
	var text strings.Builder
	for range random.IntN(mostPieces + 1) {
		text.WriteString(pieces[random.IntN(len(pieces))])
	}
	return text.String()
}

func randomRevision(random *rand.Rand) input.Revision {
	r := input.Revision{Old: randomText(random, 1<<random.IntN(9))}
	for at := 0; len(r.Changes) < 8 && random.IntN(8) > 0; {
		start := min(at+random.IntN(1<<random.IntN(7)), len(r.Old))
		at = min(start+random.IntN(4), len(r.Old))
		r.Changes = append(r.Changes, input.Change{Start: start, End: at, Text: randomText(random, 3)})
	}
	return r
}

func TestADiffMakesTheNewBytes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	files := map[string]input.Revision{}
	for i := range 1000 {
		files[fmt.Sprint(i)] = randomRevision(random)
	}
	checkApplies(t, files)
}

func TestADiffNamesAnyFile(t *testing.T) {
	files := map[string]input.Revision{}
	names := []string{"a b", "c/d  e/f.txt", " g", "h ", "i\tj", "k\nl", `m"n`, `o\p`, "é", "-q", "r 2020-01-01"}
	for _, name := range names {
		files[name] = input.Revision{Old: "x\n", Changes: []input.Change{{Start: 0, End: 1, Text: "y"}}}
	}
	checkApplies(t, files)
}

func TestADiffShowsOnlyTheLinesThatChange(t *testing.T) {
	r := input.Revision{Old: "1\n2\n3\n4\n5\n6\n7\n8\n9", Changes: []input.Change{
		{Start: 1, End: 1, Text: "\n}"}, {Start: 6, End: 7, Text: "4"}, {Start: 17, End: 17, Text: "\n"},
	}}
	const want = "--- a/f\n+++ b/f\n@@ -1,4 +1,5 @@\n 1\n+}\n 2\n 3\n 4\n" +
		"@@ -6,4 +7,4 @@\n 6\n 7\n 8\n-9\n\\ No newline at end of file\n+9\n"
	if got := save.Diff("f", r); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	r.Changes = r.Changes[1:2]
	if got := save.Diff("f", r); got != "" {
		t.Errorf("a change to the same text gives\n%s", got)
	}
}

// sameLines returns a text of equal lines, of which one in so many is changed.
func sameLines(count, every int) input.Revision {
	const line = "[1, 2, 3],\n"
	r := input.Revision{Old: strings.Repeat(line, count)}
	for i := 0; i < count; i += every {
		r.Changes = append(r.Changes, input.Change{Start: i * len(line), End: i * len(line), Text: " "})
	}
	return r
}

func TestManyChangesAmongEqualLinesStayApart(t *testing.T) {
	diff := save.Diff("f", sameLines(20_000, 20))
	if hunks, deleted := strings.Count(diff, "\n@@"), strings.Count(diff, "\n-"); hunks != 1000 || deleted != 1000 {
		t.Errorf("1000 changes give %d hunks, which delete %d lines", hunks, deleted)
	}
}

func BenchmarkDiff(b *testing.B) {
	for _, count := range []int{100_000, 1_000_000} {
		for _, every := range []int{10_000, 2} {
			b.Run(fmt.Sprintf("%d lines, one in %d", count, every), func(b *testing.B) {
				r := sameLines(count, every)
				for b.Loop() {
					save.Diff("f", r)
				}
			})
		}
	}
}

func TestTheNameInADiffLeadsStraightToTheFile(t *testing.T) {
	top, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	write(t, filepath.Join(top, "here/in/deep/f"), "")
	write(t, filepath.Join(top, "here/in/f"), "")
	write(t, filepath.Join(top, "outside"), "")
	link(t, os.Symlink, "in/deep", filepath.Join(top, "here/short"))
	link(t, os.Symlink, "here", filepath.Join(top, "alias"))
	t.Chdir(filepath.Join(top, "alias"))
	for path, want := range map[string][2]string{
		"./in//f":           {"in/f", ""},
		"../here/in/f":      {"in/f", ""},
		top + "/alias/in/f": {"in/f", ""},
		"short/f":           {"in/deep/f", ""},
		"short/../f":        {"in/f", ""},
		"../outside":        {top[1:] + "/outside", "/"},
	} {
		if name, root := save.NameInDiff(path); name != want[0] || root != want[1] {
			t.Errorf("%s is called %s from %q, want %q", path, name, root, want)
		}
	}
}

func link(t *testing.T, makeLink func(target, name string) error, target, name string) {
	t.Helper()
	if err := makeLink(target, name); err != nil {
		t.Skip(err)
	}
}
