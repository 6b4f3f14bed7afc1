package markdown_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"earley/internal/grammarfile/notation/markdown"
)

func fenced(label, text string) string { return "```" + label + "\n" + text + "\n```\n\n" }

func TestWhichBlocksAreChosen(t *testing.T) {
	rules := fenced("", `pair = item "," item | item ;`)
	for name, c := range map[string]struct{ page, defined string }{
		"a label":              {fenced("{.EBNF}", "a = b") + fenced("sh", "c = d"), "a"},
		"a sure sign":          {fenced("js", "a ::= b"), "a"},
		"a program":            {fenced("", "x = 1;\ny = f(x);") + rules, "pair"},
		"a needed rule":        {rules + fenced("", `item = "x" ;`), "item pair"},
		"an unrelated rule":    {rules + fenced("", `other = "x" ;`), "pair"},
		"an indented block":    {"Text\n\n    a ::= b\n", "a"},
		"fences come first":    {"Text\n\n    a ::= b\n\n" + rules, "pair"},
		"a quote":              {"> ```bnf\n> a ::= b\n> ```\n", "a"},
		"very deep quotations": {strings.Repeat("> ", 5000) + "\n\n" + rules, "pair"},
	} {
		defined := slices.Sorted(maps.Keys(markdown.Defined(markdown.Choose(c.page).Blocks...)))
		if got := strings.Join(defined, " "); got != c.defined {
			t.Errorf("%s: the chosen blocks define %q, want %q", name, got, c.defined)
		}
	}
}

func TestWhatIsKnownOfBlocks(t *testing.T) {
	c := markdown.Choose(fenced("abnf", `a = <b c> / d "e"`) + fenced("abnf", "f ::= g | h") + fenced("bnf", `"i"`))
	if len(c.Blocks) != 2 || len(c.Empty) != 1 || c.Fenced != 3 {
		t.Fatalf("the choice is %+v", c)
	}
	if c.Blocks[0].Extension() != ".abnf" || c.Blocks[1].Extension() != "" {
		t.Error("the label abnf must count only for what can be ABNF")
	}
	if got := markdown.Used(c.Blocks[0]); !maps.Equal(got, map[string]bool{"b c": true, "d": true}) {
		t.Errorf("the used names are %v", got)
	}
}

func TestOnlyKeepsEveryOffset(t *testing.T) {
	page := "# T\n\n> ```bnf\n> a ::= b\n> ```\n\nc ::= d\n"
	kept := markdown.Only(page, markdown.Choose(page).Blocks)
	if len(kept) != len(page) || strings.TrimSpace(kept) != "a ::= b" ||
		strings.Index(kept, "\na") != strings.Index(page, " a") {
		t.Errorf("%q is kept of %q", kept, page)
	}
}

func TestWithoutMarkup(t *testing.T) {
	for page, want := range map[string]string{
		"- **s** ::= a\\_b\\* &lt;c&gt;<br>": "s ::= a_b* <c>",
		"`s ::= a`":                          "s ::= a",
		"s ::= a **;** b":                    `s ::= a ";" b`,
		"| s | `t u` |\n| t | = | `u` |\n| u | `s \\| x` |": "s = t u t = u u = s | x",
		"| s | `x` |\n| t | `y` |\n| u | `z` |":             "| s | `x` | | t | `y` | | u | `z` |",
	} {
		plain := markdown.WithoutMarkup(page)
		if got := strings.Join(strings.Fields(plain), " "); got != want || len(plain) != len(page) {
			t.Errorf("%q gives %q, want %q and the same length", page, plain, want)
		}
	}
}
