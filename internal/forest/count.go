package forest

import (
	"math/big"
	"math/bits"

	"earley/internal/limit"
)

// Count returns the exact number of trees, unless there are infinitely many.
func (f *Forest) Count(meter *limit.Meter) (trees *big.Int, finite bool) {
	if !f.branches() {
		return big.NewInt(1), true
	}
	c := counter{f: f, small: make([]uint64, f.Size()), parents: make([]int32, f.Size()), large: map[NodeID]*big.Int{}}
	var order []NodeID
	finite = true
	f.bottomUp(func(id NodeID, index int32) (NodeID, bool) {
		child, ok := f.edge(id, index)
		c.parents[child]++
		return child, ok
	}, func(members []NodeID, cyclic bool) bool {
		meter.Check()
		order, finite = append(order, members[0]), !cyclic
		return finite
	})
	if !finite {
		return nil, false
	}
	c.small[Leaf] = 1
	for _, id := range order {
		meter.Check()
		if !c.sumSmall(id) {
			c.sumLarge(id)
		}
	}
	return c.value(f.Root.ID, new(big.Int)), true
}

// counter counts in machine words for as long as they suffice.
type counter struct {
	f *Forest
	// small is 0, which no node's count is, where the count is in large.
	small []uint64
	large map[NodeID]*big.Int
	// parents counts the uses still to come. A long list of ambiguous parts would
	// otherwise keep a huge number for each of its elements.
	parents              []int32
	left, right, product big.Int
}

func (c *counter) sumSmall(id NodeID) (fits bool) {
	var sum uint64
	for i := range c.f.Ways(id) {
		p := c.f.Way(id, i)
		high, product := bits.Mul64(c.small[p.Left], c.small[p.Right])
		var carry uint64
		if sum, carry = bits.Add64(sum, product, 0); product == 0 || high != 0 || carry != 0 {
			return false
		}
	}
	c.small[id] = sum
	return true
}

func (c *counter) sumLarge(id NodeID) {
	sum := new(big.Int)
	for i := range c.f.Ways(id) {
		p := c.f.Way(id, i)
		left, right := c.value(p.Left, &c.left), c.value(p.Right, &c.right)
		product := left
		if c.small[p.Left] == 1 {
			product = right
		} else if c.small[p.Right] != 1 {
			product = c.product.Mul(left, right)
		}
		if c.f.Ways(id) == 1 && product != &c.product {
			sum = product // shared, as no number is changed once it is stored
		} else {
			sum.Add(sum, product)
		}
		c.release(p.Left)
		c.release(p.Right)
	}
	c.large[id] = sum
}

func (c *counter) value(id NodeID, scratch *big.Int) *big.Int {
	if c.small[id] != 0 {
		return scratch.SetUint64(c.small[id])
	}
	return c.large[id]
}

func (c *counter) release(id NodeID) {
	if c.parents[id]--; c.parents[id] == 0 && c.small[id] == 0 {
		delete(c.large, id)
	}
}
