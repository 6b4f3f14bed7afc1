package bnf

import (
	"strings"
	"unicode/utf8"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// looseAtom reads what the strict reader refuses or takes for something else, or returns nil.
func (r *reader) looseAtom() *syntax.Expr {
	start := r.Pos()
	switch {
	case r.At("`"):
		return r.backquoted()
	case r.At("?") && strings.Contains(r.Ahead()[1:], "?"):
		words, _, _ := strings.Cut(r.Ahead()[1:], "?")
		r.Advance(len(words) + len("??"))
		return syntax.NewProse(start, "? "+syntax.NormalName(words)+" ?")
	case r.atProse():
		return r.prose()
	case r.atNegation():
		return r.negation()
	case r.atAnyChar():
		r.Next()
		return lexeme.AnyChar(start)
	case r.At(`\d`, `\w`, `\s`, `\n`, `\t`, `\r`):
		r.Advance(len(`\d`))
		return lexeme.Regexp(start, r.Since(start))
	case syntax.IsWordChar(r.Peek()):
		return r.bareChars()
	}
	return nil
}

func (r *reader) backquoted() *syntax.Expr {
	start := r.Pos()
	text, _, isClosed := strings.Cut(r.Ahead()[1:], "`")
	if !isClosed {
		r.Fail(start, "this string is never closed", "add the closing ` on the same line")
	}
	r.Advance(len(text) + len("``"))
	if pattern := lexeme.Regexp(start, text); pattern != nil && r.loose.backquotesRegexps {
		r.WarnOnce(start, "the texts in backquotes are read as regular expressions", "put a pattern between slashes")
		return pattern
	}
	return syntax.NewLiteral(start, syntax.TextOf(text))
}

func (r *reader) atProse() bool {
	return r.Sees(func() bool {
		needed := reading.FewestWordsOfProse
		for count := 0; count < needed; count++ {
			word := lexeme.BareName(r.Scanner)
			if count == 0 && reading.IsQuantifier(word) && !r.outline.Knows(word) {
				r.SkipBlanks()
				return syntax.IsNameStart(r.Peek())
			}
			if !reading.IsPlainWord(word) || r.outline.Knows(word) {
				return false
			}
			r.SkipBlanks()
		}
		return true
	})
}

// prose reads to the end of the line, or of the alternative, group or rule if that comes first.
func (r *reader) prose() *syntax.Expr {
	start := r.Pos()
	depth := 0
	for !r.AtLineEnd() {
		isTerminator := r.AtAny(";.") && len(syntax.Trim(r.RestOfLine())) == 1
		endsGroup := depth == 0 && r.descent.InGroup() && r.descent.AtCloser()
		if isTerminator || endsGroup || depth == 0 && r.At(" | ", " (*", " //", " /*") {
			break
		}
		if quoted := r.peekShortString(); quoted != "" {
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
func (r *reader) peekShortString() string {
	if !lexeme.AtQuote(r.Scanner) {
		return ""
	}
	quoted, _, isClosed := lexeme.CutString(r.Ahead())
	if !isClosed || utf8.RuneCountInString(quoted) > len(`"\n"`) {
		return ""
	}
	return quoted
}

func (r *reader) atNegation() bool {
	return r.Sees(func() bool { return r.Accept("~", "!", "^", "¬") && r.AtAny(`"'([`) })
}

// negation reads ~x, which is any character but x. Before another symbol, !x is the lookahead of a PEG,
// which for single characters is an exception.
func (r *reader) negation() *syntax.Expr {
	start := r.Pos()
	isLookahead := r.Next() == '!'
	r.Nest()
	excluded := r.atom()
	allowed := lexeme.AnyChar(start)
	r.SkipBlanks()
	if isLookahead && !r.AtLineEnd() && !r.AtAny(")]}|*+?;") {
		allowed = r.atom()
	}
	if !isOneChar(excluded) || !isOneChar(allowed) {
		r.Fail(start, "only single characters can be negated", "write an exception, as in (name - keyword)")
	}
	r.Warn(start, "this is read as any character but the ones that it names", `write a class, as in [^"]`)
	return syntax.NewExcept(allowed, excluded)
}

func isOneChar(e *syntax.Expr) bool {
	e = e.Unwrapped()
	for _, part := range e.Parts {
		if !isOneChar(part) {
			return false
		}
	}
	return e.Kind == syntax.Class || e.Kind == syntax.Choice || e.Kind == syntax.Literal && len(e.Text) == 1
}

// atAnyChar reports whether a full stop stands where it cannot end a rule.
func (r *reader) atAnyChar() bool {
	return r.At(".*", ".+", `. "'"`, `. '"'`) || r.descent.InGroup() && r.At(".)", ". )")
}

func (r *reader) atLoneChar() bool {
	return r.Sees(func() bool { return len(r.TakeWhile(syntax.IsWordChar)) == 1 })
}

// bareChars reads a range such as 0-9, a number, or a letter that has no rule. It returns nil for a name.
func (r *reader) bareChars() *syntax.Expr {
	start := r.Pos()
	word := r.TakeWhile(func(c rune) bool { return syntax.IsWordChar(c) || strings.ContainsRune("-.…–", c) })
	if class := lexeme.BareRange(start, word); class != nil && !r.outline.Knows(word) {
		r.Warn(start, "this is read as a range", "write a class, as in [a-z]")
		return class
	}
	r.Seek(start)
	isNumber := syntax.IsDigit(r.Peek())
	word = r.TakeWhile(syntax.IsWordChar)
	if !isNumber && (len(word) > 1 || r.outline.Knows(word) || r.AtAny(`-"'`)) {
		r.Seek(start)
		return nil
	}
	r.WarnOnce(start, "numbers and single letters without quotes are read as terminals", "put a terminal in quotes")
	return syntax.NewLiteral(start, syntax.TextOf(word))
}

// bareMark reads punctuation that lacks its quotes. It returns nil for what is likelier an action or an escape.
func (r *reader) bareMark() *syntax.Expr {
	start := r.Pos()
	if !r.Accept(",") && r.TakeWhile(func(c rune) bool { return strings.ContainsRune("=<>:!%^-", c) }) == "" {
		return nil
	}
	r.Warn(start, "this "+r.Since(start)+" has no quotes, and is read as a terminal", "put a terminal in quotes")
	return syntax.NewLiteral(start, syntax.TextOf(r.Since(start)))
}

// rawPattern reads r"...", which Python and Rust write regular expressions in, or returns nil.
func (r *reader) rawPattern() *syntax.Expr {
	start := r.Pos()
	if !r.At(`r"`, `r'`) || r.outline.Knows("r") || r.outline.Knows("r'") {
		return nil
	}
	quoted, _, isClosed := lexeme.CutString(r.Ahead()[1:])
	if !isClosed {
		return nil
	}
	pattern := lexeme.Regexp(start, quoted[1:len(quoted)-1])
	if pattern != nil {
		r.Advance(len("r") + len(quoted))
		r.Clues.Quoted++
		r.Clues.Note(reading.Patterns)
	}
	return pattern
}
