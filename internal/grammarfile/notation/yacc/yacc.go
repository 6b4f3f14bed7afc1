// Package yacc reads the grammars of yacc and bison.
//
// A declaration may follow the rules that it bears on, so the file is first read as it stands, and then its symbols are
// resolved (resolve.go). Code is skipped (code.go), and what follows the second %% is never looked at.
package yacc

import (
	"slices"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

type reader struct {
	*reading.Reader
	// next is the item that take will return.
	next item

	rules  []rule
	levels []level
	tokens tokens
	// needsPrec is set if only %prec gives a rule a level.
	needsPrec bool

	isPastSeparator, isGrmtools bool
}

type rule struct {
	head         item
	alternatives []alternative
}

type alternative struct {
	at source.Pos
	// parts holds the symbols, and the actions that stand before the end.
	parts []item
	prec  *item
}

type level struct {
	associativity syntax.Associativity
	tokens        []item
}

// Read reads a grammar. Its own marks are the prologue and the directives that no other notation has.
func Read(base *reading.Reader) {
	r := &reader{Reader: base, tokens: newTokens()}
	r.Doc.DefaultMode = syntax.Tokens
	r.Doc.Starts = syntax.AlwaysFirst
	r.Doc.Dialect.Tool = syntax.Bison
	r.Doc.Dialect.TokenNumbers = map[string]int{}
	r.take()
	r.declarations()
	r.ruleSection()
	r.resolve()
}

func (r *reader) take() item {
	taken := r.next
	if taken.kind == code {
		r.Clues.Actions++
	}
	r.next = scan(r.Scanner)
	r.isPastSeparator = r.isPastSeparator || taken.kind == separator
	if r.isPastSeparator {
		r.readRuleType(&r.next)
	}
	return taken
}

func (r *reader) at(kinds ...kind) bool { return slices.Contains(kinds, r.next.kind) }

func (r *reader) failExpecting(expected string, found item, hints ...string) {
	r.Fail(found.at, "expected "+expected+", found "+found.String(), hints...)
}

// declarations reads up to the first rule. An excerpt that begins with its rules needs no %% before them.
func (r *reader) declarations() {
	for !r.at(head, endOfFile) {
		switch r.next.kind {
		case separator:
			r.take()
			return
		case prologue:
			r.Clues.Telltales++
			r.take()
		case semicolon:
			r.take()
		case directive:
			r.declaration()
		default:
			r.failExpecting("a declaration or %%", r.next, "code stands between %{ and %}")
		}
	}
}

func (r *reader) ruleSection() {
	for !r.at(separator, endOfFile) {
		switch r.next.kind {
		case head:
			r.rule()
		case directive:
			r.declaration()
		case semicolon, prologue:
			r.take()
		default:
			r.failExpecting("a rule", r.next, "a rule looks like this: sum: sum '+' NUMBER | NUMBER ;")
		}
	}
}

// rule reads up to the next head, since semicolons may be missing or doubled, and a bar may follow one.
func (r *reader) rule() {
	read := rule{head: r.next}
	for len(read.alternatives) == 0 || r.at(bar, semicolon) {
		if opener := r.take(); opener.kind != semicolon {
			read.alternatives = append(read.alternatives, r.alternative(opener.at))
		}
	}
	r.rules = append(r.rules, read)
}

// alternative reads what follows the head or the bar at some place.
func (r *reader) alternative(opener source.Pos) alternative {
	a := alternative{at: opener}
	if r.next.isSymbol() {
		a.at = r.next.at
	}
	var empty *item
	for {
		switch {
		case r.next.isSymbol(), r.at(code):
			a.parts = append(a.parts, r.take())
			if r.at(reference) {
				r.take()
			}
		case r.at(tag, equals): // the type of an action, or the sign with which one began in the first yacc
			r.take()
			if !r.at(code) {
				r.failExpecting("an action", r.next, "put a character token in single quotes")
			}
		case r.atDirective("%empty"):
			word := r.take()
			empty = &word
		case r.atDirective("%prec"):
			r.readPrec(&a)
		case r.atDirective("%dprec", "%expect", "%expect-rr"):
			r.skipWithArgument(number)
		case r.atDirective("%merge"):
			r.skipWithArgument(tag)
		default:
			if last := len(a.parts) - 1; last >= 0 && a.parts[last].kind == code {
				a.parts = a.parts[:last]
			}
			if empty != nil && len(a.parts) > 0 {
				r.Fail(empty.at, "this alternative has %empty, but is not empty", "remove %empty")
			}
			return a
		}
	}
}

func (r *reader) atDirective(names ...string) bool {
	return r.at(directive) && slices.Contains(names, directiveOf(r.next))
}

func (r *reader) readPrec(a *alternative) {
	word := r.take()
	if a.prec != nil {
		r.Fail(word.at, "this alternative already has a %prec")
	}
	if !r.next.isSymbol() {
		r.failExpecting("a token after %prec", r.next)
	}
	token := r.take()
	r.tokens.declare(token)
	a.prec = &token
}

func (r *reader) skipWithArgument(argument kind) {
	word := r.take()
	if !r.at(argument) {
		r.failExpecting(string(argument)+" after "+word.word, r.next)
	}
	r.take()
}
