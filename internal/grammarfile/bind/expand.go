package bind

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// mostSteps bounds the tests of one predicate, which can double with each predicate that it goes through.
const mostSteps = 10_000

// frame says whose tests and commands are being bound. It is empty for code that stands in a rule.
type frame struct {
	directive *directive
	// call is the one in a rule that has led here. It is nil while an unused directive is checked.
	call *syntax.Call
}

func (b *binder) enter(d *directive, call *syntax.Call) frame {
	d.isUsed = true
	return frame{d, call}
}

// isUsers reports whether a fault here is the user's to mend.
func (f frame) isUsers() bool { return f.directive != nil && !f.directive.isBuiltIn }

// test returns a whole test. What is not understood becomes the constant fallback, which makes the predicate lenient.
func (b *binder) test(t *syntax.Test, f frame, fallback bool) *syntax.Test {
	b.steps++
	if b.steps > mostSteps || len(b.open) > syntax.MaxNesting {
		b.fail(t.At, "this test is too large once the predicates that it names are put in their place")
	}
	switch t.Kind {
	case syntax.Not:
		return b.test(t.Parts[0], f, !fallback).Negated()
	case syntax.All, syntax.Any:
		parts := make([]*syntax.Test, len(t.Parts))
		for i, part := range t.Parts {
			parts[i] = b.test(part, f, fallback)
		}
		return syntax.JoinTests(t.Kind, t.At, parts...)
	case syntax.Called:
		return b.calledTest(t.Call, f, fallback)
	}
	if bound := b.simpleTest(t, f); bound != nil {
		return bound
	}
	return syntax.NewConstant(t.At, fallback)
}

func (b *binder) calledTest(call *syntax.Call, f frame, fallback bool) *syntax.Test {
	d := b.predicates.find(call)
	switch {
	case d == nil && f.directive != nil:
		b.fail(call.At, "there is no predicate called "+call.Name, suggestion(call.Name, b.predicates.names())...)
	case d == nil:
		b.leaveOut(call, predicateWord)
		return syntax.NewConstant(call.At, fallback)
	case f.directive != nil:
		call = f.call // so a predicate passes its arguments on
	}
	return b.expand(d, call, fallback)
}

func (b *binder) expand(d *directive, call *syntax.Call, fallback bool) *syntax.Test {
	if i := slices.Index(b.open, d); i >= 0 {
		var cycle []string
		for _, member := range append(b.open[i:], d) {
			cycle = append(cycle, member.Key())
		}
		b.fail(d.Name.At, d.title()+" depends on itself: "+strings.Join(cycle, " > "))
	}
	b.open = append(b.open, d)
	defer func() { b.open = b.open[:len(b.open)-1] }()
	return b.test(d.Code.Test, b.enter(d, call), fallback)
}

// simpleTest binds a test that has no parts. It returns nil if that cannot be done.
func (b *binder) simpleTest(t *syntax.Test, f frame) *syntax.Test {
	if !b.fitsPlace(t, f) {
		return nil
	}
	bound := *t
	bound.Operands = nil
	for i, written := range t.Operands {
		e := b.argument(written, f)
		if e == nil {
			return nil
		}
		number, isNumber := numberOf(e)
		switch {
		case t.Kind == syntax.Column && isNumber:
			bound.Min, bound.Max = number, number
		case t.Kind == syntax.Column:
			b.misfit(written, f, "is no column")
			return nil
		case looksAtToken(t) && isNumber && i == 0 && len(t.Operands) > 1:
			bound.Distance = number
		default:
			if e = b.operand(t, e, f); e != nil {
				bound.Operands = append(bound.Operands, e)
			}
		}
	}
	if len(bound.Operands) == 0 && t.Kind != syntax.Column {
		return nil
	}
	return &bound
}

func looksAtToken(t *syntax.Test) bool { return t.Kind == syntax.After || t.Kind == syntax.Before }

// numberOf returns the value of an argument that is a number above 0.
func numberOf(e *syntax.Expr) (number int, isNumber bool) {
	number, err := strconv.Atoi(e.Text.String())
	return number, err == nil && number > 0 && e.Is(syntax.Bare)
}

// operand checks one of a test, and returns nil if it does not fit.
func (b *binder) operand(t *syntax.Test, e *syntax.Expr, f frame) *syntax.Expr {
	switch {
	case t.Kind == syntax.InMode:
		return b.mode(e, f)
	case e.Kind != syntax.Name, t.Kind == syntax.Marked:
		return e
	case !looksAtToken(t):
		return b.text(e, f)
	case e.Name == syntax.NoToken:
		return e
	}
	return b.token(e, f)
}

// argument returns what stands in the place of $n, and any other operand as it is. It returns nil if there is none.
func (b *binder) argument(e *syntax.Expr, f frame) *syntax.Expr {
	n := e.Parameter()
	switch {
	case n == 0:
		return e
	case f.call == nil:
		return nil
	case n > len(f.call.Arguments):
		b.misfit(e, f, "is not among the literal arguments of "+f.call.Source)
		return nil
	}
	return f.call.Arguments[n-1]
}

func (b *binder) text(e *syntax.Expr, f frame) *syntax.Expr {
	if e.Kind == syntax.Name {
		b.misfit(e, f, "is a name, where a string is needed")
		return nil
	}
	return e
}

func (b *binder) token(name *syntax.Expr, f frame) *syntax.Expr {
	if found, ok := b.names.token(name.Name); ok {
		return syntax.NewName(name.At, found)
	}
	b.lack("token", name, f, b.names.tokenNames())
	return nil
}

func (b *binder) mode(name *syntax.Expr, f frame) *syntax.Expr {
	if found, ok := b.names.mode(name.Name); ok {
		return syntax.NewName(name.At, found)
	}
	b.lack("mode", name, f, b.names.modeNames())
	return nil
}

// lack deals with the name of a token or a mode that the grammar does not have.
func (b *binder) lack(what string, name *syntax.Expr, f frame, known []string) {
	written := cmp.Or(name.Name, strconv.Quote(name.Text.String()))
	if !f.isUsers() {
		b.leaveOutLacking(f.call, name.At, "the "+what+" "+written)
		return
	}
	hints := suggestion(written, known)
	if what == "token" && b.names.hasRule(written) {
		hints = []string{"<" + written + "> is a rule, and no token"}
	}
	b.fail(name.At, "there is no "+what+" called "+written, hints...)
}

// misfit deals with an argument that the directive cannot use.
func (b *binder) misfit(e *syntax.Expr, f frame, complaint string) {
	if f.isUsers() {
		b.fail(e.At, e.Name+" "+complaint)
	}
	b.leaveOutMisfit(e.At, f)
}

// leaveOutMisfit records that a built-in directive is of no use to the call that has led to it.
func (b *binder) leaveOutMisfit(at source.Pos, f frame) {
	word := actionWord
	if len(b.open) > 0 {
		word = predicateWord
	}
	b.leaveOut(cmp.Or(f.call, &syntax.Call{At: at}), word)
}

func suggestion(name string, known []string) []string {
	if nearest, ok := source.Nearest(name, known); ok {
		return []string{"did you mean " + nearest + "?"}
	}
	return nil
}

// cases returns those of an action with all calls and constants gone.
func (b *binder) cases(written syntax.Cases, f frame) syntax.Cases {
	var bound syntax.Cases
	for _, c := range written {
		condition := syntax.NewConstant(source.NoPos, true)
		if c.If != nil {
			condition = b.test(c.If, f, false)
		}
		for _, inner := range b.commands(c.Commands, f) {
			if inner.If != nil {
				inner.If = syntax.JoinTests(syntax.All, inner.If.At, condition, inner.If)
			} else {
				inner.If = condition
			}
			bound = append(bound, inner)
		}
	}
	bound = slices.DeleteFunc(bound, func(c syntax.Case) bool { return c.If.IsConstant(false) })
	if last := slices.IndexFunc(bound, func(c syntax.Case) bool { return c.If.IsConstant(true) }); last >= 0 {
		bound = bound[:last+1]
		bound[last].If = nil
	}
	for len(bound) > 0 && len(bound[len(bound)-1].Commands) == 0 {
		bound = bound[:len(bound)-1]
	}
	return bound
}

// commands binds those of one case. That gives several cases if the first calls an action with tests of its own.
// The last of them has no test.
func (b *binder) commands(written []syntax.Command, f frame) syntax.Cases {
	cases := syntax.Cases{{}}
	for _, command := range written {
		next := b.command(command, f)
		switch {
		case len(next) == 0:
		case next[0].If == nil:
			for i := range cases {
				cases[i].Commands = slices.Concat(cases[i].Commands, next[0].Commands)
			}
		case len(cases) == 1 && len(cases[0].Commands) == 0:
			cases = next
			if next[len(next)-1].If != nil {
				cases = append(cases, syntax.Case{})
			}
		default: // its tests would have to see what the commands before it have done
			b.leaveOut(&syntax.Call{At: command.At, Source: command.Call.Source}, actionWord)
		}
	}
	return cases
}

// command binds one, and returns nothing if that cannot be done.
func (b *binder) command(c syntax.Command, f frame) syntax.Cases {
	if c.Kind == syntax.DoCall {
		d := b.actions.find(c.Call)
		if d == nil {
			b.leaveOut(c.Call, actionWord)
			return nil
		}
		return b.cases(d.Code.Action, b.enter(d, c.Call))
	}
	if c.Operand != nil {
		c.Operand = b.argument(c.Operand, f)
		if c.Operand == nil || c.Kind != syntax.DoMark && b.text(c.Operand, f) == nil {
			return nil
		}
	}
	if c.Name != nil {
		if c.Name = b.target(c, f); c.Name == nil {
			return nil
		}
	}
	return syntax.Cases{{Commands: []syntax.Command{c}}}
}

// target returns the mode or the token that a command names, or nil.
func (b *binder) target(c syntax.Command, f frame) *syntax.Expr {
	name := b.argument(c.Name, f)
	switch {
	case name == nil:
		return nil
	case c.Kind == syntax.DoMode, c.Kind == syntax.DoPush:
		return b.mode(name, f)
	case b.doc.IsScanner() && name.Char() != 0:
		return name
	case c.Name.Kind != syntax.Name:
		b.fail(c.Name.At, "expected the name of a token", "with a scanner for flex, a single character will do too")
	}
	return b.token(name, f)
}
