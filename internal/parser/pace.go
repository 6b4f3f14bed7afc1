package parser

import (
	"math"

	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/memory"
)

// pace is how far through the input the parse is, which tells how large a growing array will get.
type pace struct{ position, length input.Position }

// roomFor makes room in a slice for more elements.
func roomFor[T set | slot | run | waiter | link | jump](s []T, more int, p *pace) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return grown(s, more, p)
}

// grown aims at the size that the slice will have if it grows on as it has, in steps that leave little garbage.
func grown[T set | slot | run | waiter | link | jump](s []T, more int, p *pace) []T {
	const step = 8
	need := len(s) + more
	if need >= math.MaxInt32 {
		limit.Exceed("the limit of two billion chart items")
	}
	size := max(need*int(p.length+1)/int(p.position+1)/16*17, need+need/2)
	for size > 2*step*need {
		size /= step
	}
	if size > 2*need && !memory.Fits[T](2*size) { // a guess must not be what reaches the limit
		size = 2 * need
	}
	return memory.Grow(s, min(size, math.MaxInt32)-len(s))
}
