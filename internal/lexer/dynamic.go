package lexer

// A dynamic lexer is Lark's. Each terminal that the parser expects is matched by itself, and so is each rule that
// skips. All these matches count, whatever their lengths, so a text is a graph of tokens and not a row. This file
// finds the edges of that graph, and follow.go leads a parser along one path of it.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// Matching is what a dynamic lexer knows of a rule besides its automaton. syntax.Matching describes its fields.
type Matching struct {
	Priority    int
	Longest     int64
	Length      int
	Backtracker *automaton.Backtracker
}

// Span is the text from one offset up to another.
type Span struct{ Start, End int }

// openerTable holds, for each byte, the rules whose match can begin with it.
type openerTable [256][]*Rule

func newOpenerTable(spec *Spec) *openerTable {
	table := &openerTable{}
	for i := range spec.Rules {
		rule := &spec.Rules[i]
		if !slices.Contains(rule.Conditions, Initial) {
			continue
		}
		first := rule.Automaton.Next(automaton.Start)
		hasWide := len(first) > 0 && first[len(first)-1].Hi >= utf8.RuneSelf
		for b := range table {
			if b < utf8.RuneSelf && first.Contains(rune(b)) || b >= utf8.RuneSelf && hasWide {
				table[b] = append(table[b], rule)
			}
		}
	}
	return table
}

// Lattice is all the tokens that a dynamic lexer can find in a text.
type Lattice struct {
	Text    string
	in      *Input
	openers *openerTable
	// chars is the text for a backtracker, and offsets where each of them begins. They are made when one is needed.
	chars   []rune
	offsets []int32
	nested  map[*Rule]automaton.NestedMatcher
}

// Lattice returns that of the input, or nil if its lexer is not dynamic.
func (in *Input) Lattice() *Lattice {
	if in.lexer.openers == nil {
		return nil
	}
	return &Lattice{Text: in.File.Text, in: in, openers: in.lexer.openers}
}

// Match returns where a terminal that begins at an offset ends, which is that offset if it does not match.
func (l *Lattice) Match(terminal grammar.Symbol, start int) (end int) {
	return l.match(l.in.lexer.RuleOf(terminal), start)
}

func (l *Lattice) match(rule *Rule, start int) (end int) {
	if rule.Matching.Backtracker != nil {
		return l.backtrack(rule.Matching.Backtracker, start)
	}
	if rule.Nested != nil {
		return max(l.nestedMatcher(rule).Longest(start, len(l.Text)), start)
	}
	end = start
	state := automaton.Start
	for at := start; at < len(l.Text); {
		c, size := utf8.DecodeRuneInString(l.Text[at:])
		state = rule.Automaton.Step(state, c)
		if state == automaton.Dead {
			break
		}
		at += size
		if rule.Automaton.Accepts(state) {
			end = at
		}
	}
	return end
}

func (l *Lattice) nestedMatcher(rule *Rule) automaton.NestedMatcher {
	if l.nested == nil {
		l.nested = map[*Rule]automaton.NestedMatcher{}
	}
	if l.nested[rule] == nil {
		l.nested[rule] = rule.Nested.NewMatcher(l.Text)
	}
	return l.nested[rule]
}

func (l *Lattice) backtrack(b *automaton.Backtracker, start int) (end int) {
	if l.offsets == nil {
		l.chars = []rune(l.Text)
		l.offsets = make([]int32, 0, len(l.chars)+1)
		for at := range l.Text {
			l.offsets = append(l.offsets, int32(at))
		}
		l.offsets = append(l.offsets, int32(len(l.Text)))
	}
	index, _ := slices.BinarySearch(l.offsets, int32(start))
	return int(l.offsets[index+b.Match(l.chars, index)])
}

// Starts returns, in order, an offset and all that skipping leads to from there.
func (l *Lattice) Starts(at int) []int {
	starts := []int{at}
	for i := 0; i < len(starts) && starts[i] < len(l.Text); i++ {
		for _, rule := range l.openers[l.Text[starts[i]]] {
			if rule.Action != Skip {
				continue
			}
			end := l.match(rule, starts[i])
			if index, known := slices.BinarySearch(starts, end); !known {
				starts = slices.Insert(starts, index, end)
			}
		}
	}
	return starts
}

// Openers returns the terminals whose match can begin with one of some bytes.
func (l *Lattice) Openers(firsts []byte) []grammar.Symbol {
	var terminals []grammar.Symbol
	for _, b := range firsts {
		for _, rule := range l.openers[b] {
			if rule.Action == Emit {
				terminals = append(terminals, rule.Terminal)
			}
		}
	}
	return terminals
}

// spellsCRLF reports whether a grammar has a string with a Windows line end, and none with a bare one.
// Otherwise a dynamic lexer gets its line ends as Python reads them from a file.
func (s *Spec) spellsCRLF() bool {
	hasCRLF := func(r Rule) bool { return strings.Contains(r.Text, "\r\n") }
	hasBareLF := func(r Rule) bool { return r.Automaton.Matches("\n") }
	return slices.ContainsFunc(s.Rules, hasCRLF) && !slices.ContainsFunc(s.Rules, hasBareLF)
}
