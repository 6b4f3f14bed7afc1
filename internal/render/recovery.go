package render

import (
	"earley/internal/explain"
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/memory"
)

// recovery writes the JSON fields that --recover adds.
func (p *Printer) recovery(r *explain.Recovery) {
	if len(r.Errors) > 0 {
		p.key("mended").bool(r.Obstacle == nil)
	}
	p.key("cost").int(len(r.Edits()))
	p.key("errors").objects(len(r.Errors), func(i int) { p.mistake(r.Errors[i]) })
}

func (p *Printer) mistake(m explain.Mistake) {
	p.failure(m.Failure)
	p.key("edits").objects(len(m.Edits), func(i int) {
		edit := m.Edits[i]
		p.key("op").string(string(edit.Op))
		p.key("offset").int(int(edit.Position))
		p.key("text").text(edit.Text, m.File.Binary)
		p.place(m.File, edit.Start)
		p.key("old").text(m.File.Text[edit.Start:edit.End], m.File.Binary)
		p.key("new").text(edit.Written, m.File.Binary)
	})
}

// Repaired prints the JSON result of an input that is a sentence once it is mended.
func (p *Printer) Repaired(o *Outcome) {
	p.result(o, func() { p.key("text").text(o.Recovery.Text, o.Input.File.Binary) })
}

// Bytes prints data as it is, and adds nothing.
func (p *Printer) Bytes(data string) {
	for len(data) > 0 {
		size := min(len(data), bufferSize)
		p.put(data[:size])
		p.spill()
		data = data[size:]
	}
}

// missingName is the name of the branch that stands above an inserted leaf, in the formats that have no fields.
const missingName = "MISSING"

// missingMarker is a Visitor that puts each inserted leaf below a branch without a symbol.
type missingMarker struct {
	forest.Visitor
	alignment *explain.Alignment
}

func (m missingMarker) Leaf(n forest.Node) {
	if _, change := m.alignment.Original(explain.Span{Start: n.Start, End: n.End}); change != explain.Missing {
		m.Visitor.Leaf(n)
		return
	}
	m.Enter(forest.Branch{Node: forest.Node{Symbol: grammar.NoSymbol, Start: n.Start, End: n.End}})
	m.Visitor.Leaf(n)
	m.Exit()
}

// marking returns a writer that shows which leaves were inserted.
func (t Trees) marking(writer forest.Visitor) forest.Visitor {
	if t.Alignment == nil {
		return writer
	}
	return missingMarker{writer, t.Alignment}
}

// placer gives the nodes of a walk their spans in the original. Without an alignment it changes nothing.
type placer struct {
	alignment *explain.Alignment
	open      []explain.Span
}

func (p *placer) enter(n forest.Node) forest.Node {
	if p.alignment != nil {
		n, _ = p.original(n)
		p.open = memory.Append(p.open, explain.Span{Start: n.Start, End: n.End})
	}
	return n
}

func (p *placer) exit() {
	if p.alignment != nil {
		p.open = p.open[:len(p.open)-1]
	}
}

func (p *placer) leaf(n forest.Node) (forest.Node, explain.Change) {
	if p.alignment == nil {
		return n, explain.Kept
	}
	return p.original(n)
}

func (p *placer) original(n forest.Node) (forest.Node, explain.Change) {
	span, change := p.alignment.Original(explain.Span{Start: n.Start, End: n.End})
	// An empty node beside deleted text could lie on either side of it, and must stay within its parent.
	if len(p.open) > 0 {
		parent := p.open[len(p.open)-1]
		span.Start = max(span.Start, parent.Start)
		span.End = max(span.End, parent.Start)
	}
	n.Start = span.Start
	n.End = span.End
	return n, change
}

// change writes the field that marks a leaf of a mended input.
func (p *Printer) change(c explain.Change) {
	switch c {
	case explain.Missing:
		p.key("missing").bool(true)
	case explain.Edited:
		p.key("edited").bool(true)
	}
}
