package automaton

import (
	"slices"
	"unicode"
)

// Partition divides all characters into blocks that some automata cannot tell apart.
type Partition struct {
	// Blocks holds the characters of each block.
	Blocks []Set
	cuts   []rune
	blocks []int32 // of the characters from each cut to the next
}

// NewPartition returns the coarsest partition in which the characters of a block take the same edges.
func NewPartition(automata []*DFA) *Partition {
	edges := []Edge{{Range: Range{0, unicode.MaxRune}}}
	for _, d := range automata {
		edges = append(edges, d.edges...)
	}
	p := &Partition{cuts: cutPoints(edges)}
	p.blocks = make([]int32, len(p.cuts)-1)

	// Each state splits the blocks that its edges touch, by where they lead.
	type split struct {
		block int32
		to    State
	}
	next := int32(1)
	for _, d := range automata {
		for s := range State(d.States()) {
			renamed := map[split]int32{}
			for _, e := range d.Edges(s) {
				for i, _ := slices.BinarySearch(p.cuts, e.Lo); p.cuts[i] <= e.Hi; i++ {
					key := split{p.blocks[i], e.To}
					if renamed[key] == 0 {
						renamed[key] = next
						next++
					}
					p.blocks[i] = renamed[key]
				}
			}
		}
	}

	dense := map[int32]int32{}
	for i, block := range p.blocks {
		id, known := dense[block]
		if !known {
			id = int32(len(p.Blocks))
			dense[block] = id
			p.Blocks = append(p.Blocks, nil)
		}
		p.blocks[i] = id
		p.Blocks[id] = append(p.Blocks[id], Range{p.cuts[i], p.cuts[i+1] - 1})
	}
	return p
}

// BlockOf returns the index of the block that holds a character.
func (p *Partition) BlockOf(c rune) int32 {
	i, exact := slices.BinarySearch(p.cuts, c)
	if !exact {
		i--
	}
	return p.blocks[i]
}
