package folder

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/git-pkgs/gitignore"
)

const gitFolder, ignoreFile = ".git", ".gitignore"

// rules holds what git ignores in one repository, as far as its ignore files have been read.
type rules struct {
	*gitignore.Matcher
	// isRead holds the folders, by their paths from the root, whose ignore files have been read.
	isRead map[string]bool
}

func newRules(matcher *gitignore.Matcher) *rules {
	return &rules{Matcher: matcher, isRead: map[string]bool{}}
}

// repository returns the rules of the repository that has a folder as its root.
func (l *Lister) repository(root string) *rules {
	if known := l.repositories[root]; known != nil {
		return known
	}
	// Given a folder without ignore files, the library reads only the user's global one.
	// The others are read here, so that a failure is not passed over.
	r := newRules(gitignore.New(filepath.Join(root, gitFolder)))
	r.AddPatterns(l.read(filepath.Join(commonFolder(root), "info", "exclude")), "")
	if l.repositories == nil {
		l.repositories = map[string]*rules{}
	}
	l.repositories[root] = r
	return r
}

// commonFolder returns where git keeps the data of a repository. In a submodule or a worktree, .git is a file that
// points there, and a worktree points on to the repository that it shares.
func commonFolder(root string) string {
	folder := filepath.Join(root, gitFolder)
	if pointer, err := os.ReadFile(folder); err == nil {
		folder = resolve(root, strings.TrimPrefix(string(pointer), "gitdir:"))
	}
	if pointer, err := os.ReadFile(filepath.Join(folder, "commondir")); err == nil {
		folder = resolve(folder, string(pointer))
	}
	return folder
}

func resolve(base, pointer string) string {
	path := strings.TrimSpace(pointer)
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(base, path)
}

// rulesAbove returns the rules that the folders above one give it, and its path from their root.
// They are nil outside a repository.
func (l *Lister) rulesAbove(path string) (r *rules, inRules string) {
	root, names := findRoot(path)
	if root == "" || len(names) == 0 {
		return nil, ""
	}
	r = l.repository(root)
	for _, name := range names {
		l.readIgnoreFile(r, filepath.Join(root, inRules, ignoreFile), inRules)
		inRules = join(inRules, name)
	}
	if r.MatchPath(inRules, true) { // the folder was asked for, so only the ignore files within it count
		return newRules(gitignore.New("")), ""
	}
	return r, inRules
}

// findRoot returns the root of the repository that a folder is in, or "", and the names that lead from there to it.
func findRoot(path string) (root string, names []string) {
	root, err := filepath.Abs(path)
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	if err != nil {
		return "", nil
	}
	for {
		if _, err := os.Lstat(filepath.Join(root, gitFolder)); err == nil {
			return root, names
		}
		parent := filepath.Dir(root)
		if parent == root {
			return "", nil
		}
		names = slices.Insert(names, 0, filepath.Base(root))
		root = parent
	}
}

// readIgnoreFile adds the patterns of a file to the rules, for a folder at a path from their root.
func (l *Lister) readIgnoreFile(r *rules, path, inRules string) {
	if !r.isRead[inRules] {
		r.isRead[inRules] = true
		r.AddPatterns(l.read(path), inRules)
	}
}

// read returns the patterns in a file, if it is a regular one. A failure to read it becomes an entry.
func (l *Lister) read(path string) []byte {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	patterns, err := os.ReadFile(path)
	if err != nil {
		l.found = append(l.found, Entry{Path: path, Err: err})
	}
	return patterns
}
