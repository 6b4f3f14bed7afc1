package save

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"earley/internal/input"
	"earley/internal/source"
)

// The reasons not to replace a file that the system would allow.
var (
	ErrNotRegular = errors.New("it is not a regular file")
	ErrChanged    = errors.New("it has changed since it was read")
)

// Replace puts the new bytes of a revision in place of a file that still has the old ones. The file is at all times
// either old or new. It keeps its mode, and a symbolic link to it stays one. The warnings say what could not be kept.
// Several goroutines may call it at once.
func Replace(path string, r input.Revision) (warnings []string, err error) {
	text := r.New()
	if text == r.Old {
		return nil, nil
	}
	info, err := checkWritable(path)
	if err != nil {
		return nil, err
	}
	path, err = realPath(path)
	if err != nil {
		return nil, err
	}

	defer holdOffExit()()
	temporary, err := os.CreateTemp(filepath.Dir(path), ".earley-*.tmp")
	if err != nil {
		return nil, fmt.Errorf("no new file can be made in its folder: %w", causeOf(err))
	}
	defer os.RemoveAll(temporary.Name()) // it is gone if all went well
	warnings, err = fill(temporary, text, info)
	if closeErr := temporary.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		return nil, err
	}

	// This comes last, to leave another writer the least time.
	present, err := os.ReadFile(path)
	switch {
	case err != nil:
		return nil, err
	case string(present) == text: // it was named twice, perhaps through a link
		return nil, nil
	case string(present) != r.Old:
		return nil, ErrChanged
	}
	if err := os.Rename(temporary.Name(), path); err != nil {
		return nil, causeOf(err)
	}
	return warnings, nil
}

// checkWritable refuses a read-only file too, though its folder would let it be replaced.
func checkWritable(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, ErrNotRegular
	}
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return info, file.Close()
}

// fill gives a new file its text, and the owner and mode of the one that it is to replace.
func fill(file *os.File, text string, old fs.FileInfo) (warnings []string, err error) {
	if _, err := file.WriteString(text); err != nil {
		return nil, err
	}
	mode := old.Mode()
	if !keepOwner(file, old) {
		warnings = append(warnings, "its owner or group could not be kept")
		mode &^= fs.ModeSetuid | fs.ModeSetgid // it would run with the rights of another user
	}
	if others := hardLinks(old) - 1; others > 0 {
		warnings = append(warnings, "the old text stays under "+source.Plural(others, "other hard link"))
	}
	if err := file.Chmod(mode); err != nil {
		return nil, err
	}
	return warnings, file.Sync()
}

// causeOf leaves out the name of the temporary file, which means nothing to the user.
func causeOf(err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		return cause
	}
	return err
}
