package main

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"earley/internal/bug"
)

// faulty is a stream with a bug.
type faulty struct{}

func (faulty) Read([]byte) (int, error)  { panic("a fault\nof two lines") }
func (faulty) Write([]byte) (int, error) { panic("a fault\nof two lines") }

func wantBugReport(t *testing.T, what string, code status, messages string) {
	t.Helper()
	_, report, found := strings.Cut(messages, "earley: this is a bug in earley: a fault\n")
	isShort := strings.Count(report, "\n") == 2
	if code != statusTrouble || !found || !isShort || !strings.Contains(report, "please report it") {
		t.Errorf("%s gives exit %d and\n%s", what, code, messages)
	}
}

func TestAPanicEndsAsARequestForAReport(t *testing.T) {
	grammar := testdata("examples", "expr.bnf")
	for _, c := range []struct {
		what    string
		args    []string
		results string
		says    string
	}{
		{"loading", []string{"lint", "-"}, "", "while loading"},
		{"reading", []string{"count", grammar}, "", "while reading"},
		{"reading lines beside workers", []string{"count", grammar, "--lines", "--jobs", "2"}, "", "bug_test.go"},
		{"a later input", []string{"count", grammar, "--jobs", "2", grammar, "-"}, "0", "bug_test.go"},
	} {
		var stdout, stderr bytes.Buffer
		code := newApp(faulty{}, &stdout, &stderr, func(status) { t.Error("the run was aborted") }).run(c.args)
		wantBugReport(t, c.what, code, stderr.String())
		if !strings.Contains(stderr.String(), c.says) || !strings.Contains(stdout.String(), c.results) {
			t.Errorf("%s prints %q and\n%s", c.what, &stdout, &stderr)
		}
	}
	for _, args := range [][]string{{"--help"}, {"parse", grammar, "-t", "1"}} {
		var stderr bytes.Buffer
		code := newApp(nil, faulty{}, &stderr, func(status) { t.Error("the run was aborted") }).run(args)
		wantBugReport(t, "writing for "+args[0], code, stderr.String())
	}
}

func caughtBug() error { return bug.Catch(func() { _, _ = faulty{}.Read(nil) }) }

// The trial of a hint tells the status of its panic, and the run goes on.
func TestABugThatTheRunSurvivesIsReportedAtItsEnd(t *testing.T) {
	var stdout, stderr bytes.Buffer
	a := newApp(nil, &stdout, &stderr, nil)
	a.loader().Observer.Failed(caughtBug())
	a.status.raise(statusLimit)
	code := a.run([]string{"count", testdata("examples", "expr.bnf"), "-t", "1+"})
	wantBugReport(t, "a trial", code, stderr.String())
	if stdout.String() != "0\n" || !strings.HasPrefix(stderr.String(), "<text>:1:3: unexpected") {
		t.Errorf("the answer is %q with\n%s", &stdout, &stderr)
	}
}

// The watchdog and the line of progress abort the run if they panic.
func TestAnAbortForABugExitsWithItsReport(t *testing.T) {
	var stderr bytes.Buffer
	codes := make(chan status, 2)
	newApp(nil, io.Discard, &stderr, func(code status) { codes <- code }).abort(caughtBug())
	wantBugReport(t, "an abort", <-codes, stderr.String())
}
