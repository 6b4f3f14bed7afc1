package guess

import (
	"slices"
	"strings"
	"testing"
)

// Row is what the tests see of a row. They stand outside the package, since they parse with what imports it.
type Row struct {
	Name, When, Meaning, Message string
	Grammar, Accepts, Rejects    string
	// NeedsPage, NeedsParagraphs and NeedsInfer say what it takes for the row to apply.
	NeedsPage, NeedsParagraphs, NeedsInfer bool
	MakesProse                             bool
}

var occasionNames = []struct {
	occasion occasion
	name     string
}{
	{always, "always"}, {afterFault, "after a fault"}, {inFaultyRule, "in a faulty rule"}, {onPage, "on a page"},
	{inParagraphs, "on a page without blocks"}, {underInfer, "`--infer`"}, {forTokens, "`--infer`, with tokens"},
}

func Rows() []Row {
	var all []Row
	for _, g := range table {
		var when []string
		for _, o := range occasionNames {
			if g.when&o.occasion != 0 {
				when = append(when, o.name)
			}
		}
		isInReader := g.atom != nil || g.afterRule != nil || g.terminator != nil || g.style != nil ||
			g.wholeBare != nil || g.pieces != nil
		if isInReader && g.when&onPage != 0 {
			when[len(when)-1] += " †"
		}
		all = append(all, Row{
			Name: g.name, When: strings.Join(when, ", or "), Meaning: g.meaning, Message: g.message,
			Grammar: g.example.grammar, Accepts: g.example.accepts, Rejects: g.example.rejects,
			NeedsPage: g.when == onPage, NeedsParagraphs: g.when == inParagraphs,
			NeedsInfer: g.when == underInfer || g.infer != nil || g.example.infers,
			MakesProse: g.makesProse,
		})
	}
	return all
}

// Without takes a row out of the table for the rest of a test.
func Without(t *testing.T, name string) {
	whole := table
	t.Cleanup(func() { table = whole })
	table = slices.DeleteFunc(slices.Clone(whole), func(g *row) bool { return g.name == name })
}
