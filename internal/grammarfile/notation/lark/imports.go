package lark

// Each import reads its file afresh, and renames what that defines: a name that was asked for gets its alias, and any
// other the path of the file before it, as in common__DIGIT. Only what the names asked for reach is taken.

import (
	"embed"
	"fmt"
	"path"
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

//go:embed library/*.lark
var libraries embed.FS

// mostReadings bounds the work on files that import each other many times over.
const mostReadings = 1000

// scope is the definitions of a file, with those that it has imported.
type scope struct {
	byName map[string]*definition
	// names has the file's own names before the imported ones.
	names   []string
	ignored []*node
	// lacking holds the names that were imported from a file which does not have them.
	lacking []lackingImport
}

type lackingImport struct {
	importedName
	// known is what the scope calls it, and offered all that the file has.
	known, file string
	offered     []string
}

func (l lackingImport) message() string { return l.file + " has no " + l.name }

func (l lackingImport) hints() []string {
	if nearest, found := source.Nearest(l.name, l.offered); found {
		return []string{"did you mean " + nearest + "?"}
	}
	return nil
}

// refuseIfLacking fails at the import of a name that is needed, if it was imported in vain.
func (s *scope) refuseIfLacking(name string) {
	for _, l := range s.lacking {
		if l.known == name {
			l.fail(l.message(), l.hints()...)
		}
	}
}

type loader struct {
	open     func(beside *syntax.Scanner, path string) (*syntax.Scanner, error)
	readings int
	// reading holds the names of the files whose imports are being read.
	reading []string
}

func (l *loader) load(p *parser) *scope {
	p.readFile()
	s := &scope{byName: map[string]*definition{}, ignored: p.file.ignored}
	l.reading = append(l.reading, p.File().Name)
	for _, r := range p.file.requests {
		l.take(s, r, p.rename)
	}
	l.reading = l.reading[:len(l.reading)-1]
	imported := s.names
	s.names = nil
	for _, st := range p.file.statements {
		s.apply(st)
	}
	s.names = append(s.names, imported...)
	for _, name := range s.names {
		if d := s.byName[name]; d.isTerminal && d.body != nil {
			s.bind(d.body)
		}
	}
	return s
}

func (s *scope) apply(st statement) {
	d := st.definition
	earlier := s.byName[d.name]
	switch {
	case st.verb == define:
		s.add(d, d.place)
	case earlier == nil:
		d.fail(d.name+" is not defined or imported before this", "leave out the directive to define it")
	case st.verb == override:
		s.byName[d.name] = d
	case earlier.body == nil || !slices.Equal(earlier.parameters, d.parameters):
		d.fail(d.name + " cannot be extended: it is only declared, or has other parameters")
	case d.isTerminal:
		earlier.body.parts = slices.Insert(earlier.body.parts, 0, d.body)
	default:
		earlier.body.parts = slices.Concat(d.body.parts, earlier.body.parts)
	}
}

func (s *scope) add(d *definition, at place) {
	if s.byName[d.name] != nil {
		at.fail(d.name+" is defined twice", "%extend adds to a definition, and %override replaces it")
	}
	s.byName[d.name] = d
	s.names = append(s.names, d.name)
}

// bind settles what the names within a terminal mean, so that a later %override does not reach into it.
func (s *scope) bind(body *node) {
	body.walk(func(n *node) {
		switch {
		case n.kind == ruleName || n.kind == instance:
			n.fail("a terminal or an %ignore cannot hold the rule "+n.name, "the name of a terminal is in capitals")
		case n.alias != nil:
			n.alias.fail("a terminal cannot have an alias")
		case n.kind != terminalName || n.target != nil:
		case s.byName[n.name] == nil || s.byName[n.name].body == nil:
			s.refuseIfLacking(n.name)
			n.fail("<" + n.name + "> is never defined")
		default:
			n.target = s.byName[n.name]
		}
	})
}

// take adds what a request asks for to a scope, whose own names are renamed by outer.
func (l *loader) take(into *scope, r *request, outer func(string) string) {
	aliases := map[string]string{}
	for _, n := range r.names {
		aliases[n.name] = n.alias
	}
	p := l.parserFor(r)
	var mentioned []string
	p.rename = func(name string) string {
		mentioned = append(mentioned, name)
		if alias, isAsked := aliases[name]; isAsked {
			return outer(alias)
		}
		bare := strings.TrimPrefix(name, "_")
		return outer(name[:len(name)-len(bare)] + strings.Join(r.path, "__") + "__" + bare)
	}
	from := l.load(p)
	offered := slices.Clone(mentioned)
	if p.importedAt != nil {
		from.adoptLengths(r.path[0], p.rename)
	}
	var pending []string
	for _, n := range r.names {
		known := p.rename(n.name)
		library := r.path[0]
		isWholeGrammar := p.importedAt != nil && (library == "python" || library == "lark")
		if isWholeGrammar && n.name == strings.ToLower(n.name) && from.byName[known] == nil {
			n.fail("the library "+library+" has only tokens here, and not the rule "+n.name,
				"save Lark's "+library+".lark beside the grammar, and import from ."+library)
		}
		if from.byName[known] == nil {
			into.lacking = append(into.lacking, lackingImport{n, known, strings.Join(r.path, "."), offered})
		}
		pending = append(pending, known)
	}
	for isTaken := map[string]bool{}; len(pending) > 0; pending = pending[1:] {
		d := from.byName[pending[0]]
		if d == nil || isTaken[d.name] {
			continue
		}
		isTaken[d.name] = true
		into.add(d, r.place)
		if !d.isTerminal {
			d.body.walk(func(n *node) { pending = append(pending, n.name) })
		}
	}
}

func (l *loader) parserFor(r *request) *parser {
	l.readings++
	if l.readings > mostReadings {
		r.fail(fmt.Sprintf("a grammar can have at most %d imports", mostReadings))
	}
	name := path.Join(r.path...) + ".lark"
	if text, err := libraries.ReadFile("library/" + name); err == nil && !r.isRelative {
		return &parser{Scanner: syntax.NewScanner(&source.File{Text: string(text)}, 0), importedAt: &r.place}
	}
	s, err := l.open(r.in, name)
	if err != nil {
		r.fail("cannot import "+name+": "+err.Error(), "the libraries are common, lark, python and unicode")
	}
	if slices.Contains(l.reading, s.File().Name) {
		r.fail(name + " imports itself, by way of this")
	}
	return &parser{Scanner: s}
}
