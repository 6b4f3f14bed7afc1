package lexer

// conditionStack is the condition that a lexer is in, and those that a Pop returns to. It is a value.
type conditionStack struct {
	present Condition
	// outer is the stack before the latest Push, or nil, and outerPrint its fingerprint.
	outer      *conditionStack
	outerPrint Fingerprint
}

// after returns the stack that a change leaves.
func (s conditionStack) after(change *Change) conditionStack {
	switch {
	case change.Kind == Switch:
		s.present = change.To
	case change.Kind == Push:
		outer := s
		s = conditionStack{change.To, &outer, outer.fingerprint()}
	case change.Kind != Pop:
	case s.outer != nil:
		s = *s.outer
	case !change.NeedsPush:
		s.present = Initial
	}
	return s
}

func (s conditionStack) fingerprint() Fingerprint { return s.outerPrint.with(int(s.present)) }

// all returns the conditions from the present one outwards.
func (s conditionStack) all() []Condition {
	conditions := []Condition{s.present}
	for outer := s.outer; outer != nil; outer = outer.outer {
		conditions = append(conditions, outer.present)
	}
	return conditions
}
