package explore

import (
	"strings"

	"earley/internal/lexer"
	"earley/internal/source"
)

// text is the input, cut at its positions.
type text struct {
	// Tokens holds the text of each position, and Gaps what was skipped before each and after the last.
	Tokens []string `json:"tokens"`
	Gaps   []string `json:"gaps"`
	// Names holds what to call the tokens that have no text, such as an indent.
	Names map[lexer.Position]string `json:"names"`
}

func newText(p Parse) *text {
	in := p.Input
	whole := in.File.Text
	t := &text{Tokens: []string{}, Names: map[lexer.Position]string{}}
	done := 0
	for at := range in.Len() {
		token := in.Text(at, at+1)
		start := max(int(in.Offset(at)), done)
		t.Gaps = append(t.Gaps, printableLines(whole[done:start]))
		t.Tokens = append(t.Tokens, printableLines(token))
		done = min(start+len(token), len(whole))
		if token != "" || in.Tokens()[at] == lexer.Unknown {
			continue
		}
		if terminals := p.Lexer.Openers(in.Tokens()[at]); len(terminals) > 0 {
			t.Names[at] = source.Printable(p.Grammar.Title(terminals[0]))
		}
	}
	t.Gaps = append(t.Gaps, printableLines(whole[done:]))
	return t
}

// printableLines escapes what cannot be seen, apart from line ends and tabs.
func printableLines(text string) string {
	var b strings.Builder
	for {
		at := strings.IndexAny(text, "\n\t")
		if at < 0 {
			return b.String() + source.Printable(text)
		}
		b.WriteString(source.Printable(text[:at]))
		b.WriteByte(text[at])
		text = text[at+1:]
	}
}
