// Package folder finds the inputs in a folder: its files in sorted order, without those that are hidden, that git
// ignores or that the globs leave out. It follows no link within a folder.
package folder

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"earley/internal/limit"
)

// Entry is a file, or else something that could not be read.
type Entry struct {
	// Path begins with the folder's, as that was given.
	Path string
	Err  error
}

// Lister lists folders. It reads each ignore file once, however many folders lie below that.
type Lister struct {
	Globs Globs
	// Meter may be nil.
	Meter *limit.Meter

	repositories map[string]*rules
	found        []Entry
}

// location is a file or folder, by each of the paths that are needed of it.
type location struct {
	// shown is the path in the results, and forGlobs the one from the working folder, with slashes.
	shown, forGlobs string
	// rules is nil outside a repository. inRules is the path from their root, with slashes.
	rules   *rules
	inRules string
}

func (l location) child(name string) location {
	separator := string(filepath.Separator)
	if os.IsPathSeparator(l.shown[len(l.shown)-1]) {
		separator = ""
	}
	return location{
		shown:    l.shown + separator + name,
		forGlobs: join(l.forGlobs, name),
		rules:    l.rules,
		inRules:  join(l.inRules, name),
	}
}

func join(folder, name string) string {
	if folder == "" {
		return name
	}
	return folder + "/" + name
}

// List returns the files in and below a folder. The folder itself is read even if it is hidden, ignored or a link.
func (l *Lister) List(path string) []Entry {
	l.found = nil
	start := location{shown: path, forGlobs: fromWorkingFolder(path)}
	start.rules, start.inRules = l.rulesAbove(path)
	l.walk(start)
	return l.found
}

// fromWorkingFolder returns a path as globs see it. That of the working folder is empty.
func fromWorkingFolder(path string) string {
	if working, err := os.Getwd(); err == nil {
		if relative, err := filepath.Rel(working, path); err == nil && filepath.IsLocal(relative) {
			path = relative
		}
	}
	if path = filepath.Clean(path); path == "." {
		return ""
	}
	return filepath.ToSlash(path)
}

func (l *Lister) walk(folder location) {
	entries, err := os.ReadDir(folder.shown)
	if err != nil {
		l.found = append(l.found, Entry{Path: folder.shown, Err: err})
	}
	if holds(entries, gitFolder) { // the rules of a repository around this one end here
		folder.rules = l.repository(folder.shown)
		folder.inRules = ""
	}
	if folder.rules != nil && holds(entries, ignoreFile) {
		l.readIgnoreFile(folder.rules, folder.child(ignoreFile).shown, folder.inRules)
	}
	for _, entry := range entries {
		l.Meter.Check()
		child := folder.child(entry.Name())
		switch {
		case !l.takes(child, entry):
		case entry.IsDir():
			l.walk(child)
		case entry.Type().IsRegular():
			l.found = append(l.found, Entry{Path: child.shown})
		}
	}
}

func holds(entries []fs.DirEntry, name string) bool {
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return entry.Name() == name })
}

func (l *Lister) takes(at location, entry fs.DirEntry) bool {
	if strings.HasPrefix(entry.Name(), ".") || !l.Globs.allow(at.forGlobs, entry.IsDir()) {
		return false
	}
	return at.rules == nil || !at.rules.MatchPath(at.inRules, entry.IsDir())
}
