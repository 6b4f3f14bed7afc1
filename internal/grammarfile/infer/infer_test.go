package infer_test

import (
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/infer"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/lexer"
)

const alphabets = `
letter ::= "a" | "b" | ... | "z"
digit ::= "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9"
`

// habit is a way to write a grammar, with texts that have one tree under it and texts that have none.
type habit struct {
	name, grammar string
	good, bad     []string
}

func texts(all ...string) []string { return all }

var spelledWords = []habit{
	{"left and right recursion", `s ::= "let" w "=" n
		w ::= letter | w letter | w digit
		n ::= digit | digit n` + alphabets,
		texts("let letter2 = 12", "let a=1"), texts("let a b = 1", "let a = 1 2", "let let = 1", "leta = 1")},
	{"a chain of helpers", `s ::= w "," w
		w ::= head tail
		head ::= letter | "_"
		tail ::= "" | any tail
		any ::= head | digit` + alphabets,
		texts("a , _b1"), texts("a b, c", "1a, b")},
	{"rules that name each other", `s ::= w "," w
		w ::= letter more
		more ::= w | ""` + alphabets,
		texts("ab , c"), texts("a b, c")},
	{"a rule that repeats itself", `s ::= number "," number
		number ::= digit {number}` + alphabets,
		texts("123 , 4"), texts("1 2, 3")},
	{"signs, fractions and exponents", `e ::= e "-" z | z
		z ::= ["-"] ds ["." ds] [x]
		x ::= ("e" | "E") ["+" | "-"] ds
		ds ::= digit+` + alphabets,
		texts("1-2", "-1.5e-3 - -2", "1 -2"), texts("- 1", "1 .5", "1. 5", "1e 5")},
	{"prefixes", `s ::= n+
		n ::= "0x" h+ | digit+
		h ::= digit | "a" | "f"` + alphabets,
		texts("0xaf 12"), texts("0x af")},
	{"single characters in phrases", `s ::= "for" letter "=" digit "+" digit "do" w
		w ::= letter+` + alphabets,
		texts("for i = 1 + 2 do it"), texts("for ij = 1 + 2 do it", "for i = 11 + 2 do it")},
	{"single letters as variables", `s ::= "swap" var var
		var ::= letter` + alphabets,
		texts("swap a b"), texts("swap a")},
	{"words spelled within a phrase", `e ::= e "+" f | f
		f ::= digit+ ["." digit+] | letter (letter | digit)* | "(" e ")" | '"' [^"]* '"'` + alphabets,
		texts(`(12.5 + a1) + " # "`), texts("1 2", "a 1")},
	{"words in a row are a phrase", `Start ::= sum | pair | many
		sum ::= n "+" n
		pair ::= w n
		many ::= "!" n+
		n ::= digit+
		w ::= letter+` + alphabets,
		texts("1 + 2", "ab 12", "! 1 22 3"), texts("1 +")},
	{"two rules for one text", `s ::= function "(" variable ")" | variable "=" function
		function ::= letter+
		variable ::= letter+` + alphabets,
		texts("fn (ab)", "ab = fn"), texts("f n(a)")},
	{"a word that may be empty", `s ::= "(" ds ")"
		ds ::= "" | digit ds` + alphabets,
		texts("()", "( 12 )"), texts("(1 2)")},
	{"a dotted name", `s ::= "use" name
		name ::= ident ("." ident)*
		ident ::= letter+` + alphabets,
		texts("use a.b", "use a . b"), texts("use a b")},
	{"bare ranges", "<s> ::= <w> = <w>\n<w> ::= <l> | <w> <l>\n<l> ::= a | b | c | ...",
		texts("xy = z"), texts("x y = z")},
}

var quotedTexts = []habit{
	{"any character stops at the quote", `s ::= t ("," t)*
		t ::= '"' {<any character>} '"'`,
		texts(`"a // b", ""`), texts(`"a" "b"`)},
	{"escapes", `s ::= t+
		t ::= '"' (CHAR | ESCAPE)* '"'`,
		texts(`"a\"b" "c"`), texts(`"a"b"`)},
	{"a doubled quote", `s ::= t "," t
		t ::= "'" (<any char> | "''")* "'"`,
		texts(`'it''s', 'a'`), texts(`'a'b', 'c'`)},
	{"either quote", `s ::= t "," t
		t ::= q <text> q
		q ::= '"' | "'"`,
		texts(`"it's", 'a'`), texts(`"a', 'b'`)},
	{"named quotes", `s ::= "say" QUOTE <characters> QUOTE`, texts(`say "a # b"`), texts(`say "a`)},
	{"a space is unsaid", `s ::= "say" t
		t ::= '"' letter* '"'` + alphabets,
		texts(`say "a b"`), texts(`say "a1"`)},
	{"a list of signs is incomplete", `s ::= "say" t
		t ::= '"' (letter | digit | "," | "." | "!")* '"'` + alphabets,
		texts(`say "Sum: 1"`), texts(`say "a"b"`)},
	{"a character", `s ::= c+
		c ::= "'" <any char except quote> "'"`,
		texts(`'a' ' '`), texts(`'ab'`)},
	{"interpolation", `e ::= t | "(" e ")" | e "+" e
		t ::= '"' (letter | "{" e "}")* '"'` + alphabets,
		texts(`("a{b}") + "c"`), texts(`"a" "b"`)},
	{"prose", "s = w, [':'], n ;\nw = ? any upper case letter ? ;\nn = ? one or more digits ? ;",
		texts("A 12"), texts("a 12", "A 1 2")},
	{"patterns in prose", "s = number, '=', w ;\nnumber = ? /[01]+/ ? ;\nw = ?XID_START?, {?XID_CONTINUE?} ;",
		texts("10 = é1"), texts("2 = a", "1 = a b")},
	{"a code point", "s = 'a', bell ;\nbell = ? the character U+0021 ? ;", texts("a !"), texts("a +")},
	{"a rule that is all prose", "s = identifier, '=', identifier ;\nidentifier = ? as in C ? ;",
		texts("a1 = b"), texts("1 = b")},
}

var conventionalNames = []habit{
	{"prefixes and suffixes", `s : T_IF TK_LPAREN tIdent LESS_EQ INT_LIT CloseParen KW_RETURN FloatLiteral SEMI_TOK`,
		texts("if (a <= 1) return 2.5;", "IF (a<=1) Return 2.5;"), texts("if (a <= 1.5) return 2.5;")},
	{"types and values", "d : type ID ASSIGN v\ntype : INT | STRING\nv : INT_CONST | STRING_CONST",
		texts("int a = 1", `string a := "b"`), texts("1 a = 1", "int a = int")},
	{"a type that is a value too", "d : type ID '=' INT\ntype : INT | VOID", texts("int a = 1"), texts("int 1 = 1")},
	{"suffixes for types", "d : (INT_TYPE | TYPE_BOOL) ID '=' BOOL", texts("bool a = true"), texts("1 a = true")},
	{"several meanings", `s ::= ID ASSIGN ID | "if" ID EQ ID AND NOT ID`,
		texts("a := b", "if a == b && !c", "if a = b and not c"), texts("if a == and and not c")},
	{"a keyword beside a rule for numbers", "<s> ::= NUMERIC ( <number> )\n<number> ::= <digit> | <number> <digit>",
		texts("numeric (12)"), texts("numeric (1 2)")},
	{"a sign that is taken", `s ::= ID "=" ID EQUALS ID ("/" | DIV) ID`,
		texts("a = b == c / d", "div = b == c div d"), texts("a = b = c / d")},
	{"token names in quotes", `s ::= 'LET' 'IDENT' '=' 'NUMBER'`, texts("let a = 1"), texts("let 1 = 1")},
	{"capitals in quotes are exact", `s ::= 'LET' name`, texts("LET let"), texts("let a")},
	{"textbook words", "S -> if E then S | id := E\nE -> E + id | num",
		texts("if 1 + b then x := 2.5"), texts("if 1 then if := 2")},
	{"the last word", `<s> ::= "goto" <line-number> | "call" <function name>`,
		texts("goto 10", "call f"), texts("goto f")},
	{"keywords of several words", `s ::= "order by" ID END_IF`,
		texts("order\n by a end if", "order by a endif"), texts("orderby a endif", "order by by endif")},
	{"a minus that nothing else takes", `s ::= ID "=" NUMBER`, texts("max-width = -1"), texts("a = - 1")},
	{"a minus that is an operator", `e ::= e "-" t | t
		t ::= ID | NUMBER | "-" t`,
		texts("a-b-1", "--1"), texts("a-")},
	{"another letter case", "<s> ::= <Item> \",\" <item>\n<item> ::= \"ab\"", texts("ab, ab"), texts("a, ab")},
	{"precedence", "%left PLUS\n%left TIMES\ne : e PLUS e | e TIMES e | NUM", texts("1 + 2 * 3 + 4"), texts("1 +")},
	{"declared tokens", "%token IF\ns ::= IF ID | ID\nIF ::= \"if\"", texts("if a"), texts("if if")},
	{"yacc", "%token NUM ID WHILE\n%left '+'\n%%\ns : WHILE e ;\ne : e '+' e | NUM | ID ;\n",
		texts("while a + 1 + 2"), texts("while while")},
	{"the start", "atom ::= ID | list\nlist ::= \"(\" atom* \")\"\nprogram ::= list+ EOF",
		texts("(a) (b)"), texts("a")},
}

var layouts = []habit{
	{"white space of its own", `s ::= "f" ws w ws? "(" ws* w (ws | ",")* ")"
		ws ::= (" " | "\n")+
		w ::= letter+` + alphabets,
		texts("f ab ( c ,, )", "f\tab(c)"), texts("f a b(c)")},
	{"line ends", `p ::= (ID "=" ID NEWLINE)*`,
		texts("a = b\nc = d\n", "\n\na = b # c\n\n  // d\nc = d", "a = b\r\n\r\n"), texts("a = b c = d", "a =\nb\n")},
	{"line ends between things", `p ::= ID ("\n" ID)*`, texts("a\nb", "a\n\nb\n\n"), texts("a b")},
	{"a line end or the end", `p ::= (ID (EOL | EOF))*`, texts("a\nb"), texts("a b")},
	{"a line end or a semicolon", `p ::= (ID [;\n])*`, texts("a; b\nc", "a;\nb;\n"), texts("a b")},
	{"line ends at braces", `p ::= (ID "=" ID nl | ID "{" p "}" | ID "(" ID ")" nl)*`,
		texts("a {\n b = c\n}\nd(\ne\n)\n"), texts("a { b = c d = e\n}")},
	{"indentation", `p ::= s+
		s ::= ID NEWLINE | "if" ID ":" NEWLINE INDENT s+ DEDENT`,
		texts("if a:\n  b\n\n  if c:\n    d\ne"), texts("if a:\nb\n")},
	{"indentation without line ends", `s ::= ID | "if" ID ":" INDENT s+ DEDENT`,
		texts("if a:\n  b\n  c\n"), texts("if a:\nb\n")},
	{"the usual comments", `s ::= ID "=" ID`, texts("# a\n// b\na /* c */ = (* d *) b { e } -- f"), texts("a = b ; c")},
	{"openers with a use", `s ::= "#" ID "//" "(" "*" ID "*" ")" "{" ID "}"`,
		texts("# a // (* b *) { c }"), texts("# a")},
	{"dashes beside a unary minus", `e ::= e "-" t | t
		t ::= NUMBER | "-" t`,
		texts("1--2 -- why"), texts("1 --(")},
	{"semicolons in a Lisp", `e ::= SYMBOL | "(" e* ")"`, texts("(a b) ; why"), texts("(a ; )")},
	{"a comment that no rule uses", `s ::= ID+
		comment ::= "%" {<any>} | "<!--" <text> "-->"`,
		texts("a % b !\n<!-- ! --> c <!-- -->"), texts("a <!-- --> ! -->")},
	{"a comment as a statement", `p ::= (ID "=" ID ";" | comment)*
		comment ::= "!" letter*` + alphabets,
		texts("! one, 2\na = ! more\n b;"), texts("a = ! b;")},
	{"a comment with its line end", `p ::= (ID NL | comment)*
		comment ::= "!" [^\n]* NL`,
		texts("! one\na ! two\nb"), texts("a b")},
	{"nested comments", `s ::= ID+
		comment ::= "/*" (comment | <any>)* "*/"`,
		texts("a /* /* ! */ ! */ b"), texts("a /* /* */ b")},
}

var habits = slices.Concat(spelledWords, quotedTexts, conventionalNames, layouts, sketches)

func inferred(t *testing.T, grammar string) *grammartest.Language {
	t.Helper()
	return grammartest.Load(t, "g", strings.ReplaceAll(grammar, "\n\t\t", "\n"), grammarfile.Options{Infer: true})
}

func TestHabits(t *testing.T) {
	for _, h := range habits {
		t.Run(h.name, func(t *testing.T) {
			guessed := inferred(t, h.grammar)
			written := write.BNF(guessed.Loaded.Grammar, guessed.Loaded.Lexical, nil)
			forms := map[string]*grammartest.Language{"guessed": guessed, "written": grammartest.BNF(t, written)}
			for form, l := range forms {
				for _, text := range h.good {
					if got := l.Count(text); got != "1" {
						t.Errorf("%s: %q has %s trees, want 1", form, text, got)
					}
				}
				for _, text := range h.bad {
					if got := l.Count(text); got != "0" {
						t.Errorf("%s: %q has %s trees, want 0", form, text, got)
					}
				}
			}
			if t.Failed() {
				t.Log(written)
			}
		})
	}
}

func subjects(l *grammartest.Language, kind infer.Kind) string {
	var found []string
	for _, guess := range l.Loaded.Guesses {
		if guess.Kind == kind {
			found = append(found, guess.Subject)
		}
	}
	return strings.Join(found, " ")
}

func TestOnlyTheLargestLexicalRulesAreTokens(t *testing.T) {
	l := inferred(t, `s ::= real "," digit
		real ::= digits "." digits
		digits ::= digit+`+alphabets)
	if got := subjects(l, infer.Token); got != "real digit" {
		t.Errorf("the tokens are %q", got)
	}
}

func TestWhatCannotBeGuessedMatchesNothing(t *testing.T) {
	l := inferred(t, `<s> ::= "go" | "run" <gadget>`)
	if got := subjects(l, infer.Unknown); got != "gadget" || l.Count("go") != "1" || l.Count("run gadget") != "0" {
		t.Errorf("the unknown names are %q", got)
	}
}

func TestDeclarationsWin(t *testing.T) {
	sources := &grammarfile.Sources{Defines: []string{"ID ::= [A-Z]+"}}
	const grammar = "%ignore /!.*/\ns ::= ID \"=\" NUMBER"
	l := grammartest.Load(t, "g", grammar, grammarfile.Options{Infer: true, Sources: sources})
	for text, want := range map[string]string{"AB = 1 ! c": "1", "ab = 1": "0", "AB = 1 # c": "0"} {
		if got := l.Count(text); got != want {
			t.Errorf("%q has %s trees, want %s", text, got, want)
		}
	}
}

// Lark's lexer knows nothing of guessed white space, line ends or comments, so none may be guessed for it.
func TestLarksLexerIsLeftAlone(t *testing.T) {
	for grammar, want := range map[string]filetest.Counts{
		"start: (\"go\" NEWLINE)+\n%import common.NEWLINE": {"go\n\ngo\n": 1, "go": 0},
		`start: "a" /\r\n/ "b"`:                            {"a\r\nb": 1, "a\nb": 0},
		`start: "end if" " " "x"`:                          {"end if x": 1, "endifx": 0},
		`start: /a|ab/`:                                    {"a": 1, "ab": 0, "a# b": 0},
		`start: "go" NUMBER`:                               {"go12": 1, "go": 0},
	} {
		want.Check(t, grammartest.Load(t, "g.lark", grammar, grammarfile.Options{Infer: true}))
	}
	l := grammartest.Load(t, "g.lark", `start: "a" "b"`, grammarfile.Options{Infer: true, Mode: lexer.Contextual})
	filetest.Counts{"a b # c": 1}.Check(t, l)
}
