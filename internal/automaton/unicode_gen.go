//go:build ignore

// This program writes unicode_data.txt from a copy of the Unicode Character Database,
// which should have the version of Go's tables:
//
//	go run unicode_gen.go /usr/share/unicode > unicode_data.txt
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

const header = `# What Go's tables lack: short names, blocks and emoji. Written by unicode_gen.go; do not edit.
# From the Unicode Character Database %s, © Unicode, Inc., https://www.unicode.org/license.txt
# A line is: kind;names, the long one first;ranges, unless they are derived
`

func main() {
	if len(os.Args) != 2 {
		log.Fatal("name the folder of the Unicode Character Database")
	}
	fmt.Printf(header, unicode.Version)
	values := records("PropertyValueAliases.txt")
	emoji := rangesByName("emoji/emoji-data.txt")
	for _, fields := range records("PropertyAliases.txt") {
		// The binary properties are known by their values, Yes and No.
		if isBinary(fields[0], values) {
			printLine("binary", fields, emoji)
		}
	}
	blocks := rangesByName("Blocks.txt")
	for _, fields := range values {
		switch fields[0] {
		case "sc":
			printLine("script", fields[1:], nil)
		case "blk":
			printLine("block", fields[1:], blocks)
		}
	}
}

func isBinary(property string, values [][]string) bool {
	return slices.ContainsFunc(values, func(fields []string) bool {
		return fields[0] == property && fields[2] == "Yes" && slices.Contains(fields, "True")
	})
}

// printLine takes names in the order of the database: the short one, the long one, any others.
func printLine(kind string, names []string, ranges map[string][]string) {
	ordered := slices.Compact(slices.Concat(names[1:2], names[:1], names[2:]))
	fmt.Printf("%s;%s;%s\n", kind, strings.Join(ordered, " "), strings.Join(ranges[key(names[1])], " "))
}

func key(name string) string {
	return strings.ToLower(strings.NewReplacer(" ", "", "-", "", "_", "").Replace(name))
}

// rangesByName reads a file of ranges, and joins those that touch.
func rangesByName(file string) map[string][]string {
	spans := map[string][][2]rune{}
	for _, fields := range records(file) {
		var lo, hi rune
		if read, _ := fmt.Sscanf(fields[0], "%X..%X", &lo, &hi); read < 2 {
			hi = lo
		}
		name := key(fields[1])
		if last := len(spans[name]) - 1; last >= 0 && spans[name][last][1]+1 == lo {
			spans[name][last][1] = hi
		} else {
			spans[name] = append(spans[name], [2]rune{lo, hi})
		}
	}
	ranges := map[string][]string{}
	for name, list := range spans {
		for _, span := range list {
			text := fmt.Sprintf("%X", span[0])
			if span[1] > span[0] {
				text += fmt.Sprintf("-%X", span[1])
			}
			ranges[name] = append(ranges[name], text)
		}
	}
	return ranges
}

func records(file string) [][]string {
	text, err := os.ReadFile(filepath.Join(os.Args[1], file))
	if err != nil {
		log.Fatal(err)
	}
	var all [][]string
	for line := range strings.Lines(string(text)) {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.Split(line, ";")
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		if len(fields) > 1 {
			all = append(all, fields)
		}
	}
	return all
}
