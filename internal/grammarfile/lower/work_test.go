package lower_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammartest"
)

func TestAListOfWordsIsNotCopiedAsItGrows(t *testing.T) {
	const words, bytesEach = 10_000, 2600
	var rules strings.Builder
	rules.WriteString(`<word> ::= "a"`)
	for i := range words {
		fmt.Fprintf(&rules, "\n | \"w%d\"", i)
	}
	if bytes := grammartest.Allocated(func() { grammartest.BNF(t, rules.String()) }); bytes > words*bytesEach {
		t.Errorf("each word took %d bytes", bytes/words)
	}
}
