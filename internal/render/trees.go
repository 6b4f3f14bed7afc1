package render

import (
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode"

	"earley/internal/explain"
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/source"
)

// TreeFormats lists the formats of trees.
var TreeFormats = []Format{Text, JSON, DOT, Sexpr, Fuzzingbook, Derivation, Flat}

// HasFields reports whether the nodes of a tree are JSON objects in a format.
func (f Format) HasFields() bool { return f == JSON || f == Flat }

// Shown returns what a format shows of a tree.
func (f Format) Shown() forest.Shown {
	return forest.Shown{ShowsAlt: f.HasFields(), MergesLeaves: f == Fuzzingbook}
}

// Trees is what parse prints for an input.
type Trees struct {
	Grammar   *grammar.Grammar
	All       iter.Seq[forest.Tree]
	View      forest.View
	Ambiguous bool
	// LogProbability is that of the one tree if Best is set.
	Best           bool
	LogProbability float64
	Meter          *limit.Meter
	// Alignment is set if the trees are those of a mended input.
	Alignment *explain.Alignment
	// Locator must be set for a selection in JSON, and for Positions, which gives every node its location.
	Locator   Locator
	Positions bool
}

// visit sends all the trees to the writer of a format. A writer must expect several
// trees in a row even from one, since a selection makes many of it.
func (t Trees) visit(writer forest.Visitor) {
	for tree := range t.All {
		tree.Visit(t.View, writer)
	}
}

// Trees prints trees. In JSON it returns the depth of the deepest, in branches.
func (p *Printer) Trees(o *Outcome, t Trees, format Format) (depth int) {
	g, in := t.Grammar, o.Input
	switch format {
	case JSON:
		return p.jsonTrees(o, t)
	case Text:
		if t.View.Select != nil {
			t.visit(&selectedText{Printer: p, in: in})
		} else {
			p.textTrees(g, in, t)
		}
	case DOT:
		t.visit(t.marking(&dotTree{Printer: p, g: g, in: in}))
	case Sexpr:
		t.visit(t.marking(&sexprTree{Printer: p, g: g, in: in}))
	case Fuzzingbook:
		t.visit(t.marking(&fuzzingbookTree{Printer: p, g: g, in: in}))
	case Derivation:
		t.visit(t.marking(&derivation{Printer: p, g: g, in: in, meter: t.Meter}))
	default:
		locator := newNodeLocator(in, t.Locator)
		t.visit(&flatTree{Printer: p, g: g, in: in, of: o, places: placer{alignment: t.Alignment}, locator: locator})
	}
	return 0
}

func (p *Printer) jsonTrees(o *Outcome, t Trees) (depth int) {
	w := &jsonTree{Printer: p, g: t.Grammar, in: o.Input, places: placer{alignment: t.Alignment}}
	w.locator = newNodeLocator(o.Input, t.Locator)
	w.locatesAll = t.Positions
	if t.View.Select != nil {
		w.selectedIn = o
		t.visit(w)
		return w.deepest
	}
	p.result(o, func() {
		p.key("ambiguous").bool(t.Ambiguous)
		p.probability(t)
		p.key("trees").array(func() { t.visit(w) })
	})
	return w.deepest
}

func (p *Printer) probability(t Trees) {
	if !t.Best {
		return
	}
	p.key("probability").literal(Probability(t.LogProbability))
	p.key("log_probability")
	if math.IsInf(t.LogProbability, -1) {
		p.null()
	} else {
		p.literal(strconv.FormatFloat(t.LogProbability, 'g', -1, 64))
	}
}

// Probability writes a probability from its natural logarithm, also where a float64 would be 0.
func Probability(log float64) string {
	const digits = 12
	const smallestLog = -700 // a little above where math.Exp begins to lose digits
	if log > smallestLog || math.IsInf(log, -1) {
		return strconv.FormatFloat(math.Exp(log), 'g', digits, 64)
	}
	exponent := math.Floor(log / math.Ln10)
	mantissa := math.Exp(log - exponent*math.Ln10)
	return strconv.FormatFloat(mantissa, 'g', digits/2, 64) + "e" + strconv.FormatFloat(exponent, 'f', 0, 64)
}

// branchName returns the name of a branch, with the number of its alternative where only that tells two trees apart.
func branchName(g *grammar.Grammar, b forest.Branch) string {
	if b.Symbol == grammar.NoSymbol {
		return missingName
	}
	if b.Detail.Alt {
		return g.Name(b.Symbol) + "#" + decimal(b.Rule.Alt)
	}
	return g.Name(b.Symbol)
}

// word returns a name as one word, for formats that separate by spaces.
func word(name string) string {
	if name == "" || strings.ContainsAny(name, ` ()"`) {
		return "<" + name + ">"
	}
	return name
}

func quotedText(in *lexer.Input, n forest.Node) string { return quote(in.Text(n.Start, n.End)) }

func quote(text string) string {
	requireRoomToEscape(text)
	return strconv.Quote(text)
}

// requireRoomToEscape holds a long text to the memory limit before it is escaped and copied to the buffer.
func requireRoomToEscape(text string) {
	if len(text) < bufferSize {
		return
	}
	const copies, escapeSize = 4, len(`\x00`)
	size := len(text)
	for _, c := range text {
		if c == unicode.ReplacementChar || !strconv.IsPrint(c) {
			size += escapeSize
		}
	}
	memory.Require(copies * size)
}

// Selected prints the text of each of some spans on a line. They must be in order.
func (p *Printer) Selected(in *lexer.Input, spans iter.Seq2[lexer.Position, lexer.Position], meter *limit.Meter) {
	for text := range in.Texts(spans) {
		meter.Check()
		p.line(oneLine(text))
	}
}

// selectedText writes the text of each tree on a line.
type selectedText struct {
	*Printer
	in    *lexer.Input
	depth int
}

func (w *selectedText) Enter(b forest.Branch) {
	w.depth++
	if w.depth == 1 {
		w.line(oneLine(w.in.Text(b.Start, b.End)))
	}
}

func (w *selectedText) Leaf(forest.Node) {}

func (w *selectedText) Exit() { w.depth-- }

// oneLine escapes no more than line ends, what a terminal would act on, and bytes that are no text.
func oneLine(text string) string {
	requireRoomToEscape(text)
	var b strings.Builder
	for {
		at := strings.IndexFunc(text, isUnsafeInLine)
		if at < 0 {
			return b.String() + text
		}
		char := firstChars(text[at:], 1)
		b.WriteString(text[:at] + source.Printable(char))
		text = text[at+len(char):]
	}
}

func isUnsafeInLine(c rune) bool {
	return c == unicode.ReplacementChar || (c != '\t' && unicode.IsControl(c))
}
