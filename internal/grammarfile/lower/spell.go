package lower

import (
	"fmt"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// spell writes a regular expression in the bnf notation, as one operand.
func (c *regularCompiler) spell(e *syntax.Expr) string {
	e = e.Unwrapped()
	if e.Kind == syntax.Repeat && e.Max == 0 || e.Code != nil {
		return `""`
	}
	parts := make([]string, len(e.Parts))
	for i, part := range e.Parts {
		parts[i] = c.spell(part)
	}
	switch e.Kind {
	case syntax.Name:
		return c.spellRule(e)
	case syntax.Literal:
		if ignoresCase(e) {
			return strconv.Quote(c.textOf(e)) + "i"
		}
		return strconv.Quote(c.textOf(e))
	case syntax.Class:
		if e.Set.Contains(automaton.EndOfText) {
			return "EOF"
		}
		return syntax.ClassSource(e.Set)
	case syntax.Choice:
		return "(" + strings.Join(parts, " | ") + ")"
	case syntax.Sequence:
		return "(" + strings.Join(parts, " ") + ")"
	case syntax.Except:
		return "(" + parts[0] + " - " + parts[1] + ")"
	case syntax.Repeat:
		if e.Is(syntax.Lazy) {
			return parts[0] + repeatSign(e.Min, e.Max) + "?"
		}
		return parts[0] + repeatSign(e.Min, e.Max)
	}
	return e.Name
}

func repeatSign(least, most int) string {
	switch {
	case least == 0 && most == 1:
		return "?"
	case most != syntax.Unbounded:
		return fmt.Sprintf("{%d,%d}", least, most)
	case least == 0:
		return "*"
	case least == 1:
		return "+"
	}
	return fmt.Sprintf("{%d,}", least)
}
