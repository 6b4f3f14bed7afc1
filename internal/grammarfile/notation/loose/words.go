package loose

// A file may quote its punctuation or name it, as in LPAREN, and leave only words bare. It passes for textbook,
// yet all its brackets are operators.

import (
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// HasOnlyBareWords reports whether the marks that a textbook reading took for terminals are all operators.
// That is sure if the file has a bracket in quotes, and a guess if it has other punctuation so or a name for one.
func HasOnlyBareWords(textbook *syntax.Document, text *syntax.Scanner, guesses bool) bool {
	v := reviser{Reader: &reading.Reader{Scanner: text.Over(text.Text())}}
	operators, others := 0, 0
	isSure, isLikely := false, false
	walkRules(textbook, func(e *syntax.Expr) {
		if e.Kind != syntax.Literal {
			return
		}
		terminal := e.Text.String()
		marks := strings.Map(withoutWordChars, terminal)
		switch {
		case v.wordOf(e) == "":
			isSure = isSure || terminal == "(" || terminal == "{"
			isLikely = isLikely || marks != "" && marks != "|"
		case marks == "":
			isLikely = isLikely || strings.Contains(strings.ToUpper(terminal), "PAREN")
		case strings.Trim(marks, "()[]{}?*+") == "" || marks == ".." || marks == "...":
			operators++
		default:
			others++
		}
	})
	return operators > 0 && others == 0 && (isSure || guesses && isLikely)
}

func withoutWordChars(c rune) rune {
	if syntax.IsWordChar(c) || c == '-' {
		return -1
	}
	return c
}

// QuoteBareWords makes a terminal of each word without a rule, as the textbook reader does.
func QuoteBareWords(r *reading.Reader) {
	defined := reading.SuppliedBy([]*syntax.Document{r.Doc})
	r.Doc.DefaultMode = syntax.Tokens
	r.Doc.CapitalsAreTokens = false
	walkRules(r.Doc, func(e *syntax.Expr) {
		isWord := e.Kind == syntax.Name && !e.InAngles && !lexeme.IsEmptyWord(e.Name)
		if isWord && !defined.Has(e.Name) && !r.Supplied.Has(e.Name) {
			*e = *syntax.NewLiteral(e.At, syntax.TextOf(e.Name))
		}
		if e.Kind == syntax.Literal && strings.ContainsFunc(e.Text.String(), unicode.IsSpace) {
			r.Doc.DefaultMode = syntax.Chars
		}
	})
}
