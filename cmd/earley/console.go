package main

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"

	"earley/internal/limit"
	"earley/internal/source"
)

// console is standard output and standard error, and the line of progress that they share a terminal with.
type console struct {
	stdout, stderr *stream
	// shared is set if both streams lead to one place, so that their order matters.
	shared bool

	mu sync.Mutex
	// progressShown is set while the line is on the screen, and midLine while other output has left a line open.
	progressShown, midLine bool
}

type stream struct {
	console    *console
	w          io.Writer
	isTerminal bool
	failed     func(error)
}

func newConsole(stdout, stderr io.Writer, writeFailed func(error)) *console {
	c := &console{}
	c.stdout = &stream{console: c, w: stdout, failed: writeFailed}
	c.stderr = &stream{console: c, w: stderr, failed: func(error) {}} // there is nowhere left to say so
	outFile, outOK := stdout.(*os.File)
	errFile, errOK := stderr.(*os.File)
	if outOK && errOK {
		c.stdout.isTerminal, c.stderr.isTerminal = isTerminal(outFile), isTerminal(errFile)
		outInfo, _ := outFile.Stat()
		errInfo, _ := errFile.Stat()
		c.shared = os.SameFile(outInfo, errInfo) || c.stdout.isTerminal && c.stderr.isTerminal
	}
	return c
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func (s *stream) Write(data []byte) (int, error) {
	n, err := s.write(data)
	if err != nil {
		s.failed(err)
	}
	return n, err
}

func (s *stream) write(data []byte) (int, error) {
	if c := s.console; s.isTerminal {
		c.mu.Lock()
		defer c.mu.Unlock()
		if c.wipeProgress(); len(data) > 0 {
			c.midLine = data[len(data)-1] != '\n'
		}
	}
	return s.w.Write(data)
}

const wipeLine = "\r\x1b[K"

func (c *console) wipeProgress() {
	if c.progressShown {
		_, _ = io.WriteString(c.stderr.w, wipeLine)
		c.progressShown = false
	}
}

// showProgress keeps a line of progress on the terminal once the work has taken a second, until stop is called.
func (c *console) showProgress(current func() limit.Progress) (stop func()) {
	const delay, every = time.Second, 200 * time.Millisecond
	if !c.stderr.isTerminal || os.Getenv("TERM") == "dumb" {
		return func() {}
	}
	started, stopped := time.Now(), false
	var draw func()
	draw = func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if stopped {
			return
		}
		time.AfterFunc(every, draw)
		if p := current(); p.Phase == "" {
			c.wipeProgress()
		} else if !c.midLine {
			line := fmt.Sprintf("%s (%ds, %s)", source.Printable(p.String()), int(time.Since(started).Seconds()), limit.Held())
			_, _ = io.WriteString(c.stderr.w, wipeLine+source.Shorten(line, c.width()-2))
			c.progressShown = true
		}
	}
	time.AfterFunc(delay, draw)
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		stopped = true
		c.wipeProgress()
	}
}

// width keeps the progress to one row, as only one is wiped.
func (c *console) width() int {
	if f, ok := c.stderr.w.(*os.File); ok {
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
			return width
		}
	}
	return 80
}

// colorMode is the value of --color.
type colorMode string

const (
	colorAuto   colorMode = "auto"
	colorAlways colorMode = "always"
	colorNever  colorMode = "never"
)

func (m colorMode) paints(s *stream) bool {
	return m == colorAlways || m == colorAuto && s.isTerminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
