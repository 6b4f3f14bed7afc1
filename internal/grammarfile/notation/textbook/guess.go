package textbook

// Many grammars with bare terminals use the same brackets both ways:
//
//	<block> ::= { { <statement> } }
//
// Where guessing is allowed, one pair that can only be an operator shows that the file has operators.
// Each other pair is then one too, unless it has the shape of a block or a subscript.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
)

// guessOperators sets hasOperators and hasGroups, by dividing the rules as if both were set.
func (r *reader) guessOperators(whole *syntax.Scanner, statements []statement) {
	hasOperators, hasGroups := r.hasOperators, r.hasGroups
	r.quoted = map[string]bool{}
	r.hasOperators = true
	r.hasGroups = true
	for i, s := range statements {
		if !s.isRule() {
			continue
		}
		r.enter(whole, s)
		pieces := r.pieces()
		for j, p := range pieces {
			if p.bare == "" && p.expr.Kind == syntax.Literal {
				r.quoted[p.expr.Text.String()] = true
			}
			isWholeGrammar := i == 0 && j == 0 && p.bare == "{" && opensPair(p) && p.span == len(pieces)-1 &&
				!isList(pieces[1])
			hasOperators = hasOperators || isSurelyOperator(pieces, j) || isWholeGrammar && len(statements) > 3
			hasGroups = hasGroups || opensChoice(pieces[j:]) || repeatsName(s.head.Name.Name, pieces, j)
		}
	}
	r.hasOperators = hasOperators
	r.hasGroups = hasGroups
}

func opensChoice(pieces []piece) bool {
	return opensGroup(pieces) && !opensRepeat(pieces) && !pieces[pieces[0].span-1].isBar()
}

// repeatsName reports whether piece i is the * of <item>*, and not that of a grammar of regular expressions.
func repeatsName(rule string, pieces []piece, i int) bool {
	if i == 0 || !beginsWithPostfix(pieces[i:]) {
		return false
	}
	name := pieces[i-1].expr.Name
	isListed := slices.ContainsFunc(pieces, piece.isBar) && (i == 1 || pieces[i-2].isBar()) &&
		atAlternativeEnd(pieces[i+1:])
	return len(name) > 1 && name != rule && !isListed
}

func opensPair(p piece) bool { return p.span > 1 && (p.bare == "[" || p.bare == "{") }

func innerOf(pieces []piece, i int) []piece {
	return pieces[i+1 : min(i+pieces[i].span, i+longestPeek)]
}

func isSurelyOperator(pieces []piece, i int) bool {
	if !opensPair(pieces[i]) {
		return false
	}
	inner := innerOf(pieces, i)
	isDoubled := i > 0 && pieces[i-1].bare == "{" && pieces[i-1].span == pieces[i].span+2
	isContinuation := inner[0].bare == "," || strings.EqualFold(inner[0].bare, "else")
	if len(inner) > 1 && isContinuation || isDoubled {
		return true
	}
	// In "while <test> { <body> ; }" the braces are no repeat, though they follow a name.
	beginsWithWord := strings.ContainsFunc(inner[0].bare, syntax.IsWordChar) && pieces[i].bare == "{"
	return !beginsWithWord && !holdsRepeat(inner) &&
		actsAsOperator(pieces[i], pieces[:i], inner, pieces[i+pieces[i].span+1:])
}

// holdsRepeat reports whether the inside of a pair is itself a repeat or an option.
func holdsRepeat(inner []piece) bool {
	last := inner[len(inner)-1]
	return opensPair(inner[0]) && inner[0].span == len(inner)-1 || len(inner) == 2 && lexeme.IsRepeatSign(last.bare)
}

func wordOf(p piece) string { return strings.ToLower(p.expr.Name + p.bare) }

func mentions(name string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

func isList(p piece) bool {
	name := wordOf(p)
	isPlural := strings.HasSuffix(name, "s") && !strings.HasSuffix(name, "ss")
	return isPlural || mentions(name, "list", "seq", "body", "block")
}

// unpairTerminals takes the span from each pair of brackets that is likelier to be terminals.
func (r *reader) unpairTerminals(rule string, pieces []piece) {
	for i, p := range pieces {
		if p.span == 0 || p.bare == "(" {
			continue
		}
		isQuotedElsewhere := r.quoted[p.bare] || r.quoted["("] && r.quoted["{"]
		if p.span == 1 || !isQuotedElsewhere && !isSurelyOperator(pieces, i) && looksLikeTerminal(rule, pieces, i) {
			pieces[i].span = 0
			r.Warn(p.expr.At, "this "+p.bare+" is read as a terminal, though others are operators", quotesHint)
			continue
		}
		r.WarnOnce(p.expr.At, "[ ] and { } are read as an option and a repeat", quotesHint)
	}
}

func looksLikeTerminal(rule string, pieces []piece, i int) bool {
	rule = strings.ToLower(rule)
	inner := innerOf(pieces, i)
	isWhole := (i == 0 || pieces[i-1].isBar()) && atAlternativeEnd(pieces[i+pieces[i].span+1:])
	switch {
	case holdsRepeat(inner):
		return true
	case pieces[i].bare == "{":
		isBlock := isWhole && mentions(rule, "block", "compound") || i > 0 && pieces[i-1].bare == ")"
		return isBlock || !slices.ContainsFunc(inner, func(p piece) bool { return !isList(p) })
	case isWhole:
		return mentions(rule, "array")
	}
	isIndex := len(inner) == 1 && mentions(wordOf(inner[0]), "exp", "num", "int", "index", "size", "const")
	isArray := i > 0 && (wordOf(pieces[i-1]) == rule || mentions(wordOf(pieces[i-1]), "id", "name", "var", "array"))
	return isIndex && isArray
}

// repeatsClass reports whether a piece is the + of [0-9]+, which is an operator even in a file that has no other.
func (r *reader) repeatsClass(previous *syntax.Expr, p piece) bool {
	return r.Guesses && previous.Kind == syntax.Class && p.isGlued && lexeme.IsRepeatSign(p.bare)
}

// wholeRegexp returns the rest of the text as a pattern if it is one word that looks like one, and else nil.
func (r *reader) wholeRegexp() *syntax.Expr {
	text := syntax.Trim(r.Rest())
	isCandidate := r.Guesses && lexeme.LooksLikeRegexp(text) && strings.ContainsAny(text, "*+?")
	if !isCandidate || strings.ContainsFunc(text, syntax.IsSpace) || strings.ContainsAny(text[:1], "/'`") {
		return nil
	}
	for word := range strings.FieldsFuncSeq(text, isNoWordChar) {
		if len(word) > len("zA") && r.outline.Knows(word) {
			return nil
		}
	}
	isQuotedPattern := text[0] == '"' && !strings.Contains(text, `[^"`) && !strings.Contains(text, `[^\"`)
	if isQuotedPattern {
		return nil
	}
	return lexeme.Regexp(r.Pos(), text)
}
