package lexer

// Under Lark's default lexer the matches of all expected terminals count, whatever their lengths, so tokens overlap.
// The parser follows all ways to split the text at once, just as it follows terminals of several characters: the text
// is cut wherever some token ends, each piece is a position, and a longer token is a terminal that reads several.
//
// For "iffy", where the keyword "if" and a name are expected, the pieces are "if" and "fy". The class of the first says
// that the keyword is read and that the name is under way. The class of the second says that the name ends, and that
// another name, which is "fy", is read. Where nothing overlaps, a piece is a token and has its usual class.
//
// Trees and charts count tokens and not pieces. For those, one row of tokens is chosen, and the text is read again.

import (
	"cmp"
	"fmt"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/limit"
)

// overlaps is the state of this stage.
type overlaps struct {
	lanes []lane
	// pieces counts the positions after which a token was still under way.
	pieces Position
	// hasOverlapped is set once the text could be split in two ways.
	hasOverlapped bool
	// isAmidTokens is set if no token ends at the cursor.
	isAmidTokens bool
	// furthest is the position, after a whole token, from which skipping leads furthest. It leads to the offset reach.
	furthest Position
	reach    int
	// sentenceEnds holds the offsets at which a sentence has ended, and from which skipping leads to the end.
	sentenceEnds []int

	decisions
	// starts and moves are scratch space.
	starts []int
	moves  []move
}

// lane is the matches of one terminal that began at the same position, and have not all ended.
type lane struct {
	terminal grammar.Symbol
	// state is the one that the parser has for them.
	state automaton.State
	// ends holds their offsets, in order. There are several if skipping lets the terminal begin at several offsets.
	ends []int
	// waitsUntil, unless it is 0, is where the terminal is expected again, after text that is skipped.
	waitsUntil int
}

// laneState returns the state of a terminal that is in its nth lane, and one of whose matches may have just ended.
func laneState(n int, hasEnded bool) automaton.State {
	state := tokenRead + 1 + automaton.State(2*n)
	if hasEnded {
		state++
	}
	return state
}

// endsToken reports whether a state is tokenRead, or that of a lane in which a match has just ended.
func endsToken(s automaton.State) bool { return (s-tokenRead)%2 == 0 }

// mostLanes is generous: matches of one automaton that are in the same state at one offset also end together.
func mostLanes(d *automaton.DFA) int { return 32 + d.States() }

// readOverlapping is the stage of Lark's default lexer. It reads one piece.
func (c *Cursor) readOverlapping() {
	o := &c.overlaps
	reach := c.listStarts(c.at)
	c.noteReach(reach)
	expected, canEnd := c.guide.Expected()
	c.findAtStarts(func(r *Rule) bool { return r.Action == Emit && Expects(expected, r.Terminal) })
	if o.row != nil {
		c.keepNextOfRow()
	}
	if len(c.found) == 0 && len(o.lanes) == 0 {
		c.moveTo(reach)
		if reach < len(c.text) {
			c.refuseHere()
		}
		return
	}
	if reach == len(c.text) {
		c.guide.AllowEnd()
		if canEnd && c.taken > 0 && o.row == nil {
			o.sentenceEnds = append(o.sentenceEnds, c.at)
		}
	}
	c.openLanes(expected, reach)
	c.readPiece()
}

// listStarts lists an offset and all that skipping leads to from there, in order. It returns the last.
func (c *Cursor) listStarts(from int) (reach int) {
	o := &c.overlaps
	o.starts = append(o.starts[:0], from)
	for i := 0; i < len(o.starts) && !c.isAtEnd(o.starts[i]); i++ {
		c.found = c.found[:0]
		c.find(o.starts[i], func(r *Rule) bool { return r.Action == Skip })
		for _, skipped := range c.found {
			o.starts = withOffset(o.starts, skipped.End)
		}
	}
	return o.starts[len(o.starts)-1]
}

// findAtStarts fills c.found with the matches of the wanted rules at all offsets that were listed.
func (c *Cursor) findAtStarts(isWanted func(*Rule) bool) {
	c.found = c.found[:0]
	for _, start := range c.overlaps.starts {
		if start < len(c.text) {
			c.find(start, isWanted)
		}
	}
}

// withOffset adds an offset to some that are in order, unless it is among them.
func withOffset(offsets []int, offset int) []int {
	index, known := slices.BinarySearch(offsets, offset)
	if known {
		return offsets
	}
	return slices.Insert(offsets, index, offset)
}

// noteReach notes that the present position leads to an offset.
func (c *Cursor) noteReach(offset int) {
	if o := &c.overlaps; !o.isAmidTokens && offset >= o.reach {
		o.furthest, o.reach = Position(c.taken), offset
	}
}

// openLanes gives each terminal that was found a lane.
func (c *Cursor) openLanes(expected []Expectation, reach int) {
	o := &c.overlaps
	first := len(o.lanes)
	o.hasOverlapped = o.hasOverlapped || first > 0 || len(o.sentenceEnds) > 0
	for _, found := range c.found {
		o.hasOverlapped = o.hasOverlapped || found.Span != c.found[0].Span
		l := o.laneFor(found.rule.Terminal, first)
		l.ends = withOffset(l.ends, found.End)
		if o.isJoined(found.End) {
			l.ends = withOffset(l.ends, len(c.text))
			o.hasOverlapped = true
		}
	}
	// If skipping gets further than any token, the error may lie there. So the terminals wait for that place.
	if o.row != nil || slices.ContainsFunc(o.lanes, func(l lane) bool { return l.last() >= reach }) {
		return
	}
	o.hasOverlapped = true
	for _, x := range expected {
		if x.State == automaton.Start {
			o.laneFor(x.Terminal, first).waitsUntil = reach
		}
	}
}

// laneFor returns the lane of a terminal among those from an index on, which it adds if there is none.
func (o *overlaps) laneFor(t grammar.Symbol, first int) *lane {
	for i := first; i < len(o.lanes); i++ {
		if o.lanes[i].terminal == t {
			return &o.lanes[i]
		}
	}
	o.lanes = append(o.lanes, lane{terminal: t, state: automaton.Start})
	return &o.lanes[len(o.lanes)-1]
}

// next returns the first offset at which something happens in a lane.
func (l lane) next() int {
	if len(l.ends) > 0 {
		return l.ends[0]
	}
	return l.waitsUntil
}

func (l lane) last() int {
	if len(l.ends) > 0 {
		return max(l.ends[len(l.ends)-1], l.waitsUntil)
	}
	return l.waitsUntil
}

// readPiece moves all lanes to the nearest offset at which something happens, and puts the text up to there.
func (c *Cursor) readPiece() {
	o := &c.overlaps
	end := slices.MinFunc(o.lanes, func(a, b lane) int { return cmp.Compare(a.next(), b.next()) }).next()
	old := o.lanes
	o.lanes = o.lanes[:0] // no lane is written before it has been read
	o.moves = o.moves[:0]
	o.isAmidTokens = true
	for _, l := range old {
		to := c.advanceLane(l, end)
		o.moves = append(o.moves, move{l.terminal, l.state, to})
		o.isAmidTokens = o.isAmidTokens && (to == automaton.Start || !endsToken(to))
	}
	slices.SortFunc(o.moves, move.compare)
	o.moves = slices.Compact(o.moves)

	piece := token{c.matcher.alphabet.classWith(o.moves), c.at, end}
	if len(c.found) > 0 && c.found[0].Start < end {
		piece.start = c.found[0].Start
	}
	c.put(piece)
	c.moveTo(end)
	c.noteReach(end)
	if c.latest == noToken {
		c.latest = piece
	}
	c.latest.end = end
	if len(o.lanes) > 0 {
		o.pieces++
	}
}

// advanceLane returns the state of a lane at an offset, and keeps the lane if something is left of it. Lanes that have
// become alike get the same number.
func (c *Cursor) advanceLane(l lane, at int) automaton.State {
	o := &c.overlaps
	hasEnded := len(l.ends) > 0 && l.ends[0] == at
	if hasEnded {
		l.ends = l.ends[1:]
	}
	switch {
	case l.last() > at:
	case hasEnded:
		return tokenRead
	default:
		return automaton.Start
	}
	n := 0
	for _, other := range o.lanes {
		if other.terminal != l.terminal {
			continue
		}
		isAlike := other.waitsUntil == l.waitsUntil && slices.Equal(other.ends, l.ends)
		if isAlike && endsToken(other.state) == hasEnded {
			return other.state
		}
		n++
	}
	if most := mostLanes(c.lexer.RuleOf(l.terminal).Automaton); n >= most {
		limit.Exceed(fmt.Sprintf("the limit of %d matches of one terminal that overlap", most))
	}
	l.state = laneState(n, hasEnded)
	o.lanes = append(o.lanes, l)
	return l.state
}

// shift is for a text that has gained so many bytes at its start.
func (o *overlaps) shift(by int) {
	o.reach += by
	for i := range o.lanes {
		l := &o.lanes[i]
		for j := range l.ends {
			l.ends[j] += by
		}
		if l.waitsUntil != 0 {
			l.waitsUntil += by
		}
	}
}
