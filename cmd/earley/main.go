// Command earley parses text with any context-free grammar.
package main

import (
	"os"
	"os/signal"
	"syscall"
)

func main() {
	// A closed pipe then shows as a failed write, and the run ends with the status met so far.
	signal.Ignore(syscall.SIGPIPE)
	a := newApp(os.Stdin, os.Stdout, os.Stderr, func(s status) { os.Exit(int(s)) })
	code := a.run(os.Args[1:])
	a.exit(code)
}
