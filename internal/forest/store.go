package forest

import (
	"math"

	"earley/internal/limit"
	"earley/internal/memory"
)

const (
	chunkBits = 14
	chunkSize = 1 << chunkBits
	// A slab is the chunks that are allocated together. The largest is 16 MiB.
	maxSlabChunks = 64
)

// table is a growing array that never moves, so it needs no copying.
// Its entries hold no pointers for the collector to scan.
type table struct {
	chunks []*[chunkSize]Packed
	size   int32
}

func (t *table) at(index int32) *Packed {
	return &t.chunks[index>>chunkBits][index&(chunkSize-1)]
}

// reserve makes room for more entries and returns the index of the first.
func (t *table) reserve(count int) int32 {
	if int(t.size)+count > len(t.chunks)<<chunkBits {
		t.grow(count)
	}
	t.size += int32(count)
	return t.size - int32(count)
}

func (t *table) grow(count int) {
	if int(t.size)+count > math.MaxInt32-maxSlabChunks*chunkSize {
		limit.Exceed("the limit of two billion forest nodes")
	}
	for int(t.size)+count > len(t.chunks)<<chunkBits {
		chunks := min(max(len(t.chunks), 1), maxSlabChunks)
		slab := memory.Make[[chunkSize]Packed](chunks, chunks)
		for i := range slab {
			t.chunks = append(t.chunks, &slab[i])
		}
	}
}

// Add stores a node with one way.
func (f *Forest) Add(p Packed) NodeID {
	id := f.Reserve(1)
	f.Set(id, p)
	return id
}

// Reserve makes room for consecutive nodes and returns the first. Each must then be set.
func (f *Forest) Reserve(count int) NodeID { return NodeID(f.nodes.reserve(count)) }

// Set gives a node one way.
func (f *Forest) Set(id NodeID, p Packed) { *f.nodes.at(int32(id)) = p }

// SetWays gives a node its ways, which must be in the fixed order.
func (f *Forest) SetWays(id NodeID, ways []Packed) {
	if len(ways) == 1 {
		f.Set(id, ways[0])
		return
	}
	next := f.lists.reserve(len(ways))
	f.Set(id, Packed{Item: several, Left: NodeID(next), Right: NodeID(len(ways))})
	for len(ways) > 0 {
		copied := copy(f.lists.chunks[next>>chunkBits][next&(chunkSize-1):], ways)
		ways = ways[copied:]
		next += int32(copied)
	}
}

// Mark is a state of a forest that it can be taken back to.
type Mark struct{ nodes, lists int32 }

// Mark returns the present state.
func (f *Forest) Mark() Mark { return Mark{f.nodes.size, f.lists.size} }

// Rewind forgets what was stored since the mark, and keeps the memory for the next input.
func (f *Forest) Rewind(m Mark) {
	f.nodes.size = m.nodes
	f.lists.size = m.lists
}
