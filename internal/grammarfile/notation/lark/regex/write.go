package regex

import (
	"fmt"
	"strconv"
	"strings"

	"earley/internal/automaton"
)

// String writes the pattern without flags, in the syntax that Go's regexp and the backtracker share.
// Only the backtracker can read an irregular one.
func (p *Pattern) String() string {
	var b strings.Builder
	p.root.write(&b)
	return b.String()
}

func (n *node) write(b *strings.Builder) {
	switch n.kind {
	case chars:
		b.WriteString(classText(n.set))
	case sequence:
		for _, part := range n.parts {
			part.writeOperand(b, part.kind == choice)
		}
	case choice:
		for i, part := range n.parts {
			if i > 0 {
				b.WriteByte('|')
			}
			part.write(b)
		}
	case repeat:
		part := n.parts[0]
		part.writeOperand(b, part.kind != chars && part.kind != capture)
		b.WriteString(n.repeatSign())
	case capture:
		n.parts[0].writeWithin(b, "(")
	case atomic:
		n.parts[0].writeWithin(b, "(?>")
	case lookaround:
		n.parts[0].writeWithin(b, n.text)
	default:
		b.WriteString(n.text)
	}
}

func (n *node) writeOperand(b *strings.Builder, needsBrackets bool) {
	if needsBrackets {
		n.writeWithin(b, "(?:")
	} else {
		n.write(b)
	}
}

func (n *node) writeWithin(b *strings.Builder, opening string) {
	b.WriteString(opening)
	n.write(b)
	b.WriteByte(')')
}

var repeatSigns = map[[2]int]string{{0, 1}: "?", {0, automaton.Unbounded}: "*", {1, automaton.Unbounded}: "+"}

func (n *node) repeatSign() string {
	sign := repeatSigns[[2]int{n.least, n.most}]
	switch {
	case sign != "":
	case n.most == automaton.Unbounded:
		sign = fmt.Sprintf("{%d,}", n.least)
	default:
		sign = fmt.Sprintf("{%d,%d}", n.least, n.most)
	}
	if n.isLazy {
		return sign + "?"
	}
	return sign
}

// classText writes a set, or the negation of its complement if that is shorter.
func classText(set automaton.Set) string {
	if set.Size() == 1 {
		return charText(set[0].Lo, `\.+*?()|[]{}^$/`)
	}
	members, others := membersText(set), membersText(set.Complement())
	if members == "" || others != "" && len(others) < len(members) {
		return "[^" + others + "]"
	}
	return "[" + members + "]"
}

func membersText(set automaton.Set) string {
	const manyRanges = 32
	var b strings.Builder
	switch {
	case len(set) < manyRanges:
	case len(wordChars().Without(set)) == 0:
		b.WriteString(`\p{L}\p{N}_`)
		set = set.Without(wordChars())
	case len(digits().Without(set)) == 0:
		b.WriteString(`\p{Nd}`)
		set = set.Without(digits())
	}
	const special = `\[]^-/`
	for _, r := range set {
		b.WriteString(charText(r.Lo, special))
		if r.Hi > r.Lo+1 {
			b.WriteByte('-')
		}
		if r.Hi > r.Lo {
			b.WriteString(charText(r.Hi, special))
		}
	}
	return b.String()
}

func charText(c rune, special string) string {
	switch {
	case strings.ContainsRune(special, c):
		return `\` + string(c)
	case strings.ContainsRune("\n\r\t\f", c):
		return strings.Trim(strconv.QuoteRune(c), "'")
	case c == ' ' || !strconv.IsPrint(c):
		return fmt.Sprintf(`\x{%x}`, c)
	}
	return string(c)
}
