package lexer

// The off-side rule makes tokens of line ends and indentation, whichever stage reads the rest.
//
// As in Python, the first token of a line is preceded by the NEWLINE of the line before, and by an INDENT or some
// DEDENTs if its line is indented otherwise. As only a token brings them about, a line that is blank or holds only a
// comment makes none. Without blocks, a NEWLINE comes as soon as its line ends. In a Lark grammar NEWLINE is an
// ordinary token, and the indentation at its end opens or closes blocks at once.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammar"
)

// layout is the state of the off-side rule. It is zero for a lexer without that rule.
type layout struct {
	// isAtLineStart is set if no token has stood on this line yet, and owesLineEnd from a token until its NEWLINE.
	isAtLineStart, owesLineEnd bool
	// lineStart is where this line begins, and lineEnd where the last line that had a token ended.
	lineStart, lineEnd int
	// blocks holds the indentation of each block that is open. Copies share it, so its elements never change.
	blocks       []indentation
	openBrackets int
	// isAfterSign is set if the latest token is a brace or a separator.
	isAfterSign bool
}

func firstLayout(o *Offside) layout {
	return layout{isAtLineStart: !o.HasOwnNewline, blocks: []indentation{{}}}
}

type layoutClasses struct{ newline, indent, dedent Class }

func layoutClassesOf(o *Offside, a *TokenAlphabet) layoutClasses {
	classOf := func(t grammar.Symbol) Class { return a.classOf([]grammar.Symbol{t}) }
	if !o.HasBlocks() {
		return layoutClasses{newline: classOf(o.Newline)}
	}
	return layoutClasses{classOf(o.Newline), classOf(o.Indent), classOf(o.Dedent)}
}

// noteToken tells the rule of a token that has been read.
func (c *Cursor) noteToken(rule *Rule, t token) {
	if c.lexer.Spec.Offside != nil {
		c.layOutToken(rule, c.text[t.start:t.end])
	}
}

func (c *Cursor) layOutToken(rule *Rule, text string) {
	o := c.lexer.Spec.Offside
	c.layout.owesLineEnd = !o.SkipsNewline && !o.HasOwnNewline
	c.layout.isAfterSign = len(text) == 1 && strings.ContainsAny(text, "{},;:")
	// In a condition of its own, a pattern may match the text of a string.
	if rule.IsFixed() || len(text) == 1 && (!rule.IsTried() || rule.Conditions[0] == Initial) {
		c.countBrackets(text)
	}
	if !o.HasOwnNewline || rule.Terminal != o.Newline {
		return
	}
	if lineStart := strings.LastIndexByte(text, '\n') + 1; lineStart > 0 {
		c.indentTo(larkIndentationOf(text[lineStart:]), c.at)
	}
}

func (c *Cursor) countBrackets(text string) {
	if !c.lexer.Spec.Offside.HasBlocks() {
		text = strings.Trim(text, "{}") // these hold whole lines
	}
	for _, char := range text {
		switch char {
		case '(', '[', '{':
			c.layout.openBrackets++
		case ')', ']', '}':
			c.layout.openBrackets = max(c.layout.openBrackets-1, 0)
		}
	}
}

// noteSkipped tells the rule of a match that is skipped.
func (c *Cursor) noteSkipped(start, end int) {
	if o := c.lexer.Spec.Offside; o != nil && !o.HasOwnNewline {
		c.layOutSkipped(start, end)
	}
}

func (c *Cursor) layOutSkipped(start, end int) {
	// A line end within a comment, or after a backslash, ends no line.
	skipped := c.text[start:end]
	spaceStart := start + len(strings.TrimRightFunc(skipped, unicode.IsSpace))
	first := strings.IndexByte(c.text[spaceStart:end], '\n')
	if first < 0 || c.joinsLines() || skipped[0] == '\\' {
		return
	}
	if !c.layout.isAtLineStart {
		c.layout.lineEnd = spaceStart + first
	}
	c.layout.isAtLineStart = true
	c.layout.lineStart = start + strings.LastIndexByte(skipped, '\n') + 1
	if !c.lexer.Spec.Offside.HasBlocks() {
		c.endLine()
	}
}

// joinsLines reports whether a line end is mere white space here.
func (c *Cursor) joinsLines() bool {
	return c.lexer.Spec.Offside.HasBlocks() && c.layout.openBrackets > 0
}

// beginsLine puts the tokens that go before the first of a line, if that stands at the cursor. A guided stage must call
// it before it asks what is expected, which depends on those tokens.
func (c *Cursor) beginsLine() bool {
	if !c.layout.isAtLineStart {
		return false
	}
	if c.lexer.Spec.Offside.HasBlocks() && c.isAtSkipped() {
		return false
	}
	c.beginLine(c.at)
	return true
}

// beginLine puts the tokens that go before the first of a line, which begins at an offset.
func (c *Cursor) beginLine(at int) {
	c.layout.isAtLineStart = false
	if c.lexer.Spec.Offside.HasBlocks() {
		c.endLine()
		c.indentTo(indentationOf(c.text[c.layout.lineStart:at]), at)
	}
}

// endLine puts the NEWLINE that is owed, if one is.
func (c *Cursor) endLine() {
	if !c.layout.owesLineEnd {
		return
	}
	c.layout.owesLineEnd = false
	at := c.layout.lineEnd
	t := token{c.lexer.layoutClasses.newline, at, min(at+1, len(c.text))}
	if c.lexer.isGuided && c.guide != nil && !c.isRefused && c.mayRunOn(t.end) {
		c.try(t)
		return
	}
	c.put(t)
}

// mayRunOn reports whether a line that ends at an offset goes on in the next, if the rules have no place for its end.
func (c *Cursor) mayRunOn(end int) bool {
	if c.lexer.Spec.Offside.HasBlocks() {
		return false
	}
	next := strings.TrimLeftFunc(c.text[end:], unicode.IsSpace)
	for next == "" && c.extend(end) {
		next = strings.TrimLeftFunc(c.text[end:], unicode.IsSpace)
	}
	isBeforeBrace := strings.HasPrefix(next, "{") || strings.HasPrefix(next, "}")
	return c.layout.openBrackets > 0 || c.layout.isAfterSign || isBeforeBrace
}

// indentTo opens or closes blocks for a line whose first token begins at an offset.
func (c *Cursor) indentTo(found indentation, at int) {
	blocks := c.layout.blocks
	inner := len(blocks) - 1
	block := inner
	for blocks[block].column > found.column {
		block--
	}
	switch outer := blocks[block]; {
	case outer.column < found.column && block < inner:
		const form = "this line is indented by %d, but it dedents to no open block: the nearest have %d and %d"
		c.refuseLine(at, fmt.Sprintf(form, found.column, outer.column, blocks[block+1].column))
	case cmp.Compare(outer.column, found.column) != cmp.Compare(outer.chars, found.chars):
		c.refuseLine(at, "the indentation mixes tabs and spaces, so that its meaning depends on the width of a tab")
	case outer.column < found.column:
		c.layout.blocks = append(slices.Clip(blocks), found)
		c.put(token{c.lexer.layoutClasses.indent, at, at})
	default:
		c.closeBlocks(block, at)
	}
}

// closeBlocks puts a DEDENT for each block within the one that stays.
func (c *Cursor) closeBlocks(staying, at int) {
	for range c.layout.blocks[staying+1:] {
		c.put(token{c.lexer.layoutClasses.dedent, at, at})
	}
	c.layout.blocks = c.layout.blocks[:staying+1]
}

func (c *Cursor) refuseLine(at int, fault string) {
	c.in.fault = fault
	c.put(token{Unknown, at, c.wordEnd(at)})
	c.isDone = true
}

// closeLayout puts the tokens that the end of the text brings about.
func (c *Cursor) closeLayout() {
	if c.joinsLines() && !c.lexer.Spec.Offside.HasOwnNewline {
		return
	}
	if !c.layout.isAtLineStart {
		c.layout.lineEnd = c.at
	}
	c.endLine()
	c.closeBlocks(0, c.at)
}

// indentation is measured twice. If the two disagree on which line is deeper, that depends on the width of a tab.
type indentation struct {
	column, chars int
	text          string
}

const tabWidth = 8

// indentationOf measures the white space that a line begins with. A tab goes to the next multiple of its width.
func indentationOf(line string) indentation {
	found := indentation{text: line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]}
	for _, c := range found.text {
		found.chars++
		switch c {
		case '\f':
			found.column, found.chars = 0, 0
		case '\t':
			found.column += tabWidth - found.column%tabWidth
		default:
			found.column++
		}
	}
	return found
}

// larkIndentationOf measures as Lark does, for which a tab always has its full width.
func larkIndentationOf(line string) indentation {
	column := strings.Count(line, " ") + tabWidth*strings.Count(line, "\t")
	return indentation{column, column, line}
}
