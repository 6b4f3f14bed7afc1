package markdown

// Blocks are chosen in two steps: first those that are rules by their label or their look, and then those that could
// be rules and share a name with one that is chosen.

import (
	"maps"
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
// Authors also write abnf just for its colours, so that label does not count if the block has bars or another sign.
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
	// Empty holds the blocks that are labelled as rules and have none.
	Empty []*Block
	// Unrelated holds the other blocks that are left out though they look like rules.
	Unrelated []*Block
	// Fenced is the number of all fenced blocks.
	Fenced int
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
	c := Choice{Blocks: withRules(fenced), Fenced: len(fenced)}
	if len(c.Blocks) == 0 {
		c.Blocks = withRules(indented)
	}
	for _, block := range fenced {
		if block.IsLabelled() && len(block.rules) == 0 && block.strays > 0 {
			c.Empty = append(c.Empty, block)
		}
	}
	c.findUnrelated(slices.Concat(fenced, indented))
	return c
}

func (c *Choice) findUnrelated(blocks []*Block) {
	defined := Defined(blocks...)
	isChosen, labels, signs := map[*Block]bool{}, map[string]bool{}, map[string]bool{}
	for _, block := range c.Blocks {
		isChosen[block], labels[block.Label], signs[block.Sign] = true, true, true
	}
	for _, block := range blocks {
		couldBeRules := block.isLikelyRules(defined) || signs[block.Sign] && block.hasOnlyRules()
		isNoOtherLanguage := block.isPlain() || labels[block.Label]
		if !isChosen[block] && (block.isSurelyRules() || couldBeRules && isNoOtherLanguage) {
			c.Unrelated = append(c.Unrelated, block)
		}
	}
	slices.SortFunc(c.Unrelated, func(a, b *Block) int { return a.Start() - b.Start() })
}

// Defined returns the names that have a rule in some blocks.
func Defined(blocks ...*Block) map[string]bool {
	names := map[string]bool{}
	for _, block := range blocks {
		for _, r := range block.rules {
			names[r.head.Name.Name] = true
		}
	}
	return names
}

// Used returns the names in the right sides of some blocks.
func Used(blocks ...*Block) map[string]bool {
	used := map[string]bool{}
	for _, block := range blocks {
		maps.Copy(used, syntax.UsedNames(block.Rules()...))
	}
	return used
}

func withRules(blocks []*Block) []*Block {
	defined := Defined(blocks...)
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
	opensANTLR := func(b *Block) bool { return b.opensANTLR && len(b.rules) > 0 }
	if i := slices.IndexFunc(blocks, opensANTLR); len(g.defined) == 0 && i >= 0 {
		g.add(blocks[i])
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

func (b *Block) hasOnlyRules() bool {
	return len(b.rules) > 0 && b.strays == 0 && !slices.ContainsFunc(b.rules, rule.looksLikeProgram)
}

func (b *Block) isSurelyRules() bool {
	if b.directives > 0 && b.strays == 0 {
		return true
	}
	if b.IsLabelled() {
		return len(b.rules) > 0
	}
	return b.isMostlyRules() && (b.Sign == "::=" || b.Sign == "::==" || b.Sign == ":==" || b.Sign == "⩴")
}

// evidence counts the rules that look like a grammar, less those that look like a program.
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
	// hasANTLR is set if one of them opens an ANTLR grammar, whose other half may be in another.
	hasANTLR bool
}

func (g *growth) add(block *Block) {
	g.isChosen[block] = true
	g.hasANTLR = g.hasANTLR || block.opensANTLR
	g.kinds[kind{block.Label, block.Sign}] = true
	maps.Copy(g.used, Used(block))
	maps.Copy(g.defined, Defined(block))
}

// admits reports whether a block belongs with those that are chosen. One that is not likely to be rules by itself
// must have their label and sign, and define a name that they lack or be a mere alias of one of theirs.
func (g *growth) admits(block *Block, isLikely bool) bool {
	supplies, defines := false, false
	for name := range Defined(block) {
		supplies = supplies || g.used[name] && !g.defined[name]
		defines = defines || g.defined[name]
	}
	refers := false
	for name := range Used(block) {
		refers = refers || g.defined[name]
	}
	isAlike := g.kinds[kind{block.Label, block.Sign}]
	switch {
	case block.opensANTLR && g.hasANTLR:
		return true
	case isLikely:
		return supplies && (isAlike || block.isPlain()) || isAlike && (refers || defines)
	case !isAlike || !block.hasOnlyRules():
		return false
	}
	return supplies || refers && !defines && len(block.rules) == 1 && len(block.rules[0].symbols) <= len("x;")
}

// isPlain reports whether the label names no language.
func (b *Block) isPlain() bool {
	return slices.Contains([]string{"", "text", "txt", "plain", "plaintext", "none"}, b.Label)
}
