package textbook_test

import (
	"testing"

	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
)

type counts = filetest.Counts

var forms = []filetest.Form{
	{
		"%syntax", "g", "%syntax textbook-ebnf\nS -> a [ b ] { c }",
		"textbook-ebnf tokens", counts{"a c c": 1, "a [ b ]": 0},
	},
	{
		"textbook", "g", "E -> E + T | T\nT -> T * int | int | (E)",
		"textbook tokens", counts{"(int+int) * int": 1, "int int": 0},
	},
	{"compact", "g", "S -> aSb | SS | ε", "textbook tokens", counts{"ba": 0}},
	{"a sign for each alternative", "g", "S -> a S\n  -> b\n  -> c", "textbook tokens", counts{"a b": 1, "c": 1}},
	{"angled and bare", "g", "<sum>::=<d>+<d>\n<d>::=0|1", "textbook tokens", counts{"0+1": 1, "01": 0}},
	{"a space in a terminal", "g", "<s> ::= a|b|<s>\" \"<s>", "textbook chars", counts{"a b": 1, "ab": 0}},
	{"comparisons are no name", "g", "E -> E < E | E > E | n", "textbook tokens", counts{"n < n": 1}},
	{"a quoted bar", "g", "R -> R '|' R | a | b", "textbook tokens", counts{"a|b": 1}},
}

func TestForms(t *testing.T) { filetest.CheckForms(t, forms) }

func FuzzTextbook(f *testing.F) {
	filetest.Fuzz(f, "g", forms, notation.Textbook, notation.TextbookEBNF)
}

func TestCommentsAndOperators(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{"E -> num | E // num", counts{"num // num": 1}, ""},
		{"E -> E // num | num", counts{"num // num": 1}, ""},
		{"E -> E # num\nE -> num", counts{"num # num": 1}, ""},
		{"E -> num | E + num // a sum of numbers", counts{"num + num": 1}, ""},
		{"E -> one | E // two", nil, "start of a comment"},
		{"S -> x | while x do S // while", counts{"while x do x": 1}, "start of a comment"},
		{"S -> a S | b ; this is the end", nil, "start of a comment"},
		{"S -> go | go S\n  ; go", nil, "start of a comment"},
		{"S -> go C\nC -> /* text */", counts{"go": 1}, "start of a comment"},
		{"S -> go C\nC -> x | /* empty */", counts{"go": 1}, ""},
		{"S -> a S %prob 0.3 | b", counts{"a b": 1}, ""},
	})
}

func TestRepeatedGroupsAmongBareTerminals(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{"sum : item ((ADD|SUB) item)*\nitem : N\n  : L sum R", counts{"N ADD L N SUB N R": 1}, ""},
		{"E -> T ( + T )*\nT -> id | ( E )", counts{"id + (id + id)": 1, "id": 1}, ""},
		{"list -> id (, id)* END?", counts{"id, id END": 1, "id": 1}, ""},
		{"s -> (a b)+ (c | d) s?", counts{"a b a b d a b c": 1}, ""},
		{"R -> a | (R + R) | (R)*", counts{"((a + a))*": 1}, "looks like an operator"},
		{"E -> n | E (+ | -) n", nil, "looks like an operator"},
		{"E -> n | (E)*E | ( E )", counts{"(n)*n": 1}, ""},
		{"top -> go item+\nitem -> x", counts{"go x +": 1}, "looks like an operator"},
		{"top -> atom | atom*\natom -> x", counts{"x*": 1}, ""},
		{"mark -> ( | ) | x", counts{"(": 1}, ""},
	})
}

func TestDoubtfulFormsGetAWarning(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{"S -> a S | | b", counts{"": 1}, "doubled bar"},
		{"S ->\n  | a S\n  | b", counts{"": 1}, "nothing before it"},
		{"S -> /* empty */\n  | a S", counts{"": 1}, ""},
		{"D -> x D | 0..9", counts{"0..9": 1}, "like a range"},
		{"E -> T { + T }\nT -> id", counts{"id { + id }": 1}, "textbook-ebnf"},
		{"S -> aSB | ε", counts{"aB": 1}, "B has no rule"},
	})
}

func TestRangesAndNumbers(t *testing.T) {
	filetest.CheckCases(t, "g", "", []filetest.Case{
		{"s -> a | ... | e", counts{"c": 1, "f": 0}, ""},
		{"s -> ... | a | ... | !", counts{"...": 1, "b": 0}, ""},
		{"<n> ::= GE_RANGE:12", counts{"11": 1, "12": 0}, ""},
	})
}

func TestBracketsAsOperators(t *testing.T) {
	filetest.CheckCases(t, "g", notation.TextbookEBNF, []filetest.Case{
		{"s -> go [{one-item}]\none-item -> x", counts{"go x x": 1, "go e": 0}, ""},
		{"s -> { a }+ b ...", counts{"a a b b": 1, "b": 0}, ""},
	})
}

func TestFaults(t *testing.T) {
	filetest.CheckFaults(t, "g", "", []filetest.Fault{
		{"<s> ::= x <t> y\n<t> ::= !! See the Syntax Rules", "2:9", "prose"},
		{"<n> ::= GE_RANGE:size", "1:9", "does not give"},
	})
}
