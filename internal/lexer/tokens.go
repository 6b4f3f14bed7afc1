package lexer

import (
	"slices"
	"sync"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// Unknown is the class of a token or word that no terminal matches.
const Unknown Class = 0

// TokenAlphabet is the Alphabet of the modes that split a text into tokens. A class is the terminals that are
// offered for one text. Classes are numbered as they are met, since finding all of them can take long.
type TokenAlphabet struct {
	*terminalTable
	spec *Spec
	// automata holds that of each rule, less the matches that the rule does not allow.
	automata []*automaton.DFA
	columns  *columns
	survey   func() *survey
	isGuided bool
	// readsEnd is set if a rule can match the end of the text.
	readsEnd bool
	// keywords holds, in contextual mode, the rules that list strings.
	keywords map[*Rule]bool
	// opensNested marks the bytes that a match of a nested rule may begin with.
	opensNested [256]bool

	mu sync.RWMutex
	// offers holds the terminals of each class, in order, and classes the class for the Key of those.
	offers  [][]grammar.Symbol
	classes map[string]Class
}

func newTokenAlphabet(spec *Spec, terminals *terminalTable) *TokenAlphabet {
	a := &TokenAlphabet{
		terminalTable: terminals,
		spec:          spec,
		automata:      make([]*automaton.DFA, len(spec.Rules)),
		offers:        [][]grammar.Symbol{Unknown: nil},
		classes:       map[string]Class{"": Unknown},
		isGuided:      spec.IsGuided(),
		keywords:      map[*Rule]bool{},
	}
	for i := range spec.Rules {
		r := &spec.Rules[i]
		a.automata[i] = r.Automaton
		if r.Automaton.Next(automaton.Start).Meets(r.NotFirst) {
			a.automata[i] = r.Automaton.StartingWith(r.NotFirst.Complement())
		}
		if spec.Mode == Contextual && r.Action == Emit && r.Nested == nil && r.Automaton.ListsTexts() {
			a.keywords[r] = true
		}
		a.readsEnd = a.readsEnd || r.ReadsEnd
		if r.Nested != nil {
			a.markOpeners(r.Nested.First().Without(r.NotFirst))
		}
	}
	a.columns = newColumns(a.automata)
	a.survey = sync.OnceValue(func() *survey { return newSurvey(a) })
	return a
}

func (a *TokenAlphabet) markOpeners(chars automaton.Set) {
	hasWide := len(chars) > 0 && chars[len(chars)-1].Hi >= utf8.RuneSelf
	for b := range a.opensNested {
		opens := b < utf8.RuneSelf && chars.Contains(rune(b)) || b >= utf8.RuneSelf && hasWide
		a.opensNested[b] = a.opensNested[b] || opens
	}
}

func (a *TokenAlphabet) open(in *Input) Stream {
	if in.matcher == nil || in.matcher.alphabet != a {
		in.matcher = newMatcher(a)
	}
	s := newScanner(in.matcher, in.File.Text)
	switch {
	case a.spec.Mode == Words:
		return &wordStream{in: in, scanner: s}
	case a.isGuided || a.spec.Offside != nil:
		return newStepStream(in, s)
	}
	return &longestStream{in: in, scanner: s}
}

// classOf returns the class of the tokens for which just these terminals, which are in order, are offered.
func (a *TokenAlphabet) classOf(terminals []grammar.Symbol) Class {
	a.mu.Lock()
	defer a.mu.Unlock()
	key := grammar.Key(terminals)
	c, known := a.classes[key]
	if !known {
		c = Class(len(a.offers))
		a.classes[key] = c
		a.offers = append(a.offers, terminals)
	}
	return c
}

// Openers implements Alphabet.
func (a *TokenAlphabet) Openers(c Class) []grammar.Symbol {
	a.mu.RLock()
	defer a.mu.RUnlock()
	return a.offers[c]
}

// tokenRead is the state of a terminal that has matched its one token.
const tokenRead = automaton.Start + 1

// States implements Alphabet.
func (a *TokenAlphabet) States(grammar.Symbol) int { return int(tokenRead) + 1 }

// Step implements Alphabet.
func (a *TokenAlphabet) Step(t grammar.Symbol, s automaton.State, c Class) automaton.State {
	if s != automaton.Start {
		return automaton.Dead
	}
	if _, offered := slices.BinarySearch(a.Openers(c), t); !offered {
		return automaton.Dead
	}
	return tokenRead
}

// Accepts implements Alphabet. A terminal that matches the empty text may also take no token at all.
func (a *TokenAlphabet) Accepts(t grammar.Symbol, s automaton.State) bool {
	return s == tokenRead || a.automatonOf(t).Accepts(automaton.Start)
}

// Continues implements Alphabet.
func (a *TokenAlphabet) Continues(t grammar.Symbol, s automaton.State) bool {
	return s == automaton.Start && len(a.automatonOf(t).Edges(s)) > 0
}

// Classes implements Catalogue.
func (a *TokenAlphabet) Classes() []Class { return a.survey().classes }

// Sample implements Catalogue.
func (a *TokenAlphabet) Sample(c Class) string { return a.survey().samples[c] }

// Matches returns every way in which the rules can match one text.
func (a *TokenAlphabet) Matches() []Match { return a.survey().matches }

// MayLackClasses reports whether Classes may be incomplete: only the shallow matches of a nested token are surveyed,
// and a deeper one could tie with another token.
func (a *TokenAlphabet) MayLackClasses() bool {
	for _, t := range a.tried {
		nested := a.rules[t].Nested
		mayTie := func(other grammar.Symbol) bool {
			r := a.rules[other]
			isLong := r.Nested != nil || r.Automaton.Loops()
			return other != t && isLong && nested.First().Meets(r.Automaton.Next(automaton.Start))
		}
		if nested != nil && slices.ContainsFunc(a.tried, mayTie) {
			return true
		}
	}
	return false
}
