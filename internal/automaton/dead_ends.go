package automaton

import (
	"slices"
	"unicode/utf8"
)

// deadEndSpacing is the distance between the offsets at which dead ends are remembered. It keeps short matches away
// from the table.
const deadEndSpacing = 64

// deadEnds remembers the states outside all rules that led to no match, with their offsets. A later match drops a
// thread that comes to one, so no stretch of a text is read in vain again and again.
type deadEnds struct {
	known map[visit]bool
	// sinceMatch holds the visits of the search in hand since it last matched.
	sinceMatch []visit
}

type visit struct {
	state State
	at    int32
}

// isRemembered reports whether an offset is one at which dead ends are kept. Some character begins at one in each run
// of deadEndSpacing bytes.
func isRemembered(at int) bool { return at%deadEndSpacing < utf8.UTFMax }

// without returns the arrivals at an offset that may still lead to a match, and notes them.
func (d *deadEnds) without(arrivals []arrival, at int) []arrival {
	if !isRemembered(at) {
		return arrivals
	}
	arrivals = slices.DeleteFunc(arrivals, func(a arrival) bool {
		return a.stacks == onlyEmptyStack && d.known[visit{a.state, int32(at)}]
	})
	for _, a := range arrivals {
		if a.stacks == onlyEmptyStack {
			d.sinceMatch = append(d.sinceMatch, visit{a.state, int32(at)})
		}
	}
	return arrivals
}

func (d *deadEnds) noteMatch() { d.sinceMatch = d.sinceMatch[:0] }

// endSearch makes dead ends of all that was visited after the last match.
func (d *deadEnds) endSearch() {
	if d.known == nil {
		d.known = map[visit]bool{}
	}
	for _, v := range d.sinceMatch {
		d.known[v] = true
	}
	d.sinceMatch = d.sinceMatch[:0]
}
