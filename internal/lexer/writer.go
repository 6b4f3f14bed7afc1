package lexer

// A Writer finds a text that is split into given tokens. Joining them with spaces nearly always does, but a token may
// hold a space, or space may not be skipped at all. So the writer searches. Each token that it has written leaves a
// shadow: the state in which its match ended, which reads on through all that follows and must never match again, or
// that token would have been longer. There are finitely many sets of shadows, so the search ends, and if it finds
// nothing then no text has those tokens.
//
// The writer evaluates no test. It takes each to come out as it needs, so the caller must try the text of a lexer that
// has any.

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/limit"
)

// Piece is a token to write. Without a Text, any of its class will do.
type Piece struct {
	Class Class
	Text  string
}

// Writer is for one goroutine.
type Writer struct {
	matcher *matcher
	chars   automaton.Set
	meter   *limit.Meter
	moves   map[automaton.State][]automaton.Move
	// mostPartials, if set, makes a search for one match give up.
	mostPartials int
}

// NewWriter returns a writer whose own choices, between the tokens and within those without a text, are among chars.
func (a *TokenAlphabet) NewWriter(chars automaton.Set, meter *limit.Meter) *Writer {
	m := newMatcher(a, a.automata)
	return &Writer{matcher: m, chars: chars, meter: meter, moves: map[automaton.State][]automaton.Move{}}
}

// wake is what the text so far means for the text to come.
type wake struct {
	shadows    []automaton.State
	conditions conditionStack
}

func (w wake) key() string { return fmt.Sprint(w.shadows, w.conditions.all()) }

// Write returns a text that is split into the pieces, if there is one. It puts a space between two where it can.
func (w *Writer) Write(pieces []Piece) (text string, exists bool) {
	s := pieceSearch{writer: w, pieces: pieces, tried: map[searchState]bool{}}
	exists = s.finish(0, wake{}, false)
	slices.Reverse(s.texts)
	return strings.Join(s.texts, ""), exists
}

// TokenIn returns a shortest text that is one token of a terminal in a condition. It gives up after a short search,
// and then returns nothing.
func (w *Writer) TokenIn(c Condition, t grammar.Symbol) string {
	bounded := *w
	bounded.mostPartials = 20_000
	isOffered := func(o *outcome) bool { return slices.Contains(w.matcher.alphabet.Openers(o.class), t) }
	for text := range bounded.matches(wake{conditions: conditionStack{present: c}}, "", isOffered) {
		return text
	}
	return ""
}

type pieceSearch struct {
	writer *Writer
	pieces []Piece
	tried  map[searchState]bool
	// texts holds the answer, from its end.
	texts []string
}

type searchState struct {
	index int
	wake  string
}

// finish writes the pieces from an index on, and reports whether it could.
func (s *pieceSearch) finish(index int, before wake, afterToken bool) bool {
	if index == len(s.pieces) {
		return true
	}
	state := searchState{index, before.key()}
	if s.tried[state] {
		return false
	}
	s.tried[state] = true
	piece := s.pieces[index]
	isSkipped := func(o *outcome) bool { return o.rule.Action == Skip }
	isPiece := func(o *outcome) bool { return o.rule.Action == Emit && o.class == piece.Class }
	return afterToken && s.finishAfter(s.writer.matches(before, " ", isSkipped), index, false) ||
		s.finishAfter(s.writer.matches(before, piece.Text, isPiece), index+1, true) ||
		s.finishAfter(s.writer.matches(before, "", isSkipped), index, false)
}

func (s *pieceSearch) finishAfter(options iter.Seq2[string, wake], index int, afterToken bool) bool {
	for text, after := range options {
		if s.finish(index, after, afterToken) {
			s.texts = append(s.texts, text)
			return true
		}
	}
	return false
}

// partial is a match that is under way.
type partial struct {
	text  string
	state automaton.State
	wake  wake
}

// matches yields, the shortest first, a match with a wanted outcome for each wake that one can leave.
// If only is not empty, that is the only text to try.
func (w *Writer) matches(before wake, only string, wanted func(*outcome) bool) iter.Seq2[string, wake] {
	return func(yield func(string, wake) bool) {
		seen := map[string]bool{}
		for queue := []partial{w.begin("", before)}; len(queue) > 0; queue = queue[1:] {
			w.meter.Check()
			if w.mostPartials > 0 && len(seen) > w.mostPartials {
				return
			}
			for _, c := range w.nextChars(queue[0], only) {
				next, alive := w.read(queue[0], c)
				key := fmt.Sprint(next.state, min(len(next.text), len(only)), next.wake.key())
				if !alive || seen[key] {
					continue
				}
				seen[key] = true
				queue = append(queue, next)
				for _, e := range w.endings(next) {
					switch {
					case e.match.rule.Action == More:
						queue = append(queue, w.begin(next.text, next.ended(e)))
					case len(next.text) >= len(only) && wanted(e.match) && !yield(next.text, next.ended(e)):
						return
					}
				}
			}
		}
	}
}

func (w *Writer) begin(text string, before wake) partial {
	return partial{text, w.matcher.start(before.conditions.present), before}
}

// ending is one way in which a match can end.
type ending struct {
	match      *outcome
	conditions conditionStack
}

// endings returns the ways in which a match can end here. Only tests make them several.
func (w *Writer) endings(p partial) []ending {
	m := w.matcher
	if !m.matches[p.state] {
		return nil
	}
	possible := m.outcomes[p.state : p.state+1]
	if m.asks && !m.alphabet.isGuided {
		possible = m.possibleOutcomes(m.matchedRules(p.state))
	}
	var all []ending
	for _, match := range possible {
		all = append(all, w.changed([]ending{{match, p.wake.conditions}}, match.rule.Changes)...)
	}
	return all
}

// changed returns what some changes can make of some endings.
func (w *Writer) changed(before []ending, changes []Change) []ending {
	const mostEndings = 32
	endings := slices.Clone(before)
	for _, change := range changes {
		var ofCases []ending
		for _, c := range change.Cases {
			ofCases = append(ofCases, w.changed(endings, c.Changes)...)
		}
		if change.Kind == Choose && slices.ContainsFunc(change.Cases, func(c Case) bool { return c.If == nil }) {
			endings = nil
		}
		for i := range endings {
			endings[i].conditions = endings[i].conditions.after(&change)
			if change.Kind == Become {
				endings[i].match = w.matcher.outcomeAs(change.Action, change.Terminal)
			}
		}
		endings = append(endings, ofCases...)
		endings = endings[:min(len(endings), mostEndings)]
	}
	return endings
}

// ended returns the wake of a match that ends here.
func (p partial) ended(e ending) wake {
	shadows := append(slices.Clone(p.wake.shadows), p.state)
	slices.Sort(shadows)
	return wake{slices.Compact(shadows), e.conditions}
}

// read returns a match after one more character, unless it dies or a shadow matches.
func (w *Writer) read(p partial, c rune) (next partial, alive bool) {
	next = partial{p.text + string(c), w.matcher.after(p.state, c), wake{conditions: p.wake.conditions}}
	for _, shadow := range p.wake.shadows {
		shadow = w.matcher.after(shadow, c)
		if shadow == automaton.Dead {
			continue
		}
		if r := w.matcher.outcomes[shadow].rule; r != nil && r.Predicates == nil {
			return next, false
		}
		next.wake.shadows = append(next.wake.shadows, shadow)
	}
	slices.Sort(next.wake.shadows)
	next.wake.shadows = slices.Compact(next.wake.shadows)
	return next, next.state != automaton.Dead
}

// nextChars returns one character for each way in which a match and its shadows can go on.
func (w *Writer) nextChars(p partial, only string) []rune {
	if only != "" {
		c, size := utf8.DecodeRuneInString(only[len(p.text):])
		return []rune{c}[:min(size, 1)]
	}
	var blocks []automaton.Set
	for _, move := range w.movesOf(p.state) {
		blocks = append(blocks, move.On.Intersect(w.chars))
	}
	for _, shadow := range p.wake.shadows {
		for _, move := range w.movesOf(shadow) {
			blocks = divide(blocks, move.On)
		}
	}
	var chars []rune
	for _, block := range blocks {
		if len(block) > 0 {
			chars = append(chars, block.Sample())
		}
	}
	return chars
}

// divide splits each block into its characters within a set and those without.
func divide(blocks []automaton.Set, by automaton.Set) []automaton.Set {
	var divided []automaton.Set
	for _, block := range blocks {
		divided = append(divided, block.Intersect(by), block.Without(by))
	}
	return slices.DeleteFunc(divided, func(block automaton.Set) bool { return len(block) == 0 })
}

func (w *Writer) movesOf(s automaton.State) []automaton.Move {
	moves, known := w.moves[s]
	if !known {
		moves = w.matcher.union.Moves(s)
		w.matcher.addNewStates()
		w.moves[s] = moves
	}
	return moves
}
