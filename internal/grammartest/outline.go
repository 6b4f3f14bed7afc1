package grammartest

import (
	"fmt"

	"earley/internal/forest"
	"earley/internal/grammar"
)

// Outline writes a tree of an ASCII text with its helpers and alternatives, as (s:0 "a" (p:1)).
func Outline(g *grammar.Grammar, text string, tree forest.Tree) string {
	s := &outliner{g: g, text: text}
	tree.Visit(forest.View{Raw: true}, s)
	return string(s.outline[1:])
}

type outliner struct {
	g       *grammar.Grammar
	text    string
	outline []byte
}

func (s *outliner) Enter(b forest.Branch) {
	s.outline = fmt.Appendf(s.outline, " (%s:%d", s.g.Name(b.Symbol), b.Rule.Alt)
}

func (s *outliner) Leaf(n forest.Node) {
	s.outline = fmt.Appendf(s.outline, " %q", s.text[n.Start:n.End])
}

func (s *outliner) Exit() { s.outline = append(s.outline, ')') }
