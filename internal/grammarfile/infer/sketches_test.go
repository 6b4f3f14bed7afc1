package infer_test

import (
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
)

const (
	bareRules = "<s> ::= put <id> = <v> ;\n<v> ::= <number> | <string> | <v> + <v>" +
		" | nil | none | new map | new set | not <v>\n"
	quotedRules = "s ::= \"put\" id \"=\" v \";\"\nv ::= number | string | v \"+\" v\n"
)

var (
	assignments       = texts(`put a1 = 42 + "Hi, you";`)
	brokenAssignments = texts("put = 1;", "put a = ;", "put a b = 1;", "put a = 4 2;", `put a = "x" "y";`)
)

var sketches = []habit{
	{"patterns among bare terminals",
		bareRules + "<id> ::= [a-z][a-z0-9]*\n<number> ::= -?[0-9]+\n<string> ::= \"[^\"]*\"",
		assignments, append(texts("put A = 1;"), brokenAssignments...)},
	{"repeated classes among bare terminals", bareRules + "<id> ::= [a-z] [a-z0-9]*\n<string> ::= '\"' [^\"]* '\"'",
		assignments, append(texts("put A = 1;"), brokenAssignments...)},
	{"operators that the file has nowhere else", bareRules + "<id> ::= alpha alphanum*\n<number> ::= digit {digit}",
		assignments, brokenAssignments},
	{"sentences", quotedRules + "id ::= [a-z] [a-z0-9]* (not a keyword)\nnumber ::= an integer",
		assignments, brokenAssignments},
	{"examples", quotedRules + `string ::= "..."` + "\n" + `number ::= "0" | "1" | "2" | ...`,
		assignments, brokenAssignments},
	{"a keyword is no example", "s ::= STRING id\nSTRING ::= \"string\"", texts("string a"), texts(`"x" a`)},
	{"commas for bars", "s = id, \"=\", id ;\nid = letter, {letter, digit, \"_\"} ;",
		texts("ab = c_1"), texts("1 = a")},
	{"names and numbers are not empty", quotedRules + "id ::= (letter | digit)*\nnumber ::= digit*",
		assignments, brokenAssignments},
	{"a comment as an alternative",
		quotedRules + "string ::= '\"' part* '\"'\npart ::= '\\\\' 'n'\n  | /* any character except \" and \\\\ */",
		assignments, brokenAssignments},
	{"a slash between words",
		quotedRules + "string ::= '\"' part* '\"'\npart ::= /* any character of strings/chars */",
		assignments, brokenAssignments},
	{"a sign that assigns in two rules", `s ::= "var" id "=" e | id assign_op e` + "\n" + `e ::= id ("==" id)?`,
		texts("a = b == c"), texts("a == b")},
	{"the last line of a block", `lines ::= line (NEWLINE line)*` + "\n" + `line ::= id | "do" "{" lines? "}"`,
		texts("do {\na\nb\n}\n", "do { a }", "do {\n}"), texts("do { a b }")},
	{"e for the empty text", "List -> Item List | e\nItem -> id Rest !\nRest -> = num | e",
		texts("a = 1 ! e !", ""), texts("a e !")},
	{"null as a value", "List -> Value List | Value\nValue -> num | null", texts("1 null"), texts("")},
	{"any type", `s ::= "var" ID ":" TYPE`, texts("var a: int"), texts("var a:")},
	{"the keyword of a type", `s ::= TYPE ID "=" ID`, texts("type a = b"), texts("x a = b")},
	{"a grammar of one line", `line ::= NUMBER "go" ID CR`, texts("1 go a\n2 go b"), texts("1 go a 2 go b")},
	{"a range as prose", "s = word, \"!\" ;\nword = big, {big} ;\nbig = ? A-Z ? ;", texts("AB !"), texts("ab !")},
	{"brackets beside quoted ones",
		"<s> ::= \"(\" [{<one-item>}] \")\" \"{\" [ , <one-item> ] \"}\"\n<one-item> ::= a | b | c | + | - | = | !",
		texts("(a b) {, c}"), texts("([a]) {}")},
	{"alternatives on lines", "<statement> ::= show <id>\n    skip\n    again <statement>",
		texts("again show a", "skip"), texts("show a skip again skip")},
	{"a sequence on lines", "<program> ::= unit <id>\n    start\n    stop", texts("unit a start stop"), texts("stop")},
	{"commas beside a list of bare signs",
		"s = \"go\", \"(\", t, {\",\", t}, \")\"\nt = u, [\"?\", u], \";\"\nu = \"<\", mark, \">\"\n" +
			"mark = ! | @ | % | ^ | & | ~ | , | : | = | - | + | $",
		texts("go(<!>;, <,>?<@>;)"), texts("go, (<!>;)")},
}

func TestEOFMatchesOnlyAtTheEnd(t *testing.T) {
	l := inferred(t, `s ::= ("go" NUMBER (";" | EOF))+`)
	for text, want := range map[string]string{"go 1; go 2": "1", "go 1; go 2;": "1", "go 1 go 2": "0"} {
		if got := l.Count(text); got != want {
			t.Errorf("%q has %s trees, want %s", text, got, want)
		}
	}
}

func TestPages(t *testing.T) {
	const fence = "```\n"
	for name, page := range map[string]string{
		"table": "# Rules\n\n| Rule | Form |\n|---|---|\n| list | `item { \";\" item }` |\n" +
			"| item | `pair \\| NUMBER` or so |\n| pair | `\"(\" list \")\"` |\n",
		"bold": "list ::= item { **;** item }\n\nitem ::= pair | NUMBER\n\npair ::= **(** list **)**\n",
		"illustration": fence + "list ::= item { \";\" item }\nitem ::= pair | NUMBER\npair ::= \"(\" list \")\"\n" +
			fence + "\nThat is:\n\n" + fence + "pair ::= \"(\" name \")\"\n" + fence,
	} {
		l := grammartest.Load(t, "g.md", page, grammarfile.Options{Infer: true})
		for text, want := range map[string]string{"1; (2; 3)": "1", "1; 2; 3": "1", "1 2": "0", "(a)": "0"} {
			if got := l.Count(text); got != want {
				t.Errorf("%s: %q has %s trees, want %s", name, text, got, want)
			}
		}
	}
}
