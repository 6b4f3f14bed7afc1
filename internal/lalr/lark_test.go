package lalr_test

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/prefer"
)

func loadLark(t *testing.T, text string) *grammartest.Language {
	t.Helper()
	return grammartest.Load(t, "g.lark", text, grammarfile.Options{Syntax: notation.LarkLALR})
}

// larkSketch writes a tree as start(x(a,b,)c,), where a named terminal is only its text.
type larkSketch struct {
	strings.Builder
	l       *grammartest.Language
	in      *lexer.Input
	closers []string
}

func (s *larkSketch) Enter(b forest.Branch) {
	closer := ""
	if d := s.l.Resolved.Symbols[b.Symbol]; !d.IsToken {
		s.WriteString(d.Name + "(")
		closer = ")"
	}
	s.closers = append(s.closers, closer)
}

func (s *larkSketch) Leaf(n forest.Node) { s.WriteString(s.in.Text(n.Start, n.End) + ",") }

func (s *larkSketch) Exit() {
	s.WriteString(s.closers[len(s.closers)-1])
	s.closers = s.closers[:len(s.closers)-1]
}

// larkTrees returns the sketch of each text, or "error".
func larkTrees(l *grammartest.Language, texts ...string) []string {
	p, chooser := l.Parser(parser.Auto), prefer.For(l.Resolved)
	var trees []string
	for _, text := range texts {
		s := &larkSketch{l: l, in: l.Split(text)}
		if result := p.Parse(s.in, nil); result.Accepted {
			chooser.Choose(result.Forest, nil).Tree.Visit(forest.View{}, s)
		} else {
			s.WriteString("error")
		}
		trees = append(trees, s.String())
	}
	return trees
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
			if got := larkTrees(loadLark(t, c.grammar), c.text)[0]; got != c.tree {
				t.Errorf("the tree is %s, want %s", got, c.tree)
			}
		})
	}
}

// larkProgram prints the sketches of the texts under each grammar. In their place it has one word if Lark refuses the
// grammar. The reductions are counted, since tables with settled conflicts can loop.
const larkProgram = `
import json, sys, lark
def sketch(t):
    return t + "," if isinstance(t, str) else t.data + "(" + "".join(map(sketch, t.children)) + ")"
def counted(build):
    def call(children):
        global steps
        steps += 1
        if steps > 500: raise lark.UnexpectedInput()
        return build(children)
    return call
def tree(parser, text):
    global steps
    steps = 0
    try: return sketch(parser.parse(text))
    except lark.UnexpectedInput: return "error"
def trees(grammar, texts):
    try: parser = lark.Lark(grammar, parser="lalr", maybe_placeholders=False)
    except lark.GrammarError as e: return ["collision" if "Reduce/Reduce" in str(e) else "invalid"]
    for rule in parser.rules: parser._callbacks[rule] = counted(parser._callbacks[rule])
    return [tree(parser, text) for text in texts]
grammars, texts = json.load(sys.stdin)
json.dump([trees(grammar, texts) for grammar in grammars], sys.stdout)
`

func runLark(t *testing.T, grammars, texts []string) (trees [][]string) {
	t.Helper()
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", "import lark").Run() != nil {
			continue
		}
		request, err := json.Marshal([][]string{grammars, texts})
		if err != nil {
			t.Fatal(err)
		}
		cmd := exec.CommandContext(t.Context(), python, "-c", larkProgram)
		cmd.Stdin = bytes.NewReader(request)
		out, err := cmd.CombinedOutput()
		if err != nil || json.Unmarshal(out, &trees) != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return trees
	}
	t.Skip("this test needs Python with Lark")
	return nil
}

// randomLark returns a grammar whose terminals overlap, and whose rules are likely to have conflicts.
func randomLark(random *rand.Rand) string {
	pick := func(choices ...string) string { return grammartest.Pick(random, choices...) }
	names := []string{"start", "x", "_y", "z"}[:2+random.IntN(3)]
	var sequence func(depth int) string
	sequence = func(depth int) string {
		var parts []string
		for range 1 + random.IntN(3-depth) {
			rules := []string{pick(names...), pick(names...), pick(names[1:]...)}
			part := pick(append([]string{`"a"`, `"b"`, `"c"`, `"ab"`, "A", "B", "_C"}, rules...)...)
			if depth == 0 && random.IntN(5) == 0 {
				part = "(" + sequence(1) + " | " + sequence(1) + " " + sequence(1) + ")"
			}
			parts = append(parts, part+pick("", "", "", "", "", "?", "*", "+", "~1..2"))
		}
		return strings.Join(parts, " ")
	}
	var text strings.Builder
	for _, name := range names {
		if sign := pick("", "?"); name == "x" {
			text.WriteString(sign)
		}
		text.WriteString(name + pick("", "", ".1", ".2", ".-1") + ": ")
		text.WriteString(pick(`"a"`, `"b"`, "A", "B", "_C", ""))
		for range 1 + random.IntN(2) {
			text.WriteString(" | " + sequence(0))
			if name != "_y" && random.IntN(5) == 0 {
				text.WriteString(" -> other")
			}
		}
		text.WriteString("\n")
	}
	for _, name := range []string{"A", "B", "_C"} {
		body := pick(`"a"`, `"b"`, `"c"`, `"bc"`, `"A"i`, "/[ab]/", "/[bc]/", "/a+/", "/[ab]+/", "/b|bc/", "/c[ab]?/")
		text.WriteString(name + pick("", "", "", ".2") + ": " + body + "\n")
	}
	return text.String() + pick("", "", "", "%ignore \"c\"\n", "%ignore _C\n", "%ignore /c+/\n")
}

func TestRandomGrammarsGiveTheTreesOfLark(t *testing.T) {
	texts := grammartest.Strings(letters, 4)
	var grammars []string
	for seed := range uint64(60 * *scale) {
		grammars = append(grammars, randomLark(rand.New(rand.NewPCG(seed, 3))))
	}
	compared := 0
	for seed, want := range runLark(t, grammars, texts) {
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
		for i, got := range larkTrees(l, texts...) {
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
