package memory

import (
	"math"

	"earley/internal/limit"
)

const (
	chunkBits = 14
	chunkSize = 1 << chunkBits
	// A slab is the chunks that are allocated together.
	maxSlabChunks = 64
)

// Table is a growing array that never moves. So it needs no copying, and leaves no garbage. Its zero value is empty.
type Table[T any] struct {
	chunks []*[chunkSize]T
	length int32
}

// Len returns the number of elements.
func (t *Table[T]) Len() int32 { return t.length }

// At returns an element. The pointer stays valid as the table grows.
func (t *Table[T]) At(index int32) *T {
	return &t.chunks[index>>chunkBits][index&(chunkSize-1)]
}

// Reserve adds elements and returns the index of the first. Each must then be set, as it may hold an old value.
func (t *Table[T]) Reserve(count int) int32 {
	if int(t.length)+count > len(t.chunks)<<chunkBits {
		t.grow(count)
	}
	t.length += int32(count)
	return t.length - int32(count)
}

// Append adds copies of some elements, and returns the index of the first.
func (t *Table[T]) Append(elements []T) int32 {
	first := t.Reserve(len(elements))
	for next := first; len(elements) > 0; {
		copied := copy(t.chunks[next>>chunkBits][next&(chunkSize-1):], elements)
		elements = elements[copied:]
		next += int32(copied)
	}
	return first
}

// Truncate drops the elements from an index on, and keeps their memory.
func (t *Table[T]) Truncate(length int32) { t.length = length }

func (t *Table[T]) grow(count int) {
	if int(t.length)+count > math.MaxInt32-maxSlabChunks*chunkSize {
		limit.Exceed("the limit of two billion nodes")
	}
	for int(t.length)+count > len(t.chunks)<<chunkBits {
		chunks := min(len(t.chunks)/4+1, maxSlabChunks)
		slab := Make[[chunkSize]T](chunks, chunks)
		for i := range slab {
			t.chunks = append(t.chunks, &slab[i])
		}
	}
}
