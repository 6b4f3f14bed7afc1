// Package start finds the start symbol of a document: the one that it names, or else a rule that reaches much of it.
package start

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/syntax"
	"earley/internal/graph"
)

// Named returns the start symbol that a document declares, or its rule named start if the notation takes that.
// It returns nil if nothing chooses one, and the first rule has to serve.
func Named(doc *syntax.Document) *syntax.Expr {
	if doc.Start != nil || doc.Starts == syntax.AlwaysFirst {
		return doc.Start
	}
	index := slices.IndexFunc(doc.Rules, func(r syntax.Rule) bool { return doc.Key(r.Name.Name) == "start" })
	if index < 0 {
		index = slices.IndexFunc(doc.Rules, func(r syntax.Rule) bool { return strings.EqualFold(r.Name.Name, "start") })
	}
	if index < 0 {
		return nil
	}
	head := doc.Rules[index].Name
	if index == 0 || doc.Starts == syntax.AlwaysStart || !newUses(doc).isInner(head) {
		return head
	}
	return nil
}

// IsDoubtful reports whether the rule that Named takes for its name alone reaches fewer rules than the first one does.
func IsDoubtful(doc *syntax.Document, named *syntax.Expr) bool {
	if doc.Start != nil || doc.Starts != syntax.StartUnlessInner {
		return false
	}
	u := newUses(doc)
	r, _ := u.ruleOf(named)
	return u.below(r).Len() < u.below(first).Len()
}

// Candidate is a name with a rule, which Heaviest offers to be weighed.
type Candidate struct {
	Name string
	// IsUsed is set if another rule names it, and IsCovered if an earlier candidate with a weight reaches it.
	IsFirst, IsUsed, IsCovered bool
}

// Heaviest returns the head of the rule for which the number of rules that it reaches, times its weight, is largest.
// Of equals the earlier wins. A weight of 0 rules a candidate out, and the first must have another.
func Heaviest(doc *syntax.Document, weigh func(Candidate) int) *syntax.Expr {
	u := newUses(doc)
	countRules := func(_ string, reached graph.Set[rule]) int { return reached.Len() }
	return u.heads[u.heaviest(weigh, countRules)]
}

// Likeliest returns the head of the rule that the author of a document most likely meant as its start symbol.
func Likeliest(doc *syntax.Document) *syntax.Expr {
	index := slices.IndexFunc(doc.Rules, func(r syntax.Rule) bool { return doc.Key(r.Name.Name) == "start" })
	if index >= 0 && doc.Starts == syntax.AlwaysStart {
		return doc.Rules[index].Name
	}
	return Heaviest(doc, func(c Candidate) int {
		weight := 2
		if c.IsFirst && !c.IsUsed {
			weight = 3
		}
		switch {
		case slices.Contains(namesOfAWhole, strings.Join(wordsOf(c.Name), "")):
			return 2 * weight
		case c.IsCovered:
			return 0
		}
		return weight
	})
}

// Wider returns the head of the rule that reaches most of the grammar, or nil if none reaches more than the first.
// It passes over the names that cannot be a start symbol. reachOf measures how much a name reaches.
func Wider(doc *syntax.Document, canStart func(name string) bool, reachOf func(name string) int) *syntax.Expr {
	u := newUses(doc)
	weigh := func(c Candidate) int {
		if c.IsFirst || !c.IsCovered && canStart(c.Name) {
			return 1
		}
		return 0
	}
	widest := u.heaviest(weigh, func(name string, _ graph.Set[rule]) int { return reachOf(name) })
	if widest == first {
		return nil
	}
	// The rules that lead back to it reach as much, and then only a name tells which is meant.
	peers := u.above(widest)
	for r, head := range u.heads {
		if peers.Has(rule(r)) && slices.ContainsFunc(wordsOf(head.Name), suggestsAWhole) {
			return head
		}
	}
	return u.heads[widest]
}

// What people call a start symbol, in lower case and without separators. The words also count within a longer name.
var (
	wordsOfAWhole = strings.Fields("start root main top program document")
	namesOfAWhole = slices.Concat(wordsOfAWhole, strings.Fields(`programm programme programa prog toplevel file
		sourcefile source script module chunk compilationunit translationunit goal`))
)

// suggestsAWhole judges one word of a name, as in complete-expression.
func suggestsAWhole(word string) bool {
	return word == "complete" || slices.Contains(wordsOfAWhole, word)
}

func wordsOf(name string) []string {
	isSeparator := func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }
	return strings.FieldsFunc(strings.ToLower(name), isSeparator)
}
