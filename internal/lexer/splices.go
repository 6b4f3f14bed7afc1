package lexer

// This file words the splices that put in or take out whole tokens.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// paddings are tried in turn. A line end is for a token that would go on to the end of its line.
var paddings = []struct{ before, after string }{{"", ""}, {" ", ""}, {"", " "}, {" ", " "}, {"\n", ""}, {"", "\n"}}

// Padded returns a splice with the spaces that keep its text apart from the tokens around it. from is a place before
// the token that precedes it. The walker must be sent to a place afterwards.
func (w *Walker) Padded(from Place, s Splice) Splice {
	if !w.lexer.Mode().Tokenised() {
		return s
	}
	before := from.edited + w.text[from.at:s.Start]
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(w.text[s.End:])
	first, _ := utf8.DecodeRuneInString(s.Text + string(next))
	final, _ := utf8.DecodeLastRuneInString(s.Text)
	touch := func(a, b rune) bool { return isWordChar(a) && isWordChar(b) }
	if w.lexer.Mode() == Words {
		touch = func(a, b rune) bool { return isInWord(a) && isInWord(b) }
	}
	plain := s
	if touch(last, first) {
		plain.Text = " " + plain.Text
	}
	if s.Text != "" && touch(final, next) {
		plain.Text += " "
	}
	if w.lexer.Mode() == Words {
		return plain
	}
	if w.standsApart(from, plain, s.Text) {
		return plain
	}
	for _, spaces := range paddings {
		padded := Splice{s.Start, s.End, spaces.before + s.Text + spaces.after}
		if padded != plain && w.standsApart(from, padded, s.Text) {
			return padded
		}
	}
	return plain
}

func isInWord(c rune) bool { return c != utf8.RuneError && !unicode.IsSpace(c) }

// standsApart reports whether no match runs over either end of a splice's own text, and its spaces are skipped.
func (w *Walker) standsApart(from Place, s Splice, own string) bool {
	start := s.End - len(s.Text)
	ownStart := start + strings.Index(s.Text, own)
	ownEnd := ownStart + len(own)
	w.Seek(w.Edited(from, s))
	r := w.reader
	for w.Offset() < s.End && r.at < len(r.text) {
		matchStart := w.Offset()
		match, end := r.longestMatch(r.start)
		if match.rule == nil {
			return false
		}
		isSpace := match.rule.Action == Skip && strings.TrimSpace(r.text[r.at:end]) == ""
		r.pass(match.rule, end)
		crosses := func(at int) bool { return matchStart < at && at < w.Offset() }
		overlaps := func(from, to int) bool { return max(matchStart, from) < min(w.Offset(), to) }
		holdsPadding := overlaps(start, ownStart) || overlaps(ownEnd, s.End)
		if !isSpace && (crosses(ownStart) || crosses(ownEnd) || holdsPadding) {
			return false
		}
	}
	return true
}

// Relayouts returns the splices that change the layout between a place and the token that begins at an offset: a line
// end more or less, or another indentation.
func (w *Walker) Relayouts(p Place, tokenStart int) []Splice {
	if w.stream.offside == nil || p.Positions == 0 && tokenStart == 0 {
		return nil
	}
	gap := w.text[p.at:tokenStart]
	lineStart := strings.LastIndexByte(gap, '\n') + 1
	var splices []Splice
	switch {
	case lineStart == 0 && p.Positions > 0:
		inner := p.layout.blocks[len(p.layout.blocks)-1].text
		start := p.at + len(strings.TrimRight(gap, " \t"))
		return []Splice{{start, tokenStart, "\n" + inner}, {start, tokenStart, "\n" + deeper(inner)}}
	case strings.TrimSpace(gap) == "" && p.Positions > 0:
		splices = append(splices, Splice{p.at, tokenStart, " "})
	}
	start := p.at + lineStart
	end := start + len(indentationOf(w.text[start:tokenStart]).text)
	inner := p.layout.blocks[len(p.layout.blocks)-1].text
	indented := []Splice{{start, end, deeper(inner)}}
	for _, block := range slices.Backward(p.layout.blocks) {
		indented = append(indented, Splice{start, end, block.text})
	}
	return append(indented, splices...)
}

func deeper(indentation string) string {
	if strings.Contains(indentation, "\t") {
		return indentation + "\t"
	}
	return indentation + "    "
}

// Spell returns the texts, one for each position, that finish a match under way and then hold some terminals. They are
// for the present place, and are yet to be padded. It reports false if one of the terminals has no text there.
func (w *Walker) Spell(underway Expectation, terminals []grammar.Symbol) (texts []string, found bool) {
	if w.lexer.Mode().Tokenised() {
		return w.spellTokens(terminals)
	}
	var all strings.Builder
	if underway.Terminal != grammar.NoSymbol {
		all.WriteString(w.rest(w.lexer.RuleOf(underway.Terminal).Automaton, underway.State))
	}
	for _, t := range terminals {
		all.WriteString(w.rest(w.lexer.RuleOf(t).Automaton, automaton.Start))
	}
	text := all.String()
	if !w.lexer.Binary() {
		return strings.Split(text, ""), true
	}
	for i := range len(text) {
		texts = append(texts, text[i:i+1])
	}
	return texts, true
}

// spellTokens writes the layout before a token as part of its text. That at the end is made by the end itself.
func (w *Walker) spellTokens(terminals []grammar.Symbol) (texts []string, found bool) {
	place := w.Place()
	var indentations []string
	for _, block := range place.layout.blocks {
		indentations = append(indentations, block.text)
	}
	offside := w.lexer.Spec.Offside
	beginsLine := false
	for _, t := range terminals {
		switch inner := len(indentations) - 1; {
		case offside != nil && t == offside.Newline:
			beginsLine = true
		case offside != nil && t == offside.Indent:
			indentations = append(indentations, deeper(indentations[inner]))
		case offside != nil && t == offside.Dedent:
			indentations = indentations[:max(inner, 1)]
		default:
			text := w.textOf(t, place.conditions.present)
			if text == "" {
				return nil, false
			}
			s := scanner{matcher: w.tokens.matcher, text: text, conditions: place.conditions}
			s.start = s.matcher.start(s.conditions.present)
			s.next()
			place.conditions = s.conditions
			if beginsLine {
				text = "\n" + indentations[inner] + text
				beginsLine = false
			}
			texts = append(texts, text)
		}
	}
	return texts, true
}
