package grammar

import "earley/internal/automaton"

// share says which of a symbol's texts a copy of it derives.
type share string

// Words need white space between them but not after the last, so a symbol has a copy for where it holds that word.
const (
	anyText  share = ""
	lastText share = "-last"
	noText   share = "-empty"
)

type sharing struct {
	symbol Symbol
	share  share
}

type spacer struct {
	g       *Grammar
	spec    Spec
	copies  map[sharing]Symbol
	pending []sharing
	// after is what follows each token.
	after Symbol
}

// WithExplicitSpace returns a grammar over characters that spells out the white space which a tokenised
// mode skips. Each tree stays one tree. It is for the caller to know that the longest match decides nothing.
func (g *Grammar) WithExplicitSpace(spaces automaton.Set) *Grammar {
	s := &spacer{g: g, spec: g.draft(), copies: map[sharing]Symbol{}}
	s.spec.Mode = Chars
	dfa, _ := automaton.Compile(automaton.Chars(spaces), spaces) // one class is never too large
	space := s.spec.Add(Definition{Name: spaces.String(), Kind: Class, Terminal: &Terminal{Automaton: dfa, Token: "space"}})
	optional := s.spec.Add(Definition{Name: "spaces"})
	s.rule(optional, 1)
	s.rule(optional, 1, space, optional)
	s.spec.Start, s.after = s.spec.Add(Definition{Name: "start"}), optional
	if g.Mode == Tokens {
		s.rule(s.spec.Start, 1, optional, s.copyOf(g.Start, anyText))
	} else {
		s.after = s.spec.Add(Definition{Name: "gap"})
		s.rule(s.after, 1, space, optional)
		s.rule(s.spec.Start, 1, optional, s.copyOf(g.Start, lastText), optional)
		s.rule(s.spec.Start, 1, optional, s.copyOf(g.Start, noText))
	}
	for ; len(s.pending) > 0; s.pending = s.pending[1:] {
		s.define(s.pending[0])
	}
	return New(s.spec).Pruned()
}

func (s *spacer) rule(lhs Symbol, weight float64, rhs ...Symbol) {
	s.spec.Rules = append(s.spec.Rules, Rule{LHS: lhs, RHS: rhs, Weight: weight})
}

func (s *spacer) copyOf(symbol Symbol, part share) Symbol {
	key := sharing{symbol, part}
	if _, known := s.copies[key]; !known {
		s.copies[key] = s.spec.Add(Definition{Name: s.g.Title(symbol) + string(part), At: s.g.Symbols[symbol].At})
		s.pending = append(s.pending, key)
	}
	return s.copies[key]
}

// spell appends what stands for some symbols. A terminal that cannot be empty needs no copy.
func (s *spacer) spell(rhs []Symbol, part share, symbols ...Symbol) []Symbol {
	for _, symbol := range symbols {
		if s.g.Kind(symbol).IsTerminal() && !s.g.Nullable(symbol) && part != noText {
			rhs = s.token(rhs, symbol, part)
		} else {
			rhs = append(rhs, s.copyOf(symbol, part))
		}
	}
	return rhs
}

func (s *spacer) token(rhs []Symbol, terminal Symbol, part share) []Symbol {
	if part == lastText {
		return append(rhs, terminal)
	}
	return append(rhs, terminal, s.after)
}

func (s *spacer) define(key sharing) {
	lhs, d := s.copies[key], s.g.Symbols[key.symbol]
	if d.Terminal != nil && key.share != lastText && s.g.Nullable(key.symbol) {
		s.rule(lhs, 1)
	}
	if d.Terminal != nil && key.share != noText {
		d.Terminal = &Terminal{Automaton: d.Automaton.WithoutEmpty()}
		s.rule(lhs, 1, s.token(nil, s.spec.Add(d), key.share)...)
	}
	for _, id := range s.g.RulesOf(key.symbol) {
		rule := &s.g.Rules[id]
		if key.share != lastText {
			s.rule(lhs, rule.Weight, s.spell(nil, key.share, rule.RHS...)...)
			continue
		}
		for i := len(rule.RHS) - 1; i >= 0; i-- {
			rhs := s.spell(s.spell(nil, anyText, rule.RHS[:i]...), lastText, rule.RHS[i])
			if s.rule(lhs, rule.Weight, s.spell(rhs, noText, rule.RHS[i+1:]...)...); !s.g.Nullable(rule.RHS[i]) {
				break
			}
		}
	}
}
