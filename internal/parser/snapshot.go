package parser

// A snapshot copies the cursor and pins the stack of sets up to the cursor's top.
// The items of a set never change, and new sets go above the pinned ones, so the
// stack then holds a tree of parses that share their beginnings. To take, restore
// or release a snapshot takes constant time (amortised, for release).
//
// Two things in a pinned set do change, and neither does harm. Emptying the cache
// renames its shape, but a snapshot holds no shape. A slot may gain a Leo link,
// but that only sums up earlier sets, and so holds on every branch.

import (
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// Recogniser is a parser without a forest that can return to earlier positions, even after Finish.
type Recogniser interface {
	Parser
	// Snapshot records where the parse stands. It is valid until its Release or the next Start.
	Snapshot() *Snapshot
	// Restore returns to a snapshot. That and all the others stay valid. The counts of work are not taken back.
	Restore(s *Snapshot)
	// Release gives up a snapshot. Its sets can be dropped once the snapshots taken after it are released too.
	Release(s *Snapshot)

	// Fingerprint sums up where the parse stands.
	Fingerprint() Fingerprint
	// Complete returns a shortest way to end the sentence. remaining counts the positions that a match still needs.
	Complete(shortest *grammar.Shortest, remaining func(Expectation) int) (c Completion, exists bool)
	// Items counts those handled since Start. It does not depend on earlier inputs.
	Items() int
}

// NewRecogniser returns a recogniser on the tuned engine, whatever options.Engine and options.Forest say.
func NewRecogniser(g *grammar.Grammar, alphabet lexer.Alphabet, options Options) Recogniser {
	options.Forest = false
	return newTuned(g, alphabet, options)
}

// Snapshot is a state of a Recogniser.
type Snapshot struct {
	// owner is nil once the snapshot is released.
	owner  *tuned
	cursor cursor
	// pinnedBefore is how many sets the earlier snapshots pin.
	pinnedBefore setID
}

func (t *tuned) Snapshot() *Snapshot {
	s := &Snapshot{owner: t, cursor: t.cursor, pinnedBefore: t.sets.pinned}
	t.snapshots = append(t.snapshots, s)
	t.sets.pinned = max(t.sets.pinned, t.top+1)
	return s
}

func (t *tuned) Restore(s *Snapshot) {
	if s.owner != t {
		panic("parser: restoring a snapshot that is released, or another recogniser's")
	}
	t.cursor = s.cursor
}

func (t *tuned) Release(s *Snapshot) {
	s.owner = nil
	for len(t.snapshots) > 0 {
		last := t.snapshots[len(t.snapshots)-1]
		if last.owner != nil {
			return
		}
		t.sets.pinned = last.pinnedBefore
		t.snapshots = t.snapshots[:len(t.snapshots)-1]
	}
}

func (t *tuned) releaseAll() {
	for len(t.snapshots) > 0 {
		t.Release(t.snapshots[len(t.snapshots)-1])
	}
}

func (t *tuned) Items() int { return t.work.Items }
