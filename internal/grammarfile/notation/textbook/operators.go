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
func (r *Reader) noteOperators(rule string, pieces []Piece) {
	if !r.Style.Groups {
		r.doubtParentheses(pieces)
	}
	r.doubtRanges(pieces)
	for i, p := range pieces {
		switch {
		case p.Span > 1 && p.Bare != "(" && !r.Style.Brackets:
			r.noteBrackets(pieces, i)
		case beginsWithPostfix(pieces[i:]) && !r.Style.Groups && (!r.Style.Brackets || pieces[i-1].Bare != "}"):
			if RepeatsName(rule, pieces, i) {
				r.warnOfOperator(p, "if it is an operator", "bnf")
			}
			r.noteLiteralOperator(p, "if it is an operator", "bnf")
		case looksLikeOperand(p.Bare):
			r.noteLiteralOperator(p, "if it holds a class or an operator", "bnf")
		case p.Bare == r.Outline.Sign && mayBeginRule(pieces[:i], p.Bare):
			r.Warn(p.Expr.At, "this "+p.Bare+" is read as a terminal, but it looks like the sign of another rule",
				"give each rule a line of its own, or "+quotesHint)
		}
	}
}

// RepeatsName reports whether piece i of a rule looks like the * of <item>*.
func RepeatsName(rule string, pieces []Piece, i int) bool {
	if i == 0 || !beginsWithPostfix(pieces[i:]) {
		return false
	}
	name := pieces[i-1].Expr.Name
	// In <atom> | <atom>* a grammar lists the operators of its own language.
	isListed := IsWholeAlternative(pieces, i-1, i) && slices.ContainsFunc(pieces, Piece.IsBar)
	return len(name) > 1 && name != rule && !isListed
}

// doubtRanges warns of each word like a-z, unless the rule shows that a hyphen is a terminal.
func (r *Reader) doubtRanges(pieces []Piece) {
	if slices.ContainsFunc(pieces, func(p Piece) bool { return p.Bare == "-" && p.IsGlued }) {
		return
	}
	for _, p := range pieces {
		r.DoubtRange(p.Expr.At, p.Bare)
	}
}

// mayBeginRule reports whether a sign follows a name, and that name the symbols of a whole alternative.
func mayBeginRule(before []Piece, sign string) bool {
	if len(before) < 2 || before[len(before)-2].IsBar() || !reading.IsStrongSign(sign) {
		return false
	}
	name := before[len(before)-1]
	return name.Expr.Kind == syntax.Name || isOneCapital(name.Bare)
}

func (r *Reader) noteBrackets(pieces []Piece, i int) {
	opener := pieces[i]
	if ActsAsOperator(pieces, i) {
		r.warnOfOperator(opener, ifBrackets, "textbook-ebnf")
	}
	r.noteLiteralOperator(opener, ifBrackets, "textbook-ebnf")
}

// doubtParentheses warns of a pair that a bar divides, as in (a | b) c, or that a repeat sign follows.
func (r *Reader) doubtParentheses(pieces []Piece) {
	const ifGroup = "if ( ) are a group"
	open := 0
	isDivided := false
	for i, p := range pieces {
		if p.IsBar() {
			if i > 0 && pieces[i-1].Bare == "(" {
				return // a list of marks
			}
			isDivided = open > 0
			continue
		}
		closers := strings.Count(p.Bare, ")")
		open = max(open+strings.Count(p.Bare, "(")-closers, 0)
		if closers > 0 && (isDivided && open == 0 || endsRepeat(pieces[i:])) {
			r.warnOfOperator(p, ifGroup, "bnf")
		}
	}
}

// endsRepeat reports whether the first piece ends in a parenthesis with a repeat sign that is no infix operator.
func endsRepeat(pieces []Piece) bool {
	word := pieces[0].Bare
	if !strings.HasSuffix(word, ")") {
		return hasRepeatedParenthesis(word[max(len(word)-len(")*"), 0):])
	}
	if len(pieces) == 1 || !lexeme.IsRepeatSign(pieces[1].Bare) {
		return false
	}
	return beginsWithPostfix(pieces[1:]) || atAlternativeEnd(pieces[2:])
}

// warnOfOperator warns once in a file, and suggests a notation in which the piece is an operator.
func (r *Reader) warnOfOperator(p Piece, condition, notation string) {
	if r.hasWarnedOfOperators {
		return
	}
	r.hasWarnedOfOperators = true
	warning := r.WarningAt(p.Expr.At, "this "+p.Bare+" is read as a terminal, but it looks like an operator",
		operatorHint)
	r.Doc.Warnings = append(r.Doc.Warnings, warning)
	r.Suggest(warning, condition, notation)
}

func (r *Reader) noteLiteralOperator(p Piece, condition, notation string) {
	if r.Doc.LiteralOperator == nil {
		r.Doc.LiteralOperator = r.WarningAt(p.Expr.At, "this "+p.Bare+" is read as a terminal",
			operatorHint)
		r.Suggest(r.Doc.LiteralOperator, condition, notation)
	}
}

// beginsWithPostfix reports whether the first piece is a ?, * or + at the end of a longer word or of a group.
func beginsWithPostfix(pieces []Piece) bool {
	endsWord := len(pieces) == 1 || !pieces[1].IsGlued || pieces[1].Bare == ")"
	return lexeme.IsRepeatSign(pieces[0].Bare) && pieces[0].IsGlued && endsWord
}

// looksLikeOperand reports whether a bare word is like [ab] or a*.
func looksLikeOperand(word string) bool {
	if len(word) > 2 && word[0] == '[' && strings.Contains(word, "]") {
		return true
	}
	last := len(word) - 1
	return last > 0 && syntax.IsWordChar(rune(word[last-1])) && lexeme.IsRepeatSign(word[last:])
}

// Inside returns the pieces within the brackets that piece i opens, or the first of them if there are very many.
func Inside(pieces []Piece, i int) []Piece { return pieces[i+1 : i+min(pieces[i].Span, longestPeek)] }

// ActsAsOperator reports whether the brackets that piece i opens are used as an option or a repeat is,
// and as the brackets of a language rarely are.
func ActsAsOperator(pieces []Piece, i int) bool {
	opener := pieces[i]
	before, inner, after := pieces[:i], Inside(pieces, i), pieces[i+opener.Span+1:]
	first, last := inner[0], inner[len(inner)-1]
	switch {
	case slices.ContainsFunc(inner, Piece.IsBar): // [ + | - ]
		return !first.IsBar() && !last.IsBar()
	case len(after) > 0 && (lexeme.IsEllipsis(after[0].Bare) || beginsWithPostfix(after)): // {<a>}*
		return true
	case len(inner) == 1 && (first.Bare == "-" || first.Bare == "+"): // [ - ]
		return true
	case len(before) == 0:
		return false
	}
	previous := before[len(before)-1].Expr
	if previous.Kind != syntax.Name || last.Expr.Kind != syntax.Name {
		return false
	}
	// T { + T }, S [ else S ] and <digit> { <digit> }, but not E [ E ].
	return first.Bare != "" || opener.Bare == "{" && last.Expr.Name == previous.Name
}
