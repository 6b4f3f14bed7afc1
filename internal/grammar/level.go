package grammar

// Level is a precedence; higher binds tighter. Zero means that none was declared.
type Level int32

// Associativity decides between operators of one level.
type Associativity string

// The associativities, named as their directives.
const (
	Left     Associativity = "left"
	Right    Associativity = "right"
	NonAssoc Associativity = "nonassoc"
	// Precedence gives a level and leaves a tie unsettled.
	Precedence Associativity = "precedence"
)

// Resolution is what levels make of a conflict between reducing by a rule and shifting a token.
type Resolution uint8

// The resolutions.
const (
	Unsettled Resolution = iota
	Shift
	Reduce
	Reject
)

// Settle compares the level of a rule with that of a token, as yacc does.
func (s *Spec) Settle(rule, token Level) Resolution {
	switch {
	case rule == 0 || token == 0:
		return Unsettled
	case rule < token:
		return Shift
	case rule > token:
		return Reduce
	}
	return ties[s.Levels[rule-1]]
}

var ties = map[Associativity]Resolution{Left: Reduce, Right: Shift, NonAssoc: Reject, Precedence: Unsettled}
