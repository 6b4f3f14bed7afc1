package save

// A process that ended in the middle of a Replace would leave a temporary file behind. So its end waits for those
// that are under way.

import (
	"os"
	"os/signal"
	"sync"
	"syscall"
)

// underWay is held for reading by each Replace, and for writing from the time that the process is to end.
var underWay sync.RWMutex

// Finish waits for each Replace that is under way, and blocks all later ones. The process must end after it.
var Finish = sync.OnceFunc(underWay.Lock)

// holdOffExit keeps Finish and interrupts waiting until release is called.
func holdOffExit() (release func()) {
	catchInterrupts()
	underWay.RLock()
	return underWay.RUnlock
}

var catchInterrupts = sync.OnceFunc(func() {
	caught := make(chan os.Signal, 1)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(caught, s)
		}
	}
	go func() {
		s := <-caught
		signal.Stop(caught) // a second one ends the process at once, in case the disk hangs
		Finish()
		dieOf(s)
	}()
})

// dieOf sends the process a signal again, so that a shell sees what ended it.
func dieOf(s os.Signal) {
	const interrupted = 130
	self, err := os.FindProcess(os.Getpid())
	if err != nil || self.Signal(s) != nil { // Windows cannot send one
		os.Exit(interrupted)
	}
}
