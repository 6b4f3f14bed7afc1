package infer

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
	"earley/internal/graph"
	"earley/internal/source"
)

type ruleNumber int32

// rule is all the alternatives of one name.
type rule struct {
	number ruleNumber
	name   *syntax.Expr
	// body is a Choice of Sequences. It is replaced and never changed, as its parts belong to the caller.
	body *syntax.Expr

	isToken bool
	// isAdded is set if the grammar has no such rule.
	isAdded bool
	// usualPattern is its first alternative if the table has given that.
	usualPattern string
	// hasFreeWords is set if its words are only one possible spelling, and so remain usable as names.
	hasFreeWords bool
	isComment    bool
	// isGuessedNumber is set if its first alternative is a pattern for numbers from the table.
	isGuessedNumber bool
	// endsLine is set for a comment that was written with its line end.
	endsLine bool
	// isIndentation is set for white space that has a meaning.
	isIndentation bool
	// isEnd is set for the end of the input.
	isEnd bool

	traits traits
	role   role
	// isSpelled is set if it joins characters into one word, and isNested if it is no regular expression.
	isSpelled, isNested bool
}

func (r *rule) setBody(e *syntax.Expr) {
	alternatives := []*syntax.Expr{e}
	if e.Kind == syntax.Choice {
		alternatives = slices.Clone(e.Parts)
	}
	for i, alternative := range alternatives {
		if alternative.Kind != syntax.Sequence {
			alternatives[i] = syntax.NewSequence(alternative.At, alternative)
		}
	}
	r.body = syntax.NewChoice(r.name.At, alternatives...)
}

func (r *rule) String() string { return "<" + r.name.Name + ">" }

// ruleSet is the rules of a document, in the order of their first definitions.
type ruleSet struct {
	all    []*rule
	byName map[string]*rule
	// key tells which names are the same.
	key func(name string) string
	// namesakes counts the names that have been made from each name.
	namesakes map[string]int
	// patterns holds the traits of the patterns, by their text.
	patterns map[string]traits
	// terminals holds the traits of the literals, and known those found since the last survey.
	terminals, known map[*syntax.Expr]traits
}

func newRuleSet(doc *syntax.Document) *ruleSet {
	s := &ruleSet{
		byName:    map[string]*rule{},
		key:       doc.Key,
		namesakes: map[string]int{},
		patterns:  map[string]traits{},
		terminals: map[*syntax.Expr]traits{},
	}
	for _, written := range doc.Rules {
		r := s.of(written.Name)
		if r == nil {
			r = s.add(written.Name, syntax.NewChoice(written.Name.At))
			r.isAdded = false
		}
		r.body.Parts = append(r.body.Parts, written.Alternatives...)
	}
	for _, name := range doc.Tokens {
		if r := s.of(name); r != nil {
			r.isToken = true
		}
	}
	return s
}

func (s *ruleSet) named(name string) *rule { return s.byName[s.key(name)] }

// of returns the rule that an expression names, or nil.
func (s *ruleSet) of(e *syntax.Expr) *rule {
	if e.Kind != syntax.Name {
		return nil
	}
	return s.named(e.Name)
}

func (s *ruleSet) add(name, body *syntax.Expr) *rule {
	r := &rule{number: ruleNumber(len(s.all)), name: name, isAdded: true}
	r.setBody(body)
	s.all = append(s.all, r)
	s.byName[s.key(name.Name)] = r
	return r
}

// addFresh adds a rule under a name that is free, and like the one given.
func (s *ruleSet) addFresh(like string, body *syntax.Expr) *rule {
	name := like
	for s.named(name) != nil {
		s.namesakes[like]++
		name = like + strconv.Itoa(s.namesakes[like]+1)
	}
	return s.add(syntax.NewName(body.At, name), body)
}

func (s *ruleSet) namedIn(e *syntax.Expr) []*rule {
	var named []*rule
	e.Walk(func(part *syntax.Expr) {
		if r := s.of(part); r != nil {
			named = append(named, r)
		}
	})
	return named
}

// reach returns some rules and all that they lead to.
func (s *ruleSet) reach(roots ...*rule) []*rule {
	return reachBy(roots, func(r *rule) []*rule { return s.namedIn(r.body) })
}

// reachBy is reach with the successors that next gives. It calls next once on each rule.
func reachBy(roots []*rule, next func(*rule) []*rule) []*rule {
	var reached []*rule
	isReached := map[*rule]bool{}
	add := func(rules []*rule) {
		for _, r := range rules {
			if !isReached[r] {
				isReached[r] = true
				reached = append(reached, r)
			}
		}
	}
	add(roots)
	for i := 0; i < len(reached); i++ {
		add(next(reached[i]))
	}
	return reached
}

// eachGroup visits the groups of rules that name each other, each after those that it names.
func (s *ruleSet) eachGroup(visit func(group []*rule, isRecursive bool)) {
	numbers := make([]ruleNumber, len(s.all))
	uses := make([][]ruleNumber, len(s.all))
	for i, r := range s.all {
		numbers[i] = r.number
		for _, used := range s.namedIn(r.body) {
			uses[i] = append(uses[i], used.number)
		}
	}
	graph.Components(len(s.all), numbers, graph.Lists(uses), func(members []ruleNumber, cyclic bool) bool {
		group := make([]*rule, len(members))
		for i, number := range members {
			group[i] = s.all[number]
		}
		visit(group, cyclic)
		return true
	})
}

// textOf returns the one text that an expression matches, if it is a literal or a short way leads to one.
func (s *ruleSet) textOf(e *syntax.Expr) (text string, isFixed bool) {
	const mostAliases = 4
	for range mostAliases {
		e = e.Unwrapped()
		switch r := s.of(e); {
		case e.Is(syntax.Bare) && syntax.IsCapitals(e.Text.String()) && isOfSort(e.Text.String(), sign, lineEnd):
			return usualText(e.Text.String())
		case e.Kind == syntax.Literal:
			return e.Text.String(), true
		case e.Kind == syntax.Class && e.Set.Size() == 1:
			return string(e.Set[0].Lo), true
		case r != nil:
			e = r.body
		case e.Kind == syntax.Name:
			return usualText(e.Name)
		}
	}
	return "", false
}

// mapParts returns an expression with each of its parts changed.
func mapParts(e *syntax.Expr, change func(*syntax.Expr) *syntax.Expr) *syntax.Expr {
	if len(e.Parts) == 0 {
		return e
	}
	parts := make([]*syntax.Expr, len(e.Parts))
	for i, part := range e.Parts {
		parts[i] = change(part)
	}
	return e.WithParts(parts)
}

// rewrite changes all of an expression, from the leaves up.
func rewrite(e *syntax.Expr, change func(*syntax.Expr) *syntax.Expr) *syntax.Expr {
	return change(mapParts(e, func(part *syntax.Expr) *syntax.Expr { return rewrite(part, change) }))
}

func literal(at source.Pos, text string) *syntax.Expr {
	return syntax.NewLiteral(at, syntax.TextOf(text))
}

func optional(e *syntax.Expr) *syntax.Expr { return syntax.NewRepeat(e, 0, 1) }

func isEmpty(e *syntax.Expr) bool {
	e = e.Unwrapped()
	isNothing := e.Kind == syntax.Sequence && len(e.Parts) == 0 && e.Code == nil
	return isNothing || e.Kind == syntax.Literal && len(e.Text) == 0
}

// pattern returns the expression for a regular expression, or nil if that is malformed.
func pattern(at source.Pos, regular string) *syntax.Expr {
	parsed, err := automaton.ParsePattern(regular)
	if err != nil {
		return nil
	}
	escaped := strings.NewReplacer(`\\`, `\\`, `\/`, `\/`, "/", `\/`, "\n", `\n`).Replace(regular)
	return &syntax.Expr{Kind: syntax.Pattern, At: at, Name: "/" + escaped + "/", Regexp: parsed}
}

func setOf(chars string) automaton.Set {
	var ranges []automaton.Range
	for _, c := range chars {
		ranges = append(ranges, automaton.Range{Lo: c, Hi: c})
	}
	return automaton.NewSet(ranges...)
}

func rangeOf(lo, hi rune) automaton.Set { return automaton.NewSet(automaton.Range{Lo: lo, Hi: hi}) }

// isWithin reports whether a set has characters, and only those of another.
func isWithin(chars, allowed automaton.Set) bool {
	return len(chars) > 0 && holdsAll(allowed, chars)
}

var (
	anyChar   = automaton.Set{}.Complement()
	digits    = rangeOf('0', '9')
	lowerCase = rangeOf('a', 'z')
	upperCase = rangeOf('A', 'Z')
	letters   = lowerCase.Union(upperCase)
	lineEnds  = setOf("\r\n")
	blanks    = setOf(" \t\f\v")
	spaces    = blanks.Union(lineEnds)
)
