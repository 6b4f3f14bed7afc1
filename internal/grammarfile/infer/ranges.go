package infer

// People write a range of characters in more ways than any notation has. This file reads those that a reader has
// taken for something else.

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

var (
	rangeInText = lazyRegexp(`^\[?(\w) ?(?:-|–|\.\.\.?|…) ?(\w)\]?$`)
	escapes     = map[string]string{`\n`: "\n", `\r`: "\r", `\r\n`: "\r\n", `\t`: "\t"}
)

func (in *inference) readRanges() {
	for _, r := range in.rules.all {
		r.setBody(rewrite(r.body, func(e *syntax.Expr) *syntax.Expr {
			switch e.Kind {
			case syntax.Literal:
				return readEscape(r, e)
			case syntax.Choice:
				return in.readEllipses(e)
			case syntax.Sequence:
				return in.readDashedRange(e)
			}
			return e
		}))
	}
}

// readEscape reads '\n' in a notation without escapes, unless the rule is about the escapes of strings.
func readEscape(r *rule, e *syntax.Expr) *syntax.Expr {
	key := keyOf(r.name.Name)
	char, isEscape := escapes[e.Text.String()]
	if !isEscape || strings.Contains(key, "esc") || strings.Contains(key, "char") {
		return e
	}
	return literal(e.At, char)
}

func (in *inference) guessedClass(e *syntax.Expr, chars automaton.Set) *syntax.Expr {
	in.guess(Prose, e.At, chars.String(), "this is the range "+chars.String())
	return syntax.NewClass(e.At, chars)
}

// rangeBetween returns nil unless both ends are digits, or letters of one case.
func rangeBetween(lo, hi rune) automaton.Set {
	if kind := kindOfChar(lo); lo < hi && kind.Contains(hi) {
		return rangeOf(lo, hi)
	}
	return nil
}

func kindOfChar(c rune) automaton.Set {
	for _, kind := range []automaton.Set{digits, lowerCase, upperCase} {
		if kind.Contains(c) {
			return kind
		}
	}
	return nil
}

func isEllipsis(e *syntax.Expr) bool {
	e = e.Unwrapped()
	isText := e.Kind == syntax.Literal || e.Kind == syntax.Prose
	return isText && slices.Contains([]string{"..", "...", "....", "…"}, e.Name+e.Text.String())
}

// readEllipses reads a | b | ... | z, and a | b | ... too.
func (in *inference) readEllipses(choice *syntax.Expr) *syntax.Expr {
	parts := slices.Clone(choice.Parts)
	for i := 1; i < len(parts); i++ {
		from := parts[i-1].Char()
		kind := kindOfChar(from)
		if !isEllipsis(parts[i]) || kind == nil {
			continue
		}
		to := kind[0].Hi
		if i+1 < len(parts) && rangeBetween(from, parts[i+1].Char()) != nil {
			to = parts[i+1].Char() - 1
		}
		if from < to {
			parts[i] = syntax.NewSequence(parts[i].At, in.guessedClass(parts[i], rangeOf(from+1, to)))
		}
	}
	return withParts(choice, parts)
}

// readDashedRange reads a - z and a .. z without quotes.
func (in *inference) readDashedRange(e *syntax.Expr) *syntax.Expr {
	isSpelledOut := len(e.Parts) == 3 && e.Parts[1].Is(syntax.Bare) && (e.Parts[1].Char() == '-' || isEllipsis(e.Parts[1]))
	if !isSpelledOut {
		return e
	}
	if chars := rangeBetween(e.Parts[0].Char(), e.Parts[len(e.Parts)-1].Char()); chars != nil {
		return syntax.NewSequence(e.At, in.guessedClass(e, chars))
	}
	return e
}
