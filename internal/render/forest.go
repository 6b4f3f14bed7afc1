package render

import (
	"cmp"
	"slices"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

type forestWriter struct {
	*Printer
	g     *grammar.Grammar
	in    *lexer.Input
	f     *forest.Forest
	meter *limit.Meter
}

// Forest prints the nodes that the root reaches.
func (p *Printer) Forest(o *Outcome, f *forest.Forest, format Format, meter *limit.Meter) {
	w := forestWriter{Printer: p, g: f.Grammar, in: o.Input, f: f, meter: meter}
	switch format {
	case JSON:
		p.result(o, w.asJSON)
	case DOT:
		w.asDOT()
	default:
		w.asText()
	}
}

func (w forestWriter) label(n forest.Node) string {
	switch n.Kind() {
	case forest.IntermediateNode:
		return w.g.ItemText(w.f.Way(n.ID, 0).Item)
	case forest.EpsilonNode:
		return "ε"
	default:
		return w.g.Name(n.Symbol)
	}
}

// rule writes the rule of a packed node, with its dot unless that is at the end.
func (w forestWriter) rule(item grammar.Item) string {
	if w.g.Next(item) == grammar.NoSymbol {
		return w.g.RuleText(w.g.RuleOf(item), grammar.NoDot)
	}
	return w.g.ItemText(item)
}

func span(n forest.Node) string { return decimal(n.Start) + ".." + decimal(n.End) }

// asText gives each inner node a line, and each of its packed nodes one below it. Leaves stand where they are used.
func (w forestWriter) asText() {
	for entry := range w.f.Listing(w.meter) {
		if len(entry.Packed) == 0 {
			continue
		}
		w.put(w.reference(entry.Numbered))
		if len(entry.Packed) > 1 {
			w.put("  ", w.paint(warningStyle, "ambiguous: "+decimal(len(entry.Packed))+" ways"))
		}
		w.line()
		width := 0
		for _, way := range entry.Packed {
			width = widen(width, w.rule(way.Item))
		}
		for _, way := range entry.Packed {
			rule := w.rule(way.Item)
			w.put("    ", w.paint(faintStyle, rule), padding(rule, width))
			for _, child := range way.Children {
				w.put("   ", w.reference(child))
			}
			w.line()
		}
	}
}

func (w forestWriter) reference(n forest.Numbered) string {
	var label string
	switch n.Kind() {
	case forest.SymbolNode:
		label = "#" + decimal(n.Number) + " " + w.paint(symbolStyle, word(w.label(n.Node)))
	case forest.IntermediateNode:
		label = "#" + decimal(n.Number) + " " + w.paint(symbolStyle, "("+w.label(n.Node)+")")
	case forest.TerminalNode:
		label = w.paint(terminalStyle, quotedText(w.in, n.Node))
	default:
		label = w.label(n.Node)
	}
	return label + " " + w.paint(faintStyle, span(n.Node))
}

func (w forestWriter) asJSON() {
	w.key("root").int(0)
	w.key("nodes").array(func() {
		for entry := range w.f.Listing(w.meter) {
			w.object(func() { w.jsonNode(entry) })
		}
	})
}

func (w forestWriter) jsonNode(entry forest.Entry) {
	w.key("id").int(int(entry.Number))
	w.key("kind").string(string(entry.Kind()))
	w.key("label").string(w.label(entry.Node))
	w.key("start").int(int(entry.Start))
	w.key("end").int(int(entry.End))
	if entry.Kind() == forest.TerminalNode {
		w.key("text").text(w.in.Text(entry.Start, entry.End), w.in.File.Binary)
	}
	w.key("packed").objects(len(entry.Packed), func(i int) {
		w.key("rule").string(w.rule(entry.Packed[i].Item))
		w.key("children").array(func() {
			for _, child := range entry.Packed[i].Children {
				w.int(int(child.Number))
			}
		})
	})
}

const (
	ambiguousAttributes       = `fillcolor="#fee2e2", color="#dc2626", penwidth=2`
	packedAttributes          = `shape=point, width=0.09, height=0.09`
	ambiguousPackedAttributes = `color="#dc2626", width=0.14, height=0.14`
)

func (w forestWriter) asDOT() {
	w.beginGraph("forest", "ordering=out, ranksep=0.25, nodesep=0.3")
	var leaves []forest.Numbered
	for entry := range w.f.Listing(w.meter) {
		w.dotNode(entry)
		w.dotWays(entry)
		if entry.Kind() == forest.TerminalNode {
			leaves = memory.Append(leaves, entry.Numbered)
		}
	}
	slices.SortStableFunc(leaves, func(a, b forest.Numbered) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	ids := memory.Zeroed[string](len(leaves))
	for i, leaf := range leaves {
		w.meter.Check()
		ids[i] = dotID(leaf)
	}
	w.alignLeaves(ids)
	w.endGraph()
}

func dotID(n forest.Numbered) string { return "n" + decimal(n.Number) }

func (w forestWriter) dotNode(entry forest.Entry) {
	text := w.label(entry.Node)
	var attributes string
	switch entry.Kind() {
	case forest.IntermediateNode:
		attributes = itemAttributes
	case forest.EpsilonNode:
		attributes = emptyAttributes
	case forest.TerminalNode:
		attributes = terminalAttributes
		text = quotedText(w.in, entry.Node)
	default:
		attributes = symbolAttributes
	}
	if len(entry.Packed) > 1 {
		attributes += ", " + ambiguousAttributes
	}
	w.graphNode(dotID(entry.Numbered), attributes, label(text, span(entry.Node)))
}

// dotWays draws each packed node as a point between its parent and its children.
func (w forestWriter) dotWays(entry forest.Entry) {
	attributes := packedAttributes
	if len(entry.Packed) > 1 {
		attributes += ", " + ambiguousPackedAttributes
	}
	for i, way := range entry.Packed {
		packed := dotID(entry.Numbered) + "p" + decimal(i)
		w.graphNode(packed, attributes, "tooltip="+dotString(w.rule(way.Item)))
		w.graphEdge(dotID(entry.Numbered), packed, "arrowhead=none")
		for _, child := range way.Children {
			w.graphEdge(packed, dotID(child))
		}
	}
}

// Summary prints how many nodes of each kind a forest has.
func (p *Printer) Summary(o *Outcome, s forest.Summary, format Format) {
	rows := []struct {
		kind  forest.Kind
		count int
	}{
		{forest.SymbolNode, s.Symbol}, {forest.IntermediateNode, s.Intermediate},
		{forest.TerminalNode, s.Terminal}, {forest.EpsilonNode, s.Epsilon}, {"packed", s.Packed},
	}
	if format == JSON {
		p.result(o, func() {
			p.key("summary").object(func() {
				for _, row := range rows {
					p.key(string(row.kind)).int(row.count)
				}
			})
		})
		return
	}
	for _, row := range rows {
		p.line(string(row.kind), padding(string(row.kind), len(forest.IntermediateNode)+2), decimal(row.count))
	}
}
