package explain_test

import (
	"slices"
	"strings"
	"testing"
)

const program = `grammar G;
program : statement* EOF ;
statement : 'var' name '=' initialiser ';' | 'do' statements 'end' | 'drop' (schema '.')? table ';' | expr ';' | ';' ;
statements : statement+ ;
initialiser : expr | '{' arguments '}' ;
arguments : expr (',' expr)* ;
expr : expr ('*' | '/' | '%' | '&' | '^') expr | expr ('+' | '-' | '<' | '<=' | '==' | '!=' | '&&') expr
  | ('-' | '!' | '~') expr | name '(' arguments? ')' | '(' expr ')' | name | NUMBER | 'nil'
  | 'if' expr 'then' expr 'fi' ;
schema : name ;
table : name ;
name : ID | 'key' | 'row' | 'day' | 'year' | 'zone' ;
ID : [a-z]+ ;
NUMBER : [0-9]+ ;
SPACE : [ \n]+ -> skip ;
`

func TestAMessageSumsUpWhatWasExpected(t *testing.T) {
	const levels = `%token n
%left "+"
%left "*"
e ::= e "+" e | e "*" e | "(" e ")" | "-" e | "!" e | "~" e | "nil" | n
n ::= [0-9]+`
	const labels = `start: item+
?item: "do" -> first | "re" | "mi" | "fa" | "so" | "la" | "(" item ")"`
	const chars = `s ::= "[" ws (value ws)? "]"
value ::= "true" | "false" | "null" | "-" | "{}" | [0-9]
ws ::= [ \t]*`
	for _, c := range []struct{ grammar, text, want string }{
		{program, "a 1", `";", "!=", "%", "&", "&&", "(", "*", "+", "-", "/" or 4 more`},
		{program, "f(1 1", `")", ",", "!=", "%", "&", "&&", "*", "+", "-", "/" or 4 more`},
		{program, "if a then 1 1", `"fi", "!=", "%", "&", "&&", "*", "+", "-", "/", "<" or 3 more`},
		{program, "1 * ;", `<expr>`},
		{program, "f(;", `")" or <expr>`},
		{program, "var a = ;", `<expr> or "{"`},
		{program, "do )", `<statement>`},
		{program, "do ; )", `"end" or <statement>`},
		{program, "drop ;", `<table>`},
		{program, ")", `<statement> or end of input`},
		{levels, "1 * 2 + )", `<e>`},
		{labels, "()", `<item>`},
		{chars, "[?", `"]", <value> or [\t ]`},
		{"%newline NL\n%mode tokens\ns ::= \"a\" (\"+\" | \"b\")? NL", "a a", `NL, "+" or "b"`},
	} {
		_, got, _ := strings.Cut(failure(t, c.grammar, c.text).Message, ", expected ")
		if got != c.want {
			t.Errorf("%q expects %s, want %s", c.text, got, c.want)
		}
	}
}

func TestTheListOfAFailureStaysWholeAndSorted(t *testing.T) {
	want := strings.Fields(`"!" "(" ")" "-" "day" "if" "key" "nil" "row" "year" "zone" "~" ID NUMBER`)
	if got := failure(t, program, "f(;").Expected; !slices.Equal(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLettersAreShownAsLettersOnlyInTheMessage(t *testing.T) {
	for _, c := range []struct{ grammar, shown, listed string }{
		{`<s> ::= [äé] "a"`, `[äé]`, `[\xe4\xe9]`},
		{`s ::= [\x80\xa0-ÿ]`, `[\x80\xa0-ÿ]`, `[\x80\xa0-\xff]`},
		{`s ::= "\\xe4"`, `"\\xe4"`, `"\\xe4"`},
		{"%mode bytes\ns ::= [\\xe4\\xe9]", `[\xe4\xe9]`, `[\xe4\xe9]`},
	} {
		f := failure(t, c.grammar, "z")
		if !strings.HasSuffix(f.Message, "expected "+c.shown) || !slices.Equal(f.Expected, []string{c.listed}) {
			t.Errorf("%s says %s and lists %s, want %s and %s", c.grammar, f.Message, f.Expected, c.shown, c.listed)
		}
	}
}

func TestATokenThatLooksLikeAnotherIsNamed(t *testing.T) {
	const twins = "grammar G;\ns : '{' CLOSE EOF ;\nHOLE_END : '}' ;\nCLOSE : '}' ;"
	if got, want := failure(t, twins, "{}").Message, `unexpected "}" (HOLE_END), expected "}"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	wantHints(t, twins, hintCase{"{}", `"}" is read as the token HOLE_END, and not as CLOSE`})
	wantHints(t, program,
		hintCase{"var end = 1;", `"end" is read as a keyword, and not as ID`},
		hintCase{"a + var b = 1;", ""},
		hintCase{"if a tehn 1 fi;", `did you mean "then"?`},
		hintCase{"if a other 1 fi;", ""},
	)
}
