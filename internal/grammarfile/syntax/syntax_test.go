package syntax_test

import (
	"maps"
	"strings"
	"testing"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// scan returns a scanner over a file that is not the first of its set.
func scan(text string) *syntax.Scanner {
	var files source.FileSet
	files.Add(&source.File{Name: "other", Text: "some text"})
	file := &source.File{Name: "g", Text: text}
	return syntax.NewScanner(file, files.Add(file))
}

func TestLookingAheadLeavesTheScannerInPlace(t *testing.T) {
	s := scan("ab cd\n e")
	start := s.Pos()
	if !s.Sees(func() bool { return s.Accept("ab") }) || s.Try(func() bool { return s.Accept("a") && s.At("x") }) {
		t.Error("Sees or Try gives the wrong answer")
	}
	s.Copy().SkipLine()
	if s.Pos() != start || s.TakeWhile(syntax.IsWordChar) != "ab" || s.RestOfLine() != " cd" {
		t.Errorf("%q is left to read", s.Rest())
	}
	s.SkipLine()
	s.SkipSpace()
	if !s.AtLineStart() || s.Since(start) != "ab cd\n " ||
		s.Holds(start-1) || !s.Holds(s.Pos()+1) || s.Holds(s.Pos()+2) {
		t.Errorf("the scanner is wrong about its place before %q", s.Rest())
	}
}

func TestAheadIsBoundedAndSeesOneLongString(t *testing.T) {
	long := `"` + strings.Repeat("a", 5000) + `"`
	if got := scan(long + "\nmore").Ahead(); got != long {
		t.Errorf("it sees %d of the string's %d bytes", len(got), len(long))
	}
	if got := scan(strings.Repeat(`"a" `, 5000)).Ahead(); len(got) > 1000 {
		t.Errorf("it sees %d bytes of many strings", len(got))
	}
}

func TestFaultsUnwindWithTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"a\nbword": `g:2:2: expected more, found "word"`,
		"a\nb\n":   "g:2:2: expected more, found the end of the line",
		"a\nb":     "g:2:2: expected more, found the end of the file",
		"a\nb\xff": "g:2:2: byte 0xFF is not valid UTF-8",
	} {
		s := scan(text)
		s.Advance(len("a\nb"))
		if got := syntax.Catch(func() { s.FailExpecting("more") }); got.Error() != want {
			t.Errorf("%q gives %q, want %q", text, got, want)
		}
	}
}

func TestEqualIgnoresPlacesAndSpelling(t *testing.T) {
	quoted, bare := syntax.NewLiteral(1, syntax.TextOf("a")), syntax.NewBare(9, "a")
	if !syntax.NewRepeat(quoted, 0, 1).Equal(syntax.NewRepeat(bare, 0, 1)) {
		t.Error("two options of one text differ")
	}
	bare.SetFlag(syntax.AnyCase, true)
	if quoted.Equal(bare) || !bare.Is(syntax.Bare) {
		t.Error("letter case makes no difference, or one flag took the place of another")
	}
	bare.SetFlag(syntax.AnyCase, false)
	if !quoted.Equal(bare) || syntax.NewChoice(0, syntax.NewSequence(0, bare)).Char() != 'a' {
		t.Error("the flag stays on, or groups hide the character")
	}
}

func TestANumberedCharacterIsAByte(t *testing.T) {
	numbered, typed := syntax.Numbered('é'), syntax.TextOf("é")[0]
	if numbered.Rune() != 'é' || !numbered.IsHighByte() || numbered.IsWide() || typed.IsHighByte() || !typed.IsWide() {
		t.Errorf("%d and %d are not told apart", numbered, typed)
	}
}

func TestTheNamesOfADocument(t *testing.T) {
	body := syntax.NewSequence(0, syntax.NewRepeat(syntax.NewName(0, "b"), 0, 1), syntax.NewProse(0, "words"))
	doc := &syntax.Document{Rules: []syntax.Rule{{Name: syntax.NewName(0, "A"), Alternatives: []*syntax.Expr{body}}}}
	if got := syntax.UsedNames(doc.Rules...); !maps.Equal(got, map[string]bool{"b": true}) {
		t.Errorf("the used names are %v", got)
	}
	for _, folds := range []bool{false, true} {
		doc.FoldsNames = folds
		if doc.Defined()[doc.Key("a")] != folds {
			t.Errorf("with FoldsNames %t the defined names are %v", folds, doc.Defined())
		}
	}
	second := &syntax.Document{}
	doc.Origins = []syntax.Origin{{From: 10, Doc: second}}
	if doc.OriginOf(9) != doc || doc.OriginOf(10) != second {
		t.Error("a place has the wrong origin")
	}
}
