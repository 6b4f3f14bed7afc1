package guess

// People write regular expressions without slashes: bare, in quotes, or in backquotes.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// looksLikePattern reports whether a text has a class with a range or a negation, or an escape for a class.
func looksLikePattern(text string) bool {
	for _, sure := range []string{`\d`, `\w`, `\s`, `\S`, `\p{`, "[^"} {
		if strings.Contains(text, sure) && len(text) > len(sure) {
			return true
		}
	}
	_, rest, _ := strings.Cut(text, "[")
	inner, _, isClosed := strings.Cut(rest, "]")
	if isClosed && lexeme.LooksLikeClass(inner) {
		return true
	}
	return strings.Contains(rest, "[0-9") || strings.Contains(rest, "[a-z") || strings.Contains(rest, "[A-Z")
}

// barePattern returns the pattern that a whole right side is, or nil if it does not look like one or names a rule.
func barePattern(at source.Pos, text string, outline *reading.Outline) *syntax.Expr {
	isName := func(word string) bool { return len(word) > len("zA") && outline.Knows(word) }
	holdsName := slices.ContainsFunc(syntax.WordsIn(text), isName)
	if !looksLikePattern(text) || strings.ContainsAny(text[:1], "/`") || holdsName {
		return nil
	}
	return lexeme.Regexp(at, text)
}

// patternAmongQuoted reads a right side of bnf that is one regular expression on one line.
func patternAmongQuoted(r inBNF) *syntax.Expr {
	start := r.Pos()
	r.SkipBlanks()
	at, isNegation := r.Pos(), r.AtAny("~!")
	if pattern := barePattern(at, patternText(r.Scanner), r.Outline); pattern != nil && !isNegation {
		r.SkipLayout()
		r.Accept(";", ".")
		r.SkipLayout()
		if atStatement(r.Reader) {
			r.say(at)
			return pattern
		}
	}
	r.Seek(start)
	return nil
}

// patternText reads up to a space outside of a class, except those around a bar. It stops before a closing semicolon.
func patternText(s *syntax.Scanner) string {
	var text strings.Builder
	isInClass := false
	for !s.AtLineEnd() {
		if !isInClass && s.Accept(" | ") {
			text.WriteString("|")
			continue
		}
		isTerminator := s.At(";") && syntax.Trim(s.RestOfLine()) == ";"
		if !isInClass && (syntax.IsSpace(s.Peek()) || isTerminator) {
			break
		}
		start := s.Pos()
		c := s.Next()
		if c == '\\' && !s.AtLineEnd() {
			s.Next()
		}
		isInClass = c == '[' || isInClass && c != ']'
		text.WriteString(s.Since(start))
	}
	return text.String()
}

// patternAmongBare reads a right side of textbook that is one word with a repeat sign.
func patternAmongBare(r inTextbook) *syntax.Expr {
	text := syntax.Trim(r.Rest())
	// The quotes of "[^"]*" are a part of the pattern, and those of any other string are not.
	isString := r.At("'") || r.At(`"`) && !strings.Contains(text, `[^"`) && !strings.Contains(text, `[^\"`)
	if isString || !strings.ContainsAny(text, "*+?") || strings.ContainsFunc(text, syntax.IsSpace) {
		return nil
	}
	pattern := barePattern(r.Pos(), text, r.Outline)
	if pattern != nil {
		r.say(pattern.At)
	}
	return pattern
}

// backquotesPatterns reports whether some text in backquotes can only be a regular expression.
func backquotesPatterns(file string) bool {
	for i, text := range strings.Split(file, "`") {
		if i%2 == 1 && !strings.Contains(text, "\n") && looksLikePattern(text) {
			return true
		}
	}
	return false
}

// backquoted reads a text in backquotes.
func backquoted(r inBNF) *syntax.Expr {
	start := r.Pos()
	if !r.At("`") {
		return nil
	}
	text, _, isClosed := strings.Cut(r.Ahead()[1:], "`")
	if !isClosed {
		r.Fail(start, "this string is never closed", "add the closing ` on the same line")
	}
	r.Advance(len(text) + len("``"))
	if pattern := lexeme.Regexp(start, text); pattern != nil && r.hooks.backquotesPatterns {
		r.say(start)
		return pattern
	}
	return syntax.NewLiteral(start, syntax.TextOf(text))
}

// patternInString reads "[a-z]+". It goes by the text as it is written, since the reader has resolved its escapes.
func patternInString(t tree, e *syntax.Expr) {
	line := t.written(e)
	var text string
	switch {
	case t.At("`"):
		text, _, _ = strings.Cut(line[1:], "`")
	case t.AtAny(`"'`):
		quoted, _, _ := lexeme.CutString(t.Ahead())
		text = strings.TrimSuffix(strings.TrimPrefix(quoted, line[:1]), line[:1])
	}
	if !looksLikePattern(text) {
		return
	}
	if pattern := lexeme.Regexp(e.At, text); pattern != nil {
		t.Unwarn(e.At, e.At+source.Pos(len(text)))
		t.replace(e, pattern)
	}
}
