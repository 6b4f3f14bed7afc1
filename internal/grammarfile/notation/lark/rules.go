package lark

import (
	"fmt"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

func (b *builder) expressions(nodes []*node, within use) []*syntax.Expr {
	all := make([]*syntax.Expr, len(nodes))
	for i, n := range nodes {
		all[i] = b.expression(n, within)
	}
	return all
}

// expression restates a part of a rule.
func (b *builder) expression(n *node, within use) *syntax.Expr {
	if within.arguments != nil {
		b.copies++
	}
	if b.copies > mostCopies {
		n.fail("the templates make too many rules", "one may use itself with ever larger arguments")
	}
	if n.alias != nil {
		n.alias.fail("an alias names a whole alternative, and cannot stand within brackets")
	}
	switch n.kind {
	case sequence:
		return syntax.NewSequence(n.at, b.expressions(n.parts, within)...)
	case choice:
		return syntax.NewChoice(n.at, b.expressions(n.parts, within)...)
	case repeat:
		e := syntax.NewRepeat(b.expression(n.parts[0], within), n.least, n.most)
		e.SetFlag(syntax.Lazy, strings.HasPrefix(n.sign, "{")) // of the counts of ~n..m, Lark prefers the least
		return e
	default:
		return b.operand(b.valueOf(n, within))
	}
}

func (b *builder) operand(n *node) *syntax.Expr {
	if n.kind == literal && n.pattern.text == "" { // Lark refuses this, but llguidance takes it
		return syntax.NewSequence(n.at)
	}
	if n.isKept {
		return b.keptLiteral(n)
	}
	if n.kind == literal {
		return b.atom(n.pattern, b.terminalFor(n.pattern), n.place)
	}
	switch d := b.scope.byName[n.name]; {
	case n.isResolved:
	case d == nil:
		b.undefined = append(b.undefined, n)
	case d.isTerminal:
		b.needToken(d)
	case d.parameters != nil:
		n.fail("the template " + n.name + " needs its arguments, in braces")
	}
	return syntax.NewName(n.at, n.name)
}

// keptLiteral returns the name of a rule that only keeps a string in the tree, within a template that drops its own.
func (b *builder) keptLiteral(n *node) *syntax.Expr {
	key := fmt.Sprintf("%#v", n.pattern)
	if b.instances[key] == "" {
		b.instances[key] = b.freeName("_kept")
		body := syntax.NewSequence(n.at, b.atom(n.pattern, b.terminalFor(n.pattern), n.place))
		b.add(b.instances[key], n.place, syntax.Display{Label: "_kept", IsInlined: true, KeepsTokens: true}, body)
	}
	return syntax.NewName(n.at, b.instances[key])
}

func (b *builder) needToken(d *definition) {
	if !b.isNamed[d.name] {
		b.isNamed[d.name] = true
		b.tokens = append(b.tokens, d)
	}
}

// valueOf returns the literal or the name that stands for a parameter or for the use of a template.
func (b *builder) valueOf(n *node, within use) *node {
	argument := within.arguments[n.name]
	switch {
	case n.kind == instance && argument != nil:
		return b.instantiate(argument.name, n, within)
	case n.kind == instance:
		return b.instantiate(n.name, n, within)
	case argument != nil:
		return argument
	}
	return n
}

// instantiate returns the name of the rule that a template makes with the arguments of a node.
func (b *builder) instantiate(template string, n *node, within use) *node {
	d := b.scope.byName[template]
	switch {
	case d == nil || d.parameters == nil:
		n.fail("there is no template called " + n.name)
	case len(d.parameters) != len(n.parts):
		n.fail(template + " takes " + source.Plural(len(d.parameters), "argument"))
	}
	u := use{definition: d, arguments: map[string]*node{}}
	words := []string{template}
	for i, part := range n.parts {
		value := b.valueOf(part, within)
		u.arguments[d.parameters[i]] = value
		if part.kind == literal && part.pattern.isString && within.definition.keepsTokens && !d.keepsTokens {
			kept := *part
			kept.isKept = true
			u.arguments[d.parameters[i]] = &kept
		}
		words = append(words, fmt.Sprintf("%s %t %#v", value.name, value.isResolved, value.pattern))
	}
	key := strings.Join(words, " ")
	if b.instances[key] == "" {
		u.name = b.freeName(template)
		b.instances[key] = u.name
		b.pending = append(b.pending, u)
	}
	return &node{place: n.place, kind: ruleName, name: b.instances[key], isResolved: true}
}
