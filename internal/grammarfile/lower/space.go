package lower

// Between tokens white space is skipped, unless a terminal names it. A line end that a rule names is a token wherever
// it stands. But where a grammar spells out its spaces, it rarely has a place for every one of them, so those are
// tokens only where they can stand. And spaces that are optional everywhere are better skipped, which adds no
// ambiguity.

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/lexer"
	"earley/internal/source"
)

// spaceUse says what becomes of the white space with which a rule's match can begin.
type spaceUse uint8

const (
	skipped spaceUse = iota
	tokenWhereExpected
	alwaysToken
)

// settleWhiteSpace lets the rules that name white space match it, and adds those that skip the rest.
func (l *lowerer) settleWhiteSpace() {
	lexical := l.out.Lexical
	uses := l.newSpaceUses()
	// single holds the characters that are skipped one by one, since a rule may begin at any of them.
	var single automaton.Set
	for i := range lexical.Rules {
		rule := &lexical.Rules[i]
		if !slices.Contains(rule.Conditions, lexer.Initial) {
			continue
		}
		use := uses.of(rule)
		if use == skipped {
			rule.NotFirst = lexer.WhiteSpace
			continue
		}
		rule.Contextual = rule.Contextual || use == tokenWhereExpected
		single = single.Union(firstChars(rule).Intersect(lexer.WhiteSpace))
	}
	l.warnOfSpace()
	l.skip(automaton.RunOf(lexer.WhiteSpace.Without(single)))
	if len(single) > 0 {
		l.skip(automaton.OneOf(single))
	}
	if lexical.Offside != nil {
		l.skip(automaton.Literal([]rune("\\\n")))
		l.skip(automaton.Literal([]rune("\\\r\n")))
	}
}

func (l *lowerer) skip(d *automaton.DFA) {
	l.out.Lexical.Rules = append(l.out.Lexical.Rules, lexer.Rule{
		Expression: lexer.Expression{Automaton: d},
		Priority:   skipPriority,
		Conditions: lexer.InitialOnly,
		Action:     lexer.Skip,
	})
}

func firstChars(rule *lexer.Rule) automaton.Set { return rule.Automaton.Next(automaton.Start) }

func isOnlySpace(chars automaton.Set) bool {
	return len(chars) > 0 && lexer.WhiteSpace.Contains(chars[0].Lo) && len(chars.Without(lexer.WhiteSpace)) == 0
}

// spaceUses holds what decides the use of white space.
type spaceUses struct {
	lexical *lexer.Spec
	// ignored is the white space that %ignore lists.
	ignored automaton.Set
	// spaces holds the terminals that begin with a space, and the other white space that is offered beside them.
	// required holds those that some rule cannot do without.
	spaces, required grammar.SymbolSet
}

func (l *lowerer) newSpaceUses() *spaceUses {
	g := l.out.Grammar
	u := &spaceUses{lexical: l.out.Lexical}
	var blanks, spaces, others []grammar.Symbol
	for i := range u.lexical.Rules {
		rule := &u.lexical.Rules[i]
		isBlank := isOnlySpace(firstChars(rule)) && isOnlySpace(rule.Automaton.Used())
		switch {
		case rule.Action == lexer.Skip && isBlank:
			u.ignored = u.ignored.Union(firstChars(rule))
		case rule.Action == lexer.Skip:
		case !isBlank:
			others = append(others, rule.Terminal)
		case firstChars(rule).Contains(' '):
			spaces = append(spaces, rule.Terminal)
			fallthrough
		default:
			blanks = append(blanks, rule.Terminal)
		}
	}
	if len(blanks) == 0 {
		return u
	}
	hasText := holders(g, others)
	var blankHolders, requiredBlanks []grammar.Symbol
	holdsSpace := holders(g, spaces)
	for s := range grammar.Symbol(len(g.Symbols)) {
		if holdsSpace.Has(s) && !hasText.Has(s) {
			blankHolders = append(blankHolders, s)
		}
		standsInText := slices.ContainsFunc(g.Uses(s), func(use grammar.Item) bool { return hasText.Has(g.LHS(use)) })
		if !hasText.Has(s) && !g.Nullable(s) && (standsInText || s == g.Start) {
			requiredBlanks = append(requiredBlanks, s)
		}
	}
	u.spaces = g.ReachableFrom(blankHolders...)
	u.required = g.ReachableFrom(requiredBlanks...)
	return u
}

// holders returns some symbols and all that reach them.
func holders(g *grammar.Grammar, held []grammar.Symbol) grammar.SymbolSet {
	return graph.Reach(len(g.Symbols), held, func(s grammar.Symbol, visit func(grammar.Symbol)) {
		for _, use := range g.Uses(s) {
			visit(g.LHS(use))
		}
	})
}

func (u *spaceUses) of(rule *lexer.Rule) spaceUse {
	first := firstChars(rule)
	hasLineEnd := first.Contains('\n') || first.Contains('\r')
	isAmongSpaces := rule.Action == lexer.Emit && u.spaces != nil && u.spaces.Has(rule.Terminal)
	switch {
	case u.lexical.Mode == lexer.Words || !first.Meets(lexer.WhiteSpace):
		return skipped
	case rule.Action == lexer.Skip && rule.Automaton.NeedsLead(lexer.WhiteSpace):
		return alwaysToken
	case rule.Action == lexer.Skip, hasLineEnd && u.lexical.Offside != nil:
		return skipped
	case isAmongSpaces && !u.required.Has(rule.Terminal):
		return skipped
	case isOnlySpace(first) && (isAmongSpaces || first.Meets(u.ignored) || first.Contains(' ')):
		return tokenWhereExpected
	case isOnlySpace(first):
		return alwaysToken
	}
	// A class such as [;\n] names the line end, and one such as [^;] merely allows it.
	listsLineEnd := rule.Automaton.Matches("\n") && !first.Contains(' ') && !first.Contains(unicode.MaxRune)
	if listsLineEnd {
		return tokenWhereExpected
	}
	return skipped
}

// warnOfSpace speaks up about the first terminal that the skipping of white space keeps from ever matching.
func (l *lowerer) warnOfSpace() {
	for i := range l.out.Lexical.Rules {
		rule := &l.out.Lexical.Rules[i]
		if rule.Action != lexer.Emit || len(rule.NotFirst) == 0 || !l.needsSpace(rule) {
			continue
		}
		name := source.Shorten(l.spec.Name(rule.Terminal), longestName)
		if l.out.Lexical.Offside != nil && !firstChars(rule).Contains(' ') {
			message := name + " never matches, as " + l.offsideDirective() + " takes the line ends"
			l.report.warn(rule.At, message, "use its first name")
			return
		}
		message := name + " never matches, as " + string(l.mode) + " mode skips white space"
		l.report.warn(rule.At, message, "only --mode chars and --mode bytes skip none")
		return
	}
}

func (l *lowerer) needsSpace(rule *lexer.Rule) bool {
	holdsSpace := rule.IsFixed() && strings.ContainsFunc(rule.Text, unicode.IsSpace)
	return l.mode == lexer.Words && holdsSpace || isOnlySpace(firstChars(rule))
}
