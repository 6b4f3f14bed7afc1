package bind

// The lexer does not know the tokens to come, and the parser does not know the state of the lexer. So some tests can
// stand only in a token, and some only outside of one.

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"earley/internal/grammarfile/syntax"
)

// place says who reads an expression. A rule can be a part of a token and of a phrase too.
type place struct{ isInToken, isInPhrase, isInException bool }

// placesOfRules returns that of each rule, by its Key.
func (n *names) placesOfRules() map[string]place {
	doc := n.doc
	lexical := n.reach(slices.Concat(doc.Tokens, doc.Ignored), true)
	var tops, exceptions []*syntax.Expr
	for _, rule := range doc.Rules {
		isFragment := doc.OriginOf(rule.Name.At).Dialect.Tool == syntax.ANTLR && isCapitalised(rule.Name.Name)
		if !lexical[doc.Key(rule.Name.Name)] && !isFragment {
			tops = append(tops, rule.Name)
		}
	}
	syntax.Walk(doc.Rules, func(e *syntax.Expr) {
		if e.Kind == syntax.Except {
			exceptions = append(exceptions, e)
		}
	})
	phrases, excepted := n.reach(tops, false), n.reach(exceptions, true)
	places := map[string]place{}
	for key := range n.rules {
		places[key] = place{lexical[key], phrases[key], excepted[key]}
	}
	return places
}

func isCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

var lexersTests = map[syntax.TestKind]string{syntax.Matched: "text", syntax.Marked: "marked", syntax.InMode: "in"}

// fitsPlace reports whether a test can stand where its predicate or action does.
func (b *binder) fitsPlace(t *syntax.Test, f frame) bool {
	var complaint, hint string
	switch word := lexersTests[t.Kind]; {
	case t.Kind == syntax.Before && b.place.isInToken:
		complaint = ` uses the test "before", which cannot stand in a token`
		hint = `the lexer has not read the next token yet: look at the characters with "ahead"`
	case word != "" && b.place.isInPhrase:
		complaint = ` uses the test "` + word + `", which can stand only in a token`
		hint = `look at a token with "after" or "before"`
	default:
		return true
	}
	if f.isUsers() {
		b.fail(f.call.At, f.directive.title()+complaint, hint)
	}
	b.leaveOutMisfit(t.At, f)
	return false
}
