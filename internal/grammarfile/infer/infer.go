// Package infer fills in the lexical level that the author of a grammar left unsaid. It turns one tree into another,
// knows no notation, and never sees an input.
//
// It reads ranges and prose, gives undefined names their usual meaning (table.go), finds the rules that spell a word
// character by character (shape.go) and makes tokens of those that the phrases use. It then takes white space out of
// the phrases, reserves their keywords, and adds the comments that cannot be taken for anything else.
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

// inference is the work on one document.
type inference struct {
	files *source.FileSet
	// doc is the result. Its rules are in rules until the end.
	doc   *syntax.Document
	rules *ruleSet
	// starts holds the start symbol of the file, and that of the command line.
	starts  []*rule
	guesses []Guess

	// indent and dedent are the rules for the undefined names of the off-side rule, if it has any.
	indent, dedent *rule
	// quoted holds the expressions that run from a quote to its closer.
	quoted map[*syntax.Expr]bool
	// phrases holds the rules above the tokens.
	phrases []*rule
	// ownOpeners holds what the grammar's own comments begin with.
	ownOpeners []string
}

// Complete returns a document with the guesses written into it, and lists them. It leaves its argument as it is.
func Complete(files *source.FileSet, written *syntax.Document, options Options) (*syntax.Document, []Guess) {
	if len(written.Rules) == 0 || written.Dialect.Lexer != nil {
		return written, nil
	}
	doc := *written
	doc.Tokens = slices.Clone(doc.Tokens)
	doc.Ignored = slices.Clone(doc.Ignored)
	doc.Reserved = slices.Clone(doc.Reserved)
	doc.Warnings = slices.Clone(doc.Warnings)
	in := &inference{files: files, doc: &doc, rules: newRuleSet(&doc), quoted: map[*syntax.Expr]bool{}}
	splitsTokens := isSplitByLongestMatch(&doc, options.Mode)

	in.chooseStart(options.Start)
	inUse := in.rules.reach(append(in.roots(), in.commentRules()...)...)
	in.replaceSketches()
	in.readRanges()
	in.readStandInsForEmpty()
	in.readOwnComments(splitsTokens)
	in.defineNames(splitsTokens)
	if splitsTokens {
		in.makeTokens()
		in.settleLayout()
		in.reserveKeywords()
		in.widenValues()
		in.compactTokens()
		in.skipUsualComments(len(written.Ignored) > 0)
		doc.Mode = cmp.Or(doc.Mode, syntax.Contextual)
	}
	in.holdEndToEnd()
	in.writeRules(inUse)

	slices.SortStableFunc(in.guesses, func(a, b Guess) int { return cmp.Compare(a.At, b.At) })
	if slices.ContainsFunc(in.guesses, func(g Guess) bool { return g.Kind != Unknown }) {
		doc.Warnings = append(doc.Warnings, noteOf(files, in.guesses))
	}
	return &doc, in.guesses
}

// isSplitByLongestMatch is false if a mode without such tokens was asked for. Only names are guessed then.
func isSplitByLongestMatch(doc *syntax.Document, chosen syntax.Mode) bool {
	mode := cmp.Or(chosen, doc.Mode)
	if mode == "" {
		return doc.DefaultMode != syntax.Words
	}
	return mode == syntax.Tokens || mode == syntax.Contextual
}

// top is the place of a guess about the grammar as a whole: that of its start symbol.
func (in *inference) top() source.Pos {
	if len(in.starts) == 0 {
		return in.rules.all[0].name.At
	}
	return in.starts[len(in.starts)-1].name.At
}

// roots returns the rules that are used though no other rule may name them.
func (in *inference) roots() []*rule {
	roots := slices.Clone(in.starts)
	for _, e := range slices.Concat(in.doc.Ignored, in.doc.Reserved, in.doc.Indent) {
		roots = append(roots, in.rules.namedIn(e)...)
	}
	return roots
}

// writeRules puts the rules into the document, without those whose work the guesses have taken over.
func (in *inference) writeRules(wereInUse []*rule) {
	isReplaced := map[*rule]bool{}
	for _, r := range wereInUse {
		isReplaced[r] = true
	}
	kept := in.roots()
	for _, r := range in.rules.all {
		if !isReplaced[r] && !r.isAdded {
			kept = append(kept, r)
		}
	}
	kept = in.rules.reach(kept...)
	slices.SortFunc(kept, func(a, b *rule) int { return cmp.Compare(a.number, b.number) })

	hasRule := func(name *syntax.Expr) bool { return in.rules.of(name) != nil }
	in.doc.Tokens = slices.DeleteFunc(in.doc.Tokens, hasRule)
	in.doc.Rules = nil
	for _, r := range kept {
		in.doc.Rules = append(in.doc.Rules, syntax.Rule{Name: r.name, Alternatives: r.body.Parts})
		if r.isToken {
			in.doc.Tokens = append(in.doc.Tokens, r.name)
		}
	}
}
