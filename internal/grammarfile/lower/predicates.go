package lower

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// predicateHelper returns the helper for a predicate in a rule of the parser.
func (l *lowerer) predicateHelper(e *syntax.Expr) grammar.Symbol {
	number := l.predicateNumber(e.Code)
	symbol, isNew := l.helper(grammar.Group, "predicate "+strconv.Itoa(int(number)), e.At)
	if isNew {
		l.spec.Symbols[symbol].Name = predicateName(e.Code)
		l.spec.Symbols[symbol].Predicate = number
		l.addRules(symbol, []grammar.Rule{{Weight: 1, At: e.At}})
	}
	return symbol
}

// predicateName returns how rules show a predicate: as ANTLR writes one.
func predicateName(code *syntax.Code) string {
	if strings.HasPrefix(code.Source, "{") {
		return code.Source
	}
	return "{" + code.Source + "}?"
}

// predicateNumber gives equal tests the same number, so that each is asked once at a place.
func (l *lowerer) predicateNumber(code *syntax.Code) grammar.Predicate {
	index := slices.IndexFunc(l.parserTests, func(t *syntax.Test) bool { return isSameTest(t, code.Test) })
	if index < 0 {
		index = len(l.parserTests)
		l.checkParserTest(code.Test)
		l.parserTests = append(l.parserTests, code.Test)
		asked := lexer.Asked{Test: l.lowerTest(code.Test), Source: code.Source}
		l.out.Lexical.Asked = append(l.out.Lexical.Asked, asked)
	}
	return grammar.Predicate(index + 1)
}

func isSameTest(a, b *syntax.Test) bool {
	isSameNode := a.Kind == b.Kind && a.Distance == b.Distance && a.Min == b.Min && a.Max == b.Max
	return isSameNode && slices.EqualFunc(a.Operands, b.Operands, (*syntax.Expr).Equal) &&
		slices.EqualFunc(a.Parts, b.Parts, isSameTest)
}

// checkParserTest refuses a test that the mode cannot answer.
func (l *lowerer) checkParserTest(t *syntax.Test) {
	isOnTokens := t.Kind == syntax.After || t.Kind == syntax.Before || t.Kind == syntax.Gap
	switch {
	case l.mode == lexer.Bytes || l.regular.isDynamic:
		l.report.fail(t.At, "predicates work neither in bytes mode nor with Lark's lexer")
	case isOnTokens && !l.mode.Tokenised():
		const message = "this test looks at tokens, and chars mode has none"
		l.report.fail(t.At, message, "use behind or ahead, or --mode tokens")
	}
	for _, part := range t.Parts {
		l.checkParserTest(part)
	}
}
