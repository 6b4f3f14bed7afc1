package memory_test

import (
	"errors"
	"runtime"
	"runtime/debug"
	"slices"
	"testing"

	"earley/internal/limit"
	"earley/internal/memory"
)

func TestAppendKeepsEveryElementAndMovesThemRarely(t *testing.T) {
	const count = 2_000_000
	var numbers []int32
	moved := 0
	for i := range int32(count) {
		if len(numbers) == cap(numbers) {
			moved += len(numbers)
		}
		numbers = memory.Append(numbers, i)
	}
	for i, n := range numbers {
		if int(n) != i {
			t.Fatalf("element %d is %d", i, n)
		}
	}
	if len(numbers) != count || moved > 5*count {
		t.Errorf("%d elements were moved %d times", len(numbers), moved)
	}
}

func TestGrowGivesExactlyTheRoomAskedFor(t *testing.T) {
	grown := memory.Grow([]int{1, 2}, 5)
	if !slices.Equal(grown, []int{1, 2}) || cap(grown) != 7 {
		t.Errorf("got %v with room for %d", grown, cap(grown))
	}
	if again := memory.Grow(grown, 5); &again[0] != &grown[0] {
		t.Error("a slice that had the room was moved")
	}
}

func TestEveryWayToAllocateIsHeldToTheLimit(t *testing.T) {
	const tooMuch = int(64 * limit.MiB)
	full := make([]byte, tooMuch) // made before the watch begins, so that it does not count
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	watchdog := limit.Watch(limit.Limits{Memory: 32 * limit.MiB}, func(err error) { t.Error(err) })
	defer watchdog.Close()
	for name, allocate := range map[string]func(bytes int){
		"Make":    func(bytes int) { memory.Make[byte](0, bytes) },
		"Zeroed":  func(bytes int) { memory.Zeroed[int64](bytes / 8) },
		"Grow":    func(bytes int) { memory.Grow([]byte{}, bytes) },
		"Append":  func(bytes int) { memory.Append(full[:bytes:bytes], 0) },
		"Require": memory.Require,
	} {
		for bytes, want := range map[int]error{int(2 * limit.MiB): nil, tooMuch: limit.ErrMemory} {
			err := watchdog.NewMeter().Run(func() error {
				allocate(bytes)
				return nil
			})
			if !errors.Is(err, want) {
				t.Errorf("%s of %d bytes gives %v, want %v", name, bytes, err, want)
			}
		}
	}
	if !memory.MakeRoom[byte](int(2*limit.MiB)) || memory.MakeRoom[byte](tooMuch) {
		t.Error("MakeRoom disagrees with the others")
	}
	runtime.KeepAlive(full)
}
