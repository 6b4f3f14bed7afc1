package repair

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/nesting"
)

// offer is what could be written at a place.
type offer struct {
	expected []lexer.Expectation
	// proposals has the least harmful first, and of equals the most readable.
	proposals []proposal
	// isFreeText is set if nearly any character could come here, as within a string.
	isFreeText bool
}

// proposal is a text for one position.
type proposal struct {
	text  string
	class lexer.Class
	harm  harm
}

func (sp *speller) offerFor(expected []lexer.Expectation, c lexer.Condition) *offer {
	const mostKept = 1 << 12
	key := expectedIn{lexer.KeyOf(expected), c}
	if known := sp.offers[key]; known != nil {
		return known
	}
	o := &offer{expected: expected}
	if sp.lexer.Mode().Tokenised() {
		o.proposals = sp.tokensFor(expected, c)
	} else {
		o.proposals = sp.charsFor(expected)
		o.isFreeText = nesting.IsFreeText(sp.lexer, expected)
	}
	slices.SortFunc(o.proposals, compareProposals)
	o.proposals = slices.CompactFunc(o.proposals, func(a, b proposal) bool { return a.text == b.text })
	if len(sp.offers) > mostKept {
		clear(sp.offers)
	}
	sp.offers[key] = o
	return o
}

func compareProposals(a, b proposal) int {
	rank := func(text string) int {
		first, _ := utf8.DecodeRuneInString(text)
		if i := strings.IndexRune(separators+closers, first); i >= 0 {
			return i - len(separators+closers) // these are what people forget
		}
		return automaton.ReadabilityRank(first)
	}
	return cmp.Or(cmp.Compare(a.harm, b.harm), cmp.Compare(rank(a.text), rank(b.text)), cmp.Compare(a.text, b.text))
}

func (sp *speller) tokensFor(expected []lexer.Expectation, c lexer.Condition) []proposal {
	var proposals []proposal
	for _, x := range expected {
		if p := sp.proposalOf(x.Terminal, c); p.text != "" {
			proposals = append(proposals, p)
		}
	}
	return proposals
}

func (sp *speller) charsFor(expected []lexer.Expectation) []proposal {
	var proposals []proposal
	for _, c := range sp.lexer.Classes() {
		if readers := sp.readersOf(c, expected); len(readers) > 0 {
			isFixed := !slices.ContainsFunc(readers, sp.isPattern)
			text := sp.lexer.Sample(c)
			if text == `\` && len(expected) > 1 { // it would turn the quote that ends a string into text
				continue
			}
			proposals = append(proposals, proposal{text, c, harmOfInserting(text, isFixed)})
		}
	}
	return proposals
}

// readersOf returns the expected terminals that can read a class.
func (sp *speller) readersOf(c lexer.Class, expected []lexer.Expectation) []grammar.Symbol {
	var readers []grammar.Symbol
	for _, x := range expected {
		if sp.lexer.Step(x.Terminal, x.State, c) != automaton.Dead {
			readers = append(readers, x.Terminal)
		}
	}
	return readers
}
