package fuzzingbook

import (
	"fmt"
	"slices"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// nameLength returns the length of the <name> that a text begins with, or 0.
func nameLength(text syntax.Text) int {
	if text[0] != '<' {
		return 0
	}
	end := 1 + slices.IndexFunc(text[1:], func(c syntax.Char) bool { return c == '<' || c == '>' || c == ' ' })
	if text[end] != '>' {
		return 0
	}
	return end + 1
}

// split divides an alternative that is one string into names, literals and, if asked for, operators.
func (r *reader) split(at source.Pos, text syntax.Text, hasOperators bool) []*syntax.Expr {
	var parts []*syntax.Expr
	// openers holds the index in parts of each open parenthesis. It is text unless an operator follows its partner.
	var openers []int
	for rest := text; len(rest) > 0; {
		token := rest[:max(nameLength(rest), 1)]
		rest = rest[len(token):]
		part := r.part(at, token)
		parts = append(parts, part)

		// An operator here would apply to the parts from this index on.
		operand := len(parts) - 1
		switch {
		case part.Kind == syntax.Name:
		case token[0] == '(':
			openers = append(openers, operand)
			continue
		case token[0] == ')' && len(openers) > 0:
			operand = openers[len(openers)-1]
			openers = openers[:len(openers)-1]
		default:
			continue
		}

		sign := rest[:min(len(rest), 1)].String()
		bounds, isOperator := lexeme.BoundsOf(sign)
		if !isOperator {
			continue
		}
		if !hasOperators {
			r.noteLiteralOperator(at, text, sign)
			continue
		}
		if len(openers) > syntax.MaxNesting {
			r.Fail(at, fmt.Sprintf("this is nested more than %d levels deep", syntax.MaxNesting))
		}
		if part.Kind != syntax.Name {
			part = syntax.NewSequence(at, joinLiterals(parts[operand+1:len(parts)-1])...)
		}
		parts = append(parts[:operand], bounds.Of(part))
		rest = rest[1:]
	}
	return joinLiterals(parts)
}

// nameOf returns the name that a token stands for, if it is a key, or is another file's name in angle brackets.
func (r *reader) nameOf(token string) (string, bool) {
	if name, isKey := r.names[token]; isKey {
		return name, true
	}
	name := syntax.NormalName(token)
	return name, token == "<"+name+">" && r.Supplied.Has(name)
}

// part returns the name or the literal for one character, or for something in angle brackets.
func (r *reader) part(at source.Pos, token syntax.Text) *syntax.Expr {
	if len(token) > 1 {
		if name, isName := r.nameOf(token.String()); isName {
			return syntax.NewName(at, name)
		}
		r.warnOfUnknownName(at, token.String())
	}
	return syntax.NewLiteral(at, token)
}

// noteLiteralOperator remembers the first sign that may have been meant as an operator.
func (r *reader) noteLiteralOperator(at source.Pos, text syntax.Text, sign string) {
	if r.Doc.LiteralOperator == nil {
		r.Doc.LiteralOperator = r.WarningAt(at, fmt.Sprintf("the %s in %s is read as text", sign, excerpt(text)),
			"if it is an operator, pass --syntax fuzzingbook-ebnf")
	}
}

// joinLiterals returns the parts with each run of literals as one.
func joinLiterals(parts []*syntax.Expr) []*syntax.Expr {
	var joined []*syntax.Expr
	for _, e := range parts {
		switch last := len(joined) - 1; {
		case e.Kind != syntax.Literal:
			joined = append(joined, e)
		case last >= 0 && joined[last].Kind == syntax.Literal:
			joined[last].Text = append(joined[last].Text, e.Text...)
		default:
			joined = append(joined, syntax.NewLiteral(e.At, slices.Clone(e.Text)))
		}
	}
	return joined
}
