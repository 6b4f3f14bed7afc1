package lexer_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

// withDirectives loads the rules of an ANTLR lexer, and a side file for them.
func withDirectives(t *testing.T, rules, directives string) *grammartest.Language {
	t.Helper()
	side := filepath.Join(t.TempDir(), "side.bnf")
	if err := os.WriteFile(side, []byte(directives), 0o600); err != nil {
		t.Fatal(err)
	}
	sources := &grammarfile.Sources{With: []string{side}}
	return grammartest.Load(t, "G.g4", "grammar G; s : .* EOF ; "+rules, grammarfile.Options{Sources: sources})
}

// namedTokens returns each token of a text as NAME:text.
func namedTokens(l *grammartest.Language, text string) string {
	in := l.Split(text)
	var tokens []string
	for p, class := range in.Tokens() {
		name := "?"
		if class != lexer.Unknown {
			name = l.Lexer.RuleOf(l.Lexer.Openers(class)[0]).Name
		}
		tokens = append(tokens, name+":"+in.Text(lexer.Position(p), lexer.Position(p+1)))
	}
	return strings.Join(tokens, " ")
}

type codeCase struct{ name, rules, directives, text, want string }

func checkCode(t *testing.T, cases []codeCase) {
	t.Helper()
	const others = ` W : [a-z] ; N : [0-9] ; S : [ \n] -> skip ;`
	for _, c := range cases {
		first, modes, _ := strings.Cut(c.rules, " mode ")
		if modes != "" {
			modes = " mode " + modes
		}
		l := withDirectives(t, first+others+modes, c.directives)
		if got := namedTokens(l, c.text); got != c.want {
			t.Errorf("%s: %q is read as %s, want %s", c.name, c.text, got, c.want)
		}
		if l.Lexer.Spec.IsRegular() {
			t.Errorf("%s: the lexer passes for regular", c.name)
		}
	}
}

func TestAFalsePredicateRemovesItsWay(t *testing.T) {
	checkCode(t, []codeCase{
		{"at the start", `A : {p()}? 'ab' ;`, `%predicate p column 1`, "abab\nab", "A:ab W:a W:b A:ab"},
		{"at the end", `A : 'a'+ {p()}? ;`, `%predicate p ahead "a"`, "aaa", "A:aa W:a"},
		{"in a loop", `A : ('-' {p()}?)+ ; B : '->' ;`, `%predicate p not ahead ">"`, "--->", "A:-- B:->"},
		{"in a fragment", `A : F+ ; fragment F : . {p()}? ;`, `%predicate p behind /\p{Lu}/`, "ÄBc", "A:ÄB W:c"},
		{"in one alternative", `A : {p()}? 'ab' | 'a1' ;`, `%predicate p after N`, "aba11ab", "W:a W:b A:a1 N:1 A:ab"},
		{"an earlier token", `A : {p()}? 'a' ;`, `%predicate p after 2 "b" EOF`, "aabaaa", "A:a A:a W:b W:a A:a W:a"},
		{"the gap", `A : {p()}? 'a' ;`, `%predicate p newline`, "b a\n a", "W:b W:a A:a"},
		{"the match", `A : [a-z]+ {p()}? ;`, `%predicate p text /.*b/`, "ababa", "A:abab W:a"},
		{"after a lazy loop", `A : '<' .*? '>' {p()}? ;`, `%predicate p ahead "1"`, "<>a>1>1", "A:<>a> N:1 ?:>"},
		{"in a nested token", `A : '(' (A | 'a' {p()}?)* ')' ;`, `%predicate p ahead ")"`,
			"((a)a)(aa)", "A:((a)a) ?:("},
		{"at the end of the text", `A : 'a' EOF {p()}? ;`, `%predicate p after EOF`, "aa", "W:a W:a"},
		{"a mode", `A : {p()}? 'a' -> pushMode(M) ; mode M; B : 'a' {p()}? ; C : 'a' ;`,
			`%predicate p in DEFAULT_MODE`, "aa", "A:a C:a"},
		{"a match of nothing", `A : {p()}? -> skip, mode(M) ; mode M; B : . ;`, `%predicate p ahead "!"`,
			"a!", "W:a B:!"},
		{"no match of nothing", `A : {p()}? -> skip, mode(M) ; mode M; B : . ;`, `%predicate p ahead "!"`,
			"a#", "W:a ?:#"},
	})
}

func TestCommands(t *testing.T) {
	const counted = `%action x split "" W` + "\n" + `%action y split "" N`
	checkCode(t, []codeCase{
		{"cases", `A : '#' . ;`, `%action A skip if text "#a" | type N if ahead "!" | more if column 7`,
			"#a#b#cd#e!", "A:#b W:#cd N:#e ?:!"},
		{"keep", `A : [0-9]+ '..' ; D : '..' ;`, `%action A keep /\d+/`, "12..3", "A:12 D:.. N:3"},
		{"keep without a match", `A : 'ab' ;`, `%action A keep "x"`, "ab", "A:ab"},
		{"split", `A : '.' [a-z]+ ; D : '.' ;`, `%action A split "." D, type W`, ".ab.", "D:. W:ab D:."},
		{"a token that is only declared", `tokens { T } A : 'ab' ;`, `%action A type T if ahead "1"`,
			"abab1", "A:ab T:ab N:1"},
		{"a remembered delimiter", `A : '<' [a-z]+ -> pushMode(M) ; mode M; B : [a-z]+ {p()}? -> popMode ; C : . ;`,
			"%action A mark /[a-z]+/\n%action B unmark\n%predicate p marked /[a-z]+/",
			"<ab a ab1", "A:<ab C:  C:a C:  B:ab N:1"},
		{"depth", `O : '{' ; C : '}' ;`, "%action O mark m\n%action C unmark if marked m | skip",
			"}{{}}}", "O:{ O:{ C:} C:}"},
		{"a pop too many", `A : '<' -> mode(M) ; mode M; B : '>' ;`, `%action B pop`, "<>>", "A:< B:> B:>"},
		{"one alternative", `A : 'a' {x();} | [a-c] {y();} | 'd' ;`, counted, "abd", "W: A:a N: A:b A:d"},
		{"a loop", `A : '<' ('a' {x();} | 'b' {y();})* '>' ;`, counted, "<aba>", "W: N: W: A:<aba>"},
		{"behind a predicate", `A : {p()}? 'a' {x();} | 'a' {y();} ;`, counted + "\n%predicate p column 1",
			"aa", "W: A:a N: A:a"},
		{"in a rule that is named", `A : B 'c' ; B : 'b' {x();} {y();} ;`, counted, "bcb", "A:bc W: N: B:b"},
		{"reading again", `A : 'a' -> skip ; mode M; B : 'a' ;`, `%action A keep "", mode M`, "a", "B:a"},
		{"reading again for ever", `A : 'a' -> skip ;`, `%action A keep ""`, "1ab", "N:1 ?:ab"},
	})
}

func TestCodeInOurOwnTokens(t *testing.T) {
	const grammar = `s ::= (word | tag | number | "#" | "..")*
%token word tag number note
word ::= [a-z]+; tag ::= atLineStart "#" [a-z]+; number ::= [0-9]+ ".."?; note ::= "!" [a-z]*
%predicate atLineStart column 1
%action number keep /\d+/
%action note type word if text "!w" | skip
%mode `
	for _, mode := range []string{"tokens", "contextual"} {
		l := grammartest.BNF(t, grammar+mode)
		in := l.Split("#a #b 1..2 !x !w")
		if !l.NewParser(parser.Options{}).Parse(in, nil).Accepted {
			t.Errorf("%s mode rejects the text", mode)
		}
		if got, want := strings.Join(piecesOf(in), " "), "#a # b 1 .. 2 !w"; got != want {
			t.Errorf("%s mode reads %s, want %s", mode, got, want)
		}
	}
}

func TestTheChangesOfARefusedTokenAreUndone(t *testing.T) {
	l := grammartest.BNF(t, `%mode contextual
s ::= "<" ">" end | "c" long; long ::= "<>"; end ::= isUnmarked "."
%token long end
%predicate isUnmarked not marked m
%action long mark m`)
	if !l.Parse("<>.").Accepted {
		t.Error("a token that was only tried has left its mark")
	}
}

func TestPredicatesTakeLinearWork(t *testing.T) {
	for name, c := range map[string]struct{ rules, directives string }{
		"a long match that is barred": {`A : {p()}? 'a'+ ;`, `%predicate p after N`},
		"a test of the whole text":    {`A : 'a'+ {p()}? ;`, `%predicate p text /a*b/`},
		"a loop that looks ahead":     {`A : ('a' {p()}?)+ 'b' ;`, `%predicate p not ahead "c"`},
		"a loop that looks back":      {`A : ('a' {p()}?)+ 'b' ;`, `%predicate p after W and not marked m`},
	} {
		l := withDirectives(t, c.rules+` W : [a-z] ; N : [0-9] ;`, c.directives)
		short := lexer.Steps(l.Split(strings.Repeat("a", 1000)))
		if long := lexer.Steps(l.Split(strings.Repeat("a", 10_000))); long > 11*short {
			t.Errorf("%s: ten times the text took the steps from %d to %d", name, short, long)
		}
	}
}

func TestADeadEndIsOneOnlyUnderTheSameAnswers(t *testing.T) {
	l := withDirectives(t, `A : 'a'+ {p()}? 'b' ; W : [a-z] ;`, `%predicate p after W`)
	run := strings.Repeat("a", 200)
	if got, want := namedTokens(l, "a"+run+"b"), "W:a A:"+run+"b"; got != want {
		t.Errorf("the tokens are %s", got)
	}
}

func TestTheFingerprintTellsWhatTestsCanSee(t *testing.T) {
	const directives = "%predicate p after 2 \"a\" or marked m\n%action M mark m"
	l := withDirectives(t, `A : {p()}? '!' ; M : '#' ; W : [a-z] ;`, directives)
	after := func(text string) lexer.Fingerprint {
		c := l.Lexer.NewCursor(true)
		c.SetText(text, nil)
		for c.Next(&recorder{}).Status == lexer.Taken {
			continue
		}
		return c.Save().Fingerprint()
	}
	for text, isAlike := range map[string]bool{"acd": true, "ba": false, "ab": false, "#bb": false} {
		if (after(text) == after("bb")) != isAlike {
			t.Errorf("%q and bb leave the same fingerprint: %v", text, !isAlike)
		}
	}
}
