package memo

import (
	"math/bits"

	"earley/internal/lexer"
	"earley/internal/parser/tuned"
)

// state is all that the future of a parse depends on: the top set, and the class that was taken last.
type state uint64

// These stand where a step leads to no state. Every real state is greater.
const (
	unknown state = iota
	refusal
	// canEnd answers askEnd.
	canEnd
)

const (
	// noClassYet is the last class of a parse that has taken none.
	noClassYet lexer.Class = -1
	// askEnd stands for the next class in a step that only asks whether the sentence can end.
	askEnd lexer.Class = -1
)

func stateOf(top tuned.SetID, previous lexer.Class) state {
	return state(top+1)<<32 | state(uint32(previous))
}

func (s state) top() tuned.SetID { return tuned.SetID(s>>32) - 1 }

func (s state) previous() lexer.Class { return lexer.Class(uint32(s)) }

// step says where a class leads from a state.
type step struct {
	from, to state
	class    lexer.Class
}

// table is a hash table of steps, with open addressing. Its size is a power of two.
type table struct {
	entries []step
	count   int
	// shift takes a hash down to an index.
	shift uint
}

func newTable() table {
	const firstSize = 256
	var t table
	t.resize(firstSize)
	return t
}

// goldenRatio is 2^64 divided by the golden ratio: multiplying by it spreads a key over the high bits.
const goldenRatio = 0x9E3779B97F4A7C15

// entry returns where a step is in the table, or the empty entry where it would be.
func (t *table) entry(from state, class lexer.Class) *step {
	const spread = 0x10001 << 8 // so that swapping the next class and the last changes the hash
	hash := (uint64(from) + uint64(uint32(class))*spread) * goldenRatio
	for i := hash >> (t.shift & 63); ; i = (i + 1) & uint64(len(t.entries)-1) {
		if e := &t.entries[i]; e.from == from && e.class == class || e.from == unknown {
			return e
		}
	}
}

// follow takes steps until one is unknown or a refusal. It returns the state before that, and how many it took.
func (t *table) follow(from state, classes []lexer.Class) (to state, taken int) {
	for i, class := range classes {
		next := t.entry(from, class).to
		if next <= refusal {
			return from, i
		}
		from = next
	}
	return from, len(classes)
}

func (t *table) add(from state, class lexer.Class, to state) {
	t.count++
	if 2*t.count > len(t.entries) {
		t.resize(2 * len(t.entries))
	}
	*t.entry(from, class) = step{from, to, class}
}

func (t *table) clear() {
	t.count = 0
	clear(t.entries)
}

func (t *table) resize(size int) {
	old := t.entries
	t.entries = make([]step, size)
	t.shift = uint(bits.LeadingZeros64(uint64(size - 1)))
	for _, e := range old {
		if e.from != unknown {
			*t.entry(e.from, e.class) = e
		}
	}
}
