// Package baseclass holds the built-in side files. Each says in directives what a well-known base class of an ANTLR
// grammar does, and has the name of that class.
package baseclass

import (
	"embed"
	"slices"
	"strings"

	"earley/internal/source"
)

const (
	folder    = "files"
	extension = ".bnf"
)

//go:embed files/*.bnf
var files embed.FS

// Names returns the classes that have a side file, in the order of the alphabet.
func Names() []string {
	entries, _ := files.ReadDir(folder) // which cannot fail, as the folder is embedded
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), extension)
	}
	return names
}

// Open returns the side file of a class, or nil if it has none.
func Open(class string) *source.File {
	text, err := files.ReadFile(folder + "/" + class + extension)
	if err != nil {
		return nil
	}
	return &source.File{Name: "<built-in " + class + extension + ">", Text: string(text)}
}

// Versions returns the side files for the grammars that share the name of a class: its own, and then each CLASS-VERSION
// from the latest version down.
func Versions(class string) []string {
	isOfOtherClass := func(name string) bool { return name != class && !strings.HasPrefix(name, class+"-") }
	names := slices.DeleteFunc(Names(), isOfOtherClass)
	slices.Sort(names)
	if len(names) > 0 {
		slices.Reverse(names[1:])
	}
	return names
}
