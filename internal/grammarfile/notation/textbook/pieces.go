package textbook

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const (
	bar = "|"
	// operatorChars run together into one terminal, as in <= and ++.
	operatorChars = "=<>!&+-*/:.^%~"
)

// Piece is a symbol of a rule, or a bar.
type Piece struct {
	Expr *syntax.Expr
	// Bare is the text of a terminal without quotes, which may turn out to be an operator.
	Bare string
	// IsGlued is set if no space comes before it.
	IsGlued bool
	// Span is how many pieces further on its closer stands, if it opens a bracket that is closed.
	Span int
	// IsPostfix makes a ?, * or + an operator, whatever the style. Only a hook sets it.
	IsPostfix bool
}

// IsBar reports whether the piece separates two alternatives.
func (p Piece) IsBar() bool { return p.Bare == bar }

func barePiece(at source.Pos, text string) Piece {
	return Piece{Expr: syntax.NewBare(at, text), Bare: text}
}

// rightSide reads the alternatives of one rule, which are all that is left of the scanner's text.
func (r *Reader) rightSide(rule string) []*syntax.Expr {
	start := r.Pos()
	if syntax.Trim(r.Rest()) == bar {
		return []*syntax.Expr{syntax.NewSequence(start, barePiece(start, bar).Expr)}
	}
	r.SkipSpace()
	// ISO standards such as SQL's begin prose with two exclamation marks.
	if words := strings.Fields(r.Rest()); len(words) > 3 && words[0] == "!!" && !strings.ContainsAny(r.Rest(), "<|") {
		return []*syntax.Expr{syntax.NewSequence(r.Pos(), syntax.NewProse(r.Pos(), strings.Join(words, " ")))}
	}
	if whole := r.hooks.RightSide(r); whole != nil {
		return []*syntax.Expr{syntax.NewSequence(whole.At, whole)}
	}
	pieces := r.pieces()
	r.hooks.Revise(r, rule, pieces)
	r.noteOperators(rule, pieces)
	defer r.Unnest(r.Depth())
	return r.alternatives(pieces, start)
}

// pieces divides the rest of the text.
func (r *Reader) pieces() []Piece {
	var pieces []Piece
	r.SkipSpace()
	for !r.AtEnd() {
		if r.atBar() {
			followsSymbol := len(pieces) > 0 && !pieces[len(pieces)-1].IsBar()
			pieces = append(pieces, r.barOrDisjunction(followsSymbol))
		} else {
			pieces = append(pieces, r.word()...)
		}
		r.SkipSpace()
	}
	pairBrackets(pieces, "(", ")")
	pairBrackets(pieces, "[", "]")
	pairBrackets(pieces, "{", "}")
	return pieces
}

func (r *Reader) directiveOperand() *syntax.Expr {
	start := r.Pos()
	if e := r.delimited(start); e != nil {
		return e
	}
	word := r.TakeWhile(func(c rune) bool { return !syntax.IsSpace(c) })
	if r.allowsBareNames && r.Outline.Knows(word) {
		return syntax.NewName(start, word)
	}
	return barePiece(start, word).Expr
}

func (r *Reader) atBar() bool { return r.AtAny("|∣¦") }

func (r *Reader) atWordEnd() bool { return r.AtEnd() || syntax.IsSpace(r.Peek()) || r.atBar() }

// barOrDisjunction reads a bar. Between two operands, || is an operator of the language and no empty alternative.
func (r *Reader) barOrDisjunction(followsSymbol bool) Piece {
	start := r.Pos()
	acceptDisjunction := func() bool { return r.Accept("||") && r.TakeWhile(syntax.IsBlank) != "" && !r.atWordEnd() }
	if followsSymbol && syntax.IsSpace(r.Previous()) && r.Try(acceptDisjunction) {
		return barePiece(start, "||")
	}
	r.Next()
	return Piece{Expr: syntax.NewLiteral(start, nil), Bare: bar}
}

// word reads up to the next space or bar. A word that holds no name is one terminal.
func (r *Reader) word() []Piece {
	start := r.Pos()
	if r.Try(r.acceptEmptyWord) {
		return []Piece{{Expr: syntax.NewSequence(start)}}
	}
	var pieces []Piece
	isOneTerminal := !r.IsCompact
	for !r.atWordEnd() {
		next := Piece{Expr: r.delimited(start)}
		if next.Expr == nil {
			next = r.undelimited()
		}
		next.IsGlued = len(pieces) > 0
		isOperator := r.Style.Brackets && strings.ContainsAny(next.Bare, "[]{}") ||
			r.Style.Groups && (next.Bare == "(" || next.Bare == ")" || r.endsWordAsPostfix(next))
		isOneTerminal = isOneTerminal && next.Bare != "" && !isOperator
		pieces = append(pieces, next)
	}
	if isOneTerminal && !endsInBrackets(r.Since(start)) {
		return []Piece{barePiece(start, r.Since(start))}
	}
	return pieces
}

// endsInBrackets reports whether a word is like f() or []. Each bracket is then a token,
// as it is where something stands between them.
func endsInBrackets(word string) bool {
	tail := strings.TrimLeftFunc(word, syntax.IsWordChar)
	return tail != "" && strings.Trim(tail, "()[]{};") == ""
}

func (r *Reader) acceptEmptyWord() bool {
	word := r.TakeWhile(func(c rune) bool { return !syntax.IsSpace(c) && !strings.ContainsRune("|∣¦", c) })
	return (lexeme.IsEmptyWord(word) || word == "%empty") && !r.Outline.Knows(word)
}

// delimited reads a name in angle brackets, a string, a class or a pattern, or returns nil.
func (r *Reader) delimited(wordStart source.Pos) *syntax.Expr {
	start := r.Pos()
	if name := lexeme.AngledName(r.Scanner); name != nil && r.isName(name.Name, r.Since(start)) {
		return r.Outline.Resolve(name)
	}
	r.Seek(start)
	beginsSymbol := start == wordStart || r.IsCompact
	if beginsSymbol && r.At("[") {
		if link := lexeme.Link(r.Scanner); link != nil {
			return link
		}
	}
	switch {
	case r.atString():
		literal := lexeme.Quoted(r.Scanner, lexeme.LenientEscapes)
		r.DoubtString(literal)
		if strings.ContainsFunc(literal.Text.String(), unicode.IsSpace) {
			r.Doc.DefaultMode = syntax.Chars
		}
		return literal
	case (beginsSymbol || !syntax.IsWordChar(r.Previous())) && r.atClass():
		return lexeme.Class(r.Scanner, lexeme.EscapedMember)
	case beginsSymbol && lexeme.AtLikelyPattern(r.Scanner):
		return lexeme.Pattern(r.Scanner)
	}
	return nil
}

// isName tells <name> from the operators in "E < E | E > E". written is the name with its brackets.
func (r *Reader) isName(name, written string) bool {
	opensWithSpace := syntax.IsSpace(rune(written[1]))
	closesWithSpace := syntax.IsSpace(rune(written[len(written)-2]))
	if r.Outline.Knows(name) {
		return r.Outline.AllAngled || !opensWithSpace
	}
	first, _ := utf8.DecodeRuneInString(name)
	if !syntax.IsNameStart(first) || strings.Contains(name, bar) {
		return false
	}
	return !opensWithSpace || r.Outline.AllAngled && !closesWithSpace
}

// atString reports whether a quote stands here that protects a terminal, and is neither a prime nor a terminal.
func (r *Reader) atString() bool {
	if !lexeme.AtQuote(r.Scanner) {
		return false
	}
	if lexeme.IsPrime(r.Peek()) && (syntax.IsWordChar(r.Previous()) || lexeme.IsPrime(r.Previous())) {
		return false
	}
	quoted, _, closed := lexeme.CutString(r.Ahead())
	if !closed {
		return false
	}
	_, closerSize := utf8.DecodeLastRuneInString(quoted)
	inner := quoted[utf8.RuneLen(r.Peek()) : len(quoted)-closerSize]
	// In <string> ::= " <chars> " the quotes are terminals.
	surroundsNames := strings.ContainsAny(inner, "< ") && r.holdsOnlyNames(inner)
	return !surroundsNames && !strings.Contains(inner, " | ")
}

func (r *Reader) atClass() bool {
	if !r.At("[") {
		return false
	}
	inner, _, closed := strings.Cut(r.Ahead()[1:], "]")
	isName := r.Outline.Knows(inner) || r.Outline.Knows(strings.Trim(inner, "{}"))
	if !closed || !lexeme.LooksLikeClass(inner) || isName || strings.Contains(inner, bar) {
		return false
	}
	return !strings.Contains(inner, " ") || inner[0] == '^' || strings.Contains(inner, `\`)
}

// undelimited reads a name, a word, a run of operator signs, or any other one character.
func (r *Reader) undelimited() Piece {
	start := r.Pos()
	if name := r.definedName(); name != "" {
		return Piece{Expr: syntax.NewName(start, name)}
	}
	first := r.Next()
	switch {
	case r.IsCompact && lexeme.IsEmptyWord(string(first)):
		return Piece{Expr: syntax.NewSequence(start)}
	case r.IsCompact && unicode.IsUpper(first):
		r.Warn(start, string(first)+" has no rule, so it is a terminal", "give it a rule, or put it in quotes")
	case r.IsCompact:
	case syntax.IsWordChar(first):
		r.TakeWhile(syntax.IsWordChar)
	case strings.ContainsRune(operatorChars, first):
		for r.AtAny(operatorChars) && lexeme.PeekAngledName(r.Scanner) == nil {
			r.Next()
		}
	}
	return barePiece(start, r.Since(start))
}

// definedName reads the longest defined name that stands here. Outside compact rules it must be a whole word.
func (r *Reader) definedName() string {
	const longestName = 200
	if !r.allowsBareNames || !syntax.IsWordChar(r.Peek()) {
		return ""
	}
	start := r.Pos()
	end := start
	for r.Pos()-start < longestName && (syntax.IsWordChar(r.Peek()) || lexeme.IsPrime(r.Peek()) || r.At("-")) {
		r.Next()
		canEnd := r.IsCompact || !syntax.IsWordChar(r.Peek())
		if canEnd && r.Outline.Knows(r.Since(start)) {
			end = r.Pos()
		}
	}
	r.Seek(end)
	return r.Since(start)
}
