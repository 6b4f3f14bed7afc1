package syntax

// A reader leaves the calls in code open. Package bind puts in their place what the directives say.

import (
	"regexp"
	"strconv"
	"strings"

	"earley/internal/source"
)

// The names that mean the same in the tests and commands of every grammar.
const (
	// NoToken stands for the token before the first and after the last.
	NoToken = "EOF"
	// FirstMode is how the mode without a name is written.
	FirstMode = "DEFAULT_MODE"
	// FirstCondition is what flex calls that mode.
	FirstCondition = "INITIAL"
)

// Call stands for a test or some commands that only a directive can give.
type Call struct {
	At source.Pos
	// Name is that of a predicate, a method or a field. It is empty for any other code.
	Name string
	// Arguments holds the strings and numbers as literals, of which the numbers are Bare, and the constants as names.
	Arguments []*Expr
	// Source is how it was written.
	Source string
	// Doubt is set for the action of a scanner's rule, whose pattern is then the Source. It says what is assumed.
	Doubt string
}

// NamedCode is what a %predicate or an %action declares.
type NamedCode struct {
	// Name is a name, or a literal with the source of the code that it stands for.
	Name *Expr
	Code *Code
}

// Key returns the text by which calls find the directive.
func (n NamedCode) Key() string {
	if n.Name.Kind == Literal {
		return KeyOfSource(n.Name.Text.String())
	}
	return n.Name.Name
}

var idleInSource = regexp.MustCompile(`\b(this|self)(\.|->)|\s+|;\s*$`)

// KeyOfSource returns a text that two pieces of code share if they differ only in white space, this and self.
func KeyOfSource(code string) string { return "{" + idleInSource.ReplaceAllString(code, "") + "}" }

// DeclaresPredicate reports whether the document has a %predicate of some name.
func (d *Document) DeclaresPredicate(name string) bool {
	for _, named := range d.NamedCode {
		if named.Code.Test != nil && named.Name.Name == name {
			return true
		}
	}
	return false
}

// NewPredicateCall returns what a name in a rule stands for if it is that of a predicate.
func NewPredicateCall(name *Expr) *Expr {
	call := &Call{At: name.At, Name: name.Name, Source: name.Name}
	return NewCode(name.At, &Code{Source: name.Name, Test: &Test{Kind: Called, At: name.At, Call: call}})
}

// Parameter returns n for the name $n, which stands for an argument of a call, and otherwise 0.
func (e *Expr) Parameter() int {
	digits, found := strings.CutPrefix(e.Name, "$")
	if e.Kind != Name || !found {
		return 0
	}
	n, _ := strconv.Atoi(digits) // which is 0 if it is no number
	return n
}

// BaseClass is a class whose methods the code of a grammar may call.
type BaseClass struct {
	Name string
	At   source.Pos
	// MayFilter is set if it can change the tokens without being called from a rule.
	MayFilter bool
	// IsLexers is set if it is a class of the lexer.
	IsLexers bool
}

// NewConstant returns the test that always holds, or the one that never does.
func NewConstant(at source.Pos, holds bool) *Test {
	if holds {
		return &Test{Kind: All, At: at}
	}
	return &Test{Kind: Any, At: at}
}

// IsConstant reports whether the test is what NewConstant makes of a value.
func (t *Test) IsConstant(holds bool) bool {
	return len(t.Parts) == 0 && (holds && t.Kind == All || !holds && t.Kind == Any)
}

// Negated returns the opposite of a test.
func (t *Test) Negated() *Test {
	switch {
	case t.Kind == Not:
		return t.Parts[0]
	case t.IsConstant(true), t.IsConstant(false):
		return NewConstant(t.At, t.Kind == Any)
	}
	return &Test{Kind: Not, At: t.At, Parts: []*Test{t}}
}

// JoinTests returns All or Any of some tests, with the constants among them folded.
func JoinTests(kind TestKind, at source.Pos, parts ...*Test) *Test {
	joined := &Test{Kind: kind, At: at}
	for _, part := range parts {
		switch {
		case part.Kind == kind:
			joined.Parts = append(joined.Parts, part.Parts...)
		case part.IsConstant(kind == Any):
			return part
		default:
			joined.Parts = append(joined.Parts, part)
		}
	}
	if len(joined.Parts) == 1 {
		return joined.Parts[0]
	}
	return joined
}

// Walk calls visit on t and on all below it.
func (t *Test) Walk(visit func(*Test)) {
	visit(t)
	for _, part := range t.Parts {
		part.Walk(visit)
	}
}
