package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammartest"
)

func TestRewriteKeepsEveryOtherByte(t *testing.T) {
	const file = "data.json"
	grammar, err := filepath.Abs(testdata("examples", "json.bnf"))
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 1))
		encoding := grammartest.Pick(random, "utf-8", "utf-16le", "utf-16be", "utf-32le", "latin1")
		lineEnd := grammartest.Pick(random, "\n", "\r\n")
		before, after := "["+lineEnd, "["+lineEnd
		for range random.IntN(8) {
			other := grammartest.Pick(random, `"é"`, `"{\"old\": 1}"`, "[ 1,\t2 ]")
			end := grammartest.Pick(random, ",\n", ",\r\n", ", \n")
			before += other + end + ` {"old": ` + other + "}" + end
			after += other + end + ` {"née":` + lineEnd + "   " + other + "}" + end
		}
		// The same seed gives both texts the same byte-order mark.
		data := saved(t, rand.New(rand.NewPCG(seed, 2)), before+"0]", encoding)
		want := saved(t, rand.New(rand.NewPCG(seed, 2)), after+"0]", encoding)
		if err := os.WriteFile(file, data, 0o644); err != nil {
			t.Fatal(err)
		}
		const pattern, template = `"old": $V`, "\"née\":\n  $V"
		args := []string{"grep", grammar, pattern, file, "--rewrite", template, "--write", "--encoding", encoding}
		var messages strings.Builder
		newApp(nil, &messages, &messages, nil).run(args)
		if got := grammartest.ReadFile(t, file); got != string(want) {
			t.Fatalf("%s: got %q of %q, want %q: %s", encoding, got, data, want, &messages)
		}
	}
}
