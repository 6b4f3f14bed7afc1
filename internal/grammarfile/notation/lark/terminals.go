package lark

// Lark joins the parts of a terminal as the text of one regular expression, so the same is done here: /a|b/ "c" is
// a|bc. Python takes the first alternative that matches, and Lark puts those first that can be longest.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lark/regex"
	"earley/internal/grammarfile/syntax"
)

// mostComposed bounds the text of all terminals together, which can double with each name that they go through.
const mostComposed = 4 << 20

type composer struct {
	known map[*definition]pattern
	// open holds the terminals that are being composed.
	open []*definition
	size int
	// copied holds the names of the terminals that are written out within others.
	copied map[string]bool
}

func (c *composer) terminal(d *definition) pattern {
	if p, known := c.known[d]; known {
		return p
	}
	if slices.Contains(c.open, d) {
		d.fail("the terminal "+d.name+" holds itself", "only a rule can, and its name is in small letters")
	}
	if len(c.open) > mostNesting {
		d.fail(fmt.Sprintf("this is nested more than %d levels deep", mostNesting))
	}
	c.open = append(c.open, d)
	p := c.compose(d.body)
	if d.length > 0 {
		p.surplus += d.length - p.length()
	}
	c.known[d] = p
	c.open = c.open[:len(c.open)-1]
	return c.known[d]
}

func (c *composer) compose(n *node) pattern {
	parts := make([]pattern, len(n.parts))
	surplus := 0
	for i, part := range n.parts {
		parts[i] = c.compose(part)
		surplus += parts[i].surplus
		c.size += len(parts[i].text)
		if c.size > mostComposed {
			n.fail("with the terminals that it names written out, this one is too large")
		}
	}
	switch {
	case n.kind == literal:
		return n.pattern
	case n.kind == terminalName:
		c.copied[n.target.name] = true
		return c.terminal(n.target)
	case n.kind == repeat:
		return pattern{text: "(?:" + parts[0].regexp() + ")" + n.sign, flags: parts[0].flags, surplus: surplus}
	case len(parts) == 1:
		return parts[0]
	case n.kind == sequence:
		return pattern{text: join(parts, ""), surplus: surplus}
	}
	widths := map[pattern]regex.Width{}
	for i, part := range parts {
		widths[part] = parsed(part, n.parts[i].place).Width()
	}
	slices.SortStableFunc(parts, func(a, b pattern) int {
		return cmp.Or(
			cmp.Compare(widths[b].Most, widths[a].Most),
			cmp.Compare(widths[b].Least, widths[a].Least),
			cmp.Compare(b.length(), a.length()))
	})
	return pattern{text: "(?:" + join(parts, "|") + ")", surplus: surplus}
}

func (p pattern) length() int { return utf8.RuneCountInString(p.text) + p.surplus }

func join(parts []pattern, separator string) string {
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = part.regexp()
	}
	return strings.Join(texts, separator)
}

func parsed(p pattern, at place) *regex.Pattern {
	re, err := regex.Parse(p.regexp())
	if err != nil {
		at.fail("bad regular expression: " + err.Error())
	}
	return re
}

// atom returns the expression for a pattern, which is that of a terminal.
func (b *builder) atom(p pattern, terminal *definition, at place) *syntax.Expr {
	e := syntax.NewLiteral(at.at, syntax.TextOf(p.text))
	e.SetFlag(syntax.AnyCase, p.flags != "")
	e.Matching = &syntax.Matching{Priority: terminal.priority, Longest: int64(p.length()), Length: p.length()}
	e.Matching.Name = lexerName(terminal)
	if p.isString {
		if p.flags != "" { // Python folds more letters than a literal does
			e.Regexp = parsed(p, at).Expr()
		}
		return e
	}
	re := parsed(p, at)
	e = &syntax.Expr{Kind: syntax.Pattern, At: at.at, Name: "/" + re.String() + "/", Matching: e.Matching}
	e.Regexp = re.Expr()
	e.Matching.Longest = re.Width().Most
	if re.Width().Least == 0 {
		b.warn(at, "this can match the empty string, which Lark refuses; here it must match something")
		e.Regexp = re.NonEmptyExpr()
	}
	if re.Irregular == "" {
		return e
	}
	backtracker, err := automaton.NewBacktracker(re.String(), re.Irregular)
	if err != nil {
		at.fail("this regular expression, which has " + re.Irregular + ", cannot be run: " + err.Error())
	}
	e.Matching.Backtracker = backtracker
	return e
}
