package lexer

// conditionStack is the condition that a lexer is in, and those that a Pop returns to.
type conditionStack struct {
	present Condition
	outer   []Condition
}

func (s *conditionStack) apply(changes []Change) {
	for _, change := range changes {
		switch change.Kind {
		case Switch:
			s.present = change.To
		case Push:
			s.outer = append(s.outer, s.present)
			s.present = change.To
		case Pop:
			s.pop()
		}
	}
}

func (s *conditionStack) pop() {
	s.present = Initial
	if last := len(s.outer) - 1; last >= 0 {
		s.present = s.outer[last]
		s.outer = s.outer[:last]
	}
}
