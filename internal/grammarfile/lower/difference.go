package lower

// An exception whose left side is nested, as in (parens - "()"), is no terminal. It becomes rules by the construction
// of Bar-Hillel, Perles and Shamir: each symbol of the left side gets a copy for each pair of states, which derives
// those of its texts that lead the exception's automaton from the one to the other. Each tree stays one tree.

import (
	"fmt"
	"slices"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// difference is such an exception. Its helper gets its rules once all others are lowered.
type difference struct {
	helper grammar.Symbol
	left   []grammar.Symbol
	except *automaton.DFA
	at     source.Pos
}

// differenceOf returns the helper for an exception whose left side is nested.
func (l *lowerer) differenceOf(e *syntax.Expr, nested *syntax.Expr) grammar.Symbol {
	if l.mode.Tokenised() || len(l.doc.Levels) > 0 {
		message := "<" + nested.Name + "> holds itself, so it can be part of an exception only " +
			"in chars or bytes mode and without precedence"
		l.report.fail(nested.At, message, `if a - was meant as a terminal, write "-"`)
	}
	except, _ := l.resolver.resolve(e.Parts[1])
	d := difference{left: l.appendSymbols(nil, e.Parts[0]), except: l.regular.automatonOf(except), at: e.At}
	d.helper, _ = l.helper(grammar.Group, fmt.Sprint("difference ", len(l.differences)), e.At)
	l.differences = append(l.differences, d)
	return d.helper
}

// stretch is a symbol whose text leads the automaton from one state to another. Dead is a state like any other here.
type stretch struct {
	symbol   grammar.Symbol
	from, to automaton.State
}

type entrance struct {
	symbol grammar.Symbol
	from   automaton.State
}

type subtracter struct {
	l      *lowerer
	d      difference
	rules  map[grammar.Symbol][]grammar.Rule
	ruleOf []*lexer.Rule
	// exits holds the states that each symbol can lead to from a state, as far as they are known.
	exits     map[entrance][]automaton.State
	entrances []entrance
	copies    map[stretch]grammar.Symbol
	pending   []stretch
	work      int
}

func (l *lowerer) lowerDifferences() {
	for i, d := range l.differences {
		s := &subtracter{
			l:      l,
			d:      d,
			rules:  map[grammar.Symbol][]grammar.Rule{},
			ruleOf: l.out.Lexical.RulesByTerminal(len(l.spec.Symbols)),
			exits:  map[entrance][]automaton.State{},
			copies: map[stretch]grammar.Symbol{},
		}
		for _, rule := range l.spec.Rules {
			s.rules[rule.LHS] = append(s.rules[rule.LHS], rule)
		}
		s.findExits()
		for _, later := range l.differences[i:] {
			if slices.ContainsFunc(s.entrances, func(e entrance) bool { return e.symbol == later.helper }) {
				s.refuse("it holds itself, or another such exception that stands after it")
			}
		}
		s.addRules()
	}
}

func (s *subtracter) refuse(why string) {
	s.l.report.fail(s.d.at, "this exception cannot be made: "+why, "write rules for what is left in place of it")
}

// findExits goes through all entrances until none has a new exit.
func (s *subtracter) findExits() {
	for grew := true; grew; {
		known := len(s.entrances)
		s.paths(s.d.left, automaton.Start, func([]stretch, automaton.State) {})
		grew = len(s.entrances) > known
		for i := 0; i < len(s.entrances); i++ {
			e := s.entrances[i]
			for _, rule := range s.rules[e.symbol] {
				s.paths(rule.RHS, e.from, func(_ []stretch, end automaton.State) {
					if !slices.Contains(s.exits[e], end) {
						s.exits[e] = append(s.exits[e], end)
						grew = true
					}
				})
			}
		}
		grew = grew || len(s.entrances) > known
	}
}

// paths calls visit on each way in which a string of symbols can lead on from a state.
func (s *subtracter) paths(symbols []grammar.Symbol, from automaton.State, visit func([]stretch, automaton.State)) {
	const mostWork = 2_000_000
	var walk func(path []stretch, state automaton.State)
	walk = func(path []stretch, state automaton.State) {
		s.work++
		if s.work > mostWork {
			s.refuse("it would take too many rules")
		}
		if len(path) == len(symbols) {
			visit(path, state)
			return
		}
		next := symbols[len(path)]
		for _, exit := range s.exitsOf(entrance{next, state}) {
			walk(append(path, stretch{next, state, exit}), exit)
		}
	}
	walk(nil, from)
}

func (s *subtracter) exitsOf(e entrance) []automaton.State {
	if e.from == automaton.Dead {
		return []automaton.State{automaton.Dead}
	}
	if _, known := s.exits[e]; !known {
		s.entrances = append(s.entrances, e)
		s.exits[e] = nil
		for _, move := range s.terminalMoves(e) {
			s.exits[e] = append(s.exits[e], move.To)
		}
	}
	return s.exits[e]
}

// terminalMoves returns where a terminal can lead. For a class, each move has the characters that lead there.
func (s *subtracter) terminalMoves(e entrance) []automaton.Move {
	rule := s.ruleOf[e.symbol]
	switch {
	case rule == nil:
		return nil
	case rule.IsFixed():
		state := e.from
		for _, c := range s.l.regular.charsOf(rule.Text) {
			if state != automaton.Dead {
				state = s.d.except.Step(state, c)
			}
		}
		return []automaton.Move{{To: state}}
	case !rule.Automaton.OneChar() && !rule.Automaton.Empty():
		s.refuse("its left side holds itself, and " + s.l.spec.Name(e.symbol) + " is neither a string nor a class")
	}
	rest := rule.Automaton.Next(automaton.Start)
	var moves []automaton.Move
	for _, move := range s.d.except.Moves(e.from) {
		if common := move.On.Intersect(rest); len(common) > 0 {
			moves = append(moves, automaton.Move{On: common, To: move.To})
			rest = rest.Without(common)
		}
	}
	if len(rest) > 0 {
		moves = append(moves, automaton.Move{On: rest, To: automaton.Dead})
	}
	return moves
}

func (s *subtracter) addRules() {
	s.paths(s.d.left, automaton.Start, func(path []stretch, end automaton.State) {
		if end == automaton.Dead || !s.d.except.Accepts(end) {
			s.addRule(s.d.helper, grammar.Rule{Weight: 1, At: s.d.at}, path)
		}
	})
	for ; len(s.pending) > 0; s.pending = s.pending[1:] {
		copied := s.pending[0]
		for _, rule := range s.rules[copied.symbol] {
			s.paths(rule.RHS, copied.from, func(path []stretch, end automaton.State) {
				if end == copied.to {
					s.addRule(s.copies[copied], rule, path)
				}
			})
		}
	}
}

func (s *subtracter) addRule(lhs grammar.Symbol, rule grammar.Rule, path []stretch) {
	rule.LHS = lhs
	rule.RHS = make([]grammar.Symbol, len(path))
	for i, part := range path {
		rule.RHS[i] = s.copyOf(part)
	}
	s.l.spec.Rules = append(s.l.spec.Rules, rule)
}

func (s *subtracter) copyOf(part stretch) grammar.Symbol {
	if part.from == automaton.Dead {
		return part.symbol
	}
	if copied, known := s.copies[part]; known {
		return copied
	}
	d := s.l.spec.Symbols[part.symbol]
	if d.Kind.IsTerminal() {
		moves := s.terminalMoves(entrance{part.symbol, part.from})
		if len(moves) == 1 {
			return part.symbol
		}
		index := slices.IndexFunc(moves, func(m automaton.Move) bool { return m.To == part.to })
		return s.l.terminal(syntax.NewClass(d.At, moves[index].On), "")
	}
	if d.Kind.IsHelper() {
		d.Kind = grammar.Group // its operator does not describe the rules of a copy
	}
	s.copies[part] = s.l.spec.Add(d)
	s.pending = append(s.pending, part)
	return s.copies[part]
}
