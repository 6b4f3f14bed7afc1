package lexer_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/parser"
)

const indentedGrammar = "%indent N I D\n%ignore /#.*/\n" + `s ::= ("x" | "(" | ")" | N | I | D)*`

// naiveLayout goes through a text line by line. A line that fits no block ends the tokens with "?".
func naiveLayout(text string) (tokens []string) {
	blocks, brackets := []int{0}, 0
	for line := range strings.SplitSeq(text, "\n") {
		code, _, _ := strings.Cut(line, "#")
		words := strings.Fields(code)
		if len(words) == 0 {
			continue
		}
		if column := strings.Index(line, words[0]); brackets == 0 && column > blocks[len(blocks)-1] {
			blocks = append(blocks, column)
			tokens = append(tokens, "I")
		} else if brackets == 0 {
			staying := slices.Index(blocks, column) + 1
			if staying == 0 {
				return append(tokens, "?")
			}
			tokens = append(tokens, slices.Repeat([]string{"D"}, len(blocks)-staying)...)
			blocks = blocks[:staying]
		}
		for _, word := range words {
			brackets = max(brackets+strings.Count(word, "(")-strings.Count(word, ")"), 0)
		}
		tokens = append(tokens, words...)
		if brackets == 0 {
			tokens = append(tokens, "N")
		}
	}
	if brackets > 0 {
		return tokens
	}
	return append(tokens, slices.Repeat([]string{"D"}, len(blocks)-1)...)
}

func layoutOf(l *grammartest.Language, text string) (tokens []string) {
	in := l.Split(text)
	l.NewParser(parser.Options{}).Parse(in, nil)
	for _, class := range in.Tokens() {
		if class == lexer.Unknown {
			return append(tokens, "?")
		}
		tokens = append(tokens, strings.Trim(l.Grammar.Title(l.Lexer.Openers(class)[0]), `"`))
	}
	return tokens
}

func TestLayoutIsThatOfANaiveReading(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, mode := range []string{"tokens", "contextual"} {
		l := grammartest.BNF(t, "%mode "+mode+"\n"+indentedGrammar)
		for range 3000 {
			text := ""
			for range random.IntN(16) {
				text += grammartest.Pick(random, "x ", "x ", "( ", ") ", ") ", "\n", "\n ", "\r\n  ", "\n    ", "# c")
			}
			if got, want := layoutOf(l, text), naiveLayout(text); !slices.Equal(got, want) {
				t.Fatalf("in %s mode %q gives %v, want %v", mode, text, got, want)
			}
		}
	}
}

func TestTabsAndBackslashesInLayout(t *testing.T) {
	l := grammartest.BNF(t, indentedGrammar)
	for text, want := range map[string]string{
		"x\n\tx\n\t x\n\tx":   "x N I x N I x N D x N D",
		"x\n\tx\n        x":   "x N I x N ?",
		"x \\\n    x\nx":      "x x N x N",
		"x\n  x\n\f  x\n \n ": "x N I x N x N D",
	} {
		if got := strings.Join(layoutOf(l, text), " "); got != want {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
}
