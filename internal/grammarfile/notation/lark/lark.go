// Package lark reads the grammars of Lark, the parser for Python.
//
// A file is read into a tree of its own and joined with what it imports. Then each terminal becomes one pattern, each
// use of a template one rule, and each alternative with an alias a rule that trees show by that name.
package lark

import (
	"fmt"
	"maps"
	"strings"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// mostCopies bounds the nodes that templates make, as one can use itself with ever larger arguments.
const mostCopies = 200_000

// builder writes the definitions of a grammar into a document.
type builder struct {
	doc      *syntax.Document
	scope    *scope
	composer composer
	// terminalOf holds the terminal that a literal in a rule stands for: the last that is written alike.
	terminalOf map[pattern]*definition

	// pending holds the rules still to be written, and tokens the terminals that rules name.
	pending []use
	tokens  []*definition
	ignored []*definition
	// isNamed holds the terminals, aliases and uses of templates that have been met.
	isNamed map[string]bool
	// instances holds the name of the rule for each template with its arguments.
	instances map[string]string
	copies    int
	// undefined holds the names without a definition, which another file may supply.
	undefined []*node
	warned    map[place]bool
}

// use is a rule, or a template with a value for each parameter.
type use struct {
	name       string
	definition *definition
	arguments  map[string]*node
}

// Read reads a grammar and the files that it imports.
func Read(r *reading.Reader) {
	l := &loader{open: r.Open}
	b := &builder{
		doc:       r.Doc,
		scope:     l.load(&parser{Scanner: r.Scanner, rename: func(name string) string { return name }}),
		composer:  composer{known: map[*definition]pattern{}, copied: map[string]bool{}},
		isNamed:   map[string]bool{},
		instances: map[string]string{},
		warned:    map[place]bool{},
	}
	b.doc.DefaultMode = syntax.Tokens
	b.doc.Starts = syntax.AlwaysStart
	b.doc.Dialect = syntax.Dialect{Tool: syntax.Lark, Displays: map[string]syntax.Display{}}
	for _, n := range b.scope.ignored {
		b.ignored = append(b.ignored, b.ignoredTerminal(n))
	}
	b.indexTerminals()
	b.addRules()
	b.checkImports(r.Supplied)
	b.declareIndent()
	b.addTokens()
	for _, d := range b.ignored {
		b.addIgnored(d)
	}
	b.doc.Dialect.Copied = maps.Clone(b.composer.copied)
	b.addSpareTokens()
}

// ReadLALR reads a grammar that is meant for Lark's LALR parser.
func ReadLALR(r *reading.Reader) {
	Read(r)
	r.Doc.Dialect.IsLALR = true
}

func (b *builder) warn(at place, message string, hints ...string) {
	if !b.warned[at] {
		b.warned[at] = true
		b.doc.Warnings = append(b.doc.Warnings, at.in.WarningAt(at.at, message, hints...))
	}
}

func (b *builder) add(name string, at place, display syntax.Display, alternatives ...*syntax.Expr) {
	b.doc.Rules = append(b.doc.Rules, syntax.Rule{Name: syntax.NewName(at.at, name), Alternatives: alternatives})
	b.doc.Dialect.Displays[name] = display
}

func (b *builder) addRules() {
	for _, name := range b.scope.names {
		if d := b.scope.byName[name]; !d.isTerminal && d.parameters == nil {
			b.pending = append(b.pending, use{name: name, definition: d})
		}
	}
	for ; len(b.pending) > 0; b.pending = b.pending[1:] {
		b.addRule(b.pending[0])
	}
	for _, n := range b.undefined {
		if b.isNamed[n.name] {
			n.fail("<"+n.name+"> is never defined", "an alias only names the nodes of a tree")
		}
	}
}

// checkImports refuses an import of what a file lacks. As in Lark, that is no fault if nothing needs it.
func (b *builder) checkImports(supplied reading.Supplied) {
	for _, n := range b.undefined {
		if !supplied.Has(n.name) {
			b.scope.refuseIfLacking(n.name)
		}
	}
	for _, l := range b.scope.lacking {
		b.warn(l.place, l.message(), l.hints()...)
	}
}

func (b *builder) addRule(u use) {
	d := u.definition
	index := len(b.doc.Rules)
	b.add(u.name, d.place, syntax.Display{
		Label:             d.name,
		Priority:          d.priority,
		IsInlined:         strings.HasPrefix(d.name, "_"),
		YieldsToOnlyChild: d.yieldsToOnlyChild,
		KeepsTokens:       d.keepsTokens,
	})
	var alternatives []*syntax.Expr
	for _, n := range topAlternatives(d.body) {
		e := syntax.NewSequence(n.at, b.expressions(n.parts, u)...)
		if n.alias != nil {
			name := b.freeName(n.alias.name)
			display := syntax.Display{Label: n.alias.name, IsAlias: true, KeepsTokens: d.keepsTokens}
			b.add(name, n.alias.place, display, e)
			e = syntax.NewSequence(n.at, syntax.NewName(n.at, name))
		}
		alternatives = append(alternatives, e)
	}
	b.doc.Rules[index].Alternatives = alternatives
}

// topAlternatives returns the sequences of a choice, and in place of one that is only a group, those of the group.
func topAlternatives(n *node) []*node {
	var all []*node
	for _, part := range n.parts {
		if part.alias == nil && len(part.parts) == 1 && part.parts[0].kind == choice {
			all = append(all, topAlternatives(part.parts[0])...)
		} else {
			all = append(all, part)
		}
	}
	return all
}

// freeName returns a name that no other rule has: the label itself, if that is free.
func (b *builder) freeName(label string) string {
	name := label
	d := b.scope.byName[label]
	if b.isNamed[label] || d != nil && d.parameters == nil {
		name = fmt.Sprintf("%s-%d", label, len(b.isNamed))
	}
	b.isNamed[name] = true
	return name
}

func (b *builder) addTokens() {
	for _, d := range b.tokens {
		b.doc.Rules = append(b.doc.Rules, b.tokenRule(d))
		b.doc.Tokens = append(b.doc.Tokens, syntax.NewName(d.at, d.name))
	}
}

// addSpareTokens offers other files the terminals that no rule names. As in Lark, their faults do not count.
func (b *builder) addSpareTokens() {
	warnings := b.doc.Warnings
	for _, name := range b.scope.names {
		if d := b.scope.byName[name]; d.isTerminal && d.body != nil && !b.isNamed[name] {
			b.composer.open = nil
			_ = syntax.Catch(func() { b.doc.SpareTokens = append(b.doc.SpareTokens, b.tokenRule(d)) })
		}
	}
	b.doc.Warnings = warnings
}

func (b *builder) tokenRule(d *definition) syntax.Rule {
	display := syntax.Display{Label: d.name, Priority: d.priority, IsFiltered: strings.HasPrefix(d.name, "_")}
	b.doc.Dialect.Displays[d.name] = display
	return syntax.Rule{
		Name:          syntax.NewName(d.at, d.name),
		Alternatives:  []*syntax.Expr{syntax.NewSequence(d.at, b.tokenBody(d))},
		IsPlaceholder: d.body == nil && !b.isIndentName(d.name),
	}
}

func (b *builder) tokenBody(d *definition) *syntax.Expr {
	if d.body == nil {
		return b.declaredBody(d)
	}
	p := b.composer.terminal(d)
	if p.text == "" {
		d.fail("the terminal " + d.name + " is empty")
	}
	return b.atom(p, d, d.place)
}

// ignoredTerminal returns the terminal that an %ignore names, or else one for what it spells out.
func (b *builder) ignoredTerminal(n *node) *definition {
	b.scope.bind(n)
	for n.kind != repeat && len(n.parts) == 1 {
		n = n.parts[0]
	}
	if n.target != nil {
		return n.target
	}
	return &definition{place: n.place, name: spelledOut, isTerminal: true, body: n}
}

func (b *builder) addIgnored(d *definition) {
	b.composer.copied[d.name] = true
	b.doc.Ignored = append(b.doc.Ignored, b.tokenBody(d))
}
