package lark

import (
	"regexp"
	"strings"
	"sync"
)

// longString matches a string of Python in three quotes. Its groups are the prefix, and the text within either kind.
var longString = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s)([rR]?)(?:"""((?:\\.|[^\\])*?)"""|'''((?:\\.|[^\\])*?)''')`)
})

var startRule = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?m)^[ \t]*[?!]?start[ \t]*:`) })

// InPython returns a program with all but its Lark grammar left blank, so that no position moves. It finds one only if
// just one string has a start rule, and Python takes that string as it is written.
func InPython(program string) (grammar string, found bool) {
	var spans [][]int
	for _, match := range longString().FindAllStringSubmatchIndex(program, -1) {
		prefix, span := match[2:4], match[4:6]
		if span[0] < 0 {
			span = match[6:8]
		}
		text := program[span[0]:span[1]]
		if !startRule().MatchString(text) {
			continue
		}
		if isRaw := prefix[1] > prefix[0]; !isRaw && strings.Contains(text, `\`) {
			return "", false
		}
		spans = append(spans, span)
	}
	if len(spans) != 1 {
		return "", false
	}
	blanked := []byte(program)
	for i, b := range blanked {
		if isOutside := i < spans[0][0] || i >= spans[0][1]; isOutside && b != '\n' {
			blanked[i] = ' '
		}
	}
	return string(blanked), true
}
