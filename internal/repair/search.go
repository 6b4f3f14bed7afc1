package repair

// The search is Dijkstra's: it always does the least harmful task next, so the first sentence that it finds is the
// best. Two things keep it from trying every combination of edits. A task is dropped once a much less harmful draft has
// got well past the place where it would help. And the work comes in rounds with a budget: if a round finds no
// sentence, the edits of its furthest draft become final, and the next round starts from there.

import (
	"slices"
	"strings"

	"earley/internal/lexer"
	"earley/internal/limit"
)

// Work is counted in steps of the lexer, bytes that it reads, and items of the parser. Each round has a budget, and all
// share a reserve. So a short text is searched through, and a long one with many errors takes linear time.
const (
	workOfRound   = 40_000
	reserveOfWork = 600_000
	bytesPerWork  = 16
	// workPerByte is added to the budget for each byte that the round has gained.
	workPerByte = 8
	// mostStops bounds the memory of a round.
	mostStops = 20_000
)

// margins say when a task is dropped: some draft is further than the task's parent by the lead, counted in clear runs,
// and has done less harm than the task by more than the slack. So a small lead needs a large slack.
var margins = []struct {
	lead  int
	slack harm
}{{lead: 1, slack: 360}, {lead: 8, slack: 135}}

// A parse has got past an error once it has taken so many steps.
const clearRunOfChars, clearRunOfTokens = 8, 4

// search is one call of Mend.
type search struct {
	*Mender
	text   string
	limits Limits
	meter  *limit.Meter
	// lineEnd is the offset of a final line end before which a completion may go, or else the length of the text.
	lineEnd int
	// lastText is the offset from which there is only white space.
	lastText int
	// clearRun is how many steps show that a parse has got past an error.
	clearRun int
	usual    *usage
	// edits are those of the text that the walker reads.
	edits *link

	// steps counts the work that neither the walker nor the parser does.
	steps int
	// bytesBefore is how many the walker had read when this search began.
	bytesBefore int
	// reserve is what is left of reserveOfWork.
	reserve int
	round
}

// round is the search from one draft, whose edits are final.
type round struct {
	root   *draft
	agenda agenda
	// seen holds the draft that first came to each state.
	seen  map[state]*draft
	stops []*stop
	// records holds each draft that got further than all those before it. Their harm rises.
	records []*draft
	// sentence is the least harmful draft so far that is one, or nil.
	sentence *draft
}

func newSearch(m *Mender, text string, limits Limits, meter *limit.Meter) *search {
	s := &search{Mender: m, text: text, limits: limits, meter: meter, reserve: reserveOfWork}
	s.lineEnd = len(text)
	if !m.exact {
		s.lineEnd = m.lexer.FinalLineEnd(text)
	}
	s.lastText = len(strings.TrimRight(text, blanks))
	s.clearRun = clearRunOfChars
	if s.hasTokens() {
		s.clearRun = clearRunOfTokens
	}
	s.bytesBefore = m.walker.bytesRead()
	return s
}

// hasTokens reports whether a position is a token, and not a character.
func (m *Mender) hasTokens() bool { return m.lexer.Mode().Tokenised() }

func (s *search) spent() int {
	return s.steps + (s.walker.bytesRead()-s.bytesBefore)/bytesPerWork + s.parser.Items()
}

// run returns the edits that make a sentence, or else those that got furthest.
func (s *search) run() (*link, Outcome) {
	s.parser.Start(s.meter, 0)
	s.walker.seek(s.walker.begin(s.text))
	next := &draft{last: &link{}}
	next.base = s.stopHere(next.last, layout{})
	for {
		s.beginRound(next)
		s.searchRound()
		if s.sentence != nil {
			return s.sentence.last, Mended
		}
		next = s.leader()
		switch {
		case next == nil:
			return s.root.last, NotMended
		case next.fate == accepted:
			return next.last, Mended
		case !s.limits.allowsErrors(next.last.errors) || !s.limits.allowsLoss(next.last.lostInError):
			return next.last, NotMended
		}
	}
}

// beginRound makes the edits of a draft final, and lets go of all other drafts.
func (s *search) beginRound(d *draft) {
	root := &draft{last: d.last, base: d.base}
	if s.root != nil {
		// A snapshot pins the parser's memory of all earlier ones. So they are released, and the new base is parsed
		// again from the old one.
		old := s.root.base
		for _, stop := range s.stops {
			if stop != old {
				s.parser.Release(stop.snapshot)
			}
		}
		root.base = s.moved(old, d.last, d.base.place.positions)
	}
	s.round = round{root: root, seen: map[state]*draft{}}
	s.try(root, root.base)
}

// searchRound does tasks until none can beat the best sentence, or the budget is spent.
func (s *search) searchRound() {
	start := s.spent()
	for !s.isRoundOver(start) {
		s.meter.Check()
		t := s.agenda.pop()
		if t.parent == nil || !s.isOutdone(t) {
			t.do()
		}
	}
	if s.sentence == nil && s.furthest() == nil {
		s.trySingleEdits()
	}
	if len(s.records) > 0 {
		overspent := max(s.overspentSince(start), 0)
		s.reserve = max(s.reserve-overspent, 0)
	}
}

// isRoundOver reports whether to do no more tasks in a round that began when so much work had been spent.
// Only a round without a sentence may draw on the reserve.
func (s *search) isRoundOver(start int) bool {
	switch {
	case len(s.agenda.tasks) == 0 || len(s.stops) >= mostStops:
		return true
	case s.sentence == nil:
		return s.overspentSince(start) > s.reserve/2
	}
	return s.agenda.tasks[0].harm >= s.sentence.harm || s.overspentSince(start) > 0
}

// overspentSince returns how far a round is past its own budget. That is negative if it is within it.
func (s *search) overspentSince(start int) int {
	gained := max(s.records[len(s.records)-1].reach-s.root.floor(), 0)
	return s.spent() - start - workOfRound - workPerByte*gained
}

// trySingleEdits does the tasks that are left for the round's first draft, however harmful. One of them may still do
// less harm than skipping.
func (s *search) trySingleEdits() {
	for len(s.agenda.tasks) > 0 && s.sentence == nil {
		s.meter.Check()
		if t := s.agenda.pop(); t.parent == nil || t.parent == s.root {
			t.do()
		}
	}
}

// isOutdone reports whether a much less harmful draft has got well past the place at which a task would help.
func (s *search) isOutdone(t task) bool {
	for _, margin := range margins {
		goal := t.parent.progress + lexer.Position(margin.lead*s.clearRun)
		i, _ := slices.BinarySearchFunc(s.records, goal, func(d *draft, goal lexer.Position) int {
			return int(d.progress - goal)
		})
		if i < len(s.records) && s.records[i].harm+margin.slack < t.harm {
			return true
		}
	}
	return false
}

// try parses a draft from a stop, and plans what is to follow from it.
func (s *search) try(d *draft, from *stop) {
	s.play(d, from)
	switch d.fate {
	case dropped:
		return
	case accepted:
		if s.sentence == nil || d.harm < s.sentence.harm {
			s.sentence = d
		}
		return
	}
	if len(s.records) == 0 || d.progress > s.records[len(s.records)-1].progress {
		s.records = append(s.records, d)
	}
	s.later(d, leastOfAnEdit, func() { s.propose(s.follow(d)) })
}

// propose plans all the edits that might take a draft further.
func (s *search) propose(t *trail) {
	s.proposeClosers(t)
	s.proposeForeign(t)
	for _, at := range slices.Backward(t.sites) {
		s.proposeQuotes(at)
		if at.distance == 0 || len(at.token.Text) <= lookBackBytes {
			s.proposeKeywords(at)
			s.proposeTokens(at)
		}
	}
	if t.fate == stoppedShort {
		s.later(t.draft, harmOfSeparator, func() { s.complete(t) })
	}
}

// leader returns the draft to go on from after a round without a sentence, or nil if there is none.
func (s *search) leader() *draft {
	for _, d := range slices.Backward(s.records) {
		if d.fate == stoppedShort {
			s.complete(s.follow(d))
		}
		if s.sentence != nil {
			return s.sentence
		}
	}
	s.records = slices.DeleteFunc(s.records, func(d *draft) bool { return d.fate == stoppedShort })
	if d := s.furthest(); d != nil {
		return d
	}
	if s.root.fate == dropped { // the lexer has looked ahead as far as an edit, and now splits the text otherwise
		return nil
	}
	return s.skip(s.follow(s.root))
}

// furthest returns the furthest draft that is worth going on from, or nil.
func (s *search) furthest() *draft {
	for _, d := range slices.Backward(s.records) {
		if d.fate == stoppedShort || s.beatsSkipping(d) {
			return d
		}
	}
	return nil
}

// beatsSkipping reports whether a draft has done less harm than deleting all that it has passed. One that is not well
// ahead may have got there by chance, and must have done less still.
func (s *search) beatsSkipping(d *draft) bool {
	passed := s.text[min(s.root.reach, d.reach):d.reach]
	if d.progress >= s.root.progress+lexer.Position(s.clearRun) {
		return d.run > 0 && d.harm < harmOfDeleting(passed)
	}
	return d.run >= s.leastRunBetweenErrors() && d.harm < oneChar*harm(s.countChars(passed))
}
