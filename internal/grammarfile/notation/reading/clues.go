package reading

// Clues are what a reader met that tells notations apart. Only detection goes by them: none changes a meaning.
// The bnf reader gathers most of them, since it can read through a file in nearly any notation.
type Clues struct {
	// Telltales are things that no other notation has, such as ABNF's %x41.
	Telltales int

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
	// OffsideNames counts the uses of the names that %indent or %newline declares.
	OffsideNames int
	// AfterDashes counts the -- and the bare words of each such comment that holds no prose, as in E -> n | -- E E.
	AfterDashes int
	// Actions are the pieces of code in a yacc file.
	Actions int
	// BuiltIns are uses of the rules that the notation has built in.
	BuiltIns int

	// DeclaresTokens is set by a directive such as %token, and HasSections by the %% of yacc.
	DeclaresTokens, HasSections bool
	// HasCode is set by a %predicate or an %action.
	HasCode  bool
	ruledOut Family
}

// Family is a set of notations that the use of something can rule out.
type Family uint8

// The families.
const (
	// Classic is ABNF, ISO EBNF and NLTK, which have no classes and no postfix operators.
	Classic Family = 1 << iota
	W3C
	GBNF
)

// RuleOut records that the file uses something that some notations lack.
func (c *Clues) RuleOut(family Family) { c.ruledOut |= family }

// Allow reports whether nothing has ruled out a family.
func (c *Clues) Allow(family Family) bool { return c.ruledOut&family == 0 }
