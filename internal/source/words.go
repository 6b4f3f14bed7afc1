package source

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// Printable escapes what a terminal would act on or hide, and leaves the rest as it is.
func Printable(text string) string {
	if !strings.ContainsFunc(text, needsEscape) {
		return text
	}
	var b strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if needsEscape(r) {
			quoted := strconv.Quote(text[:size])
			b.WriteString(quoted[1 : len(quoted)-1])
		} else {
			b.WriteString(text[:size])
		}
		text = text[size:]
	}
	return b.String()
}

func needsEscape(r rune) bool {
	return r == utf8.RuneError || !strconv.IsPrint(r)
}

// Shorten cuts the middle out of a text of more than limit characters.
func Shorten(text string, limit int) string {
	head, tail := 0, len(text)
	for range limit / 2 {
		_, size := utf8.DecodeRuneInString(text[head:tail])
		head += size
		_, size = utf8.DecodeLastRuneInString(text[head:tail])
		tail -= size
	}
	// The ellipsis would save nothing in place of one character.
	if _, size := utf8.DecodeRuneInString(text[head:tail]); head+size == tail {
		return text
	}
	return text[:head] + "…" + text[tail:]
}

// List joins words as a sentence does: "a, b or c".
func List(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Plural returns a count with its noun: "1 tree", "2 trees".
func Plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return strconv.Itoa(count) + " " + noun
}

// Nearest returns the candidate that word is most likely a misspelling of.
func Nearest(word string, candidates []string) (nearest string, found bool) {
	const longest = 100 // the distance is quadratic, and nobody mistypes more
	if len(word) > longest {
		return "", false
	}
	typed := []rune(strings.ToLower(word))
	best := (len(typed)+1)/3 + 1 // about one slip in three letters is allowed
	for _, candidate := range candidates {
		if candidate == word || len(candidate) > 2*longest {
			continue
		}
		if d := editDistance(typed, []rune(strings.ToLower(candidate)), best); d < best {
			best = d
			nearest = candidate
			found = true
		}
	}
	return nearest, found
}

// editDistance counts insertions, deletions, changes and swaps; bound stands for "at least bound".
func editDistance(a, b []rune, bound int) int {
	if max(len(a)-len(b), len(b)-len(a)) >= bound {
		return bound
	}
	width := len(b) + 1
	cells := make([]int, 3*width)
	// row[j] is the distance from the part of a read so far to b[:j]. old and older are the two rows before.
	older, old, row := cells[:width], cells[width:2*width], cells[2*width:]
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			change := old[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, row[j]+1, old[j+1]+1)
			swapped := i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j]
			if swapped {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
