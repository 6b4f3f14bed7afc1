package job

// This file lists the flags that a hint may name. A remedy only proposes them: trial.go finds out whether they help.

import (
	"fmt"
	"slices"
	"strings"

	"earley/internal/explain"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/infer"
	"earley/internal/grammarfile/notation"
	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/source"
)

// setup is the options that decide whether an input is accepted.
type setup struct {
	grammar              grammarfile.Options
	addition             addition
	encoding             source.Encoding
	exact, lines, prefix bool
}

// claimOfAcceptance may stand in a wording. It is weakened if the trial has not shown as much.
const claimOfAcceptance = "the input is accepted"

// candidate is changed options, with the hint to give if they help.
type candidate struct {
	setup
	wording string
	// followsClue lets the wording continue the failure's clue, if it has one.
	followsClue bool
	// furtherIsEnough gives the hint if the options get past the failure, even if the input then fails elsewhere.
	furtherIsEnough bool
	// maySkip is set if the hint says itself that the text at the failure would be skipped.
	maySkip bool
	// suits may refuse the grammar that the options lead to. It may be nil.
	suits func(*grammarfile.Loaded) bool
	// sieve, unless it is nil, returns a language that is nearly the one that the options lead to, and much cheaper to
	// make. The grammar is loaded again only if that helps.
	sieve func() *Language
}

// trouble is an input that failed, and the options under which it did.
type trouble struct {
	setup
	loaded       *grammarfile.Loaded
	text         *input.Text
	failure      *explain.Failure
	starts       otherStarts
	scanners     []string
	hasLinesFlag bool
}

// remedy proposes candidates, of which the first that helps is named. It is asked about every failure, so it
// must be quick to propose none.
type remedy func(t *trouble) []candidate

var inputRemedies = []remedy{
	otherEncoding, bytesMode, withoutExact, eachLine, withScanner, inferOrTokens, declareComment, contextualMode,
	otherStart, otherSyntax, asYacc, withoutTables,
}

// loadRemedy is a change that is named if a grammar that failed to load is usable with it.
type loadRemedy struct {
	change  func(*grammarfile.Options)
	wording string
	// suits is as in a candidate.
	suits func(*grammarfile.Loaded) bool
}

var loadRemedies = []loadRemedy{
	{change: func(o *grammarfile.Options) { o.Syntax = "" }, wording: "the grammar loads without --syntax"},
	{change: func(o *grammarfile.Options) { o.Mode = "" }, wording: "the grammar loads without --mode"},
	{
		change:  func(o *grammarfile.Options) { o.Infer = true },
		wording: "the grammar loads with --infer, which guesses the tokens that it leaves unsaid",
		suits:   fillsItsGaps,
	},
}

// fillsItsGaps reports whether --infer found a meaning for most of the undefined names. A misspelt name would only be
// made to match nothing, and --infer should not be proposed for that.
func fillsItsGaps(loaded *grammarfile.Loaded) bool {
	unknown := loaded.CountGuesses(infer.Unknown)
	return unknown == 0 || loaded.CountGuesses(infer.Name, infer.Prose) > unknown
}

// hasOwnBytes reports whether the text still has the bytes of the input, and so can be decoded in another way.
func (t *trouble) hasOwnBytes() bool { return t.text.Encoding.IsUTF8() && !t.text.File.Binary }

// usualEncodings are tried on an input that is not UTF-8.
var usualEncodings = []string{"windows-1252", "shift_jis", "gbk", "euc-kr", "windows-1251"}

func otherEncoding(t *trouble) []candidate {
	if !t.hasOwnBytes() {
		return nil
	}
	c := candidate{setup: t.setup, followsClue: true, furtherIsEnough: true}
	if guess, ok := source.GuessUTF16(t.text.File.Text); ok {
		if t.text.File.LinesBefore > 0 {
			return nil // splitting UTF-16 into lines cut a line end in half, so the guess has the wrong byte order
		}
		c.encoding = guess
		c.wording = "pass --encoding " + strings.ToLower(guess.Name)
		return []candidate{c}
	}
	if t.failure.Code != explain.Undecodable || t.looksBinary() {
		return nil
	}
	var candidates []candidate
	for _, label := range usualEncodings {
		c.encoding, _ = source.LookupEncoding(label)
		c.wording = label + " fits here"
		candidates = append(candidates, c)
	}
	return candidates
}

func (t *trouble) looksBinary() bool { return t.text.HasNUL() }

func bytesMode(t *trouble) []candidate {
	if t.failure.Code != explain.Undecodable || !t.hasOwnBytes() || !t.looksBinary() {
		return nil
	}
	c := candidate{setup: t.setup, wording: "pass --mode bytes to parse its bytes", followsClue: true}
	c.grammar.Mode = lexer.Bytes
	return []candidate{c}
}

func withoutExact(t *trouble) []candidate {
	if !t.exact {
		return nil
	}
	c := candidate{setup: t.setup, wording: claimOfAcceptance + " without --exact"}
	c.exact = false
	return []candidate{c}
}

func eachLine(t *trouble) []candidate {
	if t.lines || !t.hasLinesFlag || !strings.Contains(strings.TrimSpace(t.text.File.Text), "\n") {
		return nil
	}
	c := candidate{setup: t.setup, wording: "if each line is an input of its own, pass --lines"}
	c.lines = true
	return []candidate{c}
}

// inferOrTokens prefers --infer if the grammar spells out words, which tokens mode would take apart.
func inferOrTokens(t *trouble) []candidate {
	tokens := tokensMode(t)
	mayBeSign := strings.ContainsAny(t.failure.Found, "#/;{*-")
	mayHelp := tokens != nil || mayBeSign || t.loaded.Lexical.Mode == lexer.Tokens
	if t.grammar.Infer || !mayHelp || !t.loaded.Syntax.IsInformal() {
		return tokens
	}
	inferring := candidate{setup: t.setup}
	inferring.wording = claimOfAcceptance + " with --infer, which guesses the tokens, white space and comments"
	inferring.grammar.Infer = true
	withWords := inferring
	withWords.suits = func(loaded *grammarfile.Loaded) bool { return loaded.CountGuesses(infer.Token, infer.Name) > 0 }
	if len(tokens) > 0 && tokens[0].followsClue {
		withWords.wording = "pass --infer to skip it between tokens"
		withWords.followsClue = true
	}
	return slices.Concat([]candidate{withWords}, tokens, []candidate{inferring})
}

func tokensMode(t *trouble) []candidate {
	found := t.failure.Found
	atWhiteSpace := found != "" && strings.TrimSpace(found) == ""
	if t.loaded.Lexical.Mode != lexer.Chars || !atWhiteSpace {
		return nil
	}
	c := candidate{setup: t.setup, wording: "to skip white space, pass --mode tokens"}
	c.grammar.Mode = lexer.Tokens
	if t.failure.Clue != "" && !strings.ContainsAny(found, "\r\n") {
		c.wording = "pass --mode tokens to skip it"
		c.followsClue = true
	}
	return []candidate{c}
}

// contextualMode is not for a grammar that brings its own lexer: another mode would make it another language.
func contextualMode(t *trouble) []candidate {
	if t.loaded.Lexical.Mode != lexer.Tokens || t.loaded.Lexical.IsOrdered || t.failure.Code != explain.Rejected {
		return nil
	}
	c := candidate{setup: t.setup}
	c.wording = claimOfAcceptance + " with --mode contextual, which tries only the tokens that can stand at each place"
	c.grammar.Mode = lexer.Contextual
	return []candidate{c}
}

// withOperators holds the notations that have operators where another has text.
var withOperators = map[notation.Name][]notation.Name{
	notation.Textbook:     {notation.TextbookEBNF, notation.BNF},
	notation.TextbookEBNF: {notation.BNF},
	notation.Fuzzingbook:  {notation.FuzzingbookEBNF},
}

func otherSyntax(t *trouble) []candidate {
	operator := t.loaded.LiteralOperator
	if operator == nil {
		return nil
	}
	var candidates []candidate
	for _, syntax := range withOperators[t.loaded.Syntax] {
		c := candidate{setup: t.setup}
		c.wording = fmt.Sprintf("%v; if it is an operator, pass --syntax %s", operator, syntax)
		c.grammar.Syntax = syntax
		candidates = append(candidates, c)
	}
	return candidates
}
