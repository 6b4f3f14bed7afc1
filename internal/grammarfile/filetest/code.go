package filetest

import (
	"fmt"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
)

var (
	testWords = map[syntax.TestKind]string{
		syntax.After: "after", syntax.Before: "before", syntax.Behind: "behind", syntax.Ahead: "ahead",
		syntax.Gap: "gap", syntax.Matched: "text", syntax.Marked: "marked", syntax.InMode: "in",
	}
	commandWords = map[syntax.CommandKind]string{
		syntax.DoSkip: "skip", syntax.DoMore: "more", syntax.DoType: "type", syntax.DoMode: "mode",
		syntax.DoPush: "push", syntax.DoPop: "pop", syntax.DoKeep: "keep", syntax.DoSplit: "split",
		syntax.DoMark: "mark", syntax.DoUnmark: "unmark",
	}
)

// CodeString shows a predicate or an action much as a directive has it, so that a test can compare it with a text.
func CodeString(code *syntax.Code) string {
	if code.Test != nil {
		return testString(code.Test)
	}
	return joined(code.Action, " | ", func(c syntax.Case) string {
		commands := joined(c.Commands, ", ", commandString)
		if commands == "" {
			commands = "nothing"
		}
		if c.If == nil {
			return commands
		}
		return commands + " if " + testString(c.If)
	})
}

func joined[T any](items []T, separator string, show func(T) string) string {
	shown := make([]string, len(items))
	for i, item := range items {
		shown[i] = show(item)
	}
	return strings.Join(shown, separator)
}

func testString(t *syntax.Test) string {
	switch {
	case t.IsConstant(true), t.IsConstant(false):
		return strconv.FormatBool(t.IsConstant(true))
	case t.Kind == syntax.Not:
		return "not " + testString(t.Parts[0])
	case t.Kind == syntax.All:
		return "(" + joined(t.Parts, " and ", testString) + ")"
	case t.Kind == syntax.Any:
		return "(" + joined(t.Parts, " or ", testString) + ")"
	case t.Kind == syntax.Called:
		return callString(t.Call)
	case t.Kind == syntax.Column && t.Min == t.Max:
		return fmt.Sprint("column ", t.Min)
	case t.Kind == syntax.Column && t.Max == syntax.Unbounded:
		return fmt.Sprint("column ", t.Min, "-")
	case t.Kind == syntax.Column:
		return fmt.Sprint("column ", t.Min, "-", t.Max)
	case t.Distance > 1:
		return fmt.Sprint(testWords[t.Kind], " ", t.Distance, " ", joined(t.Operands, " ", operandString))
	}
	return testWords[t.Kind] + " " + joined(t.Operands, " ", operandString)
}

func commandString(c syntax.Command) string {
	if c.Kind == syntax.DoCall {
		return callString(c.Call)
	}
	shown := commandWords[c.Kind]
	for _, operand := range []*syntax.Expr{c.Operand, c.Name} {
		if operand != nil {
			shown += " " + operandString(operand)
		}
	}
	return shown
}

func callString(call *syntax.Call) string {
	if call.Name == "" {
		return "{" + call.Source + "}"
	}
	return call.Name + "(" + joined(call.Arguments, ", ", operandString) + ")"
}

func operandString(e *syntax.Expr) string {
	switch {
	case e.Kind == syntax.Literal && e.Is(syntax.AnyCase):
		return strconv.Quote(e.Text.String()) + "i"
	case e.Kind == syntax.Literal:
		return strconv.Quote(e.Text.String())
	case e.Kind == syntax.Class:
		return e.Set.String()
	}
	return e.Name
}
