// Package memory allocates the large arrays of charts and forests.
package memory

import (
	"sync"
	"unsafe"

	"earley/internal/limit"
)

// large is the size from which an array is worth the cost of asking the watchdog and the kernel.
const large = limit.MiB

// allocating keeps two workers from both being promised the same room.
var allocating sync.Mutex

// Make returns a zeroed slice that is about to be filled from its start. A large one is held to the memory
// limit, and asks for huge pages: on a virtual machine, faulting in small ones takes longer than the parse itself.
func Make[T any](length, capacity int) []T {
	size := sizeOf[T](capacity)
	if size < large {
		return make([]T, length, capacity)
	}
	allocating.Lock()
	defer allocating.Unlock()
	limit.Require(size)
	s := make([]T, length, capacity)
	adviseHuge(uintptr(unsafe.Pointer(unsafe.SliceData(s))), uintptr(size))
	return s
}

// Zeroed is Make for a slice that will not grow.
func Zeroed[T any](length int) []T { return Make[T](length, length) }

// Append is append for a slice that grows with the input. It is held to the memory limit.
func Append[T any](s []T, element T) []T {
	if len(s) == cap(s) {
		s = growIfLarge(s)
	}
	return append(s, element)
}

func growIfLarge[T any](s []T) []T {
	if sizeOf[T](len(s)) < large {
		return s
	}
	return Grow(s, len(s)/2+1)
}

// Require holds to the memory limit so many bytes that a library is about to allocate.
func Require(bytes int) {
	if size := limit.Bytes(bytes); size >= large {
		limit.Require(size)
	}
}

// MakeRoom reports whether so many elements are within the memory limit, once the garbage is collected.
func MakeRoom[T any](count int) bool {
	return sizeOf[T](count) < large || limit.MakeRoom(sizeOf[T](count))
}

func sizeOf[T any](count int) limit.Bytes {
	var element T
	return limit.Bytes(count) * limit.Bytes(unsafe.Sizeof(element))
}

// Reuse empties a slice, or replaces it if it lacks room for so many elements. It then doubles at least, so that the
// slices which are left behind take less memory than the last.
func Reuse[T any](s []T, room int) []T {
	if room <= cap(s) {
		return s[:0]
	}
	return Make[T](0, max(room, 2*cap(s)))
}

// Grow returns a slice with room for exactly so many more elements, unless it has that already.
func Grow[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(Make[T](0, len(s)+more), s...)
}
