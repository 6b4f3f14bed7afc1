package grammar_test

import (
	"fmt"
	"testing"

	"earley/internal/grammartest"
)

func TestALookaheadListsEachSymbolOnce(t *testing.T) {
	const uses = 2000
	rules := `<s> ::= "a"`
	for i := range uses {
		rules += fmt.Sprintf(` | "a" "b" "%d"`, i)
	}
	g := grammartest.BNF(t, rules).Grammar
	rhs := g.Rules[1].RHS
	bytes := grammartest.Allocated(func() {
		if !g.Lookahead(rhs[1:2], false).Precedes.Has(rhs[0]) {
			t.Fatal(`"a" must precede "b"`)
		}
	})
	if bytes > 2*uses {
		t.Errorf("%d uses of one symbol took %d bytes", uses, bytes)
	}
}
