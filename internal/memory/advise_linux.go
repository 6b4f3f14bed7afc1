package memory

import "syscall"

// adviseHuge rounds outwards, which is safe since the advice changes no content. Where the kernel refuses it, only speed is lost.
func adviseHuge(start, size uintptr) {
	first, last := start&^(hugePage-1), (start+size+hugePage-1)&^(hugePage-1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, first, last-first, syscall.MADV_HUGEPAGE)
}
