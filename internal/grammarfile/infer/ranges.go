package infer

// People write a range of characters in more ways than any notation has. This file reads those that a reader has
// taken for something else.

import (
	"regexp"
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

var (
	rangeInText = regexp.MustCompile(`^\[?(\w) ?(?:-|–|\.\.\.?|…) ?(\w)\]?$`)
	// regexpSign is what hardly any literal holds, and most regular expressions do.
	regexpSign = regexp.MustCompile(`\[[^\]]*(a-[zf]|A-[ZF]|[01]-9)[^\]]*\]|\[\^.+\]|\\[dws][*+]`)
	escapes    = map[string]string{`\n`: "\n", `\r`: "\r", `\r\n`: "\r\n", `\t`: "\t"}
)

func (in *inference) readRanges() {
	hasRegexps := false
	for _, r := range in.rules.all {
		r.body.Walk(func(e *syntax.Expr) {
			hasRegexps = hasRegexps || e.Kind == syntax.Literal && regexpSign.MatchString(e.Text.String())
		})
	}
	for _, r := range in.rules.all {
		r.setBody(rewrite(r.body, func(e *syntax.Expr) *syntax.Expr {
			switch e.Kind {
			case syntax.Literal:
				return in.readLiteral(r, e, hasRegexps)
			case syntax.Choice:
				return in.readEllipses(e)
			case syntax.Sequence, syntax.Except:
				return in.readDashedRange(e)
			}
			return e
		}))
	}
}

func (in *inference) readLiteral(r *rule, e *syntax.Expr, hasRegexps bool) *syntax.Expr {
	text := e.Text.String()
	if ends := rangeInText.FindStringSubmatch(text); ends != nil {
		if chars := rangeBetween(rune(ends[1][0]), rune(ends[2][0])); chars != nil {
			return in.guessedClass(e, chars)
		}
	}
	isEscape := escapes[text] != "" && !slices.Contains(wordsOf(r.name.Name), "escape")
	if isEscape && !strings.Contains(keyOf(r.name.Name), "char") {
		return literal(e.At, escapes[text])
	}
	// Beside regular expressions, a text with a bar between other things is one too.
	hasAlternatives := strings.Contains(strings.Trim(text, "|=<>"), "|")
	if regexpSign.MatchString(text) || hasRegexps && hasAlternatives {
		if read := pattern(e.At, strings.TrimSuffix(strings.TrimPrefix(text, "^"), "$")); read != nil {
			in.guess(Prose, e.At, text, "this text is the pattern "+read.Name)
			return read
		}
	}
	return e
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

// charOf returns the character of a literal that has just one, or else 0.
func charOf(e *syntax.Expr) rune {
	if e = e.Unwrapped(); e.Kind == syntax.Literal && len(e.Text) == 1 {
		return e.Text[0].Rune()
	}
	return 0
}

func isEllipsis(e *syntax.Expr) bool {
	e = e.Unwrapped()
	return e.Kind == syntax.Literal && slices.Contains([]string{"..", "...", "....", "…"}, e.Text.String())
}

// readEllipses reads a | b | ... | z, and a | b | ... too.
func (in *inference) readEllipses(choice *syntax.Expr) *syntax.Expr {
	parts := slices.Clone(choice.Parts)
	for i := 1; i < len(parts); i++ {
		from := charOf(parts[i-1])
		kind := kindOfChar(from)
		if !isEllipsis(parts[i]) || kind == nil {
			continue
		}
		to := kind[0].Hi
		if i+1 < len(parts) && rangeBetween(from, charOf(parts[i+1])) != nil {
			to = charOf(parts[i+1]) - 1
		}
		if from < to {
			parts[i] = syntax.NewSequence(parts[i].At, in.guessedClass(parts[i], rangeOf(from+1, to)))
		}
	}
	return withParts(choice, parts)
}

// readDashedRange reads "a" - "z", and the same with a bare dash or dots.
func (in *inference) readDashedRange(e *syntax.Expr) *syntax.Expr {
	isSpelledOut := len(e.Parts) == 3 && e.Parts[1].IsBare && (charOf(e.Parts[1]) == '-' || isEllipsis(e.Parts[1]))
	if e.Kind != syntax.Except && !isSpelledOut {
		return e
	}
	if chars := rangeBetween(charOf(e.Parts[0]), charOf(e.Parts[len(e.Parts)-1])); chars != nil {
		return syntax.NewSequence(e.At, in.guessedClass(e, chars))
	}
	return e
}
