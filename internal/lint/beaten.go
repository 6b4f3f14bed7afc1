package lint

import (
	"reflect"
	"slices"

	"earley/internal/lexer"
	"earley/internal/source"
)

// findBeaten names each rule of the lexer that can never make a token, since others take every text that it matches.
func (f *faultFinder) findBeaten(lex *lexer.Lexer) {
	spec := f.loaded.Lexical
	if !spec.Mode.SettlesTies() || spec.IsDynamic {
		return
	}
	canWin := map[*lexer.Rule]bool{}
	beaters := map[*lexer.Rule][]*lexer.Rule{}
	for _, match := range lex.TokenAlphabet().Matches() {
		for _, rule := range match.Rules {
			beater := beaterOf(rule, match.Rules)
			if beater == nil {
				canWin[rule] = true
			} else if len(beaters[rule]) < mostNames && !slices.Contains(beaters[rule], beater) {
				beaters[rule] = append(beaters[rule], beater)
			}
		}
	}
	for i := range spec.Rules {
		rule := &spec.Rules[i]
		// The survey lacks the deeper matches of a nested token, and those that read nothing or the end of the text.
		isSurveyed := rule.Nested == nil && !rule.ReadsEnd && (!rule.MatchesEmpty || rule.Changes == nil)
		isToken := rule.Action == lexer.Emit || rule.Name != ""
		if isToken && isSurveyed && !canWin[rule] && len(beaters[rule]) > 0 && !f.isOnlyAPart(rule) {
			f.warnOfBeaten(rule, beaters[rule])
		}
	}
}

// isOnlyAPart reports whether a token serves only within others, and so loses nothing if it never matches by itself.
func (f *faultFinder) isOnlyAPart(rule *lexer.Rule) bool {
	token, isNamed := f.loaded.Lookup(rule.Name)
	return isNamed && f.g.Symbols[token].Inlined && !f.g.Reachable(token)
}

// beaterOf returns the rule that takes a text from another wherever it stands, or nil. rivals all match that text.
func beaterOf(rule *lexer.Rule, rivals []*lexer.Rule) *lexer.Rule {
	var beater *lexer.Rule
	for _, rival := range rivals {
		skipsFirst := rival.Action != lexer.Emit && rival.Priority > rule.Priority
		leavesText := rival.Predicates != nil || slices.Contains(rival.OtherTerminals(), rule.Terminal)
		beats := !rival.Contextual && !leavesText && (rival.Beats(rule) || skipsFirst)
		if beats && (beater == nil || rival.Priority > beater.Priority) {
			beater = rival
		}
	}
	return beater
}

func (f *faultFinder) warnOfBeaten(rule *lexer.Rule, beaters []*lexer.Rule) {
	var names []string
	for _, beater := range beaters {
		if doesTheSame(beater, rule) {
			return // it is only written twice
		}
		names = append(names, ruleName(beater))
	}
	message := ruleName(rule) + " never matches: each of its texts goes to " + source.List(names, "or")
	hint := "a string beats a pattern of the same length: use the token in place of the string"
	if f.loaded.Lexical.IsOrdered {
		hint = "of two matches of one length the earlier rule wins, and a string without a rule comes first"
	}
	symbol := rule.Name
	if symbol == "" {
		symbol = f.g.Name(rule.Terminal)
	}
	f.findings = append(f.findings, Finding{f.g.Files.WarningAt(rule.At, message, hint), Beaten, symbol})
}

// doesTheSame reports whether it makes no difference which of two rules takes a text.
func doesTheSame(a, b *lexer.Rule) bool {
	isSameToken := a.Action != lexer.Emit || a.Terminal == b.Terminal
	return a.Action == b.Action && isSameToken && reflect.DeepEqual(a.Changes, b.Changes)
}

func ruleName(rule *lexer.Rule) string {
	const longest = 40
	if rule.Name == "" {
		return source.Shorten(rule.Source, longest)
	}
	return "<" + rule.Name + ">"
}
