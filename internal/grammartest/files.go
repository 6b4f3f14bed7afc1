package grammartest

import (
	"os"
	"path/filepath"
	"testing"
)

// Root returns the top folder of the project. A test runs in its package, which lies below that.
func Root() string {
	const deepestPackage = 5
	root := "."
	for range deepestPackage {
		if _, err := os.Stat(filepath.Join(root, "go.mod")); err == nil {
			break
		}
		root = filepath.Join(root, "..")
	}
	return root
}

// Shared returns a path in the folder of other people's files, and skips the test where there is no such file.
func Shared(tb testing.TB, path string) string {
	tb.Helper()
	path = filepath.Join(Root(), "..", "shared", path)
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("this test needs files that are not part of the project: %v", err)
	}
	return path
}

// ReadFile returns the text of a file.
func ReadFile(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}
