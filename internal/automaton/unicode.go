package automaton

// The name of a Unicode property is looked up in an index, which is made when a grammar first asks for a name that
// Go's regexp lacks. The index holds a function for each name, so only the sets that are used are ever built.

import (
	_ "embed"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"earley/internal/source"
)

// UnknownPropertyError is the error for a name that no Unicode property has.
type UnknownPropertyError struct {
	Name string
	// Nearest is the name that was most likely meant, if there is one.
	Nearest string
}

func (e *UnknownPropertyError) Error() string {
	message := "there is no Unicode property called " + strconv.Quote(e.Name)
	if e.Nearest != "" {
		message += "; did you mean " + e.Nearest + "?"
	}
	return message
}

// Property returns the characters that have a Unicode property, named as between the braces of \p{...}.
// Letter case, spaces, hyphens and underscores do not matter. The error is an *UnknownPropertyError.
func Property(name string) (Set, error) {
	index := propertyIndex()
	if build, ok := index.builders[looseName(name)]; ok {
		return build(), nil
	}
	nearest, _ := source.Nearest(name, index.names)
	return nil, &UnknownPropertyError{Name: name, Nearest: nearest}
}

var nameLoosener = strings.NewReplacer(" ", "", "_", "", "-", "", ":", "=")

// looseName returns what all spellings of a name have in common, by rule LM3 of UAX #44.
func looseName(name string) string { return strings.ToLower(nameLoosener.Replace(name)) }

type setBuilder func() Set

// nameIndex holds every name of every property.
type nameIndex struct {
	// builders is keyed by loose names.
	builders map[string]setBuilder
	names    []string
}

// add gives a set each of some names, after each of some prefixes. A name that is taken keeps its meaning.
func (x *nameIndex) add(build setBuilder, names []string, prefixes ...string) {
	for _, prefix := range prefixes {
		for _, name := range names {
			if key := looseName(prefix + name); x.builders[key] == nil {
				x.builders[key] = build
				x.names = append(x.names, prefix+name)
			}
		}
	}
}

// Blocks come last, so that IsGreek is the script, as in Java, and IsBasicLatin still the block, as in XML Schema.
var propertyIndex = sync.OnceValue(func() *nameIndex {
	x := &nameIndex{builders: map[string]setBuilder{}}
	x.addCategories()
	x.addScripts()
	x.addBinaryProperties()
	x.addGraphemeBreaks()
	x.addBlocks()
	return x
})

func (x *nameIndex) addCategories() {
	prefixes := []string{"", "Is", "General_Category=", "gc="}
	for _, name := range sortedKeys(unicode.Categories) {
		x.add(tableBuilder(unicode.Categories[name]), []string{name}, prefixes...)
	}
	for _, alias := range sortedKeys(unicode.CategoryAliases) {
		x.add(tableBuilder(unicode.Categories[unicode.CategoryAliases[alias]]), []string{alias}, prefixes...)
	}
	x.add(tableBuilder(unicode.LC), []string{"L&"}, prefixes...)
}

func (x *nameIndex) addScripts() {
	builders := map[string]setBuilder{"Unknown": unknownScript}
	for name, table := range unicode.Scripts {
		builders[name] = tableBuilder(table)
	}
	listed := listedProperties("script")
	for _, name := range sortedKeys(builders) {
		names := append([]string{name}, listed[name].aliases...)
		x.add(builders[name], names, "", "Is", "Script=", "sc=")
	}
}

func (x *nameIndex) addBinaryProperties() {
	builders := derivedProperties()
	for name, table := range unicode.Properties {
		builders[name] = tableBuilder(table)
	}
	listed := listedProperties("binary")
	for name, property := range listed {
		if property.ranges != "" {
			builders[name] = property.set
		}
	}
	for _, name := range sortedKeys(builders) {
		build := builders[name]
		names := append([]string{name}, listed[name].aliases...)
		x.add(build, names, "", "Is")
		for _, key := range names {
			x.add(build, []string{"Yes", "Y", "True", "T"}, key+"=")
			x.add(func() Set { return build().Complement() }, []string{"No", "N", "False", "F"}, key+"=")
		}
	}

	// ANTLR has these five.
	emoji, shownAsEmoji := builders["Emoji"], builders["Emoji_Presentation"]
	const key = "EmojiPresentation="
	x.add(shownAsEmoji, []string{"EmojiDefault"}, key)
	x.add(func() Set { return emoji().Without(shownAsEmoji()) }, []string{"TextDefault"}, key)
	x.add(func() Set { return emoji().Complement() }, []string{"Text"}, key)
	flagsAndKeys := func() Set { return tableSet(unicode.Regional_Indicator).Union(hexSet(keycapsAndSigns)) }
	x.add(flagsAndKeys, []string{"EmojiRK"}, "")
	x.add(func() Set { return emoji().Without(flagsAndKeys()) }, []string{"EmojiNRK"}, "")
}

const keycapsAndSigns = "23 2A 30-39 A9 AE 2122 3030 303D"

func (x *nameIndex) addBlocks() {
	listed := listedProperties("block")
	for _, name := range sortedKeys(listed) {
		if block := listed[name]; block.ranges != "" {
			x.add(block.set, append([]string{name}, block.aliases...), "In", "Block=", "blk=", "Is")
		}
	}
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

//go:embed unicode_data.txt
var unicodeData string

// listedProperty is a line of unicode_data.txt.
type listedProperty struct {
	aliases []string
	ranges  string
}

// listedProperties returns the lines of one kind by their long names.
func listedProperties(kind string) map[string]listedProperty {
	listed := map[string]listedProperty{}
	for line := range strings.Lines(unicodeData) {
		if rest, ok := strings.CutPrefix(line, kind+";"); ok {
			nameList, ranges, _ := strings.Cut(rest, ";")
			names := strings.Fields(nameList)
			listed[names[0]] = listedProperty{aliases: names[1:], ranges: strings.TrimSpace(ranges)}
		}
	}
	return listed
}

func (p listedProperty) set() Set { return hexSet(p.ranges) }

// hexSet reads a table of this package, such as "23 30-39".
func hexSet(list string) Set {
	var ranges []Range
	for field := range strings.FieldsSeq(list) {
		lo, hi, isRange := strings.Cut(field, "-")
		if !isRange {
			hi = lo
		}
		ranges = append(ranges, Range{hexChar(lo), hexChar(hi)})
	}
	return NewSet(ranges...)
}

func hexChar(digits string) rune {
	c, err := strconv.ParseInt(digits, 16, 32)
	if err != nil {
		panic(err) // no table comes from a user
	}
	return rune(c)
}
