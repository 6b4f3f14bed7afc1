package rewrite

import (
	"slices"
	"sort"
	"strings"
	"unicode"

	"earley/internal/grammar"
	"earley/internal/memory"
	"earley/internal/search"
	"earley/internal/source"
	"earley/internal/tree"
)

// span is the bytes of a text from start up to end.
type span struct{ start, end int }

func spanOf(s search.Stretch) span { return span{int(s.Start), int(s.End)} }

func (s span) isEmpty() bool { return s.start == s.end }

func (s span) holds(other span) bool { return s.start <= other.start && other.end <= s.end }

func (s span) overlaps(other span) bool { return max(s.start, other.start) < min(s.end, other.end) }

// spans are in order, and do not overlap.
type spans []span

// touching returns those that share a byte with a span. For an empty span it returns the one that it would split.
func (all spans) touching(s span) spans {
	first := sort.Search(len(all), func(i int) bool { return all[i].end > s.start })
	end := sort.Search(len(all), func(i int) bool { return all[i].start >= s.end })
	return all[first:max(first, end)]
}

func (all spans) cover(at int) bool { return len(all.touching(span{at, at + 1})) > 0 }

// parsed is a sentence, with what its tree says of its text.
type parsed struct {
	text string
	// outline is valid only until the next text is surveyed.
	outline *search.Outline
	// leaves are those of the outline. comments is all else but white space.
	leaves, comments spans
	// freeText holds the tokens in which white space at either end is text, as in the pieces of a template string.
	freeText   spans
	lineStarts []int
}

func (r *Rewriter) survey(t *tree.Tree) *parsed {
	p := &parsed{text: t.Input.File.Text, outline: r.Searcher.Outline(t)}
	done := 0
	for leaf := range p.outline.Leaves(0, source.Offset(len(p.text))) {
		p.addComment(span{done, int(leaf.Start)})
		p.leaves = memory.Append(p.leaves, spanOf(leaf))
		done = int(leaf.End)
	}
	p.addComment(span{done, len(p.text)})
	if r.Lexer.Mode().Tokenised() {
		p.freeText = r.freeTextOf(t, p)
	}
	p.lineStarts = []int{0}
	for line := range strings.Lines(p.text) {
		if strings.HasSuffix(line, "\n") {
			p.lineStarts = memory.Append(p.lineStarts, p.lineStarts[len(p.lineStarts)-1]+len(line))
		}
	}
	return p
}

// addComment notes what stands between two leaves. A backslash there only joins two lines.
func (p *parsed) addComment(gap span) {
	if s := p.trim(gap); strings.Trim(p.at(s), "\\ \t\r\n") != "" {
		p.comments = memory.Append(p.comments, s)
	}
}

// freeTextOf tells text from layout by whether a letter could stand in the token's place.
func (r *Rewriter) freeTextOf(t *tree.Tree, p *parsed) spans {
	var found spans
	isFree := map[grammar.Symbol]bool{}
	for id := range t.Len() {
		symbol := t.Symbol(id)
		if !t.Grammar.Kind(symbol).IsTerminal() {
			continue
		}
		if _, isKnown := isFree[symbol]; !isKnown {
			rule := r.Lexer.RuleOf(symbol)
			isFree[symbol] = rule != nil && rule.Automaton != nil && rule.Automaton.Matches("x")
		}
		start, end := t.Bytes(id)
		if token := (span{int(start), int(end)}); isFree[symbol] && p.trim(token) != token {
			found = memory.Append(found, token)
		}
	}
	return found
}

func (p *parsed) whole() span { return span{0, len(p.text)} }

func (p *parsed) at(s span) string { return p.text[s.start:s.end] }

// trim returns a span without the white space at its ends.
func (p *parsed) trim(s span) span {
	s.start = s.end - len(strings.TrimLeftFunc(p.at(s), unicode.IsSpace))
	s.end = s.start + len(strings.TrimRightFunc(p.at(s), unicode.IsSpace))
	return s
}

// code returns a span from its first leaf to its last, and whether it has any. A leaf that reaches out of it is cut.
func (p *parsed) code(s span) (code span, hasLeaves bool) {
	leaves := p.leaves.touching(s)
	if len(leaves) == 0 {
		return s, false
	}
	return span{max(s.start, leaves[0].start), min(s.end, leaves[len(leaves)-1].end)}, true
}

// cohesion says how firmly a tree holds some text together.
type cohesion int

const (
	loose cohesion = iota
	// A head is the beginning of a node whose rest a pattern may leave out, as an if without its else.
	head
	// whole is a node, or a run of nodes.
	whole
)

func (p *parsed) cohesionOf(s span) cohesion {
	start, end := source.Offset(s.start), source.Offset(s.end)
	switch {
	case p.outline.IsWhole(start, end):
		return whole
	case p.outline.IsNode(start, end):
		return head
	}
	return loose
}

const indentChars = " \t"

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, indentChars))] }

// indentAt returns that of the line which holds an offset.
func (p *parsed) indentAt(at int) string {
	line, beginsLine := slices.BinarySearch(p.lineStarts, at)
	if !beginsLine {
		line--
	}
	return indentOf(p.text[p.lineStarts[line]:at])
}

// beginsLine reports whether only indentation precedes an offset on its line.
func (p *parsed) beginsLine(at int) bool {
	before := strings.TrimRight(p.text[:at], indentChars)
	return before == "" || strings.HasSuffix(before, "\n")
}

// isWithinToken reports whether the indentation of a line is part of a token's text. The line is not the first.
func (p *parsed) isWithinToken(lineStart int) bool {
	last := lineStart + len(indentOf(p.text[lineStart:])) - 1
	return p.leaves.cover(last) || p.freeText.cover(last)
}

// lineEnd returns that of the first line.
func (p *parsed) lineEnd() string {
	if len(p.lineStarts) > 1 && strings.HasSuffix(p.text[:p.lineStarts[1]], "\r\n") {
		return "\r\n"
	}
	return "\n"
}

// isCommentNext reports whether a comment is the next thing on the line, from an offset on.
func (p *parsed) isCommentNext(at int) bool { return p.comments.cover(at + len(indentOf(p.text[at:]))) }
