package render

import "earley/internal/search"

// matchRecords prints a line of JSON for each match. The text must have been read so that it can be located.
func (p *Printer) matchRecords(o *Outcome, found Matches) {
	file := found.Text.File
	locator := found.Text.Locator()
	stretch := func(s search.Stretch) {
		p.key("symbol").string(s.Symbol)
		p.key("text").text(file.Text[s.Start:s.End], file.Binary)
		p.location(locator.Locate(s.Start, s.End))
	}
	for i := range found.All {
		found.Meter.Check()
		match := &found.All[i]
		p.record(func() {
			p.key("input").string(o.Name)
			stretch(match.Stretch)
			p.key("holes").object(func() {
				for _, hole := range match.Holes {
					p.key(hole.Name).object(func() { stretch(hole.Stretch) })
				}
			})
		})
	}
}
