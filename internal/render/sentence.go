package render

import (
	"strconv"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/sentence"
	"earley/internal/source"
)

// Sentence prints a generated sentence. As text it is escaped only if asked, since it is input for other programs.
func (p *Printer) Sentence(text string, mode grammar.Mode, escape bool, format Format) {
	switch {
	case format == JSON:
		p.record(func() { p.key("sentence").text(text, mode == grammar.Bytes) })
	case escape:
		p.line(oneLine(text))
	default:
		p.line(text)
	}
}

// Witness is an ambiguous sentence as it was parsed.
type Witness struct {
	Input       *input.Input
	Trees       Trees
	Ambiguities *forest.Ambiguities
}

// Search prints what a search for an ambiguous sentence found. witness is nil if there is none as far as it got.
func (p *Printer) Search(g *grammar.Grammar, s *sentence.Search, witness *Witness, complete bool, format Format) {
	switch {
	case format == JSON:
		p.record(func() { p.searchJSON(g, s, witness, complete) })
	case witness != nil:
		c := canvas{p, g, witness.Input}
		p.line("a shortest ambiguous sentence has ", source.Plural(int(witness.Input.Len()), g.Mode.Unit()), ": ", p.paint(warningStyle, strconv.Quote(s.Sentence)))
		p.line()
		c.textTrees(witness.Trees.All, witness.Trees.View)
		p.line()
		ambiguityWriter{c, witness.Ambiguities}.textPlace(witness.Ambiguities.Places[0])
	case s.Checked >= 0:
		p.line("no sentence of up to ", source.Plural(s.Checked, g.Mode.Unit()), " is ambiguous")
	}
}

func (p *Printer) searchJSON(g *grammar.Grammar, s *sentence.Search, witness *Witness, complete bool) {
	if p.key("sentence"); witness == nil {
		p.null()
	} else {
		p.text(s.Sentence, g.Mode == grammar.Bytes)
	}
	p.key("checked").int(s.Checked)
	p.key("complete").bool(complete)
	p.key("trees").array(func() {
		if witness != nil {
			for tree := range witness.Trees.All {
				tree.Visit(witness.Trees.View, &jsonTree{canvas: canvas{p, g, witness.Input}})
			}
		}
	})
}
