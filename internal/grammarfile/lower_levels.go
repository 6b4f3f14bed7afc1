package grammarfile

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
)

// levels holds what %left, %right and %nonassoc declare.
type levels struct {
	// byWord is keyed by a literal's text, a name or a pattern; to a declaration "if" and if are one.
	byWord  map[string]grammar.Level
	classes []leveledClass
	used    map[string]bool
}

type leveledClass struct {
	set   automaton.Set
	level grammar.Level
}

func levelWord(e *expr) string {
	switch e.op {
	case opText:
		return string(e.text)
	case opClass:
		return e.set.String()
	}
	return e.name
}

func (l *lowerer) declareLevels() {
	l.levels = levels{byWord: map[string]grammar.Level{}, used: map[string]bool{}}
	for _, declaration := range l.doc.levels {
		l.spec.Levels = append(l.spec.Levels, declaration.associativity)
		level := grammar.Level(len(l.spec.Levels))
		for _, e := range declaration.operators {
			word := levelWord(e)
			switch {
			case word == "":
				l.fail(e.at, "only a terminal or a name can have a precedence")
			case l.levels.byWord[word] != 0:
				l.fail(e.at, word+" already has a precedence", "declare it once")
			case e.op == opClass:
				l.levels.classes = append(l.levels.classes, leveledClass{e.set, level})
			case e.op == opText && len(e.text) == 1:
				l.levels.classes = append(l.levels.classes, leveledClass{automaton.One(plainChar(e.text[0])), level})
			}
			l.levels.byWord[word] = level
		}
	}
}

// ofChars returns the level of the declaration that covers all of some characters.
func (v *levels) ofChars(chars automaton.Set) grammar.Level {
	var covered automaton.Set
	var level grammar.Level
	for _, class := range v.classes {
		if common := class.set.Intersect(chars); len(common) > 0 && (level == 0 || level == class.level) {
			covered, level = automaton.NewSet(append(covered, common...)...), class.level
			v.used[class.set.String()], v.used[string(class.set[0].Lo)] = true, true
		}
	}
	if !slices.Equal(covered, chars) {
		return 0
	}
	return level
}

func (v *levels) ofWord(word string) grammar.Level {
	v.used[word] = true
	return v.byWord[word]
}

func (l *lowerer) precLevel(alternative *expr) grammar.Level {
	if alternative.prec == nil {
		return 0
	}
	level := l.levels.ofWord(levelWord(alternative.prec))
	if level == 0 {
		l.fail(alternative.prec.at, levelWord(alternative.prec)+" has no precedence for %prec to take", "declare it with %left, %right or %nonassoc")
	}
	return level
}

func (l *lowerer) assignLevels() {
	if len(l.doc.levels) == 0 {
		return
	}
	for i := range l.spec.Symbols {
		d := &l.spec.Symbols[i]
		word := d.Name
		if d.Kind == grammar.Literal {
			word, _ = strconv.Unquote(strings.TrimSuffix(d.Source, "i"))
		}
		if d.Level = l.levels.ofWord(word); d.Level == 0 && d.Terminal != nil && d.Automaton.OneChar() {
			d.Level = l.levels.ofChars(d.Automaton.Next(automaton.Start))
		}
	}
	for _, declaration := range l.doc.levels {
		for _, e := range declaration.operators {
			// An unused name may be there for %prec; an unused terminal is a slip.
			if word := levelWord(e); e.op == opText && !l.levels.used[word] && !isWordChar(e.text[0]) {
				l.warn(e.at, strconv.Quote(word)+" has a precedence, but no rule uses it")
			}
		}
	}
}

// splitByLevel spells out the choices and options of an alternative that hold
// operators, as in E ("+" | "*") E, since a rule can have only one precedence.
func (l *lowerer) splitByLevel(alternative *expr) []*expr {
	const mostForms = 256
	if len(l.doc.levels) == 0 {
		return []*expr{alternative}
	}
	forms := []*expr{sequenceAt(alternative.at)}
	for _, part := range alternative.parts {
		options := l.operatorOptions(part.bare())
		if len(forms)*len(options) > mostForms {
			options = []*expr{part}
		}
		var longer []*expr
		for _, form := range forms {
			for _, option := range options {
				longer = append(longer, sequenceAt(form.at, append(slices.Clip(form.parts), option)...))
			}
		}
		forms = longer
	}
	return forms
}

func (l *lowerer) operatorOptions(e *expr) []*expr {
	hasOperator := false
	e.visit(func(below *expr) {
		hasOperator = hasOperator || l.levels.byWord[levelWord(below)] != 0 ||
			len(below.text) == 1 && l.levels.ofChars(automaton.One(plainChar(below.text[0]))) != 0
	})
	switch {
	case e.op == opClass:
		return l.splitClass(e)
	case !hasOperator:
	case e.op == opChoice:
		return e.parts
	case e.op == opRepeat && e.min == 0 && e.max == 1:
		return []*expr{sequenceAt(e.at), e.parts[0]}
	}
	return []*expr{e}
}

// splitClass divides a class that consists of operators by their levels.
func (l *lowerer) splitClass(e *expr) []*expr {
	sets := make([]automaton.Set, len(l.doc.levels)+1)
	rest := e.set
	for _, class := range l.levels.classes {
		sets[class.level] = automaton.NewSet(append(sets[class.level], class.set.Intersect(rest)...)...)
		rest = rest.Intersect(class.set.Complement())
	}
	if 2*rest.Size() > e.set.Size() {
		return []*expr{e} // such as [^"], which only happens to hold some
	}
	var parts []*expr
	for _, set := range append(sets, rest) {
		if len(set) > 0 {
			parts = append(parts, &expr{op: opClass, at: e.at, set: set, wide: e.wide})
		}
	}
	if len(parts) == 0 {
		return []*expr{e}
	}
	return parts
}
