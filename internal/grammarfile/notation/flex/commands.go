package flex

// This file says anchors, trailing context and yyless in the tests and commands of the lexer.
//
// flex notes whether a line begins before the action runs, so yyless does not change that. In a scanner that has both
// ^ and yyless, a rule with yyless therefore leaves a mark for the next match, which takes it off.

import (
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

const (
	atLineStart = "at the start of a line"
	withinLine  = "within a line"
)

var commandKinds = [...]syntax.CommandKind{
	syntax.SwitchMode: syntax.DoMode,
	syntax.PushMode:   syntax.DoPush,
	syntax.PopMode:    syntax.DoPop,
}

// bodyOf returns the parts of a piece's rule: what it matches, with its tests and commands.
func (b *builder) bodyOf(p *piece) []*syntax.Expr {
	var parts []*syntax.Expr
	add := func(cases ...syntax.Case) {
		parts = append(parts, syntax.NewCode(p.at, &syntax.Code{Source: p.written, Action: cases}))
	}
	if p.beginsLine {
		parts = append(parts, syntax.NewCode(p.at, &syntax.Code{Source: "^", Test: b.lineStartTest(p.at)}))
	}
	parts = append(parts, p.text)
	if p.tail != nil {
		parts = append(parts, p.tail)
		add(always(syntax.Command{Kind: syntax.DoKeep, At: p.at, Operand: p.text, Rest: p.tail}))
	}
	if b.marksLines {
		add(syntax.Case{Commands: []syntax.Command{{Kind: syntax.DoUnmark}}, If: marked(p.at, atLineStart, withinLine)})
	}
	var commands []syntax.Command
	if p.givesBack() {
		commands = append(commands, p.keep())
	}
	switch {
	case p.Doubt != "":
		parts = append(parts, p.doubted(commands))
	case p.givesBack() && b.marksLines:
		add(p.markingLine()...)
		fallthrough
	case p.givesBack():
		add(always(commands...))
	}
	return parts
}

func always(commands ...syntax.Command) syntax.Case { return syntax.Case{Commands: commands} }

func newTest(kind syntax.TestKind, at source.Pos, operands ...*syntax.Expr) *syntax.Test {
	return &syntax.Test{Kind: kind, At: at, Operands: operands}
}

func marked(at source.Pos, marks ...string) *syntax.Test {
	test := newTest(syntax.Marked, at)
	for _, mark := range marks {
		test.Operands = append(test.Operands, syntax.NewName(at, mark))
	}
	return test
}

func (b *builder) lineStartTest(at source.Pos) *syntax.Test {
	test := newTest(syntax.Behind, at, syntax.NewClass(at, anyButLineEnd)).Negated()
	if !b.marksLines {
		return test
	}
	test = syntax.JoinTests(syntax.All, at, test, marked(at, withinLine).Negated())
	return syntax.JoinTests(syntax.Any, at, test, marked(at, atLineStart))
}

// markingLine returns the action that notes whether the match ends a line.
func (p *piece) markingLine() syntax.Cases {
	marking := func(mark string) syntax.Case {
		return always(syntax.Command{Kind: syntax.DoMark, At: p.at, Operand: syntax.NewName(p.at, mark)})
	}
	ifEndsLine := marking(atLineStart)
	ifEndsLine.If = newTest(syntax.Behind, p.at, syntax.NewLiteral(p.at, syntax.TextOf("\n")))
	return syntax.Cases{ifEndsLine, marking(withinLine)}
}

// keep returns the command for the piece's yyless.
func (p *piece) keep() syntax.Command {
	counted := anyText(p.text, p.Less.Count, p.Less.Count)
	command := syntax.Command{Kind: syntax.DoKeep, At: p.at, Operand: counted}
	if p.Less.FromEnd {
		command.Operand, command.Rest = anyText(p.text, 0, syntax.Unbounded), counted
	}
	return command
}

// doubted returns a call that a directive can settle. Otherwise some commands are done, and the changes of mode.
func (p *piece) doubted(commands []syntax.Command) *syntax.Expr {
	for _, change := range p.modeChanges() {
		command := syntax.Command{Kind: commandKinds[change.Kind], At: p.actionAt}
		switch {
		case change.Kind == syntax.PopMode:
		case change.To == "":
			command.Name = syntax.NewName(p.actionAt, syntax.FirstMode)
		default:
			command.Name = syntax.NewName(p.actionAt, change.To)
		}
		commands = append(commands, command)
	}
	call := &syntax.Call{At: p.actionAt, Name: p.Helper, Source: p.written, Doubt: p.Doubt}
	return syntax.NewCode(p.actionAt, &syntax.Code{
		Source:  p.written,
		Action:  syntax.Cases{always(syntax.Command{Kind: syntax.DoCall, At: p.actionAt, Call: call})},
		Assumed: syntax.Cases{always(commands...)},
	})
}
