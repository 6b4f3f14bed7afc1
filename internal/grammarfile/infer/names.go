package infer

// This file looks a name up in the table, whatever its letter case, separators, prefixes and suffixes.

import (
	"slices"
	"strings"
	"sync"
	"unicode"
)

var (
	// tokenAffixes say that a name is that of a token, and keywordAffixes that it is that of a keyword.
	tokenAffixes   = strings.Fields("t tk tok tkn token sym symbol lex op operator sign")
	keywordAffixes = strings.Fields("k kw keyword reserved")
	// valueAffixes say that a name stands for a value, and so not for the keyword of its type.
	valueAffixes = strings.Fields("literal lit constant const cst value val")
)

// entry is a meaning as one name has it.
type entry struct {
	*meaning
	mayBeKeyword bool
}

var entries = sync.OnceValue(func() map[string]entry {
	all := map[string]entry{}
	for i := range table {
		row := &table[i]
		for _, name := range expandAll(row.names) {
			if _, isTaken := all[name]; !isTaken {
				all[name] = entry{meaning: row}
			}
		}
		for _, name := range expandAll(row.keywords) {
			all[name] = entry{meaning: row, mayBeKeyword: true}
		}
	}
	return all
})

func expandAll(names string) []string {
	var expanded []string
	for name := range strings.FieldsSeq(names) {
		expanded = append(expanded, expand(name)...)
	}
	return expanded
}

// expand spells out the braces in a name of the table.
func expand(name string) []string {
	head, rest, hasBraces := strings.Cut(name, "{")
	if !hasBraces {
		return []string{name}
	}
	choices, tail, _ := strings.Cut(rest, "}")
	var expanded []string
	for choice := range strings.SplitSeq(choices, ",") {
		expanded = append(expanded, expand(head+choice+tail)...)
	}
	return expanded
}

// wordsOf splits a name at its separators and humps, into words in lower case.
func wordsOf(name string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, c := range name {
		if unicode.IsUpper(c) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(c))
		previous = c
	}
	return strings.FieldsFunc(spaced.String(), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
}

func keyOf(name string) string { return strings.Join(wordsOf(name), "") }

// withoutAffix drops the first or the last of several words, if it is one of some affixes.
func withoutAffix(words, affixes []string) (rest []string, hadAffix bool) {
	switch last := len(words) - 1; {
	case last < 1:
		return words, false
	case slices.Contains(affixes, words[0]):
		return words[1:], true
	case slices.Contains(affixes, words[last]):
		return words[:last], true
	}
	return words, false
}

// lookUp returns the usual meaning of a name.
func lookUp(name string) (entry, bool) {
	words := wordsOf(name)
	if found, ok := lookUpKey(strings.Join(words, "")); ok {
		return found, true
	}
	words, _ = withoutAffix(words, tokenAffixes)
	return lookUpKey(strings.Join(words, ""))
}

func lookUpKey(key string) (entry, bool) {
	if found, ok := entries()[key]; ok {
		return found, true
	}
	for _, affix := range valueAffixes {
		for _, core := range []string{strings.TrimSuffix(key, affix), strings.TrimPrefix(key, affix)} {
			if found, ok := entries()[core]; ok && found.sort.isValue() {
				return entry{meaning: found.meaning}, true
			}
		}
	}
	for _, affix := range []string{"sym", "tok", "token"} {
		if found, ok := entries()[strings.TrimSuffix(key, affix)]; ok {
			return found, true
		}
	}
	return entry{}, false
}

func (s sort) isEmpty() bool { return s == nothing || s == endOfInput }

func (s sort) isValue() bool { return s == number || s == text || s == truth }

// lookUpByLastWord reads function_name as a name, and line_number as a number.
func lookUpByLastWord(name string) (entry, bool) {
	words := wordsOf(name)
	words, _ = withoutAffix(words, valueAffixes)
	if len(words) > 1 {
		found, ok := entries()[words[len(words)-1]]
		if ok && (found.sort == identifier || found.sort == number || found.sort == text) {
			return entry{meaning: found.meaning}, true
		}
	}
	for _, ending := range []string{"name", "ident", "identifier"} {
		if strings.HasSuffix(keyOf(name), ending) && keyOf(name) != "rename" {
			return entries()["identifier"], true
		}
	}
	return entry{}, false
}

// isOfSort reports whether the table gives a name one of some sorts.
func isOfSort(name string, sorts ...sort) bool {
	found, ok := lookUp(name)
	return ok && slices.Contains(sorts, found.sort)
}

// usualText returns the one text that a name usually stands for, if it has just one.
func usualText(name string) (text string, isFixed bool) {
	found, ok := lookUp(name)
	switch {
	case !ok:
		return "", false
	case found.sort == lineEnd:
		return "\n", true
	}
	return found.signs, found.sort == sign && !strings.Contains(found.signs, " ")
}

func isWordChar(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '_' }

// isWord reports whether a text of several characters could be a name.
func isWord(text string) bool {
	chars := []rune(text)
	isForeign := func(c rune) bool { return !isWordChar(c) && c != '-' }
	return len(chars) > 1 && (unicode.IsLetter(chars[0]) || chars[0] == '_') && !slices.ContainsFunc(chars, isForeign)
}
