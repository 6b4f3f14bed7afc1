package render

import (
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/source"
)

// TreeFormats lists the formats of trees.
var TreeFormats = []Format{Text, JSON, DOT, Sexpr, Fuzzingbook, Derivation, Flat}

// Look returns what a format shows of a tree.
func (f Format) Look() forest.Look {
	return forest.Look{ShowsAlt: f == JSON || f == Flat, MergesLeaves: f == Fuzzingbook}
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
}

// canvas is what the writers of all tree formats share. Each is a forest.Visitor
// that may receive several trees in a row, since a selection makes many of one.
type canvas struct {
	*Printer
	g  *grammar.Grammar
	in *input.Input
}

// Trees prints trees. In JSON it returns the depth of the deepest, in branches.
func (p *Printer) Trees(o *Outcome, t Trees, format Format) (depth int) {
	c := canvas{p, t.Grammar, o.Input}
	visitAll := func(v forest.Visitor) {
		for tree := range t.All {
			tree.Visit(t.View, v)
		}
	}
	switch selects := t.View.Select != nil; {
	case format == JSON:
		w := &jsonTree{canvas: c}
		if selects {
			w.selectedIn = o
			visitAll(w)
		} else {
			p.result(o, func() {
				p.key("ambiguous").bool(t.Ambiguous)
				p.probability(t)
				p.key("trees").array(func() { visitAll(w) })
			})
		}
		return w.deepest
	case format == Text && selects:
		visitAll(&selectedText{canvas: c})
	case format == Text:
		c.textTrees(t.All, t.View)
	case format == DOT:
		visitAll(&dotTree{canvas: c})
	case format == Sexpr:
		visitAll(&sexprTree{canvas: c})
	case format == Fuzzingbook:
		visitAll(&fuzzingbookTree{canvas: c})
	case format == Derivation:
		visitAll(&derivation{canvas: c, meter: t.Meter})
	default:
		visitAll(&flatTree{canvas: c, of: o})
	}
	return 0
}

func (p *Printer) probability(t Trees) {
	if !t.Best {
		return
	}
	p.key("probability").literal(Probability(t.LogProbability))
	if p.key("log_probability"); math.IsInf(t.LogProbability, -1) {
		p.null()
	} else {
		p.literal(strconv.FormatFloat(t.LogProbability, 'g', -1, 64))
	}
}

// Probability writes a probability from its natural logarithm, also where a float64 would be 0.
func Probability(log float64) string {
	const digits, smallestLog = 12, -700
	if log > smallestLog || math.IsInf(log, -1) {
		return strconv.FormatFloat(math.Exp(log), 'g', digits, 64)
	}
	exponent := math.Floor(log / math.Ln10)
	return strconv.FormatFloat(math.Exp(log-exponent*math.Ln10), 'g', digits/2, 64) + "e" + strconv.FormatFloat(exponent, 'f', 0, 64)
}

// name returns the name of a branch, with the number of its alternative where only that tells two trees apart.
func (c canvas) name(b forest.Branch) string {
	if b.Detail.Alt {
		return c.g.Name(b.Symbol) + "#" + decimal(b.Rule.Alt)
	}
	return c.g.Name(b.Symbol)
}

// word returns a name as one word, for formats that separate by spaces.
func word(name string) string {
	if name == "" || strings.ContainsAny(name, ` ()"`) {
		return "<" + name + ">"
	}
	return name
}

func (c canvas) quoted(n forest.Node) string { return strconv.Quote(c.in.Text(n.Start, n.End)) }

// selectedText writes the text of each tree on a line.
type selectedText struct {
	canvas
	depth int
}

func (w *selectedText) Enter(b forest.Branch) {
	if w.depth++; w.depth == 1 {
		w.line(oneLine(w.in.Text(b.Start, b.End)))
	}
}

func (w *selectedText) Leaf(forest.Node) {}

func (w *selectedText) Exit() { w.depth-- }

// oneLine escapes no more than line ends, what a terminal would act on, and bytes that are no text.
func oneLine(text string) string {
	var b strings.Builder
	for {
		at := strings.IndexFunc(text, func(c rune) bool { return c != '\t' && unicode.IsControl(c) || c == unicode.ReplacementChar })
		if at < 0 {
			return b.String() + text
		}
		char := firstChars(text[at:], 1)
		b.WriteString(text[:at] + source.Printable(char))
		text = text[at+len(char):]
	}
}
