package parser

// This file compares the splits in a forest whose positions are pieces of tokens.

import (
	"hash/maphash"

	"earley/internal/forest"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// Splits says which ways to split a text a forest should hold, where tokens overlap. In a forest with several, the
// positions are pieces of tokens.
type Splits uint8

const (
	// PreferredSplit is that of the tree which the grammar's tool prefers.
	PreferredSplit Splits = iota
	// DistinctSplits is all of them if all ignore the same text, so that no tree comes twice. Otherwise it is the
	// preferred one.
	DistinctSplits
	// AllSplits is all of them, though some may differ only in what is ignored.
	AllSplits
)

// lattice is the tokens in all trees of a forest.
type lattice struct {
	f     *forest.Forest
	in    *lexer.Input
	nodes forest.Placed
	meter *limit.Meter
	// tokens holds where the text of each leaf stands.
	tokens map[forest.Node]lexer.Span
}

func newLattice(f *forest.Forest, in *lexer.Input, meter *limit.Meter) *lattice {
	l := &lattice{f: f, in: in, nodes: f.Place(meter), meter: meter, tokens: map[forest.Node]lexer.Span{}}
	for n := range l.nodes.All() {
		meter.Check()
		for child := range f.AllChildren(n) {
			if _, isKnown := l.tokens[child]; child.ID == forest.Leaf && !isKnown {
				l.tokens[child] = in.Match(child.Symbol, child.Start, child.End)
			}
		}
	}
	return l
}

// digest stands for a sequence of texts. It is a polynomial of their hashes, so that of a join follows from its parts.
type digest struct{ sum, scale uint64 }

var noTexts = digest{0, 1}

func (d digest) followedBy(other digest) digest {
	return digest{d.sum*other.scale + other.sum, d.scale * other.scale}
}

// hasSeveralRows reports whether two trees differ in the texts of their tokens, and not just in where those stand.
// They do if two ways of some node do. Nodes that derive each other have the same rows.
func (l *lattice) hasSeveralRows() (several bool) {
	digests := memory.Zeroed[digest](l.f.Size())
	isKnown := graph.NewSet[forest.NodeID](l.f.Size())
	isKnown.Add(forest.Leaf)
	l.f.BottomUp(func(members []forest.NodeID, _ bool) bool {
		l.meter.Check()
		shared, isFirst := noTexts, true
		for _, id := range members {
			for way := range l.f.Ways(id) {
				if p := l.f.Way(id, way); isKnown.Has(p.Left) && isKnown.Has(p.Right) {
					d := l.digestOf(l.nodes[id], p, digests)
					several = several || !isFirst && d != shared
					shared, isFirst = d, false
				}
			}
		}
		for _, id := range members {
			digests[id] = shared
			isKnown.Add(id)
		}
		return !several
	})
	return several
}

var seed = maphash.MakeSeed()

// digestOf returns the digest of a way. digests holds those of its children.
func (l *lattice) digestOf(n forest.Node, p forest.Packed, digests []digest) digest {
	d := noTexts
	for child := range l.f.ChildrenOf(n, p) {
		if child.ID != forest.Leaf {
			d = d.followedBy(digests[child.ID])
			continue
		}
		token := l.tokens[child]
		hash := maphash.String(seed, l.in.File.Text[token.Start:token.End])
		d = d.followedBy(digest{hash, hash>>1 | 1})
	}
	return d
}

// ignoresAlike reports whether all trees ignore the same text: no token holds what another tree passes over.
func (l *lattice) ignoresAlike() bool {
	// Each of these holds, for an offset, how many more stretches begin there than end.
	inTokens := memory.Zeroed[int32](len(l.in.File.Text) + 1)
	inGaps := memory.Zeroed[int32](len(l.in.File.Text) + 1)
	for leaf, token := range l.tokens {
		inTokens[token.Start]++
		inTokens[token.End]--
		inGaps[l.in.EndOfPiece(leaf.Start)]++
		inGaps[token.Start]--
		inGaps[token.End]++
		inGaps[l.in.EndOfPiece(leaf.End)]--
	}
	var tokens, gaps int32
	for at := range inTokens {
		tokens += inTokens[at]
		gaps += inGaps[at]
		if tokens > 0 && gaps > 0 {
			return false
		}
	}
	return true
}

// alignInput makes each position at which a token begins begin with that token, or with the first of several.
func (l *lattice) alignInput() {
	starts := map[lexer.Position]int{}
	for leaf, token := range l.tokens {
		if start, isKnown := starts[leaf.Start]; !isKnown || token.Start < start {
			starts[leaf.Start] = token.Start
		}
	}
	for position, start := range starts {
		l.in.BeginPieceAt(position, start)
	}
}
