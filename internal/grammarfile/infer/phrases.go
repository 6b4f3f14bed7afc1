package infer

// This file asks what the phrases do with a sign.

import (
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// eachInPhrases visits all that the phrases are made of.
func (g *Grammar) eachInPhrases(visit func(*syntax.Expr)) {
	for _, r := range g.phrases {
		r.body.Walk(visit)
	}
	for _, start := range g.starts {
		visit(start.name)
	}
}

// opensToken reports whether a token can begin with a text.
func (g *Grammar) opensToken(opener string) bool {
	found := false
	g.eachInPhrases(func(e *syntax.Expr) {
		r := g.rules.of(e)
		isToken := r != nil && r.isToken && !r.isComment || e.Kind == syntax.Class || e.Kind == syntax.Pattern
		if text, isFixed := g.rules.textOf(e); isFixed {
			found = found || strings.HasPrefix(text, opener)
		} else if isToken && len(opener) == 1 {
			found = found || g.rules.traitsOf(e).first.Contains(rune(opener[0]))
		}
	})
	return found
}

// canFollow reports whether a token that ends in one character can stand before one that begins with another.
func (g *Grammar) canFollow(last, first rune) bool {
	found := false
	g.eachInPhrases(func(e *syntax.Expr) {
		parts := e.Parts
		if e.Kind == syntax.Repeat && e.Max != 1 {
			parts = []*syntax.Expr{parts[0], parts[0]}
		} else if e.Kind != syntax.Sequence {
			return
		}
		var before automaton.Set
		for _, part := range parts {
			after := g.rules.traitsOf(part)
			found = found || before.Contains(last) && after.first.Contains(first)
			if !after.canBeEmpty {
				before = nil
			}
			before = before.Union(after.last)
		}
	})
	return found
}

func (g *Grammar) hasInfixAssignment() bool {
	found := false
	g.eachInPhrases(func(e *syntax.Expr) {
		for i := 1; i < len(e.Parts) && e.Kind == syntax.Sequence; i++ {
			sign := g.rules.traitsOf(e.Parts[i])
			isAssignment := isWithin(sign.chars, setOf(":=")) && sign.chars.Contains('=')
			found = found || isAssignment && !g.rules.traitsOf(e.Parts[i-1]).last.Contains('(')
		}
	})
	return found
}
