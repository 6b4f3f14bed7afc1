package job

// The tokens of a yacc grammar are usually in a scanner for flex, which lies in the same folder.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"earley/internal/explain"
	"earley/internal/grammarfile/notation"
)

// mostScanners bounds the trials for one rejection.
const mostScanners = 8

// scannersBeside returns the paths of those in the folder of a yacc grammar that has none.
func scannersBeside(l *Language) []string {
	main := l.Loaded.Grammar.Files.Main()
	if l.Loaded.Lexical.IsScanner || l.Loaded.Syntax != notation.Yacc && !notation.MayBeYacc(main) {
		return nil
	}
	if info, err := os.Stat(main.Name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	folder := filepath.Dir(main.Name)
	entries, _ := os.ReadDir(folder) // a folder that cannot be read only costs the hint
	var paths []string
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		if !slices.Contains(notation.ScannerExtensions, strings.ToLower(filepath.Ext(path))) {
			continue
		}
		if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() {
			paths = append(paths, path)
		}
	}
	return paths[:min(len(paths), mostScanners)]
}

func withScanner(t *trouble) []candidate {
	if t.failure.Code == explain.Undecodable {
		return nil
	}
	var candidates []candidate
	for _, path := range t.scanners {
		c := candidate{setup: t.setup, furtherIsEnough: true, maySkip: true}
		c.addition = addition{byWithPath, path}
		c.wording = claimOfAcceptance + " with the tokens of the scanner beside the grammar: pass --with " + path
		candidates = append(candidates, c)
	}
	return candidates
}
