package lexer

import (
	"cmp"
	"encoding/binary"
	"iter"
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
	// tested holds the same with their questions. opens marks the bytes that each rule with any may begin with.
	tested []*automaton.DFA
	opens  map[automaton.Part]*[256]bool
	// findsMark has an entry for each predicate, which is set if its test looks for a mark in the token.
	findsMark map[*Predicate]bool
	columns   *columns
	survey    func() *survey
	isGuided  bool
	// readsEnd is set if a rule can match the end of the text.
	readsEnd bool
	// keywords holds, in contextual mode, the rules that list strings.
	keywords map[*Rule]bool
	// opensNested marks the bytes that a match of a nested rule may begin with.
	opensNested [256]bool
	// byFirstByte holds, for a dynamic lexer, the rules whose match can begin with each byte.
	byFirstByte *[256][]automaton.Part

	mu sync.RWMutex
	// effects holds that of each class, and classes the class for the key of some moves.
	effects []effect
	classes map[string]Class
}

func newTokenAlphabet(spec *Spec, terminals *terminalTable) *TokenAlphabet {
	a := &TokenAlphabet{
		terminalTable: terminals,
		spec:          spec,
		automata:      make([]*automaton.DFA, len(spec.Rules)),
		effects:       []effect{Unknown: {}},
		classes:       map[string]Class{"": Unknown},
		isGuided:      spec.IsGuided(),
		keywords:      map[*Rule]bool{},
	}
	for i := range spec.Rules {
		r := &spec.Rules[i]
		a.automata[i] = withoutFirst(r.Automaton, r.NotFirst)
		if spec.Mode == Contextual && r.Action == Emit && r.Nested == nil && r.Automaton.ListsTexts() {
			a.keywords[r] = true
		}
		a.readsEnd = a.readsEnd || r.ReadsEnd
		if r.Nested != nil {
			for b := range firstBytes(r.Nested.First().Without(r.NotFirst)) {
				a.opensNested[b] = true
			}
		}
	}
	if spec.IsDynamic {
		a.byFirstByte = rulesByFirstByte(spec)
	}
	a.survey = sync.OnceValue(func() *survey { return newSurvey(a) })
	a.tested = a.automata
	withColumns := a.automata
	if spec.Predicates() != nil {
		a.addPredicates()
		withColumns = slices.Concat(a.automata, a.tested)
	}
	a.columns = newColumns(withColumns)
	return a
}

func withoutFirst(d *automaton.DFA, chars automaton.Set) *automaton.DFA {
	if len(chars) == 0 || !d.First().Meets(chars) {
		return d
	}
	return d.StartingWith(chars.Complement())
}

func (a *TokenAlphabet) addPredicates() {
	a.tested = slices.Clone(a.automata)
	a.opens = map[automaton.Part]*[256]bool{}
	a.findsMark = map[*Predicate]bool{}
	for _, p := range a.spec.Predicates() {
		a.findsMark[p] = findsMark(p.Test)
	}
	for i := range a.spec.Rules {
		switch r := &a.spec.Rules[i]; {
		case r.Tested != nil:
			a.tested[i] = withoutFirst(r.Tested, r.NotFirst)
			opens := &[256]bool{}
			for b := range firstBytes(a.tested[i].First()) {
				opens[b] = true
			}
			a.opens[automaton.Part(i)] = opens
		case r.Nested != nil && r.Predicates != nil: // only Nested knows its matches
			a.tested[i] = automaton.OneOf(nil)
		}
	}
}

// firstBytes yields the bytes with which the characters of a set can begin.
func firstBytes(chars automaton.Set) iter.Seq[byte] {
	return func(yield func(byte) bool) {
		hasWide := len(chars) > 0 && chars[len(chars)-1].Hi >= utf8.RuneSelf
		for b := range 256 {
			begins := b < utf8.RuneSelf && chars.Contains(rune(b)) || b >= utf8.RuneSelf && hasWide
			if begins && !yield(byte(b)) {
				return
			}
		}
	}
}

// classOf returns the class of the tokens for which just these terminals, which are in order, are offered.
func (a *TokenAlphabet) classOf(terminals []grammar.Symbol) Class {
	moves := make([]move, len(terminals))
	for i, t := range terminals {
		moves[i] = move{t, automaton.Start, tokenRead}
	}
	return a.classWith(moves)
}

// move is what one position does to a terminal in a state. A whole token takes it from Start to tokenRead.
type move struct {
	terminal grammar.Symbol
	from, to automaton.State
}

func (m move) compare(other move) int {
	return cmp.Or(cmp.Compare(m.terminal, other.terminal), cmp.Compare(m.from, other.from))
}

func appendKey(key []byte, moves []move) []byte {
	for _, m := range moves {
		for _, n := range [...]int{int(m.terminal), int(m.from), int(m.to)} {
			key = binary.AppendUvarint(key, uint64(n))
		}
	}
	return key
}

// classWith returns the class that has just these moves, which are in order.
func (a *TokenAlphabet) classWith(moves []move) Class {
	var buffer [64]byte
	key := appendKey(buffer[:0], moves)
	a.mu.Lock()
	defer a.mu.Unlock()
	c, known := a.classes[string(key)]
	if !known {
		c = Class(len(a.effects))
		a.classes[string(key)] = c
		e := effect{moves: slices.Clone(moves)}
		for _, m := range moves {
			if m.from == automaton.Start {
				e.openers = append(e.openers, m.terminal)
			}
		}
		a.effects = append(a.effects, e)
	}
	return c
}

// effect is what a class does to the terminals.
type effect struct {
	moves   []move
	openers []grammar.Symbol
}

func (a *TokenAlphabet) effectOf(c Class) effect {
	a.mu.RLock()
	defer a.mu.RUnlock()
	return a.effects[c]
}

// Openers implements Alphabet.
func (a *TokenAlphabet) Openers(c Class) []grammar.Symbol { return a.effectOf(c).openers }

// tokenRead is the state of a terminal that has matched its one token. Higher states serve tokens that overlap.
const tokenRead = automaton.Start + 1

// States implements Alphabet.
func (a *TokenAlphabet) States(t grammar.Symbol) int {
	if a.spec.overlaps() {
		return int(laneState(mostLanes(a.automatonOf(t)), false))
	}
	return int(tokenRead) + 1
}

// Step implements Alphabet.
func (a *TokenAlphabet) Step(t grammar.Symbol, s automaton.State, c Class) automaton.State {
	moves := a.effectOf(c).moves
	if i, found := slices.BinarySearchFunc(moves, move{terminal: t, from: s}, move.compare); found {
		return moves[i].to
	}
	return automaton.Dead
}

// Accepts implements Alphabet. A terminal that matches the empty text may also take no token at all.
func (a *TokenAlphabet) Accepts(t grammar.Symbol, s automaton.State) bool {
	if s == automaton.Start {
		return a.automatonOf(t).Accepts(s)
	}
	return endsToken(s)
}

// Continues implements Alphabet.
func (a *TokenAlphabet) Continues(t grammar.Symbol, s automaton.State) bool {
	if s == automaton.Start {
		return len(a.automatonOf(t).Edges(s)) > 0
	}
	return s != tokenRead
}

// Classes implements Catalogue.
func (a *TokenAlphabet) Classes() []Class { return a.survey().classes }

// Sample implements Catalogue.
func (a *TokenAlphabet) Sample(c Class) string { return a.survey().samples[c] }

// Matches returns every way in which the rules can match one text.
func (a *TokenAlphabet) Matches() []Match { return a.survey().matches }

// MayLackClasses reports whether Classes may be incomplete: only the shallow matches of a nested or a large token are
// surveyed, and another match could tie with another token.
func (a *TokenAlphabet) MayLackClasses() bool {
	for _, t := range a.tried {
		partial := a.rules[t]
		mayTie := func(other grammar.Symbol) bool {
			r := a.rules[other]
			isLong := r.Nested != nil || r.Automaton.Loops()
			beginsAlike := partial.Nested.First().Meets(r.Automaton.Next(automaton.Start))
			return other != t && beginsAlike && (isLong || !partial.Nests())
		}
		if partial.Nested != nil && slices.ContainsFunc(a.tried, mayTie) {
			return true
		}
	}
	return false
}
