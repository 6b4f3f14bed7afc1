package antlr_test

// The reference here is a parser that backtracks through random grammars, and climbs precedence as ANTLR does.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/parser"
	"earley/internal/prefer"
)

// element is a token, a rule, EOF or a group, with the sign that repeats it.
type element struct {
	name   string
	group  [][]element
	repeat string
}

func (e element) String() string {
	if e.group == nil {
		return e.name + e.repeat
	}
	return "(" + spell(e.group) + ")" + e.repeat
}

func spell(alternatives [][]element) string {
	texts := make([]string, len(alternatives))
	for i, sequence := range alternatives {
		texts[i] = strings.Trim(fmt.Sprint(sequence), "[]")
	}
	return strings.Join(texts, " | ")
}

var ruleNames = []string{"s", "p", "e"}

type randomGrammar struct {
	random *rand.Rand
	rules  map[string][][]element
	// groupsToRight holds the alternatives of e that do.
	groupsToRight map[int]bool
}

func newRandomGrammar(seed int) *randomGrammar {
	g := &randomGrammar{rand.New(rand.NewPCG(uint64(seed), 0)), map[string][][]element{}, map[int]bool{}}
	for i, name := range ruleNames[:2] {
		for range 1 + g.random.IntN(3) {
			g.rules[name] = append(g.rules[name], g.sequence(ruleNames[i+1:], true))
		}
	}
	e := element{name: "e"}
	operators := [][]element{{g.token()}}
	for range 3 {
		forms := [][]element{{e, g.token(), e}, {e, e}, {g.token(), e}, {e, g.token()}, {e, g.token(), e, g.token(), e}}
		form := forms[g.random.IntN(len(forms))]
		isSame := func(other []element) bool { return fmt.Sprint(other) == fmt.Sprint(form) }
		if !slices.ContainsFunc(operators, isSame) {
			operators = slices.Insert(operators, g.random.IntN(len(operators)+1), form)
		}
	}
	g.rules["e"] = operators
	g.groupsToRight[g.random.IntN(4)] = true
	return g
}

func (g *randomGrammar) token() element {
	return element{name: grammartest.Pick(g.random, "A", "B", "C")}
}

// sequence names only later rules before its first token, so that there is no indirect left recursion.
func (g *randomGrammar) sequence(later []string, mayNest bool) []element {
	var sequence []element
	for range g.random.IntN(4) {
		next := g.token()
		switch roll := g.random.IntN(10); {
		case roll < 3:
			next.name = grammartest.Pick(g.random, later...)
		case roll < 5 && mayNest:
			next.group = [][]element{append([]element{g.token()}, g.sequence(ruleNames, false)...), {g.token()}}
		case roll < 6:
			next.name = "EOF"
		}
		next.repeat = grammartest.Pick(g.random, "", "", "?", "??")
		if next.group != nil || len(next.name) == 1 && next.name != "s" && next.name != "p" {
			next.repeat = grammartest.Pick(g.random, "", "?", "*", "+", "*?", "+?")
		}
		sequence = append(sequence, next)
	}
	return sequence
}

func (g *randomGrammar) String() string {
	text := "grammar G;\ns : " + spell(g.rules["s"]) + " ;\np : " + spell(g.rules["p"]) + " ;\ne"
	for i, operator := range g.rules["e"] {
		text += map[bool]string{true: " : ", false: " | "}[i == 0]
		if g.groupsToRight[i] {
			text += "<assoc=right> "
		}
		text += spell([][]element{operator})
	}
	return text + " ;\nA : 'a' ; B : 'b' ; C : 'c' ;"
}

// then goes on from an offset with the tree so far, and reports whether that led to a whole parse.
type then func(at int, tree string) bool

type backtracker struct {
	*randomGrammar
	text string
}

func (b backtracker) sequence(elements []element, at int, tree string, next then) bool {
	if len(elements) == 0 {
		return next(at, tree)
	}
	return b.repeated(elements[0], at, tree, func(at int, tree string) bool {
		return b.sequence(elements[1:], at, tree, next)
	})
}

func (b backtracker) repeated(e element, at int, tree string, next then) bool {
	after := next
	if strings.HasPrefix(e.repeat, "*") || strings.HasPrefix(e.repeat, "+") {
		again := e
		again.repeat = "*" + e.repeat[1:]
		after = func(at int, tree string) bool { return b.repeated(again, at, tree, next) }
	}
	switch {
	case e.repeat == "" || e.repeat[0] == '+':
		return b.once(e, at, tree, after)
	case len(e.repeat) == 2:
		return next(at, tree) || b.once(e, at, tree, after)
	}
	return b.once(e, at, tree, after) || next(at, tree)
}

func (b backtracker) once(e element, at int, tree string, next then) bool {
	alternatives := e.group
	switch {
	case e.group != nil:
	case e.name == "EOF":
		return at == len(b.text) && next(at, tree+"(EOF)")
	case e.name == "e":
		return b.operand(len(b.rules["e"]), at, tree, next)
	case b.rules[e.name] == nil:
		return strings.HasPrefix(b.text[at:], strings.ToLower(e.name)) && next(at+1, tree+"("+e.name+")")
	default:
		alternatives = b.rules[e.name]
		tree += "(" + e.name
		leave := next
		next = func(at int, tree string) bool { return leave(at, tree+")") }
	}
	return slices.ContainsFunc(alternatives, func(s []element) bool { return b.sequence(s, at, tree, next) })
}

// operand reads an e whose operators come before the alternative with the number floor.
func (b backtracker) operand(floor, at int, before string, next then) bool {
	var loop then
	loop = func(at int, left string) bool {
		for _, wantsBinary := range []bool{true, false} {
			for i, form := range b.rules["e"][:floor] {
				isBinary := form[len(form)-1].name == "e"
				if form[0].name == "e" && isBinary == wantsBinary && b.operator(i, form[1:], at, "(e"+left, loop) {
					return true
				}
			}
		}
		return next(at, before+left)
	}
	for i, form := range b.rules["e"] {
		if form[0].name != "e" && b.operator(i, form, at, "(e", loop) {
			return true
		}
	}
	return false
}

func (b backtracker) operator(index int, rest []element, at int, tree string, next then) bool {
	leave := func(at int, tree string) bool { return next(at, tree+")") }
	last := len(rest) - 1
	if rest[last].name != "e" {
		return b.sequence(rest, at, tree, leave)
	}
	floor := index
	if b.groupsToRight[index] || b.rules["e"][index][0].name != "e" {
		floor++
	}
	lastOperand := func(at int, tree string) bool { return b.operand(floor, at, tree, leave) }
	return b.sequence(rest[:last], at, tree, lastOperand)
}

type outline struct {
	g    *grammar.Grammar
	text string
}

func (o *outline) Enter(b forest.Branch) { o.text += "(" + o.g.Name(b.Symbol) }
func (o *outline) Leaf(forest.Node)      {}
func (o *outline) Exit()                 { o.text += ")" }

func TestTheTreeIsTheFirstThatBacktrackingFinds(t *testing.T) {
	texts := grammartest.Strings("abc", 5)
	ambiguous := 0
	for seed := range filetest.Scaled(120) {
		g := newRandomGrammar(seed)
		l := grammartest.Load(t, "G.g4", g.String(), grammarfile.Options{Start: "s"})
		p := l.Parser(parser.Auto)
		for _, text := range texts {
			var want string
			backtracker{g, text}.once(element{name: "s"}, 0, "", func(at int, tree string) bool {
				want = map[bool]string{true: tree}[at == len(text)]
				return at == len(text)
			})
			got := outline{g: l.Resolved}
			if result := p.Parse(l.Split(text), nil); result.Accepted {
				tree := prefer.For(l.Resolved).Choose(result.Forest, nil).Tree
				tree.Visit(forest.View{}, &got)
				if tree.Ambiguous() {
					ambiguous++
				}
			}
			if got.text != want {
				t.Fatalf("%q has the tree\n%s, want\n%s, with\n%s", text, got.text, want, l.Text)
			}
		}
	}
	if ambiguous < 300 {
		t.Errorf("only %d inputs had a choice of trees", ambiguous)
	}
}

func TestConversionKeepsTheTrees(t *testing.T) {
	for seed := range filetest.Scaled(50) {
		l := grammartest.Load(t, "G.g4", newRandomGrammar(seed).String(), grammarfile.Options{Start: "s"})
		converted := grammartest.BNF(t, write.BNF(l.Resolved, l.Loaded.Lexical, nil))
		before, after := l.Parser(parser.Auto), converted.Parser(parser.Auto)
		for _, text := range grammartest.Strings("abc ", 3) {
			want := grammartest.CountOf(before.Parse(l.Split(text), nil))
			if got := grammartest.CountOf(after.Parse(converted.Split(text), nil)); got != want {
				t.Fatalf("%q has %s trees with\n%s\nand %s with\n%s", text, want, l.Text, got, converted.Text)
			}
		}
	}
}
