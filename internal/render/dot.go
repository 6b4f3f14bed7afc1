package render

import (
	"strings"

	"earley/internal/source"
)

// The attributes of nodes and edges that all pictures share.
const (
	symbolAttributes   = `shape=box, style="rounded,filled", fillcolor="#dbeafe", color="#1d4ed8"`
	terminalAttributes = `shape=box, style=filled, fillcolor="#dcfce7", color="#15803d"`
	emptyAttributes    = `shape=plaintext, fontcolor="#6b7280"`
	itemAttributes     = `shape=box, style=filled, fillcolor="#f3f4f6", color="#9ca3af"`
	scanAttributes     = `color="#15803d", fontcolor="#15803d"`
	returnAttributes   = `color="#c2410c", style=dashed`
)

// Graphviz refuses very long strings, and nobody reads them in a picture.
const longestLabel = 100

var (
	// Graphviz reads entities even in plain labels.
	labelEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	htmlEscaper  = strings.NewReplacer(`\`, `\\`, `"`, "&quot;", "&", "&amp;", "<", "&lt;", ">", "&gt;", "]", "&#93;")
)

func labelText(text string) string { return source.Printable(source.Shorten(text, longestLabel)) }

// label returns the attribute for lines of text.
func label(lines ...string) string { return "label=" + dotString(lines...) }

// dotString returns lines of text as one quoted string of DOT.
func dotString(lines ...string) string {
	for i, line := range lines {
		lines[i] = labelEscaper.Replace(labelText(line))
	}
	return `"` + strings.Join(lines, `\n`) + `"`
}

func html(text string) string { return htmlEscaper.Replace(labelText(text)) }

func (p *Printer) beginGraph(name, attributes string) {
	p.graphSize = 0
	p.line("digraph ", name, " {")
	p.line(`  graph [fontname="Helvetica", `, attributes, "];")
	p.line(`  node [fontname="Helvetica", fontsize=13, height=0.3, width=0.3, margin="0.1,0.04"];`)
	p.line(`  edge [fontname="Helvetica", fontsize=12, color="#4b5563", arrowsize=0.6];`)
}

func (p *Printer) endGraph() {
	p.largestGraph = max(p.largestGraph, p.graphSize)
	p.line("}")
}

func (p *Printer) graphNode(id string, attributes ...string) {
	p.graphSize++
	p.put("  ", id)
	if len(attributes) > 0 {
		p.put(" [", strings.Join(attributes, ", "), "]")
	}
	p.line(";")
}

func (p *Printer) graphEdge(from, to string, attributes ...string) {
	p.graphNode(from+" -> "+to, attributes...)
}

// alignLeaves puts leaves on one line, in the order given.
func (p *Printer) alignLeaves(ids []string) {
	if len(ids) < 2 {
		return
	}
	p.line("  { rank=sink; edge [style=invis];")
	for i, id := range ids[1:] {
		p.line("    ", ids[i], " -> ", id, ";")
	}
	p.line("  }")
}

// TakeGraphSize returns the nodes and edges of the largest graph printed since it was last called.
func (p *Printer) TakeGraphSize() int {
	size := p.largestGraph
	p.largestGraph = 0
	return size
}
