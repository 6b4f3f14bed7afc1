package graph_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"earley/internal/graph"
)

func TestASetHoldsWhatWasAdded(t *testing.T) {
	set, other := graph.NewSet[int32](130), graph.NewSet[int32](130)
	if !set.Add(64) || !set.Add(0) || set.Add(64) {
		t.Error("Add must report just the first time")
	}
	other.Add(63)
	other.Add(129)
	set.AddAll(other)
	if got := slices.Collect(set.All()); !slices.Equal(got, []int32{0, 63, 64, 129}) || set.Len() != 4 {
		t.Errorf("the set has %d members: %v", set.Len(), got)
	}
	if !set.Has(129) || set.Has(65) {
		t.Error("Has disagrees with All")
	}
}

const (
	size = 7
	// far is the distance where there is no path.
	far = 100
)

// eachRandomGraph gives check the successors of each node, and the length of a shortest path between any two.
// A path has at least one step.
func eachRandomGraph(check func(successors [][]int32, steps [size][size]int)) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		successors := make([][]int32, size)
		var steps [size][size]int
		for from := range size {
			for to := range size {
				steps[from][to] = far
			}
			for range random.IntN(3) {
				to := random.Int32N(size)
				successors[from] = append(successors[from], to)
				steps[from][to] = 1
			}
		}
		for via := range size {
			for from := range size {
				for to := range size {
					steps[from][to] = min(steps[from][to], steps[from][via]+steps[via][to])
				}
			}
		}
		check(successors, steps)
	}
}

func TestReachFindsWhatAPathLeadsTo(t *testing.T) {
	eachRandomGraph(func(successors [][]int32, steps [size][size]int) {
		reached := graph.Reach(size, []int32{0}, func(n int32, visit func(int32)) {
			for _, to := range successors[n] {
				visit(to)
			}
		})
		for n := range int32(size) {
			if reached.Has(n) != (n == 0 || steps[0][n] < far) {
				t.Fatalf("node %d of %v is reached: %v", n, successors, reached.Has(n))
			}
		}
	})
}

func TestCycleIsAShortestOne(t *testing.T) {
	eachRandomGraph(func(successors [][]int32, steps [size][size]int) {
		cycle := graph.Cycle(0, graph.Lists(successors))
		if len(cycle) != steps[0][0]%far || len(cycle) > 0 && cycle[0] != 0 {
			t.Fatalf("%v has the cycle %v", successors, cycle)
		}
		for i, n := range cycle {
			if !slices.Contains(successors[n], cycle[(i+1)%len(cycle)]) {
				t.Fatalf("%v is no path in %v", cycle, successors)
			}
		}
	})
}

func TestComponentsAreTheGroupsThatLeadToEachOtherWithSuccessorsFirst(t *testing.T) {
	eachRandomGraph(func(successors [][]int32, steps [size][size]int) {
		visited := graph.NewSet[int32](size)
		graph.Components(size, []int32{0, 1}, graph.Lists(successors), func(members []int32, cyclic bool) bool {
			first := members[0]
			for n := range int32(size) {
				isMember := n == first || steps[first][n] < far && steps[n][first] < far
				isRight := isMember == slices.Contains(members, n)
				if isMember {
					isRight = isRight && visited.Add(n) && cyclic == (steps[n][n] < far)
				} else if steps[first][n] < far {
					isRight = isRight && visited.Has(n)
				}
				if !isRight {
					t.Fatalf("the component %v of %v is wrong about node %d", members, successors, n)
				}
			}
			return true
		})
		for n := range int32(size) {
			if visited.Has(n) != (n <= 1 || steps[0][n] < far || steps[1][n] < far) {
				t.Fatalf("node %d of %v is visited: %v", n, successors, visited.Has(n))
			}
		}
	})
}

func TestComponentsOfALongPathStopWhenAsked(t *testing.T) {
	const length = 1_000_000
	next := func(from, index int32) (int32, bool) { return from + 1, index == 0 && from+1 < length }
	var visited []int32
	graph.Components(length, []int32{0}, next, func(members []int32, _ bool) bool {
		visited = append(visited, members...)
		return len(visited) < 2
	})
	if !slices.Equal(visited, []int32{length - 1, length - 2}) {
		t.Errorf("visited %v", visited)
	}
}
