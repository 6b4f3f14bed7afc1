package render

import (
	"earley/internal/explain"
	"earley/internal/lexer"
	"earley/internal/source"
)

// Outcome is what every command says of an input.
type Outcome struct {
	// Name is the input's name in JSON, and Label its name for people.
	Name, Label string
	// Line is the input's line in its file under --lines, and else 0.
	Line int
	// Input is nil if it could not be read or decoded.
	Input *lexer.Input
	// Failure is nil for an accepted input.
	Failure *explain.Failure
	// Recovery is set if all errors were asked for, and the input could be read.
	Recovery *explain.Recovery
	// Skipped is set if the lexer guesses comments, and the input could be decoded.
	Skipped *lexer.Skipped
	// End is where the sentence ends. It is shown if Prefix is set.
	End    int64
	Prefix bool
}

// Title names the input, with its line if it is one.
func (o *Outcome) Title() string {
	if o.Line > 0 {
		return o.Label + ":" + decimal(o.Line)
	}
	return o.Label
}

// result writes the JSON line of an input: what all commands share, then their own fields.
func (p *Printer) result(o *Outcome, fields func()) {
	p.record(func() {
		p.origin(o)
		p.key("accepted").bool(o.Failure == nil)
		if o.Failure != nil {
			p.key("error").object(func() { p.failure(o.Failure) })
		} else if o.Prefix {
			p.key("end").int(int(o.End))
		}
		if o.Recovery != nil {
			p.recovery(o.Recovery)
		}
		p.skipped(o.Skipped)
		fields()
	})
}

func (p *Printer) skipped(s *lexer.Skipped) {
	if s == nil {
		return
	}
	p.key("skipped").objects(len(s.Comments), func(i int) {
		comment := s.Comments[i]
		p.key("text").string(comment.Text())
		p.place(comment.File, comment.Start)
	})
	if s.Omitted > 0 {
		p.key("skipped_omitted").int(int(s.Omitted))
	}
}

func (p *Printer) origin(o *Outcome) {
	p.key("input").string(o.Name)
	if o.Line > 0 {
		p.key("line").int(o.Line)
	}
}

func (p *Printer) failure(f *explain.Failure) {
	p.place(f.File, f.At)
	if f.At != source.Nowhere {
		p.key("offset").int(int(f.PositionsBefore) + int(f.Offset))
		p.key("found")
		if f.Found == "" {
			p.null()
		} else {
			p.text(f.Found, f.File.Binary)
		}
		p.key("expected").strings(f.Expected)
	}
	p.key("message").string(f.Message)
	p.key("code").string(string(f.Code))
	p.key("hints").strings(f.Hints)
}

// Failed prints the result of an input that was not accepted. Only JSON has one.
func (p *Printer) Failed(o *Outcome, format Format) {
	if format == JSON {
		p.result(o, func() {})
	}
}

// Heading names the input whose result follows, in the formats that are for people.
func (p *Printer) Heading(o *Outcome, format Format) {
	if format == Text || format == Derivation {
		p.line(p.paint(strongStyle, "==> "+o.Title()+" <=="))
	}
}

// Verdict is what check says of an input.
type Verdict struct {
	// Ambiguous is known if AmbiguityKnown is set.
	Ambiguous, AmbiguityKnown bool
	// Passed is whether the input is what it was expected to be.
	Passed bool
}

// Verdict prints whether an input is in the language.
func (p *Printer) Verdict(o *Outcome, v Verdict, format Format) {
	if format == JSON {
		p.result(o, func() {
			if v.AmbiguityKnown {
				p.key("ambiguous").bool(v.Ambiguous)
			}
			if v.Passed != (o.Failure == nil) {
				p.key("passed").bool(v.Passed)
			}
		})
		return
	}
	word := "accepted"
	switch {
	case o.Failure != nil && !o.Failure.Code.IsAnswer():
		return
	case o.Failure != nil:
		word = "rejected"
	case v.Ambiguous:
		word = "ambiguous"
	}
	accent := terminalStyle
	if !v.Passed {
		accent = errorStyle
	}
	p.line(source.Printable(o.Title()), ": ", p.paint(accent, word))
}

// Count prints the number of trees, which is empty if it is not known.
func (p *Printer) Count(o *Outcome, count string, format Format) {
	switch {
	case format == JSON:
		p.result(o, func() {
			if count != "" {
				p.key("count").string(count)
			}
		})
	case count != "":
		p.line(count)
	case o.Line > 0:
		p.line("unknown") // keeps the counts beside their lines
	}
}
