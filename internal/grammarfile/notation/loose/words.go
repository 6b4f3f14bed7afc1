package loose

// A file may quote its punctuation or name it, as in LPAREN, and leave only words bare. It passes for textbook,
// yet all its brackets are operators.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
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

// JoinsWithCommas reports whether a textbook reading has more bare commas than rules, and quotes as well.
func JoinsWithCommas(textbook *syntax.Document, text *syntax.Scanner) bool {
	v := reviser{Reader: &reading.Reader{Scanner: text.Over(text.Text())}}
	commas, quoted := 0, 0
	walkRules(textbook, func(e *syntax.Expr) {
		switch word := v.wordOf(e); {
		case e.Kind != syntax.Literal:
		case word == "":
			quoted++
		case strings.HasSuffix(word, ","):
			commas++
		}
	})
	return commas > len(textbook.Rules) && 2*quoted > len(textbook.Rules)
}

func withoutWordChars(c rune) rune {
	if syntax.IsWordChar(c) || c == '-' {
		return -1
	}
	return c
}

// usualKeywords are never the names of tokens, as "number" and "name" are.
var usualKeywords = []string{"if", "then", "else", "while", "do", "for", "return", "begin", "let", "print", "true"}

// QuoteBareKeywords makes terminals of the lower-case words without a rule, if the file quotes only its punctuation,
// or has all its names in angle brackets. It takes several such words to show that habit.
func QuoteBareKeywords(r *reading.Reader) {
	const fewestKeywords = 3
	defined := reading.SuppliedBy([]*syntax.Document{r.Doc})
	var keywords []*syntax.Expr
	distinct := map[string]bool{}
	quotesWords := false
	walkRules(r.Doc, func(e *syntax.Expr) {
		quotesWords = quotesWords || e.Kind == syntax.Literal && isKeyword(strings.ToLower(e.Text.String()))
		isWord := e.Kind == syntax.Name && !e.Is(syntax.InAngles) && isKeyword(e.Name)
		if isWord && !defined.Has(e.Name) && !r.Supplied.Has(e.Name) {
			keywords = append(keywords, e)
			distinct[e.Name] = true
		}
	})
	isAngled := !slices.ContainsFunc(r.Doc.Rules, func(rule syntax.Rule) bool { return !rule.Name.Is(syntax.InAngles) })
	hasUsualKeyword := slices.ContainsFunc(usualKeywords, func(word string) bool { return distinct[word] })
	if len(distinct) < fewestKeywords || !hasUsualKeyword || quotesWords && !isAngled {
		return
	}
	r.Warn(keywords[0].At, "lower-case words without a rule are read as terminals", "put a terminal in quotes")
	r.Doc.DefaultMode = syntax.Tokens
	for _, e := range keywords {
		*e = *bareTerminal(e)
		e.Flags |= syntax.Bare
	}
}

func isKeyword(word string) bool {
	return len(word) > 1 && !strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLower(c) })
}

func bareTerminal(name *syntax.Expr) *syntax.Expr {
	terminal := syntax.NewLiteral(name.At, syntax.TextOf(name.Name))
	terminal.Flags |= syntax.Bare
	return terminal
}

// QuoteBareWords makes a terminal of each word without a rule, as the textbook reader does.
func QuoteBareWords(r *reading.Reader) {
	defined := reading.SuppliedBy([]*syntax.Document{r.Doc})
	r.Doc.DefaultMode = syntax.Tokens
	r.Doc.Undefined = syntax.AllAreErrors
	walkRules(r.Doc, func(e *syntax.Expr) {
		isWord := e.Kind == syntax.Name && !e.Is(syntax.InAngles) && !lexeme.IsEmptyWord(e.Name)
		if isWord && !defined.Has(e.Name) && !r.Supplied.Has(e.Name) {
			*e = *bareTerminal(e)
		}
		if e.Kind == syntax.Literal && strings.ContainsFunc(e.Text.String(), unicode.IsSpace) {
			r.Doc.DefaultMode = syntax.Chars
		}
	})
}

// WarnOfOperators points at the first mark that is a terminal in the textbook reading of a file, and no longer is.
func WarnOfOperators(r *reading.Reader, textbook *syntax.Document) {
	walkRules(textbook, func(e *syntax.Expr) {
		if e.Is(syntax.Bare) && strings.ContainsAny(e.Text.String(), "()[]{}?*+") {
			r.WarnOnce(e.At, "brackets and ? * + without quotes are read as operators, since the file quotes a bracket",
				"put a terminal in quotes, or pass --syntax textbook")
		}
	})
}

// WithoutCommas returns a text without the bare commas that join symbols in its textbook reading, and a warning.
// A comma that is a whole alternative stays.
func WithoutCommas(textbook *syntax.Document, text *syntax.Scanner) (string, []*source.Diagnostic) {
	blanked := []byte(text.Text())
	var warnings []*source.Diagnostic
	walkRules(textbook, func(sequence *syntax.Expr) {
		if sequence.Kind != syntax.Sequence || len(sequence.Parts) < 2 {
			return
		}
		for _, e := range sequence.Parts {
			word, hasComma := strings.CutSuffix(e.Text.String(), ",")
			if !e.Is(syntax.Bare) || !hasComma {
				continue
			}
			blanked[len(text.Before(e.At))+len(word)] = ' '
			if warnings == nil {
				const message = "commas without quotes are read as joining symbols"
				warnings = append(warnings, text.WarningAt(e.At, message, `write "," for the terminal`))
			}
		}
	})
	return string(blanked), warnings
}
