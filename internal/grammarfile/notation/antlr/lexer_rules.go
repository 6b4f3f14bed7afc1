package antlr

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// finishLexerRules fills in the document's lexer, and returns the rules that it names.
func (w *whole) finishLexerRules() []syntax.Rule {
	var rules []syntax.Rule
	for _, r := range w.lexerRules {
		for _, a := range r.alternatives {
			w.settleChars(r, a.sequence)
		}
		rules = append(rules, syntax.Rule{Name: r.name, Alternatives: sequencesOf(r.alternatives)})
		if !r.isFragment {
			rules = append(rules, w.addToken(r)...)
		}
	}
	for _, name := range w.declared {
		if w.byName[name.Name] == nil && !w.Supplied.Has(name.Name) {
			w.byName[name.Name] = &rule{name: name}
			w.Doc.Tokens = append(w.Doc.Tokens, name)
			nothing := syntax.NewSequence(name.At, syntax.NewClass(name.At, nil))
			rules = append(rules, syntax.Rule{Name: name, Alternatives: []*syntax.Expr{nothing}})
		}
	}
	return rules
}

func sequencesOf(alternatives []alternative) []*syntax.Expr {
	sequences := make([]*syntax.Expr, len(alternatives))
	for i, a := range alternatives {
		sequences[i] = a.sequence
	}
	return sequences
}

// addToken adds a rule to the lexer. If its alternatives have commands of their own, it returns a rule for each.
func (w *whole) addToken(r *rule) []syntax.Rule {
	lexer := w.Doc.Dialect.Lexer
	w.Doc.Tokens = append(w.Doc.Tokens, r.name)
	hasCommands := func(a alternative) bool { return len(a.commands) > 0 }
	if len(r.alternatives) == 1 || !slices.ContainsFunc(r.alternatives, hasCommands) {
		lexer.Rules = append(lexer.Rules, w.lexerRule(r, r.name, r.alternatives[0].commands))
		return nil
	}
	var parts []syntax.Rule
	for i, a := range r.alternatives {
		name := syntax.NewName(a.sequence.At, r.name.Name+"."+strconv.Itoa(i+1))
		w.Doc.Tokens = append(w.Doc.Tokens, name)
		lexer.Rules = append(lexer.Rules, w.lexerRule(r, name, a.commands))
		parts = append(parts, syntax.Rule{Name: name, Alternatives: []*syntax.Expr{a.sequence}})
	}
	return parts
}

func (w *whole) lexerRule(r *rule, name *syntax.Expr, commands []command) syntax.LexerRule {
	made := syntax.LexerRule{Name: name, Mode: r.mode, Token: r.name}
	isHidden := false
	for _, c := range commands {
		switch strings.ToLower(c.name.Name) {
		case "skip":
			made.Action = syntax.Skip
		case "more":
			made.Action = syntax.More
		case "type":
			made.Action = syntax.Emit
			made.Token = w.tokenNamed(r, argumentOf(r, c))
		case "channel":
			channel := argumentOf(r, c).Name
			isHidden = channel != "0" && channel != "DEFAULT_TOKEN_CHANNEL"
		case "mode":
			made.Changes = append(made.Changes, syntax.ModeChange{Kind: syntax.SwitchMode, To: w.modeNamed(r, c)})
		case "pushmode":
			made.Changes = append(made.Changes, syntax.ModeChange{Kind: syntax.PushMode, To: w.modeNamed(r, c)})
		case "popmode":
			made.Changes = append(made.Changes, syntax.ModeChange{Kind: syntax.PopMode})
		default:
			r.scanner.Fail(c.name.At, "there is no command called "+c.name.Name,
				"the commands are skip, more, type, channel, mode, pushMode and popMode")
		}
	}
	if isHidden && made.Action == syntax.Emit {
		made.Action = syntax.Skip
	}
	return made
}

func argumentOf(r *rule, c command) *syntax.Expr {
	if c.argument == nil {
		r.scanner.Fail(c.name.At, c.name.Name+" needs an argument in parentheses")
	}
	return c.argument
}

func (w *whole) tokenNamed(r *rule, name *syntax.Expr) *syntax.Expr {
	isDeclared := slices.ContainsFunc(w.declared, func(d *syntax.Expr) bool { return d.Name == name.Name })
	if named := w.byName[name.Name]; !isDeclared && (named == nil || named.isFragment || !isTokenName(name.Name)) {
		r.scanner.Fail(name.At, "there is no token called "+name.Name, "give it a rule, or list it in tokens { }")
	}
	return name
}

func (w *whole) modeNamed(r *rule, c command) string {
	mode := modeName(argumentOf(r, c).Name)
	if mode != "" && !slices.ContainsFunc(w.lexerRules, func(other *rule) bool { return other.mode == mode }) {
		r.scanner.Fail(c.argument.At, "there is no mode called "+mode)
	}
	return mode
}

// settleChars applies a rule's letter case to a part of it, and makes classes of ~, . and EOF.
func (w *whole) settleChars(r *rule, e *syntax.Expr) {
	for _, part := range e.Parts {
		w.settleChars(r, part)
	}
	switch {
	case e.Kind == syntax.Literal:
		e.IgnoresCase = r.ignoresCase
	case e.Kind == syntax.Class && r.ignoresCase:
		e.Set = inBothCases(e.Set)
	case e.Kind == syntax.Except:
		*e = *syntax.NewClass(e.At, charsOf(r, e.Parts[1]).Complement())
	case e.Kind != syntax.Name:
	case e.Name == endOfInput:
		*e = *syntax.NewClass(e.At, automaton.One(automaton.EndOfText))
	case !isTokenName(e.Name):
		r.scanner.Fail(e.At, "a lexer rule cannot use the parser rule <"+e.Name+">")
	}
}

// charsOf returns the characters that ~ leaves out.
func charsOf(r *rule, e *syntax.Expr) automaton.Set {
	e = e.Unwrapped()
	var chars automaton.Set
	switch {
	case e.Kind == syntax.Class:
		chars = e.Set.Without(automaton.One(automaton.EndOfText))
	case e.Kind == syntax.Literal && len(e.Text) == 1 && e.IgnoresCase:
		chars = otherCases(e.Text[0].Rune())
	case e.Kind == syntax.Literal && len(e.Text) == 1:
		chars = automaton.One(e.Text[0].Rune())
	case e.Kind == syntax.Choice:
		for _, part := range e.Parts {
			chars = chars.Union(charsOf(r, part))
		}
	default:
		r.scanner.Fail(e.At, "~ in a lexer rule takes only single characters, ranges and sets")
	}
	return chars
}
