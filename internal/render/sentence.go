package render

import (
	"strconv"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/sentence"
	"earley/internal/source"
)

// Sentence prints a generated sentence. As text it is escaped only if asked, since it is input for other programs.
func (p *Printer) Sentence(text string, mode lexer.Mode, escape bool, format Format) {
	switch {
	case format == JSON:
		p.record(func() { p.key("sentence").text(text, mode == lexer.Bytes) })
	case escape:
		p.line(oneLine(text))
	default:
		p.line(text)
	}
}

// Witness is an ambiguous sentence as it was parsed.
type Witness struct {
	Input *lexer.Input
	// Length counts its positions. Of several splits into tokens, it counts the preferred one.
	Length      int
	Trees       Trees
	Ambiguities *forest.Ambiguities
}

// Search prints what a search for an ambiguous sentence found. witness is nil if there is none as far as it got.
func (p *Printer) Search(g *grammar.Grammar, s *sentence.Search, witness *Witness, complete bool, format Format) {
	switch {
	case format == JSON:
		p.record(func() { p.searchJSON(g, s, witness, complete) })
	case witness != nil:
		length := source.Plural(witness.Length, s.Mode.Unit())
		what := "a shortest ambiguous sentence"
		if s.Checked < witness.Length-1 {
			what = "an ambiguous sentence"
		}
		p.line(what, " has ", length, ": ", p.paint(warningStyle, strconv.Quote(s.Sentence)))
		p.line()
		p.textTrees(g, witness.Input, witness.Trees)
		p.line()
		w := ambiguityWriter{Printer: p, g: g, in: witness.Input, found: witness.Ambiguities}
		w.textPlace(witness.Ambiguities.Places[0])
	case s.Checked >= 0:
		p.line("no sentence of up to ", source.Plural(s.Checked, s.Mode.Unit()), " is ambiguous")
	}
}

func (p *Printer) searchJSON(g *grammar.Grammar, s *sentence.Search, witness *Witness, complete bool) {
	p.key("sentence")
	if witness == nil {
		p.null()
	} else {
		p.text(s.Sentence, s.Mode == lexer.Bytes)
	}
	p.key("checked").int(s.Checked)
	p.key("complete").bool(complete)
	p.key("trees").array(func() {
		if witness != nil {
			witness.Trees.visit(&jsonTree{Printer: p, g: g, in: witness.Input})
		}
	})
}
