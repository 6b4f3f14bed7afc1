package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"earley/internal/grammartest"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){programName: main})
}

func testdata(parts ...string) string {
	return filepath.Join(append([]string{grammartest.Root(), "testdata"}, parts...)...)
}

// TestScripts runs each script in a folder that also holds the shipped examples.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 testdata("script"),
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			return os.CopyFS(env.WorkDir, os.DirFS(testdata("examples")))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": runWithStatus,
			// unquoted TEXT FILE writes a text with Go's escapes.
			"unquoted": func(ts *testscript.TestScript, _ bool, args []string) {
				writeCopies(ts, "1", args[0], args[1])
			},
			// repeat N TEXT FILE writes it N times.
			"repeat": func(ts *testscript.TestScript, _ bool, args []string) {
				writeCopies(ts, args[0], args[1], args[2])
			},
		},
	})
}

// runWithStatus is "status CODE COMMAND...": the command must fail with that exit code.
func runWithStatus(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("want exit %s, got %v", args[0], err)
	}
}

func writeCopies(ts *testscript.TestScript, count, escaped, file string) {
	copies, err := strconv.Atoi(count)
	ts.Check(err)
	text, err := strconv.Unquote(`"` + strings.ReplaceAll(escaped, `"`, `\"`) + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(file), []byte(strings.Repeat(text, copies)), 0o600))
}
