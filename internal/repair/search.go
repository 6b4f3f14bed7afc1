package repair

import (
	"slices"
	"strings"

	"earley/internal/lexer"
	"earley/internal/limit"
)

// Work is counted in steps of the lexer and items of the parser. Each level has a budget of its own, and all share a
// reserve. So a short text is searched through, and a long one with many errors takes linear time.
const (
	reserveOfWork = 1_000_000
	// A level may spend workOfLevel, or workWhenSure once a draft has run for sureRun steps.
	workOfLevel, workWhenSure = 30_000, 5_000
	// It may also spend workPerByte for each byte that its best draft has gained.
	workPerByte = 6

	// A draft that has run for clearRun steps has got past its error. After sureRun, its rivals are given up.
	clearRun, sureRun = 4, 200
)

// search is one call of Mend.
type search struct {
	*Mender
	text  string
	meter *limit.Meter
	// lineEnd is the offset of a final line end before which a completion may go, or else the length of the text.
	// From lastText on there is only white space.
	lineEnd, lastText int

	steps, reserve int
	seen           map[state]*link
	// complete is the cheapest draft so far that is a sentence, or nil.
	complete *draft
}

func newSearch(m *Mender, text string, meter *limit.Meter) *search {
	s := &search{Mender: m, text: text, meter: meter, reserve: reserveOfWork, seen: map[state]*link{}}
	s.lineEnd = len(text)
	if !m.exact {
		s.lineEnd = m.lexer.FinalLineEnd(text)
	}
	s.lastText = len(strings.TrimRight(text, " \t\r\n"))
	return s
}

// forget drops the states that drafts have had.
func (s *search) forget() { s.seen = map[state]*link{} }

func (s *search) spent() int { return s.steps + s.parser.Items() }

func (l *level) budget() int {
	switch {
	case l.best == nil:
		return workOfLevel
	case l.best.run >= sureRun:
		return workWhenSure + workPerByte*(l.best.reach-l.start)
	}
	return workOfLevel + workPerByte*max(l.best.reach-l.start, 0)
}

// canAfford reports whether a level may go on. One that has got past its error takes little of the reserve.
func (s *search) canAfford(l *level) bool {
	const shareWhenClear = 32
	reserve := s.reserve / 2
	if l.best != nil && l.best.run >= clearRun && l.best.fate != accepted {
		reserve = s.reserve / shareWhenClear
	}
	return s.spent()-l.from < l.budget()+reserve
}

// run returns the draft that is a sentence, or else the one that got furthest.
func (s *search) run(mostErrors int) (*draft, Outcome) {
	s.parser.Start(s.meter, 0)
	s.walker.seek(s.walker.begin(s.text))
	root := &draft{last: &link{}}
	root.base = s.stopHere(0, root.last)
	s.play(root, root.base)

	// anchor is the latest draft that got past its error, and stuck counts the levels since.
	anchor, stuck := root, 0
	for drafts := s.sorted([]*draft{root}); len(drafts) > 0; {
		best := drafts[0]
		if best.run >= clearRun && best.reach > anchor.reach {
			anchor, stuck = best, 0
		}
		if s.isDone(best) {
			break
		}
		if mostErrors > 0 && best.last.errors > mostErrors && s.complete == nil {
			return best, TooManyErrors
		}
		stuck++
		if !s.isHopeless(stuck) {
			drafts = s.sorted(s.nextLevel(drafts, false).worthFollowing())
			continue
		}
		skipped := s.skip(anchor)
		// Each skip must get further, or one whose insertions a comment swallows would be made for ever.
		if skipped == nil || skipped.reach <= anchor.reach && skipped.fate != accepted {
			break
		}
		anchor, stuck = skipped, 0
		s.forget()
		drafts = s.sorted([]*draft{skipped})
	}
	if s.complete == nil {
		return anchor, NotMended
	}
	return s.complete, Mended
}

// isDone reports whether a draft and those behind it need not be followed, as there is a sentence that they are not
// likely to beat.
func (s *search) isDone(best *draft) bool {
	if s.complete == nil {
		return false
	}
	return s.complete.last.cost <= best.last.cost+1 || best.run < clearRun && s.reserve < workOfLevel
}

// isHopeless reports whether so many levels without progress are enough.
func (s *search) isHopeless(levels int) bool {
	const withReserve, without = 12, 4
	return levels > withReserve || levels > without && s.reserve < workOfLevel
}

func (s *search) nextLevel(parents []*draft, onlyInserts bool) *level {
	l := &level{from: s.spent(), start: min(parents[0].reach, len(s.text)), onlyInserts: onlyInserts}
	for i, parent := range parents {
		if i > 0 && !s.canAfford(l) {
			break
		}
		if !l.isPerfect(parent) {
			s.expand(parent, l)
		}
	}
	s.reserve -= min(max(s.spent()-l.from-l.budget(), 0), s.reserve)
	return l
}

// sorted completes the drafts of a level that have come to the end, and returns the others that are worth following,
// the best first.
func (s *search) sorted(drafts []*draft) []*draft {
	const mostCompleted, mostKept, mostTies = 64, 20_000, 4
	slices.SortStableFunc(drafts, compareDrafts)
	ended := 0
	for ended < len(drafts) && drafts[ended].fate >= stoppedShort {
		ended++
	}
	for _, d := range drafts[:min(ended, mostCompleted)] {
		if s.complete == nil || d.last.cost < s.complete.last.cost {
			s.offer(s.finish(d, d == drafts[0]))
		}
	}
	if ended > 0 && s.complete == nil { // no way to complete them was found, but an edit may still do
		return drafts[:min(len(drafts), mostKept)]
	}
	if ended > 0 && drafts[0].run >= sureRun && (ended == len(drafts) || drafts[ended].run < sureRun) {
		return nil
	}
	drafts = drafts[ended:]
	if len(drafts) == 0 || drafts[0].run < sureRun {
		return drafts[:min(len(drafts), mostKept)]
	}
	s.forget()
	ties := 1
	for ties < min(len(drafts), mostTies) && drafts[ties].reach == drafts[0].reach {
		ties++
	}
	return drafts[:ties]
}

func (s *search) offer(sentence *draft) {
	if sentence == nil {
		return
	}
	if s.complete == nil || sentence.last.cost < s.complete.last.cost {
		s.complete = sentence
	}
}

// finish returns a sentence for a draft that has come to the end, or nil. Where it stops short by several tokens, the
// best draft of a level gets the chance to do with one, further up.
func (s *search) finish(d *draft, isBest bool) *draft {
	if d.fate == accepted {
		return d
	}
	completed := s.completed(d)
	needsSeveral := completed == nil || completed.last.cost > d.last.cost+1
	if isBest && needsSeveral && s.lexer.Mode().Tokenised() && s.lexer.Mode() != lexer.Words {
		if best := s.nextLevel([]*draft{d}, true).best; best != nil && best.fate == accepted {
			return best
		}
	}
	return completed
}
