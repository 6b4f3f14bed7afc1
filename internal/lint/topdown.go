package lint

import (
	"cmp"
	"iter"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/graph"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/source"
)

// End stands in a FOLLOW set for the end of the input.
const End = "$"

// Facts describes a named symbol. A repeat does not make it left-recursive.
type Facts struct {
	Name                    string
	Nullable, LeftRecursive bool
	First, Follow           []string
}

// Conflict is a symbol whose alternative one symbol of lookahead does not decide.
type Conflict struct {
	// Symbol is the name of the rule that the user wrote, and At the place of the choice in it.
	Symbol    string
	At        source.Offset
	Lookahead []string
	Rules     []Alternative
}

// Alternative is a rule with its place.
type Alternative struct {
	Text string
	At   source.Offset
}

// table is the LL(1) table, a column at a time.
type table struct {
	g *grammar.Grammar
	// columns holds, for each terminal, the rules that it selects, by their left side.
	columns map[grammar.Symbol][]grammar.RuleID
	// torn holds the lookaheads on which each symbol has a conflict, and involved the rules that do.
	torn     map[grammar.Symbol][]string
	involved graph.Set[grammar.RuleID]
	// twins holds the first word of each signature. Each of a treebank's words would otherwise cost a walk of the grammar.
	twins map[string]twin
}

type twin struct {
	terminal grammar.Symbol
	ahead    *grammar.Lookahead
}

func (c *checker) topDown(alphabet *input.Alphabet, meter *limit.Meter) {
	g := c.g.RightRecursiveRepeats()
	t := &table{
		g: g, twins: map[string]twin{}, columns: map[grammar.Symbol][]grammar.RuleID{}, torn: map[grammar.Symbol][]string{},
		involved: graph.NewSet[grammar.RuleID](len(g.Rules)),
	}
	leftRecursive := g.LeftCorners().Looping()
	var named []grammar.Symbol
	c.LL1 = true
	for s, d := range c.written {
		named = append(named, s)
		c.Symbols = append(c.Symbols, Facts{Name: d.Name, Nullable: g.Nullable(s), LeftRecursive: leftRecursive.Has(s)})
		c.LL1 = c.LL1 && (!leftRecursive.Has(s) || !g.Reachable(s))
	}
	for _, terminal := range append(t.terminals(), grammar.NoSymbol) {
		meter.Check()
		title, ahead := t.title(terminal), t.fill(terminal)
		for i, s := range named {
			facts := &c.Symbols[i]
			if ahead.Begins.Has(s) {
				facts.First = appendOnce(facts.First, title)
			}
			if ahead.Precedes.Has(s) {
				facts.Follow = appendOnce(facts.Follow, title)
			}
		}
		t.compare(terminal, terminal)
	}
	for a, b := range overlapping(g, alphabet, meter) {
		t.compare(a, b)
	}
	c.Conflicts = t.conflicts()
	c.LL1 = c.LL1 && len(c.Conflicts) == 0
}

func appendOnce(titles []string, title string) []string {
	if len(titles) > 0 && titles[len(titles)-1] == title {
		return titles
	}
	return append(titles, title)
}

// terminals returns those that can read something, in the order of their titles.
func (t *table) terminals() []grammar.Symbol {
	var terminals []grammar.Symbol
	for s, d := range t.g.Symbols {
		if d.Terminal != nil && len(d.Automaton.Edges(automaton.Start)) > 0 {
			terminals = append(terminals, grammar.Symbol(s))
		}
	}
	slices.SortStableFunc(terminals, func(a, b grammar.Symbol) int { return cmp.Compare(t.title(a), t.title(b)) })
	return terminals
}

func (t *table) title(terminal grammar.Symbol) string {
	if terminal == grammar.NoSymbol {
		return End
	}
	return t.g.Title(terminal)
}

// fill fills the column of a terminal, or with NoSymbol that of the end of the input.
func (t *table) fill(terminal grammar.Symbol) *grammar.Lookahead {
	var terminals []grammar.Symbol
	if terminal != grammar.NoSymbol {
		terminals = append(terminals, terminal)
	}
	key := t.signature(terminals)
	if twin, known := t.twins[key]; known {
		t.columns[terminal] = t.twinColumn(twin.terminal, terminal)
		return twin.ahead
	}
	ahead := t.g.Lookahead(terminals, terminal == grammar.NoSymbol)
	if key != "" {
		t.twins[key] = twin{terminal, ahead}
	}
	var column []grammar.RuleID
	for s := range grammar.Symbol(len(t.g.Symbols)) {
		if rules := t.g.RulesOf(s); len(rules) > 1 && t.g.Reachable(s) && (ahead.Begins.Has(s) || t.g.Nullable(s)) {
			for _, id := range rules {
				if ahead.Allows(t.g.FirstItem(id)) {
					column = append(column, id)
				}
			}
		}
	}
	t.columns[terminal] = column
	return ahead
}

// signature is the same for words of a lexicon that are of the same kinds, and empty for any other terminal.
func (t *table) signature(terminals []grammar.Symbol) string {
	var kinds []grammar.Symbol
	for _, terminal := range terminals {
		for _, use := range t.g.Uses(terminal) {
			if len(t.g.RuleOf(use).RHS) > 1 || t.g.Nullable(terminal) {
				return ""
			}
			kinds = append(kinds, t.g.LHS(use))
		}
	}
	return grammar.Key(kinds)
}

// twinColumn returns the column of a word from that of another with its signature.
func (t *table) twinColumn(known, word grammar.Symbol) []grammar.RuleID {
	column := slices.Clone(t.columns[known])
	for i, use := range t.g.Uses(known) {
		if at := slices.Index(column, t.g.RuleIDOf(use)); at >= 0 {
			column[at] = t.g.RuleIDOf(t.g.Uses(word)[i])
		}
	}
	return column
}

// compare notes the symbols for which two columns that the same input can select hold different rules.
func (t *table) compare(a, b grammar.Symbol) {
	left, right := t.columns[a], t.columns[b]
	for len(left) > 0 && len(right) > 0 {
		s := min(t.g.Rules[left[0]].LHS, t.g.Rules[right[0]].LHS)
		var mine, theirs []grammar.RuleID
		mine, left = t.cell(left, s)
		theirs, right = t.cell(right, s)
		if len(mine) == 0 || len(theirs) == 0 || len(mine)+len(theirs) == 2 && mine[0] == theirs[0] {
			continue
		}
		t.torn[s] = appendOnce(appendOnce(t.torn[s], t.title(a)), t.title(b))
		for _, id := range slices.Concat(mine, theirs) {
			t.involved.Add(id)
		}
	}
}

func (t *table) cell(column []grammar.RuleID, s grammar.Symbol) (cell, rest []grammar.RuleID) {
	end := 0
	for end < len(column) && t.g.Rules[column[end]].LHS == s {
		end++
	}
	return column[:end], column[end:]
}

// overlapping yields the pairs of different terminals that one piece of input can both be.
func overlapping(g *grammar.Grammar, alphabet *input.Alphabet, meter *limit.Meter) iter.Seq2[grammar.Symbol, grammar.Symbol] {
	return func(yield func(a, b grammar.Symbol) bool) {
		met := map[[2]grammar.Symbol]bool{}
		for class := range input.Class(alphabet.Classes()) {
			openers := alphabet.Openers(class)
			for i, a := range openers {
				for _, b := range openers[:i] {
					meter.Check()
					pair := [2]grammar.Symbol{a, b}
					if met[pair] || !g.Mode.Tokenised() && !g.Symbols[a].Automaton.Overlaps(g.Symbols[b].Automaton) {
						continue
					}
					if met[pair] = true; !yield(a, b) {
						return
					}
				}
			}
		}
	}
}

func (t *table) conflicts() []Conflict {
	var conflicts []Conflict
	for s := range grammar.Symbol(len(t.g.Symbols)) {
		if t.torn[s] == nil {
			continue
		}
		slices.Sort(t.torn[s])
		conflict := Conflict{Symbol: t.g.Owner(s), At: t.g.Symbols[s].At, Lookahead: slices.Compact(t.torn[s])}
		for _, id := range t.g.RulesOf(s) {
			if rule := &t.g.Rules[id]; t.involved.Has(id) {
				conflict.Rules = append(conflict.Rules, Alternative{t.g.RuleSource(rule), rule.At})
			}
		}
		conflicts = append(conflicts, conflict)
	}
	slices.SortStableFunc(conflicts, func(a, b Conflict) int { return cmp.Compare(a.At, b.At) })
	return conflicts
}
