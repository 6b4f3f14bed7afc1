package guess

// A Markdown page is read as a file in which all but its blocks of rules is blank.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/notation/dialect"
	"earley/internal/grammarfile/notation/markdown"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const labelHint = "begin each block of rules with ```ebnf or ```bnf"

// page is a Markdown file with the blocks that hold its rules.
type page struct {
	file
	markdown.Choice
	// whole is the block that gives the grammar in full, if others give it in pieces.
	whole *markdown.Block
	// additions holds the blocks whose rules add to those of the whole one.
	additions []*markdown.Block
	// notes name the blocks and the rules that are left out.
	notes []*source.Diagnostic
}

// readFileOrPage reads a file, or the rules on it if it is a page. A file with another extension is a page if it has
// fenced rules and does not read as it is.
func (f file) readFileOrPage() notation.Result {
	isPage := markdown.IsExtension(f.request.Extension)
	hasFence := markdown.HasFence(f.text.Text())
	if !isPage && !hasFence {
		return f.read()
	}
	hasFault := f.attempt().Fault != nil
	mayBeParagraphs := isPage && (hasFault || f.now&onPage != 0)
	if !hasFault && !mayBeParagraphs && (!isPage || !hasFence) {
		return f.read()
	}
	p := &page{file: f, Choice: markdown.Choose(f.text.Text())}
	p.now |= onPage
	for _, g := range p.rows.on(p.now) {
		if g.blocks != nil && len(p.Blocks) > 1 {
			g.blocks(p, g)
		}
	}
	switch {
	case len(p.Blocks) > 0 && (hasFence || p.outweighsParagraphs()):
		return p.readChosenBlocks()
	case mayBeParagraphs:
		return p.readParagraphs()
	}
	return f.read()
}

// part returns a file for what is left of the page in a text.
func (p *page) part(text, extension string) file {
	f := p.file
	f.text = p.text.Over(text)
	f.request.Extension = extension
	return f
}

// outweighsParagraphs reports whether the blocks have most of the page's signs. Indented lines may just be the ends
// of rules that stand in paragraphs.
func (p *page) outweighsParagraphs() bool {
	sign := p.Blocks[0].Sign
	return 2*strings.Count(markdown.Only(p.text.Text(), p.Blocks), sign) > strings.Count(p.text.Text(), sign) ||
		!reading.IsStrongSign(sign)
}

// readParagraphs reads a page that has its rules outside of any block.
func (p *page) readParagraphs() notation.Result {
	f := p.part(p.text.Text(), "").respelled(inParagraphs)
	result := f.read()
	_, isDialect := dialect.ByTelltales(f.text.Text())
	if isDialect || reading.IsStrongSign(cmp.Or(reading.ScanOutline(f.text).Sign, "=")) {
		return result
	}
	// Prose has colons and equals signs too, but its would-be rules do not name each other.
	used := syntax.UsedNames(result.Doc.Rules...)
	named := slices.DeleteFunc(slices.Clone(result.Doc.Rules), func(r syntax.Rule) bool { return !used[r.Name.Name] })
	hasSkipped := f.attempt().Fault != nil
	if hasSkipped && 2*len(named) <= len(result.Doc.Rules) {
		result.Fault = p.noRules()
	}
	return result
}

func dropMarkup(d draft) {
	written, plain := d.Rest(), markdown.WithoutMarkup(d.Rest())
	d.overwrite(d.Pos(), plain)
	for i := range len(written) {
		if written[i] != plain[i] {
			d.say(d.Pos() + source.Pos(i))
			return
		}
	}
}

func (p *page) placeOf(block *markdown.Block) source.Pos {
	return p.text.Pos().Plus(source.Offset(block.Start()))
}

func (p *page) noRules() *source.Diagnostic {
	const ruleHint = `a rule looks like this: greeting ::= "hello" | "hi"`
	if len(p.Empty) > 0 {
		const message = "this block has no rule, and nor has the rest of the page"
		return p.text.ErrorAt(p.placeOf(p.Empty[0]), message, ruleHint)
	}
	return p.text.ErrorAt(p.text.Pos(), "no block of code on this Markdown page holds rules", labelHint, ruleHint)
}

func (p *page) readChosenBlocks() notation.Result {
	result := p.readBlocks(p.Blocks)
	hasABNF := slices.ContainsFunc(p.Blocks, func(b *markdown.Block) bool { return b.Extension() == ".abnf" })
	if groups := p.groups(); len(groups) > 1 && (result.Fault != nil || hasABNF) {
		result = p.readApart(groups, result.Doc)
	}
	if result.Fault == nil {
		p.dropRepeatedRules(result.Doc)
		p.tellOfBlocks(result.Doc)
	}
	return result
}

// readBlocks reads some blocks as one text. A label counts as an extension does, unless the text does not read so.
func (p *page) readBlocks(blocks []*markdown.Block) notation.Result {
	text := markdown.Only(p.text.Text(), blocks)
	extension := blocks[0].Extension()
	result := p.part(text, extension).read()
	if result.Fault == nil || extension == "" {
		return result
	}
	other := p.part(text, "").read()
	if other.Fault == nil || other.Fault.At > result.Fault.At {
		return other
	}
	return result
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

// readApart reads each group in a notation of its own. What a notation implies is taken from the first.
// survey has the names of all groups.
func (p *page) readApart(groups [][]*markdown.Block, survey *syntax.Document) notation.Result {
	p.request.Supplied = p.request.Supplied.With(survey)
	result := p.readBlocks(groups[0])
	for _, group := range groups[1:] {
		next := p.readBlocks(group)
		result.Fault = cmp.Or(result.Fault, next.Fault)
		addDocument(result.Doc, next.Doc)
	}
	return result
}

func addDocument(doc, other *syntax.Document) {
	doc.Rules = append(doc.Rules, other.Rules...)
	doc.Imports = append(doc.Imports, other.Imports...)
	doc.Tokens = append(doc.Tokens, other.Tokens...)
	doc.Ignored = append(doc.Ignored, other.Ignored...)
	doc.Reserved = append(doc.Reserved, other.Reserved...)
	doc.Levels = append(doc.Levels, other.Levels...)
	doc.NamedCode = append(doc.NamedCode, other.NamedCode...)
	doc.Warnings = append(doc.Warnings, other.Warnings...)
	doc.Start = cmp.Or(doc.Start, other.Start)
	doc.Mode = cmp.Or(doc.Mode, other.Mode)
	doc.FoldsNames = doc.FoldsNames || other.FoldsNames
	doc.AllowsProse = doc.AllowsProse || other.AllowsProse
	if doc.Indent == nil {
		doc.Indent = other.Indent
	}
}

// tellOfBlocks names each block that looks like rules and is left out. It also says which blocks were read, unless
// labels decided that or there was no other block.
func (p *page) tellOfBlocks(doc *syntax.Document) {
	for _, block := range p.Empty {
		doc.Warnings = append(doc.Warnings, p.text.WarningAt(p.placeOf(block),
			"this block is left out, since no rule begins in it", "check its name and its sign, or change its label"))
	}
	p.noteBlocks(p.Unrelated, "%s left out, for lack of a label or of a name that ties in with the rules", labelHint)
	hasUnlabelled := slices.ContainsFunc(p.Blocks, func(b *markdown.Block) bool { return !b.IsLabelled() })
	if p.whole != nil || hasUnlabelled && p.Fenced > len(p.Blocks) {
		p.note(p.placeOf(p.Blocks[0]), "the rules are read from "+p.describe(p.Blocks))
	}
	doc.Warnings = append(doc.Warnings, p.notes...)
}

func (p *page) note(at source.Pos, message string, hints ...string) {
	note := p.text.WarningAt(at, message, hints...)
	note.Severity = source.Note
	p.notes = append(p.notes, note)
}

// noteBlocks adds a note about some blocks, if there are any. The format takes their description with its verb.
func (p *page) noteBlocks(blocks []*markdown.Block, format, hint string) {
	if len(blocks) == 0 {
		return
	}
	verb := " is"
	if len(blocks) > 1 {
		verb = " are"
	}
	p.note(p.placeOf(blocks[0]), fmt.Sprintf(format, p.describe(blocks)+verb), hint)
}

func (p *page) describe(blocks []*markdown.Block) string {
	var lines []string
	for _, block := range blocks {
		lines = append(lines, strconv.Itoa(p.text.File().Position(source.Offset(block.Start())).Line))
	}
	if len(lines) == 1 {
		return "the block at line " + lines[0]
	}
	return "the blocks at lines " + source.List(lines, "and")
}
