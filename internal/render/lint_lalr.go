package render

import (
	"fmt"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/lint"
	"earley/internal/source"
)

func countsOf(c syntax.Conflicts) string {
	return fmt.Sprintf("%d shift/reduce and %d reduce/reduce", c.ShiftReduce, c.ReduceReduce)
}

func (p *Printer) lalr(l *lint.LALR) {
	if len(l.Conflicts) == 0 {
		p.put(p.paint(strongStyle, "LALR(1): no conflicts"))
	} else {
		p.put(p.paint(strongStyle, "LALR(1): "+countsOf(l.Found)+" conflicts"))
	}
	switch {
	case l.Expected == nil:
		p.line()
	case l.IsAsExpected():
		p.line(", as %expect declares")
	default:
		p.line(", but %expect declares ", countsOf(*l.Expected))
	}
	for _, c := range l.Conflicts[:min(len(l.Conflicts), mostConflicts)] {
		p.line("  ", string(c.Kind), " before ", p.paint(terminalStyle, cutList(c.Lookahead, mostInSet)))
		if len(c.Input) == 0 {
			p.line("    at the start of the input")
		} else {
			p.line("    after   ", p.paint(terminalStyle, strings.Join(c.Input, " ")))
		}
		p.lalrRules("shift ", c.Shifts, l.Files)
		p.lalrRules("reduce", c.Reductions, l.Files)
	}
	if more := len(l.Conflicts) - mostConflicts; more > 0 {
		p.line("  … (", decimal(more), " more; --json lists all)")
	}
}

func (p *Printer) lalrRules(action string, rules []lint.Alternative, files *source.FileSet) {
	for _, rule := range rules[:min(len(rules), mostRulesOfEach)] {
		p.line("    ", action, "  ", p.paint(faintStyle, lineOf(files, rule.At)), "  ", source.Printable(rule.Text))
	}
	if more := len(rules) - mostRulesOfEach; more > 0 {
		p.line("    … (", decimal(more), " more)")
	}
}

func (p *Printer) lalrJSON(l *lint.LALR) {
	counts := func(c syntax.Conflicts) {
		p.key("shift_reduce").int(c.ShiftReduce)
		p.key("reduce_reduce").int(c.ReduceReduce)
	}
	counts(l.Found)
	if l.Expected != nil {
		p.key("expected").object(func() { counts(*l.Expected) })
	}
	p.key("as_expected").bool(l.IsAsExpected())
	p.key("conflicts").objects(len(l.Conflicts), func(i int) {
		c := l.Conflicts[i]
		p.key("kind").string(string(c.Kind))
		p.key("lookahead").strings(c.Lookahead)
		p.key("input").strings(c.Input)
		p.rulesJSON("shift", c.Shifts, l.Files)
		p.rulesJSON("reduce", c.Reductions, l.Files)
	})
}

func (p *Printer) rulesJSON(key string, rules []lint.Alternative, files *source.FileSet) {
	p.key(key).objects(len(rules), func(i int) {
		p.key("rule").string(rules[i].Text)
		p.grammarPlace(files, rules[i].At)
	})
}
