package automaton

import (
	"time"

	"github.com/dlclark/regexp2/v2"

	"earley/internal/limit"
)

// longestBacktracking ends a match that takes exponential time.
const longestBacktracking = 10 * time.Second

// Backtracker matches a pattern that no automaton can take. It is safe for concurrent use.
type Backtracker struct {
	// Construct names what makes the pattern need one.
	Construct string
	regexp    *regexp2.Regexp
}

// NewBacktracker compiles a pattern in the syntax of .NET.
func NewBacktracker(pattern, construct string) (*Backtracker, error) {
	re, err := regexp2.Compile(`\G(?:` + pattern + ")")
	if err != nil {
		return nil, err
	}
	re.MatchTimeout = longestBacktracking
	return &Backtracker{Construct: construct, regexp: re}, nil
}

// Match returns how many characters of a text match from an index on, or 0.
func (b *Backtracker) Match(text []rune, from int) int {
	match, err := b.regexp.FindRunesMatchStartingAt(text, from)
	if err != nil {
		limit.Exceed("the limit on backtracking in a regular expression with " + b.Construct)
	}
	if match == nil {
		return 0
	}
	return match.RuneLength
}
