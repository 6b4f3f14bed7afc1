// Package action finds the effect that the action of a scanner's rule has on the tokens.
//
// It runs no code, and knows no variable. It puts the file's macros and functions in their place (program.go), and
// follows each way through the statements (statements.go, ways.go). On the way it heeds flex's own calls (calls.go) and
// what is returned (values.go). If the ways differ in their effect, it takes the ordinary one and has a doubt
// (effect.go).
package action

import (
	"regexp"
	"slices"
	"strings"
)

// Token is a named token, or else a character.
type Token struct {
	Name string
	Char rune
}

// Tokens are those of the parser.
type Tokens struct {
	// Names lists the named tokens, without the end of the input.
	Names []string
	// Numbers holds the number of each name. That of the end is 0.
	Numbers map[string]int
	// Prefix stands before each name in code, except in make_NAME.
	Prefix string
	// Used holds those that stand in some rule.
	Used map[Token]bool
}

// named returns the name of the token that a word of code means.
func (t *Tokens) named(word string) (name string, isToken bool) {
	name, isMaker := strings.CutPrefix(word, "make_")
	if !isMaker {
		name = strings.TrimPrefix(word, t.Prefix)
	}
	if _, isToken = t.Numbers[name]; !isToken {
		name = word
		_, isToken = t.Numbers[name]
	}
	return name, isToken
}

// Program is the code of a scanner outside of its actions.
type Program struct {
	// Conditions holds the names of the start conditions, in the order of their numbers.
	Conditions []string

	tokens            *Tokens
	macros, functions map[string]definition
}

// definition is that of a macro or a function.
type definition struct {
	hasParameters bool
	parameters    []string
	body          words
}

// NewProgram returns one without code.
func NewProgram(tokens *Tokens) *Program {
	return &Program{tokens: tokens, macros: map[string]definition{}, functions: map[string]definition{}}
}

// Declare notes the macros and functions that some code defines.
func (p *Program) Declare(code string) {
	for rest := p.preprocess(split(code)); len(rest) > 0; {
		if !isName(rest[0]) || rest.at(1) != "(" {
			rest = rest[1:]
			continue
		}
		name := rest[0]
		var parameters words
		if parameters, rest = rest.bracketed(1); rest.at(0) != "{" {
			continue
		}
		function := definition{hasParameters: true}
		for _, parameter := range parameters.list() {
			declared, _, _ := parameter.cut("=", "[")
			function.parameters = append(function.parameters, declared.at(len(declared)-1))
		}
		function.body, rest = rest.bracketed(0)
		p.functions[name] = function
	}
}

var directivePattern = regexp.MustCompile(`(?s)^#\s*(\w*)\s*(.*)`)

// branch is a conditional section of the preprocessor.
type branch struct{ isTaken, wasTaken bool }

// preprocess follows the directives, and returns the other words of the branches that are taken.
func (p *Program) preprocess(code words) words {
	var kept words
	var open []branch
	isSkipped := func(b branch) bool { return !b.isTaken }
	for _, word := range code {
		isLive := !slices.ContainsFunc(open, isSkipped)
		if word[0] != '#' || len(word) == 1 || word == "##" {
			if isLive {
				kept = append(kept, word)
			}
			continue
		}
		groups := directivePattern.FindStringSubmatch(word)
		switch directive, argument := groups[1], groups[2]; {
		case strings.HasPrefix(directive, "if"):
			holds := p.holds(split(argument)) != (directive == "ifndef")
			open = append(open, branch{holds, holds})
		case directive == "define" && isLive:
			p.define(argument)
		case len(open) == 0:
		case directive == "endif":
			open = open[:len(open)-1]
		case directive == "else" || directive == "elif":
			last := &open[len(open)-1]
			last.isTaken = !last.wasTaken && (directive == "else" || p.holds(split(argument)))
			last.wasTaken = last.wasTaken || last.isTaken
		}
	}
	return kept
}

// holds decides the condition of an #if by its first name or number. Only the file's own macros count as defined.
func (p *Program) holds(condition words) bool {
	switch first := condition.at(0); first {
	case "!":
		return !p.holds(condition[1:])
	case "(", "defined":
		return p.holds(condition[1:])
	default:
		macro, isDefined := p.macros[first]
		return first == "1" || isDefined && macro.body.String() != "0"
	}
}

func (p *Program) define(text string) {
	all := split(text)
	if len(all) == 0 {
		return
	}
	macro := definition{hasParameters: strings.HasPrefix(text, all[0]+"("), body: all[1:]}
	if macro.hasParameters {
		var parameters words
		parameters, macro.body = all.bracketed(1)
		for _, parameter := range parameters.list() {
			macro.parameters = append(macro.parameters, parameter.at(0))
		}
	}
	p.macros[all[0]] = macro
}

// applied returns the body with some arguments in the place of the parameters.
func (d definition) applied(arguments []words) words {
	var body words
	for i, word := range d.body {
		replacement := words{word}
		if n := slices.Index(d.parameters, word); n >= 0 && n < len(arguments) {
			replacement = arguments[n]
		}
		switch before := d.body.at(i - 1); {
		case word == "##", word == "#":
		case before == "#":
			body = append(body, `"`+replacement.String()+`"`)
		case before == "##" && len(body) > 0:
			body[len(body)-1] += replacement.at(0)
			body = append(body, replacement.from(1)...)
		default:
			body = append(body, replacement...)
		}
	}
	return body
}

// effectWords can change the tokens, in code that is otherwise passed over.
var effectWords = []string{
	"return", "BEGIN", "REJECT", "yy_push_state", "yy_pop_state", "yyless", "yymore", "yyterminate", "input", "yyinput",
	"unput",
}

// MayHaveEffect reports whether some code mentions what changes tokens.
func MayHaveEffect(code string) bool { return slices.ContainsFunc(split(code), isEffectWord) }

func isEffectWord(word string) bool { return slices.Contains(effectWords, word) }

// HooksWithEffect returns the macros that flex calls by itself, and that mention what changes tokens.
func (p *Program) HooksWithEffect() []string {
	hasNoEffect := func(hook string) bool { return !slices.ContainsFunc(p.macros[hook].body, isEffectWord) }
	return slices.DeleteFunc([]string{"YY_USER_INIT", "YY_USER_ACTION", "YY_BREAK"}, hasNoEffect)
}
