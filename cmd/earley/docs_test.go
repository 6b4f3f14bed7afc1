package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"earley/internal/grammartest"
)

var sessionBlock = regexp.MustCompile("(?ms)^```console\n(.*?)^```")

func pages(t *testing.T) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(grammartest.Root(), "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	return append(paths, filepath.Join(grammartest.Root(), "README.md"))
}

// TestDocumentedCommands runs the console blocks of each page in a copy of the examples,
// and compares what they print. A "cat" of a file that is not there creates it.
func TestDocumentedCommands(t *testing.T) {
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			if err := os.CopyFS(folder, os.DirFS(testdata("examples"))); err != nil {
				t.Fatal(err)
			}
			for _, block := range sessionBlock.FindAllStringSubmatch(grammartest.ReadFile(t, page), -1) {
				for _, step := range strings.Split("\n"+block[1], "\n$ ")[1:] {
					command, want, _ := strings.Cut(step, "\n")
					runDocumented(t, folder, command, strings.TrimRight(want, "\n"))
				}
			}
		})
	}
}

func runDocumented(t *testing.T, folder, command, want string) {
	t.Helper()
	if name, ok := strings.CutPrefix(command, "cat "); ok {
		if _, err := os.Stat(filepath.Join(folder, name)); err != nil {
			if err := os.WriteFile(filepath.Join(folder, name), []byte(want+"\n"), 0o600); err != nil {
				t.Fatal(err)
			}
			return
		}
	}
	for _, tool := range []string{"jq", "dot"} {
		if _, err := exec.LookPath(tool); err != nil && strings.Contains(command, "| "+tool) {
			t.Logf("%s is not installed, so this is not run: %s", tool, command)
			return
		}
	}
	cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
	cmd.Dir = folder
	cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + folder, "GOCOVERDIR=" + os.Getenv("GOCOVERDIR")}
	out, _ := cmd.CombinedOutput() // many examples fail on purpose, and what they print says so
	if got := strings.TrimRight(string(out), "\n"); got != want {
		t.Errorf("$ %s\n%s\n\nbut the page shows\n%s", command, got, want)
	}
}

// TestBuildCommands checks the commands that are run in the checkout:
// earley's must succeed, and make's must have a target.
func TestBuildCommands(t *testing.T) {
	makefile := grammartest.ReadFile(t, filepath.Join(grammartest.Root(), "Makefile"))
	ran := 0
	for _, page := range pages(t) {
		for line := range strings.Lines(grammartest.ReadFile(t, page)) {
			words := strings.Fields(line)
			isMake := len(words) > 1 && words[0] == "make"
			if isMake && !strings.Contains(makefile, "\n"+words[1]+":") {
				t.Errorf("the Makefile has no target for %s", line)
			}
			if args, ok := strings.CutPrefix(line, "go run ./cmd/earley "); ok {
				cmd := exec.CommandContext(t.Context(), "sh", "-c", programName+" "+args)
				cmd.Dir = grammartest.Root()
				if out, err := cmd.CombinedOutput(); err != nil {
					t.Errorf("%s: %v\n%s", line, err, out)
				}
				ran++
			}
		}
	}
	if ran == 0 {
		t.Error("no page shows how to run the main job from a checkout")
	}
}

func TestEveryFlagIsDocumented(t *testing.T) {
	reference := grammartest.ReadFile(t, filepath.Join(grammartest.Root(), "docs", "commands.md"))
	root := newApp(nil, nil, nil, nil).rootCommand()
	for _, cmd := range append(root.Commands(), root) {
		cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
			if !strings.Contains(reference, "--"+f.Name) {
				t.Errorf("%s --%s is not in the reference", cmd.Name(), f.Name)
			}
		})
	}
}
