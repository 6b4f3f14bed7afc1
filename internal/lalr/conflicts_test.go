package lalr_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"earley/internal/grammarfile/syntax"
	"earley/internal/lint"
)

func TestExamplesOfConflicts(t *testing.T) {
	for _, c := range []struct{ name, grammar, want string }{
		{"a dangling else", "%% s: 'i' s | 'i' s 'e' s | 'x'", `shift/reduce: i x • "e"`},
		{"at the end", "%% s: a | b; a: 'x'; b: 'x'", "reduce/reduce: x • $"},
		{"the shortest way", "%% s: 'a' 'a' e | 'b' e; e: e e | 'n' 'n' | 'm'", `shift/reduce: b m m • "n" "m"`},
		{"error is avoided", "%% s: error e | 'a' 'a' e; e: e e | 'n'", `shift/reduce: a a n n • "n"`},
		{"levels settle all", "%left '+' %% e: e '+' e | 'n'", ""},
		{"levels cut a state off", "%left 'x' %% s: a 'x' | 'x' e; a: %prec 'x'; e: e e | 'n'", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := ""
			for _, conflict := range lint.NewLALR(load(t, c.grammar).Loaded, nil).Conflicts {
				got += string(conflict.Kind) + ": " + strings.Join(conflict.Input, " ")
				got += " • " + strings.Join(conflict.Lookahead, " ")
			}
			if got != c.want {
				t.Errorf("the conflicts are %s, want %s", got, c.want)
			}
		})
	}
}

func conflictsOfBison(t *testing.T, program string) syntax.Conflicts {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "bison", "-fsyntax-only", "-Wno-other", "g.y")
	cmd.Dir = t.TempDir()
	cmd.Env = append(cmd.Environ(), "LC_ALL=C")
	if err := os.WriteFile(filepath.Join(cmd.Dir, "g.y"), []byte(program), 0o600); err != nil {
		t.Fatal(err)
	}
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s\n%s", err, out, program)
	}
	count := func(kind string) int {
		match := regexp.MustCompile(`(\d+) ` + kind + ` conflict`).FindSubmatch(out)
		if match == nil {
			return 0
		}
		n, _ := strconv.Atoi(string(match[1]))
		return n
	}
	return syntax.Conflicts{ShiftReduce: count("shift/reduce"), ReduceReduce: count("reduce/reduce")}
}

func TestRandomGrammarsHaveTheConflictsOfBison(t *testing.T) {
	if _, err := exec.LookPath("bison"); err != nil {
		t.Skip("this test needs bison")
	}
	for seed := range uint64(100 * *scale) {
		program := randomProgram(rand.New(rand.NewPCG(seed, 4)))
		got := lint.NewLALR(load(t, program).Loaded, nil).Found
		if want := conflictsOfBison(t, program); got != want {
			t.Fatalf("there are %+v, and for bison %+v, with seed %d:\n%s", got, want, seed, program)
		}
	}
}
