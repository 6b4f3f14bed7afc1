package write

// White space is spelled out by putting it after each token, so that each tree stays one tree. Words need white space
// between them but not after the last, so there a symbol has up to three copies: for any of its texts, for a text
// that holds the last word, and for the empty text, which is all that can follow that word.

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// plainSpaces leaves out the rarer white space, with which a fuzzer would fill its output.
var plainSpaces = automaton.Set{{Lo: '\t', Hi: '\n'}, {Lo: '\r', Hi: '\r'}, {Lo: ' ', Hi: ' '}}

// textKind says which of a symbol's texts a copy of it derives. It is also the ending of the copy's name.
type textKind string

const (
	anyText  textKind = ""
	lastText textKind = "-last"
	noText   textKind = "-empty"
)

type symbolCopy struct {
	symbol grammar.Symbol
	texts  textKind
}

// spacer reads g and writes spec and lexical.
type spacer struct {
	g       *grammar.Grammar
	ruleOf  []*lexer.Rule
	spec    grammar.Spec
	lexical *lexer.Spec

	copies  map[symbolCopy]grammar.Symbol
	pending []symbolCopy
	// separator is what follows each token.
	separator grammar.Symbol
}

// withExplicitSpace returns a grammar over characters that spells out the white space which a tokenised mode skips.
// It is for the caller to know that the longest match decides nothing.
func withExplicitSpace(g *grammar.Grammar, tokenised *lexer.Spec) (*grammar.Grammar, *lexer.Spec) {
	s := &spacer{
		lexical: &lexer.Spec{Mode: lexer.Chars, Rules: slices.Clone(tokenised.Rules)},
		copies:  map[symbolCopy]grammar.Symbol{},
	}
	s.ruleOf = s.lexical.RulesByTerminal(len(g.Symbols))
	s.g = g.WithLengths(func(t grammar.Symbol) grammar.Lengths {
		if tokenised.Mode == lexer.Words {
			s.ruleOf[t].Automaton = s.ruleOf[t].Automaton.Within(lexer.WhiteSpace.Complement())
		}
		return lexer.Chars.LengthsOf(s.ruleOf[t].Automaton)
	})
	s.spec = s.g.Draft()
	s.defineStart(tokenised.Mode)
	for ; len(s.pending) > 0; s.pending = s.pending[1:] {
		s.define(s.pending[0])
	}
	return grammar.New(s.spec).Pruned(), s.lexical
}

func (s *spacer) defineStart(mode lexer.Mode) {
	space := s.addTerminal(grammar.Definition{Name: plainSpaces.String()}, "space", automaton.OneOf(plainSpaces))
	spaces := s.spec.Add(grammar.Definition{Name: "spaces"})
	s.addRule(spaces, 1)
	s.addRule(spaces, 1, space, spaces)
	start := s.spec.Add(grammar.Definition{Name: "start"})
	s.spec.Start = start
	if mode != lexer.Words {
		s.separator = spaces
		s.addRule(start, 1, spaces, s.copyOf(s.g.Start, anyText))
		return
	}
	s.separator = s.spec.Add(grammar.Definition{Name: "gap"})
	s.addRule(s.separator, 1, space, spaces)
	s.addRule(start, 1, spaces, s.copyOf(s.g.Start, lastText), spaces)
	s.addRule(start, 1, spaces, s.copyOf(s.g.Start, noText))
}

func (s *spacer) addTerminal(d grammar.Definition, token string, dfa *automaton.DFA) grammar.Symbol {
	d.Kind = grammar.Terminal
	d.Lengths = lexer.Chars.LengthsOf(dfa)
	terminal := s.spec.Add(d)
	rule := lexer.Rule{Name: token, Expression: lexer.Expression{Automaton: dfa}, Terminal: terminal}
	s.lexical.Rules = append(s.lexical.Rules, rule)
	return terminal
}

func (s *spacer) addRule(lhs grammar.Symbol, weight float64, rhs ...grammar.Symbol) {
	s.spec.Rules = append(s.spec.Rules, grammar.Rule{LHS: lhs, RHS: rhs, Weight: weight})
}

func (s *spacer) copyOf(symbol grammar.Symbol, texts textKind) grammar.Symbol {
	key := symbolCopy{symbol, texts}
	if _, known := s.copies[key]; !known {
		d := grammar.Definition{Name: s.g.Title(symbol) + string(texts), At: s.g.Symbols[symbol].At}
		s.copies[key] = s.spec.Add(d)
		s.pending = append(s.pending, key)
	}
	return s.copies[key]
}

// spell returns what stands for some symbols. A terminal that cannot be empty needs no copy.
func (s *spacer) spell(texts textKind, symbols ...grammar.Symbol) []grammar.Symbol {
	var spelled []grammar.Symbol
	for _, symbol := range symbols {
		if s.g.Kind(symbol).IsTerminal() && !s.g.Nullable(symbol) && texts != noText {
			spelled = append(spelled, s.token(symbol, texts)...)
		} else {
			spelled = append(spelled, s.copyOf(symbol, texts))
		}
	}
	return spelled
}

func (s *spacer) token(terminal grammar.Symbol, texts textKind) []grammar.Symbol {
	if texts == lastText {
		return []grammar.Symbol{terminal}
	}
	return []grammar.Symbol{terminal, s.separator}
}

func (s *spacer) define(key symbolCopy) {
	if s.g.Kind(key.symbol).IsTerminal() {
		s.defineTerminal(key)
		return
	}
	for _, id := range s.g.RulesOf(key.symbol) {
		rule := &s.g.Rules[id]
		if key.texts == lastText {
			s.addLastForms(s.copies[key], rule)
		} else {
			s.addRule(s.copies[key], rule.Weight, s.spell(key.texts, rule.RHS...)...)
		}
	}
}

func (s *spacer) defineTerminal(key symbolCopy) {
	lhs := s.copies[key]
	if key.texts != lastText && s.g.Nullable(key.symbol) {
		s.addRule(lhs, 1)
	}
	if key.texts != noText {
		nonEmpty := s.addTerminal(s.g.Symbols[key.symbol], "", s.ruleOf[key.symbol].Automaton.WithoutEmpty())
		s.addRule(lhs, 1, s.token(nonEmpty, key.texts)...)
	}
}

// addLastForms adds a rule for each symbol of a right side that can hold the last word.
func (s *spacer) addLastForms(lhs grammar.Symbol, rule *grammar.Rule) {
	for i, symbol := range slices.Backward(rule.RHS) {
		before := s.spell(anyText, rule.RHS[:i]...)
		last := s.spell(lastText, symbol)
		after := s.spell(noText, rule.RHS[i+1:]...)
		s.addRule(lhs, rule.Weight, slices.Concat(before, last, after)...)
		if !s.g.Nullable(symbol) {
			return
		}
	}
}
