package automaton

import (
	"slices"
	"time"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"earley/internal/limit"
	"earley/internal/memory"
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

// Runes is a text as a backtracker needs it.
type Runes struct {
	chars []rune
	// offsets holds where each character begins, and then the length of the text. It is nil if all are ASCII.
	offsets []int32
}

// NewRunes converts a text.
func NewRunes(text string) *Runes {
	count := utf8.RuneCountInString(text)
	r := &Runes{chars: memory.Make[rune](0, count)}
	for _, c := range text {
		r.chars = append(r.chars, c)
	}
	if count < len(text) {
		r.offsets = memory.Make[int32](0, count+1)
		for at := range text {
			r.offsets = append(r.offsets, int32(at))
		}
		r.offsets = append(r.offsets, int32(len(text)))
	}
	return r
}

// Match returns the offset at which a match that begins at another ends. That is start if there is none.
func (b *Backtracker) Match(text *Runes, start int) (end int) {
	index := start
	if text.offsets != nil {
		index, _ = slices.BinarySearch(text.offsets, int32(start))
	}
	match, err := b.regexp.FindRunesMatchStartingAt(text.chars, index)
	switch {
	case err != nil:
		limit.Exceed("the limit on backtracking in a regular expression with " + b.Construct)
	case match == nil:
		return start
	case text.offsets != nil:
		return int(text.offsets[index+match.RuneLength])
	}
	return start + match.RuneLength
}
