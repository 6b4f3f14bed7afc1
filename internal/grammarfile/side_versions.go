package grammarfile

// A built-in side file is written for some versions of a grammar, and may not fit the one at hand.

import (
	"slices"

	"earley/internal/grammarfile/baseclass"
	"earley/internal/grammarfile/link"
	"earley/internal/grammarfile/syntax"
)

// versionFor returns the first side file of a class whose rules and modes fit a grammar, or else the class itself.
func versionFor(class string, files []*link.File) string {
	versions := baseclass.Versions(class)
	if len(versions) < 2 {
		return class
	}
	for _, version := range versions {
		side := readSideFile(baseclass.Open(version), 1)
		if side.Fault == nil && lackedName(side.Doc, files) == nil && hasModesOf(side.Doc, files) {
			return version
		}
	}
	return class
}

// hasModesOf reports whether a grammar has each mode that the commands of a side file enter.
func hasModesOf(side *syntax.Document, files []*link.File) bool {
	modes := map[string]bool{syntax.FirstMode: true}
	for _, file := range files {
		if lexer := file.Doc.Dialect.Lexer; lexer != nil {
			for _, rule := range lexer.Rules {
				modes[rule.Mode] = true
			}
		}
	}
	lacksMode := func(c syntax.Command) bool {
		return (c.Kind == syntax.DoMode || c.Kind == syntax.DoPush) && !modes[c.Name.Name]
	}
	for _, named := range side.NamedCode {
		for _, c := range named.Code.Action {
			if slices.ContainsFunc(c.Commands, lacksMode) {
				return false
			}
		}
	}
	return true
}

// lackedName returns a name that the grammar does not have, though the rules of a side file need it, or its directives
// other than %predicate and %action. It returns nil if there is none.
func lackedName(side *syntax.Document, files []*link.File) *syntax.Expr {
	var needed []*syntax.Expr
	defined := side.Defined()
	note := func(e *syntax.Expr) {
		if e.Kind == syntax.Name && !defined[e.Name] && !side.DeclaresPredicate(e.Name) {
			needed = append(needed, e)
		}
	}
	syntax.Walk(side.Rules, note)
	for _, e := range slices.Concat(side.Indent, side.Ignored, side.Reserved, side.Tokens) {
		e.Walk(note)
	}
	for _, file := range files {
		if len(needed) > 0 {
			has, uses := file.Doc.Defined(), syntax.UsedNames(file.Doc.Rules...)
			needed = slices.DeleteFunc(needed, func(e *syntax.Expr) bool { return has[e.Name] || uses[e.Name] })
		}
	}
	if len(needed) == 0 {
		return nil
	}
	return needed[0]
}
