package job_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"earley/internal/console"
	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/job"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/source"
)

type noObserver struct{}

func (noObserver) Rejected()    {}
func (noObserver) Failed(error) {}

// checking is a run of check.
type checking struct {
	language *grammartest.Language
	options  job.Options
	stdin    io.Reader
	origins  []job.Origin
}

// The sizes of piece that stand for no streaming, and for streaming as the command does it.
const wholeText, usualPieces = -1, 0

// transcript returns all that is printed, and the counts of --stats that depend on the input alone.
func (c checking) transcript(t *testing.T, piece int) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	watchdog := limit.Watch(limit.Limits{}, func(reached error) { t.Error(reached) })
	defer watchdog.Close()
	runner := job.Runner{
		Language: c.language.Language,
		Options:  c.options,
		Console:  console.New(c.stdin, &stdout, &stderr, func(err error) { t.Error(err) }),
		Watchdog: watchdog,
		Observer: noObserver{},
		Totals:   &job.Totals{},
	}
	q := job.Question{Streams: piece != wholeText, WatchesBison: true, Answer: func(w *job.Worker, r *job.Reply) {
		w.Out.Results.Verdict(&r.Outcome, render.Verdict{Passed: r.Failure == nil}, c.options.Format)
		if r.Failure == nil {
			w.Out.Say(r.Input.File.ErrorAt(0, "this is the head"))
		}
	}}
	if piece > 0 {
		runner.AskInPieces(q, c.origins, piece)
	} else {
		runner.Ask(q, c.origins)
	}
	work := runner.Totals.Work()
	if c.language.Lexer.MayOverlap() { // a mere verdict counts pieces of tokens
		return fmt.Sprintln(&stdout, &stderr, work.Inputs)
	}
	return fmt.Sprintln(&stdout, &stderr, work.Inputs, work.Positions, work.Parser.Sets)
}

func (c checking) wantAsWhole(t *testing.T, piece int) (transcript string) {
	t.Helper()
	want := strings.Split(c.transcript(t, wholeText), "\n")
	got := strings.Split(c.transcript(t, piece), "\n")
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			const form = "in pieces of %d with %+v, after %q:\ngot  %s\nwant %s\nwith\n%s"
			t.Fatalf(form, piece, c.options, want[max(i-3, 0):i], got[i], want[i], c.language.Text)
		}
	}
	return strings.Join(want, "\n")
}

func randomOptions(random *rand.Rand, grammar grammarfile.Options) job.Options {
	return job.Options{
		Grammar: grammar,
		Prefix:  random.IntN(4) == 0,
		Exact:   random.IntN(4) == 0,
		Jobs:    1 + random.IntN(2),
		Format:  []render.Format{render.Text, render.JSON, render.JSON}[random.IntN(3)],
	}
}

// spoil often puts a mistake into a text, and then writes it in one of the ways that files are written.
func spoil(random *rand.Rand, text string) string {
	for range random.IntN(3) {
		at := []int{random.IntN(len(text) + 1), len(text), max(len(text)-1, 0)}[random.IntN(3)]
		mistake := grammartest.Pick(random, "a", "b", "(", ")", "\n", "\r", " ", "\t", "é", "😀", "zz", "\xff", "\x00",
			`"`, "/*")
		text = text[:at] + mistake + text[at:]
	}
	text += grammartest.Pick(random, "", "", "\n", "\n", "\n\n", "\r")
	if random.IntN(4) == 0 {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	switch random.IntN(12) {
	case 0:
		return source.ByteOrderMark + text
	case 1:
		return inUTF16(source.ByteOrderMark+text) + grammartest.Pick(random, "", "", "a", "\x00\xd8a\x00")
	case 2:
		return inUTF16(text)
	}
	return text
}

func inUTF16(text string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

// grow returns a text of some of the parts that is mostly the beginning of a sentence, and often a whole one.
func grow(random *rand.Rand, l *grammartest.Language, parts []string, tries int) string {
	p := l.NewParser(parser.Options{})
	text, sentence := "", ""
	for range tries {
		longer := text + grammartest.Pick(random, parts...)
		in := l.Split(longer)
		result := p.Parse(in, nil)
		if result.Accepted {
			sentence = longer
		}
		if result.Accepted || result.Rejection.At == in.Len() {
			text = longer
		}
	}
	return grammartest.Pick(random, text, sentence, sentence)
}

// repeated makes a grammar take many of its sentences, each before a semicolon, so that long ones are cheap to parse.
func repeated(grammar string) string {
	start := "<s>"
	if strings.Contains(grammar, "<top>") {
		start = "<top>"
	}
	return fmt.Sprintf("<all> ::= (%s \";\")* %s\n%s", start, start, grammar)
}

func TestStreamsGetTheRepliesOfWholeTextsOnRandomGrammars(t *testing.T) {
	kinds := []struct {
		mode    lexer.Mode
		grammar func(seed int) string
		letters string
	}{
		{lexer.Chars, grammartest.Random, "ab"},
		{lexer.Bytes, grammartest.Random, "ab"},
		{lexer.Words, grammartest.Random, "ab \n"},
		{"", grammartest.RandomTokenised, grammartest.TokenLetters + "\n"},
		{lexer.Contextual, grammartest.RandomTokenised, grammartest.TokenLetters + "\n"},
		{"", grammartest.RandomLexical, grammartest.LexicalLetters},
		{"", grammartest.RandomLexical, grammartest.LexicalLetters},
		{"", grammartest.RandomPredicated, "ab \n"},
		{lexer.Contextual, grammartest.RandomPredicated, "ab \n"},
	}
	var all strings.Builder
	for seed := range 40 * len(kinds) {
		random := rand.New(rand.NewPCG(uint64(seed), 7))
		kind := kinds[seed%len(kinds)]
		options := grammarfile.Options{Mode: kind.mode}
		l := grammartest.Load(t, "g.bnf", repeated(kind.grammar(seed)), options)
		parts := strings.Split(kind.letters, "")
		separator := ";"
		if kind.mode == lexer.Words {
			separator = " ; "
		}
		c := checking{language: l, options: randomOptions(random, options)}
		for range 6 {
			text := strings.Repeat(grow(random, l, parts, 12)+separator, random.IntN(3)*random.IntN(150))
			c.origins = append(c.origins, job.FromText(spoil(random, text+grow(random, l, parts, 12))))
		}
		all.WriteString(c.wantAsWhole(t, 1+random.IntN(9)))
	}
	wantMentions(t, all.String(), ": accepted", "unexpected", "not valid UTF-8", "not valid UTF-16", "longest prefix",
		"does not know", "looks like UTF-16", "binary file", "…")
}

func wantMentions(t *testing.T, transcript string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(transcript, phrase) {
			t.Errorf("no case led to %q", phrase)
		}
	}
}

const (
	linesGrammar  = `<s> ::= ([^\n\r()]* "\n")* [^\n\r()]+`
	blocksGrammar = `%token <w>
%ignore /#[^\n]*/
%indent <NL> <IN> <DE>
<s> ::= <line>+
<line> ::= <e> <NL> | "if" <e> ":" <NL> <IN> <s> <DE>
<e> ::= (<w> | "(" <e> ")")+
<w> ::= [a-zé]+
`
	bracesGrammar = `%ignore /#[^\n]*\n/
<s> ::= <line>+
<line> ::= <identifier>+ <NEWLINE> | "if" <identifier> "{" <s> "}" <NEWLINE>
`
	modesGrammar = `grammar G;
s : (WORD | STRING | OPEN s CLOSE)* ;
WORD : [a-zé]+ ;
OPEN : '(' -> pushMode(DEFAULT_MODE) ;
CLOSE : ')' -> popMode ;
QUOTE : '$' -> more ;
STRING : '"' .*? '"' ;
NESTED : '/*' (NESTED | .)*? '*/' -> skip ;
LINE : '#' ~[\n]* ('\n' | EOF) -> skip ;
SPACE : [ \t\n]+ -> skip ;
`
	overlapsGrammar = `start: (NAME | "if" NAME ":" | "/" | "(" start ")")+
NAME: /[a-zé]+/
%ignore /[ \n]/
%ignore /\/\/[^\n]*/
`
	larkBlocksGrammar = `start: (_NL | line)+
line: e _NL | "if" e ":" _NL _INDENT line+ _DEDENT
e: (NAME | "(" e ")")+
NAME: /[a-zé]+/
_NL: /(\n[\t ]*|#[^\n]*)+/
%declare _INDENT _DEDENT
%ignore " "
`
)

// streamCase is a grammar, and parts of which any sequence is one of its sentences.
type streamCase struct {
	name, grammar string
	mode          lexer.Mode
	parts         []string
}

var (
	longWord   = strings.Repeat("é", 400)
	manyLines  = strings.Repeat(" \n", 40)
	blockParts = []string{"a b\n", "if é:\n  a\n  if b:\n     (a\nb)\n", "\n# c\n", "if a:\n\tb\n", longWord + "\n"}

	streamCases = []streamCase{
		{"lines.bnf", linesGrammar, "", []string{"é", "😀a", "a\nb", longWord}},
		{"line.bnf", `<s> ::= [a-zé]+`, "", []string{"é", "a", longWord}},
		{"crlf.bnf", `<s> ::= ([a-z]+ "\r\n")* [a-z]+`, "", []string{"a", "a\r\nb"}},
		{"bytes.bnf", linesGrammar, lexer.Bytes, []string{"é", "\xfea", "a\nb", longWord}},
		{"words.bnf", `<s> ::= ("a" | "b" "é")+`, lexer.Words, []string{"a ", "b\u2003é\n", "a\n\n\t"}},
		{"ends.bnf", `<s> ::= ("a" | "(" "\n" ")")+`, lexer.Tokens, []string{"a ", "(\n)"}},
		{"ends.bnf", `<s> ::= ("a" | "(" "\n" ")")+`, lexer.Contextual, []string{"a ", "(\n)"}},
		{"blocks.bnf", blocksGrammar, "", blockParts},
		{"blocks.bnf", blocksGrammar, lexer.Contextual, blockParts},
		{"braces.bnf", bracesGrammar, "", []string{"a b\n", "if a#\n" + manyLines + "{\nb\n}\n", "ifs\n"}},
		{"overlaps.lark", overlapsGrammar, "", []string{"ifa:", "iffy ", "/ ", "(é)\n", "a// c ?\n", longWord + " "}},
		{"blocks.lark", larkBlocksGrammar, "", blockParts},
		{"G.g4", modesGrammar, "", []string{"a ", "($b)", "\"\n\"", "/* /* é */\n*/", "# c\n", `"` + longWord + `"`}},
	}
)

func (c streamCase) load(t *testing.T) (*grammartest.Language, grammarfile.Options) {
	t.Helper()
	options := grammarfile.Options{Mode: c.mode, Infer: c.grammar == bracesGrammar}
	return grammartest.Load(t, c.name, c.grammar, options), options
}

func (c streamCase) sentence(random *rand.Rand, parts int) string {
	var text strings.Builder
	for range parts {
		text.WriteString(grammartest.Pick(random, c.parts...))
	}
	return text.String()
}

func TestStreamsGetTheRepliesOfWholeTextsInEachMode(t *testing.T) {
	var all strings.Builder
	for i, test := range streamCases {
		random := rand.New(rand.NewPCG(uint64(i), 8))
		l, options := test.load(t)
		for range 20 {
			c := checking{language: l, options: randomOptions(random, options)}
			if random.IntN(10) == 0 {
				c.options.Encoding, _ = source.LookupEncoding(grammartest.Pick(random, "shift_jis", "windows-1251"))
			}
			for range 5 {
				c.origins = append(c.origins, job.FromText(spoil(random, test.sentence(random, random.IntN(120)))))
			}
			all.WriteString(c.wantAsWhole(t, 1+random.IntN(40)))
		}
	}
	wantMentions(t, all.String(), "dedents to no open block", "only the final line end", "more follows", `" at `,
		`the "(" at`, "the string that begins")
}

// A batch of tokens may end between a line end and the indentation that comes with it.
func TestAWindowSlidesBetweenTheTokensOfALayout(t *testing.T) {
	c := checking{language: grammartest.BNF(t, blocksGrammar)}
	for words := 1000; words < 1050; words++ {
		c.origins = append(c.origins, job.FromText(strings.Repeat("a ", words)+"\n  b\n"))
	}
	wantMentions(t, c.wantAsWhole(t, 4096), "<text>:2:3: unexpected")
}

func TestLongFilesGetTheRepliesOfWholeTexts(t *testing.T) {
	body := strings.Repeat("a b\n", 300_000)
	texts := []string{body, "a (" + body, "\xff" + body + "\x00", body + ")" + body[:9000] + "?", ")" + body + "\xe9"}
	l := grammartest.BNF(t, blocksGrammar)
	c := checking{language: l, options: job.Options{Format: render.JSON, Jobs: 2}}
	for i, text := range texts {
		path := filepath.Join(t.TempDir(), fmt.Sprint(i))
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		c.origins = append(c.origins, job.FromPath(path))
	}
	wantMentions(t, c.wantAsWhole(t, usualPieces), "binary file", `"?" at 302251:1`, "0xE9")

	c.options.Recover = true
	c.origins = slices.Delete(c.origins, 1, 2)
	wantMentions(t, c.wantAsWhole(t, usualPieces), `"errors"`)
}

func TestAFailureToReadOutranksTheVerdict(t *testing.T) {
	for _, text := range []string{"aaaa", "aa)a", "a\xffaa"} {
		c := checking{
			language: grammartest.BNF(t, linesGrammar),
			stdin:    io.MultiReader(strings.NewReader(text), iotest.ErrReader(errors.New("the disk is gone"))),
			origins:  []job.Origin{job.FromPath(job.StdinPath)},
		}
		if got := c.transcript(t, 2); !strings.Contains(got, "the disk is gone") || strings.Contains(got, "ed\n") {
			t.Errorf("%q gives %s", text, got)
		}
	}
}

// heapProbe is an input that repeats a text, and notes the live heap at the start of each round.
type heapProbe struct {
	text, unread string
	rounds       int
	live         []int
}

func (p *heapProbe) Read(data []byte) (int, error) {
	if p.unread == "" {
		if len(p.live) == p.rounds {
			return 0, io.EOF
		}
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		p.live = append(p.live, int(stats.HeapAlloc))
		p.unread = p.text
	}
	n := copy(data, p.unread)
	p.unread = p.unread[n:]
	return n, nil
}

func TestAStreamHoldsNoMoreAsItGoesOn(t *testing.T) {
	const round, rounds, settled = 512 << 10, 8, 3
	for _, test := range streamCases {
		l, options := test.load(t)
		text := test.sentence(rand.New(rand.NewPCG(1, 9)), 100)
		probe := &heapProbe{text: strings.Repeat(text, round/len(text)+1), rounds: rounds}
		c := checking{
			language: l,
			options:  job.Options{Grammar: options, Format: render.Text},
			stdin:    probe,
			origins:  []job.Origin{job.FromPath(job.StdinPath)},
		}
		wantMentions(t, c.transcript(t, usualPieces), ": accepted")
		if growth := slices.Max(probe.live[settled:]) - probe.live[settled]; growth > round {
			t.Errorf("%s in %s mode holds these bytes: %v", test.name, l.Lexer.Mode(), probe.live)
		}
	}
}
