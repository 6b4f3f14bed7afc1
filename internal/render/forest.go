package render

import (
	"cmp"
	"slices"
	"strings"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/limit"
)

type forestWriter struct {
	canvas
	f     *forest.Forest
	meter *limit.Meter
}

// Forest prints the nodes that the root reaches.
func (p *Printer) Forest(o *Outcome, f *forest.Forest, format Format, meter *limit.Meter) {
	w := forestWriter{canvas{p, f.Grammar, o.Input}, f, meter}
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
		label = w.paint(terminalStyle, w.quoted(n.Node))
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
	ambiguousLook = `fillcolor="#fee2e2", color="#dc2626", penwidth=2`
	packedLook    = `shape=point, width=0.09, height=0.09`
)

func (w forestWriter) asDOT() {
	w.beginGraph("forest", "ordering=out, ranksep=0.25, nodesep=0.3")
	id := func(n forest.Numbered) string { return "n" + decimal(n.Number) }
	var leaves []forest.Numbered
	for entry := range w.f.Listing(w.meter) {
		text, looks := w.label(entry.Node), []string{symbolLook}
		switch entry.Kind() {
		case forest.IntermediateNode:
			looks[0] = itemLook
		case forest.EpsilonNode:
			looks[0] = emptyLook
		case forest.TerminalNode:
			text, looks[0], leaves = w.quoted(entry.Node), terminalLook, append(leaves, entry.Numbered)
		default:
		}
		packedLooks := []string{packedLook}
		if len(entry.Packed) > 1 {
			looks, packedLooks = append(looks, ambiguousLook), append(packedLooks, `color="#dc2626", width=0.14, height=0.14`)
		}
		w.graphNode(id(entry.Numbered), append(looks, label(text, span(entry.Node)))...)
		for i, way := range entry.Packed {
			packed := id(entry.Numbered) + "p" + decimal(i)
			w.graphNode(packed, append(packedLooks, strings.Replace(label(w.rule(way.Item)), "label", "tooltip", 1))...)
			w.graphEdge(id(entry.Numbered), packed, "arrowhead=none")
			for _, child := range way.Children {
				w.graphEdge(packed, id(child))
			}
		}
	}
	slices.SortStableFunc(leaves, func(a, b forest.Numbered) int {
		return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End))
	})
	ids := make([]string, len(leaves))
	for i, leaf := range leaves {
		ids[i] = id(leaf)
	}
	w.alignLeaves(ids)
	w.endGraph()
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
