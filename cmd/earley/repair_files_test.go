package main

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/source"
)

// damagedLists returns lines of JSON, of which some lack a character. They make one list unless each is to be an input.
func damagedLists(random *rand.Rand, byLines bool) string {
	lines := make([]string, 1+random.IntN(30))
	for i := range lines {
		lines[i] = grammartest.Pick(random, `[1, 2]`, `{"é": true}`, `["a b", null]`)
		if random.IntN(6) == 0 {
			lines[i] = strings.Replace(lines[i], grammartest.Pick(random, ",", "]", `"`, ":", "u"), "", 1)
		}
	}
	lineEnd := grammartest.Pick(random, "\n", "\r\n")
	finalLineEnd := grammartest.Pick(random, "", lineEnd)
	if byLines {
		return strings.Join(lines, lineEnd+grammartest.Pick(random, "", lineEnd)) + finalLineEnd
	}
	return "[" + strings.Join(lines, ","+lineEnd) + "]" + finalLineEnd
}

// saved returns the bytes of a text in an encoding, perhaps with a byte-order mark.
func saved(t *testing.T, random *rand.Rand, text, label string) []byte {
	t.Helper()
	encoding, err := source.LookupEncoding(label)
	if err != nil {
		t.Fatal(err)
	}
	if encoding.IsUnicode() {
		text = grammartest.Pick(random, "", source.ByteOrderMark) + text
	}
	if encoding.IsUTF8() {
		return []byte(text)
	}
	data, err := encoding.Codec().NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestDiffAndWriteGiveWhatRepairPrints(t *testing.T) {
	const file = "some data.json"
	grammar, err := filepath.Abs(testdata("examples", "json.bnf"))
	if err != nil {
		t.Fatal(err)
	}
	_, lackOfPatch := exec.LookPath("patch")
	t.Chdir(t.TempDir())
	random := rand.New(rand.NewPCG(2, 1))
	for i := range 60 {
		encoding := grammartest.Pick(random, "utf-8", "utf-8", "utf-16le", "utf-16be", "utf-32le", "latin1")
		args := []string{"repair", "-q", grammar, file, "--encoding", encoding}
		byLines := i%2 == 0
		if byLines {
			args = append(args, "--lines")
		}
		data := saved(t, random, damagedLists(random, byLines), encoding)
		repair := func(flags ...string) string {
			if err := os.WriteFile(file, data, 0o644); err != nil {
				t.Fatal(err)
			}
			var stdout, stderr strings.Builder
			if code := newApp(nil, &stdout, &stderr, nil).run(append(args, flags...)); code != statusYes {
				t.Fatalf("%v %v on %q: exit %d: %s", args, flags, data, code, &stderr)
			}
			return stdout.String()
		}
		want := repair()

		repair("--write")
		if got := grammartest.ReadFile(t, file); got != want {
			t.Fatalf("%v: --write makes %q of %q, want %q", args, got, data, want)
		}
		if lackOfPatch != nil {
			continue
		}
		patch := exec.Command("patch", "-p1", "--batch", "--fuzz=0")
		patch.Stdin = strings.NewReader(repair("--diff"))
		said, err := patch.CombinedOutput()
		if got := grammartest.ReadFile(t, file); err != nil || got != want {
			t.Fatalf("%v: the diff makes %q of %q, want %q: %s", args, got, data, want, said)
		}
	}
}
