package repair

// This file proposes to respell a word: as a keyword that it resembles, or as two words that have run together.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/nesting"
)

// keywords lists the words that the terminals of a grammar dictate.
type keywords struct {
	// byLength holds them by their size in bytes.
	byLength map[int][]keyword
	// near remembers those that resemble each text.
	near map[string][]resemblance
}

type keyword struct {
	text, lower string
	rule        *lexer.Rule
}

// resemblance is a keyword that a text may stand for.
type resemblance struct {
	terminal grammar.Symbol
	text     string
	harm     harm
}

func newKeywords(spec *lexer.Spec) *keywords {
	k := &keywords{byLength: map[int][]keyword{}, near: map[string][]resemblance{}}
	for i := range spec.Rules {
		rule := &spec.Rules[i]
		if rule.Action != lexer.Emit || !rule.IsTried() || rule.Automaton.Loops() {
			continue
		}
		for _, text := range textsOf(rule.Automaton) {
			if len(text) > 1 && strings.ContainsFunc(text, unicode.IsLetter) {
				k.byLength[len(text)] = append(k.byLength[len(text)], keyword{text, strings.ToLower(text), rule})
			}
		}
	}
	return k
}

// textsOf lists the matches of an automaton without loops, in one letter case. It follows no class of characters.
func textsOf(d *automaton.DFA) []string {
	const mostTexts, widestChoice = 1000, 2
	var texts []string
	var walk func(text string, state automaton.State)
	walk = func(text string, state automaton.State) {
		if d.Accepts(state) {
			texts = append(texts, text)
		}
		for _, edge := range d.Edges(state) {
			for c := edge.Lo; c <= edge.Hi && edge.Hi-edge.Lo <= widestChoice && len(texts) < mostTexts; c++ {
				lower := unicode.ToLower(unicode.ToUpper(c))
				if lower == c || d.Step(state, lower) != edge.To {
					walk(text+string(c), edge.To)
				}
			}
		}
	}
	walk("", automaton.Start)
	return texts
}

// resembling returns the keywords that differ from a text in their case, or by one slip.
func (k *keywords) resembling(text string) []resemblance {
	const mostKept = 1 << 14
	if found, known := k.near[text]; known {
		return found
	}
	var found []resemblance
	lower := strings.ToLower(text)
	for length := len(text) - 1; length <= len(text)+1; length++ {
		for _, word := range k.byLength[length] {
			added, isLike := harmOfRespelling(lower, word.lower)
			if !isLike {
				continue
			}
			if spelled := word.spelledLike(text); spelled != text {
				found = append(found, resemblance{word.rule.Terminal, spelled, added})
			}
		}
	}
	if len(k.near) > mostKept {
		clear(k.near)
	}
	k.near[text] = found
	return found
}

// harmOfRespelling compares a text with a keyword, both in lower case. The shorter they are, the less a likeness means.
func harmOfRespelling(text, keyword string) (added harm, isLike bool) {
	const shortest, shortestSure = 3, 4
	longer := max(len(text), len(keyword))
	switch {
	case text == keyword:
		return harmOfCase, true
	case isSwap(text, keyword):
		return harmOfSlip - 1, true // no letter is lost or invented
	case longer < shortest || !IsOneSlip(text, keyword):
		return 0, false
	case longer < shortestSure:
		return harmOfShortSlip, true
	}
	return harmOfSlip, true
}

// differing returns two texts without the beginning and the end that they share.
func differing(a, b string) (string, string) {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}

// isSwap reports whether two neighbouring letters have changed places.
func isSwap(a, b string) bool {
	a, b = differing(a, b)
	return len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}

// IsOneSlip reports whether two texts differ by a swap, or by one letter that is added, dropped or wrong.
func IsOneSlip(a, b string) bool {
	x, y := differing(a, b)
	return len(x) <= 1 && len(y) <= 1 || isSwap(a, b)
}

// spelledLike returns the keyword in the letter case of a text, as far as its rule allows that.
func (k keyword) spelledLike(text string) string {
	spellings := []string{strings.ToUpper(k.text)}
	if text != strings.ToUpper(text) {
		// Each letter takes the case that it has in the text, where that has it nearby.
		spelled := []byte(k.lower)
		for i := range spelled {
			for _, j := range []int{i, i + 1, i - 1} {
				if j >= 0 && j < len(text) && strings.EqualFold(text[j:j+1], k.lower[i:i+1]) {
					spelled[i] = text[j]
					break
				}
			}
		}
		spellings[0] = string(spelled)
	}
	if i := slices.IndexFunc(spellings, k.rule.Automaton.Matches); i >= 0 {
		return spellings[i]
	}
	return k.text
}

// proposeKeywords plans to respell what begins at a site's token. That may be several tokens, as `end-fi` is.
func (s *search) proposeKeywords(at *site) {
	const longest, mostEnds = 48, 4
	if !at.hasToken() || at.beforeToken().isFreeText || nesting.IsBlank(at.token.Text) {
		return
	}
	if s.keywords == nil {
		s.keywords = newKeywords(s.lexer.Spec)
	}
	s.proposeCuts(at)
	start := at.token.Start
	end := start
	for range mostEnds {
		if end = lexer.WordEnd(s.text, end); end-start > longest {
			return
		}
		s.steps++
		for _, r := range s.keywords.resembling(s.text[start:end]) {
			if lexer.Expects(at.beforeToken().expected, r.terminal) && keepsSigns(s.text[start:end], r.text) {
				s.plan(at, r.harm+distanceHarm(at), respelling(at, end, r.text))
			}
		}
		if next, _ := utf8.DecodeRuneInString(s.text[end:]); end == len(s.text) || next == '\n' {
			return
		}
	}
}

// keepsSigns reports whether a respelling leaves all separators and brackets, which are no slips of a letter.
func keepsSigns(old, respelled string) bool {
	lost, _ := differing(strings.ToLower(old), strings.ToLower(respelled))
	return len(lost) != 1 || !strings.ContainsAny(lost, separators+openers+closers+quotes+blanks)
}

// proposeCuts plans to cut a site's token in two, with a space or a separator, where both halves are known words.
func (s *search) proposeCuts(at *site) {
	const longest = 64
	word := at.token.Text
	if at.distance > nearFailure || !isWord(word) || len(word) > longest || s.isKnown(word, 2) {
		return
	}
	for i := 1; i < len(word); i++ {
		if !s.isKnown(word[:i], 1) || !s.isKnown(word[i:], 1) {
			continue
		}
		for _, between := range []string{" ", ",", ";", ":", "."} {
			c := respelling(at, at.token.End, word[:i]+between+word[i:])
			c.extra = lexer.Position(1 + len(strings.TrimSpace(between)))
			if s.speller.countTokens(c.text) == 1+c.extra { // the separator may begin a comment
				s.plan(at, harmOfCut+distanceHarm(at), c)
			}
		}
	}
}

// isKnown reports whether a word is a keyword, or is a token of the text at least so often.
func (s *search) isKnown(word string, times int) bool {
	isKeyword := func(k keyword) bool { return strings.EqualFold(k.text, word) }
	return s.usage().words[word] >= times || slices.ContainsFunc(s.keywords.byLength[len(word)], isKeyword)
}
