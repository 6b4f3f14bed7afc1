package render

import (
	"github.com/fatih/color"

	"earley/internal/source"
)

// styled is a text with its style, which is nil for plain text.
type styled struct {
	style *color.Color
	text  string
}

// aligned prints a line of cells in columns of the given widths, with no space at its end.
func (p *Printer) aligned(indent string, cells []styled, widths []int) {
	gap := indent
	for i, cell := range cells {
		switch {
		case cell.text == "":
			gap += padding("", widths[i]) + gridGap
			continue
		case cell.style == nil:
			p.put(gap, source.Printable(cell.text))
		default:
			p.put(gap, p.paint(cell.style, cell.text))
		}
		gap = padding(cell.text, widths[i]) + gridGap
	}
	p.line()
}
