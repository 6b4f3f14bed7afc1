package grammarfile_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/source"
)

// sourceCase is a grammar, what its format's own definition makes of some texts, and the one warning that is due.
type sourceCase struct {
	text    string
	counts  counts
	warning string
}

func checkSources(t *testing.T, file string, name notation.Name, cases []sourceCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(source.Shorten(c.text, 40), func(t *testing.T) {
			l := grammartest.Load(t, file, c.text, grammarfile.Options{Syntax: name})
			for input, want := range c.counts {
				if got := l.Count(input); got != fmt.Sprint(want) {
					t.Errorf("%q has %s trees, want %d, in\n%s", input, got, want, c.text)
				}
			}
			warnings := l.Loaded.Warnings
			isAsWanted := len(warnings) == 0
			if c.warning != "" {
				isAsWanted = len(warnings) == 1 && strings.Contains(warnings[0].Message, c.warning)
			}
			if !isAsWanted {
				t.Errorf("the warnings are %v, want %q, in\n%s", warnings, c.warning, c.text)
			}
		})
	}
}

func TestABNFFollowsItsRFC(t *testing.T) {
	checkSources(t, "g", notation.ABNF, []sourceCase{
		{"w = 1*ALPHA\nalpha =/ \"_\"", counts{"a_b": 1, "1": 0}, ""},
		{"w = HEXDIG\nDIGIT =/ \"_\"", counts{"_": 1, "7": 1, "f": 1}, ""},
		{"w = LWSP\nSP =/ \"_\"", counts{"_ \r\n\t": 1, "\r\n": 0}, ""},
		{"w = ALPHA\nALPHA = <see the RFC>\nALPHA =/ \"_\"", counts{"a": 1, "_": 1}, ""},
		{"w = ALPHA\nALPHA =/ \"_\"\nALPHA = \"x\"", counts{"a": 0, "x": 1, "_": 1}, ""},
		{"w = \"a\"\nW = \"b\"", counts{"a": 1, "b": 1}, "defined again"},
		{"w =/ \"a\"\nw =/ \"b\"", counts{"a": 1, "b": 1}, "no rule with ="},
	})
}

func TestGBNFFollowsLlamaCpp(t *testing.T) {
	checkSources(t, "g", notation.GBNF, []sourceCase{
		{"root ::= x\nx ::= \"a\"\nx ::= \"b\"", counts{"a": 0, "b": 1}, "only the last"},
		{"root ::= \"a\nb\" [c\n]", counts{"a\nb\n": 1, "a\nbc": 1}, ""},
		{`root ::= [a-z_-.]+`, counts{"ab": 1, "a_": 0, ".": 0}, "backwards"},
		{`root ::= [^z-a]`, counts{"m": 1}, "backwards"},
		{`root ::= "a" [z-a] | "b"`, counts{"am": 0, "a": 0, "b": 1}, "backwards"},
		{`root ::= "a" []`, counts{"a": 1}, "empty"},
		{`root ::= "a" [^]`, counts{"a": 1, "ab": 0}, "empty"},
		{`root ::= "\-\[" [a\-c]`, counts{"-[-": 1, "-[b": 0}, ""},
		{"root ::= (\"a\"{\n1, # few\n2 })", counts{"aa": 1, "aaa": 0}, ""},
	})
}

func TestNLTKFollowsItsReader(t *testing.T) {
	checkSources(t, "g", notation.NLTK, []sourceCase{
		{"% start B\nA -> 'a'\nB -> 'b'", counts{"b": 1, "a": 0}, ""},
		{"A -> 'a'\n# see \\\n%start \\\n B\nB \\\n -> 'b'", counts{"b": 1}, ""},
		{"S -> Noun | Name\nNoun -> 'cat'", counts{"cat": 1, "Name": 0}, "Name"},
		{"S -> A->B\nA->B -> 'x'", counts{"x": 1}, ""},
		{"S->A\nA->'x'", counts{"x": 1}, ""},
		{"S -> 'a' | 'b  \\\n  c'", counts{"a": 1}, `"b c" never matches`},
		{"S -> 'a' S | ''", counts{"a a": 1}, "empty string"},
	})
}

func TestEBNFFollowsISOAndGo(t *testing.T) {
	checkSources(t, "g", notation.EBNF, []sourceCase{
		{"s = 'x' (* not \"(*\" *) ;\ns = 'y' (* nor '*)' *) ;", counts{"x": 1, "y": 1}, ""},
		{"s = 'x' (* ? *) ? *) | 'y' ;", counts{"x": 1, "y": 1}, ""},
		{"s = 'x' (* don't *) | 'y' (* why? *) | 'z' (* can't? *) ;", counts{"x": 1, "y": 1, "z": 1}, ""},
		{"s = 'x' (* a \" *) | '\"' ;\n(* last *)", counts{"x": 1, `"`: 1}, ""},
		{`s = 'x' (* " *) | 'y' (* " *) ;`, counts{"x": 1, "y": 1}, "ends this comment"},
		{"s = 'x', last\n part ;\nlast\n part = 'y' ;", counts{"xy": 1}, ""},
		{"s = 'x', a\nb = 'z'\na = 'y'\na b = 'w'", counts{"xy": 1}, ""},
		{"s = a\n b .\na = 'a' .\nb = 'b' .", counts{"ab": 1}, ""},
		{"s = 'x', lastpart ; last part = 'y' ;", counts{"xy": 1}, ""},
		{"s = 'x', 3 * ;", counts{"x": 1}, ""},
		{`s = "\theta", "y" ;`, counts{"\thetay": 1}, "control character"},
		{`s = "\101", "y" ;`, counts{`\101y`: 1}, "four characters"},
		{`s = "\r\n", "\\theta", "\"" ;`, counts{"\r\n\\theta\"": 1}, ""},
		{`s = "\theta", "\" ;`, counts{`\theta\`: 1}, ""},
		{`S = "\101\x42\u0043\tab" "\\101" .`, counts{"ABC\tab\\101": 1}, ""},
		{`S = "\303\251\xc3\xa9" "\060" … "\071" .`, counts{"éé5": 1}, ""},
		{"S = `\\101` .", counts{`\101`: 1}, ""},
	})
}

func TestFuzzingbookFollowsJSON(t *testing.T) {
	checkSources(t, "g", "", []sourceCase{
		{`{"<start>": ["a\/b\ud83d\ude00"]}`, counts{"a/b😀": 1}, ""},
		{`const g = {"<start>": ["a\/b"]};`, counts{"a/b": 1}, ""},
		{`{"<start>": ["a"], "<start>": ["b"]}`, counts{"a": 0, "b": 1}, "repeated"},
		{`{"<a>": ["for"], "<start>": ["<a><a>"]}`, counts{"forfor": 1, "for": 0}, ""},
		{"D = ['1']\nG = {'<start>': D}", counts{"1": 1}, ""},
	})
}

func TestFuzzingbookFollowsPython(t *testing.T) {
	withStart := func(alternatives string) string { return `G = {"<start>": ` + alternatives + "}" }
	checkSources(t, "g.py", "", []sourceCase{
		{`{"<start>": ["a\/b"]}`, counts{`a\/b`: 1, "a/b": 0}, ""},
		{withStart(`["\101\0\d\N{greek small letter alpha}"]`), counts{"A\x00\\dα": 1}, ""},
		{withStart(`[Rb'\n' B"\u0041\x41", '''a'` + "\n" + `''' U"\` + "\n" + `b"]`),
			counts{`\n\u0041A`: 1, "a'\nb": 1}, ""},
		{withStart(`[*"ab", (*"")]`), counts{"b": 1, "": 1}, ""},
		{withStart(`["\x4"]`), counts{`\x4`: 1}, "lacks digits"},
		{withStart(`crange("0", "3") + srange("ab" + string.hexdigits[-2:])`), counts{"3": 1, "4": 0, "F": 1}, ""},
		{withStart(`list(string.punctuation.replace('"', ''))`), counts{"~": 1, `"`: 0}, ""},
		{withStart(`[c for c in string.printable if c not in "<>" and c != "a"]`), counts{"\v": 1, "<": 0, "a": 0}, ""},
		{withStart(`[a + str(n) for a in "xy" for n in range(1, 9, 2)]`), counts{"y7": 1, "x2": 0}, ""},
		{withStart(`[f"{n}{{" for n in [1]] + ["%s%%%d" % ("a", 2), "b" * 2]`), counts{"1{": 1, "a%2": 1, "bb": 1}, ""},
		{withStart(`sorted(set("abc") - {"b"}) + ["-".join(chr(ord(c) + 1) for c in "ab")]`),
			counts{"c": 1, "b": 0, "b-c": 1}, ""},
		{withStart(`[("a", opts(pre=lambda x, y: f(x, ")"), prob=1 / 4)), ("b", {"post": lambda: 1})]`),
			counts{"a": 1, "b": 1}, ""},
		{
			"from m import (a,\n b)\ndef f():\n  return 1\n\nA: Grammar = {START_SYMBOL: ['<x>'], '<x>': ['a']}\n" +
				"B = extend_grammar(A, {'<x>': A['<x>'] + ['b']})\nB['<x>'] += ['c']\nB['<x>'].append('d')\n" +
				"assert is_valid_grammar(B)\nif __name__ == '__main__':\n  f()\n",
			counts{"a": 1, "b": 1, "c": 1, "d": 1}, "",
		},
		{"A = {'<start>': ['a']}\nB = dict({**A}, **{'<start>': ['b']})", counts{"a": 0, "b": 1}, ""},
		{"A = {'<start>': ['<x>']}\nB = {'<x>': ['b']}\nA.update(B)\nA", counts{"b": 1}, ""},
		{"A = {'<start>': ['a']}\nB = {'<start>': ['b']}", counts{"a": 0, "b": 1}, "A is left out"},
		{"A = {'<x>': ['a'], '<start>': ['<x>']}\ndel A['<x>']", counts{"<x>": 1}, "has no rule"},
		{"A = {'<start>': ['a']}\nif __name__ == '__main__':\n  A['<start>'] = []", counts{"a": 1}, "skipped"},
		{"G = convert_ebnf_grammar({'<start>': ['<d>+'], '<d>': ['1']})", counts{"11": 1, "1+": 0}, ""},
	})
}

func TestWhatASourceRefusesIsAFault(t *testing.T) {
	const python = notation.Fuzzingbook
	doubling := "A = ['a']\n" + strings.Repeat("A = A + A\n", 60)
	for _, c := range []struct {
		name              notation.Name
		text, place, says string
	}{
		{python, "G = {'<start>': letters()}", "1:17", "Python code"},
		{python, "G = {'<start>': LETTERS}", "1:17", "no value"},
		{python, "G = {'<start>': ['a']}\nfor k in G:\n  G[k] = []", "2:1", "Python code"},
		{python, "G = {'<start>': ['a']}\nchange(G)", "2:1", "Python code"},
		{python, "G = {'<start>': ['a']};\nwords", "2:1", "no value"},
		{python, "G = {'<start>': [('a', opts(prob=1 // 2\n))]}", "1:36", "Python code"},
		{python, `G = {'<start>': ['\N{NO SUCH}']}`, "1:19", "name of a character"},
		{python, "G = {'<start>': crange('ab', 'c')}", "1:24", "single character"},
		{python, "G = {'<start>': ['a' * 999999999]}", "1:", "too much work"},
		{python, "G = [1 for a in range(9999) for b in range(9999) if a == 'x']", "1:", "too much work"},
		{python, doubling, "", "too much work"},
		{python, "A = []\nA.append(A)\nG = deepcopy(A)", "3:", "nested"},
		{notation.GBNF, "root ::= \"a\nb ::= c", "1:10", "never closed"},
		{notation.NLTK, "S -> 'a' \\ 'b'", "1:10", "expected"},
	} {
		got := faultOf("g", c.text, grammarfile.Options{Syntax: c.name})
		if !strings.HasPrefix(got, "g:"+c.place) || !strings.Contains(got, c.says) {
			t.Errorf("%s gives %q, want %q at %s", source.Shorten(c.text, 60), got, c.says, c.place)
		}
	}
}
