package grammarfile

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/lower"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const defineHint = `--define takes bnf, whatever the grammar's notation: --define 'digit ::= [0-9]'`

// inDefine adds to the fault of a --define what that flag takes.
func inDefine(fault *source.Diagnostic) error {
	namesOtherNotation := func(hint string) bool { return strings.Contains(hint, "%syntax") }
	fault.Hints = append(slices.DeleteFunc(fault.Hints, namesOtherNotation), defineHint)
	return fault
}

func holdsOnlyRules(doc *syntax.Document) bool {
	declarations := len(doc.Imports) + len(doc.Reserved) + len(doc.Levels) + len(doc.NamedCode)
	return len(doc.Rules) > 0 && declarations == 0 && !doc.ImpliesTokens() && doc.Start == nil && doc.Mode == ""
}

// warnOfUnusedDefines speaks up about the rules of --define that change nothing, as one with a misspelt name does.
func warnOfUnusedDefines(language *lower.Language, heads []*syntax.Expr) {
	g := language.Grammar
	for _, head := range heads {
		symbol, hasRule := language.Lookup(head.Name)
		if !hasRule {
			continue // --infer has dropped the rule, as it only described white space
		}
		if g.Reachable(symbol) || g.Symbols[symbol].Inlined || language.Reserved.Has(symbol) {
			continue
		}
		names := slices.DeleteFunc(slices.Clone(g.Names()), func(name string) bool { return name == head.Name })
		for _, u := range language.Undefined {
			names = append(names, g.Name(u.Symbol))
		}
		hint := "use it in a rule, or pass it to --start"
		if nearest, ok := source.Nearest(head.Name, names); ok {
			hint = "did you mean <" + nearest + ">?"
		}
		message := "<" + head.Name + "> is not reached from <" + g.Name(g.Start) + ">, so this has no effect"
		language.Warnings = append(language.Warnings, g.Files.WarningAt(head.At, message, hint))
	}
}
