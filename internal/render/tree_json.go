package render

import (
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
	// selectedIn, if set, puts each tree on a line with its text and the location that locator gives.
	selectedIn *Outcome
	locator    *nodeLocator
	// locatesAll gives every node its location.
	locatesAll     bool
	depth, deepest int
	// heads holds the beginning of the objects of each symbol and alternative.
	heads      [][][]byte
	start, end numeral
	places     placer
}

func (w *jsonTree) Enter(b forest.Branch) {
	w.separate()
	w.buf = append(w.buf, w.head(b)...)
	w.buf = w.appendSpan(w.buf, w.places.enter(b.Node))
	w.depth++
	if w.depth == 1 && w.selectedIn != nil {
		w.key("input").string(w.selectedIn.Name)
		w.location(w.locator.enter(b.Node))
		w.key("text").text(w.in.Text(b.Start, b.End), w.in.File.Binary)
	} else if w.locatesAll {
		w.location(w.locator.enter(b.Node))
	}
	w.deepest = max(w.deepest, w.depth)
	w.buf = append(w.buf, `,"children":[`...)
	w.needsComma = false
	w.spill()
}

func (w *jsonTree) head(b forest.Branch) []byte {
	if int(b.Symbol) < len(w.heads) && b.Rule.Alt < len(w.heads[b.Symbol]) {
		if head := w.heads[b.Symbol][b.Rule.Alt]; head != nil {
			return head
		}
	}
	return w.newHead(b)
}

func (w *jsonTree) newHead(b forest.Branch) []byte {
	head := appendQuoted([]byte(`{"symbol":`), w.g.Name(b.Symbol), false)
	head = append(head, `,"alt":`+decimal(b.Rule.Alt)...)
	w.heads = reaching(w.heads, int(b.Symbol))
	w.heads[b.Symbol] = reaching(w.heads[b.Symbol], b.Rule.Alt)
	w.heads[b.Symbol][b.Rule.Alt] = head
	return head
}

// reaching lengthens a slice until it has an index.
func reaching[T any](s []T, index int) []T { return append(s, make([]T, max(index+1-len(s), 0))...) }

func (w *jsonTree) appendSpan(buf []byte, n forest.Node) []byte {
	buf = append(buf, `,"start":`...)
	buf = w.start.append(buf, uint32(n.Start))
	buf = append(buf, `,"end":`...)
	return w.end.append(buf, uint32(n.End))
}

func (w *jsonTree) Leaf(n forest.Node) {
	w.separate()
	w.buf = append(w.buf, `{"text":`...)
	if text := w.in.Text(n.Start, n.End); len(text) == 1 && isPlain(text[0]) {
		w.buf = append(w.buf, '"', text[0], '"')
	} else {
		w.quoted(text, w.in.File.Binary)
	}
	if w.places.alignment == nil {
		w.buf = w.appendSpan(w.buf, n)
	} else {
		placed, change := w.places.leaf(n)
		w.buf = w.appendSpan(w.buf, placed)
		w.change(change)
	}
	if w.locatesAll {
		w.location(w.locator.of(n))
	}
	w.buf = append(w.buf, '}')
	w.spill()
}

func (w *jsonTree) Exit() {
	w.close("]}")
	w.places.exit()
	w.depth--
	if w.depth == 0 && w.selectedIn != nil {
		w.locator.exit()
		w.line()
	} else if w.locatesAll {
		w.locator.exit()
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
	// locator is nil unless every node gets its location.
	locator *nodeLocator
}

func (w *flatTree) node(n forest.Node, fields func()) {
	w.record(func() {
		w.key("id").int(w.next)
		w.key("parent")
		if len(w.path) == 0 {
			w.null()
			w.rootOrigin()
		} else {
			w.int(w.path[len(w.path)-1])
		}
		fields()
		w.key("start").int(int(n.Start))
		w.key("end").int(int(n.End))
	})
	w.next++
}

// rootOrigin leaves the number of the line to the location, if one follows.
func (w *flatTree) rootOrigin() {
	if w.locator == nil {
		w.origin(w.of)
	} else {
		w.key("input").string(w.of.Name)
	}
}

func (w *flatTree) Enter(b forest.Branch) {
	w.node(w.places.enter(b.Node), func() {
		w.key("symbol").string(w.g.Name(b.Symbol))
		w.key("alt").int(b.Rule.Alt)
		if w.locator != nil {
			w.location(w.locator.enter(b.Node))
		}
	})
	w.path = memory.Append(w.path, w.next-1)
}

func (w *flatTree) Leaf(n forest.Node) {
	placed, change := w.places.leaf(n)
	w.node(placed, func() {
		w.key("text").text(w.in.Text(n.Start, n.End), w.in.File.Binary)
		w.change(change)
		if w.locator != nil {
			w.location(w.locator.of(n))
		}
	})
}

func (w *flatTree) Exit() {
	w.path = w.path[:len(w.path)-1]
	w.places.exit()
	if w.locator != nil {
		w.locator.exit()
	}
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
