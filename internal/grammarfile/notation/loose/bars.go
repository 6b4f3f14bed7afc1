package loose

// A bar before the first alternative makes an empty one in yacc and ISO, and is mere layout in ML:
//
//	value =
//	  | number
//	  | string

import (
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// dropLeadingBars takes such bars for layout if the file has no other way to begin a list of alternatives.
// As a guess it also does so for a rule that is neither a list nor an option.
func (v *reviser) dropLeadingBars() {
	var leading []*syntax.Rule
	others, choices := 0, 0
	for i := range v.Doc.Rules {
		rule := &v.Doc.Rules[i]
		switch {
		case len(rule.Alternatives) < 2:
		case v.leadingBar(rule) == source.NoPos:
			if v.followsBarAtLineStart(rule.Alternatives[1]) {
				others++
			}
		default:
			leading = append(leading, rule)
			if !mayBeginEmpty(rule) {
				choices++
			}
		}
	}
	isHabit := len(leading) >= 3 && len(leading) > 3*others && choices > 0
	for _, rule := range leading {
		if isHabit || v.guesses && !mayBeginEmpty(rule) {
			bar := v.leadingBar(rule)
			v.unwarn(bar, bar)
			v.WarnOnce(bar, "a bar before the first alternative is read as layout, and not as an empty alternative",
				`write "" for an empty alternative`)
			rule.Alternatives = rule.Alternatives[1:]
		}
	}
}

// mayBeginEmpty reports whether a rule is short and has the shape of an option or a list.
func mayBeginEmpty(rule *syntax.Rule) bool {
	isRecursive := syntax.UsedNames(*rule)[rule.Name.Name]
	return len(rule.Alternatives) == 2 || len(rule.Alternatives) == 3 && isRecursive ||
		strings.Contains(strings.ToLower(rule.Name.Name), "opt")
}

// leadingBar returns the place of a bar that begins its line and has only white space between it and the sign.
func (v *reviser) leadingBar(rule *syntax.Rule) source.Pos {
	first := rule.Alternatives[0]
	if len(first.Parts) > 0 {
		return source.NoPos
	}
	v.Seek(first.At)
	followsSign := strings.ContainsRune("=:>→", v.Previous())
	v.SkipSpace()
	if !followsSign || !v.At("|") || !v.AtLineStart() {
		return source.NoPos
	}
	return v.Pos()
}

func (v *reviser) followsBarAtLineStart(alternative *syntax.Expr) bool {
	before, found := strings.CutSuffix(syntax.TrimEnd(v.Before(alternative.At)), "|")
	return found && strings.HasSuffix(strings.TrimRightFunc(before, syntax.IsBlank), "\n")
}
