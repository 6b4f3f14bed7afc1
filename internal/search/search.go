// Package search finds the parts of a tree that a pattern spells.
//
// A pattern is never parsed. It is text with holes, and it matches a node if it spells the node's leaves in order, each
// hole standing for a node or a run of nodes. So it need not be a sentence, and the package knows no language.
//
//	pattern.go   text and holes                 outline.go   a tree as a pattern sees it
//	matcher.go   lays a pattern over leaves     outliner.go  makes that of a tree
//	nodes.go     what $X and a match can be     symbols.go   what the rules say of their nodes
//	lists.go     what $$$ can be
package search

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/source"
	"earley/internal/tree"
)

// Query says what to find. It needs patterns or Rules. Any one of the patterns may match.
type Query struct {
	Patterns []*Pattern
	// Rules makes a match a whole node of some kind. A match must lie below a node of Inside, and none of NotInside.
	// Each may be nil.
	Rules, Inside, NotInside Kind
	Where                    []Where
}

// Kind picks the nodes of some alternatives.
type Kind func(symbol grammar.Symbol, alt int) bool

func (k Kind) has(t *tree.Tree, id tree.ID) bool { return k(t.Symbol(id), t.Alt(id)) }

// Where asks that a regular expression occur in the text of a hole. It does not bear on a pattern without that hole.
type Where struct {
	Name   string
	Regexp *regexp.Regexp
}

// Stretch is a part of the decoded text, and the name of its node. A run has no name.
type Stretch struct {
	Symbol     string
	Start, End source.Offset
}

// Match is a place that a query finds.
type Match struct {
	Stretch
	// Pattern is the first that matches, or nil if the query has none.
	Pattern *Pattern
	// Holes has the first hole of each name, in the order of the pattern.
	Holes []Hole
	// Filled has what every hole stands for, in the same order, with those that are repeated or have no name.
	Filled []Stretch
}

// Hole is what a hole of a pattern stands for.
type Hole struct {
	Name  string
	IsRun bool
	Stretch
}

// Searcher answers one query for tree after tree, on one goroutine.
type Searcher struct {
	query    Query
	matchers []*matcher
	outliner *outliner
	// ignoresCase is set if some keyword does.
	ignoresCase bool

	// isInside and isExcluded say of each node whether it, or one above it, is of query.Inside and query.NotInside.
	isInside, isExcluded []bool
	found                []Match
}

// New returns the searcher for the trees of a grammar.
func New(q Query, g *grammar.Grammar, lex *lexer.Lexer) *Searcher {
	s := &Searcher{query: q, outliner: newOutliner(g.AsWritten(), lex)}
	for _, p := range q.Patterns {
		s.matchers = append(s.matchers, newMatcher(p, q.Where))
	}
	s.ignoresCase = slices.ContainsFunc(s.outliner.traits, func(t traits) bool { return t.ignoresCase })
	return s
}

// NewTree returns a tree that has only the nodes which the query needs. A whole one gives the same matches.
func (s *Searcher) NewTree() *tree.Tree {
	traits, q := s.outliner.traits, s.query
	return tree.NewThin(func(symbol grammar.Symbol, alt int, child grammar.Symbol) bool {
		isOfKind := func(k Kind) bool { return k != nil && k(symbol, alt) }
		outer, inner := &traits[symbol], &traits[child]
		isLikeChild := outer.role == ruleRole && inner.role == ruleRole && outer.isNullable == inner.isNullable
		return !isLikeChild || isOfKind(q.Rules) || isOfKind(q.Inside) || isOfKind(q.NotInside)
	})
}

// MayMatch reports whether a text has all the words of some pattern. If not, it need not be parsed.
func (s *Searcher) MayMatch(text string) bool {
	fold := func(text string) string { return text }
	if s.ignoresCase {
		fold = strings.ToUpper
	}
	text = fold(text)
	isLacking := func(word string) bool { return !strings.Contains(text, fold(word)) }
	hasWords := func(p *Pattern) bool { return !slices.ContainsFunc(p.words(), isLacking) }
	return len(s.query.Patterns) == 0 || slices.ContainsFunc(s.query.Patterns, hasWords)
}

// Outline returns that of a tree. It is valid until the next call of Outline or Find.
func (s *Searcher) Outline(t *tree.Tree) *Outline { return s.outliner.outline(t, nil) }

// Find returns the matches by their start, and then the longer first. Those with the same text count once.
func (s *Searcher) Find(t *tree.Tree, meter *limit.Meter) []Match {
	s.found = nil
	s.isInside = markBelow(t, s.query.Inside, s.isInside)
	s.isExcluded = markBelow(t, s.query.NotInside, s.isExcluded)
	if len(s.matchers) == 0 {
		s.findNodes(t, meter)
	} else {
		o := s.outliner.outline(t, meter)
		for _, m := range s.matchers {
			if s.query.Rules != nil {
				s.findAsNodes(m, o, meter)
			} else {
				s.findAnywhere(m, o, meter)
			}
		}
	}
	byPlace := func(a, b Match) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End)) }
	slices.SortStableFunc(s.found, byPlace)
	return slices.CompactFunc(s.found, func(a, b Match) bool { return byPlace(a, b) == 0 })
}

// markBelow marks the nodes of a kind, and all below them.
func markBelow(t *tree.Tree, kind Kind, marks []bool) []bool {
	marks = marks[:0]
	for id := tree.Root; kind != nil && id < t.Len(); id++ {
		marks = memory.Append(marks, id != tree.Root && marks[t.Parent(id)] || kind.has(t, id))
	}
	return marks
}

// isPlaced reports whether a match below some node, which may be tree.None, lies where the query wants it.
func (s *Searcher) isPlaced(below tree.ID) bool {
	if below == tree.None {
		return s.query.Inside == nil
	}
	return (s.query.Inside == nil || s.isInside[below]) && (s.query.NotInside == nil || !s.isExcluded[below])
}

// findNodes answers a query without patterns. An empty node is no match.
func (s *Searcher) findNodes(t *tree.Tree, meter *limit.Meter) {
	for id := range t.Len() {
		meter.Check()
		if !s.query.Rules.has(t, id) || !s.isPlaced(t.Parent(id)) {
			continue
		}
		if start, end := t.Bytes(id); start < end {
			s.found = memory.Append(s.found, Match{Stretch: Stretch{t.Grammar.Name(t.Symbol(id)), start, end}})
		}
	}
}

// findAsNodes finds the nodes of query.Rules that a pattern spells in full.
func (s *Searcher) findAsNodes(m *matcher, o *Outline, meter *limit.Meter) {
	t := o.tree
	var whole span
	var best Match
	m.begin(o, meter, func(end leafIndex) {
		isWhole := end == whole.end || end == whole.end-1 && o.textOf(end) == ";"
		if _, reached := o.offsetsOf(span{whole.first, end}); isWhole && reached > best.End {
			best = m.matchOf(span{whole.first, end}, noNode)
		}
	})
	for id := range t.Len() {
		if !s.query.Rules.has(t, id) || !s.isPlaced(t.Parent(id)) {
			continue
		}
		whole, best = o.within(t.Bytes(id)), Match{}
		if whole.first == whole.end {
			continue
		}
		m.forget() // an outer node may have begun at the same leaf
		m.matchFrom(whole.first)
		if best.Pattern != nil {
			best.Symbol = t.Grammar.Name(t.Symbol(id))
			s.found = memory.Append(s.found, best)
		}
	}
}

// findAnywhere finds the longest match of each target.
func (s *Searcher) findAnywhere(m *matcher, o *Outline, meter *limit.Meter) {
	matchesRuns, endsInRun := m.pattern.hasSeveralParts(), m.pattern.endsInRun()
	// indexOf holds where the match of each target that begins at the present leaf is among those found.
	indexOf := map[target]int{}
	m.begin(o, meter, func(end leafIndex) {
		matched := span{m.first, end}
		t, isTarget := o.targetOf(matched)
		if !isTarget && matchesRuns && o.isRun(matched) {
			t, isTarget = target{node: noNode}, true
		}
		if !isTarget || o.isWithinWord(m.first) || o.isWithinWord(end) || !s.isPlaced(o.above(matched, t)) {
			return
		}
		match := m.matchOf(matched, t.node)
		if endsInRun {
			t = o.widened(t)
		}
		if index, isKnown := indexOf[t]; !isKnown {
			indexOf[t] = len(s.found)
			s.found = memory.Append(s.found, match)
		} else if match.End > s.found[index].End {
			s.found[index] = match
		}
	})
	for first := range leafIndex(len(o.leaves)) {
		meter.Check()
		m.matchFrom(first)
		clear(indexOf)
	}
}

// MatchSkipped matches the query against a token that is in no tree, such as a comment. It follows Find on that tree.
func (s *Searcher) MatchSkipped(t *tree.Tree, token Stretch) (match Match, found bool) {
	if !s.isPlaced(t.Around(token.Start, token.End)) {
		return match, false
	}
	match.Stretch = token
	if len(s.matchers) == 0 {
		return match, true
	}
	o := outlineOfToken(t, token)
	for _, m := range s.matchers {
		m.begin(o, nil, func(leafIndex) {
			match, found = m.matchOf(span{0, 1}, noNode), true
			match.Symbol = token.Symbol
		})
		m.matchFrom(0)
		if found {
			break
		}
	}
	return match, found
}
