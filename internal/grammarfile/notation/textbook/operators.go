package textbook

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

const bracketsHint = "if [ ] and { } mean an option and a repeat, pass --syntax textbook-ebnf"

// noteOperators looks for terminals that the author may have meant as operators.
func (r *reader) noteOperators(pieces []piece) {
	for i, p := range pieces {
		rest := pieces[i+1:]
		switch end := closerIndex(p, rest); {
		case end > 0 && !r.hasOperators:
			if !r.hasWarnedOfOperators && actsAsOperator(p, pieces[:i], rest[:end], rest[end+1:]) {
				r.hasWarnedOfOperators = true
				r.Warn(p.expr.At, "this "+p.bare+" is read as a terminal, but it looks like an operator", bracketsHint)
			}
			r.noteLiteralOperator(p, bracketsHint)
		case beginsWithPostfix(pieces[i:]) && (!r.hasOperators || pieces[i-1].bare != "}"):
			r.noteLiteralOperator(p, "if it is an operator, put the terminals in quotes or pass --syntax bnf")
		case looksLikeOperand(p.bare):
			r.noteLiteralOperator(p,
				"if it holds a class or an operator, put the terminals in quotes or pass --syntax bnf")
		}
	}
}

func (r *reader) noteLiteralOperator(p piece, hint string) {
	if r.Doc.LiteralOperator == nil {
		r.Doc.LiteralOperator = r.WarningAt(p.expr.At, "this "+p.bare+" is read as a terminal", hint)
	}
}

// beginsWithPostfix reports whether the first piece is a ?, * or + at the end of a longer word.
func beginsWithPostfix(pieces []piece) bool {
	endsWord := len(pieces) == 1 || !pieces[1].isGlued
	return lexeme.IsRepeatSign(pieces[0].bare) && pieces[0].isGlued && endsWord
}

// looksLikeOperand reports whether a bare word is like [ab] or a*.
func looksLikeOperand(word string) bool {
	if len(word) > 2 && word[0] == '[' && strings.Contains(word, "]") {
		return true
	}
	last := len(word) - 1
	return last > 0 && syntax.IsWordChar(rune(word[last-1])) && lexeme.IsRepeatSign(word[last:])
}

// actsAsOperator reports whether brackets are used as an option or a repeat is, and as those of a language rarely are.
func actsAsOperator(opener piece, before, inner, after []piece) bool {
	first, last := inner[0], inner[len(inner)-1]
	switch {
	case slices.ContainsFunc(inner, piece.isBar): // [ + | - ]
		return !first.isBar() && !last.isBar()
	case len(after) > 0 && (isEllipsis(after[0].bare) || beginsWithPostfix(after)): // {<a>}*
		return true
	case len(inner) == 1 && (first.bare == "-" || first.bare == "+"): // [ - ]
		return true
	case len(before) == 0:
		return false
	}
	previous := before[len(before)-1].expr
	if previous.Kind != syntax.Name || last.expr.Kind != syntax.Name {
		return false
	}
	// T { + T }, S [ else S ] and <digit> { <digit> }, but not E [ E ].
	return first.bare != "" || opener.bare == "{" && last.expr.Name == previous.Name
}
