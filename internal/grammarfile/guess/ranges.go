package guess

// People write a range of characters in more ways than any notation has.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/automaton"
	"earley/internal/grammarfile/infer"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// classOf returns the class of some characters, or nil if there are none.
func classOf(at source.Pos, chars automaton.Set) *syntax.Expr {
	if len(chars) == 0 {
		return nil
	}
	return syntax.NewClass(at, chars)
}

// bareRange reads 0-9 or a..z, unless a rule has that name.
func bareRange(r inBNF) *syntax.Expr {
	start := r.Pos()
	word := r.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || strings.ContainsRune("-.…–", c) })
	class := classOf(start, lexeme.RangeIn(word))
	if class == nil || r.Outline.Knows(word) {
		r.Seek(start)
		return nil
	}
	r.say(start)
	return class
}

// looseEllipsis reads an ellipsis that bnf has no place for as prose, of which later rows may make a range.
func looseEllipsis(r inBNF, sequence *syntax.Expr) bool {
	start := r.Pos()
	if !lexeme.AcceptEllipsis(r.Scanner) {
		return false
	}
	sequence.Parts = append(sequence.Parts, syntax.NewProse(start, "…"))
	return true
}

// rangeInName reads a-z, if no rule has that name.
func rangeInName(t tree, e *syntax.Expr) {
	t.replace(e, classOf(e.At, lexeme.RangeIn(t.unknownWordOf(e))))
}

// rangeInString reads 'a-z'.
func rangeInString(t tree, e *syntax.Expr) {
	t.replace(e, classOf(e.At, lexeme.RangeIn(e.Text.String())))
}

// rangeInException reads "a" - "z", which as an exception would take nothing away.
func rangeInException(t tree, e *syntax.Expr) {
	if class := classOf(e.At, lexeme.Range(e.Parts[0].Char(), e.Parts[1].Char())); class != nil {
		t.Unwarn(e.At, e.Parts[1].At)
		t.replace(e, class)
	}
}

// rangeInClass reads [0..9] and ['a'-'f'].
func rangeInClass(t tree, e *syntax.Expr) {
	inner := t.insideBrackets(e)
	isDressed := strings.Contains(inner, "..") || strings.Contains(inner, "'-'") || strings.Contains(inner, `"-"`)
	if !isDressed {
		return
	}
	plain := strings.NewReplacer("'", "", `"`, "", " ", "", ",", "", "|", "", "...", "-", "..", "-").Replace(inner)
	if len(plain) >= len("a-z") && lexeme.RangeIn(plain[:len("a-z")]) != nil {
		t.replace(e, lexeme.Regexp(e.At, "["+plain+"]"), plain)
	}
}

// rangeInOption reads [a-z] in a notation that has no classes.
func rangeInOption(t tree, e *syntax.Expr) {
	if !t.isBracketedOption(e) || e.Parts[0].Unwrapped().Kind != syntax.Name {
		return
	}
	name := t.unknownWordOf(e.Parts[0].Unwrapped())
	if lower := strings.ToLower(name); strings.HasPrefix(lower, "a-z") || strings.HasPrefix(lower, "a-f") {
		t.replace(e, lexeme.Regexp(e.At, "["+name+"]"))
	}
}

// gapAt returns the characters beside an alternative that is only an ellipsis. One that is missing is 0.
func gapAt(alternatives []*syntax.Expr, i int) (before, after rune) {
	if i == 0 || !lexeme.IsDots(alternatives[i]) {
		return 0, 0
	}
	if i+1 < len(alternatives) {
		after = alternatives[i+1].Char()
	}
	return alternatives[i-1].Char(), after
}

// closedGaps reads "a" | "..." | "z".
func closedGaps(t tree, choice *syntax.Expr) {
	for i, alternative := range choice.Parts {
		if e := alternative.Unwrapped(); lexeme.IsEllipsis(e.Name + e.Text.String()) {
			t.replace(e, classOf(e.At, charsBetween(gapAt(choice.Parts, i))))
		}
	}
}

// charsBetween also knows the orders a…zA…Z, A…Za…z and 1…90.
func charsBetween(lo, hi rune) automaton.Set {
	switch {
	case lexeme.IsRange(lo+1, hi):
		return automaton.Set{{Lo: lo + 1, Hi: hi - 1}}
	case lexeme.IsRange(lo, 'z') && hi == 'Z':
		return automaton.NewSet(automaton.Range{Lo: lo + 1, Hi: 'z'}, automaton.Range{Lo: 'A', Hi: 'Y'})
	case lexeme.IsRange(lo, 'Z') && hi == 'z':
		return automaton.NewSet(automaton.Range{Lo: lo + 1, Hi: 'Z'}, automaton.Range{Lo: 'a', Hi: 'y'})
	case lexeme.IsRange(lo, '9') && hi == '0':
		return automaton.Set{{Lo: lo + 1, Hi: '9'}}
	}
	return nil
}

// openGaps reads a | b | ..., which runs to the end of its alphabet unless a later character of that follows.
func openGaps(g *infer.Grammar) {
	g.Rewrite(func(_ string, e *syntax.Expr) *syntax.Expr {
		if e.Kind != syntax.Choice {
			return e
		}
		parts := slices.Clone(e.Parts)
		for i := range parts {
			from, next := gapAt(parts, i)
			to := endOfAlphabet(from)
			if from < next && next <= to {
				to = next - 1
			}
			if from < to {
				parts[i] = inferredRange(g, parts[i].At, automaton.Set{{Lo: from + 1, Hi: to}})
			}
		}
		return e.WithParts(parts)
	})
}

// endOfAlphabet returns 0 for a character that is in none, or is its last.
func endOfAlphabet(c rune) rune {
	for _, last := range "9zZ" {
		if lexeme.IsRange(c, last) {
			return last
		}
	}
	return 0
}

// spacedRanges reads a - z and a .. z, where each of the three is a terminal.
func spacedRanges(g *infer.Grammar) {
	g.Rewrite(func(_ string, e *syntax.Expr) *syntax.Expr {
		if e.Kind != syntax.Sequence || len(e.Parts) != 3 {
			return e
		}
		chars := lexeme.Range(e.Parts[0].Char(), e.Parts[2].Char())
		joiner := e.Parts[1]
		isASCII := e.Parts[2].Char() < utf8.RuneSelf // α - ω is likelier a difference
		if chars != nil && isASCII && joiner.Is(syntax.Bare) && (joiner.Char() == '-' || lexeme.IsDots(joiner)) {
			return inferredRange(g, e.At, chars)
		}
		return e
	})
}

func inferredRange(g *infer.Grammar, at source.Pos, chars automaton.Set) *syntax.Expr {
	g.Say(infer.Prose, at, chars.String(), chars.String())
	return syntax.NewSequence(at, syntax.NewClass(at, chars))
}
