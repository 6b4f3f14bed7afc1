package lark

// A grammar only declares its indent tokens. A class in Python makes them, and names the terminal of the line ends.
// Without that class, the three are told by their names.

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

func holdsAny(name string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

// declareIndent applies the off-side rule, if the grammar has the terminals for it.
func (b *builder) declareIndent() {
	var indent, dedent *definition
	for _, name := range b.scope.names {
		switch d := b.scope.byName[name]; {
		case d.body != nil:
		case holdsAny(name, "DEDENT", "OUTDENT", "UNINDENT", "DEINDENT"):
			dedent = d
		case holdsAny(name, "INDENT"):
			indent = d
		}
	}
	if indent == nil || dedent == nil {
		return
	}
	newline := b.lineEnd()
	if newline == nil {
		return
	}
	for _, d := range []*definition{newline, indent, dedent} {
		b.needToken(d)
		b.doc.Indent = append(b.doc.Indent, syntax.NewName(d.at, d.name))
	}
}

// lineEnd returns the terminal of the rules that ends lines, or nil. One that takes the indentation too comes first.
func (b *builder) lineEnd() *definition {
	var found *definition
	for _, d := range b.tokens {
		isNamedSo := holdsAny(d.name, "NEWLINE", "NEW_LINE", "EOL") || strings.HasSuffix("_"+d.name, "_NL")
		if d.body == nil || !isNamedSo {
			continue
		}
		if parsed(b.composer.terminal(d), d.place).Width().Most > int64(len("\r\n")) {
			return d
		}
		found = d
	}
	return found
}

// declaredBody returns what stands for a terminal of %declare.
func (b *builder) declaredBody(d *definition) *syntax.Expr {
	if b.isIndentName(d.name) {
		return syntax.NewClass(d.at, automaton.One('\n'))
	}
	b.warn(d.place, d.name+" is only declared, so it matches nothing", "--define gives it a rule")
	return syntax.NewClass(d.at, nil)
}

func (b *builder) isIndentName(name string) bool {
	return slices.ContainsFunc(b.doc.Indent, func(e *syntax.Expr) bool { return e.Name == name })
}
