package forest

// Add stores a node with one way.
func (f *Forest) Add(p Packed) NodeID {
	id := f.Reserve(1)
	f.Set(id, p)
	return id
}

// Reserve makes room for consecutive nodes and returns the first. Each must then be set.
func (f *Forest) Reserve(count int) NodeID { return NodeID(f.nodes.Reserve(count)) }

// Set gives a node one way.
func (f *Forest) Set(id NodeID, p Packed) { *f.nodes.At(int32(id)) = p }

// SetWays gives a node its ways, which must be in the fixed order.
func (f *Forest) SetWays(id NodeID, ways []Packed) {
	if len(ways) == 1 {
		f.Set(id, ways[0])
		return
	}
	first := f.lists.Append(ways)
	f.Set(id, Packed{Item: several, Left: NodeID(first), Right: NodeID(len(ways))})
}

// Mark is a state of a forest that it can be taken back to.
type Mark struct{ nodes, lists int32 }

// Mark returns the present state.
func (f *Forest) Mark() Mark { return Mark{f.nodes.Len(), f.lists.Len()} }

// Rewind forgets what was stored since the mark, and keeps the memory for the next input.
func (f *Forest) Rewind(m Mark) {
	f.nodes.Truncate(m.nodes)
	f.lists.Truncate(m.lists)
}
