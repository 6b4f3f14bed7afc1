// Package memory allocates the large arrays of charts and forests.
package memory

import "unsafe"

const hugePage = 2 << 20

// Make returns a zeroed slice that is about to be filled from its start. A large one asks for
// huge pages: on a virtual machine, faulting in small ones takes longer than the parse itself.
func Make[T any](length, capacity int) []T {
	s := make([]T, length, capacity)
	var element T
	if size := uintptr(capacity) * unsafe.Sizeof(element); size >= hugePage/2 {
		adviseHuge(uintptr(unsafe.Pointer(unsafe.SliceData(s))), size)
	}
	return s
}

// Grow returns a slice with room for exactly so many more elements, unless it has that already.
func Grow[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	return append(Make[T](0, len(s)+more), s...)
}
