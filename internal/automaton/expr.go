package automaton

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"
)

type operator uint8

const (
	opChars operator = iota
	opSequence
	opChoice
	opRepeat
	opMinus
	opFirstMatch
	opYielding
	opRule
	opAsk
)

// Unbounded is the upper count of a repeat that has none.
const Unbounded = -1

// Expr is a regular expression. Parts may be shared.
type Expr struct {
	op       operator
	chars    Set
	parts    []*Expr
	min, max int
	isLazy   bool
	question Question
}

// Chars matches one character of a set.
func Chars(set Set) *Expr { return &Expr{op: opChars, chars: set} }

// Sequence matches its parts one after the other.
func Sequence(parts ...*Expr) *Expr { return &Expr{op: opSequence, parts: parts} }

// Choice matches what any of its parts matches. Neighbours that each read one character become one set: a token may
// list a thousand ranges of letters, and each would have states of its own.
func Choice(parts ...*Expr) *Expr {
	choice := &Expr{op: opChoice, parts: make([]*Expr, 0, len(parts))}
	for len(parts) > 0 {
		count := 0
		var ranges []Range
		for ; count < len(parts) && parts[count].bare().op == opChars; count++ {
			ranges = append(ranges, parts[count].bare().chars...)
		}
		part := parts[0]
		if count > 1 {
			part = Chars(NewSet(ranges...))
		}
		choice.parts = append(choice.parts, part)
		parts = parts[max(count, 1):]
	}
	return choice
}

// bare returns e without the sequences and choices of one part around it.
func (e *Expr) bare() *Expr {
	for (e.op == opSequence || e.op == opChoice) && len(e.parts) == 1 {
		e = e.parts[0]
	}
	return e
}

// Repeat matches from least to most copies of e.
func Repeat(e *Expr, least, most int) *Expr {
	return &Expr{op: opRepeat, parts: []*Expr{e}, min: least, max: most}
}

// Minus matches what e matches and except does not.
func Minus(e, except *Expr) *Expr { return &Expr{op: opMinus, parts: []*Expr{e, except}} }

// FirstMatch matches a text if a backtracking matcher, which tries the choices of e in order, would take all of it.
func FirstMatch(e *Expr) *Expr { return &Expr{op: opFirstMatch, parts: []*Expr{e}} }

// IsFirstMatch reports whether e comes from FirstMatch.
func (e *Expr) IsFirstMatch() bool { return e.op == opFirstMatch }

// Lazy is Repeat for one that tries to leave before it tries another copy. That counts within Yielding.
func Lazy(e *Expr, least, most int) *Expr {
	lazy := Repeat(e, least, most)
	lazy.isLazy = true
	return lazy
}

// Yielding is FirstMatch as ANTLR has it: only a way that has met a lazy repeat yields to an earlier one's match.
func Yielding(e *Expr) *Expr { return &Expr{op: opYielding, parts: []*Expr{e}} }

// NewRule returns an expression that may be a part of its own body, which Define must give it.
func NewRule() *Expr { return &Expr{op: opRule} }

// Define gives a rule its body.
func (e *Expr) Define(body *Expr) { e.parts = []*Expr{body} }

func (e *Expr) canBeEmpty() bool {
	switch e.op {
	case opChars, opRule:
		return false
	case opAsk:
		return true
	case opSequence:
		return !slices.ContainsFunc(e.parts, func(part *Expr) bool { return !part.canBeEmpty() })
	case opRepeat:
		return e.min == 0 || e.parts[0].canBeEmpty()
	}
	return slices.ContainsFunc(e.parts, (*Expr).canBeEmpty)
}

// Text matches exactly these characters, in any letter case if fold is set.
func Text(chars []rune, fold bool) *Expr {
	parts := make([]*Expr, len(chars))
	for i, c := range chars {
		if fold {
			parts[i] = Chars(Folded(c))
		} else {
			parts[i] = Chars(One(c))
		}
	}
	return Sequence(parts...)
}

// TextInTwoCases matches these characters, each in its lower or its upper case.
func TextInTwoCases(chars []rune) *Expr {
	parts := make([]*Expr, len(chars))
	for i, c := range chars {
		parts[i] = Chars(One(unicode.ToLower(c)).Union(One(unicode.ToUpper(c))))
	}
	return Sequence(parts...)
}

// ParsePattern reads a pattern in Go's regexp syntax.
func ParsePattern(pattern string) (*Expr, error) {
	re, err := parseRegexp(pattern)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		if fault.Code == syntax.ErrInvalidRepeatSize {
			return nil, fmt.Errorf("%s %s: a pattern repeats at most 1000 times", fault.Code, fault.Expr)
		}
		return nil, fmt.Errorf("%s: %s", fault.Code, fault.Expr)
	}
	if err != nil {
		return nil, err
	}
	e, err := fromRegexp(re)
	if err == nil && hasLazyRepeat(re) {
		e = FirstMatch(e)
	}
	return e, err
}

func hasLazyRepeat(re *syntax.Regexp) bool {
	return isLazyRepeat(re) || slices.ContainsFunc(re.Sub, hasLazyRepeat)
}

func isLazyRepeat(re *syntax.Regexp) bool {
	return re.Op >= syntax.OpStar && re.Op <= syntax.OpRepeat && re.Flags&syntax.NonGreedy != 0
}

func repeatOf(re *syntax.Regexp, part *Expr, least, most int) *Expr {
	e := Repeat(part, least, most)
	e.isLazy = isLazyRepeat(re)
	return e
}

// NamedClass returns the characters of an escape such as \d or \p{L}.
func NamedClass(escape string) (Set, error) {
	e, err := ParsePattern(escape)
	if err != nil {
		return nil, err
	}
	if e.op == opSequence && len(e.parts) == 1 {
		e = e.parts[0]
	}
	return e.chars, nil
}

var errAnchor = errors.New(`an anchor (^ $ \A \z \b \B) has no meaning here, ` +
	"as the rule says what stands around a pattern; leave it out or escape it")

func fromRegexp(re *syntax.Regexp) (*Expr, error) {
	parts := make([]*Expr, len(re.Sub))
	for i, sub := range re.Sub {
		part, err := fromRegexp(sub)
		if err != nil {
			return nil, err
		}
		parts[i] = part
	}
	switch re.Op {
	case syntax.OpNoMatch, syntax.OpAlternate:
		return Choice(parts...), nil
	case syntax.OpEmptyMatch, syntax.OpConcat, syntax.OpCapture:
		return Sequence(parts...), nil
	case syntax.OpLiteral:
		return Text(re.Rune, re.Flags&syntax.FoldCase != 0), nil
	case syntax.OpCharClass:
		ranges := make([]Range, len(re.Rune)/2)
		for i := range ranges {
			ranges[i] = Range{re.Rune[2*i], re.Rune[2*i+1]}
		}
		return Chars(NewSet(ranges...)), nil
	case syntax.OpAnyCharNotNL:
		return Chars(One('\n').Complement()), nil
	case syntax.OpAnyChar:
		return Chars(Set{{0, unicode.MaxRune}}), nil
	case syntax.OpStar:
		return repeatOf(re, parts[0], 0, Unbounded), nil
	case syntax.OpPlus:
		return repeatOf(re, parts[0], 1, Unbounded), nil
	case syntax.OpQuest:
		return repeatOf(re, parts[0], 0, 1), nil
	case syntax.OpRepeat:
		return repeatOf(re, parts[0], re.Min, re.Max), nil
	default:
		return nil, errAnchor
	}
}
