// Package write turns a grammar and its lexer back into text: bnf, or the JSON of The Fuzzing Book.
package write

import (
	"strconv"
	"strings"
	"unicode"

	"earley/internal/grammar"
)

// namer gives each symbol that is written out a name of its own. Its names have no angle brackets.
type namer struct {
	allowsSpaces bool
	// uses counts how often each name has been asked for.
	uses  map[string]int
	names map[grammar.Symbol]string
	// pending holds the symbols that have been named and not yet defined.
	pending []grammar.Symbol
}

func newNamer(allowsSpaces bool) *namer {
	return &namer{allowsSpaces: allowsSpaces, uses: map[string]int{}, names: map[grammar.Symbol]string{}}
}

// fresh returns a new name that is as near to the preferred one as the notation allows.
func (n *namer) fresh(preferred string) string {
	base := strings.Join(strings.Fields(preferred), " ")
	base = strings.Map(n.allowedChar, base)
	if base == "" {
		base = "_"
	}
	name := base
	for n.uses[name] > 0 {
		n.uses[base]++
		name = base + "-" + strconv.Itoa(n.uses[base])
	}
	n.uses[name] = 1
	return name
}

func (n *namer) allowedChar(c rune) rune {
	if c == '<' || c == '>' || c == ' ' && !n.allowsSpaces || !unicode.IsPrint(c) {
		return '_'
	}
	return c
}

// nameOf returns the name of a symbol, which is pending from the first time that it is asked for.
func (n *namer) nameOf(s grammar.Symbol, preferred string) string {
	if !n.isNamed(s) {
		n.names[s] = n.fresh(preferred)
		n.pending = append(n.pending, s)
	}
	return n.names[s]
}

func (n *namer) isNamed(s grammar.Symbol) bool { return n.names[s] != "" }

// eachPending calls define on the pending symbols, also on those that it names itself.
func (n *namer) eachPending(define func(grammar.Symbol)) {
	for ; len(n.pending) > 0; n.pending = n.pending[1:] {
		define(n.pending[0])
	}
}

func angled(name string) string { return "<" + name + ">" }
