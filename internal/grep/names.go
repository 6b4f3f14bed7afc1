package grep

import (
	"slices"

	"earley/internal/job"
	"earley/internal/search"
	"earley/internal/source"
	"earley/internal/tree"
)

// kindOf returns the test for the nodes that a flag names, or nil if it names none.
func kindOf(l *job.Language, flag string, names []string, warn func(*source.Diagnostic)) (search.Kind, error) {
	symbols, err := l.Symbols(flag, names, warn)
	if err != nil || symbols == nil {
		return nil, err
	}
	return func(t *tree.Tree, id tree.ID) bool { return symbols.Has(t.Symbol(id)) }, nil
}

func noNode(*tree.Tree, tree.ID) bool { return false }

// sortNames tells the names of skipped tokens from those of nodes. A token that is skipped in some places is both.
func sortNames(l *job.Language, names []string) (ofDropped, ofNodes []string) {
	dropped := l.Lexer.Spec.DroppedNames()
	g := l.Loaded.Grammar
	for _, name := range names {
		symbol, isDefined := l.Loaded.Lookup(name)
		written := name // Lark's ignored terminals have no symbol
		if isDefined {
			written = g.Name(symbol)
		}
		isDropped := slices.Contains(dropped, written)
		if isDropped {
			ofDropped = append(ofDropped, written)
		}
		if !isDropped || isDefined && g.Reachable(symbol) {
			ofNodes = append(ofNodes, name)
		}
	}
	return ofDropped, ofNodes
}
