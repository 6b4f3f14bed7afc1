package job

// A rejected input is read a second time, to find the bracket or string that it has left open. As with a trial, the
// answer does not depend on that: a reading that reaches a limit or fails only loses its hint.

import (
	"earley/internal/explain"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/source"
)

// openedInWhole returns what the latest text has left open at its rejection, or nil.
func (p *textParser) openedInWhole(r parser.Rejection, meter *limit.Meter) *explain.Opened {
	opened := p.retrace(p.in.File.Text, lexer.Supply{}, lexer.Stop{Input: &p.in, At: r.At}, meter)
	if opened != nil {
		opened.Locate = explain.LocateIn(p.in.File)
	}
	return opened
}

// openedInStream is openedInWhole for a stream. again may be nil.
func (p *textParser) openedInStream(again rereader, stop lexer.Stop, meter *limit.Meter) (opened *explain.Opened) {
	if again == nil {
		return nil
	}
	again(meter, func(text lexer.Supply) { opened = p.retrace("", text, stop, meter) })
	if opened == nil {
		return nil
	}
	opened.Locate = func(offset int) (place source.Position, found bool) {
		attempt(meter, p.adviser.observer, func() {
			again(meter, func(text lexer.Supply) { place, found = locate(text, offset, stop.Input.File.Binary, meter) })
		})
		return place, found
	}
	return opened
}

func (p *textParser) retrace(text string, rest lexer.Supply, stop lexer.Stop, meter *limit.Meter) *explain.Opened {
	if !p.explainer.IsWorthRetracing(stop) {
		return nil
	}
	var opened *explain.Opened
	retracer := p.retracer
	p.retracer = nil // so that one which is cut short is not used again
	attempt(meter, p.adviser.observer, func() {
		if retracer == nil {
			retracer = p.explainer.NewRetracer()
		}
		opened = retracer.Retrace(text, rest, stop, meter)
		p.retracer = retracer
	})
	return opened
}

// locate returns the line and column of an offset in a text.
func locate(text lexer.Supply, offset int, isBinary bool, meter *limit.Meter) (place source.Position, found bool) {
	file := &source.File{Binary: isBinary}
	for offset >= len(file.Text) {
		meter.Check()
		offset -= len(file.Text)
		file = file.From(len(file.Text)).WithText(text.Next())
		if file.Text == "" {
			return place, false
		}
	}
	return file.Position(source.Offset(offset)), true
}

// rereader hands a long input to read, from its start. It does nothing if the input can no longer be streamed.
type rereader func(meter *limit.Meter, read func(text lexer.Supply))

// rereaderOf returns nil for an origin that cannot be read again.
func (r reader) rereaderOf(o Origin) rereader {
	if !o.canBeReadAgain() {
		return nil
	}
	return func(meter *limit.Meter, read func(lexer.Supply)) {
		file, size, err := o.open(nil)
		if err != nil {
			return
		}
		defer file.Close()
		_, pieces, _ := r.decoderFor(o).ReadOrStream(o.label, file, size, r.sizes, meter)
		if pieces != nil {
			read(lexer.Supply{Name: o.label, Next: pieces.Next, Stride: r.sizes.Piece})
		}
	}
}
