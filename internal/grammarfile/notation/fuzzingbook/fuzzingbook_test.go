package fuzzingbook_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"token lists", "g.json", `{"<start>": [["<a>", " ", "<a>"], []], "<a>": [["x"], [""]]}`,
		"fuzzingbook chars", counts{"x x": 1, " ": 1, "": 1},
	},
	{
		"strings and the wrapper", "g",
		`{"[start]": "<b>", "[x]": 1, "[grammar]": {"<a>": ["a"], "<b>": [["<a><<a>>", {"prob": 1}]]}}`,
		"fuzzingbook chars", counts{"a<a>": 1},
	},
	{
		"Python", "g.py", "G: Grammar = {\n '<start>': ['a', ('b', {'prob': 0.5}),], # c\n}",
		"fuzzingbook chars", counts{"b": 1},
	},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzFuzzingbook(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.Fuzzingbook, notation.FuzzingbookEBNF)
}

func TestFuzzingbookFollowsJSON(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{`{"<start>": ["a\/b\ud83d\ude00"]}`, counts{"a/b😀": 1}, ""},
		{`const g = {"<start>": ["a\/b"]};`, counts{"a/b": 1}, ""},
		{`{"<start>": ["a"], "<start>": ["b"]}`, counts{"a": 0, "b": 1}, "repeated"},
		{`{"<a>": ["for"], "<start>": ["<a><a>"]}`, counts{"forfor": 1, "for": 0}, ""},
		{"D = ['1']\nG = {'<start>': D}", counts{"1": 1}, ""},
		{`{"<start>": [["<nmae>"]], "<name>": ["x"]}`, counts{"<nmae>": 1}, "did you mean <name>"},
	})
}

func TestFuzzingbookFollowsPython(t *testing.T) {
	withStart := func(alternatives string) string { return `G = {"<start>": ` + alternatives + "}" }
	filetest.CheckCases(t, "g.py", "", []filetest.Case{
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

func TestFaultsOfJSON(t *testing.T) {
	filetest.CheckFaults(t, "g.json", "", []filetest.Fault{
		{`{"<start>": ["a"`, "1:", ""},
		{`{"<start>": "a"}`, "1:13", "must be"},
		{`{"<start>": [["a", {"prob": 0.7}], ["b", {"prob": 0.7}]]}`, "1:36", "more than 1"},
	})
}

func TestFaultsOfPython(t *testing.T) {
	filetest.CheckFaults(t, "g", notation.Fuzzingbook, []filetest.Fault{
		{"G = {'<start>': letters()}", "1:17", "Python code"},
		{"G = {'<start>': LETTERS}", "1:17", "no value"},
		{"G = {'<start>': ['a']}\nfor k in G:\n  G[k] = []", "2:1", "Python code"},
		{"G = {'<start>': ['a']}\nchange(G)", "2:1", "Python code"},
		{"G = {'<start>': ['a']};\nwords", "2:1", "no value"},
		{"G = {'<start>': [('a', opts(prob=1 // 2\n))]}", "1:36", "Python code"},
		{`G = {'<start>': ['\N{NO SUCH}']}`, "1:19", "name of a character"},
		{"G = {'<start>': crange('ab', 'c')}", "1:24", "single character"},
		{"G = {'<start>': ['a' * 999999999]}", "1:", "too much work"},
		{"G = [1 for a in range(9999) for b in range(9999) if a == 'x']", "1:", "too much work"},
		{"A = ['a']\n" + strings.Repeat("A = A + A\n", 60), "", "too much work"},
		{"A = []\nA.append(A)\nG = deepcopy(A)", "3:", "nested"},
		{"G = {'<start>': letters('a', 'z')}", "1:17", "Python"},
	})
}
