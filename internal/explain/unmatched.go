package explain

// A string or a comment that is one token matches nothing if it lacks its end. The lexer then stops at its opening, or
// takes that for signs such as "/" and "*". To see why, each rule that has free text is run from there by itself.

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/lexer"
	"earley/internal/nesting"
	"earley/internal/source"
)

// ruleReader serves the errors of one input.
type ruleReader struct {
	rules []*lexer.Rule
	// read counts the bytes that rules have read.
	read int
}

func (e *Explainer) newRuleReader() *ruleReader { return &ruleReader{rules: e.delimited()} }

// delimitedRules returns those that may read free text after an opening.
func delimitedRules(lex *lexer.Lexer) []*lexer.Rule {
	if !lex.Mode().SettlesTies() {
		return nil
	}
	var rules []*lexer.Rule
	for i := range lex.Spec.Rules {
		rule := &lex.Spec.Rules[i]
		isLarge := rule.Nested != nil && !rule.Nests() // its automaton could stop anywhere in a true match
		isPattern := rule.IsTried() && rule.Form == lexer.Pattern
		if isPattern && !isLarge && !nesting.TakesFreeText(rule.Automaton, automaton.Start) {
			rules = append(rules, rule)
		}
	}
	return rules
}

// hint names the string or comment that begins at a token, or just before it, and does not match. It may be empty.
func (r *ruleReader) hint(t token, expected []lexer.Expectation) string {
	isOfUse := func(found reading) bool {
		return found.kind() != "" || lexer.Expects(expected, found.rule.Terminal) || t.class == lexer.Unknown
	}
	for _, start := range t.possibleOpenings() {
		if found := r.unmatched(t, start, isOfUse); found.rule != nil {
			return found.hint(t.file)
		}
	}
	return ""
}

// overrun returns the string or comment that begins at an offset and takes all the rest of a text, or nil. A single
// sign that was read as something else, such as an apostrophe, was most likely meant so.
func (r *ruleReader) overrun(start int, rest string) *overrun {
	isOfUse := func(found reading) bool { return len(found.opening) > 1 && found.end == len(rest) }
	found := r.unmatched(token{file: &source.File{Text: rest}, holdsEnd: true}, 0, isOfUse)
	if found.rule == nil {
		return nil
	}
	return &overrun{kind: found.name(), at: start}
}

// unmatched returns the reading with the longest opening among those that lack their end. It has no rule if none does.
func (r *ruleReader) unmatched(t token, start int, isOfUse func(reading) bool) (best reading) {
	for _, rule := range r.rules {
		found, isUnmatched := r.run(rule, t, start)
		if isUnmatched && isOfUse(found) && len(found.opening) > len(best.opening) {
			best = found
		}
	}
	return best
}

// possibleOpenings returns the start of a token, after those of the few signs that stand just before it.
func (t token) possibleOpenings() []int {
	const mostSigns = 3
	isSign := func(b byte) bool { return b > ' ' && b < utf8.RuneSelf && !lexer.IsWordChar(rune(b)) }
	first := int(t.start)
	for first > 0 && first > int(t.start)-mostSigns && isSign(t.file.Text[first-1]) {
		first--
	}
	var starts []int
	for start := first; start <= int(t.start); start++ {
		starts = append(starts, start)
	}
	return starts
}

// reading is how far a rule has come without a match.
type reading struct {
	rule *lexer.Rule
	// opening is the text from start up to the first free text.
	opening    string
	start, end int
	// lastFree is the last offset at which nearly any character could have stood.
	lastFree int
}

// run reads with a rule from an offset. It reports whether its opening reaches the token, and it then lacks its end.
func (r *ruleReader) run(rule *lexer.Rule, t token, start int) (result reading, isUnmatched bool) {
	// Many errors that each read to the end of the text would take quadratic time.
	const timesTheText, allowance = 16, 1 << 20
	text, d := t.file.Text, rule.Automaton
	result = reading{rule: rule, start: start, end: start}
	if r.read > timesTheText*len(text)+allowance {
		return result, false
	}
	isFree := false
	for state := automaton.Start; result.end < len(text); {
		c, size := utf8.DecodeRuneInString(text[result.end:])
		next := d.Step(state, c)
		if next == automaton.Dead {
			break
		}
		result.end += size
		r.read += size
		if next != state {
			isFree = nesting.TakesFreeText(d, next)
		}
		// A string may allow only a few characters.
		opensString := result.opening == "" && strings.ContainsRune(nesting.Quotes, c) && takesLetter(d, next)
		if isFree || opensString {
			result.lastFree = result.end
			result.opening = cmp.Or(result.opening, text[start:result.end])
		}
		endsBeforeToken := result.opening != "" && start+len(result.opening) <= int(t.start)
		if endsBeforeToken || d.Accepts(next) && result.opening != "" {
			return result, false
		}
		state = next
	}
	mayGoOn := result.end == len(text) && (!t.holdsEnd || rule.ReadsEnd)
	hasSign := strings.ContainsFunc(result.opening, func(c rune) bool { return !lexer.IsWordChar(c) && c != ' ' })
	return result, hasSign && !mayGoOn && result.end >= int(t.start)+len(t.text)
}

func takesLetter(d *automaton.DFA, state automaton.State) bool {
	return d.Step(state, 'a') != automaton.Dead || d.Step(state, 'A') != automaton.Dead
}

func (r reading) kind() string {
	var opening []automaton.Range
	for _, c := range r.opening {
		opening = append(opening, automaton.Range{Lo: c, Hi: c})
	}
	return kindOf(r.rule, automaton.NewSet(opening...))
}

func (r reading) name() string { return cmp.Or(r.kind(), r.rule.Name, "token") }

func (r reading) hint(file *source.File) string {
	place := func(offset int) string { return at(file.Position(source.Offset(offset))) }
	subject := thatBegins(r.name()) + " " + place(r.start)
	rest := file.Text[r.end:]
	next, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "" || r.rule.Nested != nil: // its automaton stops where the nesting gets deep
		return subject + " is never closed"
	case next == '\n' || next == '\r':
		return subject + " is not closed on its line"
	case r.lastFree < r.end && file.Text[r.lastFree] == '\\':
		return subject + " cannot hold the " + quoteShort(file.Text[r.lastFree:r.end+size]) + " " + place(r.lastFree)
	}
	const form = "%s is not closed before the %s %s, which it cannot hold"
	return fmt.Sprintf(form, subject, quoteShort(rest[:size]), place(r.end))
}
