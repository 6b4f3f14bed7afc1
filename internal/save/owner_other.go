//go:build !unix

package save

import (
	"io/fs"
	"os"
)

// These systems tell neither the owner of a file nor its other names.

func keepOwner(*os.File, fs.FileInfo) bool { return true }

func hardLinks(fs.FileInfo) int { return 1 }
