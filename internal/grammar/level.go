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
)
