package grammarfile

// The code of a grammar gets its meaning from directives: the user's, and those of the built-in side files.

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"earley/internal/grammarfile/baseclass"
	"earley/internal/grammarfile/bind"
	"earley/internal/grammarfile/link"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// SideFile is a file whose directives say what the code of a grammar does.
type SideFile struct {
	// Name is the path of a user's file, and the name of the class for one that is built in.
	Name      string
	IsBuiltIn bool
}

// sideFiles is those of one grammar.
type sideFiles struct {
	inUse   []SideFile
	builtIn []*link.File
	// missing holds the base classes that may change the tokens, and of which no side file speaks.
	missing []bind.Unread
}

// addSideFiles adds to a grammar the built-in files for its base classes, as if --with named them last.
func addSideFiles(g *link.Grammar) (*sideFiles, error) {
	sides := &sideFiles{}
	var classes []syntax.BaseClass
	for _, file := range g.Files {
		classes = append(classes, file.Doc.BaseClasses...)
	}
	usersClasses := map[string]bool{}
	for _, file := range g.Files[1:] {
		base := filepath.Base(file.Source.Name)
		class := strings.TrimSuffix(base, filepath.Ext(base))
		isNamedForClass := slices.ContainsFunc(classes, func(c syntax.BaseClass) bool { return c.Name == class })
		if len(file.Doc.NamedCode) > 0 || isNamedForClass && file.Doc.Dialect.Tool == "" {
			usersClasses[class] = true
			file.IsSideFile = true
			sides.inUse = append(sides.inUse, SideFile{Name: file.Source.Name})
		}
	}
	for _, class := range classes {
		side := SideFile{Name: versionFor(class.Name, g.Files), IsBuiltIn: true}
		switch text := baseclass.Open(side.Name); {
		case slices.Contains(sides.inUse, side):
		case text != nil:
			sides.inUse = append(sides.inUse, side)
			if err := sides.add(g, text, class); err != nil {
				return nil, err
			}
		case class.MayFilter && !usersClasses[class.Name]:
			sides.missing = append(sides.missing, unreadClass(class))
		}
	}
	return sides, nil
}

// versionFor returns the name of the first side file for a class whose rules and modes fit a grammar, or else the class.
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

func readSideFile(text *source.File, from source.Pos) notation.Result {
	return notation.Read(syntax.NewScanner(text, from), notation.Request{Name: notation.BNF, IsLibrary: true})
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

func unreadClass(class syntax.BaseClass) bind.Unread {
	return bind.Unread{At: class.At, What: "the class " + class.Name, Class: class}
}

func (s *sideFiles) add(g *link.Grammar, text *source.File, class syntax.BaseClass) error {
	file := &link.File{Source: text, From: g.Places.Add(text), IsSideFile: true}
	result := readSideFile(text, file.From)
	if result.Fault != nil {
		return result.Fault
	}
	file.Doc = result.Doc
	if name := lackedName(file.Doc, g.Files); name != nil {
		file.Doc = &syntax.Document{NamedCode: file.Doc.NamedCode}
		unread := unreadClass(class)
		unread.Lacks = "<" + name.Name + ">"
		s.missing = append(s.missing, unread)
	}
	s.builtIn = append(s.builtIn, file)
	g.Files = append(g.Files, file)
	g.With = append(g.With, file)
	return nil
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

// holds reports whether a place lies in a built-in file.
func (s *sideFiles) holds(at source.Pos) bool {
	return slices.ContainsFunc(s.builtIn, func(file *link.File) bool {
		return file.From <= at && int(at-file.From) <= len(file.Source.Text)
	})
}

// bind gives the code of a document its meaning. It returns what is not understood, and warns of it.
func (s *sideFiles) bind(files *source.FileSet, doc *syntax.Document, options Options) ([]bind.Unread, error) {
	if options.IgnoresCode {
		bind.Strip(doc)
		return nil, nil
	}
	unread, fault := bind.Bind(files, doc, bind.Options{
		IsBuiltIn: s.holds, MayGainTokens: options.Infer, KeepsAllAlternatives: options.KeepsAllAlternatives,
	})
	if fault != nil {
		return nil, fault
	}
	unread = append(unread, s.missing...)
	if len(unread) > 0 {
		doc.Warnings = append(doc.Warnings, warningOf(files, unread))
	}
	return unread, nil
}

func warningOf(files *source.FileSet, unread []bind.Unread) *source.Diagnostic {
	const mostNamed = 3
	var names []string
	for _, u := range unread {
		if !slices.Contains(names, u.What) {
			names = append(names, u.What)
		}
	}
	verb := "is"
	if len(names) > 1 {
		verb = "are"
	}
	if len(names) > mostNamed+1 {
		names = append(names[:mostNamed], fmt.Sprint(len(names)-mostNamed, " more"))
	}
	message := source.List(names, "and") + " " + verb + " not understood, so results can differ from ANTLR's"
	return files.WarningAt(unread[0].At, message, unread[0].Remedy())
}
