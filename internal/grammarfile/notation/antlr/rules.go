package antlr

import (
	"unicode"
	"unicode/utf8"

	"earley/internal/grammarfile/notation/antlr/inline"
	"earley/internal/grammarfile/syntax"
)

// rule is a rule as it is written.
type rule struct {
	file         *file
	name         *syntax.Expr
	alternatives []alternative

	// The rest is for the lexer. ignoresCase counts if the rule sets it, or once it is joined to the whole.
	isFragment            bool
	mode                  string
	ignoresCase, setsCase bool
}

// alternative is one at the top of a rule.
type alternative struct {
	sequence      *syntax.Expr
	groupsToRight bool
	commands      []command
	// actions counts its actions and predicates.
	actions          int
	beginsWithAction bool
}

// command is what follows -> in a lexer rule. Its argument may be nil.
type command struct{ name, argument *syntax.Expr }

func isTokenName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

func (r *fileReader) rule() *rule {
	made := &rule{file: r.file, mode: r.mode}
	made.isFragment = r.acceptWord("fragment")
	_ = r.acceptWord("public") || r.acceptWord("private") || r.acceptWord("protected")
	made.name = r.name("a rule")
	r.inLexerRule = isTokenName(made.name.Name)
	r.inFragment = made.isFragment
	r.prequel(made)
	r.expect(":", "if the rule before this one ends here, it needs a ;")
	for more := true; more; more = r.accept("|") {
		made.alternatives = append(made.alternatives, r.alternative())
	}
	if r.at(":") {
		r.Fail(r.Pos(), "this rule begins before <"+made.name.Name+"> has ended", "end each rule with a ;")
	}
	r.expect(";")
	r.handlers()
	return made
}

// prequel reads what stands between the name of a rule and its colon.
func (r *fileReader) prequel(made *rule) {
	for {
		switch {
		case r.at("["), r.acceptWord("returns"), r.acceptWord("locals"):
			r.code("[", "]")
		case r.acceptWord("throws"):
			for more := true; more; more = r.accept(",") {
				r.optionValue()
			}
		case r.acceptBlock("options"):
			r.options(func(name, value *syntax.Expr) {
				if name.Name == "caseInsensitive" {
					made.ignoresCase = value.Name == "true"
					made.setsCase = true
				}
			})
		case r.at("@"):
			r.namedAction()
		default:
			return
		}
	}
}

// handlers skips the catch and finally blocks after a rule.
func (r *fileReader) handlers() {
	for r.Try(func() bool { return r.acceptWord("catch") && r.at("[") }) {
		r.code("[", "]")
		r.code("{", "}")
	}
	if r.Try(func() bool { return r.acceptWord("finally") && r.at("{") }) {
		r.code("{", "}")
	}
}

func (r *fileReader) alternative() alternative {
	var a alternative
	a.groupsToRight = r.elementOptions()["assoc"] == "right"
	a.beginsWithAction = r.at("{")
	actionsBefore := r.actions
	r.offset = 0
	if r.inFragment {
		r.offset = inline.Unknown
	}
	a.sequence = r.sequence()
	a.actions = r.actions - actionsBefore
	if r.at("->") && !r.inLexerRule {
		r.Fail(r.Pos(), "only a lexer rule can have commands", olderVersionHint)
	}
	for more := r.accept("->"); more; more = r.accept(",") {
		c := command{name: r.name("a command such as skip")}
		if r.accept("(") {
			c.argument = r.optionValue()
			r.expect(")")
		}
		a.commands = append(a.commands, c)
	}
	if r.accept("#") {
		a.sequence.Name = r.name("a label").Name
	}
	return a
}

// elementOptions reads options such as <assoc=right>, if there are any.
func (r *fileReader) elementOptions() map[string]string {
	if !r.accept("<") {
		return nil
	}
	options := map[string]string{}
	for more := !r.at(">"); more; more = r.accept(",") {
		name := r.optionValue()
		if r.accept("=") {
			options[name.Name] = r.optionValue().Name
		}
	}
	r.expect(">")
	return options
}
