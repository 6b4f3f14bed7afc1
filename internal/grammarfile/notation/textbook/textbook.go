// Package textbook reads rules whose terminals are bare: whatever is not a name or a bar is text.
//
// That can only be told once all names are known, so it works in passes. It sets the comments aside (comments.go,
// words.go), divides the rest into statements (statements.go), divides each right side into pieces (pieces.go),
// and builds the alternatives from those (alternatives.go, groups.go).
package textbook

import (
	"strings"
	"unicode"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

type reader struct {
	*reading.Reader
	outline *reading.Outline
	// hasOperators makes [ ] and { } an option and a repeat.
	hasOperators bool
	// allowsBareNames is set if a name can be used without angle brackets.
	allowsBareNames bool
	// isCompact makes each character a symbol, as in S -> aSb.
	isCompact bool

	// hasGroups makes ( ) a group, where it repeats or holds a choice, and ? * + operators where they end a word.
	hasGroups bool
	// withComments is the text as it was written.
	withComments *syntax.Scanner
	// terminals are the words of the rules that no sign of a comment comes before.
	// operands are the alternatives among them.
	terminals, operands map[string]bool
	// quoted holds the terminals that have quotes, if operators are guessed.
	quoted map[string]bool
	// nextOffset is the memory of distanceTo.
	nextOffset map[string]int

	hasWarnedOfOperators bool
}

// Read reads a file in which only the bar is an operator.
func Read(in *reading.Reader) { (&reader{Reader: in}).read() }

// ReadEBNF reads a file in which brackets and braces are operators too.
func ReadEBNF(in *reading.Reader) { (&reader{Reader: in, hasOperators: true}).read() }

func (r *reader) read() {
	r.Doc.DefaultMode = syntax.Tokens
	r.outline = reading.ScanOutline(r.Scanner)
	r.outline.Supplied = r.Supplied
	r.withComments = r.Scanner
	r.nextOffset = map[string]int{}
	r.learnWords()
	r.Scanner = r.Over(r.textWithoutComments())
	// The names are learnt afresh, now that no comment can pass for a rule.
	r.outline = reading.NewOutline()
	r.outline.Supplied = r.Supplied
	statements := r.findStatements()
	r.finishSigns(statements)
	r.dropTerminators(statements, ";")
	r.dropTerminators(statements, ".")
	r.learnHabits(statements)

	whole := r.Scanner
	r.learnIndentNames(statements)
	r.learnGroups(whole, statements)
	if r.Guesses && !r.isCompact {
		r.guessOperators(whole, statements)
	}
	for _, statement := range statements {
		r.enter(whole, statement)
		if statement.isRule() {
			r.AddRule(statement.head.Name, r.rightSide(statement.head.Name.Name))
		} else {
			reading.Directive(r.Reader, r.SkipBlanks, r.directiveOperand)
		}
	}
}

// enter makes a statement all that is left to read.
func (r *reader) enter(whole *syntax.Scanner, s statement) {
	r.Scanner = whole.Over(whole.Before(s.end))
	r.Seek(s.start)
}

// learnIndentNames takes the words of %indent for names, though they have no rule.
func (r *reader) learnIndentNames(statements []statement) {
	for _, statement := range statements {
		words := strings.Fields(r.Between(statement.start, statement.end))
		if statement.isRule() || len(words) == 0 || words[0] != reading.IndentDirective {
			continue
		}
		for _, word := range words[1:] {
			r.outline.Defined[syntax.NormalName(word)] = true
		}
	}
}

func (r *reader) learnHabits(statements []statement) {
	r.isCompact = !r.outline.AllAngled
	for name := range r.outline.Defined {
		r.isCompact = r.isCompact && isOneCapital(name)
	}
	usesAngles := false
	for _, statement := range statements {
		if !statement.isRule() {
			continue
		}
		text := r.Between(statement.start, statement.end)
		usesAngles = usesAngles || strings.Contains(text, "<") && strings.Contains(text, ">")
		for alternative := range strings.SplitSeq(text, bar) {
			r.isCompact = r.isCompact && !strings.ContainsFunc(syntax.Trim(alternative), syntax.IsSpace)
		}
	}
	r.allowsBareNames = !r.outline.AllAngled || !usesAngles && len(r.outline.Defined) > 1
}

// isOneCapital reports whether a name is like S, S' or S_1.
func isOneCapital(name string) bool {
	stem := []rune(strings.TrimRightFunc(name, func(c rune) bool {
		return lexeme.IsPrime(c) || unicode.IsNumber(c) || c == '_'
	}))
	return len(stem) == 1 && unicode.IsUpper(stem[0])
}
