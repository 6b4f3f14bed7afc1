package memory_test

import (
	"testing"

	"earley/internal/memory"
)

func TestATableKeepsItsElementsInPlace(t *testing.T) {
	const batches, batchLength = 40, 7001 // which no chunk's size divides
	var table memory.Table[int32]
	first := table.At(table.Reserve(1))
	batch := make([]int32, batchLength)
	for range batches {
		for i := range batch {
			batch[i] = table.Len() + int32(i)
		}
		if at := table.Append(batch); at != batch[0] {
			t.Fatalf("a batch was put at %d, want %d", at, batch[0])
		}
	}
	for i := range table.Len() {
		if got := *table.At(i); got != i {
			t.Fatalf("element %d is %d", i, got)
		}
	}
	table.Truncate(0)
	if table.At(table.Reserve(1)) != first || table.Len() != 1 {
		t.Error("a truncated table did not begin again in the same memory")
	}
}

func TestReuseReplacesOnlyASliceThatIsTooSmall(t *testing.T) {
	old := make([]int, 3, 10)
	if kept := memory.Reuse(old, 10); len(kept) != 0 || &kept[:1][0] != &old[0] {
		t.Error("a slice with room was not emptied and kept")
	}
	if grown := memory.Reuse(old, 11); len(grown) != 0 || cap(grown) != 20 {
		t.Errorf("the new slice has length %d and capacity %d, want 0 and 20", len(grown), cap(grown))
	}
}
