package automaton

// Go's regexp parser cannot be taught new properties, so each \p{...} that it lacks is spelled out as ranges before
// it reads the pattern. One pass finds them, and follows just enough of the syntax to know whether it is within
// brackets, and whether letter case is ignored.

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"strings"
	"unicode"
)

// parseRegexp is syntax.Parse with all the names that Property knows.
func parseRegexp(pattern string) (*syntax.Regexp, error) {
	e := propertyExpander{rest: pattern}
	for e.rest != "" {
		if err := e.step(); err != nil {
			return nil, err
		}
	}
	re, err := syntax.Parse(e.out.String(), syntax.Perl)
	if fault, ok := errors.AsType[*syntax.Error](err); ok {
		fault.Expr = strings.NewReplacer(e.undo...).Replace(fault.Expr)
	}
	return re, err
}

type propertyExpander struct {
	rest string
	out  strings.Builder
	// undo holds pairs of an expansion and what was written, so that an error quotes the latter.
	undo []string

	inClass     bool
	ignoresCase bool
	// outerCases holds what ignoresCase was before each open group.
	outerCases []bool
}

// step moves on by one piece of syntax.
func (e *propertyExpander) step() error {
	switch {
	case e.at(`\p{`) || e.at(`\P{`):
		return e.property()
	case e.at(`\Q`):
		e.keep(e.lengthThrough(`\E`))
	case e.at(`\`):
		e.keep(len(`\x`))
	case e.inClass && e.at("[:") && strings.Contains(e.rest[len("[:"):], ":]"):
		e.keep(e.lengthThrough(":]"))
	case e.inClass:
		e.inClass = !e.at("]")
		e.keep(1)
	case e.at("["):
		e.openClass()
	case e.at("("):
		e.openGroup()
	case e.at(")"):
		e.closeGroup()
	default:
		e.keep(1)
	}
	return nil
}

func (e *propertyExpander) at(text string) bool { return strings.HasPrefix(e.rest, text) }

// keep copies so many bytes as they are.
func (e *propertyExpander) keep(length int) {
	length = min(length, len(e.rest))
	e.out.WriteString(e.rest[:length])
	e.rest = e.rest[length:]
}

// lengthThrough returns how far it is to the end of a closer, or else of the pattern.
func (e *propertyExpander) lengthThrough(closer string) int {
	_, after, _ := strings.Cut(e.rest, closer)
	return len(e.rest) - len(after)
}

func (e *propertyExpander) openClass() {
	e.inClass = true
	e.keep(1)
	if e.at("^") {
		e.keep(1)
	}
	if e.at("]") { // the first member may be a bracket
		e.keep(1)
	}
}

func (e *propertyExpander) openGroup() {
	e.keep(1)
	outer := e.ignoresCase
	if e.at("?") {
		e.keep(1)
		flags := e.rest[:len(e.rest)-len(strings.TrimLeft(e.rest, "imsU-"))]
		set, cleared, _ := strings.Cut(flags, "-")
		e.ignoresCase = (outer || strings.Contains(set, "i")) && !strings.Contains(cleared, "i")
		e.keep(len(flags))
		if e.at(")") { // flags alone last to the end of the group around them
			e.keep(1)
			return
		}
	}
	e.outerCases = append(e.outerCases, outer)
}

func (e *propertyExpander) closeGroup() {
	e.keep(1)
	if last := len(e.outerCases) - 1; last >= 0 {
		e.ignoresCase = e.outerCases[last]
		e.outerCases = e.outerCases[:last]
	}
}

func (e *propertyExpander) property() error {
	escape := e.rest[:e.lengthThrough("}")]
	name, isClosed := strings.CutSuffix(escape[len(`\p{`):], "}")
	if !isClosed {
		return fmt.Errorf("%s is never closed", escape[:len(`\p{`)])
	}
	if isKnownToGo(escape) {
		e.keep(len(escape))
		return nil
	}
	name, hasCaret := strings.CutPrefix(name, "^")
	set, err := Property(name)
	if err != nil {
		return err
	}
	// As in Go, the other letter cases are added before the negation.
	if e.ignoresCase {
		set = withAllCases(set)
	}
	if hasCaret != e.at(`\P`) {
		set = set.Complement()
	}
	expansion := classMembers(set)
	if !e.inClass {
		expansion = "[" + expansion + "]"
	}
	e.out.WriteString(expansion)
	e.undo = append(e.undo, expansion, escape)
	e.rest = e.rest[len(escape):]
	return nil
}

func isKnownToGo(escape string) bool {
	_, err := syntax.Parse(escape, syntax.Perl)
	return err == nil
}

// classMembers writes a set for use within brackets. It begins with an empty class, so that
// it is never without a member, and so that a hyphen before it is an error and makes no range.
func classMembers(set Set) string {
	members := []byte(`\P{Any}`)
	for _, r := range set {
		members = fmt.Appendf(members, `\x{%X}-\x{%X}`, r.Lo, r.Hi)
	}
	return string(members)
}

func withAllCases(set Set) Set {
	var others []Range
	for _, r := range set.Intersect(tableSet(unicode.LC, unicode.Other_Lowercase, unicode.Other_Uppercase)) {
		for c := r.Lo; c <= r.Hi; c++ {
			for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
				others = append(others, Range{other, other})
			}
		}
	}
	return set.Union(others)
}
