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

// dropNotation drops a first block that is the grammar of grammars, with which a specification may begin.
func dropNotation(p *page, _ *row) {
	defined, used := markdown.Defined(p.Blocks[0]), markdown.Used(p.Blocks[1:]...)
	if defined["Production"] && !used["Production"] || defined["production"] && !used["production"] {
		p.Blocks = p.Blocks[1:]
	}
}

// dropPieces looks for a block that defines most names of the page, of which other blocks define many again.
// It drops those others, unless they supply a name that it lacks.
func dropPieces(p *page, g *row) {
	defines := map[*markdown.Block]map[string]bool{}
	for _, block := range p.Blocks {
		defines[block] = markdown.Defined(block)
	}
	whole := slices.MaxFunc(p.Blocks, func(a, b *markdown.Block) int { return len(defines[a]) - len(defines[b]) })
	names := defines[whole]
	others := slices.DeleteFunc(slices.Clone(p.Blocks), func(b *markdown.Block) bool { return b == whole })
	repeated := countIn(markdown.Defined(others...), names)
	if repeated < 2 || 2*repeated < len(names) || 2*len(names) < len(markdown.Defined(p.Blocks...)) {
		return
	}
	p.whole = whole
	p.remarks += "; " + g.message
	lacking := markdown.Used(whole)
	maps.DeleteFunc(lacking, func(name string, _ bool) bool { return names[name] })
	p.Blocks = slices.DeleteFunc(p.Blocks, func(b *markdown.Block) bool {
		return b != whole && countIn(defines[b], names) > 0 && countIn(defines[b], lacking) == 0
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

// dropIllustrations drops each unlabelled block whose one rule has a name that a larger block defines, and a symbol
// that the rest of the page knows nothing of, as in: sum ::= left "+" right.
func dropIllustrations(p *page, _ *row) {
	larger := slices.DeleteFunc(slices.Clone(p.Blocks), func(b *markdown.Block) bool { return len(b.Rules()) < 2 })
	definedInLarger := markdown.Defined(larger...)
	known := markdown.Defined(p.Blocks...)
	maps.Copy(known, markdown.Used(larger...))
	p.Blocks = slices.DeleteFunc(p.Blocks, func(b *markdown.Block) bool {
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

// dropRepeatedRules keeps a rule that the page gives twice from doubling its trees. A name in the block with the whole
// grammar keeps only its rules there. For other names, an alternative that an earlier block has is left out.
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
		for _, other := range earlier[rule.Name.Name] {
			if p.blockOf(other) != block {
				rule.Alternatives = slices.DeleteFunc(rule.Alternatives, func(e *syntax.Expr) bool {
					return slices.ContainsFunc(other.Alternatives, e.Equal)
				})
			}
		}
		if len(rule.Alternatives) > 0 && (block == p.whole || !inWhole[rule.Name.Name]) {
			kept = append(kept, rule)
			earlier[rule.Name.Name] = append(earlier[rule.Name.Name], rule)
		}
	}
	doc.Rules = kept
}
