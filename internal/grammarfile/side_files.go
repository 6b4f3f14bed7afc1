package grammarfile

// The code of a grammar gets its meaning from directives: the user's, and those of the built-in side files.

import (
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

func readSideFile(text *source.File, from source.Pos) notation.Result {
	return notation.Read(syntax.NewScanner(text, from), notation.Request{Name: notation.BNF, IsLibrary: true})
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

// holds reports whether a place lies in a built-in file.
func (s *sideFiles) holds(at source.Pos) bool {
	return slices.ContainsFunc(s.builtIn, func(file *link.File) bool {
		return file.From <= at && int(at-file.From) <= len(file.Source.Text)
	})
}
