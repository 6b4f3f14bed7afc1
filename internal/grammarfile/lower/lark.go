package lower

import (
	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// isDynamic reports whether the input is split as Lark splits it. A mode that the user names takes the place of that.
func isDynamic(doc *syntax.Document, options Options) bool {
	isDeclared := len(doc.Origins) > 0 && doc.Origins[0].Doc.Mode != ""
	return doc.Dialect.Tool == syntax.Lark && doc.Dialect.Lexer == nil && options.Mode == "" && !isDeclared
}

// adoptLALR makes the grammar one for Lark's LALR parser, if it is read so. That parser needs Lark's own tokens.
func (l *lowerer) adoptLALR() {
	l.spec.IsLALR = l.doc.Dialect.IsLALR
	if l.spec.IsLALR && !l.regular.isDynamic {
		const message = "lark-lalr has its own lexer, and takes no mode and no other lexer"
		l.report.fail(source.NoPos, message, "use --syntax lark")
	}
}

// pattern returns what a Pattern matches.
func (c *regularCompiler) pattern(e *syntax.Expr) *automaton.Expr {
	switch {
	case e.Matching == nil:
		return e.Regexp
	case e.Matching.Backtracker == nil && c.isDynamic:
		return automaton.FirstMatch(e.Regexp)
	case e.Matching.Backtracker != nil && !c.isDynamic:
		message := "this has " + e.Matching.Backtracker.Construct + ", which " + string(c.mode) + " mode cannot match"
		c.report.fail(e.At, message, "leave out --mode")
	}
	return e.Regexp
}

func matchingOf(e *syntax.Expr) lexer.Matching {
	if m := e.Unwrapped().Matching; m != nil {
		return lexer.Matching(*m)
	}
	return lexer.Matching{}
}

// makeDynamic has each terminal tried only where it is expected, and leaves white space to %ignore.
func (l *lowerer) makeDynamic() {
	lexical := l.out.Lexical
	lexical.IsDynamic = true
	lexical.IsRanked = l.spec.IsLALR
	for i := range lexical.Rules {
		rule := &lexical.Rules[i]
		rule.Contextual = rule.Action == lexer.Emit
		rule.Priority = min(rule.Priority, patternPriority)
	}
	switch {
	case lexical.Offside != nil:
		lexical.Rules = append(lexical.Rules, lineEndRule())
	case l.doc.Indent != nil:
		l.adoptOffside()
	}
}

// applyDisplays gives the symbols the names and the looks that they have in Lark's trees.
func (l *lowerer) applyDisplays() {
	if l.doc.Dialect.Displays == nil {
		return
	}
	for s := range l.names.bodies {
		symbol := &l.spec.Symbols[s]
		d, known := l.doc.Dialect.Displays[symbol.Name]
		if !known {
			continue
		}
		symbol.Name = d.Label
		symbol.Display = grammar.Display{
			Priority:          d.Priority,
			IsInlined:         d.IsInlined,
			YieldsToOnlyChild: d.YieldsToOnlyChild,
			IsFiltered:        d.IsFiltered,
			KeepsTokens:       d.KeepsTokens,
			IsAlias:           d.IsAlias,
		}
	}
	for _, rule := range l.out.Lexical.Rules {
		if rule.Action == lexer.Emit && rule.Name == "" {
			display := &l.spec.Symbols[rule.Terminal].Display
			display.IsFiltered = rule.Form == lexer.Literal
			display.Priority = rule.Matching.Priority
		}
	}
}
