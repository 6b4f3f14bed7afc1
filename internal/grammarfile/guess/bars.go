package guess

// A bar before the first alternative makes an empty one in yacc and ISO, and is mere layout in ML:
//
//	value =
//	  | number
//	  | string

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// withHabitualBars returns the rules with such a bar, if the file has hardly another way to begin a list of
// alternatives.
func (t tree) withHabitualBars() []*syntax.Rule {
	var leading []*syntax.Rule
	others := 0
	for _, rule := range t.rules {
		if t.leadingBar(rule) != source.NoPos {
			leading = append(leading, rule)
		} else if len(rule.Alternatives) > 1 && t.followsBarAtLineStart(rule.Alternatives[1]) {
			others++
		}
	}
	isChoice := func(rule *syntax.Rule) bool { return !mayBeginEmpty(rule) }
	if len(leading) < 3 || len(leading) <= 3*others || !slices.ContainsFunc(leading, isChoice) {
		return nil
	}
	return leading
}

func dropHabitualBars(t tree) {
	for _, rule := range t.withHabitualBars() {
		t.dropLeadingBar(rule)
	}
}

// doubtHabitualBars is for ebnf, whose reader does not warn of a single such bar, as ISO allows it.
func doubtHabitualBars(t tree) {
	for _, rule := range t.withHabitualBars() {
		t.DoubtBar(t.Scanner, rule.Alternatives[0].At, t.leadingBar(rule))
	}
}

// dropBarsOfChoices takes such a bar for layout in each rule that is neither a list nor an option.
func dropBarsOfChoices(t tree) {
	for _, rule := range t.rules {
		if t.leadingBar(rule) != source.NoPos && !mayBeginEmpty(rule) {
			t.dropLeadingBar(rule)
		}
	}
}

func (t tree) dropLeadingBar(rule *syntax.Rule) {
	bar := t.leadingBar(rule)
	t.Unwarn(bar, bar)
	t.say(bar)
	rule.Alternatives = rule.Alternatives[1:]
}

// mayBeginEmpty reports whether a rule looks like an option or a list, whose first alternative may well be empty.
func mayBeginEmpty(rule *syntax.Rule) bool {
	isRecursive := syntax.UsedNames(*rule)[rule.Name.Name]
	return len(rule.Alternatives) == 2 || len(rule.Alternatives) == 3 && isRecursive ||
		strings.Contains(strings.ToLower(rule.Name.Name), "opt")
}

// leadingBar returns the place of a bar that begins its line and has only white space between it and the sign.
func (t tree) leadingBar(rule *syntax.Rule) source.Pos {
	if len(rule.Alternatives) < 2 || len(rule.Alternatives[0].Parts) > 0 {
		return source.NoPos
	}
	t.Seek(rule.Alternatives[0].At)
	followsSign := strings.ContainsRune("=:>→", t.Previous())
	t.SkipSpace()
	if !followsSign || !t.At("|") || !t.AtLineStart() {
		return source.NoPos
	}
	return t.Pos()
}

func (t tree) followsBarAtLineStart(alternative *syntax.Expr) bool {
	before, found := strings.CutSuffix(syntax.TrimEnd(t.Before(alternative.At)), "|")
	return found && strings.HasSuffix(strings.TrimRightFunc(before, syntax.IsBlank), "\n")
}
