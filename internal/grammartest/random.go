package grammartest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Pick returns one of the choices.
func Pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

// Random returns a small grammar over a and b in the bnf notation. Empty rules, cycles, hidden left
// recursion and right recursion are all common. Odd seeds also have long literals, patterns and operators.
func Random(seed int) string {
	w := newRuleWriter(seed, 0, `"a"`, `"b"`)
	if seed%2 == 1 {
		w.terminals = append(w.terminals, `"a"`, `"b"`, `"ab"`, `"aa"`, `[ab]`, `/a*/`, `/b+a?/`)
		w.hasOperators = true
	}
	return w.rules()
}

// TokenLetters are the characters that the grammars of RandomTokenised tell apart.
const TokenLetters = "ab+ #"

// RandomTokenised returns a small grammar with %token, and often with %ignore and precedence.
// Its tokens overlap with each other, with its literals and with what is ignored.
func RandomTokenised(seed int) string {
	w := newRuleWriter(seed, 1, `"a"`, `"b"`, `"+"`, `"+"`, `"ab"`, `"++"`, "<t>", "<t>", "<u>", `[a+]`)
	w.hasOperators = seed%2 == 1
	var text strings.Builder
	text.WriteString("%token <t> <u>\n")
	text.WriteString(Pick(w.random, "", "%ignore /#a*/\n", "%ignore /#[^#]*#/\n", "%ignore \"++\"\n"))
	text.WriteString(Pick(w.random, "", "%left '+'\n", "%right '+'\n%left 'b'\n", "%left 'a' '++'\n%left '+'\n"))
	text.WriteString(w.rules())
	text.WriteString(Pick(w.random, "", "<s> ::= <s> \"+\" <s>\n", "<s> ::= <s> \"b\" <s> | \"+\" <s>\n"))
	fmt.Fprintf(&text, "<t> ::= %s\n", Pick(w.random, `[ab]+`, `"a"+`, `<w>`, `<w> "+"?`, `"a b"`, `"a" | "bb"`))
	fmt.Fprintf(&text, "<u> ::= %s\n", Pick(w.random, `"b"+`, `"b" <w>*`, `"+" [ab]`, `"b"`, `([ab]+ - "aa")`))
	fmt.Fprintf(&text, "<w> ::= %s\n", Pick(w.random, `"a"`, `"ab"`, `[ab]`))
	return text.String()
}

type ruleWriter struct {
	random           *rand.Rand
	names, terminals []string
	hasOperators     bool
}

func newRuleWriter(seed int, stream uint64, terminals ...string) *ruleWriter {
	random := rand.New(rand.NewPCG(uint64(seed), stream))
	names := []string{"<s>", "<p>", "<q>", "<r>"}
	return &ruleWriter{random: random, names: names[:1+random.IntN(len(names))], terminals: terminals}
}

func (w *ruleWriter) rules() string {
	var text strings.Builder
	for _, name := range w.names {
		var alternatives []string
		for range 1 + w.random.IntN(3) + w.random.IntN(2) {
			alternatives = append(alternatives, w.sequence(0))
		}
		fmt.Fprintf(&text, "%s ::= %s\n", name, strings.Join(alternatives, " | "))
	}
	return text.String()
}

func (w *ruleWriter) sequence(depth int) string {
	lengths := []int{0, 1, 1, 2, 2, 2, 3, 3, 4}
	var symbols []string
	for range lengths[w.random.IntN(len(lengths))] {
		symbols = append(symbols, w.symbol(depth))
	}
	if len(symbols) == 0 {
		return `""`
	}
	return strings.Join(symbols, " ")
}

func (w *ruleWriter) symbol(depth int) string {
	const deepest = 2
	mayNest := w.hasOperators && depth < deepest
	switch roll := w.random.IntN(20); {
	case roll < 2 && mayNest:
		return w.symbol(deepest) + Pick(w.random, "?", "*", "+")
	case roll < 3 && mayNest:
		return "(" + w.sequence(depth+1) + " | " + w.sequence(depth+1) + ")"
	case roll < 11:
		return Pick(w.random, w.terminals...)
	}
	return Pick(w.random, w.names...)
}

// Strings returns every string of at most so many letters, the shortest first and then in order.
func Strings(letters string, longest int) []string {
	all := []string{""}
	for i := 0; i < len(all) && len(all[i]) < longest; i++ {
		for _, letter := range letters {
			all = append(all, all[i]+string(letter))
		}
	}
	return all
}

// LexicalLetters are the characters that the grammars of RandomLexical tell apart.
const LexicalLetters = "ab() \n"

// RandomLexical returns a small grammar in tokens or contextual mode whose lexer has lazy or nested tokens, named
// white space or the off-side rule.
func RandomLexical(seed int) string {
	w := newRuleWriter(seed, 2, `"a"`, `"ab"`, `"("`, `")"`, `"(("`, "<t>", "<t>", `/b+/`, `[ab]`)
	w.hasOperators = true
	var text strings.Builder
	fmt.Fprintf(&text, "%%mode %s\n%%token <t>\n", Pick(w.random, "tokens", "contextual"))
	switch w.random.IntN(4) {
	case 0:
		text.WriteString("%indent <NL> <IN> <DE>\n")
		w.terminals = append(w.terminals, "<NL>", "<NL>", "(<NL> <IN> <s> <DE>)")
		text.WriteString("<top> ::= <s> <NL>?\n")
	case 1:
		w.terminals = append(w.terminals, `"\n"`, `"\n"`, Pick(w.random, `" "`, `/[ ]+/`, `(" " | "\n")`, `[b\n]`))
	case 2:
		text.WriteString(Pick(w.random, "%ignore <c>\n", "%ignore /\\(.*?\\)/\n"))
	}
	text.WriteString(w.rules())
	fmt.Fprintf(&text, "<t> ::= %s\n", Pick(w.random, `[ab]+`, `<c>`, `/a.*?b/`, `"a" | "bb"`, `"a" <c>?`))
	text.WriteString(`<c> ::= "(" (<c> | "a")* ")"` + "\n")
	return text.String()
}
