package folder

import (
	"errors"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Globs narrows the files of a folder. The last glob that matches a path decides.
// A file that none matches is taken only if all of them are negated.
type Globs []Glob

// Glob is a pattern of paths, written as a line of .gitignore is. It may also have {a,b}.
type Glob struct {
	pattern                 string
	isNegated, isForFolders bool
}

var (
	errEmptyGlob  = errors.New("the glob is empty")
	errBrokenGlob = errors.New(`a [ or { is not closed, or a \ has nothing after it`)
)

// ParseGlob reads a glob. One without a slash matches a name at any depth.
func ParseGlob(text string) (Glob, error) {
	var g Glob
	text, g.isNegated = strings.CutPrefix(text, "!")
	text, g.isForFolders = strings.CutSuffix(text, "/")
	switch {
	case text == "":
		return g, errEmptyGlob
	case !doublestar.ValidatePattern(text):
		return g, errBrokenGlob
	case !strings.Contains(text, "/"):
		text = "**/" + text
	case strings.HasSuffix(text, "/**"):
		text += "/*" // what is in the folder, and not the folder itself
	}
	g.pattern = strings.TrimPrefix(strings.TrimPrefix(text, "./"), "/")
	return g, nil
}

func (globs Globs) allow(path string, isFolder bool) bool {
	for _, g := range slices.Backward(globs) {
		if (isFolder || !g.isForFolders) && doublestar.MatchUnvalidated(g.pattern, path) {
			return !g.isNegated
		}
	}
	return isFolder || !slices.ContainsFunc(globs, func(g Glob) bool { return !g.isNegated })
}
