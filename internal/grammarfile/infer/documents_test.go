package infer_test

import (
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/parser"
)

// TestOtherPeoplesDocuments parses real programs, and damaged copies, with the grammars that their authors wrote down.
func TestOtherPeoplesDocuments(t *testing.T) {
	folder := grammartest.Shared(t, "languages/documents")
	rows := strings.Split(strings.TrimSpace(grammartest.ReadFile(t, filepath.Join(folder, "expected.tsv"))), "\n")
	languages := map[string]*grammartest.Language{}
	for _, row := range rows[1:] {
		fields := strings.Split(row, "\t")
		project, grammar, input, verdict := fields[0], fields[1], fields[3], fields[4]
		if languages[project] == nil {
			text := grammartest.ReadFile(t, filepath.Join(folder, project, grammar))
			languages[project] = grammartest.Load(t, grammar, text, grammarfile.Options{Infer: true})
		}
		text := grammartest.ReadFile(t, filepath.Join(folder, project, input))
		_, result := languages[project].Language.Parse(input, text, parser.Options{}, nil)
		if result.Accepted != (verdict == "accept") {
			t.Errorf("%s/%s: want %s", project, input, verdict)
		}
	}
}
