package render

import (
	"strconv"

	"earley/internal/source"
)

// Locator finds the text between two offsets of an input in the file as it is saved.
type Locator func(start, end source.Offset) source.Location

// location writes the six fields that say where the text of an object lies in its file.
func (p *Printer) location(l source.Location) {
	p.field(`"line":`, int64(l.Start.Line))
	p.field(`"column":`, int64(l.Start.Column))
	p.field(`"end_line":`, int64(l.End.Line))
	p.field(`"end_column":`, int64(l.End.Column))
	p.field(`"start_byte":`, l.StartByte)
	p.field(`"end_byte":`, l.EndByte)
}

// field writes a number after a key that is already quoted, which is faster than key.
func (p *Printer) field(quotedKey string, n int64) {
	p.literal(quotedKey)
	p.buf = strconv.AppendInt(p.buf, n, 10)
}
