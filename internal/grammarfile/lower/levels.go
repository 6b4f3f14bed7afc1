package lower

import (
	"slices"
	"strconv"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
)

// levels holds what %left, %right and %nonassoc declare.
type levels struct {
	count int
	// byWord is keyed by a literal's text, a name or a pattern; to a declaration "if" and if are one.
	byWord map[string]grammar.Level
	// classes holds the declared classes and single characters.
	classes []leveledClass
	used    map[string]bool
}

type leveledClass struct {
	word  string
	set   automaton.Set
	level grammar.Level
}

// wordOf returns what a declaration calls an expression, which is nothing unless it is a terminal or a name.
func wordOf(e *syntax.Expr) string {
	switch e.Kind {
	case syntax.Literal:
		return e.Text.String()
	case syntax.Class:
		return e.Set.String()
	}
	return e.Name
}

// charsOf returns what an expression matches if that is one character.
func charsOf(e *syntax.Expr) automaton.Set {
	if e.Kind == syntax.Literal && len(e.Text) == 1 {
		return automaton.One(e.Text[0].Rune())
	}
	return e.Set
}

func (l *lowerer) declareLevels() {
	l.levels = &levels{count: len(l.doc.Levels), byWord: map[string]grammar.Level{}, used: map[string]bool{}}
	for _, declaration := range l.doc.Levels {
		l.spec.Levels = append(l.spec.Levels, grammar.Associativity(declaration.Associativity))
		level := grammar.Level(len(l.spec.Levels))
		for _, operator := range declaration.Operators {
			word := wordOf(operator)
			if word == "" {
				l.report.fail(operator.At, "only a terminal or a name can have a precedence")
			}
			if l.levels.byWord[word] != 0 {
				l.report.fail(operator.At, word+" already has a precedence", "declare it once")
			}
			l.levels.byWord[word] = level
			if chars := charsOf(operator); chars != nil {
				l.levels.classes = append(l.levels.classes, leveledClass{word, chars, level})
			}
		}
	}
}

// useChars returns the level of the declarations that cover all of some characters, and notes that they are used.
func (v *levels) useChars(chars automaton.Set) grammar.Level {
	var covered automaton.Set
	var level grammar.Level
	for _, class := range v.classes {
		if common := class.set.Intersect(chars); len(common) > 0 && (level == 0 || level == class.level) {
			covered = covered.Union(common)
			level = class.level
			v.used[class.word] = true
		}
	}
	if !slices.Equal(covered, chars) {
		return 0
	}
	return level
}

// useWord returns the level of a word, and notes that it is used.
func (v *levels) useWord(word string) grammar.Level {
	v.used[word] = true
	return v.byWord[word]
}

// precLevel returns the level that %prec gives an alternative.
func (l *lowerer) precLevel(alternative *syntax.Expr) grammar.Level {
	if alternative.Prec == nil {
		return 0
	}
	word := wordOf(alternative.Prec)
	level := l.levels.useWord(word)
	if level == 0 {
		const hint = "declare it with %left, %right or %nonassoc"
		l.report.fail(alternative.Prec.At, word+" has no precedence for %prec to take", hint)
	}
	return level
}

func (l *lowerer) assignLevels() {
	if l.levels.count == 0 {
		return
	}
	ruleOf := l.out.Lexical.RulesByTerminal(len(l.spec.Symbols))
	for s := range l.spec.Symbols {
		d := &l.spec.Symbols[s]
		d.Level = l.levelOf(d.Name, ruleOf[s])
	}
	for _, declaration := range l.doc.Levels {
		for _, operator := range declaration.Operators {
			l.warnIfUnused(operator)
		}
	}
}

// levelOf returns the level of a symbol, which has a rule in the lexer if it is a terminal.
func (l *lowerer) levelOf(name string, rule *lexer.Rule) grammar.Level {
	if rule != nil && rule.Form == lexer.Literal {
		name = rule.Text
	}
	level := l.levels.useWord(name)
	if level == 0 && rule != nil && rule.Automaton.OneChar() {
		return l.levels.useChars(rule.Automaton.Next(automaton.Start))
	}
	return level
}

// warnIfUnused lets a word pass, since it may be there for %prec. An unused sign is a slip.
func (l *lowerer) warnIfUnused(operator *syntax.Expr) {
	if operator.Kind != syntax.Literal || l.levels.used[wordOf(operator)] {
		return
	}
	if first := operator.Text[0].Rune(); first != '_' && !unicode.In(first, unicode.L, unicode.N, unicode.M) {
		l.report.warn(operator.At, strconv.Quote(wordOf(operator))+" has a precedence, but no rule uses it")
	}
}
