package lexeme

import (
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// PatternLength returns the length of the /pattern/ that a text begins with, or 0.
func PatternLength(text string) int {
	inClass := false
	for i := 1; i < len(text) && text[i] != '\n'; i++ {
		switch text[i] {
		case '\\':
			i++
		case '[', ']':
			inClass = text[i] == '['
		case '/':
			if !inClass {
				return i + 1
			}
		}
	}
	return 0
}

// Pattern reads /pattern/, with an i after it to ignore case.
func Pattern(s *syntax.Scanner) *syntax.Expr {
	pattern := &syntax.Expr{Kind: syntax.Pattern, At: s.Pos()}
	length := PatternLength(s.Rest())
	if length == 0 {
		s.Fail(pattern.At, "this pattern is never closed", `add the closing /, or write "/" if it is a terminal`)
	}
	body := s.Rest()[1 : length-1]
	for len(s.Since(pattern.At)) < length {
		if s.Next() > unicode.MaxASCII {
			pattern.Flags |= syntax.Wide
		}
	}
	if AcceptCaseSuffix(s) {
		body = "(?i)" + body
	}
	regexp, err := automaton.ParsePattern(body)
	if err != nil {
		s.Fail(pattern.At, "bad pattern: "+err.Error())
	}
	pattern.Regexp = regexp
	pattern.Name = s.Since(pattern.At)
	return pattern
}

// AtSpacedSlash reports whether a slash stands here by itself, as between the alternatives of ABNF and PEG.
func AtSpacedSlash(s *syntax.Scanner) bool {
	return s.Sees(func() bool {
		if !s.Accept("/") {
			return false
		}
		blanks := s.TakeWhile(syntax.IsBlank)
		return (blanks != "" || s.AtLineEnd()) && !s.AtAny("/*+?{|")
	})
}

// AtLikelyPattern tells /[a-z]+/ from the slashes of two divisions.
func AtLikelyPattern(s *syntax.Scanner) bool {
	if !s.At("/") || AtSpacedSlash(s) {
		return false
	}
	length := PatternLength(s.Ahead())
	if length < len("/x/") {
		return false
	}
	body := s.Rest()[1 : length-1]
	after := strings.TrimPrefix(s.Rest()[length:], "i")
	// In <a>/<b>/<c> the bracket opens a name, and in /<.*?>/ or /<!--.*?-->/ it does not.
	opensName := body[0] == '<' && (len(body) == 1 || !strings.ContainsAny(body[1:2], `.[(\!`))
	if strings.ContainsAny(body[:1], "*|") || opensName || !canFollowOperand(after) {
		return false
	}
	spansSymbols := strings.HasSuffix(body, " ") || strings.Contains(body, " |") || strings.Contains(body, "<")
	standsAlone := syntax.IsSpace(s.Previous()) && !spansSymbols
	return standsAlone || strings.ContainsAny(body, `[\.*+?(`)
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
