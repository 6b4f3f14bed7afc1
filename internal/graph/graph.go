// Package graph holds the graph walks that grammars and forests share. None of them recurses.
package graph

import (
	"iter"
	"math/bits"
	"slices"

	"earley/internal/memory"
)

// Set is a set of small numbers.
type Set[N ~int32] []uint64

// NewSet returns an empty set with room for the numbers below size.
func NewSet[N ~int32](size int) Set[N] { return memory.Zeroed[uint64]((size + 63) / 64) }

// Has reports whether n is in the set.
func (s Set[N]) Has(n N) bool { return s[n>>6]&(1<<(n&63)) != 0 }

// Add puts n in the set and reports whether it is new.
func (s Set[N]) Add(n N) bool {
	word := &s[n>>6]
	bit := uint64(1) << (n & 63)
	fresh := *word&bit == 0
	*word |= bit
	return fresh
}

// AddAll puts the members of another set of the same size in the set.
func (s Set[N]) AddAll(other Set[N]) {
	for i, word := range other {
		s[i] |= word
	}
}

// All yields the members in rising order.
func (s Set[N]) All() iter.Seq[N] {
	return func(yield func(N) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(N(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Len returns the number of members.
func (s Set[N]) Len() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Reach returns the roots and all that they lead to. expand calls visit on each successor of a node.
func Reach[N ~int32](size int, roots []N, expand func(n N, visit func(N))) Set[N] {
	reached := NewSet[N](size)
	var pending []N
	visit := func(n N) {
		isNew := reached.Add(n)
		if isNew {
			pending = memory.Append(pending, n)
		}
	}
	for _, root := range roots {
		visit(root)
	}
	for len(pending) > 0 {
		n := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		expand(n, visit)
	}
	return reached
}

// Edges returns the successor of a node with the given index, until there are no more.
type Edges[N ~int32] func(from N, index int32) (to N, ok bool)

// Lists returns the Edges of a graph that is stored as a list of successors for each node.
func Lists[N ~int32](successors [][]N) Edges[N] {
	return func(from N, index int32) (N, bool) {
		if int(index) < len(successors[from]) {
			return successors[from][index], true
		}
		return 0, false
	}
}

// Cycle returns a shortest path from a node back to itself, without the last step, or nil.
func Cycle[N ~int32](start N, edges Edges[N]) []N {
	cameFrom := map[N]N{}
	queue := []N{start}
	for len(queue) > 0 {
		from := queue[0]
		queue = queue[1:]
		for i := int32(0); ; i++ {
			to, ok := edges(from, i)
			if !ok {
				break
			}
			if to == start {
				return pathTo(from, start, cameFrom)
			}
			if _, seen := cameFrom[to]; !seen {
				cameFrom[to] = from
				queue = memory.Append(queue, to)
			}
		}
	}
	return nil
}

func pathTo[N ~int32](end, start N, cameFrom map[N]N) []N {
	path := []N{end}
	for end != start {
		end = cameFrom[end]
		path = memory.Append(path, end)
	}
	slices.Reverse(path)
	return path
}
