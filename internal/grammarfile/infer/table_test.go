package infer

import (
	"strings"
	"testing"
)

func TestTableIsWellFormed(t *testing.T) {
	rowOf := map[string]int{}
	for i, row := range table {
		if row.pattern != "" && pattern(0, row.pattern) == nil {
			t.Errorf("the pattern %s is malformed", row.pattern)
		}
		for _, name := range expandAll(row.names + " " + row.keywords) {
			if name != keyOf(name) || strings.ContainsAny(name, "{},") {
				t.Errorf("%q can never be looked up", name)
			}
			if other, isTaken := rowOf[name]; isTaken && other != i {
				t.Errorf("%q is in two rows, for %s%s too", name, table[other].signs, table[other].pattern)
			}
			rowOf[name] = i
		}
	}
}
