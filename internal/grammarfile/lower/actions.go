package lower

import (
	"strconv"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
)

// action returns a helper that is empty and like no other, which is what yacc makes of an action within a rule.
func (l *lowerer) action(e *syntax.Expr) grammar.Symbol {
	symbol, _ := l.helper(grammar.Group, "action "+strconv.Itoa(l.ownerHelpers), e.At)
	l.addRules(symbol, []grammar.Rule{{Weight: 1, At: e.At}})
	return symbol
}
