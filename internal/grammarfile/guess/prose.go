package guess

// These find the words that stand in a rule in place of symbols. Prose is an error where the start symbol reaches it,
// unless --infer understands it.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/grammarfile/english"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// fewestWords is how many plain words without a rule begin prose, in a rule that has a fault. A sound rule needs one
// more. After a quantifier such as "any", one word is enough.
const fewestWords = 3

// proseInFaultyRule reads words between question marks, as ISO has them, or a row of plain words.
func proseInFaultyRule(r inBNF) *syntax.Expr {
	start := r.Pos()
	if r.At("?") {
		if words, _, isClosed := strings.Cut(r.Ahead()[1:], "?"); isClosed {
			r.Advance(len(words) + len("??"))
			return syntax.NewProse(start, "? "+syntax.NormalName(words)+" ?")
		}
	}
	if !r.Sees(func() bool { return acceptPlainWords(r) }) {
		return nil
	}
	return proseToEnd(r)
}

func acceptPlainWords(r inBNF) bool {
	for count := range fewestWords {
		word := lexeme.BareName(r.Scanner)
		r.SkipBlanks()
		switch {
		case r.Outline.Knows(word):
			return false
		case count == 0 && english.OpensProse(word):
			return syntax.IsNameStart(r.Peek())
		case !english.IsPlainWord(word):
			return false
		}
	}
	return true
}

// proseToEnd reads to the end of the line, or of the alternative, group or rule if that comes first.
func proseToEnd(r inBNF) *syntax.Expr {
	start := r.Pos()
	depth := 0
	for !r.AtLineEnd() {
		isTerminator := r.AtAny(";.") && len(syntax.Trim(r.RestOfLine())) == 1
		endsGroup := depth == 0 && r.Descent.InGroup() && r.Descent.AtCloser()
		if isTerminator || endsGroup || depth == 0 && r.At(" | ", " (*", " //", " /*") {
			break
		}
		if quoted := peekShortString(r.Scanner); quoted != "" {
			r.Advance(len(quoted))
			continue
		}
		switch r.Next() {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth = max(depth-1, 0)
		}
	}
	return syntax.NewProse(start, syntax.NormalName(r.Since(start)))
}

// peekShortString returns a character or an escape in quotes. In prose, longer pairs of quotes are chance.
func peekShortString(s *syntax.Scanner) string {
	if !lexeme.AtQuote(s) {
		return ""
	}
	quoted, _, isClosed := lexeme.CutString(s.Ahead())
	if !isClosed || utf8.RuneCountInString(quoted) > len(`"\n"`) {
		return ""
	}
	return quoted
}

// proseInSequence makes one piece of prose of a sequence such as: any character except '"'.
func proseInSequence(t tree, sequence *syntax.Expr) {
	isCompound := func(e *syntax.Expr) bool { return e.Kind != syntax.Name && e.Kind != syntax.Literal }
	if !t.beginsProse(sequence.Parts) || slices.ContainsFunc(sequence.Parts, isCompound) {
		return
	}
	var words []string
	for _, part := range sequence.Parts {
		word := t.wordOf(part)
		switch {
		case word != "":
		case part.Kind == syntax.Name:
			word = "<" + part.Name + ">"
		default:
			word, _, _ = lexeme.CutString(t.written(part))
		}
		words = append(words, word)
	}
	sequence.Parts = []*syntax.Expr{syntax.NewProse(sequence.Parts[0].At, strings.Join(words, " "))}
}

func (t tree) beginsProse(parts []*syntax.Expr) bool {
	if len(parts) > 1 && english.OpensProse(t.unknownWordOf(parts[0])) {
		return english.IsPlainWord(t.unknownWordOf(parts[1])) || parts[0].Kind == syntax.Name
	}
	// Bare terminals do not count here, since a row of them is as likely to be a row of keywords.
	isSymbol := func(e *syntax.Expr) bool {
		word := t.unknownWordOf(e)
		return e.Kind != syntax.Name || !english.IsPlainWord(word) || len(word) == 1 && word != "a"
	}
	return len(parts) > fewestWords && !slices.ContainsFunc(parts[:fewestWords+1], isSymbol)
}

// proseInComment reads a comment that is a whole right side, or a last alternative such as /* any other character */.
// The right side was just read, from start.
func proseInComment(r inBNF, start source.Pos, alternatives []*syntax.Expr) {
	written := r.Since(start)
	if strings.Contains(strings.ToLower(written), "end of") {
		return // the end of the input is as good as empty
	}
	reading.CommentAsProse(r.Scanner, start, alternatives, "/*", "*/")
	reading.CommentAsProse(r.Scanner, start, alternatives, "(*", "*)")
	for i, c := range written {
		if c != '|' {
			continue
		}
		comment, isComment := strings.CutPrefix(strings.TrimLeftFunc(written[i+1:], syntax.IsBlank), "/*")
		word, _, _ := strings.Cut(strings.TrimLeftFunc(comment, syntax.IsBlank), " ")
		if isComment && english.OpensProse(word) {
			reading.CommentAsProse(r.Scanner, start+source.Pos(i+1), alternatives[len(alternatives)-1:], "/*", "*/")
			return
		}
	}
}

// dropRemark leaves out words in parentheses that are set apart at the end of a sequence, as in: "-" e  (unary minus).
func dropRemark(t tree, sequence *syntax.Expr) {
	last := len(sequence.Parts) - 1
	if last < 1 || sequence.Parts[last].Kind != syntax.Choice || len(sequence.Parts[last].Parts) != 1 {
		return
	}
	group := sequence.Parts[last]
	isSymbol := func(e *syntax.Expr) bool {
		word := t.unknownWordOf(e)
		return e.Kind != syntax.Prose && (!english.IsPlainWord(word) || !strings.ContainsFunc(word, unicode.IsLower))
	}
	words := group.Parts[0].Parts
	isApart := strings.HasSuffix(t.Before(group.At), "  ") || strings.HasSuffix(t.Before(group.At), "\t")
	if isApart && len(words) > 0 && strings.HasPrefix(t.written(group), "(") && !slices.ContainsFunc(words, isSymbol) {
		t.say(group.At)
		sequence.Parts = sequence.Parts[:last]
	}
}
