package tuned

// The future of a parse depends on its top set, on the sets that this one's origins lead to, and on the class that it
// took last; but not on positions. A set's fingerprint is a hash of its points and of their origins' fingerprints.
// It is kept in the set, so each is worked out once.

// Fingerprint is equal for two parses that hold the same entries, apart from positions, and so will take the same
// input from here on. For any other two, the chance that it is equal is one in four billion.
type Fingerprint uint32

// Hash mixes the point and the origin of an entry.
func (e Entry) Hash() uint64 { return mix(uint64(e.Point), uint64(e.Origin)) }

func mix(a, b uint64) uint64 {
	mixed := (a<<32 ^ b + 1) * goldenRatio
	mixed ^= mixed >> 32
	return mixed * goldenRatio
}

// Fingerprint sums up where the parse stands.
func (e *Engine) Fingerprint() Fingerprint {
	if e.position == 0 {
		return 0
	}
	return Fingerprint(mix(uint64(e.sets.fingerprintOf(e.top)), uint64(e.previous)) >> 32)
}

func (s *Sets) fingerprintOf(top SetID) Fingerprint {
	s.sets[0].fingerprint = 1
	pending := append(make([]SetID, 0, 16), top)
	for len(pending) > 0 {
		height := len(pending)
		id := pending[height-1]
		if s.sets[id].fingerprint != 0 {
			pending = pending[:height-1]
			continue
		}
		var sum uint64
		for entry := range s.Entries(id) {
			ofOrigin := s.sets[entry.Origin].fingerprint
			if ofOrigin == 0 {
				pending = append(pending, entry.Origin)
			}
			sum += mix(uint64(entry.Point), uint64(ofOrigin))
		}
		if len(pending) == height { // every origin had its fingerprint
			s.sets[id].fingerprint = max(Fingerprint(sum>>32), 1)
		}
	}
	return s.sets[top].fingerprint
}
