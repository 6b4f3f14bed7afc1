// Package infer has the steps of --infer, which fill in the lexical level that the author of a grammar left unsaid.
// The table of package guess gives their order and their messages. They know no notation, and never see an input.
//
// They read prose, give undefined names their usual meaning (table.go), find the rules that spell a word character
// by character (role.go), and make tokens of those that the phrases use. A phrase is a rule above the tokens. They
// then take white space out of the phrases, reserve their keywords, and add comments.
//
// The result is in contextual mode, where a guessed token is tried only where a rule expects it. So a signed number
// does not swallow the minus of a-1, and a guess that is too wide does no harm elsewhere.
package infer

import (
	"cmp"
	"slices"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Options are what the command line says. Each may be empty.
type Options struct {
	Mode  syntax.Mode
	Start string
}

// Grammar is a document that is being filled in.
type Grammar struct {
	files   *source.FileSet
	options Options
	// written is the document as it was read, which stays as it is. doc is the result, but for its rules.
	written, doc *syntax.Document
	rules        *ruleSet
	// starts holds the start symbol of the command line, if any, and then that of the file.
	starts []*rule
	// wereInUse holds the rules that had a use before any was rewritten.
	wereInUse []*rule
	guesses   []Guess
	// message is the format of what the step in hand says.
	message string

	// indent and dedent are the rules for the undefined names of the off-side rule, if it has any.
	indent, dedent *rule
	// quoted holds the expressions that run from a quote to its closer.
	quoted map[*syntax.Expr]bool
	// phrases holds the rules above the tokens.
	phrases []*rule
	// ownOpeners holds what the grammar's own comments begin with.
	ownOpeners []string
	layout
}

// Begin prepares a document with at least one rule for the steps.
func Begin(files *source.FileSet, written *syntax.Document, options Options) *Grammar {
	doc := *written
	doc.Tokens = slices.Clone(doc.Tokens)
	doc.Ignored = slices.Clone(doc.Ignored)
	doc.Reserved = slices.Clone(doc.Reserved)
	doc.Warnings = slices.Clone(doc.Warnings)
	g := &Grammar{files: files, options: options, written: written, doc: &doc}
	g.rules = newRuleSet(&doc)
	g.quoted = map[*syntax.Expr]bool{}
	g.setStart(cmp.Or(doc.Start, doc.Rules[0].Name))
	return g
}

// NeedsTokens reports whether tokens, white space and comments are left to be guessed.
// They are not in a mode without tokens, nor where Lark's own lexer splits the input.
func (g *Grammar) NeedsTokens() bool {
	mode := cmp.Or(g.options.Mode, g.doc.Mode)
	switch {
	case g.hasLarksLexer():
		return false
	case mode == "":
		return g.doc.DefaultMode != syntax.Words
	}
	return mode == syntax.Tokens || mode == syntax.Contextual
}

func (g *Grammar) hasLarksLexer() bool {
	return g.doc.Dialect.Tool == syntax.Lark && g.options.Mode == ""
}

// Apply runs a step. message is the format of what it says.
func (g *Grammar) Apply(step func(*Grammar), message string) {
	g.message = message
	step(g)
}

// Rewrite replaces each node of each rule, from the leaves up. change must not alter the node that it is given.
func (g *Grammar) Rewrite(change func(rule string, e *syntax.Expr) *syntax.Expr) {
	for _, r := range g.rules.all {
		r.setBody(rewrite(r.body, func(e *syntax.Expr) *syntax.Expr { return change(r.name.Name, e) }))
	}
}

// Finish returns the document with the guesses written into it, and lists them in the order of the files.
func (g *Grammar) Finish() (*syntax.Document, []Guess) {
	if g.NeedsTokens() {
		g.compactTokens()
		g.doc.Mode = cmp.Or(g.doc.Mode, syntax.Contextual)
	}
	g.writeRules()
	slices.SortStableFunc(g.guesses, func(a, b Guess) int { return cmp.Compare(a.At, b.At) })
	if slices.ContainsFunc(g.guesses, func(made Guess) bool { return made.Kind != Unknown }) {
		g.doc.Warnings = append(g.doc.Warnings, noteOf(g.files, g.guesses))
	}
	return g.doc, g.guesses
}

// top is the place of a guess about the grammar as a whole: that of its start symbol.
func (g *Grammar) top() source.Pos {
	if len(g.starts) == 0 {
		return g.rules.all[0].name.At
	}
	return g.starts[len(g.starts)-1].name.At
}

// roots returns the rules that are used though no other rule may name them.
func (g *Grammar) roots() []*rule {
	roots := slices.Clone(g.starts)
	for _, e := range slices.Concat(g.doc.Ignored, g.doc.Reserved, g.doc.Indent) {
		roots = append(roots, g.rules.namedIn(e)...)
	}
	return roots
}

// writeRules puts the rules into the document, but not those that the guesses have left without a use.
func (g *Grammar) writeRules() {
	isReplaced := map[*rule]bool{}
	for _, r := range g.wereInUse {
		isReplaced[r] = true
	}
	kept := g.roots()
	for _, r := range g.rules.all {
		if !isReplaced[r] && !r.isAdded {
			kept = append(kept, r)
		}
	}
	kept = g.rules.reach(kept...)
	slices.SortFunc(kept, func(a, b *rule) int { return cmp.Compare(a.number, b.number) })

	hasRule := func(name *syntax.Expr) bool { return g.rules.of(name) != nil }
	g.doc.Tokens = slices.DeleteFunc(g.doc.Tokens, hasRule)
	g.doc.Rules = nil
	for _, r := range kept {
		g.doc.Rules = append(g.doc.Rules, syntax.Rule{Name: r.name, Alternatives: r.body.Parts})
		if r.isToken {
			g.doc.Tokens = append(g.doc.Tokens, r.name)
		}
	}
}
