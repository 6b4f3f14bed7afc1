package lexeme_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// check reads from the start of each text. What is wanted is the result and then the rest after a ¦, or a fault.
func check(t *testing.T, read func(*syntax.Scanner) string, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		var files source.FileSet
		file := &source.File{Text: text}
		s := syntax.NewScanner(file, files.Add(file))
		var got string
		fault := syntax.Catch(func() {
			got = read(s)
			got += "¦" + s.Rest()
		})
		if fault != nil && !strings.Contains(fault.Message, want) || fault == nil && got != want {
			t.Errorf("%q gives %q and the fault %v, want %q", text, got, fault, want)
		}
	}
}

func TestStrings(t *testing.T) {
	check(t, func(s *syntax.Scanner) string { return lexeme.Quoted(s, lexeme.LenientEscapes).Text.String() },
		map[string]string{
			`"a\t\x41\u00e9" b`: "a\tAé¦ b",
			`"\"" b`:            `"¦ b`,
			`"\" "n"`:           `\¦ "n"`,
			`'\d'`:              `\d¦`,
			"„a“b":              "a¦b",
			"\"a\nb\"":          "never closed",
			`"\UFFFFFFFF"`:      "not the number of a character",
		})
	check(t, func(s *syntax.Scanner) string { return lexeme.GoQuoted(s).Text.String() },
		map[string]string{`"\101\xc3\xa9"`: "Aé¦"})
}

func TestClasses(t *testing.T) {
	check(t, func(s *syntax.Scanner) string { return fmt.Sprint(lexeme.Class(s, lexeme.EscapedMember).Set.Size()) },
		map[string]string{
			`[a-c_]+`:      "4¦+",
			`[\d\]-]`:      "12¦",
			`[[:xdigit:]]`: "22¦",
			`[a-\d]`:       "a single character at each end",
			`[z-a]`:        "runs backwards",
			`[]`:           "is empty",
			"[a\n]":        "never closed",
			`[\p{Greak}]`:  "no class of characters",
		})
}

func TestPatterns(t *testing.T) {
	check(t, func(s *syntax.Scanner) string { return lexeme.Pattern(s).Name }, map[string]string{
		`/[/]\//i x`: `/[/]\//i¦ x`,
		`/a/if`:      `/a/¦if`,
		`/a`:         "never closed",
		`/(/`:        "bad pattern",
	})
	if got := lexeme.Regexp(0, `^ a/b$`).Name; got != `/\x20a\/b/` || lexeme.Regexp(0, "(") != nil {
		t.Errorf("the pattern is written as %s", got)
	}
}

func TestRanges(t *testing.T) {
	sizes := map[string]int{"a-z": 26, "0..9": 10, "A…F": 6, "z-a": 0, "a-Z": 0, "a+z": 0, "+-/": 0, "a": 0}
	for text, want := range sizes {
		if got := lexeme.RangeIn(text).Size(); got != want {
			t.Errorf("%q is a range of %d characters, want %d", text, got, want)
		}
	}
}

func TestCounts(t *testing.T) {
	check(t, func(s *syntax.Scanner) string { return fmt.Sprint(lexeme.RepeatCounts(s)) }, map[string]string{
		"{2}a":      "{2 2} true¦a",
		"{ 1 , 3 }": "{1 3} true¦",
		"{,4}":      "{0 4} true¦",
		"{2,}":      fmt.Sprintf("{2 %d} true¦", syntax.Unbounded),
		"{a}":       "{0 0} false¦{a}",
		"{3,2}":     "at least 3",
		"{100001}":  "too large",
	})
}

func TestNames(t *testing.T) {
	check(t, lexeme.BareName, map[string]string{"a-b2 c": "a-b2¦ c", "a->b": "a¦->b", "1a": "¦1a"})
	check(t, func(s *syntax.Scanner) string {
		if name := lexeme.AngledName(s); name != nil {
			return name.Name
		}
		return ""
	}, map[string]string{"< a  b >c": "a b¦c", "<a <b>": "¦<a <b>", "< >": "¦< >"})
}

func TestComments(t *testing.T) {
	check(t, func(s *syntax.Scanner) string {
		return fmt.Sprint(lexeme.SkipNestedComment(s, "/*", "*/") || lexeme.SkipDashComment(s))
	}, map[string]string{
		"/* a /* b */ c */ d": "true¦ d",
		`/* a /* b */ "*/"`:   `true¦ "*/"`,
		"/* a":                "never closed",
		"-- a\nb":             "true¦\nb",
		"--> a":               "false¦--> a",
		"{- a -} b":           "true¦ b",
		"{-} b":               "false¦{-} b",
	})
}
