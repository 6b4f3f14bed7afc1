// Package memory allocates the large arrays of charts and forests.
package memory

import (
	"unsafe"

	"earley/internal/limit"
)

// large is the size from which an array is worth the cost of asking the watchdog and the kernel.
const large = limit.MiB

// Make returns a zeroed slice that is about to be filled from its start. A large one is held to the memory
// limit, and asks for huge pages: on a virtual machine, faulting in small ones takes longer than the parse itself.
func Make[T any](length, capacity int) []T {
	size := sizeOf[T](capacity)
	if size < large {
		return make([]T, length, capacity)
	}
	limit.Require(size)
	s := make([]T, length, capacity)
	adviseHuge(uintptr(unsafe.Pointer(unsafe.SliceData(s))), uintptr(size))
	return s
}

// MakeRoom reports whether so many elements are within the memory limit, once the garbage is collected.
func MakeRoom[T any](count int) bool {
	return sizeOf[T](count) < large || limit.MakeRoom(sizeOf[T](count))
}

func sizeOf[T any](count int) limit.Bytes {
	var element T
	return limit.Bytes(count) * limit.Bytes(unsafe.Sizeof(element))
}

// Grow returns a slice with room for exactly so many more elements, unless it has that already.
func Grow[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(Make[T](0, len(s)+more), s...)
}
