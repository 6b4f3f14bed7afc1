package console

import (
	"bytes"
	"io"
	"strings"
	"testing"

	"earley/internal/bug"
	"earley/internal/limit"
)

func terminal(t *testing.T, screen io.Writer) *Console {
	t.Helper()
	t.Setenv("TERM", "xterm")
	c := New(nil, io.Discard, screen, nil)
	c.Stderr.isTerminal = true
	return c
}

func TestAMessageWipesTheLineOfProgress(t *testing.T) {
	var screen bytes.Buffer
	c := terminal(t, &screen)
	c.drawProgress(limit.Progress{Phase: limit.Parsing, Subject: "in"}, 0)
	_, _ = io.WriteString(c.Stderr, "an open line")
	c.drawProgress(limit.Progress{Phase: limit.Parsing, Subject: "in"}, 0)
	got := screen.String()
	if !strings.HasPrefix(got, eraseLine+"parsing in (0s") || !strings.HasSuffix(got, eraseLine+"an open line") {
		t.Errorf("the screen got %q", got)
	}
}

func TestAPanicInDrawingProgressAbortsTheRun(t *testing.T) {
	c := terminal(t, io.Discard)
	aborts := make(chan error)
	stop := c.ShowProgress(func() limit.Progress { panic("a fault") }, func(err error) {
		c.ClearProgress() // the terminal must be free for the message
		aborts <- err
	})
	defer stop()
	if err := <-aborts; !bug.Is(err) {
		t.Errorf("got %v", err)
	}
}
