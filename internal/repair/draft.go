package repair

import (
	"strings"

	"earley/internal/lexer"
	"earley/internal/parser"
)

// draft is the text with some edits, and how far it parses.
type draft struct {
	// last is its last edit, which leads to all the earlier ones.
	last *link
	harm harm
	// base is a stop before the last edit.
	base *stop
	// recent is the stop from which its trail is made. If it can, it lies lookBack steps or more before the failure.
	recent *stop
	// mayHide is set if the last edit could make a string of what follows it.
	mayHide bool
	// follower is the token after an insertion, which must stay what it was. It is empty for any other edit.
	follower lexer.Span
	// leastReach is the offset that it must get to, or be dropped.
	leastReach int

	fate fate
	// reach is the offset at which it met its fate, and progress the position of that in the original.
	reach    int
	progress lexer.Position
	// run counts the steps after the last edit.
	run int
}

// fate says why the parse of a draft ended.
type fate uint8

const (
	// dropped means that it came to the state of a better draft, or does no good.
	dropped fate = iota
	refused
	stoppedShort
	accepted
)

// floor returns the offset from which the text is still the original.
func (d *draft) floor() int { return int(d.last.End) }

// stop is a place between two steps to which the lexer and the parser can return.
type stop struct {
	place    place
	snapshot *parser.Snapshot
	layout   layout
	// edits are those that the text of the place already has.
	edits *link
}

func (s *search) stopHere(edits *link, l layout) *stop {
	here := &stop{place: s.walker.place(), snapshot: s.parser.Snapshot(), layout: l, edits: edits}
	s.stops = append(s.stops, here)
	return here
}

// resume returns to a stop, from which the text has some more edits.
func (s *search) resume(from *stop, edits *link) {
	s.edits = edits
	s.parser.Restore(from.snapshot)
	place := s.walker.spliced(from.place, edits.splicesSince(from.edits)...)
	s.steps += 1 + len(place.edited)/bytesPerWork
	s.walker.seek(place)
}

// advance takes one step, and shows it to a layout.
func (s *search) advance(l *layout) lexer.Step {
	s.steps++
	position := s.walker.positions
	step := s.walker.advance(s.parser)
	s.track(l, step, position)
	return step
}

// moved returns a stop at a later position, or the same one if the parse does not get there.
func (s *search) moved(from *stop, edits *link, position lexer.Position) *stop {
	s.resume(from, edits)
	l := from.layout
	for s.walker.positions < position {
		if s.advance(&l).Status != lexer.Taken {
			return from // the lexer looked ahead as far as a later edit, and now splits the text otherwise
		}
	}
	return s.stopHere(edits, l)
}

// state is all that decides how the rest of the original will be parsed.
type state struct {
	offset int
	parser parser.Fingerprint
	lexer  lexer.Fingerprint
}

// isFirst notes the present state of a draft, and reports false if one that is no worse has had it.
func (s *search) isFirst(d *draft) bool {
	key := state{s.walker.offset(), s.parser.Fingerprint(), s.walker.cursor.Save().Fingerprint()}
	if rival := s.seen[key]; rival != nil && rival.harm <= d.harm {
		return rival == d
	}
	s.seen[key] = d
	return true
}

// play parses a draft from a stop to its fate.
func (s *search) play(d *draft, from *stop) {
	s.resume(from, d.last)
	d.recent = from
	d.fate = dropped
	d.run = 0
	l := from.layout
	latestStop := from
	// mayBeInNewString holds until the string that the last edit may have begun is over.
	mayBeInNewString := d.mayHide
	// isInNewMode is set if that string is made of several tokens.
	isInNewMode := false
	for {
		before := s.walker.offset()
		if mayBeInNewString && before >= d.floor() {
			isInNewMode = s.walker.cursor.IsWithin(from.place.Place)
			mayBeInNewString = s.hasTokens() && d.run == 0 || isInNewMode || s.judge.IsInFreeText()
		}
		step := s.advance(&l)
		isBeforeFloor := step.Status == lexer.Taken && step.End <= d.floor() && step.Start < d.floor()
		switch {
		case d.run == 0 && d.swallowsFollower(step):
			return
		case isBeforeFloor:
			continue
		case mayBeInNewString && s.hidesStructure(step, isInNewMode):
			return
		case step.Status != lexer.Taken:
			s.settle(d, step)
			return
		}
		if step.Start >= d.floor() {
			d.run++
		}
		if s.isCheckpoint(d, before, step.End) && !s.isFirst(d) {
			return
		}
		if d.run > 0 && d.run%lookBack == 0 {
			d.recent = latestStop
			latestStop = s.stopHere(d.last, l)
		}
	}
}

// isCheckpoint reports whether to compare a draft with others after a step between two offsets. Drafts that merge
// mostly do so at once. After that, it is enough that all compare at the same few offsets.
func (s *search) isCheckpoint(d *draft, from, to int) bool {
	const firstSteps, spacing = 12, 64
	return to < s.lastText && (d.run <= firstSteps || from/spacing != to/spacing)
}

// hidesStructure reports whether a step within a new string shows that the string is not what the author meant.
func (s *search) hidesStructure(step lexer.Step, isInNewMode bool) bool {
	if s.hasTokens() {
		isString := len(step.Text) > 1 // a token of one sign is that sign
		if isInNewMode && step.Status == lexer.Taken {
			isString = !s.lexer.RuleOf(s.lexer.Openers(step.Class)[0]).IsFixed()
		}
		return step.Status == lexer.Taken && isString && hides(step.Text)
	}
	// A line end that is refused counts too, or further edits would take the string on over it.
	return hides(step.Text)
}

// swallowsFollower reports whether a step shows that an insertion has made a comment or free text of what follows it.
func (d *draft) swallowsFollower(step lexer.Step) bool {
	if d.follower.End == 0 || step.End <= d.follower.End {
		return false
	}
	return step.Start > d.follower.Start || strings.ContainsAny(step.Text, blanks)
}

// hides reports whether text that an edit has drawn into a string has the signs that give a text its structure.
// One quote makes any mistake part of a string, and that is never what was meant.
func hides(text string) bool { return strings.ContainsAny(text, separators+openers+closers+"\n") }

// settle gives a draft the fate that its last step means.
func (s *search) settle(d *draft, step lexer.Step) {
	d.progress = s.walker.positions - d.last.gain
	switch {
	case step.Status == lexer.Ended || s.isAtEnd(step, d):
		d.fate = stoppedShort
		d.reach = len(s.text)
		if s.parser.Finish().Accepted {
			d.fate = accepted
		}
	case step.Start >= max(d.leastReach, d.floor()) || d.last.isEmpty():
		d.fate = refused
		d.reach = step.Start
	}
}

// isAtEnd reports whether a step that was refused is a final line end, or layout that the end of the text makes.
func (s *search) isAtEnd(step lexer.Step, d *draft) bool {
	if step.Start < d.floor() {
		return false
	}
	return step.Start >= s.lineEnd || s.lexer.Spec.Offside != nil && step.Start >= s.lastText
}
