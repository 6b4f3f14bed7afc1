package link

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// scope is a file with its definitions, and the files in which it looks for others.
type scope struct {
	*File
	definitions []*definition
	// heads are those of the rules that the file spells out, in its order.
	heads []*syntax.Expr
	// folded has the first definition of each name in lower case.
	exact, folded map[string]*definition
	// suppliers are what it imports, the nearest first, and then the files of --with. others are all the rest.
	suppliers, others []*scope
	// resolved remembers what each name means here.
	resolved map[string]*definition
}

// definition is all that one file says of one name.
type definition struct {
	scope *scope
	head  *syntax.Expr
	parts []part
	// isBuiltIn is set if the notation gave it, onlyExtends if it has only rules with =/,
	// and isDefined if --define gave it.
	isBuiltIn, onlyExtends, isDefined bool
	// isPlaceholder and isSpare are set for the rules that syntax.Rule and syntax.Document call so.
	isPlaceholder, isSpare bool
	// extended is the definition in another file to which this one was added, or which it has replaced.
	extended *definition
	// name is what the whole calls it, once it is taken.
	name string
}

// part is some alternatives, with the scope of the names in them.
type part struct {
	scope        *scope
	alternatives []*syntax.Expr
}

func newScopes(files, with []*File) []*scope {
	scopes := make([]*scope, len(files))
	scopeOf := map[*File]*scope{}
	for i, file := range files {
		scopes[i] = newScope(file)
		scopeOf[file] = scopes[i]
	}
	for _, s := range scopes {
		seen := map[*File]bool{s.File: true}
		for _, roots := range [][]*File{s.Imports, with} {
			for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
				if file := queue[0]; !seen[file] {
					seen[file] = true
					s.suppliers = append(s.suppliers, scopeOf[file])
					queue = append(queue, file.Imports...)
				}
			}
		}
		for _, other := range scopes {
			if !seen[other.File] {
				s.others = append(s.others, other)
			}
		}
	}
	return scopes
}

func newScope(file *File) *scope {
	s := &scope{
		File:     file,
		exact:    map[string]*definition{},
		folded:   map[string]*definition{},
		resolved: map[string]*definition{},
	}
	for _, rule := range file.Doc.Rules {
		d := s.own(rule.Name.Name)
		if d == nil {
			d = s.add(rule.Name)
			d.isBuiltIn = rule.Name.At == source.NoPos
			d.isPlaceholder = rule.IsPlaceholder
			d.onlyExtends = true
		}
		d.onlyExtends = d.onlyExtends && rule.Extends
		d.parts = append(d.parts, part{s, rule.Alternatives})
		if rule.Name.At != source.NoPos {
			s.heads = append(s.heads, rule.Name)
		}
	}
	for _, rule := range file.Doc.SpareTokens {
		d := s.add(rule.Name)
		d.isSpare = true
		d.parts = []part{{s, rule.Alternatives}}
	}
	return s
}

// tokenNames returns the names that the file declares as tokens.
func (s *scope) tokenNames() []*syntax.Expr {
	names := slices.Clone(s.Doc.Tokens)
	for _, rule := range s.Doc.SpareTokens {
		names = append(names, rule.Name)
	}
	return names
}

func (s *scope) add(head *syntax.Expr) *definition {
	d := &definition{scope: s, head: head}
	s.definitions = append(s.definitions, d)
	s.exact[head.Name] = d
	if key := strings.ToLower(head.Name); s.folded[key] == nil {
		s.folded[key] = d
	}
	return d
}

// own returns the file's definition of a name, or nil.
func (s *scope) own(name string) *definition { return s.find(name, s) }

// find returns the file's definition of a name that another file uses. Case is ignored if either file ignores it.
func (s *scope) find(name string, user *scope) *definition {
	if d := s.exact[name]; d != nil || !s.Doc.FoldsNames && !user.Doc.FoldsNames {
		return d
	}
	return s.folded[strings.ToLower(name)]
}

// findIn returns the definitions that some files have of a name that this one uses.
func (s *scope) findIn(files []*scope, name string) []*definition {
	var found []*definition
	for _, file := range files {
		if d := file.find(name, s); d != nil && d.extended == nil {
			found = append(found, d)
		}
	}
	return found
}

// elsewhere returns the definitions of a name in all other files, the nearest first.
func (s *scope) elsewhere(name string) []*definition {
	return slices.Concat(s.findIn(s.suppliers, name), s.findIn(s.others, name))
}

// prose returns the words that are all of a definition, or nil.
func (d *definition) prose() *syntax.Expr {
	if len(d.parts) != 1 || len(d.parts[0].alternatives) != 1 {
		return nil
	}
	if e := d.parts[0].alternatives[0].Unwrapped(); e.Kind == syntax.Prose {
		return e
	}
	return nil
}

// isSpelledOut reports whether a definition can stand for one that is missing, prose or built in.
func (d *definition) isSpelledOut() bool {
	return !d.isBuiltIn && (!d.isPlaceholder || d.isDefined) && d.prose() == nil
}

// isInWhole reports whether the whole has what the file wrote for a name.
func (d *definition) isInWhole() bool {
	if d.extended != nil {
		return d.extended.isInWhole()
	}
	return d.name != "" && !d.isDefined
}

func (d *definition) alternatives() []*syntax.Expr {
	var all []*syntax.Expr
	for _, p := range d.parts {
		all = append(all, p.alternatives...)
	}
	return all
}

// isWrittenAs reports whether two definitions have the same right sides.
func (d *definition) isWrittenAs(other *definition) bool {
	return slices.EqualFunc(d.alternatives(), other.alternatives(), isSameExpr)
}

func isSameExpr(a, b *syntax.Expr) bool {
	a, b = a.Unwrapped(), b.Unwrapped()
	isSameLeaf := a.Name == b.Name && slices.Equal(a.Text, b.Text) && slices.Equal(a.Set, b.Set) && a.HasCodeOf(b)
	isSameNode := a.Kind == b.Kind && a.Min == b.Min && a.Max == b.Max && a.Is(syntax.AnyCase) == b.Is(syntax.AnyCase)
	return isSameLeaf && isSameNode && slices.EqualFunc(a.Parts, b.Parts, isSameExpr)
}
