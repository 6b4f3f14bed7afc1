package link

import (
	"cmp"
	"fmt"
	"slices"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// joinLexical adds the declarations of a file that need rules whether or not any other rule names those.
func (l *linker) joinLexical(s *scope) {
	doc := l.out.Doc
	l.joinLexer(s)
	doc.Ignored = append(doc.Ignored, l.allBound(s, s.Doc.Ignored)...)
	doc.Reserved = append(doc.Reserved, l.allBound(s, s.Doc.Reserved)...)
	if doc.Indent == nil && s.Doc.Indent != nil {
		doc.Indent = l.allBound(s, s.Doc.Indent)
	}
}

// joinCode lists the predicates and actions of all files, so that those of a file come before those that it overrides.
func (l *linker) joinCode() {
	for _, s := range slices.Concat([]*scope{l.main}, l.main.suppliers, l.main.others) {
		l.out.Doc.NamedCode = append(l.out.Doc.NamedCode, s.Doc.NamedCode...)
	}
}

// ifTaken is bound for the operand of a declaration. It returns nil for a rule that the whole does not have.
func (l *linker) ifTaken(s *scope, e *syntax.Expr) *syntax.Expr {
	if e.Kind != syntax.Name {
		return e
	}
	switch d := l.resolve(s, e); {
	case d == nil:
		return e
	case d.name == "":
		return nil
	}
	return l.bound(s, e)
}

func (l *linker) joinTokens(inUse []*scope) {
	doc := l.out.Doc
	for _, s := range inUse {
		for _, name := range s.tokenNames() {
			if token := l.ifTaken(s, name); token != nil && !l.isSwitchedOff(s, name) {
				doc.Tokens = append(doc.Tokens, token)
			}
		}
	}
}

// isSwitchedOff reports whether a token that its file only declares has been given the empty text. It is then no
// token, since a token always takes some input.
func (l *linker) isSwitchedOff(s *scope, token *syntax.Expr) bool {
	if own := s.own(token.Name); own == nil || !own.isPlaceholder {
		return false
	}
	body := syntax.NewChoice(source.NoPos, l.resolve(s, token).alternatives()...).Unwrapped()
	isNothing := body.Kind == syntax.Sequence && len(body.Parts) == 0 && body.Code == nil
	return isNothing || body.Kind == syntax.Literal && len(body.Text) == 0
}

// operatorKey tells operators apart.
type operatorKey struct {
	kind            syntax.Kind
	name, text, set string
}

// joinLevels puts the levels of a library before those of its importer, whose declaration of an operator wins.
func (l *linker) joinLevels(inUse []*scope) {
	declarers := map[operatorKey]*scope{}
	for _, s := range inUse {
		var levels []syntax.Level
		for _, level := range s.Doc.Levels {
			level.Operators = l.newOperators(s, level.Operators, declarers)
			levels = append(levels, level)
		}
		at := 0
		if s != l.main && !l.hasImporterBeyondMain(s) {
			at = len(l.out.Doc.Levels) - len(l.main.Doc.Levels)
		}
		l.out.Doc.Levels = slices.Insert(l.out.Doc.Levels, at, levels...)
	}
}

func (l *linker) hasImporterBeyondMain(library *scope) bool {
	return slices.ContainsFunc(l.scopes[1:], func(s *scope) bool { return slices.Contains(s.Imports, library.File) })
}

// newOperators returns the operators that no other file has declared, and notes that this one does.
func (l *linker) newOperators(s *scope, operators []*syntax.Expr, declarers map[operatorKey]*scope) []*syntax.Expr {
	var kept []*syntax.Expr
	for _, written := range operators {
		e := l.ifTaken(s, written)
		if e == nil {
			continue
		}
		key := operatorKey{e.Kind, e.Name, e.Text.String(), e.Set.String()}
		if first := declarers[key]; first != nil && first != s {
			const form = "%s has the precedence that %s gives it, and not this one"
			l.say(source.Warning, e.At, fmt.Sprintf(form, cmp.Or(key.name, key.text, key.set), first.Source.Name),
				"declare it in only one file")
			continue
		}
		declarers[key] = s
		l.out.Unasked[e.At] = s != l.main
		kept = append(kept, e)
	}
	return kept
}

// chooseMode takes the first mode that a file declares, or else the default of the first that has terminals.
func (l *linker) chooseMode(inUse []*scope, isOverridden bool) {
	doc := l.out.Doc
	for _, s := range inUse {
		doc.Mode = cmp.Or(doc.Mode, s.declaredMode())
		if s != l.main && s.Doc.Dialect.Tool != "" {
			doc.Mode = cmp.Or(doc.Mode, syntax.Tokens)
		}
		if s.hasTerminals() {
			doc.DefaultMode = cmp.Or(doc.DefaultMode, s.Doc.DefaultMode)
		}
	}
	doc.DefaultMode = cmp.Or(doc.DefaultMode, syntax.Chars)
	if isOverridden || l.main.declaredMode() != "" {
		return
	}
	mode := cmp.Or(doc.Mode, doc.DefaultMode)
	for _, s := range inUse[1:] {
		own := cmp.Or(s.declaredMode(), s.Doc.DefaultMode)
		first := slices.IndexFunc(s.definitions, (*definition).isInWhole)
		if own != mode && first >= 0 && s.hasTerminals() {
			const form = "%s is read in %s mode here, though on its own it has %s mode"
			l.say(source.Warning, s.definitions[first].head.At, fmt.Sprintf(form, s.Source.Name, mode, own),
				"choose the mode with --mode, or with %mode in "+l.main.Source.Name)
		}
	}
}

func (s *scope) declaredMode() syntax.Mode {
	if s.Doc.Mode == "" && s.Doc.ImpliesTokens() {
		return syntax.Tokens
	}
	return s.Doc.Mode
}

func (s *scope) hasTerminals() bool {
	found := false
	for _, rule := range s.Doc.Rules {
		syntax.NewChoice(source.NoPos, rule.Alternatives...).Walk(func(e *syntax.Expr) {
			found = found || e.Kind == syntax.Literal || e.Kind == syntax.Class || e.Kind == syntax.Pattern
		})
	}
	return found
}
