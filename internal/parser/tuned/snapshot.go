package tuned

// A snapshot copies the state and pins the stack of sets up to its top. The entries of a set never change, and new
// sets go above the pinned ones, so the stack then holds a tree of parses that share their beginnings. To take, restore
// or release a snapshot takes constant time (amortised, for release).
//
// Two things in a pinned set do change, and neither does harm. Emptying the cache renumbers its shape, but a snapshot
// holds no shape. A slot may gain a Leo link, but that only sums up earlier sets, and so holds on every branch.

// Snapshot is a state of an Engine.
type Snapshot struct {
	// owner is nil once the snapshot is released.
	owner *Engine
	state state
	// pinnedBefore is how many sets the earlier snapshots pin.
	pinnedBefore SetID
}

// Snapshot records where the parse stands. It is valid until its Release or the next Start.
func (e *Engine) Snapshot() *Snapshot {
	s := &Snapshot{owner: e, state: e.state, pinnedBefore: e.sets.pinned}
	e.snapshots = append(e.snapshots, s)
	e.sets.pinned = max(e.sets.pinned, e.top+1)
	return s
}

// Restore returns to a snapshot. That and all the others stay valid.
func (e *Engine) Restore(s *Snapshot) {
	if s.owner != e {
		panic("parser: restoring a snapshot that is released, or another engine's")
	}
	e.state = s.state
}

// Release gives up a snapshot. Its sets can be dropped once the snapshots taken after it are released too.
func (e *Engine) Release(s *Snapshot) {
	s.owner = nil
	for len(e.snapshots) > 0 {
		last := e.snapshots[len(e.snapshots)-1]
		if last.owner != nil {
			return
		}
		e.sets.pinned = last.pinnedBefore
		e.snapshots = e.snapshots[:len(e.snapshots)-1]
	}
}

func (e *Engine) releaseAll() {
	for len(e.snapshots) > 0 {
		e.Release(e.snapshots[len(e.snapshots)-1])
	}
}
