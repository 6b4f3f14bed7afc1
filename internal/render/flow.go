package render

import (
	"earley/internal/grammar"
	"earley/internal/limit"
)

// FlowGraph prints a grammar flow graph.
func (p *Printer) FlowGraph(f *grammar.FlowGraph, format Format, meter *limit.Meter) {
	w := flowWriter{p, f, meter}
	switch format {
	case JSON:
		p.record(w.asJSON)
	case DOT:
		w.asDOT()
	default:
		w.asText()
	}
}

type flowWriter struct {
	*Printer
	f     *grammar.FlowGraph
	meter *limit.Meter
}

func (w flowWriter) nodes(yield func(grammar.FlowNode, *grammar.FlowPoint) bool) {
	for n := range grammar.FlowNode(len(w.f.Nodes)) {
		w.meter.Check()
		if !yield(n, &w.f.Nodes[n]) {
			return
		}
	}
}

func (w flowWriter) asText() {
	numberWidth := len(decimal(len(w.f.Nodes) - 1))
	labelWidth := 0
	for n := range w.nodes {
		labelWidth = widen(labelWidth, w.f.Label(n))
	}
	for n, node := range w.nodes {
		label := w.f.Label(n)
		accent := symbolStyle
		if node.Kind != grammar.ItemNode {
			accent = strongStyle
		}
		if n > 0 && node.Kind == grammar.StartNode {
			w.line()
		}
		w.put(padding(decimal(n), numberWidth), w.paint(faintStyle, decimal(n)), "  ", w.paint(accent, label))
		for i, e := range node.Edges {
			switch {
			case i > 0:
				w.put(",") // the edges of a node are all of one kind
			case e.Kind == grammar.ScanEdge:
				w.put(padding(label, labelWidth), "  scan ", w.paint(terminalStyle, w.f.Grammar.Name(e.Symbol)), " →")
			default:
				w.put(padding(label, labelWidth), "  ", string(e.Kind), " →")
			}
			w.put(" ", decimal(e.To))
		}
		w.line()
	}
}

func (w flowWriter) asJSON() {
	w.key("nodes").array(func() {
		for n, node := range w.nodes {
			w.object(func() {
				w.key("id").int(int(n))
				w.key("kind").string(string(node.Kind))
				w.key("label").string(w.f.Label(n))
				w.key("symbol").string(w.f.Grammar.Name(node.Symbol))
			})
		}
	})
	w.key("edges").array(func() {
		for n, node := range w.nodes {
			for _, e := range node.Edges {
				w.object(func() {
					w.key("from").int(int(n))
					w.key("to").int(int(e.To))
					w.key("kind").string(string(e.Kind))
					if e.Kind != grammar.EntryEdge && e.Kind != grammar.ExitEdge {
						w.key("label").string(w.f.Grammar.Name(e.Symbol))
					}
				})
			}
		}
	})
}

// asDOT draws a box for each nonterminal, in which each rule runs straight down.
func (w flowWriter) asDOT() {
	const legend = "green: scan    blue: call    dashed orange: return    dotted: a call and its return"
	w.beginGraph("gfg", `ranksep=0.3, nodesep=0.45, fontsize=12, label="`+legend+`"`)
	id := func(n grammar.FlowNode) string { return "n" + decimal(n) }
	for n, node := range w.nodes {
		if node.Kind == grammar.StartNode {
			w.line("  subgraph cluster_", decimal(n), ` { style=rounded; color="#d1d5db"; label="";`)
		}
		if node.Kind == grammar.ItemNode {
			w.graphNode(id(n), label(w.f.Label(n)), itemAttributes)
		} else {
			w.graphNode(id(n), label(w.f.Label(n)), symbolAttributes)
		}
		if int(n)+1 == len(w.f.Nodes) || w.f.Nodes[n+1].Kind == grammar.StartNode {
			w.line("  }")
		}
	}
	for n, node := range w.nodes {
		for _, e := range node.Edges {
			switch e.Kind {
			case grammar.ScanEdge:
				w.graphEdge(id(n), id(e.To), label(" "+w.f.Grammar.Name(e.Symbol)), scanAttributes, "weight=10")
			case grammar.CallEdge:
				w.graphEdge(id(n), id(e.To), `color="#1d4ed8", constraint=false`)
				w.graphEdge(id(n), id(e.Resume), `style=dotted, arrowhead=none, weight=10`)
			case grammar.ReturnEdge:
				w.graphEdge(id(n), id(e.To), returnAttributes, "constraint=false")
			default:
				w.graphEdge(id(n), id(e.To))
			}
		}
	}
	w.endGraph()
}
