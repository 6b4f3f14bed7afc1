package grammartest

import (
	"strings"

	"earley/internal/lexer"
)

// declaredPredicates are those of RandomPredicated. Each position is one letter, as a character or as a token.
const declaredPredicates = `%predicate beforeA ahead "a"
%predicate notAfterA not behind "a"
%predicate notBeforeBB not ahead "bb"
`

// RandomPredicated returns a small grammar over a and b with predicates in its rules. Odd seeds are in tokens mode.
func RandomPredicated(seed int) string {
	w := newRuleWriter(seed, 3, `"a"`, `"b"`, `"a"`, `"b"`, `[ab]`, "beforeA", "notAfterA", "notBeforeBB")
	w.hasOperators = seed%4 > 1
	if seed%2 == 0 {
		return declaredPredicates + w.rules()
	}
	onTokens := strings.NewReplacer(`ahead "bb"`, `(before "b" and before 2 "b")`, "ahead", "before", "behind", "after")
	return "%mode tokens\n%reserve \"a\" \"b\"\n" + onTokens.Replace(declaredPredicates) + w.rules()
}

// predicateHolds says what those predicates mean, without a lexer.
func predicateHolds(name string, in *lexer.Input, at lexer.Position) bool {
	behind, ahead := in.File.Text[:at], in.File.Text[at:]
	switch name {
	case "{beforeA}?":
		return strings.HasPrefix(ahead, "a")
	case "{notAfterA}?":
		return !strings.HasSuffix(behind, "a")
	case "{notBeforeBB}?":
		return !strings.HasPrefix(ahead, "bb")
	}
	panic("no such predicate: " + name)
}
