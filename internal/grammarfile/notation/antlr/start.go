package antlr

import (
	"slices"

	"earley/internal/grammarfile/syntax"
	"earley/internal/graph"
)

// ruleIndex is an index into the parser rules.
type ruleIndex int32

// topRule returns the name of the rule that reaches most others. One that ends in EOF is preferred, unless it is
// only a small part of the grammar.
func (w *whole) topRule() *syntax.Expr {
	const mostCandidates = 200 // each costs a walk of the grammar
	uses := w.uses()
	isUsed := make([]bool, len(uses))
	for user, used := range uses {
		for _, r := range used {
			isUsed[r] = isUsed[r] || int(r) != user
		}
	}
	var candidates []ruleIndex
	for i, r := range w.parserRules {
		if (i == 0 || !isUsed[i] || endsInput(r)) && len(candidates) < mostCandidates {
			candidates = append(candidates, ruleIndex(i))
		}
	}
	weight := map[ruleIndex]int{}
	for _, candidate := range candidates {
		weight[candidate] = graph.Reach(len(uses), []ruleIndex{candidate}, func(r ruleIndex, visit func(ruleIndex)) {
			for _, used := range uses[r] {
				visit(used)
			}
		}).Len()
		const worthOfEnd = 4
		if endsInput(w.parserRules[candidate]) {
			weight[candidate] *= worthOfEnd
		}
	}
	top := slices.MaxFunc(candidates, func(a, b ruleIndex) int { return weight[a] - weight[b] })
	return w.parserRules[top].name
}

// uses returns the parser rules that each one names.
func (w *whole) uses() [][]ruleIndex {
	indexOf := make(map[string]ruleIndex, len(w.parserRules))
	for i, r := range w.parserRules {
		indexOf[r.name.Name] = ruleIndex(i)
	}
	uses := make([][]ruleIndex, len(w.parserRules))
	for i, r := range w.parserRules {
		for _, a := range r.alternatives {
			a.sequence.Walk(func(e *syntax.Expr) {
				if e.Kind != syntax.Name || isTokenName(e.Name) {
					return
				}
				if used, defined := indexOf[e.Name]; defined {
					uses[i] = append(uses[i], used)
				}
			})
		}
	}
	return uses
}

func endsInput(r *rule) bool {
	return slices.ContainsFunc(r.alternatives, func(a alternative) bool {
		last := len(a.sequence.Parts) - 1
		if last < 0 {
			return false
		}
		e := a.sequence.Parts[last]
		if e.Kind == syntax.Repeat {
			e = e.Parts[0]
		}
		return e.Name == endOfInput
	})
}
