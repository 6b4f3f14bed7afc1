package yacc_test

import (
	"errors"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/source"
)

var asYacc = grammarfile.Options{Syntax: notation.Yacc}

const allDeclarations = `%require "3.8" %language "c++" %skeleton "lalr1.cc" %defines %header "p.h" %output = "p.c"
%define api.pure full %define api.value.type {struct v} %define parse.trace %define lr.type lalr
%code { int a; } %code requires { struct v { int b; }; } %union value { int c; } %initial-action { @$.x = 0; };
%param {int a} {int b} %lex-param {int a} %parse-param {int a} %pure_parser %name-prefix="p" %file-prefix "p"
%destructor { free($$); } <*> <> s %printer { yyo << $$; } <std::vector<std::pair<int, auto (*)()->int>>>
%locations %debug %verbose %yacc %token-table %no-lines %error-verbose %expect 0 %expect-rr 0 %default-prec
%nterm <c> s %type <c> s A
#line 9 "other.y"
%term <c> A 0x101 _("an a"), B 300
%binary '<' %< '+' %> '^'
%%
s: "an a" B '<' '+' '^'`

func TestWhatAFileMeans(t *testing.T) {
	for _, c := range []struct{ name, grammar, accepted, rejected string }{
		{"declarations", allDeclarations, "A B < + ^", "an a B < + ^"},
		{"a prologue", "%{ char *s = \"%}\"; /* %} */ // %}\n%}\n%%\ns: 'a'\n%%\n{ \" /*", "a", ""},
		{"braces in C", "%%\ns: 'a' { if (c == '}') { f(\"\\\"}\"); } /* } */ // }\n} 'b' { x <<% 1; }", "ab", "a"},
		{"braces in Go", "%%\ns: 'a' { x := `}\n\\` } 'b'", "ab", "a"},
		{"a lone quote", "%%\ns: 'a' { n = 1'000; }\n'b'", "ab", "a"},
		{"other actions", "%%\ns: <t>{ } [m] 'a' %?{ p } { } { } 'b' = { }", "ab", "a"},
		{"escapes", `%% s: '\n' '\\' '\'' '\101' '\x42' '\u00e9' "\"?"`, "\n\\'ABé\"?", `\'ABé"?`},
		{"semicolons", "%%\ns: t u ;; | 'x' ; t /* head */ : 'a' u\n: 'b'", "ab", "xb"},
		{"references", "%%\ns[r]: t[a] t [ b ] t[c] : 'a'[x]", "aa", "a"},
		{"names", "%token .a b-c\n%%\ns.1: .a b-c", ".a b-c", ".a"},
		{"a late alias", "%%\ns: \"<=\" \"==\";\n%token LE \"<=\";", "LE ==", "<= =="},
		{"a level declares", "%left A 1 <t> B\n%%\ns: A B %prec C", "A B", "A"},
		{"a level of an alias", "%token L \"<\" %nonassoc \"<\" %% e: e L e | 'n'", "n L n", "n L n L n"},
		{"GLR", "%%\ns: 'a' %dprec 1 %merge <f> %expect 1 | %empty { }", "", "aa"},
		{"error", "%%\ns: 'a' | error 'b'", "a", "error b"},
		{"the first rule", "%%\ns: start start; start: 'a'", "aa", "a"},
		{"%start", "%start t\n%%\ns: t t; t: 'a'", "a", "aa"},
		{"the end", "%token END 0 \"end\"\n%%\ns: t t; t: 'a' ';' | 'a' \"end\"", "a; a", "a a;"},
		{"the usual end", "%%\ns: 'a' YYEOF", "a", "a YYEOF"},
		{"an unused token", "%token ELSE IF ELSEIF\n%%\ns: ELSE IF", "ELSE IF", "ELSEIF"},
	} {
		t.Run(c.name, func(t *testing.T) {
			l := grammartest.Load(t, "g.y", c.grammar, asYacc)
			if got := l.Count(c.accepted); got != "1" {
				t.Errorf("%q has %s trees, want 1", c.accepted, got)
			}
			if l.Parse(c.rejected).Accepted {
				t.Errorf("%q is accepted", c.rejected)
			}
			if warnings := l.Loaded.Warnings; len(warnings) > 0 {
				t.Errorf("unexpected warning: %v", warnings[0])
			}
		})
	}
}

func TestFaultsAndWarningsHaveTheirPlace(t *testing.T) {
	for _, c := range []struct{ grammar, place, message string }{
		{"%{ int a;\n%%", "1:1", "never closed"},
		{"%%\ns: 'a' { f(\n", "2:8", "never closed"},
		{"%%\ns: 'a' /* f", "2:8", "never closed"},
		{"%token <a A\n%%", "1:8", "never closed"},
		{"%%\ns: 'a\n", "2:4", "not closed"},
		{"%%\ns: '\\q'", "2:5", "escape"},
		{"%%\ns: ''", "2:4", "empty"},
		{"%%\ns: s + s", "2:6", `found "+"`},
		{"%%\ns: 'a'; t 'b'", "2:9", "expected a rule"},
		{"%tokn A\n%%", "1:1", "no declaration %tokn"},
		{"%token A 1x\n%%", "1:10", "the number of a token"},
		{"%token A\n%%\nA: 'a'", "3:1", "is a token"},
		{"%left A\n%right A\n%%\ns: A", "2:8", "already has a precedence"},
		{"%%\ns: 'a' %prec", "2:13", "a token after %prec"},
		{"%%\ns: 'a' %prec A %prec B", "2:16", "already has a %prec"},
		{"%%\ns: %empty 'a'", "2:4", "not empty"},
		{"%%\ns: t", "2:4", "never defined"},
		{"%glr-parser\n%%\ns:", "1:1", "%dprec"},
		{"%define lr.type ielr\n%%\ns:", "1:17", "LALR(1)"},
		{"%start s t\n%%\ns: t:", "1:10", "first start symbol"},
	} {
		loaded, err := grammarfile.Load(&source.File{Name: "g.y", Text: c.grammar}, asYacc)
		if err == nil {
			for _, d := range append(loaded.Errors(), loaded.Warnings...) {
				err = d
			}
		}
		d, ok := errors.AsType[*source.Diagnostic](err)
		if !ok || d.Place() != "g.y:"+c.place || !strings.Contains(d.Message, c.message) {
			t.Errorf("%q gives %v, want %q at %s", c.grammar, err, c.message, c.place)
		}
	}
}

func TestOnlyWhatBNFCannotReadIsDetected(t *testing.T) {
	const plain = "%token N\n%%\ne: e '+' e | N ;\n"
	for _, c := range []struct {
		file, text string
		want       notation.Name
	}{
		{"g.y", plain, notation.BNF},
		{"g.y", "e ::= \"a\"+", notation.BNF},
		{"g.y", plain + "N: [0-9]+ ;", notation.BNF},
		{"g.y", "%{\n%}\n" + plain, notation.Yacc},
		{"g.y", "%{\n%}\n" + plain + "broken {", notation.Yacc},
		{"g.yy", plain + "e: error ;", notation.Yacc},
		{"g.y", plain + "e: '-' { negate(); } ;", notation.Yacc},
		{"g.y", plain + "e: '-' { n = 1 } ;", notation.Yacc},
		{"g.y", "%token A B\n%%\ns: A s | B ;", notation.Yacc},
		{"g.txt", "%union { int n; }\n" + plain, notation.Yacc},
	} {
		if got := filetest.Detect(c.file, c.text); got != c.want {
			t.Errorf("%s is detected as %s, want %s:\n%s", c.file, got, c.want, c.text)
		}
	}
}

func TestABrokenFileIsNotTakenForItsScanner(t *testing.T) {
	file := &source.File{Name: "g.y", Text: "%{\n%}\n%%\ns: 'a' { puts(yytext); } + ;\n"}
	_, err := grammarfile.Load(file, grammarfile.Options{})
	if err == nil || strings.Contains(err.Error(), "lex") {
		t.Errorf("the error is %v, want one of yacc", err)
	}
}
