package inline

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
)

// test returns what a condition stands for.
func (t *translator) test(e *term) *syntax.Test {
	if known := t.knownTest(e); known != nil {
		return known
	}
	return t.calledTest(t.call(e))
}

func (t *translator) calledTest(call *syntax.Call) *syntax.Test {
	return &syntax.Test{Kind: syntax.Called, At: call.At, Call: call}
}

// knownTest returns nil for a condition that is of no plain kind.
func (t *translator) knownTest(e *term) *syntax.Test {
	at := t.placeOf(e.words)
	switch e.operator {
	case "":
		return t.pathTest(e)
	case "!":
		return t.test(e.operands[0]).Negated()
	case "&&":
		return syntax.JoinTests(syntax.All, at, t.test(e.operands[0]), t.test(e.operands[1]))
	case "||":
		return syntax.JoinTests(syntax.Any, at, t.test(e.operands[0]), t.test(e.operands[1]))
	case "??": // whose right side is for a token without a text, and there is none
		return t.knownTest(e.operands[0])
	case "in":
		return t.membership(e.operands[0], e.operands[1])
	case "!in":
		return negated(t.membership(e.operands[0], e.operands[1]))
	case "==", "!=", "<", "<=", ">", ">=":
		if known := t.comparison(e.operands[0], e.operator, e.operands[1]); known != nil {
			return known
		}
		return t.comparison(e.operands[1], mirrored[e.operator], e.operands[0])
	}
	return nil
}

var mirrored = map[string]string{"==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}

func negated(test *syntax.Test) *syntax.Test {
	if test == nil {
		return nil
	}
	return test.Negated()
}

func (t *translator) membership(e, list *term) *syntax.Test {
	if list.operator != "," {
		return nil
	}
	var parts []*syntax.Test
	for _, member := range list.operands {
		parts = append(parts, t.comparison(e, "==", member))
	}
	if slices.Contains(parts, nil) {
		return nil
	}
	return syntax.JoinTests(syntax.Any, t.placeOf(e.words), parts...)
}

// comparison returns the test for a subject on the left and a value on the right, or nil.
func (t *translator) comparison(left *term, operator string, right *term) *syntax.Test {
	if operator == "!=" {
		return negated(t.comparison(left, "==", right))
	}
	s := t.wholeSubjectOf(left)
	m := maker{t.placeOf(left.words), s}
	number, isNumber := right.number()
	text, isText := right.text()
	constant, isConstant := right.constant()
	isEnd := constant == syntax.NoToken || isNumber && number == -1
	switch {
	case s.kind == noSubject:
		return t.fieldTest(left, operator, right)
	case s.kind == aChar && isEnd && operator == "==":
		return m.noChar()
	case s.kind == aChar && isText && len([]rune(text)) == 1:
		return m.charIn(rangeOf(operator, int([]rune(text)[0])))
	case s.kind == aChar && isNumber && number >= 0:
		return m.charIn(rangeOf(operator, number))
	case s.kind == theColumn && isNumber:
		return m.columnIn(rangeOf(operator, number))
	case s.kind == theIndex && isNumber:
		return m.indexIn(rangeOf(operator, number))
	case s.kind == aTokenLine:
		return m.lineBreak(operator, t.wholeSubjectOf(right))
	case operator != "==":
	case s.kind == theLine && number == 1:
		return m.firstLine()
	case s.kind == aTokenType && isEnd:
		return m.with(syntax.NewName(m.at, syntax.NoToken))
	case (s.kind == aTokenType || s.kind == theMode) && isConstant:
		return m.with(syntax.NewName(t.placeOf(right.words), constant))
	case (s.kind == aTokenText || s.kind == theMatch) && isText:
		return m.textIs(text)
	}
	return nil
}

// fieldTest reads the comparison of a field with a number or a truth value. The predicate of the field's name then says
// whether that is large, as a depth is within brackets, or else 0.
func (t *translator) fieldTest(field *term, operator string, value *term) *syntax.Test {
	s, isSimple := field.only()
	if !isSimple || s.kind != name || len(s.arguments) > 0 || strings.HasPrefix(s.text, "$") {
		return nil
	}
	number, isNumber := value.number()
	truth, _ := value.only()
	switch {
	case operator == "==" && truth.is("true"):
		return t.test(field)
	case operator == ">" && isNumber && number >= 0, operator == ">=" && number > 0:
		return t.test(field)
	case operator == "==" && (truth.is("false") || isNumber && number == 0):
		return t.test(field).Negated()
	case operator == "<" && number > 0, operator == "<=" && isNumber && number >= 0:
		return t.test(field).Negated()
	}
	return nil
}

// pathTest reads a truth value, or a call that tests a character or a text. It returns nil for any other path.
func (t *translator) pathTest(e *term) *syntax.Test {
	at := t.placeOf(e.words)
	last := e.path[len(e.path)-1]
	if len(e.path) == 1 && !last.isCall && last.is("true", "false") {
		return syntax.NewConstant(at, last.is("true"))
	}
	if len(last.arguments) != 1 {
		return nil
	}
	argument := last.arguments[0]
	if s := t.wholeSubjectOf(argument); s.kind == aChar {
		return maker{at, s}.charOfSort(e.path[0], last)
	}
	owner := &term{words: e.words, path: e.path[:len(e.path)-1]}
	if _, isText := owner.text(); isText && last.is("equals", "equalsignorecase") {
		owner, argument = argument, owner
	}
	m := maker{at, t.wholeSubjectOf(owner)}
	text, isText := argument.text()
	if !isText || m.kind != aTokenText && m.kind != theMatch {
		return nil
	}
	m.ignoresCase = m.ignoresCase || last.is("equalsignorecase")
	switch {
	case last.is("equals", "equalsignorecase"):
		return m.textIs(text)
	case last.is("startswith"):
		return m.textMatches(regexp.QuoteMeta(text) + anyText)
	case last.is("endswith"):
		return m.textMatches(anyText + regexp.QuoteMeta(text))
	case last.is("contains", "includes"):
		return m.textMatches(anyText + regexp.QuoteMeta(text) + anyText)
	case last.is("matches"):
		return m.textMatches(text)
	}
	return nil
}

// call returns what stands for a term that only a directive can settle.
func (t *translator) call(e *term) *syntax.Call {
	call := t.unknown(e.words)
	isStatic := len(e.path) == 2 && !e.path[0].isCall && isCapitalised(e.path[0].text) && e.path[1].isCall
	if len(e.path) != 1 && !isStatic || e.path[len(e.path)-1].kind != name {
		return call
	}
	if isStatic {
		t.reader.Classes = append(t.reader.Classes, syntax.BaseClass{Name: e.path[0].text, At: call.At})
	}
	method := e.path[len(e.path)-1]
	call.Name = strings.TrimPrefix(method.text, "$")
	for _, argument := range method.arguments {
		if literal := t.literal(argument); literal != nil {
			call.Arguments = append(call.Arguments, literal)
		}
	}
	return call
}

// literal returns a string, a number or a constant as an argument of a syntax.Call, and nil for any other term.
func (t *translator) literal(e *term) *syntax.Expr {
	at := t.placeOf(e.words)
	if text, isText := e.text(); isText {
		return syntax.NewLiteral(at, syntax.TextOf(text))
	}
	if number, isNumber := e.number(); isNumber {
		return syntax.NewBare(at, strconv.Itoa(number))
	}
	if constant, isConstant := e.constant(); isConstant && !e.path[len(e.path)-1].isInput() {
		return syntax.NewName(at, constant)
	}
	return nil
}
