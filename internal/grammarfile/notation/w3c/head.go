package w3c

// A rule's number, [12], is written as a class is. Brackets before a head are a number if they begin the head's line.
// Elsewhere they are one if the rule in hand has a number too and can do without them.

import (
	"strconv"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// head reads a rule's number, name and sign. If none stands here, the name is nil.
func (r *reader) head() (number string, name *syntax.Expr) {
	start := r.Pos()
	if r.Try(r.acceptNumber) {
		number = r.Since(start)
		r.SkipLayout()
	}
	name = r.name()
	if name != nil {
		r.SkipLayout()
	}
	if name == nil || !lexeme.AcceptSign(r.Scanner, "::=") {
		r.Seek(start)
		return "", nil
	}
	return number, name
}

func (r *reader) atHead() bool {
	return r.Sees(func() bool {
		_, name := r.head()
		return name != nil
	})
}

// acceptNumber reads what is a number, provided that a head follows it.
func (r *reader) acceptNumber() bool {
	if !r.At("[") {
		return r.acceptListNumber()
	}
	start := r.Pos()
	beginsLine := r.AtLineStart()
	label := r.bracketedLabel()
	if label == "" {
		return false
	}
	endsLine := r.Sees(func() bool {
		r.SkipLayout()
		return r.AtLineStart()
	})
	if beginsLine && !endsLine || r.hasNoOpenRule(r.Before(start)) {
		return true
	}
	if r.number == "" || !strings.ContainsFunc(label, syntax.IsDigit) || reading.NeedsOperand(r.Before(start)) {
		return false
	}
	return beginsLine || !endsLine || isSuccessor(label, r.number)
}

// hasNoOpenRule reports whether a statement must begin after a text.
func (r *reader) hasNoOpenRule(before string) bool {
	before = syntax.TrimEnd(before)
	return !r.hasRule || strings.HasSuffix(before, "@terminals") || strings.HasSuffix(before, "<?TOKENS?>")
}

// bracketedLabel reads [12], [ 4a ] or [2.1], and returns what the brackets hold, or nothing.
func (r *reader) bracketedLabel() string {
	r.Accept("[")
	r.SkipBlanks()
	label := r.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || c == '.' })
	r.SkipBlanks()
	if !r.Accept("]") {
		return ""
	}
	return label
}

// acceptListNumber reads "1.", "1)", "(1)" or "1.2", none of which is a symbol.
func (r *reader) acceptListNumber() bool {
	r.Accept("(")
	if !syntax.IsDigit(r.Peek()) {
		return false
	}
	r.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || c == '.' })
	return r.Previous() == '.' || r.Accept(")", ":") || r.number != "" || !r.hasRule
}

func isSuccessor(label, number string) bool {
	previous, err := strconv.Atoi(strings.Trim(number, "[] "))
	return err == nil && label == strconv.Itoa(previous+1)
}

// noteNumber counts a number that the other notations cannot read: one in brackets, or on a line before the rule.
func (r *reader) noteNumber(number string, name *syntax.Expr) {
	if number == "" {
		return
	}
	beginsLine := r.Sees(func() bool {
		r.Seek(name.At)
		return r.AtLineStart()
	})
	if strings.HasPrefix(number, "[") || beginsLine && !r.hasRule {
		r.Clues.Telltales++
	}
}

// atUnnumberedHead reports whether a rule without a number comes next.
func (r *reader) atUnnumberedHead() bool {
	return r.Sees(func() bool {
		r.SkipLayout()
		number, name := r.head()
		return name != nil && number == ""
	})
}
