package notation

// A Markdown page is read as a file in which all but its blocks of rules is blank.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/notation/dialect"
	"earley/internal/grammarfile/notation/markdown"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const labelHint = "begin each block of rules with ```ebnf or ```bnf"

// page is a Markdown file with the blocks that hold its rules.
type page struct {
	markdown.Choice
	start   *syntax.Scanner
	request Request
}

// read reads a file, or the rules on it if it is a page. A file with another extension is one if it has fenced
// rules and does not read as it is.
func read(s *syntax.Scanner, file *source.File, request Request) (*reading.Reader, Name) {
	extension := extensionOf(file)
	isPage := markdown.IsExtension(extension)
	hasFence := markdown.HasFence(s.Text())
	if !isPage && !hasFence {
		return readLeniently(s, extension, request)
	}
	plain := readAs(s, extension, request)
	if plain.Fault == nil && (!isPage || !hasFence && !request.Guesses) {
		return readLeniently(s, extension, request)
	}
	p := page{Choice: markdown.Choose(s.Text()), start: s, request: request}
	p.request.Guesses = true // nobody writes a page for a tool
	switch {
	case len(p.Blocks) > 0 && (hasFence || p.outweighsParagraphs()):
		return p.read()
	case isPage && (plain.Fault != nil || request.Guesses):
		return p.readParagraphs()
	}
	return readLeniently(s, extension, request)
}

// outweighsParagraphs reports whether the blocks have most of the page's signs. Indented lines may just be the ends
// of rules that stand in paragraphs.
func (p *page) outweighsParagraphs() bool {
	sign := p.Blocks[0].Sign
	return 2*strings.Count(markdown.Only(p.start.Text(), p.Blocks), sign) > strings.Count(p.start.Text(), sign) ||
		!reading.IsStrongSign(sign)
}

// readParagraphs reads a page that has its rules outside of any block.
func (p *page) readParagraphs() (*reading.Reader, Name) {
	text := p.start.Over(markdown.WithoutMarkup(p.start.Text()))
	result, name := readLeniently(text, "", p.request)
	_, isDialect := dialect.ByMarks(text.Text())
	if isDialect || reading.IsStrongSign(cmp.Or(reading.ScanOutline(text).Sign, "=")) {
		return result, name
	}
	// Prose has colons and equals signs too, but its would-be rules do not name each other.
	used := syntax.UsedNames(result.Doc.Rules...)
	named := slices.DeleteFunc(slices.Clone(result.Doc.Rules), func(r syntax.Rule) bool { return !used[r.Name.Name] })
	hasSkipped := readAs(text, "", p.request).Fault != nil
	if hasSkipped && 2*len(named) <= len(result.Doc.Rules) {
		result.Fault = p.noRules()
	}
	return result, name
}

func (p *page) placeOf(block *markdown.Block) source.Pos {
	return p.start.Pos().Plus(source.Offset(block.Start()))
}

func (p *page) noRules() *source.Diagnostic {
	const ruleHint = `a rule looks like this: greeting ::= "hello" | "hi"`
	if len(p.Empty) > 0 {
		const message = "this block has no rule, and nor has the rest of the page"
		return p.start.ErrorAt(p.placeOf(p.Empty[0]), message, ruleHint)
	}
	return p.start.ErrorAt(p.start.Pos(), "no block of code on this Markdown page holds rules", labelHint, ruleHint)
}

func (p *page) read() (*reading.Reader, Name) {
	result, name := p.readBlocks(p.Blocks, p.request)
	hasABNF := slices.ContainsFunc(p.Blocks, func(b *markdown.Block) bool { return b.Extension() == ".abnf" })
	if groups := p.groups(); len(groups) > 1 && (result.Fault != nil || hasABNF) {
		result, name = p.readApart(groups, result.Doc)
	}
	if result.Fault == nil {
		p.dropRepeatedRules(result.Doc)
		p.tellOfGuesses(result.Doc)
	}
	return result, name
}

// readBlocks reads some blocks as one text. A label counts as an extension does, unless the text does not read so.
func (p *page) readBlocks(blocks []*markdown.Block, request Request) (*reading.Reader, Name) {
	text := markdown.Only(p.start.Text(), blocks)
	extension := blocks[0].Extension()
	result, name := readLeniently(p.start.Over(text), extension, request)
	if result.Fault == nil || extension == "" {
		return result, name
	}
	other, otherName := readLeniently(p.start.Over(text), "", request)
	if other.Fault == nil || other.Fault.At > result.Fault.At {
		return other, otherName
	}
	return result, name
}

// groups divides the blocks by their labels and signs. A page with very many kinds stays whole.
func (p *page) groups() [][]*markdown.Block {
	const mostGroups = 8
	var groups [][]*markdown.Block
	for _, block := range p.Blocks {
		i := slices.IndexFunc(groups, func(group []*markdown.Block) bool {
			return group[0].Extension() == block.Extension() && group[0].Sign == block.Sign
		})
		switch {
		case i >= 0:
			groups[i] = append(groups[i], block)
		case len(groups) == mostGroups:
			return nil
		default:
			groups = append(groups, []*markdown.Block{block})
		}
	}
	return groups
}

// readApart reads each group in a notation of its own. The first decides what a notation implies.
func (p *page) readApart(groups [][]*markdown.Block, survey *syntax.Document) (*reading.Reader, Name) {
	request := p.request
	request.Supplied = request.Supplied.With(survey)
	result, name := p.readBlocks(groups[0], request)
	for _, group := range groups[1:] {
		next, _ := p.readBlocks(group, request)
		result.Fault = cmp.Or(result.Fault, next.Fault)
		addDocument(result.Doc, next.Doc)
	}
	return result, name
}

func addDocument(doc, other *syntax.Document) {
	doc.Rules = append(doc.Rules, other.Rules...)
	doc.Imports = append(doc.Imports, other.Imports...)
	doc.Tokens = append(doc.Tokens, other.Tokens...)
	doc.Ignored = append(doc.Ignored, other.Ignored...)
	doc.Reserved = append(doc.Reserved, other.Reserved...)
	doc.Levels = append(doc.Levels, other.Levels...)
	doc.Warnings = append(doc.Warnings, other.Warnings...)
	doc.Start = cmp.Or(doc.Start, other.Start)
	doc.Mode = cmp.Or(doc.Mode, other.Mode)
	doc.FoldsNames = doc.FoldsNames || other.FoldsNames
	doc.AllowsProse = doc.AllowsProse || other.AllowsProse
	if doc.Indent == nil {
		doc.Indent = other.Indent
	}
}

// blockOf returns the block that a rule stands in, or nil for one that its notation has built in.
func (p *page) blockOf(rule syntax.Rule) *markdown.Block {
	offset := int(rule.Name.At - p.start.Pos())
	i, _ := slices.BinarySearchFunc(p.Blocks, offset+1, func(b *markdown.Block, at int) int { return b.Start() - at })
	if i == 0 || !p.Blocks[i-1].Holds(offset) {
		return nil
	}
	return p.Blocks[i-1]
}

// dropRepeatedRules keeps a rule that the page gives twice from doubling its trees. The block with the whole grammar
// has the say on its names, and elsewhere an alternative that an earlier block has is left out.
func (p *page) dropRepeatedRules(doc *syntax.Document) {
	inWhole := map[string]bool{}
	for _, rule := range doc.Rules {
		if p.Whole != nil && p.blockOf(rule) == p.Whole {
			inWhole[rule.Name.Name] = true
		}
	}
	earlier := map[string][]syntax.Rule{}
	var kept []syntax.Rule
	for _, rule := range doc.Rules {
		block := p.blockOf(rule)
		for _, other := range earlier[rule.Name.Name] {
			if p.blockOf(other) != block {
				rule.Alternatives = slices.DeleteFunc(rule.Alternatives, func(e *syntax.Expr) bool {
					return slices.ContainsFunc(other.Alternatives, e.Equal)
				})
			}
		}
		if len(rule.Alternatives) > 0 && (block == p.Whole || !inWhole[rule.Name.Name]) {
			kept = append(kept, rule)
			earlier[rule.Name.Name] = append(earlier[rule.Name.Name], rule)
		}
	}
	doc.Rules = kept
}

// tellOfGuesses says which blocks were read, unless labels decided that or there was no other block.
func (p *page) tellOfGuesses(doc *syntax.Document) {
	for _, block := range p.Empty {
		doc.Warnings = append(doc.Warnings, p.start.WarningAt(p.placeOf(block),
			"this block is left out, since no rule begins in it", "check its name and its sign, or change its label"))
	}
	hasUnlabelled := slices.ContainsFunc(p.Blocks, func(b *markdown.Block) bool { return !b.IsLabelled() })
	if p.Whole == nil && (!hasUnlabelled || p.Others == 0) {
		return
	}
	note := p.start.WarningAt(p.placeOf(p.Blocks[0]), "")
	note.Severity = source.Note
	note.Message = "the rules are read from " + p.describeBlocks(note.File)
	if p.Whole != nil {
		note.Message += "; other blocks repeat them"
	}
	doc.Warnings = append(doc.Warnings, note)
}

func (p *page) describeBlocks(file *source.File) string {
	var lines []string
	for _, block := range p.Blocks {
		lines = append(lines, strconv.Itoa(file.Position(source.Offset(block.Start())).Line))
	}
	if len(lines) == 1 {
		return "the block at line " + lines[0]
	}
	return "the blocks at lines " + source.List(lines, "and")
}
