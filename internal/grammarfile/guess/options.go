package guess

// Square brackets are an option, a class or a group, depending on who wrote them.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// mayBeName reports whether a word in brackets is too long to be just the letters of a class.
func mayBeName(word string) bool { return len(word) > len("eE") }

// optionOfWords reads brackets that begin with a group, or hold words, though those have no rule.
func optionOfWords(r inBNF) *syntax.Expr {
	if !r.At("[") {
		return nil
	}
	inner, _, _ := strings.Cut(r.Ahead()[1:], "]")
	hasName := slices.ContainsFunc(syntax.WordsIn(inner), mayBeName)
	hasWords := hasName && (strings.ContainsAny(inner, ` _"`) || reading.RepeatsLetter(inner))
	hasGroup := strings.HasPrefix(inner, `{"`) || strings.HasPrefix(inner, `("`)
	if lexeme.LooksLikeClass(inner) || !hasGroup && !hasWords {
		return nil
	}
	if !r.AtOption() {
		r.say(r.Pos())
	}
	return r.Option()
}

// optionOfName reads the class [NAME], if other rules use that name.
func optionOfName(t tree, e *syntax.Expr) {
	inner := t.insideBrackets(e)
	isName := mayBeName(inner) && !strings.ContainsFunc(inner, isNoNameChar) && !lexeme.LooksLikeClass(inner)
	if isName && (t.used[inner] || t.defined[inner]) {
		t.replace(e, lexeme.Optional.Of(syntax.NewName(e.At+1, inner)), inner)
	}
}

// repeatedOption takes the brackets of [x]* for a group, since the repeat of an option has endless trees.
func repeatedOption(t tree, e *syntax.Expr) {
	if inner := e.Parts[0]; e.Max == syntax.Unbounded && t.isBracketedOption(inner) {
		t.replace(inner, inner.Parts[0])
	}
}

// insideBrackets returns what is written in the square brackets that a node begins with, or nothing.
func (t tree) insideBrackets(e *syntax.Expr) string {
	rest, isBracketed := strings.CutPrefix(t.written(e), "[")
	if !isBracketed {
		return ""
	}
	inner, _, _ := strings.Cut(rest, "]")
	return inner
}

func (t tree) isBracketedOption(e *syntax.Expr) bool {
	isOption := e.Kind == syntax.Repeat && e.Min == 0 && e.Max == 1 && e.Parts[0].Kind == syntax.Choice
	return isOption && strings.HasPrefix(t.written(e), "[")
}
