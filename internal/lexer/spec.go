package lexer

import (
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/source"
)

// Spec is all that defines a lexer.
type Spec struct {
	Mode  Mode
	Rules []Rule
	// IsOrdered is set if the rules stand in the order of their priority, and none is built in.
	IsOrdered bool
	// IsExact is set if a text is read as ANTLR reads it. A byte-order mark, the CR of CRLF and a final line end are
	// then text like any other where a rule is there for them, and a rule can match at the very end.
	IsExact bool
	// IsScanner is set if the rules are those of flex, which has rules for the end of the text alone.
	IsScanner bool
	// Offside is set if indentation makes tokens.
	Offside *Offside
	// IsDynamic is set if each expected terminal is matched by itself, and the matches of all lengths count.
	IsDynamic bool
	// IsRanked narrows that to one match, the first in the order of Lark's contextual lexer.
	IsRanked bool
	// ConditionNames holds the name of each condition, for the tests that ask for one. That of Initial is empty.
	ConditionNames []string
	// Asked holds the predicates in the rules of the parser. The first is grammar.Predicate 1.
	Asked []Asked
}

// Offside names the terminals of the off-side rule. The rules of those that it makes have the condition Layout.
type Offside struct {
	// Indent and Dedent are grammar.NoSymbol if only line ends make tokens.
	Newline, Indent, Dedent grammar.Symbol
	// SkipsNewline is set if no rule has a place for Newline.
	SkipsNewline bool
	// HasOwnNewline is set if Newline has an ordinary rule, whose match also takes the indentation of the next line,
	// as in Lark. Otherwise line ends are skipped, and the off-side rule makes the tokens for them.
	HasOwnNewline bool
}

// HasBlocks reports whether indentation counts.
func (o *Offside) HasBlocks() bool { return o.Indent != grammar.NoSymbol }

// Terminals returns them in the order of their declaration.
func (o *Offside) Terminals() []grammar.Symbol {
	if !o.HasBlocks() {
		return []grammar.Symbol{o.Newline}
	}
	return []grammar.Symbol{o.Newline, o.Indent, o.Dedent}
}

// Rule says what becomes of the text that an expression matches. The longest match wins, then the highest Priority.
type Rule struct {
	// Name is that of the grammar's rule, if one is read as a single token.
	Name string
	Expression
	// NotFirst holds characters with which a match may not begin, though the expression allows it.
	NotFirst automaton.Set

	Priority Priority
	// Unbeaten offers the rule's terminal even beside rules of a higher priority that match the same text.
	Unbeaten bool
	// Conditions are the modes of the lexer in which the rule is tried. A rule without any only describes its terminal.
	Conditions []Condition
	// MatchesEmpty lets a rule with Changes match without reading, where no rule reads anything.
	MatchesEmpty bool
	// Contextual limits the rule to the places where its terminal can stand.
	Contextual bool

	Action Action
	// Terminal is what an Emit rule offers to the parser.
	Terminal grammar.Symbol
	// Changes are made, in order, after each match.
	Changes []Change
	// Guess is set if a Skip rule is only guessed. Its matches are then recorded.
	Guess *Guess
	// DroppedAs is the name of the token that a match is, if it is skipped. It may be empty.
	DroppedAs string

	At source.Pos
}

// Expression is what a rule matches.
type Expression struct {
	Form      Form
	Automaton *automaton.DFA
	// Nested is set if the expression has rules that hold themselves, or too many states. Automaton then has only its
	// shallow matches.
	Nested *automaton.Nested
	// Predicates holds that of each question in Tested or Nested.
	Predicates []*Predicate
	// Tested is the automaton that asks them, unless Nested does. Automaton takes them all to hold.
	Tested *automaton.DFA
	// Source is the expression in the bnf notation, and Definitions the rules that it names.
	Source      string
	Definitions []Definition
	// TestedSource is Source with the names of its predicates, if it has some and bnf can say where.
	TestedSource string
	// IsLazy is set if the expression has lazy loops, and ReadsEnd if it names the end of the text.
	// Source can say neither.
	IsLazy, ReadsEnd bool
	// Text is that of a Literal.
	Text        string
	IgnoresCase bool
	// Matching serves a dynamic lexer.
	Matching Matching
}

// Matching is what a dynamic lexer knows of a rule besides its automaton. syntax.Matching describes its fields.
type Matching struct {
	Name        string
	Priority    int
	Longest     int64
	Length      int
	Backtracker *automaton.Backtracker
}

// Definition is a rule in the bnf notation. No rule of the grammar has its name.
type Definition struct{ Name, Source string }

// Form is how an expression was written.
type Form uint8

// The forms. Pattern is anything that is neither one string nor one class of characters.
const (
	Pattern Form = iota
	Literal
	CharClass
)

// IsFixed reports whether Text is all that the expression matches.
func (e *Expression) IsFixed() bool { return e.Form == Literal && !e.IgnoresCase }

// Nests reports whether the expression has rules that hold themselves.
func (e *Expression) Nests() bool { return e.Nested != nil && e.Nested.HasRules() }

// Priority decides between matches of the same length. Rules that tie at the highest are all offered to the parser.
type Priority int32

// Action is what a rule does with its match.
type Action uint8

const (
	// Emit makes the match a position of the input.
	Emit Action = iota
	// Skip drops it.
	Skip
	// More keeps it as the beginning of the next match.
	More
)

// Condition is a mode of the lexer, which decides the rules that are tried. The name is lex's, as a Mode is more here.
type Condition int32

const (
	// Initial is the condition in which a text begins.
	Initial Condition = 0
	// Layout is never entered. The off-side rule makes the tokens of its rules.
	Layout Condition = -1
)

// InitialOnly is the Conditions of a rule in a lexer that has no others.
var InitialOnly = []Condition{Initial}

// IsTried reports whether any input can be matched by the rule.
func (r *Rule) IsTried() bool { return len(r.Conditions) > 0 }

// Beats reports whether the rule keeps another from being offered for a text that both match.
func (r *Rule) Beats(other *Rule) bool { return r.Priority > other.Priority && !other.Unbeaten }

// IsBuiltIn reports whether the mode supplies the rule, as it does the one that skips white space.
func (r *Rule) IsBuiltIn() bool { return r.Action == Skip && r.At == source.NoPos }

// RulesByTerminal returns, for each of so many symbols, the first rule that emits it, or nil.
func (s *Spec) RulesByTerminal(symbols int) []*Rule {
	rules := make([]*Rule, symbols)
	for i := range s.Rules {
		if r := &s.Rules[i]; r.Action == Emit && rules[r.Terminal] == nil {
			rules[r.Terminal] = r
		}
	}
	return rules
}

// IsGuided reports whether the tokens depend on what a parser expects.
func (s *Spec) IsGuided() bool {
	return s.IsDynamic || slices.ContainsFunc(s.Rules, func(r Rule) bool { return r.Contextual })
}

// overlaps reports whether tokens of different lengths can begin at one place. Lark cannot join that with indentation.
func (s *Spec) overlaps() bool { return s.IsDynamic && !s.IsRanked && s.Offside == nil }

// Conditions returns all in which a rule is tried, in order.
func (s *Spec) Conditions() []Condition {
	conditions := []Condition{Initial}
	for i := range s.Rules {
		conditions = append(conditions, s.Rules[i].Conditions...)
	}
	slices.Sort(conditions)
	return slices.DeleteFunc(slices.Compact(conditions), func(c Condition) bool { return c == Layout })
}

// NameOf returns that of a condition.
func (s *Spec) NameOf(c Condition) string {
	if c == Initial {
		return ""
	}
	return s.ConditionNames[c]
}

// IsRegular reports whether one finite automaton decides all tokens, and the parser looks at nothing else.
func (s *Spec) IsRegular() bool {
	needsMore := func(r Rule) bool {
		return r.Nested != nil || r.ReadsEnd || r.MatchesEmpty && r.Changes != nil || r.IsTried() && r.HasCode()
	}
	return s.Offside == nil && s.Asked == nil && !s.IsGuided() && !slices.ContainsFunc(s.Rules, needsMore)
}

// Ignored returns the rules by which the grammar itself skips text.
func (s *Spec) Ignored() []*Rule {
	var ignored []*Rule
	for i := range s.Rules {
		if r := &s.Rules[i]; r.Action == Skip && !r.IsBuiltIn() {
			ignored = append(ignored, r)
		}
	}
	return ignored
}

// LengthsOf returns how many positions a match of an automaton can take in a mode.
func (m Mode) LengthsOf(d *automaton.DFA) grammar.Lengths {
	lengths := grammar.Lengths{Least: 1, Most: 1}
	if !m.Tokenised() {
		lengths = grammar.Lengths{Least: d.Distances()[automaton.Start], Most: d.States() - 1}
		if d.Loops() {
			lengths.Most = grammar.Never
		}
	}
	switch {
	case d.Empty():
		lengths.Least = grammar.Never
	case d.Accepts(automaton.Start):
		lengths.Least = 0
	}
	return lengths
}
