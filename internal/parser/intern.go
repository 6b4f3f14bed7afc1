package parser

import "slices"

// listID names a list of points. A list of one point has that point's number.
type listID int32

// interner gives equal lists of points the same number.
type interner struct {
	// points begins with every point by itself, and starts says where each list begins.
	points []point
	starts []int32
	byHash map[uint64]listID
}

func newInterner(singles int) interner {
	in := interner{points: make([]point, singles), starts: make([]int32, singles+1), byHash: map[uint64]listID{}}
	for i := range singles {
		in.points[i], in.starts[i+1] = point(i), int32(i+1)
	}
	return in
}

func (in *interner) list(id listID) []point { return in.points[in.starts[id]:in.starts[id+1]] }

// goldenRatio is 2^64 divided by the golden ratio: multiplying by it spreads a key over the high bits.
const goldenRatio = 0x9E3779B97F4A7C15

func (in *interner) intern(list []point) listID {
	if len(list) == 1 {
		return listID(list[0])
	}
	var hash uint64
	for _, p := range list {
		hash = (hash + uint64(p) + 1) * goldenRatio
	}
	for ; ; hash++ {
		id, taken := in.byHash[hash]
		if !taken {
			id = listID(len(in.starts) - 1)
			in.byHash[hash], in.points = id, append(in.points, list...)
			in.starts = append(in.starts, int32(len(in.points)))
			return id
		}
		if slices.Equal(in.list(id), list) {
			return id
		}
	}
}

// bytes estimates the memory that the lists take.
func (in *interner) bytes() int { return 4*len(in.points) + 32*len(in.byHash) }
