package guess

// These read the slips and borrowings in a rule that is not bnf as it stands.

import (
	"strings"

	"earley/internal/grammarfile/notation/bnf"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// isInnerSign reports whether the sign of the head here is rather a terminal, as in: let ::= "let" name = value.
func isInnerSign(r inBNF) bool {
	if r.hooks.now&afterFault == 0 {
		return false
	}
	start := r.Pos()
	head, isHead := reading.ReadHead(r.Scanner, r.SkipLayout)
	r.Seek(start)
	switch before := syntax.TrimEnd(r.Before(start)); {
	case !isHead || reading.IsStrongSign(head.Sign):
		return false
	case r.AtLineStart():
		return !r.Outline.Admits(head)
	default:
		return !strings.HasSuffix(before, ";") && !strings.HasSuffix(before, ".")
	}
}

// skipSectionMark skips a %% after a rule that needed a second try. What stood before it was no grammar for yacc,
// so no program follows.
func skipSectionMark(r inBNF) bool {
	start := r.Pos()
	if r.hooks.retries == 0 || !r.Accept("%%") {
		return false
	}
	if syntax.Trim(r.Rest()) != "" {
		r.say(start)
	}
	return true
}

// usesCommas reports whether a file has a comma without quotes for at least every other rule.
func usesCommas(s *syntax.Scanner) bool {
	return 2*reading.Trial(s.Copy(), bnf.Read).Clues.Commas > len(reading.ScanOutline(s).Defined)
}

func joiningComma(r inBNF, _ *syntax.Expr) bool {
	if !r.hooks.usesCommas || !r.At(",") {
		return false
	}
	r.say(r.Pos())
	return r.Accept(",")
}

// arrowRemark skips an arrow that is set apart, and the words after it.
func arrowRemark(r inBNF) bool {
	if !r.At("← ", "<-- ", "<- ") || !strings.HasSuffix(r.Before(r.Pos()), "  ") {
		return false
	}
	r.say(r.Pos())
	r.SkipLine()
	return true
}

// negation reads ~x, which is any character but x. Before another symbol, !x is the lookahead of a PEG,
// which for single characters is an exception.
func negation(r inBNF) *syntax.Expr {
	start := r.Pos()
	if !r.Sees(func() bool { return r.Accept("~", "!", "^", "¬") && r.AtAny(`"'([`) }) {
		return nil
	}
	isLookahead := r.Next() == '!'
	r.Nest()
	excluded := r.Atom()
	allowed := lexeme.AnyChar(start)
	r.SkipBlanks()
	if isLookahead && !r.AtLineEnd() && !r.AtAny(")]}|*+?;") {
		allowed = r.Atom()
	}
	if !isOneChar(excluded) || !isOneChar(allowed) {
		r.Fail(start, "only single characters can be negated", "write an exception, as in (name - keyword)")
	}
	r.say(start)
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
func atAnyChar(r inBNF) bool {
	return r.At(".*", ".+", `. "'"`, `. '"'`) || r.Descent.InGroup() && r.At(".)", ". )")
}

// patternAtom reads the full stop or an escape of regular expressions.
func patternAtom(r inBNF) *syntax.Expr {
	start := r.Pos()
	switch {
	case atAnyChar(r):
		r.Next()
		r.say(start)
		return lexeme.AnyChar(start)
	case r.Accept(`\d`, `\w`, `\s`, `\n`, `\t`, `\r`):
		r.say(start)
		return lexeme.Regexp(start, r.Since(start))
	}
	return nil
}

func atLoneChar(r *bnf.Reader) bool {
	return r.Sees(func() bool { return len(r.TakeWhile(syntax.IsWordChar)) == 1 })
}

// bareChar reads a number, or a letter that has no rule.
func bareChar(r inBNF) *syntax.Expr {
	start := r.Pos()
	isNumber := syntax.IsDigit(r.Peek())
	word := r.TakeWhile(syntax.IsWordChar)
	if !isNumber && (len(word) != 1 || r.Outline.Knows(word) || r.AtAny(`-"'`)) {
		r.Seek(start)
		return nil
	}
	r.say(start)
	return syntax.NewLiteral(start, syntax.TextOf(word))
}

// bareMark reads punctuation that lacks its quotes. It leaves out $ and \, which are likelier an action or an escape.
func bareMark(r inBNF) *syntax.Expr {
	start := r.Pos()
	if !r.Accept(",") && r.TakeWhile(func(c rune) bool { return strings.ContainsRune("=<>:!%^-", c) }) == "" {
		return nil
	}
	r.say(start, r.Since(start))
	return syntax.NewLiteral(start, syntax.TextOf(r.Since(start)))
}
