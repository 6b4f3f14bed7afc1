package link

import (
	"fmt"
	"regexp"
	"slices"
	"sync"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// applyExtensions adds each rule that a file only extends, with =/, to the one that a supplier defines.
func (l *linker) applyExtensions(s *scope) {
	for _, d := range s.definitions {
		if !d.onlyExtends {
			continue
		}
		for _, base := range s.findIn(s.suppliers, d.head.Name) {
			if base.isSpelledOut() && !base.onlyExtends {
				base.parts = append(base.parts, d.parts...)
				d.extended = base
				break
			}
		}
	}
}

// applySideFiles puts each rule of a side file in the place of the one of its name in an ANTLR grammar.
func (l *linker) applySideFiles() {
	for _, side := range slices.Backward(l.main.suppliers) { // so that the nearest has the last word
		if !side.IsSideFile {
			continue
		}
		for _, given := range side.definitions {
			for _, d := range side.findIn(l.scopes, given.head.Name) {
				if d.scope.Doc.Dialect.Tool == syntax.ANTLR && !d.isBuiltIn && !d.isPlaceholder {
					d.parts = given.parts
					given.extended = d
					l.checkReplaceable(d)
				}
			}
		}
	}
}

// applyDefines puts each rule of --define in the place of the one that its name means in the main file, or adds it.
func (l *linker) applyDefines(files []*File) []*definition {
	var defined []*definition
	for _, file := range files {
		for _, given := range newScope(file).definitions {
			d := l.replaced(given.head)
			d.head = syntax.NewName(given.head.At, d.head.Name)
			d.parts = []part{{l.main, given.alternatives()}}
			d.isBuiltIn = false
			if !d.isDefined {
				defined = append(defined, d)
			}
			d.isDefined = true
		}
	}
	return defined
}

// replaced returns the definition that a rule of --define takes the place of, which may be a new one.
func (l *linker) replaced(head *syntax.Expr) *definition {
	own := l.main.own(head.Name)
	switch {
	case own != nil && own.extended != nil:
		return own.extended
	case own != nil:
		return own
	}
	found := l.main.elsewhere(head.Name)
	if i := slices.IndexFunc(found, (*definition).isSpelledOut); i >= 0 {
		return found[i]
	}
	return l.main.add(head)
}

// resolve returns the definition that a name means in a file, or nil.
func (l *linker) resolve(s *scope, name *syntax.Expr) *definition {
	d, known := s.resolved[name.Name]
	if !known {
		d = l.search(s, name)
		s.resolved[name.Name] = d
	}
	return d
}

func (l *linker) search(s *scope, name *syntax.Expr) *definition {
	own := s.own(name.Name)
	switch {
	case own == nil:
	case own.extended != nil:
		return own.extended
	case own.isSpelledOut():
		return own
	case own.isBuiltIn:
		return l.overBuiltIn(own, name)
	}
	found := s.elsewhere(name.Name)
	d := l.nearest(s, name, found)
	switch {
	case d != nil:
		l.doubtBareWord(s, name, d)
		return d
	case own != nil || len(found) == 0:
		return own
	case found[0].isBuiltIn:
		return l.overBuiltIn(found[0], name)
	}
	return found[0]
}

// nearest returns the first of some definitions that is spelled out, and warns if an unrelated file has another.
func (l *linker) nearest(user *scope, name *syntax.Expr, found []*definition) *definition {
	found = slices.DeleteFunc(slices.Clone(found), func(d *definition) bool { return !d.isSpelledOut() })
	if len(found) == 0 {
		return nil
	}
	first := found[0]
	for _, rival := range found[1:] {
		isHidden := first.isDefined || slices.Contains(first.scope.Imports, rival.scope.File)
		if !isHidden && slices.Contains(user.suppliers, rival.scope) && !first.isWrittenAs(rival) {
			const form = "<%s> is taken from %s, though %s defines it too"
			message := fmt.Sprintf(form, name.Name, first.scope.Source.Name, rival.scope.Source.Name)
			l.say(source.Warning, name.At, message, "name first the file that is meant")
		}
	}
	return first
}

// overBuiltIn returns what another file defines in place of a built-in rule, or else the first copy of that rule.
func (l *linker) overBuiltIn(builtIn *definition, name *syntax.Expr) *definition {
	for _, d := range builtIn.scope.elsewhere(name.Name) {
		if d.isSpelledOut() && l.replacesBuiltIn(d, builtIn, name) {
			return d
		}
	}
	for _, file := range l.scopes {
		if d := file.exact[builtIn.head.Name]; d != nil && d.isBuiltIn && d.isWrittenAs(builtIn) {
			return d
		}
	}
	return builtIn
}

// replacesBuiltIn decides whether another file's rule is meant for a built-in one, and says so where that matters.
// It must be spelled alike: the char of JSON has nothing to do with the CHAR of another specification.
func (l *linker) replacesBuiltIn(d, builtIn *definition, name *syntax.Expr) bool {
	core, file := builtIn.head.Name, d.scope.Source.Name
	isSpelledAlike := d.head.Name == core || d.head.Name == name.Name
	switch {
	case d.isDefined && d.scope.Doc.FoldsNames:
		return true
	case d.isDefined || d.isWrittenAs(builtIn):
	case !isSpelledAlike && d.scope.Doc.FoldsNames:
		const form = "<%s> is the core rule here, and not <%s> of %s"
		l.say(source.Note, name.At, fmt.Sprintf(form, core, d.head.Name, file))
	case isSpelledAlike:
		severity := source.Warning
		if slices.Contains(builtIn.scope.suppliers, d.scope) {
			severity = source.Note
		}
		l.say(severity, name.At, fmt.Sprintf("<%s> is the rule of %s here, and not the core rule", core, file))
	}
	return isSpelledAlike
}

// doubtBareWord warns of a word that would be a terminal, but for a file that this one did not ask for.
func (l *linker) doubtBareWord(s *scope, name *syntax.Expr, d *definition) {
	mayBeTerminal := s.HasBareTerminals && !name.Is(syntax.InAngles) && !slices.Contains(s.Doc.Indent, name)
	if mayBeTerminal && !d.isDefined && slices.Contains(s.others, d.scope) {
		l.say(source.Warning, name.At, name.Name+" is read as the rule of "+d.scope.Source.Name,
			"write <"+name.Name+"> for the rule, or put it in quotes for the terminal")
	}
}

// citation matches prose that is a name, alone or before words that say where it is defined.
var citation = sync.OnceValue(func() *regexp.Regexp {
	const where = `(?i:see|from|in|as|defined|specified|section|rfc)`
	return regexp.MustCompile(`^<([A-Za-z][\w-]*)(>$|[,;:]? [(\[]?` + where + `(\b|\d)|,? \[)`)
})

// cited returns the rule of another file that some prose names, as <host, see RFC 3986> does, or nil.
func (l *linker) cited(s *scope, prose *syntax.Expr) *definition {
	match := citation().FindStringSubmatch(prose.Name)
	if match == nil {
		return nil
	}
	name := syntax.NewName(prose.At, match[1])
	saysNoMore := match[2] == ">"
	if own := s.own(name.Name); saysNoMore && own != nil && own.isSpelledOut() {
		return nil // it may as well mean the file's own rule
	}
	d := l.nearest(s, name, s.elsewhere(name.Name))
	if d != nil {
		const form = "the prose %s is read as <%s> of %s"
		words := source.Shorten(prose.Name, 60)
		l.say(source.Note, prose.At, fmt.Sprintf(form, words, d.head.Name, d.scope.Source.Name))
	}
	return d
}
