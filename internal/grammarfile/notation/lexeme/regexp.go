package lexeme

// Authors also write regular expressions without slashes: bare, in quotes, or in backquotes.

import (
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// LooksLikeRegexp reports whether a text has a class with a range or a negation, or an escape for a class.
func LooksLikeRegexp(text string) bool {
	for _, sure := range []string{`\d`, `\w`, `\s`, `\S`, `\p{`, "[^"} {
		if strings.Contains(text, sure) && len(text) > len(sure) {
			return true
		}
	}
	_, rest, _ := strings.Cut(text, "[")
	inner, _, isClosed := strings.Cut(rest, "]")
	if isClosed && LooksLikeClass(inner) {
		return true
	}
	return strings.Contains(rest, "[0-9") || strings.Contains(rest, "[a-z") || strings.Contains(rest, "[A-Z")
}

// Regexp returns the pattern that a regular expression stands for, or nil if it is none.
// Anchors around the whole of it are dropped, since it describes a whole symbol anyway.
func Regexp(at source.Pos, text string) *syntax.Expr {
	text = strings.TrimPrefix(text, "^")
	if !strings.HasSuffix(text, `\$`) {
		text = strings.TrimSuffix(text, "$")
	}
	regexp, err := automaton.ParsePattern(text)
	if err != nil || text == "" {
		return nil
	}
	isWide := strings.ContainsFunc(text, func(c rune) bool { return c > unicode.MaxASCII })
	pattern := &syntax.Expr{Kind: syntax.Pattern, At: at, Name: withSlashes(text), Regexp: regexp}
	pattern.SetFlag(syntax.Wide, isWide)
	return pattern
}

// withSlashes writes a regular expression as Pattern reads it.
func withSlashes(text string) string {
	var written strings.Builder
	written.WriteByte('/')
	isEscaped := false
	for i, c := range text {
		switch {
		case c == ' ' && i == 0:
			written.WriteString(`\x20`)
		case c == '/' && !isEscaped:
			written.WriteString(`\/`)
		default:
			written.WriteRune(c)
		}
		isEscaped = c == '\\' && !isEscaped
	}
	return written.String() + "/"
}

// BareRange returns the class that a text such as a-z, 0..9 or A…F stands for, or nil.
func BareRange(at source.Pos, text string) *syntax.Expr {
	if len(text) < len("a-z") {
		return nil
	}
	lo, hi := rune(text[0]), rune(text[len(text)-1])
	switch text[1 : len(text)-1] {
	case "-", "..", "...", "…", "–":
		if IsRange(lo, hi) {
			return syntax.NewClass(at, automaton.Set{{Lo: lo, Hi: hi}})
		}
	}
	return nil
}

// IsRange reports whether two characters are in order, and both digits or both letters of one case.
func IsRange(lo, hi rune) bool {
	isOneAlphabet := syntax.IsDigit(lo) && syntax.IsDigit(hi) || unicode.IsLower(lo) && unicode.IsLower(hi) ||
		unicode.IsUpper(lo) && unicode.IsUpper(hi)
	return isOneAlphabet && lo < hi
}
