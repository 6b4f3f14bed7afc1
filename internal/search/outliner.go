package search

// An outline is made in one pass over the tree. Each node that has ended waits on a stack for its parent. A helper
// leaves its children there, and only notes on them how it grouped them.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/source"
	"earley/internal/tree"
)

// outliner makes one outline after another, in the same memory.
type outliner struct {
	Outline
	traits    []traits
	hasTokens bool
	// skipped holds the rules for comments.
	skipped []*lexer.Rule

	open       []openNode
	waiting    []nodeID
	blockDepth int16
}

// openNode is a node of the tree whose children are being read. Its ints are indexes into outliner.waiting.
type openNode struct {
	id, after tree.ID
	symbol    grammar.Symbol
	first     int32
	// innerFirst and innerEnd bound the children from the other turns, if it is a turn of a repeat that has some.
	innerFirst, innerEnd int32
}

func newOutliner(g *grammar.Grammar, lex *lexer.Lexer) *outliner {
	return &outliner{traits: traitsOf(g, lex), hasTokens: lex.Mode().Tokenised(), skipped: lex.Spec.Ignored()}
}

func (b *outliner) outline(t *tree.Tree, meter *limit.Meter) *Outline {
	// A node has several children or none, so there are at most twice as many nodes as leaves.
	leaves := int(t.Input.Len())
	b.Outline = Outline{
		t, t.Input.File.Text,
		memory.Reuse(b.leaves, leaves), memory.Reuse(b.nodes, 2*leaves), memory.Reuse(b.children, 2*leaves),
	}
	b.open, b.waiting, b.blockDepth = b.open[:0], b.waiting[:0], 0
	for id := tree.Root; id < t.Len(); id++ {
		if symbol := t.Symbol(id); b.traits[symbol].role == leafRole {
			meter.Check()
			b.addLeaf(id, symbol)
		} else if t.After(id) > id+1 {
			b.push(id)
		}
		for len(b.open) > 0 && b.open[len(b.open)-1].after == id+1 {
			b.close()
		}
	}
	return &b.Outline
}

func (b *outliner) push(id tree.ID) {
	t := b.tree
	b.open = memory.Append(b.open, openNode{id: id, after: t.After(id), symbol: t.Symbol(id), first: b.height()})
}

func (b *outliner) height() int32 { return int32(len(b.waiting)) }

func (b *outliner) add(n node) nodeID {
	n.parent = noNode
	id := nodeID(len(b.nodes))
	b.nodes = memory.Append(b.nodes, n)
	b.waiting = memory.Append(b.waiting, id)
	return id
}

func (b *outliner) addLeaf(id tree.ID, terminal grammar.Symbol) {
	own := &b.traits[terminal]
	start, end := b.tree.Bytes(id)
	b.blockDepth += own.blockStep
	if own.mayHaveSpace {
		start, end = b.inkOf(id, start, end)
	}
	if start == end {
		return
	}
	at := leafIndex(len(b.leaves))
	added := b.add(node{span: span{at, at + 1}, innermost: id})
	isFixed := own.isFixed || isSeparator(b.text[start:end])
	b.leaves = memory.Append(b.leaves, leaf{start, end, added, b.blockDepth, isFixed, own.ignoresCase})
}

// inkOf returns the part of a leaf that a pattern must spell, which may be empty.
func (b *outliner) inkOf(id tree.ID, start, end source.Offset) (inkStart, inkEnd source.Offset) {
	own := &b.traits[b.tree.Symbol(id)]
	whole := b.text[start:end]
	text := strings.TrimSpace(whole)
	switch {
	case text == "" && b.blankCounts(id, own):
		return start, end
	case own.mayBeLineEnd && b.isComment(text):
		return end, end
	}
	start = end - source.Offset(len(strings.TrimLeftFunc(whole, unicode.IsSpace)))
	return start, start + source.Offset(len(text))
}

// isComment serves the tokens for line ends that may also be a comment.
func (b *outliner) isComment(text string) bool {
	return b.hasTokens && slices.ContainsFunc(b.skipped, func(r *lexer.Rule) bool { return r.Automaton.Matches(text) })
}

// blankCounts reports whether a leaf of white space stands where other characters could, as within a string.
func (b *outliner) blankCounts(id tree.ID, terminal *traits) bool {
	if b.hasTokens {
		return false
	}
	parent := b.tree.Parent(id)
	isOnlyChild := b.tree.After(parent) == parent+2
	return terminal.hasInk || isOnlyChild && b.traits[b.tree.Symbol(parent)].hasInk
}

func (b *outliner) close() {
	closed := b.open[len(b.open)-1]
	b.open = b.open[:len(b.open)-1]
	if closed.first == b.height() {
		return
	}
	own := &b.traits[closed.symbol]
	isNode := own.role <= listRole
	switch own.role {
	case optionRole:
		b.markOptional(closed.first, b.height())
	case starRole, plusRole, listRole:
		b.markTurn(closed, own.role)
		if outer := b.outerTurn(closed.symbol); outer != nil {
			outer.innerFirst, outer.innerEnd = closed.first, b.height()
			isNode = false
		}
	}
	if isNode || len(b.open) == 0 {
		b.join(closed, own)
	}
}

// outerTurn returns the open node that is another turn of the same repeat, or nil. An option may stand between them.
func (b *outliner) outerTurn(symbol grammar.Symbol) *openNode {
	outer := len(b.open) - 1
	if outer > 0 && b.traits[b.open[outer].symbol].role == optionRole {
		outer--
	}
	if outer < 0 || b.open[outer].symbol != symbol {
		return nil
	}
	return &b.open[outer]
}

func (b *outliner) markOptional(first, end int32) {
	if first < end {
		n := &b.nodes[b.waiting[first]]
		n.optional = max(n.optional, end-first)
	}
}

// markTurn marks the children that one node of a repeat adds to those of the other turns.
func (b *outliner) markTurn(closed openNode, r role) {
	first, end := closed.first, b.height()
	switch closed.innerFirst {
	case closed.innerEnd:
	case first:
		first = closed.innerEnd
	default:
		b.markOptional(closed.innerFirst, end)
		end = closed.innerFirst
	}
	if first == end {
		return
	}
	b.nodes[b.waiting[first]].turn = end - first
	b.nodes[b.waiting[end-1]].endsTurn = true
	if r == starRole || first > closed.first {
		b.markOptional(first, end)
	}
}

// join puts one node in the place of the children that a rule has.
func (b *outliner) join(closed openNode, own *traits) {
	children := b.waiting[closed.first:]
	id := children[0]
	if len(children) > 1 {
		id = nodeID(len(b.nodes))
		joined := node{innermost: closed.id, firstChild: int32(len(b.children)), childCount: int32(len(children))}
		joined.span = span{b.nodes[children[0]].first, leafIndex(len(b.leaves))}
		for i, child := range children {
			b.nodes[child].parent = id
			b.nodes[child].index = int32(i)
			b.children = memory.Append(b.children, child)
		}
		joined.list = b.listKindOf(children)
		b.waiting = b.waiting[:closed.first]
		b.add(joined)
	}
	n := &b.nodes[id]
	n.isWrapped = true
	n.grouping = grouping{}
	if own.isNullable {
		n.optional = 1
	}
}
