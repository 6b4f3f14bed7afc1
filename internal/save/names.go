package save

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// NameInDiff returns the name by which patch finds the file at a path. patch follows no symbolic link, and takes no
// name that is absolute or has "..". So the name leads from the working folder straight to the file itself.
// For a file outside that folder it leads from the root, and root is then the folder to apply the diff in.
func NameInDiff(path string) (name, root string) {
	file, err := realPath(path)
	if err != nil { // as for a pipe
		return filepath.ToSlash(strings.TrimLeft(filepath.Clean(path), "/")), ""
	}
	if here, err := realPath("."); err == nil {
		if within, err := filepath.Rel(here, file); err == nil && filepath.IsLocal(within) {
			return filepath.ToSlash(within), ""
		}
	}
	root = filepath.VolumeName(file) + string(filepath.Separator)
	return filepath.ToSlash(strings.TrimPrefix(file, root)), root
}

// realPath returns the absolute path of a file, without symbolic links.
func realPath(path string) (string, error) {
	// Links go first, since ".." after a link leads to the parent of its target.
	path, err := filepath.EvalSymlinks(path)
	if err != nil || filepath.IsAbs(path) {
		return path, err
	}
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	here, err = filepath.EvalSymlinks(here)
	return filepath.Join(here, path), err
}

// inHeader writes a name as git does: in quotes if it has odd characters, or else before a tab if it has spaces.
func inHeader(name string) string {
	var escaped strings.Builder
	for _, b := range []byte(name) {
		if b < ' ' || b == '"' || b == '\\' || b == 0x7F {
			fmt.Fprintf(&escaped, `\%03o`, b)
		} else {
			escaped.WriteByte(b)
		}
	}
	switch {
	case escaped.Len() > len(name) || strings.HasSuffix(name, " "):
		return `"` + escaped.String() + `"`
	case strings.Contains(name, " "):
		return name + "\t"
	}
	return name
}
