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
	w.renameDeclaredFragments()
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
	lexer := w.Doc.Dialect.Lexer
	if slices.ContainsFunc(lexer.Rules, endsLexing) {
		rules = append(rules, w.addRuleForRest())
	}
	for _, name := range w.declared {
		if w.byName[name.Name] == nil {
			w.byName[name.Name] = &rule{name: name}
			w.Doc.Tokens = append(w.Doc.Tokens, name)
			nothing := syntax.NewSequence(name.At, syntax.NewClass(name.At, nil))
			rules = append(rules, syntax.Rule{Name: name, Alternatives: []*syntax.Expr{nothing}, IsPlaceholder: true})
			lexer.Declared = append(lexer.Declared, name)
		}
	}
	return rules
}

// renameDeclaredFragments parts each fragment from a token of its name in tokens { }. Only lexer rules mean the former.
func (w *whole) renameDeclaredFragments() {
	const suffix = ".fragment"
	isRenamed := map[string]bool{}
	for _, name := range w.declared {
		if r := w.byName[name.Name]; r != nil && r.isFragment {
			isRenamed[name.Name] = true
			delete(w.byName, name.Name)
			r.name.Name += suffix
		}
	}
	for _, r := range w.lexerRules {
		for _, a := range r.alternatives {
			a.sequence.Walk(func(e *syntax.Expr) {
				if e.Kind == syntax.Name && isRenamed[e.Name] {
					e.Name += suffix
				}
			})
		}
	}
}

// afterEnd is the mode that follows a token of the type EOF, and the name of its one rule, which skips everything.
const afterEnd = "EOF.rest"

var toAfterEnd = syntax.ModeChange{Kind: syntax.SwitchMode, To: afterEnd}

func endsLexing(r syntax.LexerRule) bool { return slices.Contains(r.Changes, toAfterEnd) }

func (w *whole) addRuleForRest() syntax.Rule {
	lexer := w.Doc.Dialect.Lexer
	at := lexer.Rules[slices.IndexFunc(lexer.Rules, endsLexing)].Name.At
	name := syntax.NewName(at, afterEnd)
	w.Doc.Tokens = append(w.Doc.Tokens, name)
	lexer.Rules = append(lexer.Rules, syntax.LexerRule{Name: name, Mode: afterEnd, Token: name, Action: syntax.Skip})
	anyChar := syntax.NewClass(at, automaton.Set{}.Complement())
	return syntax.Rule{Name: name, Alternatives: []*syntax.Expr{syntax.NewSequence(at, anyChar)}}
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
	w.Doc.Dialect.Copied[r.name.Name] = true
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
			r.file.scanner.Fail(c.name.At, "there is no command called "+c.name.Name,
				"the commands are skip, more, type, channel, mode, pushMode and popMode")
		}
	}
	if made.Token.Name == endOfInput {
		made.Token = r.name
		made.Action = syntax.Skip
		made.Changes = []syntax.ModeChange{toAfterEnd}
	}
	if isHidden && made.Action == syntax.Emit {
		made.Action = syntax.Skip
	}
	return made
}

func argumentOf(r *rule, c command) *syntax.Expr {
	if c.argument == nil {
		r.file.scanner.Fail(c.name.At, c.name.Name+" needs an argument in parentheses")
	}
	return c.argument
}

func (w *whole) tokenNamed(r *rule, name *syntax.Expr) *syntax.Expr {
	named := w.byName[name.Name]
	hasRule := named != nil && !named.isFragment && isTokenName(name.Name)
	isDeclared := slices.ContainsFunc(w.declared, func(d *syntax.Expr) bool { return d.Name == name.Name })
	_, err := strconv.Atoi(name.Name)
	switch {
	case hasRule, isDeclared, name.Name == endOfInput:
	case err == nil:
		r.file.scanner.Fail(name.At, "tokens have no numbers here", "write the name of the token")
	case named == nil && r.file.vocabulary != nil && isTokenName(name.Name): // its .tokens file has the name
		w.declared = append(w.declared, name)
	default:
		r.file.scanner.Fail(name.At, "there is no token called "+name.Name, "give it a rule, or list it in tokens { }")
	}
	return name
}

// modeNamed returns the mode that a command gives by its name or by its number.
func (w *whole) modeNamed(r *rule, c command) string {
	modes := []string{""}
	for _, other := range w.lexerRules {
		if !slices.Contains(modes, other.mode) {
			modes = append(modes, other.mode)
		}
	}
	mode := modeName(argumentOf(r, c).Name)
	if number, err := strconv.Atoi(mode); err == nil && number < len(modes) {
		return modes[number]
	}
	if !slices.Contains(modes, mode) {
		r.file.scanner.Fail(c.argument.At, "there is no mode called "+mode)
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
		settleCase(e, r.ignoresCase)
	case e.Kind == syntax.Class && r.ignoresCase:
		e.Set = r.file.sets[e].inBothCases()
	case e.Kind == syntax.Except:
		*e = *syntax.NewClass(e.At, charsOf(r, e.Parts[1]).Complement())
	case e.Kind != syntax.Name:
	case e.Name == endOfInput:
		*e = *syntax.NewClass(e.At, automaton.One(automaton.EndOfText))
	case !isTokenName(e.Name):
		r.file.scanner.Fail(e.At, "a lexer rule cannot use the parser rule <"+e.Name+">")
	}
}

// charsOf returns the characters that ~ leaves out.
func charsOf(r *rule, e *syntax.Expr) automaton.Set {
	e = e.Unwrapped()
	var chars automaton.Set
	switch {
	case e.Kind == syntax.Class:
		chars = e.Set.Without(automaton.One(automaton.EndOfText))
	case e.Kind == syntax.Literal && len(e.Text) == 1 && e.Is(syntax.AnyCase):
		chars = writtenSet{ranges: automaton.One(e.Text[0].Rune())}.inBothCases()
	case e.Kind == syntax.Literal && len(e.Text) == 1:
		chars = automaton.One(e.Text[0].Rune())
	case e.Kind == syntax.Choice:
		for _, part := range e.Parts {
			chars = chars.Union(charsOf(r, part))
		}
	default:
		r.file.scanner.Fail(e.At, "~ in a lexer rule takes only single characters, ranges and sets")
	}
	return chars
}
