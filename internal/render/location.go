package render

import (
	"strconv"

	"earley/internal/forest"
	"earley/internal/lexer"
	"earley/internal/memory"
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

// nodeLocator gives the nodes of a walk their locations.
type nodeLocator struct {
	in     *lexer.Input
	locate Locator
	open   []source.Location
}

// newNodeLocator returns nil if no node is to have its location.
func newNodeLocator(in *lexer.Input, locate Locator) *nodeLocator {
	if locate == nil {
		return nil
	}
	return &nodeLocator{in: in, locate: locate}
}

func (l *nodeLocator) enter(n forest.Node) source.Location {
	location := l.of(n)
	l.open = memory.Append(l.open, location)
	return location
}

func (l *nodeLocator) exit() { l.open = l.open[:len(l.open)-1] }

func (l *nodeLocator) of(n forest.Node) source.Location {
	start := l.in.Offset(n.Start)
	location := l.locate(start, start+source.Offset(len(l.in.Text(n.Start, n.End))))
	if len(l.open) == 0 {
		return location
	}
	// An empty node lies before the next token, unless its parent has ended by then.
	if parent := l.open[len(l.open)-1]; location.EndByte > parent.EndByte {
		return source.Location{Start: parent.End, End: parent.End, StartByte: parent.EndByte, EndByte: parent.EndByte}
	}
	return location
}
