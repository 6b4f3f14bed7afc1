package automaton

import (
	"errors"
	"slices"
	"sync"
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
	// sizes holds the pattern with ever more room for its stack. Each is compiled when the one before proves too small.
	sizes []func() (*regexp2.Regexp, error)
}

// stackSizes are counted in the integers of a backtracking stack. A long match takes a few for each character.
var stackSizes = []int{1 << 17, 1 << 20, 1 << 22, 1 << 24, 1 << 26, 1 << 28}

// NewBacktracker compiles a pattern in the syntax of .NET.
func NewBacktracker(pattern, construct string) (*Backtracker, error) {
	b := &Backtracker{Construct: construct}
	for _, size := range stackSizes {
		b.sizes = append(b.sizes, sync.OnceValues(func() (*regexp2.Regexp, error) {
			re, err := regexp2.Compile(`\G(?:`+pattern+")", regexp2.OptionMaxBacktrackingStackSize(size))
			if err == nil {
				re.MatchTimeout = longestBacktracking
			}
			return re, err
		}))
	}
	if _, err := b.sizes[0](); err != nil {
		return nil, err
	}
	return b, nil
}

// find runs the pattern with the least stack that is enough, and holds that to the memory limit.
func (b *Backtracker) find(chars []rune, index int) (match *regexp2.Match, err error) {
	const bytesForEach = 3 * 8 // a stack that doubles leaves its smaller copies behind, and there is a second one
	for i, compiled := range b.sizes {
		if i > 0 {
			memory.Require(bytesForEach * stackSizes[i])
		}
		re, _ := compiled() // the first has shown that it compiles
		match, err = re.FindRunesMatchStartingAt(chars, index)
		if !errors.Is(err, regexp2.ErrBacktrackingStackLimit) {
			break
		}
	}
	return match, err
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
	match, err := b.find(text.chars, index)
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
