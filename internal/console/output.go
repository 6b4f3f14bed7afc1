package console

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"earley/internal/render"
	"earley/internal/source"
)

// ProgramName is the subject of the messages that are about no file.
const ProgramName = "earley"

// Remark returns a message about a file, or the program, as a whole.
func Remark(severity source.Severity, subject, message string, hints ...string) *source.Diagnostic {
	file := &source.File{Name: subject}
	return &source.Diagnostic{Severity: severity, File: file, At: source.Nowhere, Message: message, Hints: hints}
}

// FileError returns the message for the failure to read or write a file. action follows "cannot".
func FileError(action, name string, err error) *source.Diagnostic {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return Remark(source.Error, name, fmt.Sprintf("cannot %s: %v", action, err))
}

// Output is one goroutine's buffered way to standard output and standard error.
type Output struct {
	Results, Messages *render.Printer
	console           *Console
}

// Output returns an output that writes straight to the streams.
func (c *Console) Output() *Output { return c.OutputThrough(c.Stdout, c.Stderr) }

// OutputThrough returns an output whose two writers pass on to the streams what they get.
func (c *Console) OutputThrough(results, messages io.Writer) *Output {
	if c.Quiet {
		results = io.Discard
	}
	return &Output{
		Results:  render.NewPrinter(results, c.isColored(c.Stdout)),
		Messages: render.NewPrinter(messages, c.isColored(c.Stderr)),
		console:  c,
	}
}

// Flush writes the buffered results, and then the messages.
func (o *Output) Flush() {
	o.Results.Flush()
	o.Messages.Flush()
}

func (o *Output) isMuted(d *source.Diagnostic) bool {
	return o.console.Quiet && d.Severity == source.Note
}

// Say prints a message. It stays in the buffer, unless it must keep its place among the results.
func (o *Output) Say(d *source.Diagnostic) {
	if o.isMuted(d) {
		return
	}
	o.Messages.Diagnostic(d)
	if o.console.shared {
		o.Flush()
	}
}

// SayNow prints a message at once, after the results so far.
func (o *Output) SayNow(d *source.Diagnostic) {
	o.Results.Flush()
	o.Say(d)
	o.Messages.Flush()
}

// SayFirst prints the first messages of a list that could be endless, and counts the rest.
func (o *Output) SayFirst(messages []*source.Diagnostic) {
	const most = 20
	for _, d := range messages[:min(len(messages), most)] {
		o.SayNow(d)
	}
	if len(messages) > most {
		next := messages[most]
		rest := source.Plural(len(messages)-most, "more "+string(next.Severity))
		o.SayNow(Remark(next.Severity, next.File.Name, rest+" not shown"))
	}
}

// WarnOfLargeGraph warns if Graphviz could take long over what was just printed. hint says how to get less.
func (o *Output) WarnOfLargeGraph(subject, hint string) {
	const largest = 2500
	size := o.Results.TakeGraphSize()
	if size <= largest {
		return
	}
	message := fmt.Sprintf("this graph has %d nodes and edges, which may be too large for Graphviz to lay out", size)
	o.Say(Remark(source.Warning, subject, message, "for a smaller one, "+hint))
}
