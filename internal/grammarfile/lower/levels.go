package lower

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
)

// levels holds what %left, %right and %nonassoc declare.
type levels struct {
	count int
	names *names
	// all holds the declarations in the order of the file, and classes those of classes and single characters.
	all, classes []*declaration
	byOperator   map[operatorKey]*declaration
	// chars holds the characters of all the classes.
	chars automaton.Set

	annotations annotations
}

// declaration gives one operator a level.
type declaration struct {
	operator *syntax.Expr
	level    grammar.Level
	chars    automaton.Set
	isUsed   bool
}

// operatorKey keeps the literal "e" and the name e apart.
type operatorKey struct {
	kind syntax.Kind
	word string
}

// wordOf returns what a message calls an operator, which is nothing unless it is a terminal or a name.
func wordOf(e *syntax.Expr) string {
	switch e.Kind {
	case syntax.Literal:
		return e.Text.String()
	case syntax.Class:
		return e.Set.String()
	}
	return e.Name
}

// keyOf takes a name without a rule for the literal that it spells, as in %left if.
func (v *levels) keyOf(e *syntax.Expr) operatorKey {
	if e.Kind != syntax.Name {
		return operatorKey{e.Kind, wordOf(e)}
	}
	if _, defined := v.names.defined(e.Name); defined {
		return operatorKey{syntax.Name, v.names.doc.Key(e.Name)}
	}
	return operatorKey{syntax.Literal, e.Name}
}

func (v *levels) declarationOf(e *syntax.Expr) *declaration { return v.byOperator[v.keyOf(e)] }

// charsOf returns what an expression matches if that is one character.
func charsOf(e *syntax.Expr) automaton.Set {
	if e.Kind == syntax.Literal && len(e.Text) == 1 {
		return automaton.One(e.Text[0].Rune())
	}
	return e.Set
}

func (l *lowerer) declareLevels() {
	l.levels = &levels{
		count:       len(l.doc.Levels),
		names:       l.names,
		byOperator:  map[operatorKey]*declaration{},
		annotations: newAnnotations(),
	}
	if l.levels.count == 0 {
		return
	}
	written := l.writtenOperators()
	for _, line := range l.doc.Levels {
		l.spec.Levels = append(l.spec.Levels, grammar.Associativity(line.Associativity))
		for _, operator := range line.Operators {
			if l.meansRule(operator, written) {
				operator = syntax.NewName(operator.At, wordOf(operator))
			}
			l.declareOperator(operator, grammar.Level(len(l.spec.Levels)))
		}
	}
}

// writtenOperators returns the literals that the rules hold, and the names that have a level.
func (l *lowerer) writtenOperators() map[operatorKey]bool {
	written := map[operatorKey]bool{}
	for _, alternative := range slices.Concat(l.names.bodies...) {
		alternative.Walk(func(e *syntax.Expr) {
			if e.Kind == syntax.Literal {
				written[l.levels.keyOf(e)] = true
			}
		})
	}
	for _, line := range l.doc.Levels {
		for _, operator := range line.Operators {
			if operator.Kind == syntax.Name {
				written[l.levels.keyOf(operator)] = true
			}
		}
	}
	return written
}

// meansRule reports whether a declared literal can only mean the rule of that name: no such terminal exists, and the
// rule is a token or holds only terminals.
func (l *lowerer) meansRule(operator *syntax.Expr, written map[operatorKey]bool) bool {
	word := wordOf(operator)
	symbol, defined := l.names.defined(word)
	hasOtherMeaning := written[operatorKey{syntax.Literal, word}] || written[operatorKey{syntax.Name, word}]
	if operator.Kind != syntax.Literal || !defined || hasOtherMeaning || l.spec.Tool == grammar.Bison {
		return false
	}
	holdsName := false
	syntax.NewChoice(operator.At, l.names.bodies[symbol]...).Walk(func(e *syntax.Expr) {
		holdsName = holdsName || e.Kind == syntax.Name
	})
	return !holdsName || l.names.isToken(word)
}

func (l *lowerer) declareOperator(operator *syntax.Expr, level grammar.Level) {
	v := l.levels
	if wordOf(operator) == "" {
		l.report.fail(operator.At, "only a terminal or a name can have a precedence")
	}
	if v.declarationOf(operator) != nil {
		l.report.fail(operator.At, wordOf(operator)+" already has a precedence", "declare it once")
	}
	d := &declaration{operator: operator, level: level, chars: charsOf(operator)}
	v.all = append(v.all, d)
	v.byOperator[v.keyOf(operator)] = d
	if d.chars != nil {
		v.classes = append(v.classes, d)
		v.chars = v.chars.Union(d.chars)
	}
}

// use returns the level of a declaration, which may be nil, and notes that it is used.
func (d *declaration) use() grammar.Level {
	if d == nil {
		return 0
	}
	d.isUsed = true
	return d.level
}

// useChars returns the level of the declarations that cover all of some characters, and notes that they are used.
func (v *levels) useChars(chars automaton.Set) grammar.Level {
	var covered automaton.Set
	var level grammar.Level
	for _, class := range v.classes {
		if common := class.chars.Intersect(chars); len(common) > 0 && (level == 0 || level == class.level) {
			covered = covered.Union(common)
			level = class.use()
		}
	}
	if !slices.Equal(covered, chars) {
		return 0
	}
	return level
}

// precLevel returns the level of the operand of a %prec, which may be nil.
func (l *lowerer) precLevel(prec *syntax.Expr) grammar.Level {
	if prec == nil {
		return 0
	}
	v := l.levels
	level := v.declarationOf(prec).use()
	if level == 0 && len(charsOf(prec)) > 0 {
		level = v.useChars(charsOf(prec))
	}
	// A %prec only points at a declaration, so it may spell a name as a literal, or a literal as a name.
	for _, kind := range []syntax.Kind{syntax.Name, syntax.Literal} {
		if level == 0 {
			level = v.byOperator[operatorKey{kind, wordOf(prec)}].use()
		}
	}
	// Within a group it only gets a warning, since the first release loaded such a grammar.
	hasPrec := func(alternative *syntax.Expr) bool { return alternative.Prec == prec }
	if level == 0 && slices.ContainsFunc(l.names.bodies[l.owner], hasPrec) {
		l.report.fail(prec.At, lacksLevel(prec), declareLevelHint)
	}
	return level
}

const declareLevelHint = "declare it with %left, %right or %nonassoc"

func lacksLevel(prec *syntax.Expr) string {
	return wordOf(prec) + " has no precedence for %prec to take"
}
