package grammartest

import (
	"fmt"

	"earley/internal/forest"
	"earley/internal/grammar"
)

// Sketch writes a tree of an ASCII text with its helpers and alternatives, as (s:0 "a" (p:1)).
func Sketch(g *grammar.Grammar, text string, tree forest.Tree) string {
	s := &sketcher{g: g, text: text}
	tree.Visit(forest.View{Raw: true}, s)
	return string(s.sketch[1:])
}

type sketcher struct {
	g      *grammar.Grammar
	text   string
	sketch []byte
}

func (s *sketcher) Enter(b forest.Branch) {
	s.sketch = fmt.Appendf(s.sketch, " (%s:%d", s.g.Name(b.Symbol), b.Rule.Alt)
}

func (s *sketcher) Leaf(n forest.Node) {
	s.sketch = fmt.Appendf(s.sketch, " %q", s.text[n.Start:n.End])
}

func (s *sketcher) Exit() { s.sketch = append(s.sketch, ')') }
