package fuzzingbook

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

var (
	// inertWords begin statements that leave a grammar as it is.
	inertWords = []string{"import", "from", "assert", "print", "pass", "syntax_diagram"}
	// blockWords begin blocks that only define something.
	blockWords = []string{"def", "class"}
	mainGuards = []string{`if __name__ == "__main__":`, `if __name__ == '__main__':`}
)

// assignment is a grammar and the name that it was given.
type assignment struct {
	at      source.Pos
	name    string
	grammar *value
}

// file reads all statements and returns the grammar: the last that was assigned or changed, or else the last value.
func (e *evaluator) file() *value {
	var last *value
	skipLayout(e.Scanner)
	for !e.AtEnd() {
		if v := e.statement(); v != nil {
			last = v
		}
		e.skipGap()
		if !e.Accept(";") && !e.AtLineEnd() {
			e.Fail(e.Pos(), "text follows the grammar", "if it is Python code: "+codeHint)
		}
		skipLayout(e.Scanner)
	}
	if len(e.grammars) == 0 {
		if last == nil {
			e.FailExpecting("a grammar")
		}
		return last
	}
	chosen := e.grammars[len(e.grammars)-1]
	for _, other := range e.grammars {
		if !e.used[other.grammar] && other.grammar != chosen.grammar {
			e.Warn(other.at, other.name+" is left out, since the last grammar of the file is taken",
				"to take it, give it a file of its own")
		}
	}
	return chosen.grammar
}

// statement returns the value that it assigns or consists of, if any.
func (e *evaluator) statement() *value {
	start := e.Pos()
	word := e.peekWord()
	e.noteChange(word)
	switch {
	case slices.Contains(inertWords, word):
		e.skipCode(func() bool { return e.AtLineEnd() || e.At(";") })
		return nil
	case e.At(`"""`, "'''"):
		e.skipString()
		return nil
	case slices.Contains(blockWords, word), e.At(mainGuards...):
		e.isPython = true
		e.skipBlock()
		if word == "if" {
			e.warnOfSkippedChange(start)
		}
		return nil
	case e.acceptWord("del"):
		e.deleteKey()
		return nil
	case slices.Contains([]string{"if", "for", "while", "with", "try"}, word):
		e.failOnCode(start)
	case e.variables[word] != nil && e.Try(e.change):
		return nil
	}
	name, isPlain := readTarget(e.Scanner)
	e.isPython = e.isPython || isPlain
	v := e.expression()
	if name != "" {
		e.variables[name] = v
	}
	isMention := name == "" && e.used[v]
	if isGrammar(v) && !isMention {
		e.grammars = append(e.grammars, assignment{at: start, name: describe(name), grammar: v})
	}
	return v
}

// noteChange makes a grammar the last one again if the statement here changes it.
func (e *evaluator) noteChange(name string) {
	v := e.variables[name]
	if v != nil && isGrammar(v) && e.At(name+".", name+"[") {
		e.used[v] = true
		e.grammars = append(e.grammars, assignment{at: e.Pos(), name: describe(name), grammar: v})
	}
}

func describe(name string) string {
	if name == "" {
		return "this grammar"
	}
	return "the grammar " + name
}

// isGrammar tells a grammar, even a faulty one, from a table of something else.
func isGrammar(v *value) bool {
	if v.kind != dictValue {
		return false
	}
	if v.field("[grammar]") != nil || v.field("<start>") != nil {
		return true
	}
	return len(v.items) > 0 && v.items[0].kind == listValue
}

// readTarget reads "NAME =" or "NAME: Type =", if it stands here. It also reads JavaScript's "const NAME =" and
// "module.exports =", which are not plain.
func readTarget(s *syntax.Scanner) (name string, isPlain bool) {
	start := s.Pos()
	target := s.TakeWhile(func(c rune) bool {
		return syntax.IsWordChar(c) || syntax.IsBlank(c) || strings.ContainsRune(":[],.", c)
	})
	if target == "" || !s.Accept("=") {
		s.Seek(start)
		return "", false
	}
	name, _, _ = strings.Cut(target, ":")
	name = syntax.Trim(name)
	return name, !strings.ContainsAny(name, " .")
}

// skipBlock skips a line and the indented ones below it.
func (e *evaluator) skipBlock() {
	for {
		e.skipCode(e.AtLineEnd)
		end := e.Pos()
		lexeme.SkipLayout(e.Scanner, func() bool { return lexeme.SkipLineComment(e.Scanner, "#") })
		if e.AtEnd() || e.Pos() == end || e.Previous() == '\n' {
			e.Seek(end)
			return
		}
	}
}

// warnOfSkippedChange speaks up if the block that was just skipped, from start, may change a grammar.
func (e *evaluator) warnOfSkippedChange(start source.Pos) {
	for line := range strings.Lines(e.Since(start)) {
		line = syntax.Trim(line)
		rest := strings.TrimLeftFunc(line, syntax.IsWordChar)
		name := strings.TrimSuffix(line, rest)
		if v := e.variables[name]; v != nil && isGrammar(v) && strings.ContainsAny(rest, "=.") {
			e.Warn(start, "this block is skipped, though it may change "+name, "move the change out of the block")
			return
		}
	}
}

// deleteKey reads the NAME[key] after del.
func (e *evaluator) deleteKey() {
	start := e.Pos()
	dict := e.variables[e.TakeWhile(syntax.IsWordChar)]
	if dict == nil || dict.kind != dictValue || !e.Accept("[") {
		e.failOnCode(start)
	}
	key := e.expression()
	e.closeSubscript()
	e.lookUp(dict, key)
	kept := newDict(dict.at)
	for i, other := range dict.keys {
		if other.String() != key.String() {
			e.set(kept, other, dict.items[i])
		}
	}
	*dict = *kept
}

// change reads NAME[key] = x, NAME[key] += x or NAME += x.
func (e *evaluator) change() bool {
	name := e.TakeWhile(syntax.IsWordChar)
	target := e.variables[name]
	var key *value
	e.skipGap()
	if target.kind == dictValue && e.Accept("[") {
		key = e.expression()
		e.closeSubscript()
		e.skipGap()
	}
	at := e.Pos()
	switch {
	case key != nil && e.Accept("="):
		e.set(target, key, e.expression())
	case key != nil && e.Accept("+="):
		e.set(target, key, e.increased(at, e.lookUp(target, key)))
	case e.Accept("+="):
		e.variables[name] = e.increased(at, target)
	case key == nil && e.At("["):
		e.failOnCode(at)
	default:
		return false
	}
	return true
}

// increased reads what follows +=, which changes a list in place and makes anything else anew.
func (e *evaluator) increased(at source.Pos, v *value) *value {
	addend := e.expression()
	if v.kind == listValue {
		v.items = append(v.items, e.elements(addend)...)
		return v
	}
	sum := e.shallowCopy(v)
	e.combine(at, sum, '+', addend)
	return sum
}
