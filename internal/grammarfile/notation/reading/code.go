package reading

import (
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// The directives that give code a meaning.
const (
	PredicateDirective = "%predicate"
	ActionDirective    = "%action"
)

var (
	testsWithOperands = map[string]syntax.TestKind{
		"after": syntax.After, "before": syntax.Before, "behind": syntax.Behind, "ahead": syntax.Ahead,
		"gap": syntax.Gap, "text": syntax.Matched, "marked": syntax.Marked, "in": syntax.InMode,
	}
	testWords = []string{
		"true", "false", "after", "before", "behind", "ahead", "gap", "newline", "touching", "column", "text", "marked",
		"in",
	}
	// joiningWords end a list of operands.
	joiningWords = []string{"and", "or", "not", "if"}
	commandWords = []string{"skip", "more", "type", "mode", "push", "pop", "keep", "split", "mark", "unmark", "nothing"}
)

// operandSort says what an operand may be, in the words of a message.
type operandSort string

const (
	aText      operandSort = "a string, a class or a pattern"
	aToken     operandSort = "the name of a token"
	aMode      operandSort = "the name of a mode"
	aNameOrAny operandSort = "a name, a string, a class or a pattern"
)

// AtCodeDirective reports whether a %predicate or an %action begins here.
func AtCodeDirective(s *syntax.Scanner) bool {
	word := PeekPercentWord(s)
	return word == PredicateDirective || word == ActionDirective
}

// predicateName returns the name that a %predicate here declares, or nil. It reads nothing.
func predicateName(s *syntax.Scanner) *syntax.Expr {
	if PeekPercentWord(s) != PredicateDirective {
		return nil
	}
	r := &codeReader{Reader: &Reader{Scanner: s.Copy()}}
	r.Advance(len(PredicateDirective))
	r.SkipBlanks()
	return r.name()
}

type codeReader struct {
	*Reader
	skipLayoutInLine func()
	// margin is the indentation of the directive. It goes on over the lines that have more.
	margin int
}

// CodeDirective reads a %predicate or an %action into the document. skipLayout must stay within the line.
func CodeDirective(in *Reader, skipLayout func()) {
	r := &codeReader{Reader: in, skipLayoutInLine: skipLayout}
	r.margin = r.indentation()
	word := PeekPercentWord(r.Scanner)
	r.Advance(len(word))
	named := syntax.NamedCode{Name: r.head(word), Code: &syntax.Code{}}
	if word == PredicateDirective {
		named.Code.Test = r.test()
		r.end(`"and", "or" or the end of the line`)
	} else {
		named.Code.Action = r.cases()
		r.end(`",", "if", "|" or the end of the line`)
	}
	r.Doc.NamedCode = append(r.Doc.NamedCode, named)
}

func (r *codeReader) indentation() int {
	before := r.Before(r.Pos())
	return len(before) - strings.LastIndexByte(before, '\n') - 1
}

// skipLayout also goes on to the next line with something on it, if that belongs to the directive.
func (r *codeReader) skipLayout() {
	r.skipLayoutInLine()
	r.Try(func() bool {
		isOnNextLine := false
		for r.Accept("\n") {
			isOnNextLine = true
			r.skipLayoutInLine()
		}
		return isOnNextLine && !r.AtEnd() && r.indentation() > r.margin && !r.At("%") && !r.atHead()
	})
}

func (r *codeReader) atHead() bool {
	return r.Sees(func() bool {
		_, found := ReadHead(r.Scanner, r.SkipBlanks)
		return found
	})
}

func (r *codeReader) accept(sign string) bool {
	r.skipLayout()
	return r.Accept(sign)
}

func (r *codeReader) acceptWord(word string) bool {
	r.skipLayout()
	return r.Try(func() bool { return lexeme.BareName(r.Scanner) == word })
}

func (r *codeReader) end(expected string) {
	if r.accept(";") {
		r.skipLayoutInLine()
	}
	if !r.AtLineEnd() {
		r.FailExpecting(expected)
	}
}

func (r *codeReader) head(directive string) *syntax.Expr {
	r.skipLayout()
	if lexeme.AtQuote(r.Scanner) {
		return lexeme.Quoted(r.Scanner, lexeme.LenientEscapes)
	}
	name := r.name()
	if name == nil {
		r.FailExpecting("a name for the " + directive[1:])
	}
	return name
}

// name reads one that is no joining word, or returns nil.
func (r *codeReader) name() *syntax.Expr {
	if angled := lexeme.AngledName(r.Scanner); angled != nil {
		return angled
	}
	name := syntax.NewName(r.Pos(), "")
	name.Name = lexeme.BareName(r.Scanner)
	if name.Name == "" || slices.Contains(joiningWords, name.Name) {
		r.Seek(name.At)
		return nil
	}
	return name
}

// optionalOperand reads an operand of any sort, or returns nil.
func (r *codeReader) optionalOperand() *syntax.Expr {
	r.skipLayout()
	start := r.Pos()
	switch {
	case lexeme.AtQuote(r.Scanner):
		literal := lexeme.Quoted(r.Scanner, lexeme.LenientEscapes)
		literal.SetFlag(syntax.AnyCase, lexeme.AcceptCaseSuffix(r.Scanner))
		return literal
	case r.At("["):
		return lexeme.Class(r.Scanner, lexeme.EscapedMember)
	case r.At("/"):
		return lexeme.Pattern(r.Scanner)
	case r.Accept("$"):
		if n, _ := lexeme.Count(r.Scanner); n == 0 {
			r.Fail(start, "the arguments of a call are $1, $2 and so on")
		}
		return syntax.NewName(start, r.Since(start))
	}
	return r.name()
}

func (r *codeReader) operand(sort operandSort) *syntax.Expr {
	e := r.optionalOperand()
	if e == nil {
		r.FailExpecting(string(sort))
	}
	r.checkSort(e, sort)
	return e
}

func (r *codeReader) operands(sort operandSort) []*syntax.Expr {
	all := []*syntax.Expr{r.operand(sort)}
	for e := r.optionalOperand(); e != nil; e = r.optionalOperand() {
		r.checkSort(e, sort)
		all = append(all, e)
	}
	return all
}

func (r *codeReader) checkSort(e *syntax.Expr, sort operandSort) {
	isName := e.Kind == syntax.Name
	if sort != aNameOrAny && e.Parameter() == 0 && isName == (sort == aText) {
		r.Seek(e.At)
		r.FailExpecting(string(sort))
	}
}

func (r *codeReader) test() *syntax.Test {
	return r.joined(syntax.Any, "or", func() *syntax.Test { return r.joined(syntax.All, "and", r.factor) })
}

// joined reads tests that a word parts. It folds no constants, so that all that is written gets checked.
func (r *codeReader) joined(kind syntax.TestKind, word string, part func() *syntax.Test) *syntax.Test {
	parts := []*syntax.Test{part()}
	for r.acceptWord(word) {
		parts = append(parts, part())
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &syntax.Test{Kind: kind, At: parts[0].At, Parts: parts}
}

func (r *codeReader) factor() *syntax.Test {
	defer r.Unnest(r.Depth())
	r.Nest()
	r.skipLayout()
	start := r.Pos()
	switch {
	case r.acceptWord("not"):
		return r.factor().Negated()
	case r.Accept("("):
		inner := r.test()
		if !r.accept(")") {
			r.FailExpecting(`"and", "or" or ")"`)
		}
		return inner
	}
	name := r.name()
	switch {
	case name == nil:
		r.FailExpecting("a test", "the tests are "+source.List(testWords, "and"))
	case !name.Is(syntax.InAngles) && slices.Contains(testWords, name.Name):
		return r.simpleTest(start, name.Name)
	case r.Sees(func() bool { return r.optionalOperand() != nil }):
		r.failUnknown("test", name, testWords)
	}
	return &syntax.Test{Kind: syntax.Called, At: start, Call: &syntax.Call{At: start, Name: name.Name}}
}

func (r *codeReader) failUnknown(what string, word *syntax.Expr, known []string) {
	hint := "the " + what + "s are " + source.List(known, "and")
	if nearest, ok := source.Nearest(word.Name, known); ok {
		hint = "did you mean " + nearest + "?"
	}
	r.Fail(word.At, "there is no "+what+" called "+word.Name, hint)
}

// simpleTest reads on from the word that begins a test.
func (r *codeReader) simpleTest(at source.Pos, word string) *syntax.Test {
	gapWith := func(class *syntax.Expr) *syntax.Test {
		return &syntax.Test{Kind: syntax.Gap, At: at, Operands: []*syntax.Expr{class}}
	}
	test := &syntax.Test{Kind: testsWithOperands[word], At: at}
	switch word {
	case "true", "false":
		return syntax.NewConstant(at, word == "true")
	case "newline":
		return gapWith(syntax.NewClass(at, automaton.One('\n').Union(automaton.One('\r'))))
	case "touching":
		return gapWith(lexeme.AnyChar(at)).Negated()
	case "column":
		return r.column(at)
	case "after", "before":
		test.Distance = max(r.optionalNumber(), 1)
		test.Operands = r.operands(aNameOrAny)
	case "marked":
		test.Operands = r.operands(aNameOrAny)
	case "in":
		test.Operands = r.operands(aMode)
	default:
		test.Operands = r.operands(aText)
	}
	return test
}

// optionalNumber reads a number that counts from 1, or returns 0.
func (r *codeReader) optionalNumber() int {
	r.skipLayout()
	start := r.Pos()
	n, found := lexeme.Count(r.Scanner)
	if found && n == 0 {
		r.Fail(start, "tokens and columns are counted from 1")
	}
	return n
}

func (r *codeReader) column(at source.Pos) *syntax.Test {
	test := &syntax.Test{Kind: syntax.Column, At: at}
	test.Min = r.optionalNumber()
	test.Max = test.Min
	switch {
	case test.Min == 0 && r.At("$"):
		test.Operands = []*syntax.Expr{r.optionalOperand()}
	case test.Min == 0:
		r.FailExpecting("a column", "write column 1, column 1-6 or column 73-")
	case !r.Accept("-"):
	case !syntax.IsDigit(r.Peek()):
		test.Max = syntax.Unbounded
	default:
		if test.Max = r.optionalNumber(); test.Max < test.Min {
			r.Fail(at, "this range of columns ends before it begins")
		}
	}
	return test
}

func (r *codeReader) cases() syntax.Cases {
	var cases syntax.Cases
	for more := true; more; more = r.accept("|") {
		if len(cases) > 0 && cases[len(cases)-1].If == nil {
			r.Fail(r.Pos()-1, "this case is never reached, since the one before it has no test", "put that one last")
		}
		var c syntax.Case
		for another := true; another; another = r.accept(",") {
			if !r.acceptWord("nothing") {
				c.Commands = append(c.Commands, r.command())
			}
		}
		if r.acceptWord("if") {
			c.If = r.test()
		}
		cases = append(cases, c)
	}
	return cases
}

func (r *codeReader) command() syntax.Command {
	word := r.name()
	if word == nil {
		r.FailExpecting("a command", "the commands are "+source.List(commandWords, "and"))
	}
	c := syntax.Command{At: word.At}
	switch word.Name {
	case "skip":
		c.Kind = syntax.DoSkip
	case "more":
		c.Kind = syntax.DoMore
	case "type":
		c.Kind, c.Name = syntax.DoType, r.operand(aNameOrAny)
	case "mode":
		c.Kind, c.Name = syntax.DoMode, r.operand(aMode)
	case "push":
		c.Kind, c.Name = syntax.DoPush, r.operand(aMode)
	case "pop":
		c.Kind = syntax.DoPop
	case "keep":
		c.Kind, c.Operand = syntax.DoKeep, r.operand(aText)
	case "split":
		c.Kind, c.Operand = syntax.DoSplit, r.operand(aText)
		c.Name = r.operand(aToken)
	case "mark":
		c.Kind, c.Operand = syntax.DoMark, r.operand(aNameOrAny)
	case "unmark":
		c.Kind = syntax.DoUnmark
	default:
		r.failUnknown("command", word, commandWords)
	}
	return c
}
