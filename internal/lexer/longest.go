package lexer

// tokensInBatch makes a call cheap beside its work.
const tokensInBatch = 1024

// longestStream is tokens mode: each token is the longest match among all rules.
// It ends after the first text that is no token, since no parser gets past that.
type longestStream struct {
	in      *Input
	scanner *scanner
	isStuck bool
}

func (s *longestStream) Next() []Class {
	first := len(s.in.classes)
	for more := !s.isStuck; more && len(s.in.classes)-first < tokensInBatch; {
		more = s.step()
	}
	return s.in.classes[first:]
}

func (s *longestStream) step() (more bool) {
	t, found := s.scanner.next()
	if !found {
		return false
	}
	s.in.add(t)
	s.isStuck = t.class == Unknown
	return !s.isStuck
}
