// Package filetest holds what the tests of the readers share: kinds of case, and the promise that fuzzing checks.
package filetest

import (
	"errors"
	"flag"
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/source"
)

var scale = flag.Int("scale", 1, "try this many times as many random grammars")

// Scaled returns how many random grammars to try, where a quick run tries so many.
func Scaled(count int) int { return count * *scale }

// Detect returns the notation in which a file is read, without any guess.
func Detect(name, text string) notation.Name {
	var files source.FileSet
	file := &source.File{Name: name, Text: text}
	request := notation.Request{Extension: notation.ExtensionOf(file)}
	return notation.Read(syntax.NewScanner(file, files.Add(file)), request).Notation
}

// Counts holds the number of trees of some texts.
type Counts map[string]int

// Check fails the test for each text that has another number of trees in a language.
func (c Counts) Check(t *testing.T, l *grammartest.Language) {
	t.Helper()
	for input, want := range c {
		if got := l.Count(input); got != fmt.Sprint(want) {
			t.Errorf("%q has %s trees in %s, want %d, with\n%s", input, got, l.Loaded.Syntax, want, l.Text)
		}
	}
}

// Form is a grammar in a file of some name, and the notation and mode that must be detected, as in "bnf chars".
// Like Case and Fault it is an alias, so that tables of it may leave out the names of the fields.
type Form = struct {
	Name, File, Text, Read string
	Counts                 Counts
}

// CheckForms checks each form as it is, with more white space, and once it is converted to bnf.
func CheckForms(t *testing.T, forms []Form) {
	t.Helper()
	check := func(t *testing.T, f Form, text string) *grammartest.Language {
		t.Helper()
		l := grammartest.Load(t, f.File, text, grammarfile.Options{})
		if got := fmt.Sprint(l.Loaded.Syntax, " ", l.Loaded.Lexical.Mode); got != f.Read {
			t.Errorf("read as %s, want %s:\n%s", got, f.Read, text)
		}
		f.Counts.Check(t, l)
		return l
	}
	for _, f := range forms {
		t.Run(f.Name, func(t *testing.T) {
			l := check(t, f, f.Text)
			check(t, f, "\n"+strings.ReplaceAll(f.Text+"\n\n", "\n", " \t\n"))
			f.File, f.Read = "written", "bnf "+string(l.Loaded.Lexical.Mode)
			check(t, f, write.BNF(l.Grammar, l.Loaded.Lexical, nil))
		})
	}
}

// Case is a grammar, and a part of its one warning if it must have one.
type Case = struct {
	Text    string
	Counts  Counts
	Warning string
}

// CheckCases reads each case from a file of some name. Without a notation, that is detected.
func CheckCases(t *testing.T, file string, name notation.Name, cases []Case) {
	t.Helper()
	for _, c := range cases {
		t.Run(source.Shorten(c.Text, 40), func(t *testing.T) {
			l := grammartest.Load(t, file, c.Text, grammarfile.Options{Syntax: name})
			c.Counts.Check(t, l)
			warnings := l.Loaded.Warnings
			isAsWanted := len(warnings) == 0
			if c.Warning != "" {
				isAsWanted = len(warnings) == 1 &&
					strings.Contains(fmt.Sprint(warnings[0], warnings[0].Hints), c.Warning)
			}
			if !isAsWanted {
				t.Errorf("the warnings in %s are %v, want %q, with\n%s", l.Loaded.Syntax, warnings, c.Warning, c.Text)
			}
		})
	}
}

// Fault is a broken grammar, the beginning of the place of its first error, and a part of that error or its hints.
type Fault = struct{ Text, Place, Says string }

// CheckFaults reads each grammar as CheckCases does.
func CheckFaults(t *testing.T, file string, name notation.Name, faults []Fault) {
	t.Helper()
	for _, f := range faults {
		got := FaultOf(file, f.Text, grammarfile.Options{Syntax: name})
		if !strings.HasPrefix(got, file+":"+f.Place) || !strings.Contains(got, f.Says) {
			t.Errorf("%q gives %q, want %q at %s", source.Shorten(f.Text, 60), got, f.Says, f.Place)
		}
	}
}

// FaultOf returns the first error of a grammar with its hints, or nothing.
func FaultOf(file, text string, options grammarfile.Options) string {
	loaded, err := grammarfile.Load(&source.File{Name: file, Text: text}, options)
	if err == nil && len(loaded.Errors()) == 0 {
		return ""
	} else if err == nil {
		err = loaded.Errors()[0]
	}
	fault, _ := errors.AsType[*source.Diagnostic](err)
	return fmt.Sprint(err, " ", fault.Hints)
}

// Fuzz holds a file of some name to CheckLoads, in each of some notations, with and without --infer.
// The empty name stands for detection.
func Fuzz(f *testing.F, fileName string, seeds []Form, names ...notation.Name) {
	f.Helper()
	for _, seed := range seeds {
		f.Add([]byte(seed.Text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, _, err := grammarfile.Read(fileName, strings.NewReader(string(data)), source.Encoding{})
		if err != nil {
			return
		}
		for _, name := range names {
			CheckLoads(t, file, grammarfile.Options{Syntax: name})
			CheckLoads(t, file, grammarfile.Options{Syntax: name, Infer: true})
		}
	})
}

// CheckLoads holds loading to its promise: an error at a place in the file, or a grammar that loads again once it is
// converted to bnf. It reports whether the grammar is usable.
func CheckLoads(t *testing.T, file *source.File, options grammarfile.Options) bool {
	t.Helper()
	loaded, err := grammarfile.Load(file, options)
	if err != nil {
		d, ok := errors.AsType[*source.Diagnostic](err)
		if !ok || d.At < source.Nowhere || int(d.At) > len(d.File.Text) {
			t.Fatalf("an error without a place, with %+v: %v\n%s", options, err, file.Text)
		}
		return false
	}
	for _, d := range append(loaded.Errors(), loaded.Warnings...) {
		_ = d.Place() // panics for a place outside the file
	}
	const largest = 5000
	isUsable := len(loaded.Errors()) == 0
	if isUsable && loaded.Grammar.Items() < largest && write.CheckBNF(loaded.Grammar, loaded.Lexical) == nil {
		written := write.BNF(loaded.Grammar, loaded.Lexical, nil)
		if fault := FaultOf("written", written, grammarfile.Options{}); fault != "" {
			t.Fatalf("it does not load once converted, with %+v: %s\n%s\n%s", options, fault, file.Text, written)
		}
	}
	return isUsable
}
