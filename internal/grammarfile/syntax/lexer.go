package syntax

// Lexer is one that a file spells out, as for ANTLR. Of two matches of one length the earlier rule wins, and before
// all rules come the terminals that have none. Nothing is skipped unless a rule says so.
type Lexer struct {
	Rules []LexerRule
	// Declared holds the names of the tokens that it only declares. Another file may give them a text.
	Declared []*Expr
	// Modes names those that it declares. Any other is known by its rules.
	Modes []string
	// IsExact and IsScanner are as in lexer.Spec.
	IsExact, IsScanner bool
	// IsBorrowed is set if it comes from a library, so that the main file was not written for it.
	IsBorrowed bool
}

// IsScanner reports whether the document is a scanner of flex, or has been joined with one.
func (d *Document) IsScanner() bool { return d.Dialect.Lexer != nil && d.Dialect.Lexer.IsScanner }

// LexerRule says what becomes of the matches of a token's rule.
type LexerRule struct {
	Name *Expr
	// Mode is the one in which the rule is tried. The first has no name. A scanner's rule may have OtherModes too.
	Mode       string
	OtherModes []string
	Action     LexerAction
	// Token is what an Emit makes: the name of a token, or for a scanner also a character as a literal.
	Token   *Expr
	Changes []ModeChange
}

// LexerAction is what a rule does with its match.
type LexerAction uint8

// The actions. More keeps the match as the beginning of the next.
const (
	Emit LexerAction = iota
	Skip
	More
)

// ModeChange moves a lexer to another mode.
type ModeChange struct {
	Kind ModeChangeKind
	To   string
}

// ModeChangeKind says what a ModeChange does with the stack of modes.
type ModeChangeKind uint8

// The kinds of change.
const (
	SwitchMode ModeChangeKind = iota
	PushMode
	PopMode
)

// Fixity says on which sides an alternative of a left-recursive rule has that rule as an operand.
// An operator with a fixity binds tighter than those after it.
type Fixity uint8

// The fixities. A binary operator groups to the left or to the right.
const (
	Primary Fixity = iota
	Prefix
	Suffix
	LeftBinary
	RightBinary
)
