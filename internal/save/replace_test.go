//go:build unix

package save_test

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"earley/internal/input"
	"earley/internal/save"
)

func replacing(old, text string) input.Revision {
	return input.Revision{Old: old, Changes: []input.Change{{Start: 0, End: len(old), Text: text}}}
}

func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	write(t, path, "old")
	return path
}

func stat(t *testing.T, path string) fs.FileInfo {
	t.Helper()
	info, err := os.Stat(path)
	if err != nil {
		t.Fatal(err)
	}
	return info
}

func checkIsAlone(t *testing.T, path string) {
	t.Helper()
	if entries, err := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder has %v, %v", entries, err)
	}
}

func TestAFileKeepsItsModeOwnerAndSymbolicLinks(t *testing.T) {
	const mode = 0o751 | fs.ModeSetuid
	path := oldFile(t)
	_ = os.Chown(path, 1234, 5678) // only root may
	if err := os.Chmod(path, mode); err != nil {
		t.Fatal(err)
	}
	before := stat(t, path).Sys().(*syscall.Stat_t)
	alias := filepath.Join(t.TempDir(), "alias")
	link(t, os.Symlink, path, alias)
	if warnings, err := save.Replace(alias, replacing("old", "new")); warnings != nil || err != nil {
		t.Fatal(warnings, err)
	}
	if target, _ := os.Readlink(alias); target != path || read(t, path) != "new" {
		t.Errorf("the link leads to %q, and the file has %q", target, read(t, path))
	}
	info := stat(t, path)
	after := info.Sys().(*syscall.Stat_t)
	if info.Mode() != mode || after.Uid != before.Uid || after.Gid != before.Gid {
		t.Errorf("the file is %v of %d:%d", info.Mode(), after.Uid, after.Gid)
	}
	checkIsAlone(t, path)
}

func TestHardLinksGetAWarning(t *testing.T) {
	path := oldFile(t)
	link(t, os.Link, path, path+"2")
	warnings, err := save.Replace(path, replacing("old", "new"))
	if err != nil || fmt.Sprint(warnings) != "[the old text stays under 1 other hard link]" {
		t.Error(warnings, err)
	}
	if got := read(t, path) + read(t, path+"2"); got != "newold" {
		t.Errorf("the two names have %q", got)
	}
}

func TestSomeFilesAreNotTouched(t *testing.T) {
	for name, c := range map[string]struct {
		revision input.Revision
		mode     fs.FileMode
		want     error
	}{
		"nothing changes":     {replacing("old", "old"), 0o644, nil},
		"it is new already":   {replacing("older", "old"), 0o644, nil},
		"another has written": {replacing("odd", "new"), 0o644, save.ErrChanged},
		"it is read-only":     {replacing("old", "new"), 0o444, fs.ErrPermission},
	} {
		t.Run(name, func(t *testing.T) {
			if c.mode == 0o444 && os.Geteuid() == 0 {
				t.Skip("root may write to any file")
			}
			path := oldFile(t)
			if err := os.Chmod(path, c.mode); err != nil {
				t.Fatal(err)
			}
			before := stat(t, path)
			if _, err := save.Replace(path, c.revision); !errors.Is(err, c.want) {
				t.Errorf("got %v, want %v", err, c.want)
			}
			if !os.SameFile(before, stat(t, path)) || read(t, path) != "old" {
				t.Error("the file was replaced")
			}
			checkIsAlone(t, path)
		})
	}
}

func TestAPipeIsNotReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(path, 0o644); err != nil {
		t.Skip(err)
	}
	if _, err := save.Replace(path, replacing("old", "new")); !errors.Is(err, save.ErrNotRegular) {
		t.Errorf("got %v", err)
	}
}

// turnedFile names a variable with a path. A test binary that has it changes that file back and forth for ever.
const turnedFile = "SAVE_TEST_TURNED_FILE"

var turnedTexts = [2]string{strings.Repeat("a", 1<<18), strings.Repeat("b", 1<<18)}

func TestMain(m *testing.M) {
	path := os.Getenv(turnedFile)
	for i := 0; path != ""; i++ {
		if _, err := save.Replace(path, replacing(turnedTexts[i%2], turnedTexts[1-i%2])); err != nil {
			panic(err)
		}
		if i == 0 {
			fmt.Println("under way")
		}
	}
	m.Run()
}

func TestAnInterruptLeavesTheFileOldOrNew(t *testing.T) {
	for i := range 12 {
		path := oldFile(t)
		write(t, path, turnedTexts[0])
		writer := exec.CommandContext(t.Context(), os.Args[0])
		writer.Env = append(os.Environ(), turnedFile+"="+path)
		output, _ := writer.StdoutPipe()
		if err := writer.Start(); err != nil {
			t.Fatal(err)
		}
		bufio.NewScanner(output).Scan()
		time.Sleep(time.Duration(i) * 300 * time.Microsecond)
		// A test that runs in the background may inherit an order to ignore SIGINT, but not this one.
		if err := writer.Process.Signal(syscall.SIGTERM); err != nil {
			t.Fatal(err)
		}
		if err := writer.Wait(); fmt.Sprint(err) != "signal: terminated" {
			t.Errorf("the writer ended with %v", err)
		}
		if got := read(t, path); got != turnedTexts[0] && got != turnedTexts[1] {
			t.Errorf("the file has %d bytes of neither text", len(got))
		}
		checkIsAlone(t, path)
	}
}
