package job

import "iter"

// Bound is a number that may not have been given.
type Bound struct {
	Value int
	Given bool
}

// Or returns the number if it was given, and else the fallback.
func (b Bound) Or(fallback int) int {
	if b.Given {
		return b.Value
	}
	return fallback
}

// take yields the first values of a sequence. Only for onMore, which may be nil, does it look for one more.
func take[T any](values iter.Seq[T], count int, onMore func()) iter.Seq[T] {
	return func(yield func(T) bool) {
		if count == 0 && onMore == nil {
			return
		}
		taken := 0
		for value := range values {
			if taken == count {
				onMore()
				return
			}
			if !yield(value) {
				return
			}
			taken++
			if taken == count && onMore == nil {
				return
			}
		}
	}
}
