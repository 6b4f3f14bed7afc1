package repair

import (
	"cmp"
	"slices"
	"strings"

	"earley/internal/lexer"
	"earley/internal/source"
)

// lookBack is how many steps before a failure an edit may lie.
const lookBack = 1000

// level collects the drafts that have one more edit than those of the last.
type level struct {
	drafts []*draft
	best   *draft
	// from is the work that had been spent before the level, and start the reach of the best draft then.
	from, start int
	// onlyInserts leaves out the edits that take text away.
	onlyInserts bool
	// truncated is set if the text ends within a token, and is the draft that finishes it.
	truncated *draft
}

// hasSentenceWithin reports whether the level has a sentence that takes at most so many bytes away.
func (l *level) hasSentenceWithin(loss int) bool {
	return l.best != nil && l.best.fate == accepted && l.best.last.loss <= loss
}

// isPerfect reports whether no other child of a draft could be better than those so far.
func (l *level) isPerfect(parent *draft) bool {
	return l.truncated != nil || l.hasSentenceWithin(parent.last.loss)
}

// worthFollowing returns the drafts of a level, less those that only hide the error in a string or a comment.
func (l *level) worthFollowing() []*draft {
	if l.truncated != nil {
		return []*draft{l.truncated}
	}
	const leastRun = 2
	if l.best == nil || l.best.reach <= l.start || l.best.run < leastRun {
		return l.drafts
	}
	return slices.DeleteFunc(l.drafts, func(d *draft) bool { return d.hidesError })
}

// expand adds the children of a draft to a level, from its failure backwards, for as long as the budget lasts.
func (s *search) expand(parent *draft, l *level) {
	const surelyTried = 2
	t := s.follow(parent, lookBack)
	defer s.release(t)
	for tried, i := range s.orderOfStops(t) {
		if l.isPerfect(parent) || tried >= surelyTried && !s.canAfford(l) {
			return
		}
		site := site{trail: t, stop: t.stops[i], from: t.stops[max(i-1, 0)], level: l}
		s.tryEdits(&site)
	}
}

// orderOfStops returns the indexes of those at which an edit may be made. In a text of characters the stop before
// any white space comes first, since a sign that is missing belongs there.
func (s *search) orderOfStops(t *trail) []int {
	var order []int
	for i, stop := range slices.Backward(t.stops) {
		reachesOriginal := i == len(t.stops)-1 || t.stops[i+1].place.offset() > t.floor()
		if reachesOriginal && (i > 0 || stop.steps == 0) {
			order = append(order, i)
		}
	}
	if s.lexer.Mode().Tokenised() || len(order) == 0 {
		return order
	}
	last := max(t.stops[order[0]].place.offset(), 0)
	spaces := last - len(strings.TrimRight(s.text[:last], " \t\r\n"))
	if spaces < len(order) {
		first := order[spaces]
		order = slices.Insert(slices.Delete(order, spaces, spaces+1), 0, first)
	}
	return order
}

// site is a step at which edits are tried. They are parsed from the step before, which their text could run into.
type site struct {
	*trail
	stop, from *stop
	level      *level
}

// offset returns where an insertion goes: just after the token before, unless earlier edits lie there.
func (at *site) offset() int { return max(at.stop.place.offset(), at.floor()) }

// sight is what a walker finds at a site.
type sight struct {
	// early is what could stand just after the token before. late is for just before this token, at lateAt, where
	// layout or a change of mode lies between the two.
	early, late  []string
	lateAt       int
	latePosition lexer.Position
	expected     []lexer.Expectation
	token        lexer.Step
}

func (s *search) look(at *site) sight {
	s.resume(at.stop, at.last)
	var v sight
	v.expected, _ = s.parser.Expected()
	v.early = s.speller.proposals(v.expected, s.walker.cursor.Save().Condition())
	v.late = v.early
	mood := s.walker.cursor.Save().Fingerprint()
	approach := s.walker.approach(s.parser)
	v.lateAt = -1
	v.latePosition = s.walker.positions
	hasMoved := v.latePosition > at.stop.place.positions || s.walker.cursor.Save().Fingerprint() != mood
	if approach.Status == lexer.Taken && hasMoved {
		v.expected, _ = s.parser.Expected()
		v.late = s.speller.proposals(v.expected, s.walker.cursor.Save().Condition())
		v.lateAt = approach.Start
	}
	v.token = s.advanceIf(approach)
	if v.token.Status != lexer.Taken {
		s.walker.seek(at.stop.place)
		v.token = s.walker.nextToken()
	}
	return v
}

func (s *search) advanceIf(approach lexer.Step) lexer.Step {
	if approach.Status != lexer.Taken {
		return approach
	}
	return s.advance()
}

func (s *search) tryEdits(at *site) {
	v := s.look(at)
	// A grammar with many keywords takes longer over each, as the parser has not seen most of them there.
	s.steps += len(v.late) * len(v.late) / 4
	if v.token.Start < at.floor() {
		return
	}
	here := at.stop.place
	if v.token.Status == lexer.Taken && isQuote(s.text[v.token.Start:v.token.End]) {
		isOther := func(text string) bool { return !isQuote(text) }
		s.tryReplacements(at, v, slices.DeleteFunc(slices.Clone(v.late), isOther))
	}
	s.tryInserts(at, v.early, at.offset(), here.positions)
	if v.lateAt >= at.floor() {
		s.tryInserts(at, v.late, v.lateAt, v.latePosition)
	}
	if v.token.Status != lexer.Taken {
		return
	}
	for _, change := range s.walker.relayouts(here, v.token.Start) {
		s.try(at, Replace, change, change.text, here.positions)
	}
	found := s.text[v.token.Start:v.token.End]
	if s.lexer.Mode().SettlesTies() && at.stop == at.stops[len(at.stops)-1] {
		for _, change := range s.speller.closings(s.text, v.token.Start, v.expected) {
			child := s.try(at, Replace, change, change.text, v.latePosition)
			if child != nil && change.end >= s.lastText && child.fate >= stoppedShort {
				at.level.truncated = cmp.Or(at.level.truncated, child)
			}
		}
	}
	if at.level.onlyInserts || at.level.hasSentenceWithin(at.last.loss+len(found)) {
		return
	}
	s.try(at, Delete, s.padded(at, v.token.Start, v.token.End, ""), found, v.latePosition)
	s.tryReplacements(at, v, v.late)
}

func (s *search) tryReplacements(at *site, v sight, texts []string) {
	for _, text := range texts {
		if text != s.text[v.token.Start:v.token.End] {
			s.try(at, Replace, s.padded(at, v.token.Start, v.token.End, text), text, v.latePosition)
		}
	}
}

func (s *search) tryInserts(at *site, texts []string, offset int, position lexer.Position) {
	for _, text := range texts {
		if !at.level.isPerfect(at.draft) {
			s.try(at, Insert, s.padded(at, offset, offset, text), text, position)
		}
	}
}

func (s *search) padded(at *site, start, end int, text string) splice {
	return s.walker.padded(at.from.place, splice{start: start, end: end, text: text})
}

// try plays the draft with one more edit, and adds it to the level.
func (s *search) try(at *site, op Op, change splice, text string, position lexer.Position) *draft {
	s.meter.Check()
	old := s.text[change.start:change.end]
	if old == change.text || at.level.onlyInserts && op != Insert {
		return nil
	}
	edit := Edit{Op: op, Position: position, Text: text, Written: change.text}
	edit.Start = source.Offset(change.start)
	edit.End = source.Offset(change.end)
	child := &draft{last: at.last.then(edit, s.opening(at.trail)), base: at.far, editStep: at.from.steps}
	if op == Replace && (strings.HasPrefix(change.text, old) || isQuote(old) && isQuote(text)) {
		child.last.loss = at.last.loss // it only finishes what was there, or says it in another way
	}
	if at.near.steps <= at.from.steps {
		child.base = at.near
	}
	if at.hidesError && !s.closesFreeText(at, child) {
		return nil
	}
	s.play(child, at.from)
	if s.opensFreeText(at, child) && !s.confine(at, child) {
		return nil
	}
	if child.fate == merged { // how far it would run is its rival's merit
		child.reach = min(child.reach, at.reach)
	}
	l := at.level
	l.drafts = append(l.drafts, child)
	if l.best == nil || compareDrafts(child, l.best) < 0 {
		l.best = child
	}
	return child
}
