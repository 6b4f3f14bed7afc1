package render

import (
	"iter"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/parser"
)

// ChartView says which entries of a chart are shown. The zero value shows the items.
type ChartView struct {
	// Completed keeps only what is finished.
	Completed bool
	// Flow adds the start and end nodes of the flow graph.
	Flow bool
}

type chartWriter struct {
	*Printer
	g     *grammar.Grammar
	in    *lexer.Input
	flow  *grammar.FlowGraph
	chart *parser.Chart
	view  ChartView
	meter *limit.Meter
	// numbers holds the number of each entry among those of its set that are shown, from 1; 0 is not shown.
	numbers [][]int32
}

// Chart prints the Earley sets.
func (p *Printer) Chart(o *Outcome, chart *parser.Chart, view ChartView, format Format, meter *limit.Meter) {
	w := &chartWriter{
		Printer: p, g: chart.Flow.Grammar, in: o.Input, flow: chart.Flow, chart: chart, view: view, meter: meter,
	}
	w.number()
	switch format {
	case JSON:
		p.result(o, w.asJSON)
	case DOT:
		w.asDOT()
	default:
		w.asText()
	}
}

func (w *chartWriter) node(e parser.Entry) *grammar.FlowPoint { return &w.flow.Nodes[e.Node] }

func (w *chartWriter) isFinished(e parser.Entry) bool {
	node := w.node(e)
	if node.Kind == grammar.ItemNode {
		return w.g.Next(node.Item) == grammar.NoSymbol
	}
	return node.Kind == grammar.EndNode
}

func (w *chartWriter) isInView(e parser.Entry) bool {
	if w.view.Completed && !w.isFinished(e) {
		return false
	}
	return w.view.Flow || w.node(e).Kind == grammar.ItemNode
}

func (w *chartWriter) number() {
	for _, set := range w.chart.Sets {
		w.meter.Check()
		numbers := make([]int32, len(set))
		var count int32
		for i, e := range set {
			if w.isInView(e) {
				count++
				numbers[i] = count
			}
		}
		w.numbers = memory.Append(w.numbers, numbers)
	}
}

func (w *chartWriter) shown(set int) iter.Seq2[parser.Ref, parser.Entry] {
	return func(yield func(parser.Ref, parser.Entry) bool) {
		for i, e := range w.chart.Sets[set] {
			w.meter.Check()
			if w.numbers[set][i] == 0 {
				continue
			}
			if !yield(parser.Ref{Set: lexer.Position(set), Index: int32(i)}, e) {
				return
			}
		}
	}
}

func (w *chartWriter) isShown(r parser.Ref) bool {
	return r != parser.NoRef && w.numbers[r.Set][r.Index] > 0
}

func (w *chartWriter) reference(r parser.Ref) string {
	return decimal(r.Set) + "." + decimal(w.numbers[r.Set][r.Index])
}

// token returns what was read to reach a set.
func (w *chartWriter) token(set int) string {
	return w.in.Text(lexer.Position(set-1), lexer.Position(set))
}

func (w *chartWriter) title(set int) string {
	if set == 0 {
		return "set 0"
	}
	return "set " + decimal(set) + ", after " + quote(w.token(set))
}

// reason writes the operation that made an entry, with the entries that it worked on.
func (w *chartWriter) reason(e parser.Entry) string {
	reason := string(e.Op)
	if w.isShown(e.From) {
		reason += " from " + w.reference(e.From)
	}
	if w.isShown(e.By) {
		reason += " with " + w.reference(e.By)
	}
	return reason
}

func (w *chartWriter) asText() {
	var numberWidth, itemWidth int
	originWidth := len(decimal(len(w.chart.Sets) - 1))
	for set := range w.chart.Sets {
		for at, e := range w.shown(set) {
			numberWidth = widen(numberWidth, w.reference(at))
			itemWidth = widen(itemWidth, w.flow.Label(e.Node))
		}
	}
	for set := range w.chart.Sets {
		if set > 0 {
			w.line()
		}
		w.line(w.paint(strongStyle, w.title(set)))
		for at, e := range w.shown(set) {
			number := w.reference(at)
			item := w.flow.Label(e.Node)
			origin := decimal(e.Origin)
			accent := symbolStyle
			if w.isFinished(e) {
				accent = terminalStyle
			}
			w.put("  ", w.paint(faintStyle, number), padding(number, numberWidth))
			w.put("  ", w.paint(accent, item), padding(item, itemWidth))
			w.put("  origin ", origin, padding(origin, originWidth))
			w.line("  ", w.paint(faintStyle, w.reason(e)))
		}
	}
}

func (w *chartWriter) asJSON() {
	w.key("sets").objects(len(w.chart.Sets), func(set int) {
		w.key("index").int(set)
		w.key("token")
		if set == 0 {
			w.null()
		} else {
			w.text(w.token(set), w.in.File.Binary)
		}
		w.key("items").array(func() {
			for _, e := range w.shown(set) {
				w.object(func() { w.jsonEntry(e) })
			}
		})
	})
}

func (w *chartWriter) jsonEntry(e parser.Entry) {
	node := w.node(e)
	if w.view.Flow {
		w.key("node").int(int(e.Node))
		w.key("kind").string(string(node.Kind))
		w.key("label").string(w.flow.Label(e.Node))
	}
	w.key("lhs").string(w.g.Name(node.Symbol))
	if node.Kind == grammar.ItemNode {
		w.key("rhs").array(func() {
			for _, s := range w.g.RuleOf(node.Item).RHS {
				w.string(w.g.Name(s))
			}
		})
		w.key("dot").int(w.g.Dot(node.Item))
	}
	w.key("origin").int(int(e.Origin))
	w.key("op").string(string(e.Op))
}

// asDOT draws each set as a table. An edge leads from an item to the same item one symbol on.
func (w *chartWriter) asDOT() {
	const legend = "green: scan    dashed orange: completion    shaded: finished"
	w.beginGraph("chart", `rankdir=LR, ranksep=0.7, fontsize=12, label="`+legend+`"`)
	port := func(r parser.Ref, side string) string {
		return "s" + decimal(r.Set) + ":" + side + decimal(r.Index) + ":" + side
	}
	for set := range w.chart.Sets {
		w.dotTable(set)
		if set > 0 {
			w.graphEdge("s"+decimal(set-1)+":title", "s"+decimal(set)+":title", "style=invis, weight=1000")
		}
		for at, e := range w.shown(set) {
			if !w.isShown(e.From) || e.From.Set == at.Set {
				continue
			}
			attributes := returnAttributes
			if e.Op == parser.Scan {
				attributes = scanAttributes
			}
			w.graphEdge(port(e.From, "e"), port(at, "w"), attributes)
		}
	}
	w.endGraph()
}

func (w *chartWriter) dotTable(set int) {
	const table = `<table border="1" color="#9ca3af" cellborder="0" cellspacing="0" cellpadding="4">`
	w.line("  s", decimal(set), ` [shape=plain, label=<`, table)
	w.line(`    <tr><td port="title" colspan="3" bgcolor="#dbeafe"><b>`, html(w.title(set)), "</b></td></tr>")
	for at, e := range w.shown(set) {
		w.graphSize++
		cell := `<td align="left"`
		if w.isFinished(e) {
			cell += ` bgcolor="#fef9c3"`
		}
		w.put("    <tr>", cell, ` port="w`, decimal(at.Index), `">`, html(w.flow.Label(e.Node)), "</td>")
		w.put(cell, ">", decimal(e.Origin), "</td>")
		w.put(cell, ` port="e`, decimal(at.Index), `">`)
		w.line(`<font color="#6b7280" point-size="11">`, string(e.Op), "</font></td></tr>")
	}
	w.line("  </table>>];")
}
