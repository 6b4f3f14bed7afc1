package console

import (
	"fmt"
	"io"
	"os"
	"time"

	"golang.org/x/term"

	"earley/internal/bug"
	"earley/internal/limit"
	"earley/internal/source"
)

const (
	progressDelay    = time.Second
	progressInterval = 200 * time.Millisecond
	// eraseLine moves the cursor to the start of its row, and clears the row.
	eraseLine = "\r\x1b[K"
)

// ShowProgress keeps a line of progress on the terminal once the work has taken a second, until stop is called.
// It calls abort with a *bug.Error if drawing the line panics.
func (c *Console) ShowProgress(current func() limit.Progress, abort func(error)) (stop func()) {
	if c.Quiet || !c.Stderr.isTerminal || isDumbTerminal() {
		return func() {}
	}
	started := time.Now()
	stopped := false
	var tick func()
	draw := func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		if !stopped {
			c.drawProgress(current(), time.Since(started))
			time.AfterFunc(progressInterval, tick)
		}
	}
	tick = func() {
		if err := bug.Catch(draw); err != nil {
			abort(err)
		}
	}
	time.AfterFunc(progressDelay, tick)
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		stopped = true
		c.wipeProgress()
	}
}

// ClearProgress takes the line of progress off the screen, for a run that is about to exit.
func (c *Console) ClearProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.wipeProgress()
}

// drawProgress needs c.mu held. It keeps to one row, as only one is wiped.
func (c *Console) drawProgress(p limit.Progress, elapsed time.Duration) {
	if p.Phase == "" {
		c.wipeProgress()
		return
	}
	if c.midLine {
		return
	}
	line := fmt.Sprintf("%s (%ds, %s)", source.Printable(p.String()), int(elapsed.Seconds()), limit.Held())
	_, _ = io.WriteString(c.Stderr.w, eraseLine+source.Shorten(line, c.width()-2))
	c.progressShown = true
}

// wipeProgress needs c.mu held.
func (c *Console) wipeProgress() {
	if c.progressShown {
		_, _ = io.WriteString(c.Stderr.w, eraseLine)
		c.progressShown = false
	}
}

func (c *Console) width() int {
	const usual = 80
	file, ok := c.Stderr.w.(*os.File)
	if !ok {
		return usual
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil || width <= 0 {
		return usual
	}
	return width
}
