//go:build unix

package save

import (
	"io/fs"
	"os"
	"syscall"
)

// keepOwner gives a file the owner and the group of another, as far as the user may. It reports whether it has both.
func keepOwner(file *os.File, old fs.FileInfo) bool {
	const unchanged = -1
	stat := old.Sys().(*syscall.Stat_t)
	groupErr := file.Chown(unchanged, int(stat.Gid))
	ownerErr := file.Chown(int(stat.Uid), unchanged)
	return groupErr == nil && ownerErr == nil
}

// hardLinks counts the names of a file.
func hardLinks(info fs.FileInfo) int { return int(info.Sys().(*syscall.Stat_t).Nlink) }
