// This file counts trees. A node has the sum, over its ways, of the product of its children's counts, so one pass
// from the leaves up takes a multiplication and an addition for each packed node.
//
// Counts stay in machine words until they overflow. A big count is freed once its last parent has used it: a list
// of n ambiguous parts would otherwise keep n numbers of up to n bits each.

package forest

import (
	"math/big"
	"math/bits"

	"earley/internal/limit"
	"earley/internal/memory"
)

// Count returns the exact number of trees, unless there are infinitely many.
func (f *Forest) Count(meter *limit.Meter) (trees *big.Int, finite bool) {
	if !f.HasChoices() {
		return big.NewInt(1), true
	}
	return newCounter(f).count(meter)
}

type counter struct {
	f *Forest
	// small holds each count that fits a word. No node has 0 trees, so 0 means that the count is in large.
	small []uint64
	large map[NodeID]*big.Int
	// usesLeft holds how many more times each node will be read as a child.
	usesLeft []int32
	// These are scratch space.
	left, right, product big.Int
}

func newCounter(f *Forest) *counter {
	return &counter{
		f:        f,
		small:    memory.Zeroed[uint64](f.Size()),
		large:    map[NodeID]*big.Int{},
		usesLeft: memory.Zeroed[int32](f.Size()),
	}
}

func (c *counter) count(meter *limit.Meter) (trees *big.Int, finite bool) {
	order, finite := c.sortNodes(meter)
	if !finite {
		return nil, false
	}
	c.small[Leaf] = 1
	for _, id := range order {
		meter.Check()
		if sum, fits := c.smallSum(id); fits {
			c.small[id] = sum
		} else {
			c.sumLarge(id)
		}
	}
	return c.value(c.f.Root.ID, new(big.Int)), true
}

// sortNodes returns the nodes with children before parents, and fills usesLeft. It gives up at the first cycle.
func (c *counter) sortNodes(meter *limit.Meter) (order []NodeID, finite bool) {
	countingEdge := func(id NodeID, index int32) (NodeID, bool) {
		child, ok := c.f.edge(id, index)
		c.usesLeft[child]++
		return child, ok
	}
	finite = true
	c.f.bottomUpBy(countingEdge, func(members []NodeID, cyclic bool) bool {
		meter.Check()
		order = memory.Append(order, members[0])
		finite = !cyclic
		return finite
	})
	return order, finite
}

// smallSum returns the count of a node, if it fits a word.
func (c *counter) smallSum(id NodeID) (sum uint64, fits bool) {
	for way := range c.f.Ways(id) {
		p := c.f.Way(id, way)
		high, product := bits.Mul64(c.small[p.Left], c.small[p.Right])
		var carry uint64
		sum, carry = bits.Add64(sum, product, 0)
		// The product is 0 if the count of a child is large.
		if product == 0 || high != 0 || carry != 0 {
			return 0, false
		}
	}
	return sum, true
}

// sumLarge stores the count of a node in large, and frees those of its children that nothing else needs.
func (c *counter) sumLarge(id NodeID) {
	sum := new(big.Int)
	ways := c.f.Ways(id)
	for way := range ways {
		p := c.f.Way(id, way)
		left := c.value(p.Left, &c.left)
		right := c.value(p.Right, &c.right)
		var product *big.Int
		switch {
		case c.small[p.Left] == 1:
			product = right
		case c.small[p.Right] == 1:
			product = left
		default:
			product = c.product.Mul(left, right)
		}
		if ways == 1 && product != &c.product {
			sum = product // the child's own number, which can be shared since none is changed once it is stored
		} else {
			sum.Add(sum, product)
		}
		c.release(p.Left)
		c.release(p.Right)
	}
	c.large[id] = sum
}

// value returns the count of a node. It puts a small one in scratch.
func (c *counter) value(id NodeID, scratch *big.Int) *big.Int {
	if c.small[id] != 0 {
		return scratch.SetUint64(c.small[id])
	}
	return c.large[id]
}

// release notes one use of a node, and frees a big count after the last.
func (c *counter) release(id NodeID) {
	c.usesLeft[id]--
	if c.usesLeft[id] == 0 && c.small[id] == 0 {
		delete(c.large, id)
	}
}
