package repair

// Several separators often fit one gap, and one closer fits several gaps. The text itself tells which is usual: this
// file counts which tokens follow which in it, and with what white space between them.

import (
	"math"
	"strings"

	"earley/internal/lexer"
	"earley/internal/source"
)

// sampleSize is how many bytes of a text are counted.
const sampleSize = 32 << 10

// spacing is the white space between two tokens.
type spacing uint8

const (
	touching spacing = iota
	spaced
	lineBreak
	spacings
)

func spacingOf(between string) spacing {
	switch {
	case between == "":
		return touching
	case strings.Contains(between, "\n"):
		return lineBreak
	}
	return spaced
}

// anyClass stands in a context for a token that is left out of it.
const anyClass lexer.Class = -1

// context is two tokens in a row.
type context [2]lexer.Class

// tally counts what comes with each context.
type tally[T comparable] struct {
	counts map[outcome[T]]int
	totals map[context]int
}

type outcome[T comparable] struct {
	context
	value T
}

func newTally[T comparable]() tally[T] { return tally[T]{map[outcome[T]]int{}, map[context]int{}} }

// contexts returns a context with more and more of it filled in.
func (c context) contexts() [3]context { return [3]context{{anyClass, anyClass}, {anyClass, c[1]}, c} }

func (t tally[T]) add(c context, value T) {
	for _, c := range c.contexts() {
		t.counts[outcome[T]{c, value}]++
		t.totals[c]++
	}
}

// surprise returns how unusual a value is in a context, in bits. Where a context is rare, a shorter one stands in.
// own is how many of its occurrences are the place in question itself, which prove nothing.
func (t tally[T]) surprise(c context, value T, own int) float64 {
	const leastChance, weightOfShorter = 0.01, 2
	chance := leastChance
	for _, c := range c.contexts() {
		count := float64(max(t.counts[outcome[T]{c, value}]-own, 0))
		total := float64(max(t.totals[c]-own, 0))
		chance = (count + weightOfShorter*chance) / (total + weightOfShorter)
	}
	return -math.Log2(chance)
}

// usage is what is usual in a text.
type usage struct {
	// next has the token after each two, and between the spacing of each two.
	next    tally[lexer.Class]
	between tally[spacing]
	// words counts the tokens that are one word.
	words map[string]int
}

func (s *search) usage() *usage {
	if s.usual != nil {
		return s.usual
	}
	u := &usage{newTally[lexer.Class](), newTally[spacing](), map[string]int{}}
	cursor := s.speller.cursor
	cursor.SetText(s.text[:source.CharBoundary(s.text, min(sampleSize, len(s.text)))], nil)
	var before context
	for end := 0; ; {
		token := scanToken(cursor)
		if token.Status == lexer.Ended {
			break
		}
		u.next.add(before, token.Class)
		u.between.add(context{token.Class, before[1]}, spacingOf(s.text[end:token.Start]))
		if isWord(token.Text) {
			u.words[token.Text]++
		}
		before, end = context{before[1], token.Class}, token.End
	}
	s.usual = u
	return u
}

func isWord(text string) bool { return text != "" && strings.TrimFunc(text, lexer.IsWordChar) == "" }

// unlikeness says how much less usual an insertion makes the text at a site.
func (s *search) unlikeness(at *site, p proposal) harm {
	const harmPerBit = 0.7
	u := s.usage()
	first, before, after := at.previous[0].Class, at.previous[1].Class, at.token.Class
	bits := u.next.surprise(context{first, before}, p.class, 0)
	if at.hasToken() {
		bits += u.next.surprise(context{before, p.class}, after, 0) - u.next.surprise(context{first, before}, after, 1)
		bits += u.spacingSurprise(before, p.class, after, spacingOf(s.text[at.early.offset:at.token.Start]))
	}
	return min(max(mostForUnlikeness/2+harm(math.Round(harmPerBit*bits)), 1), mostForUnlikeness)
}

// spacingSurprise returns the bits that a token adds if it comes between two others that have some spacing.
func (u *usage) spacingSurprise(before, inserted, after lexer.Class, found spacing) float64 {
	least := math.Inf(1)
	for left := range spacings {
		for right := range spacings {
			if max(left, right) == found {
				bits := u.between.surprise(context{inserted, before}, left, 0)
				least = min(least, bits+u.between.surprise(context{after, inserted}, right, 0))
			}
		}
	}
	return least - u.between.surprise(context{after, before}, found, 1)
}
