package link

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
)

// take makes a definition part of the whole, and returns its name there.
func (l *linker) take(d *definition) string {
	if d.name == "" {
		d.name = l.uniqueName(d)
		l.names[l.out.Doc.Key(d.name)] = true
		l.taken = append(l.taken, d)
	}
	return d.name
}

// uniqueName puts the name of its file before that of a rule which the main file does not know by it, as in uri.host.
func (l *linker) uniqueName(d *definition) string {
	name := d.head.Name
	if !l.names[l.out.Doc.Key(name)] && !l.isHidden(d) {
		return name
	}
	file := filepath.Base(d.scope.Source.Name)
	qualified := strings.TrimSuffix(file, filepath.Ext(file)) + "." + name
	name = qualified
	for n := 2; l.names[l.out.Doc.Key(name)] || l.main.own(name) != nil; n++ {
		name = qualified + "-" + strconv.Itoa(n)
	}
	return name
}

// isHidden reports whether the main file has come to mean another definition by the name of this one.
func (l *linker) isHidden(d *definition) bool {
	meant := l.main.resolved[d.head.Name]
	return meant != nil && meant != d && l.out.Doc.Key(meant.head.Name) == l.out.Doc.Key(d.head.Name)
}

// takeAll adds the rules of what is taken and of all that it reaches, and returns the files that are in use.
func (l *linker) takeAll() []*scope {
	var inUse []*scope
	var use func(s *scope)
	use = func(s *scope) {
		if slices.Contains(inUse, s) {
			return
		}
		inUse = append(inUse, s)
		l.joinLexical(s)
		for _, supplier := range s.suppliers {
			onlyDeclares := len(supplier.definitions) == 0
			isAlwaysUsed := onlyDeclares || supplier.IsSideFile || supplier.Doc.IsScanner()
			if isAlwaysUsed || slices.Contains(s.Imports, supplier.File) {
				use(supplier)
			}
		}
	}
	use(l.main)
	doc := l.out.Doc
	for len(doc.Rules) < len(l.taken) {
		d := l.taken[len(doc.Rules)]
		rule := syntax.Rule{Name: syntax.NewName(d.head.At, d.name)}
		for _, p := range d.parts {
			rule.Alternatives = append(rule.Alternatives, l.allBound(p.scope, p.alternatives)...)
		}
		doc.Rules = append(doc.Rules, rule)
		if !d.isBuiltIn {
			use(d.scope)
		}
	}
	return inUse
}

// bound returns a copy of an expression that has the names of the whole, and takes what they name.
func (l *linker) bound(s *scope, e *syntax.Expr) *syntax.Expr {
	copied := *e
	switch {
	case e.Kind == syntax.Name && s.own(e.Name) == nil && s.Doc.DeclaresPredicate(e.Name):
		return syntax.NewPredicateCall(e) // whatever rule of that name another file has
	case e.Kind == syntax.Name:
		if d := l.resolve(s, e); d != nil {
			copied.Name = l.take(d)
		}
	case e.Kind == syntax.Prose:
		if d := l.cited(s, e); d != nil {
			return syntax.NewName(e.At, l.take(d))
		}
	case e.Kind == syntax.Repeat && e.Max == 0 && e.Parts[0].Kind == syntax.Prose:
		return e // 0<pchar> is the empty string, whatever it names
	}
	copied.Parts = l.allBound(s, e.Parts)
	if e.Prec != nil {
		copied.Prec = l.bound(s, e.Prec)
	}
	return &copied
}

func (l *linker) allBound(s *scope, exprs []*syntax.Expr) []*syntax.Expr {
	var all []*syntax.Expr
	for _, e := range exprs {
		all = append(all, l.bound(s, e))
	}
	return all
}
