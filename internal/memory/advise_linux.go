package memory

import "syscall"

// adviseHuge asks the kernel to back a range with huge pages. Where it refuses, only speed is lost.
// The range is rounded outwards, which is safe since the advice changes no content.
func adviseHuge(start, size uintptr) {
	const hugePage = 2 << 20
	first := start &^ (hugePage - 1)
	last := (start + size + hugePage - 1) &^ (hugePage - 1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, first, last-first, syscall.MADV_HUGEPAGE)
}
