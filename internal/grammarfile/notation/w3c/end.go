package w3c

// A $ is the end of the input. It is read as the empty string, which is the same wherever nothing can follow it.
// To find the other places, each rule is visited at most twice: as it stands, and once something can follow it.

import "earley/internal/grammarfile/syntax"

type endCheck struct {
	*reader
	alternatives map[string][]*syntax.Expr
	isFollowed   map[string]bool
	// pending holds the alternatives of followed rules that are yet to be visited as such.
	pending []*syntax.Expr
}

// doubtInputEnds warns of each $ that something can follow.
func (r *reader) doubtInputEnds() {
	if len(r.inputEnds) == 0 {
		return
	}
	c := endCheck{reader: r, alternatives: map[string][]*syntax.Expr{}, isFollowed: map[string]bool{}}
	for _, rule := range r.Doc.Rules {
		c.alternatives[rule.Name.Name] = append(c.alternatives[rule.Name.Name], rule.Alternatives...)
	}
	c.pending = append(c.pending, r.Doc.Ignored...)
	for _, rule := range r.Doc.Rules {
		for _, alternative := range rule.Alternatives {
			c.visit(alternative, false)
		}
	}
	for i := 0; i < len(c.pending); i++ {
		c.visit(c.pending[i], true)
	}
}

func (c *endCheck) visit(e *syntax.Expr, isFollowed bool) {
	switch {
	case isFollowed && c.inputEnds[e]:
		c.Warn(e.At, "this $ is read as the empty string, and not as the end of the input, since more can follow it",
			"use $ only where a sentence ends, or write '$' for the terminal")
	case isFollowed && e.Kind == syntax.Name && !c.isFollowed[e.Name]:
		c.isFollowed[e.Name] = true
		c.pending = append(c.pending, c.alternatives[e.Name]...)
	}
	repeats := e.Kind == syntax.Repeat && e.Max != 1
	for i, part := range e.Parts {
		hasNext := e.Kind == syntax.Sequence && i < len(e.Parts)-1
		c.visit(part, isFollowed || repeats || hasNext)
	}
}
