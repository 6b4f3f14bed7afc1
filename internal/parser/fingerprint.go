package parser

// The future of a parse depends on its top set, on the sets that this one's origins lead to, and on the class that it
// took last; but not on positions. A set's fingerprint is a hash of its items and of their origins' fingerprints.
// It is kept in the set, so each is worked out once.

// Fingerprint is the same for two parses that will take the same input from here on, if they hold the same items.
// For others it differs, but for a chance of one in four billion.
type Fingerprint uint32

func mix(a, b uint64) uint64 {
	mixed := (a<<32 ^ b + 1) * goldenRatio
	mixed ^= mixed >> 32
	return mixed * goldenRatio
}

func (t *tuned) Fingerprint() Fingerprint {
	if t.position == 0 {
		return 0
	}
	t.sets.sets[0].print = 1
	t.unprinted = append(t.unprinted[:0], t.top)
	for len(t.unprinted) > 0 {
		last := len(t.unprinted) - 1
		set := &t.sets.sets[t.unprinted[last]]
		if set.print == 0 {
			set.print = t.printOf(set)
		}
		if set.print != 0 {
			t.unprinted = t.unprinted[:last]
		}
	}
	return Fingerprint(mix(uint64(t.sets.sets[t.top].print), uint64(t.previous)) >> 32)
}

// printOf returns a set's fingerprint, or else 0 after listing the origins that have none yet.
func (t *tuned) printOf(s *set) Fingerprint {
	listed := len(t.unprinted)
	var sum uint64
	t.eachItem(s, func(p point, origin setID) {
		originPrint := t.sets.sets[origin].print
		if originPrint == 0 {
			t.unprinted = append(t.unprinted, origin)
		}
		sum += mix(uint64(p), uint64(originPrint))
	})
	if len(t.unprinted) > listed {
		return 0
	}
	return max(Fingerprint(sum>>32), 1)
}

// eachItem calls visit on each point of a set with each of its origins.
func (t *tuned) eachItem(s *set, visit func(p point, origin setID)) {
	for i, p := range t.cache.shapes.list(s.shape) {
		slot := &t.sets.slots[int(s.firstSlot)+i]
		visit(p, slot.origin)
		if slot.hasOthers() {
			for _, other := range t.sets.othersOf(slot) {
				visit(p, other.origin)
			}
		}
	}
}
