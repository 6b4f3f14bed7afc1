package loose

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// isProse reports whether some symbols begin with words that have no rule and no other use.
func (v *reviser) isProse(parts []*syntax.Expr) bool {
	if len(parts) > 1 && reading.IsQuantifier(v.unknownWordOf(parts[0])) {
		return reading.IsPlainWord(v.unknownWordOf(parts[1])) || parts[0].Kind == syntax.Name
	}
	// Without quotes, a row of words is as likely to be a row of keywords.
	isOther := func(e *syntax.Expr) bool {
		word := v.unknownWordOf(e)
		return e.Kind != syntax.Name || !reading.IsPlainWord(word) || len(word) == 1 && word != "a"
	}
	const fewest = reading.FewestWordsOfProse + 1
	return len(parts) >= fewest && !slices.ContainsFunc(parts[:fewest], isOther)
}

// joinProse makes one piece of prose of the words that end a sequence, as in: any character except '"'.
func (v *reviser) joinProse(sequence *syntax.Expr) {
	isCompound := func(e *syntax.Expr) bool { return e.Kind != syntax.Name && e.Kind != syntax.Literal }
	if !v.isProse(sequence.Parts) || slices.ContainsFunc(sequence.Parts, isCompound) {
		return
	}
	var words []string
	for _, part := range sequence.Parts {
		word := v.wordOf(part)
		switch {
		case word != "":
		case part.Kind == syntax.Name:
			word = "<" + part.Name + ">"
		default:
			word, _, _ = lexeme.CutString(v.written(part))
		}
		words = append(words, word)
	}
	sequence.Parts = []*syntax.Expr{syntax.NewProse(sequence.Parts[0].At, strings.Join(words, " "))}
}

// dropRemark leaves out words in parentheses that are set apart at the end of a sequence, as in: "-" e  (unary minus).
func (v *reviser) dropRemark(sequence *syntax.Expr) {
	last := len(sequence.Parts) - 1
	if last < 1 || sequence.Parts[last].Kind != syntax.Choice || len(sequence.Parts[last].Parts) != 1 {
		return
	}
	group := sequence.Parts[last]
	isSymbol := func(e *syntax.Expr) bool {
		word := v.unknownWordOf(e)
		return e.Kind != syntax.Prose && (!reading.IsPlainWord(word) || !strings.ContainsFunc(word, unicode.IsLower))
	}
	words := group.Parts[0].Parts
	isApart := strings.HasSuffix(v.Before(group.At), "  ") || strings.HasSuffix(v.Before(group.At), "\t")
	if isApart && len(words) > 0 && strings.HasPrefix(v.written(group), "(") && !slices.ContainsFunc(words, isSymbol) {
		v.Warn(group.At, "these words in parentheses are read as a remark", "turn prose into a comment")
		sequence.Parts = sequence.Parts[:last]
	}
}
