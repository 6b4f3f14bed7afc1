package repair

import (
	"cmp"

	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

// draft is the text with some edits, and how far it parses. A step is one token, with the layout before it.
type draft struct {
	last *link
	// base is a stop from which to parse it again. editStep is the step that comes before the one with the last edit.
	base     *stop
	editStep int

	fate fate
	// reach is the offset at which it met its fate, after so many steps. run counts those after the last edit.
	reach, steps, run int
	// hidesError is set if it ran on only within a string or a comment. It then has the reach of its parent.
	hidesError bool
}

// fate says why the parse of a draft ended.
type fate uint8

const (
	// merged means that it came to a state which a draft no worse than it has had.
	merged fate = iota
	refused
	stoppedShort
	accepted
)

// compareDrafts orders those of one level, the best first.
func compareDrafts(a, b *draft) int {
	return cmp.Or(cmp.Compare(b.reach, a.reach), cmp.Compare(b.fate, a.fate), cmp.Compare(a.last.loss, b.last.loss))
}

// floor returns the offset from which the text is still the original.
func (d *draft) floor() int { return int(d.last.End) }

// stop is a place between two steps to which the lexer and the parser can return.
type stop struct {
	place    place
	snapshot *parser.Snapshot
	steps    int
	// edits are those that the place knows of.
	edits *link
}

func (s *search) stopHere(steps int, edits *link) *stop {
	return &stop{place: s.walker.place(), snapshot: s.parser.Snapshot(), steps: steps, edits: edits}
}

// resume returns to a stop, from which the text has some more edits.
func (s *search) resume(from *stop, edits *link) {
	s.steps++
	s.parser.Restore(from.snapshot)
	s.walker.seek(s.walker.spliced(from.place, edits.splicesSince(from.edits)...))
}

func (s *search) advance() lexer.Step {
	s.steps++
	return s.walker.advance(s.parser)
}

// state is all that decides how the rest of the original will be parsed.
type state struct {
	offset int
	parser parser.Fingerprint
	lexer  lexer.Fingerprint
}

// isNew notes the present state of a draft, and reports false if one that is no worse has had it.
func (s *search) isNew(d *draft) bool {
	key := state{s.walker.offset(), s.parser.Fingerprint(), s.walker.cursor.Save().Fingerprint()}
	rival := s.seen[key]
	if rival != nil && cmp.Or(cmp.Compare(rival.cost, d.last.cost), cmp.Compare(rival.loss, d.last.loss)) <= 0 {
		return rival == d.last
	}
	s.seen[key] = d.last
	return true
}

// play parses a draft from a stop to its fate.
func (s *search) play(d *draft, from *stop) {
	// Drafts that merge mostly do so at once. After that, all look at the same few offsets.
	const watchedSteps, spacing = 12, 64
	s.resume(from, d.last)
	d.steps = from.steps
	d.run = 0
	for {
		before := s.walker.offset()
		step := s.advance()
		if step.Status != lexer.Taken {
			s.settle(d, step)
			return
		}
		d.steps++
		if step.Start >= d.floor() {
			d.run++
		}
		isWatched := d.run <= watchedSteps || before/spacing != step.End/spacing
		if step.End >= d.floor() && step.End < s.lastText && d.last.cost > 0 && isWatched && !s.isNew(d) {
			d.fate, d.reach = merged, step.End
			return
		}
	}
}

// settle gives a draft the fate that its last step means.
func (s *search) settle(d *draft, step lexer.Step) {
	d.fate, d.reach = refused, step.Start
	if step.Status == lexer.Refused && !s.isAtEnd(step, d) {
		return
	}
	d.fate, d.reach = stoppedShort, len(s.text)+1
	if s.parser.Finish().Accepted {
		d.fate = accepted
	}
}

// isAtEnd reports whether a step that was refused is a final line end, or layout that the end of the text makes.
func (s *search) isAtEnd(step lexer.Step, d *draft) bool {
	if s.lexer.Spec.Offside == nil {
		return step.Start >= s.lineEnd && step.Start >= d.floor()
	}
	isLayout := step.Start == step.End || step.Start >= d.floor() && s.text[step.Start] == '\n'
	if !isLayout {
		return false
	}
	place := s.walker.offset()
	return place == len(s.text)
}

// trail is a draft parsed again, with a stop before each of its last steps.
type trail struct {
	*draft
	stops []*stop
	// failure is nil for a draft that merged, and failed its last step.
	failure *Error
	failed  lexer.Step
	// far and near are stops that outlive the trail, for its children to start from.
	far, near *stop
}

// follow makes the trail of a draft, of at most so many steps. It must be released before another stop is made.
func (s *search) follow(d *draft, lookBack int) *trail {
	const nearSteps = 16
	t := &trail{draft: d}
	t.far = s.moved(d.base, d.last, max(d.editStep, d.steps-lookBack))
	t.near = s.moved(t.far, d.last, d.steps-nearSteps)
	s.resume(t.far, d.last)
	for steps := t.far.steps; ; steps++ {
		t.stops = append(t.stops, s.stopHere(steps, d.last))
		if steps == d.steps && d.fate == merged {
			return t
		}
		if s.walker.offset() >= d.floor() {
			s.isNew(d)
		}
		if t.failed = s.advance(); t.failed.Status != lexer.Taken {
			t.failure = s.failureAt(t.failed, d)
			return t
		}
	}
}

// moved returns a stop at a later step, or the same one if that is not worth the memory.
func (s *search) moved(from *stop, edits *link, steps int) *stop {
	const leastMove = 4
	if steps < from.steps+leastMove {
		return from
	}
	s.resume(from, edits)
	for range steps - from.steps {
		if s.advance().Status != lexer.Taken {
			return from // the lexer looked ahead as far as a later edit, and now splits the text otherwise
		}
	}
	return s.stopHere(steps, edits)
}

func (s *search) release(t *trail) {
	for _, stop := range t.stops {
		s.parser.Release(stop.snapshot)
	}
}

func (s *search) failureAt(step lexer.Step, d *draft) *Error {
	e := &Error{Position: s.walker.positions - d.last.gain, Class: step.Class, Fault: step.Fault}
	e.Start = source.Offset(max(step.Start, 0))
	e.End = source.Offset(max(step.End, 0))
	e.AtEnd = step.Status == lexer.Ended || step.Start == len(s.text)
	e.Expected, e.CanEnd = s.parser.Expected()
	return e
}

// opening returns the error that a further edit opens, or nil if the parse failed again so soon that it is one mistake.
func (s *search) opening(t *trail) *Error {
	leastRun := 3
	if s.lexer.Mode().Tokenised() {
		leastRun = 2
	}
	if t.last.cost > 0 && t.run < leastRun {
		return nil
	}
	return t.failure
}
