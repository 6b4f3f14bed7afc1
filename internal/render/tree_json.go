package render

import (
	"strconv"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/memory"
)

// jsonTree writes nested objects. Large inputs give gigabytes of them, so it appends its bytes directly.
type jsonTree struct {
	*Printer
	g  *grammar.Grammar
	in *lexer.Input
	// selectedIn, if set, puts each tree on a line with its text.
	selectedIn     *Outcome
	depth, deepest int
	// heads holds the beginning of each symbol's objects.
	heads  [][]byte
	start  numeral
	places placer
}

// numeral keeps the digits of the position that was last written, since most nodes start where the one before did.
type numeral struct {
	value  lexer.Position
	digits []byte
}

func (n *numeral) of(value lexer.Position) []byte {
	if value != n.value || n.digits == nil {
		n.value = value
		n.digits = strconv.AppendInt(n.digits[:0], int64(value), 10)
	}
	return n.digits
}

func (w *jsonTree) Enter(b forest.Branch) {
	w.separate()
	buf := w.buf
	buf = append(buf, w.head(b)...)
	buf = strconv.AppendInt(buf, int64(b.Rule.Alt), 10)
	w.buf = w.appendSpan(buf, w.places.enter(b.Node))
	w.depth++
	if w.depth == 1 && w.selectedIn != nil {
		w.origin(w.selectedIn)
		w.key("text").text(w.in.Text(b.Start, b.End), w.in.File.Binary)
	}
	w.deepest = max(w.deepest, w.depth)
	w.buf = append(w.buf, `,"children":[`...)
	w.needsComma = false
	w.spill()
}

func (w *jsonTree) head(b forest.Branch) []byte {
	if int(b.Symbol) >= len(w.heads) {
		w.heads = append(w.heads, make([][]byte, int(b.Symbol)+1-len(w.heads))...)
	}
	if w.heads[b.Symbol] == nil {
		head := appendQuoted([]byte(`{"symbol":`), w.g.Name(b.Symbol), false)
		w.heads[b.Symbol] = append(head, `,"alt":`...)
	}
	return w.heads[b.Symbol]
}

func (w *jsonTree) appendSpan(buf []byte, n forest.Node) []byte {
	buf = append(buf, `,"start":`...)
	buf = append(buf, w.start.of(n.Start)...)
	buf = append(buf, `,"end":`...)
	return strconv.AppendInt(buf, int64(n.End), 10)
}

func (w *jsonTree) Leaf(n forest.Node) {
	w.separate()
	w.buf = append(w.buf, `{"text":`...)
	w.quoted(w.in.Text(n.Start, n.End), w.in.File.Binary)
	placed, change := w.places.leaf(n)
	w.buf = w.appendSpan(w.buf, placed)
	w.change(change)
	w.buf = append(w.buf, '}')
	w.spill()
}

func (w *jsonTree) Exit() {
	w.close("]}")
	w.places.exit()
	w.depth--
	if w.depth == 0 && w.selectedIn != nil {
		w.line()
	}
}

// flatTree writes an object a node. Each root says which input it is of.
type flatTree struct {
	*Printer
	g      *grammar.Grammar
	in     *lexer.Input
	of     *Outcome
	next   int
	path   []int
	places placer
}

func (w *flatTree) node(n forest.Node, fields func()) {
	w.record(func() {
		w.key("id").int(w.next)
		w.key("parent")
		if len(w.path) == 0 {
			w.null()
			w.origin(w.of)
		} else {
			w.int(w.path[len(w.path)-1])
		}
		fields()
		w.key("start").int(int(n.Start))
		w.key("end").int(int(n.End))
	})
	w.next++
}

func (w *flatTree) Enter(b forest.Branch) {
	w.node(w.places.enter(b.Node), func() {
		w.key("symbol").string(w.g.Name(b.Symbol))
		w.key("alt").int(b.Rule.Alt)
	})
	w.path = memory.Append(w.path, w.next-1)
}

func (w *flatTree) Leaf(n forest.Node) {
	placed, change := w.places.leaf(n)
	w.node(placed, func() {
		w.key("text").text(w.in.Text(n.Start, n.End), w.in.File.Binary)
		w.change(change)
	})
}

func (w *flatTree) Exit() {
	w.path = w.path[:len(w.path)-1]
	w.places.exit()
}

// fuzzingbookTree writes a tree on a line, as ["<E>",[["1",[]]]].
type fuzzingbookTree struct {
	*Printer
	g  *grammar.Grammar
	in *lexer.Input
	// merges holds, for each open branch, whether its adjacent terminals are joined.
	merges []bool
	// run holds the text of the joined terminals that are not yet written.
	run []byte
}

func (w *fuzzingbookTree) Enter(b forest.Branch) {
	w.endRun()
	w.open('[')
	w.string("<" + branchName(w.g, b) + ">")
	w.open('[')
	w.merges = memory.Append(w.merges, !b.Detail.Parts)
	w.spill()
}

func (w *fuzzingbookTree) Leaf(n forest.Node) {
	text := w.in.Text(n.Start, n.End)
	if w.merges[len(w.merges)-1] {
		if len(w.run)+len(text) > cap(w.run) {
			w.run = memory.Grow(w.run, len(w.run)+len(text))
		}
		w.run = append(w.run, text...)
	} else {
		w.terminal(text)
	}
}

func (w *fuzzingbookTree) Exit() {
	w.endRun()
	w.close("]]")
	w.merges = w.merges[:len(w.merges)-1]
	if len(w.merges) == 0 {
		w.line()
	}
}

func (w *fuzzingbookTree) endRun() {
	if len(w.run) > 0 {
		memory.Require(len(w.run))
		w.terminal(string(w.run))
		w.run = w.run[:0]
	}
}

func (w *fuzzingbookTree) terminal(text string) {
	w.array(func() {
		w.text(text, w.in.File.Binary)
		w.literal("[]")
	})
}
