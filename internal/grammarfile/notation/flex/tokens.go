package flex

import (
	"earley/internal/grammarfile/notation/flex/action"
	"earley/internal/grammarfile/syntax"
)

// tokensOf returns what a scanner can return to the parser of a grammar. main is nil until the grammar is read.
func tokensOf(main *syntax.Document) *action.Tokens {
	tokens := &action.Tokens{Numbers: map[string]int{"YYEOF": 0}, Used: map[action.Token]bool{}}
	if main == nil {
		return tokens
	}
	tokens.Prefix = main.Dialect.TokenPrefix
	lastNumber := 257 // bison gives the first named token 258
	for name, number := range main.Dialect.TokenNumbers {
		tokens.Numbers[name] = number
		lastNumber = max(lastNumber, number)
	}
	if end := main.Dialect.EndOfInput; end != "" {
		tokens.Numbers[end] = 0
	}
	hasRule := main.Defined()
	isListed := map[string]bool{}
	add := func(name string) {
		if hasRule[main.Key(name)] || isListed[name] {
			return
		}
		isListed[name] = true
		tokens.Names = append(tokens.Names, name)
		if _, hasNumber := tokens.Numbers[name]; !hasNumber {
			lastNumber++
			tokens.Numbers[name] = lastNumber
		}
	}
	isToken := map[string]bool{}
	for _, name := range main.Tokens {
		isToken[name.Name] = true
		add(name.Name)
	}
	for _, rule := range main.Rules {
		if isToken[rule.Name.Name] {
			continue
		}
		syntax.Walk([]syntax.Rule{rule}, func(e *syntax.Expr) {
			switch {
			case e.Kind == syntax.Literal && len(e.Text) == 1 && !e.Is(syntax.AnyCase):
				tokens.Used[action.Token{Char: e.Char()}] = true
			case e.Kind == syntax.Name:
				tokens.Used[action.Token{Name: e.Name}] = true
				if main.Dialect.Tool == "" && syntax.IsCapitals(e.Name) { // bnf needs no declaration for these
					add(e.Name)
				}
			}
		})
	}
	return tokens
}
