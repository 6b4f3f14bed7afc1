package explore_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"earley/internal/explain"
	"earley/internal/explore"
	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/job"
	"earley/internal/parser"
	"earley/internal/prefer"
)

const (
	textbook = "E -> T + E | T\nT -> ( E ) | int | int * T"
	sums     = `E ::= E "+" E | [0-9]`
)

var scale = flag.Int("scale", 1, "try this many times as many random grammars")

func load(t *testing.T, name, text string) *grammartest.Language {
	t.Helper()
	return grammartest.Load(t, name, text, grammarfile.Options{})
}

func parse(l *grammartest.Language, text string) explore.Parse {
	return parseIn(l.NewSession(parser.Options{Forest: true}), l, text)
}

func parseIn(s *grammartest.Session, l *grammartest.Language, text string) explore.Parse {
	p := explore.Parse{Grammar: l.Grammar, Lexer: l.Lexer, Input: &s.Input, Result: s.Parse(text)}
	if !p.Result.Accepted {
		p.Failure = explain.New(l.Loaded, l.Resolved, l.Lexer, false).Rejection(p.Input, p.Result.Rejection, nil)
	}
	return p
}

func pageOf(t *testing.T, rules, text string) *explore.Page {
	t.Helper()
	return explore.New(parse(load(t, "g.bnf", rules), text), explore.DefaultLimits(), nil)
}

// lister writes a line for each node of a tree.
type lister struct {
	g     *grammar.Grammar
	depth int
	lines []string
}

func (l *lister) Enter(b forest.Branch) {
	l.Leaf(b.Node)
	l.lines[len(l.lines)-1] += fmt.Sprint(" ", b.Rule.Alt, " ", l.g.RuleText(b.Rule, grammar.NoDot))
	l.depth++
}

func (l *lister) Leaf(n forest.Node) {
	l.lines = append(l.lines, fmt.Sprint(l.depth, " ", l.g.Name(n.Symbol), " ", n.Start, n.End))
}

func (l *lister) Exit() { l.depth-- }

// checkFirstTree holds the tree of a page to the one that parse prints, and to the page's forest.
func checkFirstTree(t *testing.T, p explore.Parse) *explore.Page {
	t.Helper()
	page := explore.New(p, explore.DefaultLimits(), nil)
	want := &lister{g: p.Result.Forest.Grammar}
	preferred := prefer.For(want.g).Choose(p.Result.Forest, nil)
	preferred.Tree.Visit(forest.View{}, want)

	tree := page.Tree
	var got []string
	depths := map[int32]int{-1: -1}
	for row, parent := range tree.Parent {
		depth := depths[parent] + 1
		depths[int32(row)] = depth
		line := fmt.Sprint(depth, " ", p.Grammar.Name(tree.Symbol[row]), " ", tree.Start[row], tree.End[row])
		if tree.Rule[row] >= 0 {
			rule := &p.Grammar.Rules[tree.Rule[row]]
			line += fmt.Sprint(" ", rule.Alt, " ", p.Grammar.RuleText(rule, grammar.NoDot))
		}
		got = append(got, line)
	}
	if !slices.Equal(got, want.lines) {
		t.Fatalf("%.80q: the page has\n%.2000q\nand parse prints\n%.2000q", p.Input.File.Text, got, want.lines)
	}
	isMarked := len(tree.Ambiguous) > 0
	if isMarked != preferred.IsAmbiguous || isMarked != (len(tree.InForest) > 0) {
		t.Fatalf("%.80q: %d nodes are marked: %v", p.Input.File.Text, len(tree.Ambiguous), page.LeftOut)
	}
	for row, n := range tree.InForest {
		f := page.Forest
		if f.Symbol[n] != tree.Symbol[row] || f.Start[n] != tree.Start[row] || f.End[n] != tree.End[row] {
			t.Fatalf("%.80q: %s is not node %d of the forest", p.Input.File.Text, got[row], n)
		}
	}
	return page
}

func TestRandomGrammars(t *testing.T) {
	families := []struct {
		rules   func(seed int) string
		letters string
	}{
		{grammartest.Random, "ab"},
		{grammartest.RandomTokenised, grammartest.TokenLetters},
		{grammartest.RandomLexical, grammartest.LexicalLetters},
	}
	accepted := 0
	for _, family := range families {
		for seed := range 30 * *scale {
			l := grammartest.BNF(t, family.rules(seed))
			session := l.NewSession(parser.Options{Forest: true})
			for _, text := range grammartest.Strings(family.letters, 3) {
				p := parseIn(session, l, text)
				page := explore.New(p, explore.DefaultLimits(), nil)
				if p.Failure == nil {
					accepted++
					checkFirstTree(t, p)
				}
				checkText(t, page, text)
				checkSteps(t, page)
			}
		}
	}
	if accepted < 200 {
		t.Errorf("only %d inputs were accepted", accepted)
	}
}

func checkText(t *testing.T, page *explore.Page, want string) {
	t.Helper()
	got := page.Input.Gaps[0]
	for i, token := range page.Input.Tokens {
		got += token + page.Input.Gaps[i+1]
	}
	if got != want {
		t.Fatalf("the page has the input %q, want %q", got, want)
	}
}

// checkSteps checks that what each step's sentence says is true of the items that it cites.
func checkSteps(t *testing.T, page *explore.Page) {
	t.Helper()
	s, rules := page.Steps, page.Grammar.Rules
	for i, op := range s.Op {
		from, by := int(s.From[i]), int(s.By[i])
		isRight := from < i && by < i
		switch op {
		case parser.Init:
			isRight = rules[s.Rule[i]].LHS == page.Grammar.Start && s.Set[i] == 0
		case parser.Predict:
			isRight = isRight && rules[s.Rule[from]].RHS[s.Dot[from]] == rules[s.Rule[i]].LHS && s.Set[from] == s.Set[i]
		default:
			isRight = isRight && s.Rule[from] == s.Rule[i] && s.Dot[from]+1 == s.Dot[i] && s.Origin[from] == s.Origin[i]
		}
		if by >= 0 {
			passed := rules[s.Rule[i]].RHS[s.Dot[from]]
			isRight = isRight && rules[s.Rule[by]].LHS == passed && s.Origin[by] == s.Set[from]
		}
		if !isRight {
			t.Fatalf("step %d is wrong in %+v", i, s)
		}
	}
	if page.Failure == nil && len(s.Last) == 0 {
		t.Fatalf("no item accepts in %+v", s)
	}
}

func TestTheFirstTreeIsThatOfTheGrammarsTool(t *testing.T) {
	cases := []struct{ name, rules, text string }{
		{"g.g4", "grammar g; s: a b EOF; a: X X | X; b: X*; X: 'x';", "xxx"},
		{"g.g4", "grammar g; s: e EOF; e: e '*' e | e '+' e | n | N; n: N; N: [0-9];", "1+2*3"},
		{"g.y", "%%\ne: e '+' e | 'n';", "n+n+n+n"},
		{"g.y", "%left '*'\n%%\ne: e '+' e | e '*' e | 'n';", "n*n+n+n*n"},
		{"g.lark", "start: _xs\n_xs: x (\",\" x)*\n?x: N | \"(\" x \")\" -> group\nN: /[0-9]/", "1,(2)"},
		{"g.lark", "start: a | b\na: \"x\"\nb.2: \"x\"", "x"},
		{"g.bnf", "S -> A B\nA -> B | ε\nB -> A | ε", ""},
	}
	for _, c := range cases {
		checkFirstTree(t, parse(load(t, c.name, c.rules), c.text))
	}
}

func TestAnAmbiguousNodeStaysWhereLarkInlinesIt(t *testing.T) {
	l := load(t, "g.lark", "start: _x\n_x: a | b\na: \"x\"\nb: \"x\"")
	tree := explore.New(parse(l, "x"), explore.DefaultLimits(), nil).Tree
	if r := tree.Ambiguous[1]; r == nil || r.Of != 2 || l.Grammar.Name(tree.Symbol[1]) != "_x" {
		t.Errorf("the tree is %+v", tree)
	}
}

// realSource returns ANTLR's grammar of Objective-C, and a source file of 1,059 lines.
func realSource(tb testing.TB) (l *grammartest.Language, text string) {
	tb.Helper()
	folder := grammartest.Shared(tb, "languages/antlr/objc")
	loader := job.Loader{Options: grammarfile.Options{Sources: &grammarfile.Sources{}}}
	loaded, err := loader.Read(filepath.Join(folder, "ObjectiveCParser.g4"))
	if err != nil {
		tb.Fatal(err)
	}
	language, err := job.NewLanguage(loaded)
	if err != nil {
		tb.Fatal(err)
	}
	l = &grammartest.Language{Language: language, Grammar: loaded.Grammar}
	return l, grammartest.ReadFile(tb, filepath.Join(folder, "examples", "NetworkRequest.m"))
}

func TestARealSourceFile(t *testing.T) {
	page := checkFirstTree(t, parse(realSource(t)))
	if page.Steps != nil || page.LeftOut[explore.Steps].Why == "" {
		t.Errorf("the steps are not left out with a reason: %v", page.LeftOut)
	}
}

func TestEachLimitLeavesOutItsPartsAndSaysWhy(t *testing.T) {
	cases := []struct {
		lower func(*explore.Limits)
		parts string
		why   string
	}{
		{func(*explore.Limits) {}, "", ""},
		{func(l *explore.Limits) { l.GrammarItems = 5 }, "forest grammar input steps tree", "has 6 dotted rules"},
		{func(l *explore.Limits) { l.Positions = 4 }, "forest input steps tree", "has 5 characters"},
		{func(l *explore.Limits) { l.Text = 4 }, "forest input steps tree", "in 5 bytes"},
		{func(l *explore.Limits) { l.ChartEntries = 10 }, "steps", "more than 10 entries"},
		{func(l *explore.Limits) { l.TreeNodes = 9 }, "tree", "more than 9 nodes"},
		{func(l *explore.Limits) { l.ForestNodes = 10 }, "readings", "has 24 nodes"},
		{func(l *explore.Limits) { l.DrawnNodes = 10 }, "forest", "has 24 nodes"},
	}
	for _, c := range cases {
		limits := explore.DefaultLimits()
		c.lower(&limits)
		page := explore.New(parse(load(t, "g.bnf", sums), "1+2+3"), limits, nil)
		var parts []string
		for part, omission := range page.LeftOut {
			parts = append(parts, string(part))
			if !strings.Contains(omission.Why, c.why) || omission.Try == "" {
				t.Errorf("%s: %+v does not say %q, and what to try", part, omission, c.why)
			}
		}
		slices.Sort(parts)
		if got := strings.Join(parts, " "); got != c.parts {
			t.Errorf("%q is left out, want %q", got, c.parts)
		}
		if page.Tree != nil && page.Tree.Ambiguous[0].Of != 2 {
			t.Errorf("without %q the root is not marked as ambiguous", c.parts)
		}
	}
}

func TestTheChartEndsWherePrecedenceRejects(t *testing.T) {
	page := pageOf(t, "%nonassoc \"<\"\nE ::= E \"<\" E | [0-9]", "1<2<3")
	endsThere := page.Steps.Sets == int(page.Failure.Position)+1
	if !endsThere || len(page.Steps.Last) > 0 || !strings.Contains(page.Steps.Note, "precedence") {
		t.Errorf("the failure is %+v, and the chart %+v", page.Failure, page.Steps)
	}
}

func TestAFailureWithinATerminalBlamesItsItem(t *testing.T) {
	steps := pageOf(t, `s ::= "true" | "trap" "x"`, "trax").Steps
	if steps.Sets != 4 || fmt.Sprint(steps.Last) != "[1]" {
		t.Errorf("the chart is %+v", steps)
	}
}
