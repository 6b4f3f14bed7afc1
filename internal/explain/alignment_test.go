package explain_test

import (
	"math/rand/v2"
	"testing"

	"earley/internal/explain"
	"earley/internal/grammartest"
	"earley/internal/lexer"
	"earley/internal/repair"
	"earley/internal/source"
)

func TestPositionsAreThoseOfTheOriginalsTokens(t *testing.T) {
	const rules = "%token name string\n" + `call ::= name "(" (value ("," value)*)? ")"
		value ::= name | string | call | value "+" value | value "++" | value "-" value
		name ::= [a-z]+; string ::= /"[^"]*"?/` + "\n"
	random := rand.New(rand.NewPCG(4, 4))
	for _, c := range []struct{ statements, text string }{
		{
			`s ::= (call ";" | "while" value "do" s "end-while")*`,
			"f(a, \"b c\");\nwhile i++ do g(h(x)); end-while\nk();",
		}, {
			"%indent NL IN OUT\n" + `s ::= (call NL | "while" value "+" NL IN s OUT)*`,
			"f(a)\nwhile b+\n  g(\"c\", d)\n  h()\nk(x)\n",
		},
	} {
		l := grammartest.BNF(t, c.statements+"\n"+rules)
		explainer := explain.New(l.Loaded, l.Resolved, l.Lexer, false)
		mender := repair.New(l.Resolved, l.Lexer, false)
		for range 150 {
			damaged := c.text
			for range 1 + random.IntN(3) {
				at := random.IntN(len(damaged))
				added := grammartest.Pick(random, "", "", "+", `"`, " ", "(", "x")
				damaged = damaged[:at] + added + damaged[at+random.IntN(2):]
			}
			result := mender.Mend(&source.File{Text: damaged}, repair.Limits{}, nil)
			original := l.Split(damaged)
			if result.Outcome != repair.Mended || original.Tokens()[original.Len()-1] == lexer.Unknown {
				continue
			}
			explainer.Locate(original, result.Errors)
			var edits []repair.Edit
			for _, e := range result.Errors {
				edits = append(edits, e.Edits...)
			}
			checkEditPositions(t, original, edits)
			mended := l.Split(result.Text)
			checkAlignment(t, original, mended, explainer.Align(original, mended, edits))
		}
	}
}

// checkEditPositions holds each edit to the tokens on either side of its position.
func checkEditPositions(t *testing.T, original *lexer.Input, edits []repair.Edit) {
	t.Helper()
	textOf := func(at lexer.Position) string { return original.Text(at, at+1) }
	for _, edit := range edits {
		for at := range original.Len() {
			isBefore := int(original.Offset(at))+len(textOf(at)) <= int(edit.Start)
			if textOf(at) != "" && isBefore != (at < edit.Position) {
				t.Fatalf("in %q, token %d is on the wrong side of %+v", original.File.Text, at, edit)
			}
		}
	}
}

// checkAlignment wants the spans in order, and each token that is kept on its own text.
func checkAlignment(t *testing.T, original, mended *lexer.Input, alignment *explain.Alignment) {
	t.Helper()
	var reached lexer.Position
	for at := range mended.Len() {
		span, change := alignment.Original(explain.Span{Start: at, End: at + 1})
		isRight := reached <= span.Start && span.End <= original.Len()
		if isRight && change == explain.Kept {
			isRight = original.Text(span.Start, span.End) == mended.Text(at, at+1)
		}
		if !isRight {
			t.Fatalf("%q as %q: token %d is at %v", original.File.Text, mended.File.Text, at, span)
		}
		reached = span.End
	}
}
