package antlr_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/source"
)

func load(t *testing.T, text string) *grammartest.Language {
	t.Helper()
	return grammartest.Load(t, "G.g4", text, grammarfile.Options{})
}

func tokensOf(l *grammartest.Language, text string) string {
	var tokens []string
	in := l.Split(text)
	for p, class := range in.Tokens() {
		name := "?"
		if class != lexer.Unknown {
			name = l.Lexer.RuleOf(l.Lexer.Openers(class)[0]).Name
		}
		tokens = append(tokens, name+":"+in.Text(lexer.Position(p), lexer.Position(p+1)))
	}
	return strings.Join(tokens, " ")
}

func TestTokens(t *testing.T) {
	for _, c := range []struct{ name, rules, text, want string }{
		{"the earliest rule wins", `A : [a-z]+ ; B : 'if' ;`, "if", "A:if"},
		{"nothing is skipped unasked", `A : 'a' ;`, "a a", "A:a ?: "},
		{"a lazy loop follows the order", `S : '"' ('\\"' | .)*? '"' ;`, `"a\"b"`, `S:"a\"b"`},
		{"a greedy tail still extends", `A : 'a' .*? 'b' 'c'* ;`, "abccab", "A:abcc A:ab"},
		{"a trailing lazy loop takes nothing", `A : 'a' .*? ; B : 'b' ;`, "ab", "A:a B:b"},
		{"a way without a lazy loop does not yield", `A : 'a' .*? 'b' | 'abc' ;`, "abc", "A:abc"},
		{"nested and lazy", `C : '<' (C | .)*? '>' ; X : 'x' ;`, "<<<<<x>>>>>x<<>", "C:<<<<<x>>>>> X:x C:<<>"},
		{"EOF beats an earlier rule", `A : 'a' ; B : 'a' EOF ;`, "aa", "A:a B:a"},
		{"EOF closes nested tokens", `C : '<' (C | 'x')* ('>' | EOF) ;`, "<<<<<x", "C:<<<<<x"},
		{"the commands of a called rule do not count", `A : B 'a' ; B : 'b' -> skip ;`, "bba", "A:ba"},
		{"case folds before ~", `options { caseInsensitive=true; } A : ~'x' ; B : . ;`, "aX", "A:a B:X"},
		{
			"case for one rule",
			`options { caseInsensitive=true; } A options { caseInsensitive=false; } : 'a' ; B : [a] ;`,
			"aA", "A:a B:A",
		},
		{"escapes", `A : '\u00e9\u{1F600}' [\]\-\p{Lu}]+ ;`, "é😀]-Q", "A:é😀]-Q"},
		{
			"modes, more and type",
			`tokens { S } Q : '"' -> more, pushMode(In) ; A : 'a' ;
			mode In; E : '"' -> type(S), popMode ; C : . -> more ;`,
			`a"a"a`, `A:a S:"a" A:a`,
		},
		{"a mode left without reading", `A : 'a' -> mode(M) ; mode M; B : 'b' ; X : -> skip, mode(DEFAULT_MODE) ;`,
			"abba", "A:a B:b B:b A:a"},
		{"a mode by its number", `A : 'a' -> mode(1) ; mode M; B : 'b' -> mode(0) ;`, "aba", "A:a B:b A:a"},
		{"what more leaves at the end is dropped", `A : 'a' -> more ; B : 'b' ;`, "abaa", "B:ab"},
		{"EOF ends what more began", `A : 'a' -> more ; B : 'b' | EOF ;`, "abaa", "B:ab B:aa"},
		{"an empty text can be a token", `A : 'a'* ;`, "", "A:"},
		{"the type EOF ends the input", `A : 'a' ; Z : 'z' -> type(EOF) ;`, "aza?", "A:a"},
		{"a token named as a fragment", `tokens { F } A : F F -> type(F) ; fragment F : 'f' ;`, "fff", "F:ff ?:f"},
		{"a type from another vocabulary", `options { tokenVocab=V; } A : 'a' -> type(T) ;`, "a", "T:a"},
		{"all is skipped", `A : 'a' -> skip ;`, "aab", "?:b"},
		{"a range with one letter at its ends keeps its case", `options { caseInsensitive=true; } A : [0-Z] ; B : . ;`,
			"Qq", "A:Q B:q"},
		{"ß has no upper case", `options { caseInsensitive=true; } A : 'ß' ; B : . ;`, "ßẞ", "A:ß B:ẞ"},
		{"a literal has two cases", `options { caseInsensitive=true; } A : 'σ' ; B : . ;`, "σΣς", "A:σ A:Σ B:ς"},
		{"a property keeps its case", `options { caseInsensitive=true; } A : [\p{Lu}é] ; B : . ;`, "Éq", "A:É B:q"},
		{"breaks between graphemes", `A : [\p{GCB=LV}] [\p{Grapheme_Cluster_Break=Extend}]* ; B : [\p{GCB=LVT}] ;`,
			"가\u0301각", "A:가\u0301 B:각"},
		{"lazy with too many states for a table", `A : 'a' .*? 'b' | 'a' .*? 'xbc' | 'q' .*? 'q' ` +
			strings.Repeat(". ", 20) + `; C : 'c' ;`, "axbcab", "A:axb C:c A:ab"},
		{"nested with too many states for a table", `A : '{' (A | .)*? 'q' ` + strings.Repeat(". ", 20) + `'}' ;`,
			"{xq01234567890123456789}", "A:{xq01234567890123456789}"},
	} {
		if got := tokensOf(load(t, "lexer grammar G; "+c.rules), c.text); got != c.want {
			t.Errorf("%s: %q is split into %q, want %q", c.name, c.text, got, c.want)
		}
	}
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct{ name, rules, text, trees string }{
		{"a literal in a rule that is not reached", `s : W EOF ; t : 'if' ; W : [a-z]+ ;`, "if", "0"},
		{"a literal that is only left out", `s : ~'if' ; W : [a-z]+ ;`, "if", "0"},
		{"a literal is its rule", `s : A ; t : 'a' ; A : 'a' { } ;`, "a", "1"},
		{"but not after an action", `s : A ; t : 'a' ; A : { } 'a' ;`, "a", "0"},
		{"nor with two arguments", `s : A ; t : 'a' ; A : 'a' -> channel(0), mode(0) ;`, "a", "0"},
		{"a literal whose rule makes another token", `s : B | 'a' 'a' ; A : 'a' -> type(B) ; B : 'b' ;`, "a", "1"},
		{"a token of no text", `s : A E A ; A : 'a' -> pushMode(M) ; mode M; E : -> popMode ;`, "aa", "1"},
		{"options of an action", `s : 'a' { }<x=1> 'b' ;`, "ab", "1"},
		{"a string of code over two lines", "s : 'a' { \"\n}\" } ;", "a", "1"},
		{"a middle dot in a name", `s : l·l ; l·l : 'a' ;`, "a", "1"},
	} {
		if got := load(t, "grammar G; "+c.rules).Count(c.text); got != c.trees {
			t.Errorf("%s: %q has %s trees, want %s", c.name, c.text, got, c.trees)
		}
	}
}

func TestLazyLoopsSurviveConversion(t *testing.T) {
	l := load(t, `grammar G; s : (S | N)* ; S : 'q' ('nq' | .)*? 'q' ; N : 'n'+ ; W : 'nn' | 'w' -> skip ;`)
	converted := grammartest.BNF(t, write.BNF(l.Resolved, l.Loaded.Lexical, nil))
	for _, text := range grammartest.Strings("qn", 7) {
		if want, got := len(l.Classes(text)), len(converted.Classes(text)); got != want {
			t.Fatalf("%q has %d tokens, and %d with\n%s", text, want, got, converted.Text)
		}
	}
}

func TestCodeIsSkippedWithOneWarning(t *testing.T) {
	l := load(t, `grammar G;
		options { superClass = Base; }
		@parser::members { String s = "}"; /* } */ char c = '}'; }
		s [int[] a] returns [int v] locals [int i] @init { i = 0; } : x=t[1] {ok()}?<fail='no'> ys+=t[2]* # One ;
		catch [Exception e] { } finally { }
		t [int n] : {more()}? 'a' { print("{"); } ;`)
	if got := l.Count("aaa"); got != "1" || len(l.Loaded.Warnings) != 1 {
		t.Errorf("there are %s trees, and the warnings %v", got, l.Loaded.Warnings)
	}
}

func TestTheStartIsTheTopRule(t *testing.T) {
	for rules, want := range map[string]string{
		`a : 'x' ; b : a a ;`:                     "b",
		`a : b c ; b : 'x' ; c : b ; d : b EOF ;`: "d",
		`a : '(' b ')' | 'x' ; b : a ;`:           "a",
	} {
		if g := load(t, "grammar G; "+rules).Grammar; g.Name(g.Start) != want {
			t.Errorf("%s starts at %s, want %s", rules, g.Name(g.Start), want)
		}
	}
}

func TestTheOtherHalfAndImportsAreFoundNearTheFile(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "below")
	if err := os.MkdirAll(filepath.Join(folder, "imports"), 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"XParser.g4": `parser grammar XParser; options { tokenVocab = XLexer; } import Base;
			s : item '+' ~PLUS ; item : B ;`,
		"imports/Base.g4": `parser grammar Base; item : A ;`,
		"XLexer.g4":       `lexer grammar XLexer; import Letters; PLUS : '+' ; B : 'a' ;`,
		"../Letters.g4":   `lexer grammar Letters; import XLexer; A : [a-z] ; B : 'b' ;`,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, half := range []string{"XParser.g4", "XLexer.g4"} {
		path := filepath.Join(folder, half)
		l := grammartest.Load(t, path, grammartest.ReadFile(t, path), grammarfile.Options{})
		if got := l.Count("a+b") + l.Count("b+b") + l.Count("a++"); got != "100" {
			t.Errorf("%s gives the counts %s, want 1, 0 and 0", half, got)
		}
	}
}

func TestWithSuppliesAVocabularyAndAnImportFromAnyFolder(t *testing.T) {
	sources := &grammarfile.Sources{}
	for name, text := range map[string]string{
		"Words.g4": `lexer grammar Words; A : 'a' ; B : 'b' ;`,
		"Base.g4":  `parser grammar Base; item : A ; pair : item item ;`,
	} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		sources.With = append(sources.With, path)
	}
	const top = `parser grammar Top; options { tokenVocab = Words; } import Base; s : pair EOF ; item : B ;`
	l := grammartest.Load(t, "Top.g4", top, grammarfile.Options{Sources: sources})
	if got := l.Count("bb") + l.Count("aa"); got != "10" {
		t.Errorf("the counts are %s, want 1 and 0, as the importing grammar's rule overrides", got)
	}
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"grammar G;\ns : 'a'\nt : 'b' ;":                 "3:3: this rule begins before <s> has ended",
		"grammar G;\ns : ('a' ;":                         "2:5: this ( is never closed",
		"grammar G;\ns : 'a' { ;":                        "2:9: this { is never closed",
		"grammar G;\ns : t ;":                            "2:5: <t> is never defined",
		"grammar G;\ns : A ; A : [z-a] ;":                "2:14: ",
		"grammar G;\ns : A ; A : 'a' -> pushMode(M) ;":   "2:29: there is no mode called M",
		"grammar G;\ns : A ; A : ~'ab' ;":                "2:14: ~ in a lexer rule",
		"grammar G;\ns : A^ ;":                           "2:6: expected",
		"parser grammar P; options { tokenVocab=Gone; }": "1:40: cannot read the lexer Gone.g4",
	} {
		_, err := job.Load(&source.File{Name: "G.g4", Text: text}, grammarfile.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", text, err, want)
		}
	}
}

func TestALongExpressionTakesLinearWork(t *testing.T) {
	l := load(t, `grammar G; e : e '!' | <assoc=right> e '^' e | e '*' e | '-' e | e '+' e | 'n' ;`)
	work := func(copies int) int {
		result := l.Parser(parser.Auto).Parse(l.Split(strings.Repeat("n^n!*-n+", copies)+"n"), nil)
		if got := grammartest.CountOf(result); got != "1" {
			t.Errorf("the expression has %s trees", got)
		}
		return result.Work.Items
	}
	if short, long := work(100), work(1000); long > 11*short {
		t.Errorf("ten times the text took the items from %d to %d", short, long)
	}
}
