package nesting

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
)

// Judge tells the brackets and quotes that give a text its structure from those that are mere text, as in a comment.
// It is for one goroutine.
type Judge struct {
	lexer     *lexer.Lexer
	parser    lexer.Guide
	hasTokens bool
	// isFree holds the answers of IsFreeText.
	isFree map[lexer.ExpectedKey]bool
}

// NewJudge returns the judge for a parser's texts. It asks the parser only where positions are characters.
func NewJudge(lex *lexer.Lexer, parser lexer.Guide) *Judge {
	return &Judge{lexer: lex, parser: parser, hasTokens: lex.Mode().Tokenised(), isFree: map[lexer.ExpectedKey]bool{}}
}

// IsInFreeText reports whether nearly any character could come next, as within a string. That is never so for tokens.
func (j *Judge) IsInFreeText() bool {
	const mostKept = 1 << 12
	if j.hasTokens {
		return false
	}
	expected, _ := j.parser.Expected()
	key := lexer.KeyOf(expected)
	isFree, isKnown := j.isFree[key]
	if !isKnown {
		if len(j.isFree) > mostKept {
			clear(j.isFree)
		}
		isFree = IsFreeText(j.lexer, expected)
		j.isFree[key] = isFree
	}
	return isFree
}

// mayBeInString reports whether a letter or a closing quote could come next, as within a string of few characters.
func (j *Judge) mayBeInString(quote rune) bool {
	expected, _ := j.parser.Expected()
	return reads(j.lexer, expected, quote) && (reads(j.lexer, expected, 'a') || reads(j.lexer, expected, 'A'))
}

// holdsBrackets reports whether the brackets in a token are real ones. Those of a literal are, as in "url(". A pattern
// must be short or end in the bracket, and must not match with a letter in its place.
func (j *Judge) holdsBrackets(token lexer.Step) bool {
	const longestPattern, longest = 3, 16
	text := token.Text
	if len(text) > longest || !strings.ContainsAny(text, brackets) {
		return false
	}
	mayBePattern := len(text) <= longestPattern || strings.ContainsAny(text[len(text)-1:], Openers)
	letterForBracket := func(c rune) rune {
		if strings.ContainsRune(brackets, c) {
			return 'a'
		}
		return c
	}
	return slices.ContainsFunc(j.lexer.Openers(token.Class), func(t grammar.Symbol) bool {
		rule := j.lexer.RuleOf(t)
		if rule.Form == lexer.Literal {
			return true
		}
		return mayBePattern && !rule.Automaton.Matches(strings.Map(letterForBracket, text))
	})
}

// anyText stands for all characters. A grammar takes all of these at one place only in a string or the like.
const anyText = "a0 !?,="

// IsFreeText reports whether some expectations, which read characters, take nearly any.
func IsFreeText(lex *lexer.Lexer, expected []lexer.Expectation) bool {
	return !strings.ContainsFunc(anyText, func(c rune) bool { return !reads(lex, expected, c) })
}

func reads(lex *lexer.Lexer, expected []lexer.Expectation, c rune) bool {
	return slices.ContainsFunc(expected, func(x lexer.Expectation) bool {
		return lex.RuleOf(x.Terminal).Automaton.Step(x.State, c) != automaton.Dead
	})
}

// TakesFreeText reports whether an automaton takes nearly any character in a state.
func TakesFreeText(d *automaton.DFA, state automaton.State) bool {
	return !strings.ContainsFunc(anyText, func(c rune) bool { return d.Step(state, c) == automaton.Dead })
}
