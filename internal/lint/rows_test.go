package lint_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammar"
	"earley/internal/grammartest"
	"earley/internal/lint"
)

func TestTableAgreesWithTheReport(t *testing.T) {
	conflicts := 0
	for seed := range 600 {
		// These two patterns can stop or read on, which is a conflict in no cell.
		plain := strings.NewReplacer("/a*/", `"a"`, "/b+a?/", `"b"`)
		for _, text := range []string{plain.Replace(grammartest.Random(seed)), grammartest.RandomTokenised(seed)} {
			l := grammartest.BNF(t, text)
			report := lint.Check(l.Loaded, l.Lexer, nil)
			table := lint.NewTable(l.Grammar, l.Lexer, nil)
			want := map[string]bool{}
			for _, c := range report.Conflicts {
				for _, lookahead := range c.Lookahead {
					want[c.Symbol+" "+lookahead] = true
				}
			}
			if got := conflictsOf(table); !maps.Equal(got, want) {
				t.Fatalf("the table has the conflicts %v, want %v, with\n%s", got, want, text)
			}
			conflicts += len(want)
			checkRows(t, table, report, text)
		}
	}
	if conflicts == 0 {
		t.Error("no grammar had a conflict")
	}
}

func conflictsOf(table *lint.Table) map[string]bool {
	found := map[string]bool{}
	for _, row := range table.Rows {
		for _, cell := range row.Cells {
			if cell.IsConflict() {
				found[table.Grammar.OwnerName(row.Symbol)+" "+table.Lookaheads[cell.Column]] = true
			}
		}
	}
	return found
}

// checkRows holds the filled cells of each named symbol to its FIRST, and to its FOLLOW if it is nullable.
func checkRows(t *testing.T, table *lint.Table, report *lint.Report, text string) {
	t.Helper()
	for _, row := range table.Rows {
		if table.Grammar.Kind(row.Symbol) != grammar.Named {
			continue
		}
		name := table.Grammar.Name(row.Symbol)
		facts := report.Symbols[slices.IndexFunc(report.Symbols, func(f lint.Facts) bool { return f.Name == name })]
		want := slices.Clone(facts.First)
		if facts.Nullable {
			want = append(want, facts.Follow...)
		}
		var got []string
		for _, cell := range row.Cells {
			got = append(got, table.Lookaheads[cell.Column])
		}
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, slices.Compact(want)) {
			t.Fatalf("the row of %s has %v, want %v, with\n%s", name, got, want, text)
		}
	}
}
