package grep

import (
	"errors"
	"slices"

	"earley/internal/console"
	"earley/internal/grammar"
	"earley/internal/job"
	"earley/internal/search"
	"earley/internal/source"
)

// kindOf returns the test for the nodes that a flag names, or nil if it names none.
func kindOf(l *job.Language, flag string, names []string, warn func(*source.Diagnostic)) (search.Kind, error) {
	nodes, err := l.Nodes(flag, names, warn)
	if err != nil || nodes == nil {
		return nil, err
	}
	return nodes.Has, nil
}

// surroundingsOf is kindOf for a flag that names what a match lies within.
func surroundingsOf(l *job.Language, flag string, names []string, warn func(*source.Diagnostic)) (search.Kind, error) {
	for _, name := range names {
		if dropped, ofNodes := sortNames(l, []string{name}); ofNodes == nil {
			message := flag + " names <" + dropped[0] + ">, which is skipped, and no match lies within such a token"
			hint := "to search its text, use --rule " + dropped[0] + " -e '$X' --where 'X=REGEX'"
			return nil, console.Remark(source.Error, l.Name(), message, hint)
		}
	}
	return kindOf(l, flag, names, warn)
}

// withDroppedHint adds a hint to the error for an unknown name, if one of some names is nearly that of a skipped token.
func withDroppedHint(err error, l *job.Language, names []string) error {
	fault, isWorded := errors.AsType[*source.Diagnostic](err)
	for _, name := range names {
		nearest, isNear := source.Nearest(name, l.Lexer.Spec.DroppedNames())
		if isWorded && isNear && len(fault.Hints) == 0 {
			fault.Hints = []string{"did you mean <" + nearest + ">?"}
		}
	}
	return err
}

func noNode(grammar.Symbol, int) bool { return false }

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
