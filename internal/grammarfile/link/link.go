// Package link joins the documents of several files into one.
//
// Each file is a scope. A name means the file's own rule if it has one that is more than prose, and otherwise that of
// the nearest file that does (scope.go). The whole takes the rules of the main file and what they reach, with each
// name rewritten to one that is unique (take.go), and then the declarations of the files in use (directives.go)
// and the ways of their tools (dialects.go).
// A name is looked for once in each file, so the time is at most that of the rules times the number of files.
package link

import (
	"cmp"
	"slices"
	"sort"

	"earley/internal/grammarfile/start"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// File is a document with its place among the others.
type File struct {
	Source *source.File
	// From is the place of its first byte.
	From    source.Pos
	Doc     *syntax.Document
	Imports []*File
	// HasBareTerminals is set if a word that no file defines would be a terminal.
	HasBareTerminals bool
	// IsSideFile is set if it says what the code of an ANTLR grammar does. Its rules then replace that grammar's.
	IsSideFile bool
}

// Grammar is the files of a grammar, and what the command line says of it.
type Grammar struct {
	Places *source.FileSet
	// Files has the main file first, and With are those of them that --with names.
	Files, With []*File
	// Defines hold the rules of --define.
	Defines []*File
	// Start is the name that --start gives, or empty.
	Start   string
	HasMode bool
}

// Whole is the one document that a grammar's files make. They are changed in making it.
type Whole struct {
	Doc *syntax.Document
	// Defined holds the head of each rule that --define gave, with its name in Doc.
	Defined []*syntax.Expr
	// Unasked holds the places of declarations that came along with a library. They get no warning if they are unused.
	Unasked map[source.Pos]bool
	// Fault is set if the files cannot be joined.
	Fault *source.Diagnostic
}

type linker struct {
	places *source.FileSet
	scopes []*scope
	main   *scope
	out    *Whole

	// taken lists the definitions of the whole in its order, and names holds the keys of their names.
	taken []*definition
	names map[string]bool
	// said holds the messages so far, which are each given once.
	said map[string]bool
}

// Join makes one document of a grammar's files.
func Join(g Grammar) *Whole {
	l := &linker{places: g.Places, names: map[string]bool{}, said: map[string]bool{}}
	l.scopes = newScopes(g.Files, g.With)
	l.main = l.scopes[0]
	lead := l.lead()
	doc := &syntax.Document{FoldsNames: lead.Doc.FoldsNames, LiteralOperator: l.main.Doc.LiteralOperator}
	l.out = &Whole{Doc: doc, Unasked: map[source.Pos]bool{}}
	for _, file := range slices.Concat(g.Files, g.Defines) {
		doc.Origins = append(doc.Origins, syntax.Origin{From: file.From, Doc: file.Doc})
	}
	named := cmp.Or(l.startOfSideFile(lead), start.Named(lead.Doc))

	for _, s := range l.scopes {
		l.applyExtensions(s)
	}
	l.applySideFiles()
	defined := l.applyDefines(g.Defines)
	l.takeRoots(lead, defined, g.Start)
	if named != nil {
		doc.Start = l.bound(lead, named)
	}
	doc.Starts = syntax.AlwaysFirst
	inUse := l.takeAll()
	l.joinTokens(inUse)
	l.joinCode()
	l.joinLevels(inUse)
	l.joinDialects(inUse)
	l.chooseMode(inUse, g.HasMode)
	l.keepWhiteSpace(lead)

	for _, s := range l.scopes {
		l.keepWarnings(s, slices.Contains(inUse, s))
	}
	for _, file := range g.Defines {
		doc.Warnings = append(doc.Warnings, file.Doc.Warnings...)
	}
	for _, d := range defined {
		l.checkReplaceable(d)
		l.out.Defined = append(l.out.Defined, syntax.NewName(d.head.At, d.name))
	}
	return l.out
}

// lead returns the file that gives the start symbol: the main one, unless that only imports others.
func (l *linker) lead() *scope {
	for _, s := range slices.Concat([]*scope{l.main}, l.main.suppliers) {
		if len(s.Doc.Rules) > 0 || s == l.main && s.Doc.Start != nil {
			return s
		}
	}
	return l.main
}

// startOfSideFile returns the start symbol that a side file gives an ANTLR grammar, which cannot say its own.
func (l *linker) startOfSideFile(lead *scope) *syntax.Expr {
	if lead.Doc.Dialect.Tool != syntax.ANTLR {
		return nil
	}
	for _, s := range l.main.suppliers {
		if s.IsSideFile && s.Doc.Start != nil && lead.own(s.Doc.Start.Name) != nil {
			return s.Doc.Start
		}
	}
	return nil
}

// takeRoots takes what the whole has whether or not a rule names it.
func (l *linker) takeRoots(lead *scope, defined []*definition, chosen string) {
	for _, d := range lead.definitions {
		if !d.isBuiltIn && !d.isSpare {
			l.take(l.resolve(lead, d.head))
		}
	}
	for _, d := range defined {
		l.take(d)
	}
	if chosen == "" {
		return
	}
	if d := l.resolve(l.main, syntax.NewName(source.NoPos, syntax.NormalName(chosen))); d != nil {
		l.take(d)
	}
}

// keepWarnings passes on the reader's warnings about the parts of a file that were taken.
func (l *linker) keepWarnings(s *scope, isInUse bool) {
	heads := s.heads
	for _, warning := range s.Doc.Warnings {
		at := l.places.PosOf(warning)
		next := sort.Search(len(heads), func(i int) bool { return heads[i].At > at })
		isKept := isInUse
		if next > 0 {
			head := heads[next-1]
			d := s.own(head.Name)
			isAnswered := d.extended != nil && at == head.At // the warning that =/ has no rule to add to
			isKept = d.isInWhole() && !isAnswered
		}
		if isKept {
			l.out.Doc.Warnings = append(l.out.Doc.Warnings, warning)
		}
	}
}

// say adds a message, unless the same one was given before.
func (l *linker) say(severity source.Severity, at source.Pos, message string, hints ...string) {
	if l.said[message] {
		return
	}
	l.said[message] = true
	d := l.places.WarningAt(at, message, hints...)
	d.Severity = severity
	l.out.Doc.Warnings = append(l.out.Doc.Warnings, d)
}
