package tuned

import "testing"

func TestAnArrayThatGrowsEvenlyLeavesLittleGarbage(t *testing.T) {
	p := &pace{sizeHint: 1_000_000}
	var slots []slot
	garbage := 0
	for ; int(p.position) < p.sizeHint; p.position++ {
		if len(slots) == cap(slots) {
			garbage += cap(slots)
		}
		slots = append(roomFor(slots, 1, p), slot{})
	}
	if garbage > len(slots)/10 {
		t.Errorf("%d slots left %d behind", len(slots), garbage)
	}
}
