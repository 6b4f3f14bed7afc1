package explore

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
)

// step is the number of an item in the whole chart, in the order in which the items were made.
type step int32

const noStep step = -1

// steps is the chart, as columns with a row for each item.
type steps struct {
	Set    []lexer.Position `json:"set"`
	Rule   []grammar.RuleID `json:"rule"`
	Dot    []int            `json:"dot"`
	Origin []lexer.Position `json:"origin"`
	Op     []parser.Op      `json:"op"`
	From   []step           `json:"from"`
	By     []step           `json:"by"`

	// Sets counts them. A set within a terminal of several characters may have no item.
	Sets int `json:"sets"`
	// Last holds the items that decide the verdict: those that accept, or those that wait in vain.
	Last []step `json:"last"`
	Note string `json:"note"`
}

// newSteps returns nil if the chart has more than so many entries.
func newSteps(p Parse, mostEntries int, meter *limit.Meter) *steps {
	// The chart gets an input of its own, since a parser has a say in contextual tokens.
	var in lexer.Input
	p.Lexer.Split(p.Input.File, &in)
	options := parser.Options{Prefix: p.Options.Prefix, Exact: p.Options.Exact}
	chart := parser.NewSmallChart(p.Grammar, p.Lexer, &in, options, mostEntries, meter)
	if chart == nil {
		return nil
	}
	end := p.Result.End
	if p.Failure != nil {
		end = p.Failure.Offset
	}
	reached := min(end, lexer.Position(len(chart.Sets)-1), commonPositions(p.Input, &in))

	s := &steps{Sets: int(reached) + 1, Set: []lexer.Position{}, Last: []step{}}
	numbers := s.addItems(chart)
	// Precedence can reject an input where the rules as written go on, and then no item is to blame.
	if p.Failure == nil && reached == end {
		s.findAccepting(p.Grammar)
	} else if !chart.Accepted && chart.Rejection.At == reached {
		for _, entry := range chart.Waiting {
			s.Last = append(s.Last, numbers[entry])
		}
	}
	switch {
	case reached < end:
		s.Note = "The chart stops early: without their precedence, the rules split the rest into other tokens."
	case len(p.Grammar.Levels) > 0:
		s.Note = "This chart is that of the rules as written, without their precedence."
	}
	return s
}

// commonPositions counts the positions with which two splits of one text begin alike.
func commonPositions(a, b *lexer.Input) lexer.Position {
	shorter := min(a.Len(), b.Len())
	for at := range shorter {
		if a.Offset(at) != b.Offset(at) || a.Text(at, at+1) != b.Text(at, at+1) {
			return at
		}
	}
	return shorter
}

// addItems adds the entries of a chart that a textbook shows, which leaves out the start and end nodes.
// It returns the step of each.
func (s *steps) addItems(chart *parser.Chart) map[parser.Ref]step {
	g := chart.Flow.Grammar
	numbers := map[parser.Ref]step{parser.NoRef: noStep}
	for set := range lexer.Position(s.Sets) {
		for index, entry := range chart.Sets[set] {
			node := chart.Flow.Nodes[entry.Node]
			if node.Kind != grammar.ItemNode {
				continue
			}
			numbers[parser.Ref{Set: set, Index: int32(index)}] = step(len(s.Set))
			s.Set = append(s.Set, set)
			s.Rule = append(s.Rule, g.RuleIDOf(node.Item))
			s.Dot = append(s.Dot, g.Dot(node.Item))
			s.Origin = append(s.Origin, entry.Origin)
			s.Op = append(s.Op, entry.Op)
			s.From = append(s.From, numbers[entry.From])
			s.By = append(s.By, numbers[entry.By])
		}
	}
	return numbers
}

func (s *steps) findAccepting(g *grammar.Grammar) {
	first, _ := slices.BinarySearch(s.Set, lexer.Position(s.Sets-1))
	for i := first; i < len(s.Set); i++ {
		rule := &g.Rules[s.Rule[i]]
		if rule.LHS == g.Start && s.Dot[i] == len(rule.RHS) && s.Origin[i] == 0 {
			s.Last = append(s.Last, step(i))
		}
	}
}
