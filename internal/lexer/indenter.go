package lexer

// The off-side rule as Lark has it. The line end is a terminal of the grammar, whose match takes the indentation of the
// next line too. Lark cannot join this with its dynamic lexer, so here there is only one path: the first terminal in a
// fixed order that is expected and matches.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"earley/internal/grammar"
)

type indenter struct {
	*Offside
	// columns holds the indentation of each block that is open.
	columns      []int
	openBrackets int
}

func (f *follower) stepIndented() (more bool) {
	expected, _ := f.guide.Expected()
	newline := f.indenter.Newline
	f.find(func(t grammar.Symbol) bool { return t == newline || expects(expected, t) })
	if len(f.found) == 0 {
		return f.refuse()
	}
	first := f.firstInOrder()
	text := f.Text[f.at:first.end]
	isLineEnd := first.rule.Action == Emit && first.rule.Terminal == newline
	isWithinLine := isLineEnd && f.indenter.openBrackets > 0 && !expects(expected, newline)
	switch {
	case first.rule.Action == Skip || isWithinLine:
		f.at = first.end
		return true
	case isLineEnd:
		return f.feed(f.classOf(newline), first.end) && f.indentAfter(text)
	case text == "(" || text == "[" || text == "{":
		f.indenter.openBrackets++
	case text == ")" || text == "]" || text == "}":
		f.indenter.openBrackets--
	}
	// Terminals that tie are one to Lark, as a string in a rule and the terminal that is defined as it are.
	f.found = slices.DeleteFunc(f.found, func(c candidate) bool { return compareOrder(c, first) != 0 })
	return f.feed(f.classEndingAt(first.end), first.end)
}

func compareOrder(a, b candidate) int {
	x, y := &a.rule.Matching, &b.rule.Matching
	return cmp.Or(cmp.Compare(y.Priority, x.Priority), cmp.Compare(y.Longest, x.Longest), y.Length-x.Length)
}

// firstInOrder returns the match that wins, or else a string with its text and priority: that is a keyword.
func (f *follower) firstInOrder() candidate {
	first := slices.MinFunc(f.found, compareOrder)
	for _, c := range f.found {
		isAlike := c.end == first.end && c.rule.Matching.Priority == first.rule.Matching.Priority
		if isAlike && c.rule.Form == Literal {
			return c
		}
	}
	return first
}

// indentAfter opens or closes blocks by the indentation that a line end has taken.
func (f *follower) indentAfter(lineEnd string) (more bool) {
	const tabWidth = 8
	lineStart := strings.LastIndexByte(lineEnd, '\n') + 1
	if lineStart == 0 {
		return true
	}
	column := strings.Count(lineEnd[lineStart:], " ") + tabWidth*strings.Count(lineEnd[lineStart:], "\t")
	columns := f.indenter.columns
	block, isOpen := slices.BinarySearch(columns, column)
	switch {
	case isOpen:
		return f.closeBlocks(block)
	case block == len(columns):
		f.indenter.columns = append(f.indenter.columns, column)
		return f.feed(f.classOf(f.indenter.Indent), f.at)
	}
	const form = "this line is indented by %d, but it dedents to no open block: the nearest have %d and %d"
	f.in.fault = fmt.Sprintf(form, column, columns[block-1], columns[block])
	f.in.add(token{Unknown, f.at, wordEnd(f.Text, f.at)})
	return false
}

// closeBlocks feeds a DEDENT for each block within the one that stays.
func (f *follower) closeBlocks(staying int) (taken bool) {
	closed := len(f.indenter.columns) - staying - 1
	f.indenter.columns = f.indenter.columns[:staying+1]
	for range closed {
		if !f.feed(f.classOf(f.indenter.Dedent), f.at) {
			return false
		}
	}
	return true
}
