package markdown

// Blocks are chosen in three steps: those that are rules by their label or their look; then those that could be rules
// and are tied to the first by a name; and last, those that only repeat another are dropped.

import (
	"slices"

	"earley/internal/grammarfile/syntax"
)

// grammarLabels are the info strings that announce rules, each with the extension of such a file.
var grammarLabels = map[string]string{
	"bnf": "", "grammar": "", "cfg": "", "lbnf": ".cf", "ebnf": ".ebnf", "iso-ebnf": ".ebnf", "xbnf": ".ebnf",
	"wsn": ".wsn", "abnf": ".abnf", "gbnf": ".gbnf", "peg": ".peg", "pegjs": ".pegjs", "peggy": ".peggy",
	"pest": ".pest", "antlr": ".g4", "antlr4": ".g4", "g4": ".g4", "lark": ".lark", "yacc": ".y", "bison": ".y",
}

// Extension returns that of a file in the notation that the block's label names, or nothing.
// Authors also choose a label for its colours, so that of ABNF does not count among bars or other signs.
func (b *Block) Extension() string {
	hasBar := func(r rule) bool { return slices.ContainsFunc(r.symbols, func(s symbol) bool { return s.isMark("|") }) }
	if b.Label == "abnf" && (b.Sign != "=" || slices.ContainsFunc(b.rules, hasBar)) {
		return ""
	}
	return grammarLabels[b.Label]
}

// IsLabelled reports whether the label says that the block holds rules.
func (b *Block) IsLabelled() bool {
	_, found := grammarLabels[b.Label]
	return found && b.Label != "cfg" // which is also a file of settings
}

// Choice is the blocks of a page that hold its grammar.
type Choice struct {
	// Blocks are in the order of the page.
	Blocks []*Block
	// Whole is the one among them that gives the grammar in full, if others give it in pieces.
	Whole *Block
	// Empty holds the blocks that are labelled as rules and have none.
	Empty []*Block
	// Others is the number of fenced blocks that were not chosen.
	Others int
}

// Choose finds the rules of a page. Indented blocks count only if no fenced one holds rules.
func Choose(page string) Choice {
	var fenced, indented []*Block
	for _, block := range findBlocks(page) {
		if block.isFenced {
			fenced = append(fenced, block)
		} else {
			indented = append(indented, block)
		}
	}
	c := Choice{Blocks: withRules(fenced)}
	if len(c.Blocks) == 0 {
		c.Blocks = withRules(indented)
	}
	if len(c.Blocks) > 1 && c.Blocks[0].describesNotation(c.Blocks[1:]) {
		c.Blocks = c.Blocks[1:]
	}
	c.dropRepeats()
	c.dropIllustrations()
	for _, block := range fenced {
		if block.IsLabelled() && len(block.rules) == 0 && block.strays > 0 {
			c.Empty = append(c.Empty, block)
		}
	}
	c.Others = max(len(fenced)-len(c.Blocks), 0)
	return c
}

// describesNotation reports whether a block is the grammar of grammars that a specification begins with.
func (b *Block) describesNotation(later []*Block) bool {
	used := map[string]bool{}
	for _, block := range later {
		block.addUsedNames(used)
	}
	return b.names["Production"] && !used["Production"] || b.names["production"] && !used["production"]
}

func namesOf(blocks []*Block) map[string]bool {
	names := map[string]bool{}
	for _, block := range blocks {
		for name := range block.names {
			names[name] = true
		}
	}
	return names
}

func withRules(blocks []*Block) []*Block {
	defined := namesOf(blocks)
	g := growth{
		isChosen: map[*Block]bool{},
		defined:  map[string]bool{},
		used:     map[string]bool{},
		kinds:    map[kind]bool{},
	}
	var likely []*Block
	for _, block := range blocks {
		switch {
		case block.isSurelyRules():
			g.add(block)
		case block.isLikelyRules(defined):
			likely = append(likely, block)
		}
	}
	if len(g.defined) == 0 && len(likely) > 0 {
		g.add(slices.MaxFunc(likely, func(a, b *Block) int { return a.evidence(defined) - b.evidence(defined) }))
	}
	// A block may be tied to one that is chosen later. Real pages need two or three rounds.
	const mostRounds = 20
	for range mostRounds {
		count := len(g.isChosen)
		for _, block := range blocks {
			if !g.isChosen[block] && g.admits(block, block.isLikelyRules(defined)) {
				g.add(block)
			}
		}
		if len(g.isChosen) == count {
			break
		}
	}
	return slices.DeleteFunc(slices.Clone(blocks), func(b *Block) bool { return !g.isChosen[b] })
}

func (b *Block) isMostlyRules() bool { return len(b.rules) > 0 && b.strays <= b.ruleLines }

func (b *Block) isSurelyRules() bool {
	if b.directives > 0 && b.strays == 0 {
		return true
	}
	if b.IsLabelled() {
		return len(b.rules) > 0
	}
	return b.isMostlyRules() && (b.Sign == "::=" || b.Sign == "::==" || b.Sign == ":==" || b.Sign == "⩴")
}

// evidence is by how many the rules that look like a grammar outnumber those that look like a program.
func (b *Block) evidence(defined map[string]bool) int {
	count := 0
	for _, r := range b.rules {
		switch {
		case r.looksLikeGrammar(defined):
			count++
		case r.looksLikeProgram():
			count--
		}
	}
	return count
}

func (b *Block) isLikelyRules(defined map[string]bool) bool {
	return b.isMostlyRules() && 3*b.evidence(defined) >= len(b.rules)
}

// kind is how a block is written.
type kind struct{ label, sign string }

// growth is the blocks that are chosen so far.
type growth struct {
	isChosen      map[*Block]bool
	defined, used map[string]bool
	kinds         map[kind]bool
}

func (g *growth) add(block *Block) {
	g.isChosen[block] = true
	g.kinds[kind{block.Label, block.Sign}] = true
	block.addUsedNames(g.used)
	for name := range block.names {
		g.defined[name] = true
	}
}

// admits reports whether a block belongs with those that are chosen. The less it looks like rules, the more it must
// be written as they are, and give them what they lack.
func (g *growth) admits(block *Block, isLikely bool) bool {
	supplies, defines := false, false
	for name := range block.names {
		supplies = supplies || g.used[name] && !g.defined[name]
		defines = defines || g.defined[name]
	}
	uses := map[string]bool{}
	block.addUsedNames(uses)
	refers := false
	for name := range uses {
		refers = refers || g.defined[name]
	}
	isAlike := g.kinds[kind{block.Label, block.Sign}]
	switch {
	case isLikely:
		return supplies && (isAlike || block.isPlain()) || isAlike && (refers || defines)
	case !isAlike || block.strays > 0 || slices.ContainsFunc(block.rules, rule.looksLikeProgram):
		return false
	}
	return supplies || refers && !defines && len(block.rules) == 1 && len(block.rules[0].symbols) <= len("x;")
}

// isPlain reports whether the label names no language.
func (b *Block) isPlain() bool {
	return slices.Contains([]string{"", "text", "txt", "plain", "plaintext", "none"}, b.Label)
}

// dropRepeats looks for a block that defines most names of the page, of which other blocks define many again.
// It drops those others, unless they supply a name that it lacks.
func (c *Choice) dropRepeats() {
	if len(c.Blocks) < 2 {
		return
	}
	whole := slices.MaxFunc(c.Blocks, func(a, b *Block) int { return len(a.names) - len(b.names) })
	others := slices.DeleteFunc(slices.Clone(c.Blocks), func(b *Block) bool { return b == whole })
	repeated := countIn(namesOf(others), whole.names)
	if repeated < 2 || 2*repeated < len(whole.names) || 2*len(whole.names) < len(namesOf(c.Blocks)) {
		return
	}
	c.Whole = whole
	lacking := map[string]bool{}
	whole.addUsedNames(lacking)
	for name := range whole.names {
		delete(lacking, name)
	}
	c.Blocks = slices.DeleteFunc(c.Blocks, func(b *Block) bool {
		return b != whole && countIn(b.names, whole.names) > 0 && countIn(b.names, lacking) == 0
	})
}

// dropIllustrations drops each unlabelled block whose one rule has a name that a larger block defines, and a symbol
// that the rest of the page knows nothing of, as in: sum ::= left "+" right.
func (c *Choice) dropIllustrations() {
	var larger []*Block
	for _, block := range c.Blocks {
		if len(block.rules) > 1 {
			larger = append(larger, block)
		}
	}
	definedInLarger := namesOf(larger)
	known := namesOf(c.Blocks)
	for _, block := range larger {
		block.addUsedNames(known)
	}
	isUnknown := func(s symbol) bool { return s.isName() && !s.isCapitals() && !known[s.text] }
	c.Blocks = slices.DeleteFunc(c.Blocks, func(b *Block) bool {
		if len(b.rules) != 1 || b.IsLabelled() || !definedInLarger[b.rules[0].head.Name.Name] {
			return false
		}
		r := b.rules[0]
		return slices.ContainsFunc(r.symbols, func(s symbol) bool {
			return isUnknown(s) && (s.kind == angled) == r.head.Name.Is(syntax.InAngles)
		})
	})
}

// countIn returns how many of the names are in a set.
func countIn(names, set map[string]bool) int {
	count := 0
	for name := range names {
		if set[name] {
			count++
		}
	}
	return count
}
