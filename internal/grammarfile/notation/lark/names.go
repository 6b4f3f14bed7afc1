package lark

// To Lark's lexers every terminal has a name. A literal in a rule is the named terminal that is written alike, if
// there is one. The names also break the last ties between matches.

import (
	"fmt"
	"slices"

	"earley/internal/grammarfile/syntax"
)

// spelledOut is what messages call the terminal of an %ignore that names none.
const spelledOut = "of this %ignore"

// indexTerminals passes over a terminal with a fault, which counts only where that terminal is used.
func (b *builder) indexTerminals() {
	var terminals []*definition
	for _, name := range b.scope.names {
		if d := b.scope.byName[name]; d.isTerminal && d.body != nil {
			terminals = append(terminals, d)
		}
	}
	isNamed := func(d *definition) bool { return d.name != spelledOut }
	terminals = append(terminals, slices.DeleteFunc(slices.Clone(b.ignored), isNamed)...)

	b.terminalOf = map[pattern]*definition{}
	c := composer{known: map[*definition]pattern{}, copied: map[string]bool{}}
	for _, d := range terminals {
		c.open = nil
		_ = syntax.Catch(func() { b.terminalOf[c.terminal(d)] = d })
	}
}

// terminalFor returns the terminal of a literal in a rule.
func (b *builder) terminalFor(p pattern) *definition {
	if b.terminalOf[p] == nil {
		b.terminalOf[p] = &definition{name: fmt.Sprintf("__ANON_%07d", len(b.terminalOf)), isTerminal: true}
	}
	return b.terminalOf[p]
}

func lexerName(d *definition) string {
	if d.name == spelledOut {
		return fmt.Sprintf("__IGNORE_%09d", d.at)
	}
	return d.name
}
