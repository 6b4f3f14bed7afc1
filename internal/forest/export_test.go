package forest

// BigCountsKept counts the trees, and returns how many big numbers are still held at the end.
func (f *Forest) BigCountsKept() int {
	c := newCounter(f)
	c.count(nil)
	return len(c.large)
}
