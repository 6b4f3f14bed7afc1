package lexer_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/source"
)

var (
	randomTests = []string{
		`ahead "a"`, `not ahead /[ab]*c/`, `behind /b[ac]*/`, `not behind /(?s)../`, `column 2-5`, `column 30-`,
		`after A`, `after 3 "a" B`, `after 2 EOF`, `newline`,
		`touching`, `text /.*ab/`, `marked m`, `marked /[ab]+/`,
	}
	randomCommands = []string{
		`skip`, `more`, `type B`, `keep /a+|./`, `keep /b*/`, `split /./ C`,
		`mark m`, `mark /[ab]+/`, `unmark`, `nothing`,
	}
)

// randomCoded returns a lexer with predicates and actions all over its rules, which has a token for any text.
func randomCoded(t *testing.T, random *rand.Rand) *grammartest.Language {
	t.Helper()
	pick := func(choices ...string) string { return grammartest.Pick(random, choices...) }
	var rules, directives strings.Builder
	for _, name := range []string{"A", "B", "C"} {
		code := func() string { return pick("", "", "{p()}?", "{q()}?", "{x();}", "{y();}") }
		atom := func() string { return pick(`'a'`, `'b'`, `'c'`, `[ab]`, `[a-cé]`) }
		fmt.Fprintf(&rules, "%s : %s %s (%s %s)%s %s | %s %s ; ",
			name, code(), atom(), atom(), code(), pick("*", "+", "?", "*? 'c'"), code(), atom(), code())
	}
	rules.WriteString(`S : [ \n]+ -> skip ; Other : . ;`)
	for _, name := range []string{"p", "q"} {
		fmt.Fprintf(&directives, "%%predicate %s %s %s %s\n",
			name, pick(randomTests...), pick("and", "or"), pick(randomTests...))
	}
	for _, name := range []string{"x", "y"} {
		fmt.Fprintf(&directives, "%%action %s %s if %s | %s\n",
			name, pick(randomCommands...), pick(randomTests...), pick(randomCommands...))
	}
	l := withDirectives(t, rules.String(), directives.String())
	l.Text += "\n" + directives.String()
	return l
}

func randomText(random *rand.Rand, pieces int) string {
	var text strings.Builder
	for range pieces {
		piece := grammartest.Pick(random, "a", "a", "b", "b", "c", "é", " ", "\n")
		if random.IntN(100) == 0 {
			piece = strings.Repeat(piece, 150)
		}
		text.WriteString(piece)
	}
	return text.String()
}

// inPieces returns a supply that gives a text a few characters at a time.
func inPieces(text string) func() string {
	return func() string {
		piece := text[:source.CharBoundary(text, min(7, len(text)))]
		text = text[len(piece):]
		return piece
	}
}

func TestAStreamWithCodeIsReadAsTheWholeText(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	tokens := 0
	for range 20 {
		l := randomCoded(t, random)
		text := randomText(random, 6000)
		var streamed recorder
		l.Lexer.NewStream(lexer.Supply{Next: inPieces(text), Stride: 50}, nil).Lead(&streamed, true)
		if !slices.Equal(streamed.classes, l.Classes(text)) {
			t.Fatalf("the stream has other tokens, with\n%s", l.Text)
		}
		tokens += len(streamed.classes)
	}
	if tokens < 25_000 {
		t.Errorf("only %d tokens were read", tokens)
	}
}

// After each step, the cursor is given only the rest of the text.
func TestARestoredPlaceWithCodeReadsOnAlike(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 100 {
		l := randomCoded(t, random)
		text := randomText(random, 150)
		staying, moving := l.Lexer.NewCursor(true), l.Lexer.NewCursor(true)
		staying.SetText(text, nil)
		moving.SetText(text, nil)
		var whole, restored recorder
		for staying.Next(&whole).Status == lexer.Taken {
			moving.Next(&restored)
			place := moving.Save()
			if place.Fingerprint() != staying.Save().Fingerprint() {
				t.Fatalf("the fingerprints differ at %d of %q, with\n%s", staying.Offset(), text, l.Text)
			}
			moving.SetText("", inPieces(text[staying.Offset():]))
			moving.Restore(place, 0)
		}
		moving.Next(&restored)
		if want := l.Classes(text); !slices.Equal(restored.classes, want) || !slices.Equal(whole.classes, want) {
			t.Fatalf("the restored cursor finds other tokens in %q, with\n%s", text, l.Text)
		}
	}
}
