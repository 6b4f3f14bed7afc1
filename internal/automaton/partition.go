package automaton

import (
	"slices"
	"unicode"
)

// Block is an index into Partition.Blocks.
type Block int32

// Partition divides all characters into blocks that some automata cannot tell apart.
type Partition struct {
	// Blocks holds the characters of each block.
	Blocks []Set
	// The characters from cuts[i] up to cuts[i+1] are all in blockFrom[i].
	cuts      []rune
	blockFrom []Block
}

// NewPartition returns the coarsest partition in which the characters of a block take the same edges.
func NewPartition(automata []*DFA) *Partition {
	states := splitters(automata)
	edges := slices.Concat(states...)
	edges = append(edges, Edge{Range: Range{0, unicode.MaxRune}})
	p := &Partition{cuts: cutPoints(edges)}
	p.blockFrom = make([]Block, len(p.cuts)-1)
	unused := Block(1)
	for _, stateEdges := range states {
		unused = p.split(stateEdges, unused)
	}
	p.renumber()
	return p
}

// splitters returns the edges of each state that may split a block. A lone edge does so only the first time that its
// range is met, which leaves few of the states of a long list of words.
func splitters(automata []*DFA) [][]Edge {
	var states [][]Edge
	isMet := map[Range]bool{}
	for _, d := range automata {
		for s := range State(d.States()) {
			edges := d.Edges(s)
			if len(edges) == 0 || len(edges) == 1 && isMet[edges[0].Range] {
				continue
			}
			if len(edges) == 1 {
				isMet[edges[0].Range] = true
			}
			states = append(states, edges)
		}
	}
	return states
}

// split divides the blocks that the edges of one state touch, by where they lead.
// It numbers the new blocks from unused on, and returns the next number that is free.
func (p *Partition) split(edges []Edge, unused Block) Block {
	type piece struct {
		block Block
		to    State
	}
	renamed := map[piece]Block{}
	for _, e := range edges {
		first, _ := slices.BinarySearch(p.cuts, e.Lo)
		for i := first; p.cuts[i] <= e.Hi; i++ {
			key := piece{p.blockFrom[i], e.To}
			if _, known := renamed[key]; !known {
				renamed[key] = unused
				unused++
			}
			p.blockFrom[i] = renamed[key]
		}
	}
	return unused
}

// renumber closes the gaps between the numbers of the blocks, and collects their characters.
func (p *Partition) renumber() {
	dense := map[Block]Block{}
	for i, sparse := range p.blockFrom {
		block, known := dense[sparse]
		if !known {
			block = Block(len(p.Blocks))
			dense[sparse] = block
			p.Blocks = append(p.Blocks, nil)
		}
		p.blockFrom[i] = block
		p.Blocks[block] = append(p.Blocks[block], Range{p.cuts[i], p.cuts[i+1] - 1})
	}
}

// BlockOf returns the block that holds a character.
func (p *Partition) BlockOf(c rune) Block {
	i, exact := slices.BinarySearch(p.cuts, c)
	if !exact {
		i--
	}
	return p.blockFrom[i]
}
