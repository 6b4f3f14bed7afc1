package guess

// Many grammars with bare terminals use the same brackets both ways:
//
//	<block> ::= { { <statement> } }
//
// One pair that can only be an operator shows that the file has operators. Each other pair is then one too, unless it
// looks like a block or a subscript.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/textbook"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// isMostlyTerminated allows one rule in five to have lost its closing mark.
func isMostlyTerminated(r inTextbook, rules int, lacking []source.Pos) bool {
	if 5*len(lacking) > rules {
		return false
	}
	r.say(lacking[0])
	return true
}

func quotedTerminals(rules []textbook.Divided) map[string]bool {
	quoted := map[string]bool{}
	for _, rule := range rules {
		for _, p := range rule.Pieces {
			if p.Bare == "" && p.Expr.Kind == syntax.Literal {
				quoted[p.Expr.Text.String()] = true
			}
		}
	}
	return quoted
}

// findGroups makes operators of ( ) ? * +, if some rule has a choice in parentheses or repeats a name.
func findGroups(r inTextbook) {
	for _, rule := range r.hooks.divided {
		for i := range rule.Pieces {
			isOperator := textbook.OpensChoice(rule.Pieces[i:]) || textbook.RepeatsName(rule.Name, rule.Pieces, i)
			if isOperator && !r.Style.Groups {
				r.say(rule.Pieces[i].Expr.At)
				r.Style.Groups = true
			}
		}
	}
}

// findBrackets makes operators of [ ] and { }, if one pair can be nothing else.
func findBrackets(r inTextbook) {
	rules := r.hooks.divided
	if len(rules) >= fewestRules && repeatsOneThing(rules[0].Pieces) {
		r.Style.Brackets = true
	}
	for _, rule := range rules {
		for i := range rule.Pieces {
			r.Style.Brackets = r.Style.Brackets || isSurelyOperator(rule.Pieces, i)
		}
	}
}

// repeatsOneThing reports whether a right side is like { statement }, as that of a first rule often is.
func repeatsOneThing(pieces []textbook.Piece) bool {
	isInBraces := len(pieces) > 0 && pieces[0].Bare == "{" && pieces[0].Span == len(pieces)-1
	return isInBraces && opensPair(pieces[0]) && !isList(pieces[1])
}

func opensPair(p textbook.Piece) bool { return p.Span > 1 && (p.Bare == "[" || p.Bare == "{") }

func isSurelyOperator(pieces []textbook.Piece, i int) bool {
	if !opensPair(pieces[i]) {
		return false
	}
	inner := textbook.Inside(pieces, i)
	isDoubled := i > 0 && pieces[i-1].Bare == "{" && pieces[i-1].Span == pieces[i].Span+2
	isContinuation := inner[0].Bare == "," || strings.EqualFold(inner[0].Bare, "else")
	if len(inner) > 1 && isContinuation || isDoubled {
		return true
	}
	// In "while <test> { <body> ; }" the braces are no repeat, though they follow a name.
	beginsWithWord := strings.ContainsFunc(inner[0].Bare, syntax.IsWordChar) && pieces[i].Bare == "{"
	return !beginsWithWord && !holdsRepeat(inner) && textbook.ActsAsOperator(pieces, i)
}

// holdsRepeat reports whether the inside of a pair is itself a repeat or an option.
func holdsRepeat(inner []textbook.Piece) bool {
	last := inner[len(inner)-1]
	return opensPair(inner[0]) && inner[0].Span == len(inner)-1 || len(inner) == 2 && lexeme.IsRepeatSign(last.Bare)
}

func wordOf(p textbook.Piece) string { return strings.ToLower(p.Expr.Name + p.Bare) }

func mentions(name string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

func isList(p textbook.Piece) bool {
	name := wordOf(p)
	isPlural := strings.HasSuffix(name, "s") && !strings.HasSuffix(name, "ss")
	return isPlural || mentions(name, "list", "seq", "body", "block")
}

// keepBlocks leaves each pair of brackets as terminals that is empty, or looks like a block or a subscript.
func keepBlocks(r inTextbook, rule string, pieces []textbook.Piece) {
	quoted := r.hooks.quoted
	for i, p := range pieces {
		if !r.Style.Brackets || p.Span == 0 || p.Bare == "(" {
			continue
		}
		isQuotedElsewhere := quoted[p.Bare] || quoted["("] && quoted["{"]
		if p.Span == 1 || !isQuotedElsewhere && !isSurelyOperator(pieces, i) && looksLikeTerminal(rule, pieces, i) {
			pieces[i].Span = 0
			r.say(p.Expr.At, p.Bare)
		}
	}
}

// tellOfBrackets points at the first pair of a rule that is an operator.
func tellOfBrackets(r inTextbook, _ string, pieces []textbook.Piece) {
	if i := slices.IndexFunc(pieces, opensPair); i >= 0 && r.Style.Brackets {
		r.say(pieces[i].Expr.At)
	}
}

func looksLikeTerminal(rule string, pieces []textbook.Piece, i int) bool {
	rule = strings.ToLower(rule)
	inner := textbook.Inside(pieces, i)
	isWhole := textbook.IsWholeAlternative(pieces, i, i+pieces[i].Span)
	switch {
	case holdsRepeat(inner):
		return true
	case pieces[i].Bare == "{":
		isBlock := isWhole && mentions(rule, "block", "compound") || i > 0 && pieces[i-1].Bare == ")"
		return isBlock || !slices.ContainsFunc(inner, func(p textbook.Piece) bool { return !isList(p) })
	case isWhole:
		return mentions(rule, "array")
	}
	isIndex := len(inner) == 1 && mentions(wordOf(inner[0]), "exp", "num", "int", "index", "size", "const")
	isArray := i > 0 && (wordOf(pieces[i-1]) == rule || mentions(wordOf(pieces[i-1]), "id", "name", "var", "array"))
	return isIndex && isArray
}

// repeatClasses makes an operator of the + in [0-9]+, even in a file that has no other.
func repeatClasses(r inTextbook, _ string, pieces []textbook.Piece) {
	for i := 1; i < len(pieces); i++ {
		followsClass := pieces[i].IsGlued && pieces[i-1].Expr.Kind == syntax.Class
		pieces[i].IsPostfix = followsClass && lexeme.IsRepeatSign(pieces[i].Bare)
		if pieces[i].IsPostfix && !r.Style.Groups {
			r.say(pieces[i].Expr.At)
		}
	}
}
