package tuned

// The arrays of a chart can reach hundreds of megabytes, and each time one grows, the old array is left as garbage.
// So where the length of the input is guessed, an array is given the size that it will need if it goes on growing at
// the same rate. It always grows by half at least, so a wrong guess still takes linear time.

import (
	"math"

	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
)

// pace is how far through the input the parse is.
type pace struct {
	position lexer.Position
	// sizeHint is the guessed length of the input, or 0.
	sizeHint int
}

type chartElement interface {
	set | slot | run | waiter | link | jump | lexer.Position
}

// roomFor makes room in a slice for more elements.
func roomFor[T chartElement](s []T, more int, p *pace) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return grown(s, more, p)
}

func grown[T chartElement](s []T, more int, p *pace) []T {
	need := len(s) + more
	if need >= math.MaxInt32 {
		limit.Exceed("the limit of two billion chart items")
	}
	projected := need * (p.sizeHint + 1) / (int(p.position) + 1)
	size := max(projected+projected/16, need+need/2)
	// An early projection may be far too large. So a large one is reached in steps, of which the last hits it exactly.
	const step = 16
	for size > 2*step*need {
		size /= step
	}
	if size > 2*need && !memory.MakeRoom[T](2*size) { // a guess must not be what reaches the limit
		size = 2 * need
	}
	return memory.Grow(s, min(size, math.MaxInt32)-len(s))
}
