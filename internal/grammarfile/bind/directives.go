package bind

import (
	"maps"
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// The words of the two directives.
const (
	predicateWord = "%predicate"
	actionWord    = "%action"
)

// directive is a %predicate or an %action.
type directive struct {
	syntax.NamedCode
	isBuiltIn bool
	// overridesBuiltIn is set if a built-in side file has one of this name too.
	overridesBuiltIn bool
	// isForToken is set for an %action whose name is that of a token, and of no method that is called.
	isForToken bool
	isUsed     bool
}

// directives holds those of one kind that count.
type directives struct {
	all []*directive
	// loose has them by looseName, since each target language spells a method in its own way.
	exact, loose map[string]*directive
}

func newDirectives() *directives {
	return &directives{exact: map[string]*directive{}, loose: map[string]*directive{}}
}

func looseName(name string) string { return strings.ToLower(strings.ReplaceAll(name, "_", "")) }

// find returns the directive that a call means, or nil.
func (ds *directives) find(call *syntax.Call) *directive {
	if d := ds.exact[syntax.KeyOfSource(call.Source)]; d != nil && call.Source != "" {
		return d
	}
	if d := ds.exact[call.Name]; d != nil && !d.isBuiltIn {
		return d
	}
	if d := ds.loose[looseName(call.Name)]; d != nil && !d.isBuiltIn {
		return d
	}
	if d := ds.exact[call.Name]; d != nil {
		return d
	}
	return ds.loose[looseName(call.Name)]
}

func (ds *directives) names() []string { return slices.Sorted(maps.Keys(ds.exact)) }

// declare takes the first directive of each name. The files are in the order in which they override each other.
func (b *binder) declare() {
	b.predicates, b.actions = newDirectives(), newDirectives()
	called := calledMethods(b.doc)
	for _, named := range b.doc.NamedCode {
		d := &directive{NamedCode: named, isBuiltIn: b.options.IsBuiltIn(named.Name.At)}
		kind := b.predicates
		if named.Code.Test == nil {
			kind = b.actions
			d.isForToken = b.names.isLexersRule(d.Key()) && !called[d.Key()]
		} else {
			b.checkNoRule(d)
		}
		b.add(kind, d)
	}
}

func (b *binder) add(kind *directives, d *directive) {
	first := kind.exact[d.Key()]
	switch {
	case first == nil:
		kind.all = append(kind.all, d)
		kind.exact[d.Key()] = d
	case b.areInOneFile(first.Name.At, d.Name.At):
		b.fail(d.Name.At, d.title()+" is declared twice", "remove one of the two")
	case d.isBuiltIn:
		first.overridesBuiltIn = true
	}
	if loose := looseName(d.Key()); kind.loose[loose] == nil && !d.isForToken {
		kind.loose[loose] = kind.exact[d.Key()]
	}
}

func (d *directive) title() string {
	name := d.Name.Name
	if d.Name.Kind == syntax.Literal {
		name = source.Shorten(d.Name.Text.String(), longestSource)
	}
	if d.Code.Test != nil {
		return "the predicate " + name
	}
	return "the action " + name
}

func (b *binder) areInOneFile(first, second source.Pos) bool {
	one, _ := b.files.Locate(first)
	other, _ := b.files.Locate(second)
	return one == other
}

func (b *binder) checkNoRule(predicate *directive) {
	rule := b.names.rules[b.doc.Key(predicate.Key())]
	if len(rule) > 0 && b.areInOneFile(rule[0].Name.At, predicate.Name.At) {
		b.fail(predicate.Name.At, "<"+predicate.Key()+"> is both a predicate and a rule", "rename one of the two")
	}
}

// calledMethods returns the names that the actions in the rules call.
func calledMethods(doc *syntax.Document) map[string]bool {
	called := map[string]bool{}
	syntax.Walk(doc.Rules, func(e *syntax.Expr) {
		if e.Code == nil {
			return
		}
		for _, c := range e.Code.Action {
			for _, command := range c.Commands {
				if command.Kind == syntax.DoCall {
					called[command.Call.Name] = true
				}
			}
		}
	})
	return called
}

// checkUnused finds the faults in the user's directives that nothing has called, and warns of the others.
// A copy of a built-in side file is spared, since that may be written for several versions of a grammar.
func (b *binder) checkUnused() {
	var unused []*directive
	for _, d := range slices.Concat(b.predicates.all, b.actions.all) {
		if !d.isUsed && !d.isBuiltIn && !d.overridesBuiltIn {
			unused = append(unused, d)
		}
	}
	b.place = place{}
	for _, d := range unused {
		b.steps = 0
		if d.Code.Test != nil {
			b.expand(d, nil, true)
		} else {
			b.cases(d.Code.Action, b.enter(d, nil))
		}
		hint := "name it in a rule, or give it the name of a method that the grammar calls"
		if d.Code.Test == nil {
			hint = "give it the name of a token's rule, or of a method that the lexer calls"
		}
		warning := b.files.WarningAt(d.Name.At, d.title()+" is never used", hint)
		b.doc.Warnings = append(b.doc.Warnings, warning)
	}
}
