package infer

import (
	"cmp"
	"slices"

	"earley/internal/grammarfile/start"
	"earley/internal/grammarfile/syntax"
)

// setStart makes a name the start symbol of the file. That of the command line counts as well.
func (g *Grammar) setStart(name *syntax.Expr) {
	g.doc.Start = name
	g.starts = nil
	chosen := cmp.Or(g.rules.named(g.options.Start), g.rules.named(syntax.NormalName(g.options.Start)))
	if chosen != nil {
		g.starts = []*rule{chosen}
	}
	g.starts = append(g.starts, g.rules.namedIn(name)...)
	used := g.roots()
	for _, own := range g.commentRules() {
		used = append(used, own.rule)
	}
	g.wereInUse = g.rules.reach(used...)
}

// ChooseStart finds the start symbol, unless the file declares it.
func (g *Grammar) ChooseStart() {
	if g.written.Start != nil {
		return
	}
	likeliest := g.rules.of(start.Likeliest(g.written))
	if g.options.Start == "" {
		likeliest = g.asLines(likeliest)
		if likeliest != g.rules.all[0] {
			g.Say(Start, likeliest.name.At, likeliest.name.Name, likeliest)
		}
	}
	g.setStart(likeliest.name)
}

// AnchorEOF makes the EOF of (";" | EOF) match only at the end of the input. One that merely ends the start rule
// needs no such care. Where line ends count it cannot be done, since the token for the last of them follows the end.
func (g *Grammar) AnchorEOF() {
	if g.doc.Indent != nil || g.doc.Dialect.EndOfInput != "" {
		return
	}
	for _, r := range g.rules.reach(g.starts...) {
		for _, alternative := range r.body.Parts {
			for i, part := range alternative.Parts {
				endsStart := i == len(alternative.Parts)-1 && part.Kind == syntax.Name && slices.Contains(g.starts, r)
				for _, used := range g.rules.namedIn(part) {
					if used.isEnd && !endsStart && g.doc.Dialect.EndOfInput == "" {
						g.Say(Text, part.At, used.name.Name, used)
						g.doc.Dialect.EndOfInput = used.name.Name
					}
				}
			}
		}
	}
}
