package source

import "fmt"

// Severity says how much a diagnostic matters.
type Severity string

// The severities, gravest first.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Note    Severity = "note"
)

// Diagnostic is a message about a place in a file. It is data: package render draws it.
type Diagnostic struct {
	Severity Severity
	File     *File
	At       Offset
	Message  string
	// Hints name ways to mend the fault.
	Hints []string
}

// ErrorAt returns an error that points into the file.
func (f *File) ErrorAt(at Offset, message string, hints ...string) *Diagnostic {
	return &Diagnostic{Severity: Error, File: f, At: at, Message: message, Hints: hints}
}

// WarningAt returns a warning that points into the file.
func (f *File) WarningAt(at Offset, message string, hints ...string) *Diagnostic {
	return &Diagnostic{Severity: Warning, File: f, At: at, Message: message, Hints: hints}
}

// Place returns "file:line:column", or the name alone when there is no position.
func (d *Diagnostic) Place() string {
	if d.At == Nowhere {
		return d.File.Name
	}
	p := d.File.Position(d.At)
	return fmt.Sprintf("%s:%d:%d", d.File.Name, p.Line, p.Column)
}

func (d *Diagnostic) Error() string {
	return d.Place() + ": " + d.Message
}
