package forest

// BigCountsKept counts the trees, and returns how many big numbers are still held at the end.
func (f *Forest) BigCountsKept() int {
	c := newCounter(f)
	c.count(nil)
	return len(c.large)
}

// MarksToSummarise returns how many nodes with text a summary marks as met.
func (f *Forest) MarksToSummarise() int {
	s := newSummariser(f)
	s.count(nil)
	return s.stored.Len()
}
