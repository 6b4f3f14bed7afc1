package render

import (
	"strconv"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// sexprTree writes a tree on a line, as (E (E "1") "+" (E "2")).
type sexprTree struct {
	*Printer
	g     *grammar.Grammar
	in    *lexer.Input
	depth int
	// heads holds the beginning of each symbol's lists.
	heads []string
}

func (w *sexprTree) Enter(b forest.Branch) {
	w.depth++
	if w.depth > 1 {
		w.buf = append(w.buf, ' ')
	}
	w.buf = append(w.buf, w.head(b)...)
	w.spill()
}

func (w *sexprTree) head(b forest.Branch) string {
	if b.Symbol == grammar.NoSymbol || b.Detail.Alt {
		return w.newHead(b)
	}
	if int(b.Symbol) >= len(w.heads) {
		w.heads = reaching(w.heads, int(b.Symbol))
	}
	if w.heads[b.Symbol] == "" {
		w.heads[b.Symbol] = w.newHead(b)
	}
	return w.heads[b.Symbol]
}

func (w *sexprTree) newHead(b forest.Branch) string {
	return "(" + w.paint(symbolStyle, word(branchName(w.g, b)))
}

func (w *sexprTree) Leaf(n forest.Node) {
	w.buf = append(w.buf, ' ')
	if w.colored {
		w.put(w.paint(terminalStyle, quotedText(w.in, n)))
	} else {
		w.buf = appendGoQuoted(w.buf, w.in.Text(n.Start, n.End))
	}
	w.spill()
}

// appendGoQuoted is strconv.AppendQuote, with a short way for a text that needs no escape.
func appendGoQuoted(buf []byte, text string) []byte {
	requireRoomToEscape(text)
	for i := range len(text) {
		if !isPlain(text[i]) {
			return strconv.AppendQuote(buf, text)
		}
	}
	buf = append(buf, '"')
	buf = append(buf, text...)
	return append(buf, '"')
}

func (w *sexprTree) Exit() {
	w.buf = append(w.buf, ')')
	w.depth--
	if w.depth == 0 {
		w.line()
	}
	w.spill()
}
