package textbook

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

const (
	ifBrackets   = "if [ ] and { } mean an option and a repeat"
	quotesHint   = "put it in quotes if it is a terminal"
	operatorHint = "operators need the terminals in quotes; so does a terminal that looks like one"
	longestPeek  = 256 // keeps deep brackets linear
)

// noteOperators looks for terminals that the author may have meant as operators.
func (r *reader) noteOperators(rule string, pieces []piece) {
	if !r.hasGroups {
		r.doubtParentheses(pieces)
	}
	r.doubtRanges(pieces)
	hasBar := slices.ContainsFunc(pieces, piece.isBar)
	for i, p := range pieces {
		switch {
		case p.span > 1 && p.bare != "(" && !r.hasOperators:
			r.noteBrackets(pieces, i)
		case beginsWithPostfix(pieces[i:]) && !r.hasGroups && (!r.hasOperators || pieces[i-1].bare != "}"):
			// In <atom> | <atom>* a grammar lists the operators of its own language.
			isListed := hasBar && (i == 1 || pieces[i-2].isBar()) && atAlternativeEnd(pieces[i+1:])
			if name := pieces[i-1].expr.Name; len(name) > 1 && name != rule && !isListed {
				r.warnOfOperator(p, "if it is an operator", "bnf")
			}
			r.noteLiteralOperator(p, "if it is an operator", "bnf")
		case looksLikeOperand(p.bare):
			r.noteLiteralOperator(p, "if it holds a class or an operator", "bnf")
		case p.bare == r.outline.Sign && mayBeginRule(pieces[:i], p.bare):
			r.Warn(p.expr.At, "this "+p.bare+" is read as a terminal, but it looks like the sign of another rule",
				"give each rule a line of its own, or "+quotesHint)
		}
	}
}

// doubtRanges warns of each word like a-z, unless the rule shows that a hyphen is a terminal.
func (r *reader) doubtRanges(pieces []piece) {
	if slices.ContainsFunc(pieces, func(p piece) bool { return p.bare == "-" && p.isGlued }) {
		return
	}
	for _, p := range pieces {
		r.DoubtRange(p.expr.At, p.bare)
	}
}

// mayBeginRule reports whether a sign follows a name, and that name the symbols of a whole alternative.
func mayBeginRule(before []piece, sign string) bool {
	if len(before) < 2 || before[len(before)-2].isBar() || !reading.IsStrongSign(sign) {
		return false
	}
	name := before[len(before)-1]
	return name.expr.Kind == syntax.Name || isOneCapital(name.bare)
}

func (r *reader) noteBrackets(pieces []piece, i int) {
	opener := pieces[i]
	end := i + opener.span
	inner := pieces[i+1 : min(end, i+longestPeek)]
	if actsAsOperator(opener, pieces[:i], inner, pieces[end+1:]) {
		r.warnOfOperator(opener, ifBrackets, "textbook-ebnf")
	}
	r.noteLiteralOperator(opener, ifBrackets, "textbook-ebnf")
}

// doubtParentheses warns of a pair that a bar divides, as in (a | b) c, or that a repeat sign follows.
func (r *reader) doubtParentheses(pieces []piece) {
	const ifGroup = "if ( ) are a group"
	open := 0
	isDivided := false
	for i, p := range pieces {
		if p.isBar() {
			if i > 0 && pieces[i-1].bare == "(" {
				return // a list of marks
			}
			isDivided = open > 0
			continue
		}
		closers := strings.Count(p.bare, ")")
		open = max(open+strings.Count(p.bare, "(")-closers, 0)
		if closers > 0 && (isDivided && open == 0 || endsRepeat(pieces[i:])) {
			r.warnOfOperator(p, ifGroup, "bnf")
		}
	}
}

// endsRepeat reports whether the first piece ends in a parenthesis with a repeat sign that is no infix operator.
func endsRepeat(pieces []piece) bool {
	word := pieces[0].bare
	if !strings.HasSuffix(word, ")") {
		return hasRepeatedParenthesis(word[max(len(word)-len(")*"), 0):])
	}
	if len(pieces) == 1 || !lexeme.IsRepeatSign(pieces[1].bare) {
		return false
	}
	return beginsWithPostfix(pieces[1:]) || atAlternativeEnd(pieces[2:])
}

// warnOfOperator warns once in a file. In the notation, the piece is an operator.
func (r *reader) warnOfOperator(p piece, condition, notation string) {
	if r.hasWarnedOfOperators {
		return
	}
	r.hasWarnedOfOperators = true
	warning := r.WarningAt(p.expr.At, "this "+p.bare+" is read as a terminal, but it looks like an operator",
		operatorHint)
	r.Doc.Warnings = append(r.Doc.Warnings, warning)
	r.Suggest(warning, condition, notation)
}

func (r *reader) noteLiteralOperator(p piece, condition, notation string) {
	if r.Doc.LiteralOperator == nil {
		r.Doc.LiteralOperator = r.WarningAt(p.expr.At, "this "+p.bare+" is read as a terminal",
			operatorHint)
		r.Suggest(r.Doc.LiteralOperator, condition, notation)
	}
}

// beginsWithPostfix reports whether the first piece is a ?, * or + at the end of a longer word or of a group.
func beginsWithPostfix(pieces []piece) bool {
	endsWord := len(pieces) == 1 || !pieces[1].isGlued || pieces[1].bare == ")"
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
