package inline

import (
	"strings"

	"earley/internal/grammarfile/syntax"
)

// cases returns what a statement does, which is nothing if it cannot change a token.
func (t *translator) cases(s statement) syntax.Cases {
	if !mayChangeTokens(s.words) {
		return nil
	}
	if cases, isKnown := t.knownCases(s); isKnown {
		return cases
	}
	call := t.unknown(s.words)
	return syntax.Cases{{Commands: []syntax.Command{{Kind: syntax.DoCall, At: call.At, Call: call}}}}
}

func (t *translator) knownCases(s statement) (cases syntax.Cases, isKnown bool) {
	if s.target != nil && s.value.operator == "?" {
		outcome := func(value *term) []statement {
			return []statement{{words: s.words, target: s.target, value: value}}
		}
		parts := s.value.operands
		s = statement{condition: parts[0], then: outcome(parts[1]), otherwise: outcome(parts[2])}
	}
	if s.condition == nil {
		command, isKnown := t.command(s)
		return syntax.Cases{{Commands: []syntax.Command{command}}}, isKnown
	}
	then, knowsThen := t.block(s.then)
	otherwise, knowsOtherwise := t.block(s.otherwise)
	if !knowsThen || !knowsOtherwise {
		return nil, false
	}
	if t.asksIfStackHasMode(s.condition) && onlyPops(then) && len(s.otherwise) == 0 {
		return then, true // since the command does nothing where there is no mode to return to
	}
	condition := t.test(s.condition)
	if len(then) == 0 || then[len(then)-1].If != nil {
		then = append(then, syntax.Case{})
	}
	for _, c := range then {
		tests := []*syntax.Test{condition}
		if c.If != nil {
			tests = append(tests, c.If)
		}
		c.If = syntax.JoinTests(syntax.All, condition.At, tests...)
		cases = append(cases, c)
	}
	return append(cases, otherwise...), true
}

func onlyPops(cases syntax.Cases) bool {
	isOneCommand := len(cases) == 1 && cases[0].If == nil && len(cases[0].Commands) == 1
	return isOneCommand && cases[0].Commands[0].Kind == syntax.DoPop
}

// block returns the cases of what an if governs. That must be one more if, or only commands.
func (t *translator) block(statements []statement) (cases syntax.Cases, isKnown bool) {
	for _, s := range withHidingLast(statements) {
		if !mayChangeTokens(s.words) {
			continue
		}
		next, isKnown := t.knownCases(s)
		switch {
		case !isKnown:
			return nil, false
		case len(cases) == 0:
			cases = next
		case cases[0].If != nil || next[0].If != nil:
			return nil, false
		default:
			cases[0].Commands = append(cases[0].Commands, next[0].Commands...)
		}
	}
	return cases, true
}

// setting returns the member that a statement sets by an assignment or by a call, and its new value.
func setting(s statement) (member step, value *term) {
	switch {
	case s.target != nil:
		member, _ = s.target.only()
		return member, s.value
	case s.value == nil:
		return step{}, nil
	}
	if member, _ = s.value.only(); len(member.arguments) == 1 {
		return member, member.arguments[0]
	}
	return step{}, nil
}

// hides reports whether a statement sends the token to a channel that the parser does not read.
func hides(s statement) bool {
	member, value := setting(s)
	if !member.is("channel", "setchannel") {
		return false
	}
	if number, isNumber := value.number(); isNumber {
		return number != 0
	}
	constant, isConstant := value.constant()
	return isConstant && !strings.Contains(plainName(constant), "default")
}

// withHidingLast moves those statements to the end that hide the token, since a later type does not bring it back.
func withHidingLast(statements []statement) []statement {
	var others, hiding []statement
	for _, s := range statements {
		if hides(s) {
			hiding = append(hiding, s)
		} else {
			others = append(others, s)
		}
	}
	return append(others, hiding...)
}

// command returns what a statement that is no if does.
func (t *translator) command(s statement) (command syntax.Command, isKnown bool) {
	if s.value == nil {
		return command, false
	}
	command.At = t.placeOf(s.words)
	called, _ := s.value.only()
	isBareCall := s.target == nil && called.isCall && len(called.arguments) == 0
	member, value := setting(s)
	switch {
	case isBareCall && called.is("skip"), hides(s):
		command.Kind = syntax.DoSkip
	case isBareCall && called.is("more"):
		command.Kind = syntax.DoMore
	case isBareCall && called.is("popmode"):
		command.Kind = syntax.DoPop
	case member.is("pushmode"):
		return t.naming(syntax.DoPush, value)
	case member.is("mode", "setmode"):
		return t.naming(syntax.DoMode, value)
	case member.is("type", "settype"):
		return t.naming(syntax.DoType, value)
	case s.target == nil:
		return t.calling(s.value)
	default:
		return command, false
	}
	return command, true
}

// naming returns a command with the token or the mode that a value gives. If that is a call, its action must do it all.
func (t *translator) naming(kind syntax.CommandKind, value *term) (command syntax.Command, isKnown bool) {
	at := t.placeOf(value.words)
	constant, isConstant := value.constant()
	if number, isNumber := value.number(); isNumber && number == 0 && kind != syntax.DoType {
		constant, isConstant = syntax.FirstMode, true
	}
	if !isConstant {
		return t.calling(value)
	}
	return syntax.Command{Kind: kind, At: at, Name: syntax.NewName(at, constant)}, true
}

func (t *translator) calling(e *term) (command syntax.Command, isKnown bool) {
	call := t.call(e)
	isCall := call.Name != "" && e.path[len(e.path)-1].isCall
	return syntax.Command{Kind: syntax.DoCall, At: call.At, Call: call}, isCall
}
