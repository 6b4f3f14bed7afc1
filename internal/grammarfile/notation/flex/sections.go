package flex

import (
	"regexp"
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/flex/action"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

func isNameChar(c rune) bool { return syntax.IsWordChar(c) || c == '-' }

// definitionSection reads up to the first %%.
func (r *reader) definitionSection() {
	for !r.Accept("%%") {
		switch {
		case r.AtEnd():
			r.FailExpecting("%% and the rules of the scanner")
		case r.At("%{"):
			r.code.Declare(r.codeBlock())
		case r.At("/*"):
			r.skipComment()
			continue
		case r.Accept("%top"):
			r.SkipBlanks()
			r.code.Declare(strings.TrimPrefix(r.actionText(), "{"))
		case r.Accept("%"):
			r.directive()
		case syntax.IsNameStart(r.Peek()):
			r.definition()
		case syntax.IsBlank(r.Peek()):
			r.code.Declare(r.indentedCode())
			continue
		case !r.AtLineEnd() && !r.At("#", "//"):
			r.FailExpecting("a definition, an option or %%", "code stands between %{ and %}")
		}
		r.nextLine()
	}
	r.nextLine()
}

func (r *reader) nextLine() {
	r.SkipLine()
	r.Accept("\n")
}

// blockEnd matches the end of a block of code that stands on a line of its own.
var blockEnd = regexp.MustCompile(`(?m)^[ \t]*%}`)

// codeBlock reads from %{ to %}, and returns what is between them.
func (r *reader) codeBlock() string {
	at := r.Pos()
	r.Accept("%{")
	rest := r.Rest()
	length := strings.Index(rest, "%}")
	if length < 0 {
		r.Fail(at, "this %{ is never closed", "end the code with %}")
	}
	if line := rest[:length]; strings.Count(line[strings.LastIndex(line, "\n")+1:], `"`)%2 == 1 { // within a string
		if end := blockEnd.FindStringIndex(rest); end != nil {
			length = end[1] - len("%}")
		}
	}
	r.Advance(length + len("%}"))
	return rest[:length]
}

// indentedCode reads the lines that begin with a blank. A comment in them may go on over any lines.
func (r *reader) indentedCode() string {
	start := r.Pos()
	for syntax.IsBlank(r.Peek()) || r.At("\n") {
		r.SkipBlanks()
		if r.At("/*") {
			r.skipComment()
		}
		r.nextLine()
	}
	return r.Since(start)
}

func (r *reader) skipComment() {
	length := strings.Index(r.Rest()[len("/*"):], "*/")
	if length < 0 {
		r.Fail(r.Pos(), "this comment is never closed", "end it with */")
	}
	r.Advance(length + len("/**/"))
}

func (r *reader) definition() {
	at := r.Pos()
	name := r.TakeWhile(isNameChar)
	text := syntax.Trim(r.RestOfLine())
	if text == "" {
		r.Fail(at, "the definition of "+name+" has no pattern")
	}
	if _, isDefined := r.definitions[name]; isDefined {
		r.Fail(at, name+" is defined twice", "remove one of the two")
	}
	r.definitions[name] = text
}

// idleDirectives only bear on the program that is generated. The single letters give the sizes of lex's tables.
var idleDirectives = []string{"array", "pointer", "a", "c", "e", "k", "n", "o", "p", "r", "t"}

// directive reads one, after its %.
func (r *reader) directive() {
	at := r.Pos()
	word := strings.ToLower(r.TakeWhile(syntax.IsNameStart))
	line, _, _ := strings.Cut(r.RestOfLine(), "/*")
	switch {
	case strings.HasPrefix(word, "option"):
		for option := range strings.FieldsSeq(line) {
			r.option(strings.ToLower(option))
		}
	case strings.HasPrefix(word, "s"), strings.HasPrefix(word, "x"):
		for _, name := range strings.FieldsFunc(line, func(c rune) bool { return !isNameChar(c) }) {
			if !slices.Contains(r.conditionNames(), name) {
				r.conditions = append(r.conditions, condition{name: name, isExclusive: word[0] == 'x'})
			}
		}
	case !slices.Contains(idleDirectives, word):
		r.Fail(at, "there is no directive %"+source.Shorten(word, 30)+" in flex")
	}
}

// option follows the few that change what a pattern matches.
func (r *reader) option(word string) {
	name, isNegated := strings.CutPrefix(word, "no")
	switch name {
	case "caseless", "case-insensitive":
		r.ignoresCase = !isNegated
	case "caseful", "case-sensitive":
		r.ignoresCase = isNegated
	case "lex-compat", "posix-compat":
		r.repeatsSeries = !isNegated
	}
}

// scope is a block of rules for some start conditions.
type scope struct {
	at         source.Pos
	conditions []string
}

// ruleSection reads up to the second %%, or to the end.
func (r *reader) ruleSection() {
	r.ruleProlog()
	var scopes []scope
	line, counted := 1+strings.Count(r.Before(r.Pos()), "\n"), r.Pos()
	for r.SkipSpace(); !r.AtEnd() && !r.Accept("%%"); r.SkipSpace() {
		switch {
		case r.At("%{"):
			r.code.Declare(r.codeBlock())
		case r.At("/*", "//"):
			r.actionText()
		case len(scopes) > 0 && r.Accept("}"):
			scopes = scopes[:len(scopes)-1]
		default:
			line += strings.Count(r.Since(counted), "\n")
			counted = r.Pos()
			next := &rule{at: r.Pos(), line: line, conditions: r.listedConditions()}
			if next.conditions != nil && r.acceptScopeOpener() {
				scopes = append(scopes, scope{next.at, next.conditions})
				continue
			}
			for _, outer := range scopes {
				next.conditions = append(next.conditions, outer.conditions...)
			}
			r.rule(next)
		}
	}
	if len(scopes) > 0 {
		r.Fail(scopes[0].at, "this block of rules is never closed", "end it with }")
	}
	r.shareActions()
}

// ruleProlog reads the code before the first rule, which runs each time that the parser asks for a token.
func (r *reader) ruleProlog() {
	for {
		at := r.Pos()
		var code string
		switch {
		case r.At("%{"):
			code = r.codeBlock()
		case syntax.IsBlank(r.Peek()), r.At("\n"):
			code = r.indentedCode()
		default:
			return
		}
		r.code.Declare(code)
		if action.MayHaveEffect(code) {
			r.Warn(at, "this code runs before each token and may change it, but is passed over")
		}
	}
}

// listedConditions reads the likes of <A,B>, if that stands here.
func (r *reader) listedConditions() []string {
	if r.At(endOfFile) || !r.Accept("<") {
		return nil
	}
	defer r.SkipSpace()
	known := r.conditionNames()
	if r.Accept("*>") {
		return known
	}
	var names []string
	for len(names) == 0 || r.Accept(",") {
		r.SkipSpace()
		at := r.Pos()
		name := r.TakeWhile(isNameChar)
		if name == "" {
			r.FailExpecting("the name of a start condition", `write "<" for the character`)
		}
		if !slices.Contains(known, name) {
			r.Fail(at, "there is no start condition called "+name, "declare it with %x or %s")
		}
		names = append(names, name)
		r.SkipSpace()
	}
	if !r.Accept(">") {
		r.FailExpecting(`"," or ">"`)
	}
	return names
}

func (r *reader) acceptScopeOpener() bool {
	return !definitionUse.MatchString(r.Rest()) && r.Accept("{")
}

func (r *reader) rule(next *rule) {
	next.pattern = r.pattern()
	r.SkipBlanks()
	next.actionAt = r.Pos()
	switch {
	case r.Accept("|"):
		next.sharesAction = true
		r.SkipLine()
	case r.At("%{"):
		next.action = r.codeBlock()
	default:
		next.action = r.actionText()
	}
	r.rules = append(r.rules, next)
}

// actionText reads code up to the first line end outside of braces and comments.
func (r *reader) actionText() string {
	at := r.Pos()
	length, isClosed := action.Length(r.Rest())
	if !isClosed {
		r.Fail(at, "a { in this code is never closed", "end the code with }")
	}
	r.Advance(length)
	return r.Since(at)
}

func (r *reader) shareActions() {
	for i, written := range slices.Backward(r.rules) {
		if !written.sharesAction {
			continue
		}
		if i == len(r.rules)-1 {
			r.Fail(written.actionAt, "this | stands for the action of the next rule, but none follows")
		}
		written.action = r.rules[i+1].action
	}
}
