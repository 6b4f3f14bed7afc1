package explain

// A real grammar may expect hundreds of terminals at one place. JSON lists them all. A message says first what people
// forget most, then names the rules that many of them begin, and cuts the rest short.

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"sync"
	"unicode"

	"earley/internal/grammar"
	"earley/internal/parser"
	"earley/internal/source"
)

const (
	longestWord = 40
	longestList = 12
)

// summary is what was expected at some place.
type summary struct {
	// all is the whole list, and words is what a message says.
	all   []string
	words string
}

// summaries keeps those that have been made, as the inputs of one run often fail alike.
type summaries struct {
	mu    sync.Mutex
	byKey map[string]summary
}

func (e *Explainer) summary(r parser.Rejection) summary {
	const mostKept = 256
	key := keyOf(r)
	e.summaries.mu.Lock()
	defer e.summaries.mu.Unlock()
	s, isKnown := e.summaries.byKey[key]
	if !isKnown {
		if e.summaries.byKey == nil || len(e.summaries.byKey) > mostKept {
			e.summaries.byKey = map[string]summary{}
		}
		s = summary{all: e.expected(r), words: e.summarise(r)}
		e.summaries.byKey[key] = s
	}
	return s
}

func keyOf(r parser.Rejection) string {
	key := strconv.AppendBool(nil, r.CanEnd)
	for _, x := range r.Expected {
		key = strconv.AppendInt(append(key, ' '), int64(x.Terminal), 10)
		key = strconv.AppendInt(append(key, '.'), int64(x.State), 10)
	}
	return string(key) + ";" + grammar.Key(r.Awaited)
}

func (e *Explainer) summarise(r parser.Rejection) string {
	rules, others := e.nameRules(r)
	shown := e.listed(others)
	ranks := e.ranks()
	slices.SortStableFunc(shown, func(a, b string) int { return int(ranks[b] - ranks[a]) })
	firstOther := slices.IndexFunc(shown, func(x string) bool { return ranks[x] == ordinary })
	if firstOther < 0 {
		firstOther = len(shown)
	}
	shown = slices.Insert(shown, firstOther, rules...)
	if r.CanEnd {
		shown = append(shown, EndOfInput)
	}
	words := shortList(shown)
	if e.lexer.Binary() {
		return words
	}
	return withLetters(words)
}

// shortList cuts a long list, but keeps the end of the input in it.
func shortList(expected []string) string {
	if len(expected) <= longestList {
		return source.List(expected, "or")
	}
	shown := slices.Clone(expected[:longestList-2])
	if expected[len(expected)-1] == EndOfInput {
		shown = append(shown, EndOfInput)
	}
	shown = append(shown, fmt.Sprintf("%d more", len(expected)-len(shown)))
	return source.List(shown, "or")
}

// escape also matches an escaped backslash, so that an x after it is not taken for an escape.
var escape = regexp.MustCompile(`\\(\\|x[[:xdigit:]]{2}|u[[:xdigit:]]{4})`)

// withLetters writes out the escapes of visible characters beyond ASCII. A class has those so that it can be read back
// in bytes mode too, which a message need not be.
func withLetters(text string) string {
	return escape.ReplaceAllStringFunc(text, func(escaped string) string {
		code, err := strconv.ParseInt(escaped[2:], 16, 32)
		c := rune(code)
		if err != nil || c <= unicode.MaxASCII || !strconv.IsPrint(c) || unicode.IsMark(c) {
			return escaped
		}
		return string(c)
	})
}
