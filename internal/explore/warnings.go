package explore

import (
	"slices"
	"strings"

	"earley/internal/source"
)

// Warning tells on the command line what a page leaves out.
type Warning struct{ Message, Hint string }

// partTitles holds the parts in the order of the page, as it names them.
var partTitles = []struct {
	part  Part
	title string
}{
	{Grammar, "the grammar"}, {Input, "the input"}, {Steps, "Steps"}, {Tree, "Tree"},
	{Readings, "the switching of readings"}, {Forest, "Forest"},
}

// Warnings returns one for each reason why parts are left out. That a rejected input has no tree needs none.
func (page *Page) Warnings() []Warning {
	var reasons []Omission
	titles := map[Omission][]string{}
	for _, p := range partTitles {
		reason, isLeftOut := page.LeftOut[p.part]
		if !isLeftOut || reason == noSentence() {
			continue
		}
		if !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
		titles[reason] = append(titles[reason], p.title)
	}
	warnings := make([]Warning, len(reasons))
	for i, reason := range reasons {
		message := "the page leaves out " + source.List(titles[reason], "and") + ": " + asClause(reason.Why)
		warnings[i] = Warning{message, asClause(reason.Try)}
	}
	return warnings
}

// asClause puts a sentence of the page in the style of messages.
func asClause(sentence string) string {
	return strings.ToLower(sentence[:1]) + strings.TrimSuffix(sentence[1:], ".")
}
