package bind

// The lexer does not know the tokens to come, and the parser does not know the state of the lexer. So some tests can
// stand only in a token, and some only outside of one.

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

const inException = "a predicate cannot stand in an exception"

var lexersTests = map[syntax.TestKind]string{syntax.Matched: "text", syntax.Marked: "marked", syntax.InMode: "in"}

func (b *binder) checkPlaces() {
	lexical := b.names.reach(slices.Concat(b.doc.Tokens, b.doc.Ignored), true)
	var others []*syntax.Expr
	for _, rule := range b.doc.Rules {
		if !lexical[b.doc.Key(rule.Name.Name)] {
			others = append(others, rule.Name)
		}
	}
	phrases := b.names.reach(others, false)
	if b.doc.Dialect.Tool == syntax.ANTLR { // whose fragments are for the lexer even if no token uses them
		phrases = b.names.reach([]*syntax.Expr{b.doc.Start}, false)
	}
	var inExceptions []*syntax.Expr
	check := func(body *syntax.Expr, isInToken, isInPhrase bool) {
		body.Walk(func(e *syntax.Expr) {
			if e.Kind == syntax.Except {
				inExceptions = append(inExceptions, e)
			}
			for _, test := range testsOf(e.Code) {
				test.Walk(func(t *syntax.Test) { b.checkPlace(e, t, isInToken, isInPhrase) })
			}
		})
	}
	for _, rule := range b.doc.Rules {
		key := b.doc.Key(rule.Name.Name)
		check(syntax.NewChoice(rule.Name.At, rule.Alternatives...), lexical[key], phrases[key])
	}
	for _, e := range b.doc.Ignored {
		check(e, true, false)
	}
	for key := range b.names.reach(inExceptions, true) {
		for _, rule := range b.names.rules[key] {
			inExceptions = append(inExceptions, rule.Alternatives...)
		}
	}
	b.checkExceptions(inExceptions)
}

func testsOf(code *syntax.Code) []*syntax.Test {
	if code == nil {
		return nil
	}
	tests := []*syntax.Test{code.Test}
	for _, c := range code.Action {
		tests = append(tests, c.If)
	}
	return slices.DeleteFunc(tests, func(t *syntax.Test) bool { return t == nil })
}

func (b *binder) checkPlace(code *syntax.Expr, t *syntax.Test, isInToken, isInPhrase bool) {
	switch word := lexersTests[t.Kind]; {
	case t.Kind == syntax.Before && isInToken:
		b.fail(code.At, code.Code.Source+` uses the test "before", which cannot stand in a token`,
			`the lexer has not read the next token yet: look at the characters with "ahead"`)
	case word != "" && isInPhrase:
		b.fail(code.At, code.Code.Source+` uses the test "`+word+`", which can stand only in a token`,
			`look at a token with "after" or "before"`)
	}
}

// checkExceptions fails at the first predicate in some expressions.
func (b *binder) checkExceptions(parts []*syntax.Expr) {
	var found []*syntax.Expr
	for _, part := range parts {
		part.Walk(func(e *syntax.Expr) {
			if e.Code != nil && e.Code.Test != nil {
				found = append(found, e)
			}
		})
	}
	if len(found) > 0 {
		first := slices.MinFunc(found, func(x, y *syntax.Expr) int { return int(x.At - y.At) })
		b.fail(first.At, inException, "put it before or after the exception")
	}
}
