// Package markdown finds the rules on a Markdown page. goldmark finds the blocks of code (blocks.go), each is judged
// by its label and its lines (look.go), and those that make one grammar are chosen (choose.go).
//
// Nothing is cut out of the page. All but the chosen blocks is left blank, so every offset stays that of the page.
package markdown

import (
	"bytes"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
)

var extensions = []string{".md", ".markdown", ".mdx", ".mkd", ".mdown", ".rmd", ".qmd"}

// IsExtension reports whether a lower-case extension is that of a page.
func IsExtension(extension string) bool { return slices.Contains(extensions, extension) }

// HasFence reports whether a text may have a fenced block.
func HasFence(page string) bool {
	return strings.Contains(page, "```") || strings.Contains(page, "~~~")
}

// span is the offsets of a line, without its line end and the marks of the lists and quotes around it.
type span struct{ from, to int }

// Block is a block of code with at least one line.
type Block struct {
	// Label is the first word of the info string, in lower case.
	Label    string
	isFenced bool
	lines    []span
	look
}

// Start returns the offset of the block's first character.
func (b *Block) Start() int { return b.lines[0].from }

// Holds reports whether an offset lies in the block.
func (b *Block) Holds(offset int) bool {
	return b.Start() <= offset && offset <= b.lines[len(b.lines)-1].to
}

func findBlocks(page string) []*Block {
	source := withBoundedNesting(page)
	root := parser.NewParser(parser.WithBlockParsers(parser.DefaultBlockParsers()...)).Parse(text.NewReader(source))
	var blocks []*Block
	_ = ast.Walk(root, func(node ast.Node, isEntering bool) (ast.WalkStatus, error) { // the visitor cannot fail
		if !isEntering {
			return ast.WalkContinue, nil
		}
		if block := blockOf(node, source); block != nil && len(block.lines) > 0 {
			block.look = lookOf(page, block.lines)
			blocks = append(blocks, block)
		}
		return ast.WalkContinue, nil
	})
	return blocks
}

// withBoundedNesting cuts short any long row of the marks that open quotes and lists,
// since goldmark takes time with the square of their depth.
func withBoundedNesting(page string) []byte {
	const longestRow = 256
	source := []byte(page)
	for line := range bytes.Lines(source) {
		if len(line)-len(bytes.TrimLeft(line, "> \t-*+.)0123456789")) > longestRow {
			line[longestRow] = 'x'
		}
	}
	return source
}

func blockOf(node ast.Node, source []byte) *Block {
	switch node := node.(type) {
	case *ast.FencedCodeBlock:
		return &Block{Label: labelOf(string(node.Language(source))), isFenced: true, lines: linesOf(node, source)}
	case *ast.CodeBlock:
		return &Block{lines: linesOf(node, source)}
	}
	return nil
}

// labelOf finds the label in the likes of "EBNF", "{.ebnf}" and "ebnf,ignore".
func labelOf(info string) string {
	label := strings.TrimLeft(strings.ToLower(info), "{.")
	if end := strings.IndexAny(label, "},:{"); end >= 0 {
		return label[:end]
	}
	return label
}

func linesOf(node ast.Node, source []byte) []span {
	var lines []span
	for i := range node.Lines().Len() {
		segment := node.Lines().At(i)
		line := span{segment.Start, segment.Stop}
		if line.to > line.from && source[line.to-1] == '\n' {
			line.to--
		}
		lines = append(lines, line)
	}
	return lines
}

// Only returns the page with nothing left but some blocks. The byte before each of their lines becomes its line end,
// so a block in a list or a quote is not indented.
func Only(page string, blocks []*Block) string {
	kept := []byte(strings.Repeat(" ", len(page)))
	for _, block := range blocks {
		for _, line := range block.lines {
			copy(kept[line.from:], page[line.from:line.to])
			if line.from > 0 {
				kept[line.from-1] = '\n'
			}
		}
		if end := block.lines[len(block.lines)-1].to; end < len(page) {
			kept[end] = '\n'
		}
	}
	return string(kept)
}
