package parser

import (
	"math/bits"

	"earley/internal/lexer"
)

// This file holds the table in which a recogniser remembers its steps.

// memoState is all that the future of a parse depends on: the top set, and the class that was taken last.
// No state is 0.
type memoState uint64

const (
	// noClassYet is the last class of a parse that has taken none, and askEnd a next one that asks if it can end.
	noClassYet, askEnd lexer.Class = -1, -1

	refusal, canEnd memoState = 1, 2
)

func stateOf(top setID, previous lexer.Class) memoState {
	return memoState(top+1)<<32 | memoState(uint32(previous))
}

func (s memoState) top() setID { return setID(s>>32) - 1 }

func (s memoState) previous() lexer.Class { return lexer.Class(uint32(s)) }

// transition is an entry of the table.
type transition struct {
	from, to memoState
	class    lexer.Class
}

// entry returns where a step is in the table, or the empty entry where it would be.
func (m *memo) entry(from memoState, class lexer.Class) *transition {
	const spread = 0x10001 // keeps the next class apart from the last
	hash := (uint64(from) + uint64(uint32(class))*spread<<8) * goldenRatio
	for i := hash >> (m.shift & 63); ; i = (i + 1) & uint64(len(m.table)-1) {
		if e := &m.table[i]; e.from == from && e.class == class || e.from == 0 {
			return e
		}
	}
}

func (m *memo) clearTable() {
	const firstSize = 256
	m.transitions = 0
	if m.table != nil {
		clear(m.table)
		return
	}
	m.resize(firstSize)
}

func (m *memo) resize(size int) {
	old := m.table
	m.table = make([]transition, size)
	m.shift = uint(bits.LeadingZeros64(uint64(size - 1)))
	for _, e := range old {
		if e.from != 0 {
			*m.entry(e.from, e.class) = e
		}
	}
}
