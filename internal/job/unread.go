package job

// Code that is not understood may be why an input is rejected, or why another tree is chosen than ANTLR's.
// A parser's predicate of that kind counts as true, so it is never the cause of a rejection.

import (
	"fmt"
	"slices"

	"earley/internal/explain"
	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/lexer"
	"earley/internal/predicate"
	"earley/internal/source"
)

// nearBytes is how far before a failure a token may begin and still count as near.
const nearBytes = 80

// unreadHint names the lexer's code that is nearest to a failure, or else its base class. It may return nothing.
func unreadHint(loaded *grammarfile.Loaded, f *explain.Failure) string {
	if len(loaded.Unread) == 0 || f.At == source.Nowhere || f.Code == explain.Undecodable {
		return ""
	}
	blame := func(what string, at source.Pos) string {
		place := loaded.Grammar.Files.ErrorAt(at, "").Place()
		return fmt.Sprintf("the cause may be %s, which is not understood (%s)", what, place)
	}
	text := f.File.Text
	for at := min(int(f.At), len(text)); at >= max(int(f.At)-nearBytes, 0); at-- {
		for _, u := range loaded.Unread {
			if matchesAt(loaded.Lexical, u.Tokens, text[at:]) {
				return blame(u.WhatAndWhere(), u.At)
			}
		}
	}
	for _, u := range loaded.Unread {
		if u.Class.IsLexers {
			return blame(u.What, u.At)
		}
	}
	return ""
}

// matchesAt reports whether the rule of one of some tokens matches a beginning of a text.
func matchesAt(lexical *lexer.Spec, tokens []string, text string) bool {
	text = text[:min(len(text), predicate.Reach)]
	return len(tokens) > 0 && slices.ContainsFunc(lexical.Rules, func(rule lexer.Rule) bool {
		if !slices.Contains(tokens, rule.Name) {
			return false
		}
		length, _ := predicate.Longest(text, rule.Automaton)
		return length > 0
	})
}

// doubtfulPreference returns the note on an ambiguous input where ANTLR, which runs the code, may choose another tree.
// For any other grammar it returns nothing.
func doubtfulPreference(loaded *grammarfile.Loaded) string {
	const beginning = "the input is ambiguous; this is the first tree in ANTLR's order, "
	switch {
	case loaded.Grammar.Tool != grammar.ANTLR:
	case len(loaded.Unread) > 0:
		return beginning + "but the code that is not understood may choose another"
	case len(loaded.SideFiles) > 0:
		return beginning + "with side files in the place of the code"
	}
	return ""
}
