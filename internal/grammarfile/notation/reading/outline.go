package reading

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

// Outline is what the heads of a file's rules tell before their right sides are read.
type Outline struct {
	Defined map[string]bool
	// Declared holds the names of %indent, %newline and %predicate, which need no rule.
	Declared map[string]bool
	// Supplied holds the names of the other files of the grammar.
	Supplied Supplied
	// AllAngled is set if every head has its name in angle brackets.
	AllAngled bool
	// Sign is that of the first rule.
	Sign string
	// tail is the Tail that all heads share, or empty.
	tail  string
	heads int
}

// Tail returns what follows the sign in every one of several rules, and so is a part of it.
func (o *Outline) Tail() string {
	if o.heads < 2 {
		return ""
	}
	return o.tail
}

// NewOutline returns the outline of a file without rules.
func NewOutline() *Outline {
	return &Outline{Defined: map[string]bool{}, Declared: map[string]bool{}, AllAngled: true}
}

// ScanOutline finds the heads from here on that begin a line or follow a semicolon. It neither moves nor fails.
func ScanOutline(from *syntax.Scanner) *Outline {
	s := from.Copy()
	outline := NewOutline()
	skipComment := closedCommentSkipper(s)
	for !s.AtEnd() {
		lexeme.SkipLayout(s, skipComment)
		for _, name := range OffsideNames(s) {
			outline.Declared[name] = true
		}
		if name := predicateName(s); name != nil {
			outline.Declared[name.Name] = true
		}
		if head, found := ReadHead(s, s.SkipSpace); found && outline.Admits(head) {
			outline.Add(head)
		}
		lexeme.SkipLineComment(s, "#", "//", "--")
		s.TakeWhile(func(c rune) bool { return c != '\n' && c != ';' })
		s.Accept(";")
	}
	return outline
}

// closedCommentSkipper returns a function that skips a block comment, but only one that is closed.
// It finds the last closer once, so that many unclosed comments do not each search to the end of the file.
func closedCommentSkipper(s *syntax.Scanner) func() bool {
	skipper := func(opener, closer string) func() bool {
		lastCloser := strings.LastIndex(s.Text(), closer)
		return func() bool {
			isClosed := lastCloser >= len(s.Before(s.Pos()))+len(opener)
			return isClosed && lexeme.SkipNestedComment(s, opener, closer)
		}
	}
	skipC, skipPascal := skipper("/*", "*/"), skipper("(*", "*)")
	skipHaskell := skipper("{-", "-}")
	return func() bool { return skipC() || skipPascal() || lexeme.AtBraceComment(s) && skipHaskell() }
}

// Admits reports whether a head is one in this file.
// After a first rule with "->", an indented "id = expr" only continues a rule.
func (o *Outline) Admits(head Head) bool {
	switch {
	case o.Sign == "" || head.Sign == o.Sign || IsStrongSign(head.Sign):
		return true
	case head.Sign == ":":
		return head.isFlush && (head.Name.Is(syntax.InAngles) || !o.AllAngled)
	}
	return head.isFlush || head.Name.Is(syntax.InAngles)
}

// Add records the head of a rule.
func (o *Outline) Add(head Head) {
	// A line or two such as "Author: me" above the first real rule do not set the file's habits.
	followsPreamble := IsStrongSign(head.Sign) && !IsStrongSign(o.Sign) && len(o.Defined) < 3
	if o.Sign == "" || followsPreamble {
		o.Sign = head.Sign
		o.AllAngled = true
		o.tail = head.Tail
	}
	if head.Tail != o.tail {
		o.tail = ""
	}
	o.heads++
	o.Defined[head.Name.Name] = true
	o.AllAngled = o.AllAngled && head.Name.Is(syntax.InAngles)
}

// Knows reports whether this file or another defines a name.
func (o *Outline) Knows(name string) bool {
	return o.Defined[name] || o.Declared[name] || o.Supplied.Has(name)
}

// Resolve returns a name as it is, or the empty sequence if it is a word such as epsilon that has no rule.
func (o *Outline) Resolve(name *syntax.Expr) *syntax.Expr {
	if !o.Knows(name.Name) && lexeme.IsEmptyWord(name.Name) {
		return syntax.NewSequence(name.At)
	}
	return name
}
