package job_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/parser"
	"earley/internal/render"
)

// guessingGrammars may have a comment of their own, which runs from ~ to the end of the line.
var guessingGrammars = []string{
	`e ::= e ("-" | "/" | "*") t | t` + "\n" + `t ::= NUMBER | ID | "(" e ")"`,
	`s ::= ("a" NUMBER NUMBER)+` + "\n" + `comment ::= "~" [^\n]*`,
	`s ::= (ID ("-" ID)* ";" | "{" s "}")+`,
	`s ::= (ID ("-" | "/" | NUMBER)* NEWLINE)+`,
	`s ::= (ID NEWLINE | ID "-" NEWLINE INDENT s DEDENT)+`,
}

var guessingParts = append(strings.Fields("a a 1 1 .5 - / * ( ) ; { } # // -- /* */ (* *) ~ é"), " ", " ", "\n", "\n ")

func randomGuessing(t *testing.T, random *rand.Rand) (*grammartest.Language, grammarfile.Options) {
	t.Helper()
	options := grammarfile.Options{Infer: true, Mode: []lexer.Mode{"", lexer.Tokens}[random.IntN(2)]}
	return grammartest.Load(t, "g.bnf", grammartest.Pick(random, guessingGrammars...), options), options
}

func TestEveryCharacterOfASentenceIsAccountedFor(t *testing.T) {
	declared := regexp.MustCompile(`^(\s|~.*)*$`)
	comments := 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 20))
		l, _ := randomGuessing(t, random)
		for range 10 {
			text := grow(random, l, guessingParts, 60)
			in, result := l.Language.Parse("in", text, parser.Options{}, nil)
			if !result.Accepted {
				continue
			}
			rest := []byte(text)
			blank := func(start int, part string) {
				if string(rest[start:start+len(part)]) != part {
					t.Fatalf("%q is taken twice in %q", part, text)
				}
				copy(rest[start:], strings.Repeat("\n", len(part)))
			}
			for _, comment := range in.Skipped().Comments {
				blank(int(comment.Start), comment.Text())
				comments++
			}
			for at := range in.Len() {
				blank(int(in.Offset(at)), in.Text(at, at+1))
			}
			if !declared.Match(rest) || !strings.Contains(l.Text, "~") && slices.Contains(rest, '~') {
				t.Fatalf("%q is lost of %q, with\n%s", rest, text, l.Text)
			}
		}
	}
	if comments < 100 {
		t.Errorf("only %d comments were skipped", comments)
	}
}

func TestAStreamSaysWhatItSkipsAsAWholeTextDoes(t *testing.T) {
	warned := 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 21))
		l, grammar := randomGuessing(t, random)
		c := checking{language: l, options: randomOptions(random, grammar)}
		for range 5 {
			text := strings.Repeat(grow(random, l, guessingParts, 60)+"\n", 1+random.IntN(30))
			c.origins = append(c.origins, job.FromText(spoil(random, text)))
		}
		warned += strings.Count(c.wantAsWhole(t, 1+random.IntN(9)), "warning: skipped")
	}
	if warned < 50 {
		t.Errorf("there were only %d warnings", warned)
	}
}

type skippedResult struct {
	Skipped []struct {
		Text         string
		Line, Column int
	}
	Omitted int `json:"skipped_omitted"`
}

func skippedBy(t *testing.T, options job.Options, text string, piece int) (result skippedResult, transcript string) {
	t.Helper()
	options.Grammar = grammarfile.Options{Infer: true}
	options.Format = render.JSON
	l := grammartest.Load(t, "g.bnf", `s ::= ("go" NUMBER ".")+`, options.Grammar)
	transcript = checking{language: l, options: options, origins: []job.Origin{job.FromText(text)}}.transcript(t, piece)
	if err := json.NewDecoder(strings.NewReader(transcript)).Decode(&result); err != nil {
		t.Fatal(err)
	}
	return result, transcript
}

func TestAStreamKeepsOnlyItsFirstCommentsAndSaysSo(t *testing.T) {
	for _, c := range []struct{ size, count, kept int }{{1, 12_000, 10_000}, {300_000, 5, 3}} {
		text := strings.Repeat("go 1. #"+strings.Repeat("x", c.size)+"\n", c.count) + "{last}"
		result, transcript := skippedBy(t, job.Options{}, text, 4096)
		if len(result.Skipped) != c.kept || result.Omitted != c.count+1-c.kept {
			t.Errorf("of %d, %d are kept and %d omitted", c.count+1, len(result.Skipped), result.Omitted)
		}
		for _, want := range []string{fmt.Sprintf("and %d more like it", c.count-1), `skipped "{last}"`} {
			if !strings.Contains(transcript, want) {
				t.Errorf("no warning has %q", want)
			}
		}
		if whole, _ := skippedBy(t, job.Options{}, text, wholeText); len(whole.Skipped) != c.count+1 {
			t.Errorf("a text that is held has %d of %d", len(whole.Skipped), c.count+1)
		}
	}
}

func TestCommentsAfterAnErrorHaveTheirPlacesInTheOriginal(t *testing.T) {
	result, _ := skippedBy(t, job.Options{Recover: true}, "go . {a} go 1 1 1. {b}\ngo 2 #c", wholeText)
	if got := fmt.Sprint(result.Skipped); got != "[{{a} 1 6} {{b} 1 20} {#c 2 6}]" {
		t.Errorf("the comments are %s", got)
	}
}
