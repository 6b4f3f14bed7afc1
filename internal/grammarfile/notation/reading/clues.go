package reading

// Clues counts what a reader met that tells notations apart. Each reader counts those that detection asks of it.
type Clues struct {
	// OwnMarks are things that no other notation has, such as ABNF's %x41.
	OwnMarks int

	// Quoted counts strings, patterns, and classes that can be nothing else.
	Quoted int
	// BareWords are neither quoted nor the name of a rule. Capitals are those among them in upper case.
	BareWords, Capitals int
	// StrayMarks are punctuation without a meaning in the notation, apart from commas and slashes.
	StrayMarks int
	// Infixes are + and * with a space on each side and a name after them, as in E + T.
	Infixes int

	Bars, Slashes, Commas, Groups, Exceptions int
	// Terminators are semicolons and full stops that end a rule.
	Terminators int
	// BuiltIns are uses of the rules that the notation has built in.
	BuiltIns int

	Features Features
}

// Features is a set of things that a file uses and that some notations lack.
type Features uint16

// The features.
const (
	// Postfixes are ? * + or {m,n} directly after an operand.
	Postfixes Features = 1 << iota
	Classes
	Patterns
	// CaseSuffixes are the i of "a"i.
	CaseSuffixes
	// Escapes are backslash escapes in strings and classes.
	Escapes
	// OtherQuotes are any but the plain double quote.
	OtherQuotes
	// OtherComments are any that do not begin with #, and semicolons of every kind.
	OtherComments
	// Brackets are [ ] for an option and { } for a repeat.
	Brackets
	Ellipses
	StartDirective
	OtherDirectives
	// TokenDirectives are %token, %ignore and %mode.
	TokenDirectives
	// Sections are divided by %%, as in yacc.
	Sections
)

// Note records that the file uses some features.
func (c *Clues) Note(features Features) { c.Features |= features }

// Uses reports whether the file uses any of the features.
func (c *Clues) Uses(features Features) bool { return c.Features&features != 0 }
