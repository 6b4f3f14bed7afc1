package job_test

import (
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammartest"
	"earley/internal/job"
)

const (
	listsInChars = `<s> ::= ([a-zé \n] | "[" <s> "]" | '"' [^"\n]* '"')*`
	listsInModes = `grammar G;
s : (WORD | '[' s ']' | OPEN TEXT? CLOSE)* ;
WORD : [a-zé]+ ;
SPACE : [ \n]+ -> skip ;
OPEN : '"' -> pushMode(STRING) ;
mode STRING;
TEXT : ~["\n]+ ;
CLOSE : '"' -> popMode ;
`
	listsInTokens = "%token <w>\n<s> ::= (<w> | \"[\" <s> \"]\")*\n<w> ::= /[a-zé]+|\"[^\"\\n]*\"/"
)

func TestAStreamPointsFarBack(t *testing.T) {
	body := strings.Repeat("  é [a] \"]\"\n", 300)
	for _, g := range [][2]string{{"g.bnf", listsInChars}, {"G.g4", listsInModes}, {"g.bnf", listsInTokens}} {
		c := checking{language: grammartest.Load(t, g[0], g[1], grammarfile.Options{})}
		for _, test := range []struct{ text, want string }{
			{body + "é [" + body, `the "[" at 301:3 is never closed`},
			{"[\n [\n" + body + " a\n]", `"[" at 2:2 is never closed; by the indentation, it ends with line 302`},
			{body + "é \"" + strings.Repeat("é ", 900), "the string that begins at 301:3 is never closed"},
		} {
			c.origins = []job.Origin{job.FromText(test.text)}
			for _, piece := range []int{1, 7, 1000} {
				wantMentions(t, c.wantAsWhole(t, piece), test.want)
			}
		}
	}
}

func TestALongPipeLosesOnlyTheHintsThatNeedASecondReading(t *testing.T) {
	c := checking{language: grammartest.BNF(t, listsInTokens), origins: []job.Origin{job.FromPath(job.StdinPath)}}
	transcript := func(text string, piece int) string {
		c.stdin = strings.NewReader(text)
		return c.transcript(t, piece)
	}
	const hint = "  hint: the \"[\" at 1:1 is never closed\n"
	whole := transcript("[a b", wholeText)
	if got := transcript("[a b", 2); !strings.Contains(whole, hint) || got != strings.Replace(whole, hint, "", 1) {
		t.Errorf("a pipe gets\n%s\nand the whole text\n%s", got, whole)
	}
	wantMentions(t, transcript(`[a "b c`, 2), "the string that begins at 1:4 is never closed")
}
