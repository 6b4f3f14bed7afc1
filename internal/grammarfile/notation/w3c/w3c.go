// Package w3c reads the EBNF of the XML specification, section 6, and its common extensions.
package w3c

import (
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

type reader struct {
	*reading.Reader
	descent *reading.Descent
	// If hasTerminals is set, the rules from the index firstTerminal on describe tokens.
	hasTerminals  bool
	firstTerminal int
	// hasRule is set once a right side has begun.
	hasRule bool
	// number is that of the rule in hand, with its brackets, or empty.
	number string
	// inputEnds holds each $.
	inputEnds map[*syntax.Expr]bool
}

// Read reads a file.
func Read(in *reading.Reader) {
	r := &reader{Reader: in, inputEnds: map[*syntax.Expr]bool{}}
	r.descent = reading.NewDescent(in, r)
	r.Doc.Undefined = syntax.CapitalsMatchThemselves
	r.descent.DoubtsBars = true
	r.descent.Statements(r.statement)
	r.doubtInputEnds()
	if r.hasTerminals {
		r.declareTokens()
	}
}

func (r *reader) statement() {
	start := r.Pos()
	switch {
	case r.Accept("@terminals"):
		r.Clues.Telltales++
		r.beginTerminals()
	case r.Accept("@pass"):
		r.Clues.Telltales++
		r.hasRule = true
		r.Doc.Ignored = append(r.Doc.Ignored, syntax.NewChoice(start, r.descent.Alternatives()...))
	case r.Accept("<?TOKENS?>"):
		r.Clues.Telltales++
		// REx skips white space between tokens only if a rule is marked as its definition.
		if definesWhiteSpace(r.Text()) {
			r.beginTerminals()
		}
	default:
		r.rule()
	}
}

func definesWhiteSpace(text string) bool {
	return strings.Contains(text, "ws: definition") || strings.Contains(text, "ws:definition")
}

func (r *reader) beginTerminals() {
	if !r.hasTerminals {
		r.firstTerminal = len(r.Doc.Rules)
	}
	r.hasTerminals = true
}

// declareTokens makes a token of each rule among the terminals that the rules before them use.
func (r *reader) declareTokens() {
	used := syntax.UsedNames(r.Doc.Rules[:r.firstTerminal]...)
	for _, rule := range r.Doc.Rules[r.firstTerminal:] {
		if used[rule.Name.Name] {
			r.Doc.Tokens = append(r.Doc.Tokens, rule.Name)
		}
	}
}

func (r *reader) rule() {
	number, name := r.head()
	if name == nil {
		r.descent.NotARule(`list ::= item (',' item)*`)
		return
	}
	r.noteNumber(number, name)
	r.number = number
	r.hasRule = true
	start := r.Pos()
	alternatives := r.descent.RightSide()
	reading.CommentAsProse(r.Scanner, start, alternatives, "/*", "*/")
	r.AddRule(name, alternatives)
	if definesWhiteSpace(r.Since(start)) {
		r.Doc.Ignored = append(r.Doc.Ignored, name)
	}
}

// name reads a name, which may hold full stops, or returns nil.
func (r *reader) name() *syntax.Expr {
	start := r.Pos()
	if name := lexeme.AngledName(r.Scanner); name != nil {
		return name
	}
	if lexeme.BareName(r.Scanner) == "" {
		return nil
	}
	lexeme.SkipJoinedWords(r.Scanner, ".")
	return syntax.NewName(start, r.Since(start))
}

func (r *reader) SkipLayout() { lexeme.SkipLayout(r.Scanner, r.skipComment) }

func (r *reader) skipComment() bool {
	s := r.Scanner
	if atHexChar(s) {
		return false
	}
	r.DoubtNumberSign()
	return lexeme.SkipLineComment(s, "#", "//") || lexeme.SkipNestedComment(s, "/*", "*/") ||
		lexeme.SkipNestedComment(s, "(*", "*)") || lexeme.SkipDashComment(s) || s.Try(r.acceptConstraintNote)
}

// acceptConstraintNote reads [ WFC: ... ] or [ VC: ... ].
func (r *reader) acceptConstraintNote() bool {
	start := r.Pos()
	if !r.Accept("[") {
		return false
	}
	r.SkipBlanks()
	kind := strings.ToUpper(r.TakeWhile(syntax.IsWordChar))
	isConstraint := kind == "WFC" || kind == "VC" || kind == "NSC"
	if !isConstraint || !r.Accept(":") {
		return false
	}
	r.Clues.Telltales++
	note := r.TakeWhile(func(c rune) bool { return c != ']' })
	if strings.Contains(note, "::=") || !r.Accept("]") {
		r.Fail(start, "this note is never closed", "add the missing ]")
	}
	return true
}

func (r *reader) AtRuleEnd() bool {
	return r.At("@", "<?") || r.atHead()
}

func (r *reader) Term(sequence *syntax.Expr) {
	e := r.descent.Postfix(r.primary())
	for r.descent.AcceptAfterLayout("-", "−", "–") {
		r.SkipLayout()
		r.Nest()
		e = syntax.NewExcept(e, r.descent.Postfix(r.primary()))
	}
	sequence.Parts = append(sequence.Parts, e)
}

func (r *reader) primary() *syntax.Expr {
	start := r.Pos()
	if link := lexeme.Link(r.Scanner); link != nil {
		return link
	}
	if quote := r.TripleQuote(); quote != nil {
		return quote
	}
	switch {
	case lexeme.AtQuote(r.Scanner):
		literal := lexeme.Quoted(r.Scanner, lexeme.NoEscapes)
		r.DoubtString(literal)
		return literal
	case atHexChar(r.Scanner):
		return syntax.NewLiteral(start, syntax.Text{r.hexChar()})
	case r.At("["):
		class := lexeme.Class(r.Scanner, r.classMember)
		r.DoubtClass(start)
		r.DoubtRuleNumber(start, r.number != "" && r.atUnnumberedHead())
		return class
	case r.Accept("("):
		return r.descent.Group(start, ")")
	case r.Accept("."):
		return lexeme.AnyChar(start)
	case r.Accept("$"):
		end := syntax.NewSequence(start)
		r.inputEnds[end] = true
		return end
	}
	name := r.name()
	if name == nil {
		r.FailExpecting("a name, a string, a class, #xN or a group")
	}
	return name
}

func (r *reader) classMember(s *syntax.Scanner) lexeme.Member {
	if atHexChar(s) {
		return lexeme.Member{Char: r.hexChar()}
	}
	return lexeme.Member{Char: syntax.Char(s.Next())}
}

// atHexChar reports whether #xN stands here.
func atHexChar(s *syntax.Scanner) bool {
	return s.Sees(func() bool { return s.Accept("#x") && syntax.IsHexDigit(s.Peek()) })
}

func (r *reader) hexChar() syntax.Char {
	start := r.Pos()
	r.Clues.Telltales++
	r.Accept("#x")
	digits := r.TakeWhile(syntax.IsHexDigit)
	return syntax.Numbered(lexeme.CodePoint(r.Scanner, start, digits, 16))
}
