// Package console holds the standard streams of a run: their colour, the order of
// results and messages on them, and the line of progress that shares their terminal.
package console

import (
	"io"
	"os"
	"runtime"
	"sync"

	"golang.org/x/term"

	"earley/internal/source"
)

// ColorMode says when to use colour.
type ColorMode string

// The colour modes.
const (
	ColorAuto   ColorMode = "auto"
	ColorAlways ColorMode = "always"
	ColorNever  ColorMode = "never"
)

// Console is the three standard streams. Its fields must not change once work has begun.
type Console struct {
	Stdin          io.Reader
	Stdout, Stderr *Stream
	Color          ColorMode
	// Quiet drops results, notes and progress.
	Quiet bool

	// shared is set if both streams lead to one place, so that their order matters.
	shared bool

	// mu guards the terminal and the two fields that describe it.
	mu sync.Mutex
	// progressShown is set while the line of progress is on the screen.
	progressShown bool
	// midLine is set while other output has left a line open.
	midLine bool
}

// Stream is standard output or standard error.
type Stream struct {
	console    *Console
	w          io.Writer
	isTerminal bool
	failed     func(error)
}

// New returns a console that calls writeFailed when standard output cannot be written.
func New(stdin io.Reader, stdout, stderr io.Writer, writeFailed func(error)) *Console {
	c := &Console{Stdin: stdin, Color: ColorAuto}
	c.Stdout = &Stream{console: c, w: stdout, failed: writeFailed}
	c.Stderr = &Stream{console: c, w: stderr, failed: func(error) {}} // there is nowhere left to say so
	outFile, outIsFile := stdout.(*os.File)
	errFile, errIsFile := stderr.(*os.File)
	if outIsFile && errIsFile {
		c.Stdout.isTerminal = isTerminal(outFile)
		c.Stderr.isTerminal = isTerminal(errFile)
		bothTerminals := c.Stdout.isTerminal && c.Stderr.isTerminal
		c.shared = bothTerminals || isSameFile(outFile, errFile)
	}
	return c
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func isDumbTerminal() bool { return os.Getenv("TERM") == "dumb" }

func isSameFile(a, b *os.File) bool {
	infoA, errA := a.Stat()
	infoB, errB := b.Stat()
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

// IsTerminal reports whether the stream leads to a terminal.
func (s *Stream) IsTerminal() bool { return s.isTerminal }

// Write wipes the line of progress before it writes to a terminal.
func (s *Stream) Write(data []byte) (int, error) {
	n, err := s.write(data)
	if err != nil {
		s.failed(err)
	}
	return n, err
}

func (s *Stream) write(data []byte) (int, error) {
	if !s.isTerminal {
		return s.w.Write(data)
	}
	c := s.console
	c.mu.Lock()
	defer c.mu.Unlock()
	c.wipeProgress()
	if len(data) > 0 {
		c.midLine = data[len(data)-1] != '\n'
	}
	return s.w.Write(data)
}

func (c *Console) isColored(s *Stream) bool {
	if c.Color != ColorAuto {
		return c.Color == ColorAlways
	}
	return s.isTerminal && os.Getenv("NO_COLOR") == "" && !isDumbTerminal()
}

// IsTyped reports whether standard input comes from a keyboard.
func (c *Console) IsTyped() bool {
	file, ok := c.Stdin.(*os.File)
	return ok && isTerminal(file)
}

// Prompt tells someone at a keyboard what the program waits for, and how to end it.
func (c *Console) Prompt(what string) {
	if !c.IsTyped() {
		return
	}
	key := "Ctrl-D"
	if runtime.GOOS == "windows" {
		key = "Ctrl-Z and Enter"
	}
	message := "type " + what + " and end it with " + key + "; or name a file, or use --text"
	c.Output().SayNow(Remark(source.Note, ProgramName, message))
}
