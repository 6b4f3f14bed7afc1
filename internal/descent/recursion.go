package descent

import (
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/source"
)

const cure = "earley convert --remove-left-recursion rewrites the rules without it, or says why it cannot"

// findLeftRecursion returns an error for the first cycle of left corners that the start symbol reaches, or nil.
func findLeftRecursion(g *grammar.Grammar) *source.Diagnostic {
	corners := g.LeftCorners()
	looping := corners.Looping()
	helper := grammar.NoSymbol
	for s := range grammar.Symbol(len(g.Symbols)) {
		switch {
		case !looping.Has(s) || !g.Reachable(s):
		case g.Kind(s) == grammar.Named:
			return cycleError(g, graph.Cycle(s, graph.Lists(corners)))
		case helper == grammar.NoSymbol:
			helper = s
		}
	}
	if helper == grammar.NoSymbol {
		return nil
	}
	repeat := g.Source(helper)
	message := "recursive descent would never end, as this repeats what can be empty: " + repeat + " → " + repeat
	return g.Files.ErrorAt(g.Symbols[helper].At, message, "make each copy read something: (x?)* is x*", cure)
}

// cycleError words a cycle that begins with a named symbol.
func cycleError(g *grammar.Grammar, cycle []grammar.Symbol) *source.Diagnostic {
	const mostNames, mostHints = 12, 3
	var names, hints []string
	for i, s := range cycle {
		if g.Kind(s) == grammar.Named {
			names = append(names, g.Name(s))
		}
		use := cornerUse(g, s, cycle[(i+1)%len(cycle)])
		if rule := g.RuleOf(use); g.Dot(use) > 0 && len(hints) < mostHints {
			before := g.Source(rule.RHS[:g.Dot(use)]...)
			hints = append(hints, "in "+g.RuleSource(rule)+", "+before+" can be empty")
		}
	}
	if len(names) > mostNames {
		names = append(names[:mostNames], "…")
	}
	path := strings.Join(names, " → ") + " → " + names[0]
	message := "<" + names[0] + "> is left-recursive, so recursive descent would never end: " + path
	first := g.RuleOf(cornerUse(g, cycle[0], cycle[1%len(cycle)]))
	return g.Files.ErrorAt(first.At, message, append(hints, cure)...)
}

// cornerUse returns the first item of a symbol's rules that has one of its left corners next.
func cornerUse(g *grammar.Grammar, s, corner grammar.Symbol) grammar.Item {
	uses := g.CornerUses(corner)
	return uses[slices.IndexFunc(uses, func(use grammar.Item) bool { return g.LHS(use) == s })]
}
