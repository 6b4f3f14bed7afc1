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

// Style says which marks besides the bar are operators in a file.
type Style struct {
	// Brackets makes [ ] an option and { } a repeat.
	Brackets bool
	// Groups makes ( ) a group, where it repeats or holds a choice, and ? * + operators where they end a word.
	Groups bool
}

// Reader is the state of one reading. It is exported for Hooks.
type Reader struct {
	*reading.Reader
	Outline *reading.Outline
	Style   Style
	// IsCompact makes each character a symbol, as in S -> aSb.
	IsCompact bool

	hooks Hooks
	// allowsBareNames is set if a name can be used without angle brackets.
	allowsBareNames bool
	// whole is the text without its comments, which statements divides.
	whole      *syntax.Scanner
	statements []statement
	// withComments is the text as it was written.
	withComments *syntax.Scanner
	// terminals holds the words, and operands the whole alternatives, that learnWords found.
	terminals, operands map[string]bool
	// nextOffset is the memory of distanceTo.
	nextOffset map[string]int

	hasWarnedOfOperators bool
}

// Read reads a file in which only the bar is an operator.
func Read(in *reading.Reader) { ReadWith(in, Style{}, noHooks{}) }

// ReadEBNF reads a file in which brackets and braces are operators too.
func ReadEBNF(in *reading.Reader) { ReadWith(in, Style{Brackets: true}, noHooks{}) }

// ReadWith reads a file with at least the operators of a style, and with some hooks.
func ReadWith(in *reading.Reader, style Style, hooks Hooks) {
	r := &Reader{Reader: in, Style: style, hooks: hooks}
	r.Doc.DefaultMode = syntax.Tokens
	r.Outline = reading.ScanOutline(r.Scanner)
	r.Outline.Supplied = r.Supplied
	r.withComments = r.Scanner
	r.nextOffset = map[string]int{}
	r.learnWords()
	r.Scanner = r.Over(r.textWithBars())
	r.Scanner = r.Over(r.textWithoutComments())
	// The names are learnt afresh, now that no comment can pass for a rule.
	r.Outline = reading.NewOutline()
	r.Outline.Supplied = r.Supplied
	statements := r.findStatements()
	r.finishSigns(statements)
	r.dropTerminators(statements, ";")
	r.dropTerminators(statements, ".")
	r.learnHabits(statements)

	r.whole = r.Scanner
	r.statements = statements
	r.learnIndentNames(statements)
	r.Style.Groups = style.Groups || r.hasGroups()
	hooks.ChooseStyle(r)
	for _, statement := range statements {
		r.enter(statement)
		if statement.isRule() {
			r.AddRule(statement.head.Name, r.rightSide(statement.head.Name.Name))
		} else {
			reading.Directive(r.Reader, r.SkipBlanks, r.directiveOperand)
		}
	}
}

// enter makes a statement all that is left to read.
func (r *Reader) enter(s statement) {
	r.Scanner = r.whole.Over(r.whole.Before(s.end))
	r.Seek(s.start)
}

// piecesOf divides the right side of a rule as a file of some style would have it.
func (r *Reader) piecesOf(s statement, style Style) []Piece {
	own := r.Style
	defer func() { r.Style = own }()
	r.Style = style
	r.enter(s)
	return r.pieces()
}

// learnIndentNames takes the words of %indent and %newline for names, though they have no rule.
func (r *Reader) learnIndentNames(statements []statement) {
	for _, statement := range statements {
		if statement.isRule() {
			continue
		}
		r.enter(statement)
		for _, name := range reading.OffsideNames(r.Scanner) {
			r.Outline.Defined[name] = true
		}
	}
}

func (r *Reader) learnHabits(statements []statement) {
	r.IsCompact = !r.Outline.AllAngled
	for name := range r.Outline.Defined {
		r.IsCompact = r.IsCompact && isOneCapital(name)
	}
	usesAngles := false
	for _, statement := range statements {
		if !statement.isRule() {
			continue
		}
		text := r.Between(statement.start, statement.end)
		usesAngles = usesAngles || strings.Contains(text, "<") && strings.Contains(text, ">")
		for alternative := range strings.SplitSeq(text, bar) {
			r.IsCompact = r.IsCompact && !strings.ContainsFunc(syntax.Trim(alternative), syntax.IsSpace)
		}
	}
	r.allowsBareNames = !r.Outline.AllAngled || !usesAngles && len(r.Outline.Defined) > 1
}

// isOneCapital reports whether a name is like S, S' or S_1.
func isOneCapital(name string) bool {
	stem := []rune(strings.TrimRightFunc(name, func(c rune) bool {
		return lexeme.IsPrime(c) || unicode.IsNumber(c) || c == '_'
	}))
	return len(stem) == 1 && unicode.IsUpper(stem[0])
}
