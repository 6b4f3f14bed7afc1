package lexer

// The off-side rule as Python has it. The first token of a line is preceded by the NEWLINE of the line before, and by
// an INDENT or some DEDENTs if its line is indented otherwise. As only a token brings them about, a line that is blank
// or holds only a comment makes none. Without blocks, a NEWLINE comes as soon as its line ends.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammar"
)

type offside struct {
	scanner                 *scanner
	newline, indent, dedent Class
	hasBlocks, skipsNewline bool
	layout

	// lineStart is where the line begins, and lineEnd the NEWLINE of the last line that had a token.
	lineStart int
	lineEnd   token
	// fault says why a line was refused.
	fault  string
	tokens []token
}

// layout is all that the rule needs to go on from just after a token, or from the start.
type layout struct {
	// isAtLineStart is set if no token has stood on this line yet, and owesLineEnd from a token until its NEWLINE.
	isAtLineStart, owesLineEnd bool
	// blocks holds the indentation of each block that is open. Copies share it, so its elements never change.
	blocks       []indentation
	openBrackets int
	// lastToken is the text of the latest token.
	lastToken string
}

// indentation is measured twice. If the two disagree on which line is deeper, that depends on the width of a tab.
type indentation struct {
	column, chars int
	text          string
}

func newOffside(s *scanner) *offside {
	m := s.matcher
	classOf := func(t grammar.Symbol) Class { return m.alphabet.classOf([]grammar.Symbol{t}) }
	names := m.alphabet.spec.Offside
	o := &offside{
		scanner:      s,
		newline:      classOf(names.Newline),
		hasBlocks:    names.HasBlocks(),
		skipsNewline: names.SkipsNewline,
		layout:       layout{isAtLineStart: true, blocks: []indentation{{}}},
	}
	if o.hasBlocks {
		o.indent = classOf(names.Indent)
		o.dedent = classOf(names.Dedent)
	}
	return o
}

// resume goes on from where a scanner stands.
func (o *offside) resume(s *scanner, from layout) {
	o.scanner = s
	o.layout = from
	o.lineStart = s.at
}

// pass takes note of a match.
func (o *offside) pass(rule *Rule, start, end int) {
	matched := o.scanner.text[start:end]
	if rule.Action == Emit {
		o.owesLineEnd = !o.skipsNewline
		o.lastToken = matched
		o.isAtLineStart = false
		if rule.IsFixed() || len(matched) == 1 {
			o.countBrackets(matched)
		}
		return
	}
	// A line end within a comment, or after a backslash, ends no line.
	spaceStart := start + len(strings.TrimRightFunc(matched, unicode.IsSpace))
	first := strings.IndexByte(o.scanner.text[spaceStart:end], '\n')
	if first < 0 || o.joinsLines() || matched[0] == '\\' {
		return
	}
	if !o.isAtLineStart {
		o.lineEnd = token{o.newline, spaceStart + first, spaceStart + first + 1}
	}
	o.isAtLineStart = true
	o.lineStart = start + strings.LastIndexByte(matched, '\n') + 1
}

func (o *offside) joinsLines() bool { return o.hasBlocks && o.openBrackets > 0 }

// hasEndedLine reports whether a NEWLINE is due that need not wait for the indentation of the next line.
func (o *offside) hasEndedLine() bool { return !o.hasBlocks && o.isAtLineStart && o.owesLineEnd }

// takeLineEnd returns that NEWLINE.
func (o *offside) takeLineEnd() []token {
	o.tokens = o.tokens[:0]
	o.endLine()
	return o.tokens
}

// mayRunOn reports whether a line that ends at an offset goes on in the next, if the rules have no place for its end.
func (o *offside) mayRunOn(end int) bool {
	if o.hasBlocks {
		return false
	}
	next := strings.TrimLeftFunc(o.scanner.text[end:], unicode.IsSpace)
	for next == "" && o.scanner.extend() {
		next = strings.TrimLeftFunc(o.scanner.text[end:], unicode.IsSpace)
	}
	isAfterSign := len(o.lastToken) == 1 && strings.ContainsAny(o.lastToken, "{},;:")
	isBeforeBrace := strings.HasPrefix(next, "{") || strings.HasPrefix(next, "}")
	return o.openBrackets > 0 || isAfterSign || isBeforeBrace
}

func (o *offside) countBrackets(text string) {
	if !o.hasBlocks {
		text = strings.Trim(text, "{}") // these hold whole lines
	}
	for _, c := range text {
		switch c {
		case '(', '[', '{':
			o.openBrackets++
		case ')', ']', '}':
			o.openBrackets = max(o.openBrackets-1, 0)
		}
	}
}

// beginLine returns the tokens that go before the first of a line, which begins at an offset.
func (o *offside) beginLine(at int) []token {
	o.isAtLineStart = false
	o.tokens = o.tokens[:0]
	o.endLine()
	found := indentationOf(o.scanner.text[o.lineStart:at])
	inner := len(o.blocks) - 1
	block := inner
	for o.blocks[block].column > found.column {
		block--
	}
	switch outer := o.blocks[block]; {
	case outer.column < found.column && block < inner:
		const form = "this line is indented by %d, but it dedents to no open block: the nearest have %d and %d"
		return o.refuse(at, fmt.Sprintf(form, found.column, outer.column, o.blocks[block+1].column))
	case cmp.Compare(outer.column, found.column) != cmp.Compare(outer.chars, found.chars):
		return o.refuse(at, "the indentation mixes tabs and spaces, so that its meaning depends on the width of a tab")
	case outer.column < found.column:
		o.blocks = append(slices.Clip(o.blocks), found)
		return append(o.tokens, token{o.indent, at, at})
	}
	o.closeBlocks(block, at)
	return o.tokens
}

func (o *offside) endLine() {
	if o.owesLineEnd {
		o.tokens = append(o.tokens, o.lineEnd)
		o.owesLineEnd = false
	}
}

// closeBlocks adds a DEDENT for each block within the one that stays.
func (o *offside) closeBlocks(staying, at int) {
	for range o.blocks[staying+1:] {
		o.tokens = append(o.tokens, token{o.dedent, at, at})
	}
	o.blocks = o.blocks[:staying+1]
}

func (o *offside) refuse(at int, fault string) []token {
	o.fault = fault
	return append(o.tokens, token{Unknown, at, o.scanner.wordEnd()})
}

// finish returns the tokens at the end of the text, and none when it is called again.
func (o *offside) finish() []token {
	o.tokens = o.tokens[:0]
	if o.joinsLines() {
		return nil
	}
	end := len(o.scanner.text)
	if !o.isAtLineStart {
		o.lineEnd = token{o.newline, end, end}
	}
	o.endLine()
	o.closeBlocks(0, end)
	return o.tokens
}

func indentationOf(line string) indentation {
	const tabWidth = 8
	var found indentation
	for at, c := range line {
		switch {
		case c == '\f':
			found = indentation{}
			continue
		case c == '\t':
			found.column += tabWidth - found.column%tabWidth
		case unicode.IsSpace(c):
			found.column++
		default:
			found.text = line[:at]
			return found
		}
		found.chars++
	}
	found.text = line
	return found
}
