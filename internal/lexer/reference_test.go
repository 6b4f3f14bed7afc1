package lexer_test

// The reference here tries each terminal by itself with Go's regexp, and asks a new parser at each token.

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"earley/internal/grammar"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

var (
	someTerminals = []string{
		`"a"`, `"ab"`, `"aab"`, `">"`, `">>"`, `"1"`, `"\n"`, `[a>]`,
		`/[ab]+/`, `/[ab1]+/`, `/1+/`, `/a.*?>/`, `/>(>|.)+?b*/`, `/[^>]+/`,
	}
	someIgnores = []string{"", `/1>*/`, `/>>.*?>/`}
)

type naiveRule struct {
	source string
	re     *regexp.Regexp
}

func newNaiveRule(source string) naiveRule {
	pattern := strings.Trim(source, "/")
	if text, err := strconv.Unquote(source); err == nil {
		pattern = regexp.QuoteMeta(text)
	}
	re := regexp.MustCompile("^(?:" + pattern + ")")
	if !strings.Contains(source, "?") {
		re.Longest()
	}
	return naiveRule{source, re}
}

func (r naiveRule) isLiteral() bool { return r.source[0] == '"' }

func (r naiveRule) length(text string) int {
	if r.source != `"\n"` && strings.ContainsAny(text[:1], " \n") {
		return 0
	}
	return len(r.re.FindString(text))
}

type naiveLexer struct {
	isContextual       bool
	terminals, ignores []naiveRule
}

// next returns the first token of a text, how much is skipped before it, and the expected terminals that it is.
func (n naiveLexer) next(text string, expected []string) (skipped int, token string, offered []string) {
	for ; skipped < len(text); skipped += max(n.ignored(text[skipped:]), 1) {
		rest := text[skipped:]
		length, matched := n.longest(rest, expected)
		if length > 0 && length >= n.ignored(rest) {
			hasLiteral := slices.ContainsFunc(matched, naiveRule.isLiteral)
			for _, r := range matched {
				if isBeaten := hasLiteral && r.source[0] == '/'; !isBeaten && slices.Contains(expected, r.source) {
					offered = append(offered, r.source)
				}
			}
			return skipped, rest[:length], offered
		}
		if n.ignored(rest) == 0 && !strings.ContainsAny(rest[:1], " \n") {
			return skipped, rest[:1], nil
		}
	}
	return skipped, "", nil
}

func (n naiveLexer) ignored(text string) (length int) {
	for _, r := range n.ignores {
		length = max(length, r.length(text))
	}
	return length
}

func (n naiveLexer) longest(text string, expected []string) (longest int, matched []naiveRule) {
	for _, r := range n.terminals {
		length := r.length(text)
		if n.isContextual && (!slices.Contains(expected, r.source) || n.cutsWord(r, text, length)) {
			continue
		}
		if length > longest {
			longest = length
			matched = nil
		}
		if length == longest {
			matched = append(matched, r)
		}
	}
	return longest, matched
}

func (n naiveLexer) cutsWord(r naiveRule, text string, length int) bool {
	isKeyword := r.isLiteral() && r.source[1] == 'a' && length > 0
	if !isKeyword || length == len(text) || !strings.ContainsAny(text[length:length+1], "ab1") {
		return false
	}
	return length > 1 || slices.ContainsFunc(n.terminals, func(r naiveRule) bool { return r.length(text[:2]) == 2 })
}

func randomLexer(random *rand.Rand) (naiveLexer, string) {
	mode := grammartest.Pick(random, "tokens", "contextual", "contextual")
	n := naiveLexer{isContextual: mode == "contextual"}
	text := "%mode " + mode + "\n"
	if ignore := grammartest.Pick(random, someIgnores...); ignore != "" {
		n.ignores = []naiveRule{newNaiveRule(ignore)}
		text += "%ignore " + ignore + "\n"
	}
	text += "<s> ::= \"\""
	used := map[string]bool{}
	for range 2 + random.IntN(4) {
		text += " | <s>"
		for range 1 + random.IntN(3) {
			terminal := grammartest.Pick(random, someTerminals...)
			text += " " + terminal
			if !used[terminal] {
				used[terminal] = true
				n.terminals = append(n.terminals, newNaiveRule(terminal))
			}
		}
	}
	return n, text
}

func TestTokensAreThoseOfANaiveLexer(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	compared := 0
	for range 600 {
		naive, text := randomLexer(random)
		l := grammartest.BNF(t, text)
		for range 30 {
			input := ""
			for range random.IntN(10) {
				input += grammartest.Pick(random, "a", "a", "b", "ab", ">", ">", "1", " ", "\n")
			}
			compared += compareWithNaive(t, l, naive, input)
		}
	}
	if compared < 10_000 {
		t.Errorf("only %d tokens were compared", compared)
	}
}

func compareWithNaive(t *testing.T, l *grammartest.Language, naive naiveLexer, text string) (compared int) {
	t.Helper()
	in := l.Split(text)
	result := l.NewParser(parser.Options{Exact: true}).Parse(in, nil)
	oracle := l.NewParser(parser.Options{Engine: parser.Textbook})
	oracle.Start(nil, 0)
	at := 0
	for p := lexer.Position(0); ; p++ {
		expectations, canEnd := oracle.Expected()
		var expected []string
		for _, x := range expectations {
			expected = append(expected, sourceOf(l, x.Terminal))
		}
		skipped, token, offered := naive.next(text[at:], expected)
		if len(offered) == 0 {
			isSentence := token == "" && canEnd
			if result.Accepted != isSentence || !isSentence && result.Rejection.At != p {
				t.Fatalf("%q gives %+v, want an end at token %d, with\n%s", text, result, p, l.Text)
			}
			return compared
		}
		slices.Sort(offered)
		want := fmt.Sprint(at+skipped, token, offered)
		if got := describe(l, in, p, expected); got != want {
			t.Fatalf("token %d of %q is %q, want %q, with\n%s", p, text, got, want, l.Text)
		}
		oracle.Feed(in.Tokens()[p : p+1])
		at += skipped + len(token)
		compared++
	}
}

func sourceOf(l *grammartest.Language, t grammar.Symbol) string {
	return strings.Replace(l.Lexer.RuleOf(t).Source, "[>a]", "[a>]", 1)
}

func describe(l *grammartest.Language, in *lexer.Input, p lexer.Position, expected []string) string {
	if p >= in.Len() {
		return "missing"
	}
	var offered []string
	for _, t := range l.Lexer.Openers(in.Tokens()[p]) {
		if slices.Contains(expected, sourceOf(l, t)) {
			offered = append(offered, sourceOf(l, t))
		}
	}
	slices.Sort(offered)
	return fmt.Sprint(int(in.Offset(p)), in.Text(p, p+1), offered)
}
