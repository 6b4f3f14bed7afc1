package lint

import (
	"strings"
	"unicode"

	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lalr"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

// LALR is the conflicts of the parser that bison, or Lark, builds. They are facts, and no findings.
type LALR struct {
	// Files holds the places of the rules.
	Files *source.FileSet
	// Found counts the conflicts as bison does. Expected is what the file declares, or nil.
	Found     syntax.Conflicts
	Expected  *syntax.Conflicts
	Conflicts []LALRConflict
}

// LALRConflict is a choice that the parser has after an input, before each of some tokens.
type LALRConflict struct {
	Kind      lalr.Kind
	Lookahead []string
	// Shifts could read on, and Reductions are complete. Each has a dot where the parser stands.
	Shifts, Reductions []Alternative
	// Input holds the tokens that lead to the choice, each as an input writes it if it has only one spelling.
	Input []string
}

// IsAsExpected reports whether the grammar has just the conflicts that it declares.
func (l *LALR) IsAsExpected() bool {
	if l.Expected == nil {
		return l.Found == syntax.Conflicts{}
	}
	return l.Found == *l.Expected
}

// NewLALR returns nil for a grammar that is not meant for an LALR parser, or from which none can be built.
func NewLALR(loaded *grammarfile.Loaded, meter *limit.Meter) *LALR {
	if g := loaded.Grammar; g.Tool != grammar.Bison && !g.IsLALR || len(loaded.Errors()) > 0 {
		return nil
	}
	tables := lalr.New(loaded.Grammar, meter)
	g := tables.Grammar
	rules := loaded.Lexical.RulesByTerminal(len(g.Symbols))
	report := &LALR{Files: g.Files, Expected: loaded.ExpectedConflicts}
	for _, c := range tables.Conflicts(meter) {
		if c.Kind == lalr.ShiftReduce {
			report.Found.ShiftReduce += c.Count()
		} else {
			report.Found.ReduceReduce += c.Count()
		}
		report.Conflicts = append(report.Conflicts, describeConflict(g, rules, c))
	}
	return report
}

// describeConflict is given the rule of the lexer for each terminal.
func describeConflict(g *grammar.Grammar, rules []*lexer.Rule, c lalr.Conflict) LALRConflict {
	described := LALRConflict{Kind: c.Kind}
	for _, token := range c.Tokens {
		described.Lookahead = append(described.Lookahead, lookaheadTitle(g, token))
	}
	for _, item := range c.Shifts {
		described.Shifts = append(described.Shifts, itemAlternative(g, item))
	}
	for _, id := range c.Reductions {
		described.Reductions = append(described.Reductions, itemAlternative(g, g.LastItem(id)))
	}
	for _, s := range c.Input {
		described.Input = append(described.Input, spelling(g, rules[s], s))
	}
	return described
}

func lookaheadTitle(g *grammar.Grammar, token grammar.Symbol) string {
	if token == lalr.EndOfInput {
		return End
	}
	return g.Title(token)
}

func itemAlternative(g *grammar.Grammar, item grammar.Item) Alternative {
	return Alternative{Text: g.ItemText(item), At: g.RuleOf(item).At}
}

// spelling returns the text of a fixed token if that can be seen, and else a name. rule is nil for a nonterminal.
func spelling(g *grammar.Grammar, rule *lexer.Rule, s grammar.Symbol) string {
	isUnseen := func(c rune) bool { return unicode.IsSpace(c) || !unicode.IsPrint(c) }
	switch {
	case rule == nil:
		return "<" + g.Name(s) + ">"
	case rule.Form == lexer.Literal && !strings.ContainsFunc(rule.Text, isUnseen):
		return rule.Text
	}
	return g.Title(s)
}
