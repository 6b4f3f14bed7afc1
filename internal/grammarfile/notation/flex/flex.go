// Package flex reads the scanners of flex 2.6.
//
// The file is first read as it stands (sections.go, pattern.go, class.go). Package action then finds the effect of each
// action, and each rule becomes one or several rules of a syntax.Lexer (rules.go, commands.go). What an action returns
// has a meaning only beside the tokens of the main file (tokens.go).
package flex

import (
	"earley/internal/grammarfile/notation/flex/action"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

type reader struct {
	*reading.Reader
	definitions map[string]string
	// conditions holds the start conditions in the order of their numbers. The first is INITIAL.
	conditions []condition
	rules      []*rule
	code       *action.Program

	ignoresCase bool
	// repeatsSeries is set if ab{2} means abab, as in POSIX.
	repeatsSeries bool
	// expanded counts the bytes that the uses of definitions have added to patterns.
	expanded int
}

type condition struct {
	name        string
	isExclusive bool
}

// rule is one as it is written.
type rule struct {
	at   source.Pos
	line int
	// conditions holds the names that are listed for it. It is nil if none are.
	conditions []string
	pattern

	actionAt source.Pos
	action   string
	// sharesAction is set if its action is a bar, which stands for that of the next rule.
	sharesAction bool
}

// Read reads a scanner.
func Read(base *reading.Reader) {
	r := &reader{
		Reader:      base,
		definitions: map[string]string{},
		conditions:  []condition{{name: syntax.FirstCondition}},
	}
	r.Doc.DefaultMode = syntax.Tokens
	r.Doc.Dialect.Lexer = &syntax.Lexer{IsExact: true, IsScanner: true}
	r.Doc.Dialect.Copied = map[string]bool{}
	start := r.Pos()
	tokens := tokensOf(r.Supplied.Main)
	r.code = action.NewProgram(tokens)
	r.definitionSection()
	r.ruleSection()
	r.code.Declare(r.Rest())
	newBuilder(r, tokens).build(start)
}

func (r *reader) conditionNames() []string {
	names := make([]string, len(r.conditions))
	for i, c := range r.conditions {
		names[i] = c.name
	}
	return names
}
