package guess

// A page may give a rule more than once, or give rules that are no part of its grammar.

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/markdown"
	"earley/internal/grammarfile/syntax"
)

// drop leaves out the blocks that a row rules out, and names them.
func (p *page) drop(g *row, isRuledOut func(*markdown.Block) bool) {
	var kept, dropped []*markdown.Block
	for _, b := range p.Blocks {
		if isRuledOut(b) {
			dropped = append(dropped, b)
		} else {
			kept = append(kept, b)
		}
	}
	p.Blocks = kept
	p.noteBlocks(dropped, g.message, g.hint)
}

// lackedBy returns the names that some blocks use and do not define.
func lackedBy(blocks ...*markdown.Block) map[string]bool {
	lacking, defined := markdown.Used(blocks...), markdown.Defined(blocks...)
	maps.DeleteFunc(lacking, func(name string, _ bool) bool { return defined[name] })
	return lacking
}

// dropNotation drops a first block that is the grammar of grammars, with which a specification may begin. It stays if
// that may be what the page is about: if the rest is tied to it, or is smaller and can stand beside it.
func dropNotation(p *page, g *row) {
	first, rest := p.Blocks[0], p.Blocks[1:]
	own, others := markdown.Defined(first), markdown.Defined(rest...)
	isTied := countIn(lackedBy(first), others)+countIn(lackedBy(rest...), own) > 0
	isAside := len(others) > len(own) || countIn(own, others) > 0
	if (own["Production"] || own["production"]) && first.QuotesSign() && !isTied && isAside {
		p.drop(g, func(b *markdown.Block) bool { return b == first })
	}
}

// dropPieces looks for a block that defines most names of the page, of which other blocks define many again.
// It drops those others, unless they add to its rules or supply a name that it lacks.
func dropPieces(p *page, g *row) {
	defines := map[*markdown.Block]map[string]bool{}
	for _, block := range p.Blocks {
		defines[block] = markdown.Defined(block)
	}
	whole := slices.MaxFunc(p.Blocks, func(a, b *markdown.Block) int { return len(defines[a]) - len(defines[b]) })
	names, all := defines[whole], markdown.Defined(p.Blocks...)
	others := slices.DeleteFunc(slices.Clone(p.Blocks), func(b *markdown.Block) bool { return b == whole })
	repeated := countIn(markdown.Defined(others...), names)
	if repeated < 2 || 2*repeated < len(names) || 2*len(names) < len(all) {
		return
	}
	for _, b := range others {
		if addsTo(whole, b, all) {
			p.additions = append(p.additions, b)
		}
	}
	if len(p.additions) == len(others) {
		return
	}
	p.whole = whole
	lacking := lackedBy(whole)
	p.drop(g, func(b *markdown.Block) bool {
		return p.isPiece(b) && countIn(defines[b], names) > 0 && countIn(defines[b], lacking) == 0
	})
}

// isPiece reports whether the block with the whole grammar replaces what another says of the same names.
func (p *page) isPiece(b *markdown.Block) bool {
	return p.whole != nil && b != p.whole && !slices.Contains(p.additions, b)
}

// addsTo reports whether a block is likelier to extend the whole grammar than to be a draft or a part of it.
// defined holds the names of all rules on the page.
func addsTo(whole, b *markdown.Block, defined map[string]bool) bool {
	hasNewTerminal, hasUnknownName := b.Beyond(whole, defined)
	switch {
	case hasUnknownName || !b.HasRulesAlone() || b.Sign != whole.Sign:
		return false
	case b.Start() > whole.Start():
		return b.IsLabelled() || hasNewTerminal
	}
	isEarlierVersion := b.Rules()[0].Name.Name == whole.Rules()[0].Name.Name
	return isEarlierVersion && b.IsLabelled() && hasNewTerminal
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

// dropIllustrations drops each unlabelled block whose one rule has a name that a larger block defines, and a symbol
// that the rest of the page knows nothing of, as in: sum ::= left "+" right.
func dropIllustrations(p *page, g *row) {
	larger := slices.DeleteFunc(slices.Clone(p.Blocks), func(b *markdown.Block) bool { return len(b.Rules()) < 2 })
	definedInLarger := markdown.Defined(larger...)
	known := markdown.Defined(p.Blocks...)
	maps.Copy(known, markdown.Used(larger...))
	p.drop(g, func(b *markdown.Block) bool {
		rules := b.Rules()
		if len(rules) != 1 || b.IsLabelled() || !definedInLarger[rules[0].Name.Name] {
			return false
		}
		return slices.ContainsFunc(rules[0].Alternatives[0].Parts, func(e *syntax.Expr) bool {
			isToken := !e.Is(syntax.InAngles) && len(e.Name) > 1 && !strings.ContainsFunc(e.Name, unicode.IsLower)
			return !known[e.Name] && !isToken && e.Is(syntax.InAngles) == rules[0].Name.Is(syntax.InAngles)
		})
	})
}

// blockOf returns the block that a rule stands in, or nil for one that its notation has built in.
func (p *page) blockOf(rule syntax.Rule) *markdown.Block {
	offset := int(rule.Name.At - p.text.Pos())
	i, _ := slices.BinarySearchFunc(p.Blocks, offset+1, func(b *markdown.Block, at int) int { return b.Start() - at })
	if i == 0 || !p.Blocks[i-1].Holds(offset) {
		return nil
	}
	return p.Blocks[i-1]
}

// dropRepeatedRules keeps a rule that the page gives twice from doubling its trees. A piece loses its rules for the
// names in the block with the whole grammar. Otherwise an alternative that an earlier block has is left out.
func (p *page) dropRepeatedRules(doc *syntax.Document) {
	inWhole := map[string]bool{}
	for _, rule := range doc.Rules {
		if p.whole != nil && p.blockOf(rule) == p.whole {
			inWhole[rule.Name.Name] = true
		}
	}
	earlier := map[string][]syntax.Rule{}
	var kept []syntax.Rule
	for _, rule := range doc.Rules {
		block := p.blockOf(rule)
		if p.isPiece(block) && inWhole[rule.Name.Name] {
			if block != nil {
				const message = "this rule is left out, since the block with the whole grammar has it"
				p.note(rule.Name.At, message, leftOutHint)
			}
			continue
		}
		for _, other := range earlier[rule.Name.Name] {
			if p.blockOf(other) != block {
				rule.Alternatives = slices.DeleteFunc(rule.Alternatives, func(e *syntax.Expr) bool {
					return slices.ContainsFunc(other.Alternatives, e.Equal)
				})
			}
		}
		if len(rule.Alternatives) > 0 {
			kept = append(kept, rule)
			earlier[rule.Name.Name] = append(earlier[rule.Name.Name], rule)
		}
	}
	doc.Rules = kept
}
