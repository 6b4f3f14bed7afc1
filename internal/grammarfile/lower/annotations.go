package lower

import (
	"fmt"
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/precedence"
)

// annotations notes what became of each %prec and %prob, so that none is dropped in silence.
type annotations struct {
	// rulesOfPrec holds the rules that took their level from the operand of a %prec.
	rulesOfPrec map[*syntax.Expr][]leveledRule
	// weighed holds the alternatives whose %prob was taken.
	weighed map[*syntax.Expr]bool
	// groups holds the helper of each group, which all the forms of an alternative share.
	groups map[*syntax.Expr]grammar.Symbol
}

func newAnnotations() annotations {
	return annotations{
		rulesOfPrec: map[*syntax.Expr][]leveledRule{},
		weighed:     map[*syntax.Expr]bool{},
		groups:      map[*syntax.Expr]grammar.Symbol{},
	}
}

// leveledRule is the same for a rule and for those that were merged into it with their level.
type leveledRule struct {
	owner grammar.Symbol
	rhs   string
	level grammar.Level
}

func isAnnotated(e *syntax.Expr) bool { return e.Prec != nil || e.Weight != nil }

// weights gives the alternatives without a weight equal shares of what the others leave.
func (l *lowerer) weights(alternatives []*syntax.Expr) []float64 {
	const tolerance = 0.01 // NLTK's, for thirds written as 0.33
	name := l.spec.Name(l.owner)
	weighed := l.levels.annotations.weighed
	wasChecked := len(alternatives) == 0 || weighed[alternatives[0]]
	sum := 0.0
	unweighted := 0
	for _, a := range alternatives {
		if a.Weight == nil {
			unweighted++
			continue
		}
		l.spec.Weighted = true
		weighed[a] = true
		sum += *a.Weight
		if sum > 1+tolerance {
			l.report.fail(a.At, fmt.Sprintf("the probabilities of %s add up to more than 1", name))
		}
	}
	if unweighted == 0 && !wasChecked && sum < 1-tolerance {
		l.report.warn(alternatives[0].At, fmt.Sprintf("the probabilities of %s add up to %.4g, not 1", name, sum))
	}
	weights := make([]float64, len(alternatives))
	for i, a := range alternatives {
		if a.Weight != nil {
			weights[i] = *a.Weight
		} else {
			weights[i] = max(1-sum, 0) / float64(unweighted)
		}
	}
	return weights
}

// annotated is an alternative with a %prec or a %prob. Within %ignore its owner is NoSymbol.
type annotated struct {
	alternative *syntax.Expr
	owner       grammar.Symbol
}

func (l *lowerer) findAnnotated() []annotated {
	var found []annotated
	search := func(owner grammar.Symbol, expressions []*syntax.Expr) {
		for _, e := range expressions {
			e.Walk(func(part *syntax.Expr) {
				if isAnnotated(part) {
					found = append(found, annotated{part, owner})
				}
			})
		}
	}
	for owner, body := range l.names.bodies {
		search(grammar.Symbol(owner), body)
	}
	search(grammar.NoSymbol, l.doc.Ignored)
	return found
}

func (l *lowerer) warnOfIdleAnnotations() {
	const notARule = " has no effect within a token, an exception, %ignore or a repeat of no copies"
	all := l.findAnnotated()
	if len(all) == 0 {
		return
	}
	g := grammar.New(l.spec)
	parsed := parsedAsRules(g)
	competing := competingRules(g)
	notes := &l.levels.annotations
	for _, a := range all {
		isRule := a.owner != grammar.NoSymbol && parsed.Has(a.owner) && !l.names.isToken(g.Name(a.owner))
		weightCounts := isRule && notes.weighed[a.alternative]
		if a.alternative.Weight != nil && !weightCounts {
			l.report.warn(a.alternative.At, "this probability"+notARule)
		}
		prec := a.alternative.Prec
		rules := notes.rulesOfPrec[prec]
		switch {
		case prec == nil:
		case !isRule:
			l.report.warn(prec.At, "this %prec"+notARule)
		case len(rules) == 0:
			l.report.warn(prec.At, "this %prec has no effect, as no rule takes its level",
				"another %prec of the alternative overrides it, or it stands in an exception or a repeat of no copies")
		case rules[0].level == 0:
			l.report.warn(prec.At, lacksLevel(prec), declareLevelHint)
		case !slices.ContainsFunc(rules, func(rule leveledRule) bool { return competing[rule] }):
			l.report.warn(prec.At, "this %prec has no effect, as its alternative competes with none for an operand")
		}
	}
}

// parsedAsRules leaves out the symbols that are only ever compiled into terminals.
func parsedAsRules(g *grammar.Grammar) grammar.SymbolSet {
	var roots []grammar.Symbol
	for s, d := range g.Symbols {
		if d.Kind == grammar.Named && !d.Inlined {
			roots = append(roots, grammar.Symbol(s))
		}
	}
	return g.ReachableFrom(roots...)
}

func competingRules(g *grammar.Grammar) map[leveledRule]bool {
	if len(g.Levels) == 0 {
		return nil
	}
	competing := map[leveledRule]bool{}
	for _, rule := range precedence.Competing(g) {
		owner := rule.LHS
		if g.Kind(owner).IsHelper() {
			owner = g.Symbols[owner].Owner
		}
		competing[leveledRule{owner, grammar.Key(rule.RHS), rule.Level}] = true
	}
	return competing
}
