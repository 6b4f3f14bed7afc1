package tuned

import "slices"

// listID names a list of points.
type listID int32

// Shape names the points of a set, each once and without their origins. It is valid until the cache is emptied.
type Shape = listID

// singleton names the list of just one point, which has that point's number.
func singleton(p Point) listID { return listID(p) }

// interner gives equal lists of points the same number.
type interner struct {
	// points holds the lists end to end, and starts says where each begins.
	points []Point
	starts []int32
	// byHash holds each list under its hash or, if that was taken, under the next number that was free.
	byHash map[uint64]listID
}

// newInterner returns an interner that holds the singletons of so many points.
func newInterner(singletons int) interner {
	in := interner{
		points: make([]Point, singletons),
		starts: make([]int32, singletons+1),
		byHash: map[uint64]listID{},
	}
	for i := range singletons {
		in.points[i] = Point(i)
		in.starts[i+1] = int32(i + 1)
	}
	return in
}

func (in *interner) list(id listID) []Point { return in.points[in.starts[id]:in.starts[id+1]] }

// goldenRatio is 2^64 divided by the golden ratio: multiplying by it spreads a key over the high bits.
const goldenRatio = 0x9E3779B97F4A7C15

func (in *interner) intern(list []Point) listID {
	if len(list) == 1 {
		return singleton(list[0])
	}
	var hash uint64
	for _, p := range list {
		hash = (hash + uint64(p) + 1) * goldenRatio
	}
	for ; ; hash++ {
		id, taken := in.byHash[hash]
		if !taken {
			return in.add(hash, list)
		}
		if slices.Equal(in.list(id), list) {
			return id
		}
	}
}

func (in *interner) add(hash uint64, list []Point) listID {
	id := listID(len(in.starts) - 1)
	in.byHash[hash] = id
	in.points = append(in.points, list...)
	in.starts = append(in.starts, int32(len(in.points)))
	return id
}

// bytes estimates the memory that the lists take.
func (in *interner) bytes() int { return 4*len(in.points) + 32*len(in.byHash) }
