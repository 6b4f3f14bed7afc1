package lalr_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/job"
)

func loadLark(t *testing.T, text string) *grammartest.Language {
	t.Helper()
	return grammartest.Load(t, "g.lark", text, grammarfile.Options{Syntax: notation.LarkLALR})
}

func TestLarksParser(t *testing.T) {
	const name = "\nNAME: /[a-z]+/\n%ignore \" \""
	const indented = "start: s+\ns: (NAME | \"(\" NAME \")\") _NL\n_NL: /\\n */\n%declare _INDENT _DEDENT" + name
	for _, c := range []struct{ name, grammar, text, tree string }{
		{"the shift wins", `!start: start "+" start | "n"`, "n+n+n", "start(start(n,)+,start(start(n,)+,start(n,)))"},
		{"a sentence is lost to the shift", "start: a \"x\" \"y\" | \"x\" \"z\"\na:", "xy", "error"},
		{"an option is written out", `!start: "-"? "x" "y" | "x" "z"`, "xy", "start(x,y,)"},
		{"equal repeats are one", "start: a | b\na: \"x\"+ \"y\"\nb: \"x\"* \"z\"", "xxz", "start(b())"},
		{"a priority settles it", "start: a | b\na: \"x\"\nb.2: \"x\"", "x", "start(b())"},
		{"an alias has the priority of its rule", "start: a | b\na: \"x\"\nb.2: \"x\" -> c", "x", "start(c())"},
		{"a keyword is one where it is expected", `start: "if" NAME -> test | NAME` + name, "if if", "test(if,)"},
		{"a string is its terminal", "start: \"x\" \"y\" | X \"z\"\nX: \"x\"", "xz", "start(x,)"},
		{"the name breaks a tie", "start: B -> b | A -> a\nB: /[xy]/\nA: /[xz]/", "x", "a(x,)"},
		{"the lexer tries too much", "start: a X | \"-\" a XS\na: \"a\"\nX: \"x\"\nXS: /x+y?/", "axx", "error"},
		{"a library's terminal is as long as in Lark", "start: CNAME | X -> x\n%import common.CNAME\n" +
			"X: /[a-z]" + strings.Repeat("x?", 22) + "y*/", "a", "start(a,)"},
		{"an ignored keyword is a token", "start: X | /[ab]/ \"b\"\nX: \"a\"\n%ignore X", "a", "start(a,)"},
		{"brackets join lines", indented, "(a\n)\nb\n", "start(s(a,)s(b,))"},
		{"a long repeat", `start: ("a" | "b")~60 "c"~0..300`, strings.Repeat("ab", 30) + "ccc", "start()"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := grammartest.LarkTrees(loadLark(t, c.grammar), c.text)[0]; got != c.tree {
				t.Errorf("the tree is %s, want %s", got, c.tree)
			}
		})
	}
}

func TestRandomGrammarsGiveTheTreesOfLark(t *testing.T) {
	texts := grammartest.Strings(letters, 4)
	var grammars []string
	for seed := range uint64(60 * *scale) {
		grammars = append(grammars, grammartest.RandomLark(rand.New(rand.NewPCG(seed, 3))))
	}
	compared := 0
	for seed, want := range grammartest.RunLark(t, "lalr", grammars, texts) {
		if want[0] == "invalid" {
			continue
		}
		l := loadLark(t, grammars[seed])
		collides := job.CollisionWarning(l.Loaded, nil) != nil
		if collides != (want[0] == "collision") {
			t.Errorf("a collision is %t here, but Lark has %s, with seed %d:\n%s", collides, want[0], seed, l.Text)
			continue
		}
		if collides {
			continue
		}
		compared++
		for i, got := range grammartest.LarkTrees(l, texts...) {
			if got != want[i] {
				t.Errorf("%q gives %s, and Lark %s, with seed %d:\n%s", texts[i], got, want[i], seed, l.Text)
				break
			}
		}
	}
	t.Logf("Lark takes %d of %d grammars", compared, len(grammars))
	if compared < len(grammars)/10 {
		t.Error("that is too few")
	}
}
