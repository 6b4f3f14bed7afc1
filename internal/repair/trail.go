package repair

import (
	"slices"

	"earley/internal/lexer"
	"earley/internal/source"
)

// An edit may lie so many steps and so many bytes before a failure, unless the layout points to one further back.
const lookBack, lookBackBytes = 100, 2 << 10

// trail is a draft parsed again, with a site for each of its last steps.
type trail struct {
	*draft
	sites   []*site
	failure *Error
	// layout is that at the failure.
	layout layout
}

// site is a step of a trail at which edits are tried.
type site struct {
	*trail
	// stop is just before the step. Edits are parsed from the stop before that, since their text could run into it.
	stop, from *stop
	// distance counts the steps up to the failure.
	distance int
	// early is just after the token before. late is just before this token, and is set only if layout or a change of
	// the lexer's condition lies between the two.
	early, late *gap
	// previous holds the two tokens before this one. The status of token is Ended if there is none.
	previous [2]lexer.Step
	token    lexer.Step
	// changesCondition is set if the lexer reads what follows the token with other rules.
	changesCondition bool
}

// gap is a place at which a token could be inserted.
type gap struct {
	offset   int
	position lexer.Position
	*offer
}

// beforeToken returns the gap in which the site's own token stands.
func (at *site) beforeToken() *gap {
	if at.late != nil {
		return at.late
	}
	return at.early
}

// hasToken reports whether the site has a token of the original.
func (at *site) hasToken() bool {
	return at.token.Status != lexer.Ended && at.token.Start >= at.floor()
}

// follow makes the trail of a draft that has failed.
func (s *search) follow(d *draft) *trail {
	t := &trail{draft: d}
	from := d.recent
	if first := d.progress + d.last.gain - lookBack; first > from.place.positions {
		from = s.moved(from, d.last, first)
	}
	s.resume(from, d.last)
	t.layout = from.layout
	at := &site{trail: t}
	for {
		at.stop = s.stopHere(d.last, t.layout)
		if s.walker.offset() >= d.floor() {
			s.isFirst(d)
		}
		step := s.look(at)
		if at.from != nil || at.stop.place.positions == 0 {
			s.keep(t, at, step)
		}
		if step.Status != lexer.Taken {
			t.failure = s.failureAt(step, t)
			break
		}
		at = &site{trail: t, from: at.stop, previous: [2]lexer.Step{at.previous[1], step}}
	}
	s.walker.seek(at.stop.place)
	at.token = s.walker.nextToken()
	for i, site := range t.sites {
		site.distance = len(t.sites) - 1 - i
	}
	return t
}

// keep adds a site to a trail, unless it lies too far back, or before the end of the draft's last edit.
func (s *search) keep(t *trail, at *site, step lexer.Step) {
	const longestReread = 256
	if at.from == nil || len(at.previous[1].Text) > longestReread {
		at.from = at.stop
	}
	if step.Status != lexer.Taken || step.Start >= t.floor() && step.End+lookBackBytes >= min(t.reach, s.lastText) {
		t.sites = append(t.sites, at)
	}
}

// look takes the step of a site, and notes what could have stood there.
func (s *search) look(at *site) lexer.Step {
	before := s.walker.cursor.Save()
	at.early = s.gapHere(max(s.walker.offset(), at.floor()))
	step := s.walker.approach(s.parser)
	if step.Status != lexer.Taken {
		s.track(&at.layout, step, at.early.position)
		return step
	}
	hasMoved := step.Tokens > 0 || s.walker.cursor.Save().Fingerprint() != before.Fingerprint()
	if hasMoved && step.Start >= at.floor() {
		at.late = s.gapHere(step.Start)
	}
	condition := s.walker.cursor.Save().Condition()
	at.token = s.advance(&at.layout)
	at.changesCondition = at.token.Status == lexer.Taken && s.walker.cursor.Save().Condition() != condition
	return at.token
}

func (s *search) gapHere(offset int) *gap {
	expected, _ := s.parser.Expected()
	return &gap{offset, s.walker.positions, s.speller.offerFor(expected, s.walker.cursor.Save().Condition())}
}

func (s *search) failureAt(step lexer.Step, t *trail) *Error {
	e := &Error{Position: s.walker.positions - t.last.gain, Class: step.Class, Fault: step.Fault}
	e.Start = source.Offset(max(step.Start, 0))
	e.End = source.Offset(max(step.End, 0))
	e.AtEnd = step.Status == lexer.Ended || step.Start == len(s.text)
	e.Expected, e.CanEnd = s.parser.Expected()
	e.Awaited = s.parser.AwaitedHere()
	e.Nesting = t.layout.Tracker
	e.Entry = s.walker.cursor.Entry(s.walker.shift)
	if e.Entry != nil {
		e.Entry.At = t.last.inOriginal(e.Entry.At)
	}
	return e
}

// siteAt returns the site whose token is the first to end after an offset. If that lies before all the trail's sites,
// it returns one that can only be parsed from.
func (t *trail) siteAt(offset int) *site {
	i := slices.IndexFunc(t.sites, func(at *site) bool { return at.token.End > offset || at.distance == 0 })
	if i < 0 || offset < t.sites[0].early.offset {
		return &site{trail: t, stop: t.base, from: t.base, distance: lookBack}
	}
	return t.sites[i]
}
