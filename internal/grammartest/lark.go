package grammartest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"earley/internal/forest"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/prefer"
)

// larkSketch writes a tree as start(x(a,b,)c,), where a named terminal is only its text.
type larkSketch struct {
	strings.Builder
	l       *Language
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

// LarkTrees returns the sketch of each text, or "error".
func LarkTrees(l *Language, texts ...string) []string {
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
    try: parser = lark.Lark(grammar, parser=sys.argv[1], maybe_placeholders=False)
    except lark.GrammarError as e: return ["collision" if "Reduce/Reduce" in str(e) else "invalid"]
    for rule in parser.rules: parser._callbacks[rule] = counted(parser._callbacks[rule])
    return [tree(parser, text) for text in texts]
grammars, texts = json.load(sys.stdin)
json.dump([trees(grammar, texts) for grammar in grammars], sys.stdout)
`

// RunLark returns the sketch of each text under each grammar, by the parser that Lark calls "lalr" or "earley".
// The latter needs Lark 1.3, as older versions choose other trees.
func RunLark(t *testing.T, algorithm string, grammars, texts []string) (trees [][]string) {
	t.Helper()
	probe := "import lark"
	if algorithm == "earley" {
		probe += "; assert lark.__version__ >= '1.3'"
	}
	for _, python := range []string{"python3", "/usr/bin/python3"} {
		if exec.CommandContext(t.Context(), python, "-c", probe).Run() != nil {
			continue
		}
		request, err := json.Marshal([][]string{grammars, texts})
		if err != nil {
			t.Fatal(err)
		}
		cmd := exec.CommandContext(t.Context(), python, "-c", larkProgram, algorithm)
		cmd.Stdin = bytes.NewReader(request)
		out, err := cmd.CombinedOutput()
		if err != nil || json.Unmarshal(out, &trees) != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return trees
	}
	t.Skip("this test needs Python, where this works: " + probe)
	return nil
}

// RandomLark returns a grammar whose terminals overlap, and whose rules are likely to have conflicts.
func RandomLark(random *rand.Rand) string {
	pick := func(choices ...string) string { return Pick(random, choices...) }
	names := []string{"start", "x", "_y", "z"}[:2+random.IntN(3)]
	var sequence func(depth int) string
	sequence = func(depth int) string {
		var parts []string
		for range 1 + random.IntN(3-depth) {
			part := pick(`"a"`, `"b"`, `"c"`, `"ab"`, "A", "B", "_C",
				pick(names...), pick(names...), pick(names[1:]...))
			if depth == 0 && random.IntN(5) == 0 {
				part = "(" + sequence(1) + " | " + sequence(1) + " " + sequence(1) + ")"
			}
			parts = append(parts, fmt.Sprintf(pick("%s", "%s", "%s", "%s", "%s", "%s?", "%s*", "%s+", "%s~1..2"), part))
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
