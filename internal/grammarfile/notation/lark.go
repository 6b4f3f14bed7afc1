package notation

// This file finds Lark grammars that lack Lark's extension, and other grammars that have it.

import (
	"cmp"
	"regexp"
	"sync"

	"earley/internal/grammarfile/notation/lark"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

var larkDirective = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)^[ \t]*(%import[ \t]+common[ \t]*[.(]|` + lark.OptionsDirective + `\b)`)
})

// hasLarkDirectives reports whether a file has a line that only Lark allows, and reads as Lark.
func hasLarkDirectives(f *subject) bool {
	mayHave := f.contains("common") && f.contains(reading.ImportDirective) || f.contains(lark.OptionsDirective)
	return mayHave && larkDirective().MatchString(f.start.Text()) && f.trial(Lark).Fault == nil
}

// readLarkInPython reads the one string of a program that is a Lark grammar, if there is such a string.
func readLarkInPython(start *syntax.Scanner, request Request) (result Result, found bool) {
	request.Name = cmp.Or(request.Name, Lark)
	grammar, found := lark.InPython(start.Text())
	if !found || request.Name != Lark && request.Name != LarkLALR {
		return result, false
	}
	return newSubject(start.Over(grammar), request).read(), true
}

// larkOrOther returns the reading of a file as Lark, which has an %import of its own. But a file that only has Lark's
// extension is in another notation if its sign is not the colon, and it reads in that notation.
func larkOrOther(asLark Result, start *syntax.Scanner, request Request) Result {
	if asLark.Fault == nil || request.Name != "" {
		return asLark
	}
	rules := start.Over(withoutLines(start.Text(), findImportLines(start)))
	if reading.ScanOutline(rules).Sign == ":" {
		return asLark
	}
	request.Extension = ""
	if other := Read(start, request); other.Fault == nil {
		return other
	}
	return asLark
}
