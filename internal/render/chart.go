package render

import (
	"iter"
	"strconv"

	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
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
	canvas
	*parser.Chart
	ChartView
	meter *limit.Meter
	// numbers holds the number of each entry among those of its set that are shown, from 1; 0 is not shown.
	numbers [][]int32
}

// Chart prints the Earley sets.
func (p *Printer) Chart(o *Outcome, chart *parser.Chart, view ChartView, format Format, meter *limit.Meter) {
	w := &chartWriter{canvas: canvas{p, chart.Flow.Grammar, o.Input}, Chart: chart, ChartView: view, meter: meter}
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

func (w *chartWriter) node(e parser.Entry) *grammar.FlowPoint { return &w.Chart.Flow.Nodes[e.Node] }

func (w *chartWriter) isFinished(e parser.Entry) bool {
	node := w.node(e)
	return node.Kind == grammar.EndNode || node.Kind == grammar.ItemNode && w.g.Next(node.Item) == grammar.NoSymbol
}

func (w *chartWriter) number() {
	for _, set := range w.Sets {
		numbers, count := make([]int32, len(set)), int32(0)
		for i, e := range set {
			if (w.ChartView.Flow || w.node(e).Kind == grammar.ItemNode) && (!w.Completed || w.isFinished(e)) {
				count++
				numbers[i] = count
			}
		}
		w.numbers = append(w.numbers, numbers)
	}
}

func (w *chartWriter) shown(set int) iter.Seq2[parser.Ref, parser.Entry] {
	return func(yield func(parser.Ref, parser.Entry) bool) {
		for i, e := range w.Sets[set] {
			w.meter.Check()
			if w.numbers[set][i] > 0 && !yield(parser.Ref{Set: input.Position(set), Index: int32(i)}, e) {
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
	return w.in.Text(input.Position(set-1), input.Position(set))
}

func (w *chartWriter) title(set int) string {
	if set == 0 {
		return "set 0"
	}
	return "set " + decimal(set) + ", after " + strconv.Quote(w.token(set))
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
	numberWidth, itemWidth, originWidth := 0, 0, len(decimal(len(w.Sets)-1))
	for set := range w.Sets {
		for at, e := range w.shown(set) {
			numberWidth, itemWidth = widen(numberWidth, w.reference(at)), widen(itemWidth, w.Chart.Flow.Label(e.Node))
		}
	}
	for set := range w.Sets {
		if set > 0 {
			w.line()
		}
		w.line(w.paint(strongStyle, w.title(set)))
		for at, e := range w.shown(set) {
			number, item, origin, look := w.reference(at), w.Chart.Flow.Label(e.Node), decimal(e.Origin), symbolStyle
			if w.isFinished(e) {
				look = terminalStyle
			}
			w.line("  ", w.paint(faintStyle, number), padding(number, numberWidth), "  ", w.paint(look, item), padding(item, itemWidth),
				"  origin ", origin, padding(origin, originWidth), "  ", w.paint(faintStyle, w.reason(e)))
		}
	}
}

func (w *chartWriter) asJSON() {
	w.key("sets").objects(len(w.Sets), func(set int) {
		w.key("index").int(set)
		if w.key("token"); set == 0 {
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
	if w.ChartView.Flow {
		w.key("node").int(int(e.Node))
		w.key("kind").string(string(node.Kind))
		w.key("label").string(w.Chart.Flow.Label(e.Node))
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
	w.beginGraph("chart", `rankdir=LR, ranksep=0.7, fontsize=12, label="green: scan    dashed orange: completion    shaded: finished"`)
	port := func(r parser.Ref, side string) string {
		return "s" + decimal(r.Set) + ":" + side + decimal(r.Index) + ":" + side
	}
	for set := range w.Sets {
		w.dotTable(set)
		if set > 0 {
			w.graphEdge("s"+decimal(set-1)+":title", "s"+decimal(set)+":title", "style=invis, weight=1000")
		}
		for at, e := range w.shown(set) {
			switch {
			case !w.isShown(e.From) || e.From.Set == at.Set:
			case e.Op == parser.Scan:
				w.graphEdge(port(e.From, "e"), port(at, "w"), scanLook)
			default:
				w.graphEdge(port(e.From, "e"), port(at, "w"), returnLook)
			}
		}
	}
	w.endGraph()
}

func (w *chartWriter) dotTable(set int) {
	w.line("  s", decimal(set), ` [shape=plain, label=<<table border="1" color="#9ca3af" cellborder="0" cellspacing="0" cellpadding="4">`)
	w.line(`    <tr><td port="title" colspan="3" bgcolor="#dbeafe"><b>`, html(w.title(set)), "</b></td></tr>")
	for at, e := range w.shown(set) {
		w.graphSize++
		cell := `<td align="left"`
		if w.isFinished(e) {
			cell += ` bgcolor="#fef9c3"`
		}
		w.line("    <tr>", cell, ` port="w`, decimal(at.Index), `">`, html(w.Chart.Flow.Label(e.Node)), "</td>", cell, ">", decimal(e.Origin), "</td>",
			cell, ` port="e`, decimal(at.Index), `"><font color="#6b7280" point-size="11">`, string(e.Op), "</font></td></tr>")
	}
	w.line("  </table>>];")
}
