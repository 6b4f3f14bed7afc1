package input

import (
	"slices"
	"sync"
	"unicode"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// Unknown is the class of a token or word that no terminal matches.
const Unknown Class = 0

// skipped is what the lexer finds where %ignore matches. It never reaches a parser.
const skipped Class = -1

// lexer runs all terminals at once, in one automaton.
type lexer struct {
	union *automaton.DFA
	// matches holds, for each state, which of the automata match there.
	matches [][]int32
	// classes holds the class of the token that ends in each state.
	classes []Class
	// offers holds the terminals that the tokens of each class match, in order.
	offers [][]grammar.Symbol
	// table is the automaton on ASCII: a row for each state, and a column for each block of characters.
	table   []automaton.State
	columns [utf8.RuneSelf]int32
	width   int
	samples func() []string
}

func newLexer(g *grammar.Grammar, terminals []grammar.Symbol, automata []*automaton.DFA) (*lexer, error) {
	for _, ignored := range g.Ignored {
		automata = append(automata, ignored.Automaton)
	}
	union, matches, err := automaton.Union(automata)
	if err != nil {
		largest := slices.MaxFunc(terminals, func(a, b grammar.Symbol) int {
			return g.Symbols[a].Automaton.States() - g.Symbols[b].Automaton.States()
		})
		return nil, g.File.ErrorAt(g.Symbols[largest].At, "the tokeniser for this pattern together with the others would be too large",
			"simplify the patterns, or use --mode chars")
	}
	l := &lexer{union: union, matches: matches, classes: make([]Class, len(matches)), offers: [][]grammar.Symbol{Unknown: nil}}
	known := map[string]Class{}
	for state, matched := range matches {
		offered := settleTie(g, matchedTerminals(terminals, matched))
		if len(offered) == 0 {
			if len(matched) > 0 {
				l.classes[state] = skipped
			}
			continue
		}
		key := grammar.Key(offered)
		if known[key] == Unknown {
			known[key] = Class(len(l.offers))
			l.offers = append(l.offers, offered)
		}
		l.classes[state] = known[key]
	}
	l.tabulate()
	l.samples = sync.OnceValue(func() []string { return l.findSamples(g.Mode) })
	return l, nil
}

// matchedTerminals leaves out the indexes past the terminals, which are of %ignore.
func matchedTerminals(terminals []grammar.Symbol, matched []int32) []grammar.Symbol {
	var symbols []grammar.Symbol
	for _, index := range matched {
		if int(index) < len(terminals) {
			symbols = append(symbols, terminals[index])
		}
	}
	return symbols
}

// settleTie lets a literal beat a pattern in tokens mode.
func settleTie(g *grammar.Grammar, offered []grammar.Symbol) []grammar.Symbol {
	if g.Mode == grammar.Tokens && slices.ContainsFunc(offered, func(t grammar.Symbol) bool { return g.Kind(t) == grammar.Literal }) {
		return slices.DeleteFunc(offered, func(t grammar.Symbol) bool { return g.Kind(t) == grammar.Pattern })
	}
	return offered
}

func (l *lexer) tabulate() {
	var cuts [utf8.RuneSelf + 1]bool
	for s := range automaton.State(l.union.States()) {
		for _, e := range l.union.Edges(s) {
			cuts[min(e.Lo, utf8.RuneSelf)], cuts[min(e.Hi+1, utf8.RuneSelf)] = true, true
		}
	}
	for c := range l.columns {
		if cuts[c] && c > 0 {
			l.width++
		}
		l.columns[c] = int32(l.width)
	}
	l.width++
	l.table = slices.Repeat([]automaton.State{automaton.Dead}, l.width*l.union.States())
	for s := range l.union.States() {
		for _, e := range l.union.Edges(automaton.State(s)) {
			for c := e.Lo; c <= min(e.Hi, unicode.MaxASCII); c++ {
				l.table[s*l.width+int(l.columns[c])] = e.To
			}
		}
	}
}

func (l *lexer) isOffered(t grammar.Symbol, c Class) bool {
	_, found := slices.BinarySearch(l.offers[c], t)
	return found
}

// step reads the character at an offset.
func (l *lexer) step(s automaton.State, text string, at int) (next automaton.State, size int) {
	if b := text[at]; b < utf8.RuneSelf {
		return l.table[int(s)*l.width+int(l.columns[b])], 1
	}
	return l.stepWide(s, text[at:])
}

func (l *lexer) stepWide(s automaton.State, text string) (next automaton.State, size int) {
	c, size := utf8.DecodeRuneInString(text)
	return l.union.Step(s, c), size
}

// WhiteSpace is what separates tokens and words.
var WhiteSpace = func() automaton.Set {
	var ranges []automaton.Range
	for _, r := range unicode.White_Space.R16 {
		for c := rune(r.Lo); c <= rune(r.Hi); c += rune(r.Stride) {
			ranges = append(ranges, automaton.Range{Lo: c, Hi: c})
		}
	}
	return automaton.NewSet(ranges...)
}()

// findSamples returns a shortest text of each class; it is empty where the mode lets no text reach the class.
func (l *lexer) findSamples(mode grammar.Mode) []string {
	samples := make([]string, len(l.offers))
	texts := map[automaton.State]string{}
	visible := WhiteSpace.Complement()
	for queue := []automaton.State{automaton.Start}; len(queue) > 0; queue = queue[1:] {
		s := queue[0]
		prefix := texts[s]
		moves := l.union.Moves(s)
		for i := range moves {
			if mode == grammar.Words || prefix == "" {
				moves[i].On = moves[i].On.Intersect(visible)
			}
		}
		for _, move := range moves {
			if _, seen := texts[move.To]; seen || len(move.On) == 0 {
				continue
			}
			texts[move.To] = prefix + string(move.On.Sample())
			queue = append(queue, move.To)
			if c := l.classes[move.To]; c > Unknown && samples[c] == "" {
				samples[c] = texts[move.To]
			}
		}
	}
	return samples
}
