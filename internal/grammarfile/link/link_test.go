package link_test

import (
	"fmt"
	"strings"
	"testing"

	"earley/internal/grammarfile/link"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// join links some files, each given as its name, a line end and its text. The first imports the others,
// except that a file named --define holds a rule of that flag.
func join(t *testing.T, files ...string) *syntax.Document {
	t.Helper()
	g := link.Grammar{Places: &source.FileSet{}}
	for _, given := range files {
		name, text, _ := strings.Cut(given, "\n")
		file := &link.File{Source: &source.File{Name: name, Text: text}}
		file.From = g.Places.Add(file.Source)
		request := notation.Request{Name: notation.BNF}
		if strings.HasSuffix(name, ".abnf") {
			request.Name = notation.ABNF
		}
		result := notation.Read(syntax.NewScanner(file.Source, file.From), request)
		if result.Fault != nil {
			t.Fatal(result.Fault)
		}
		file.Doc = result.Doc
		if name == "--define" {
			g.Defines = append(g.Defines, file)
		} else {
			g.Files = append(g.Files, file)
		}
	}
	g.Files[0].Imports = g.Files[1:]
	return link.Join(g).Doc
}

// summary writes each rule as its name, and the names and strings in it.
func summary(doc *syntax.Document) string {
	var rules []string
	for i, rule := range doc.Rules {
		text := rule.Name.Name + ":"
		syntax.Walk(doc.Rules[i:i+1], func(e *syntax.Expr) {
			if leaf := e.Name + e.Text.String(); leaf != "" {
				text += " " + leaf
			}
		})
		rules = append(rules, text)
	}
	return strings.Join(rules, "; ")
}

func TestWhichRuleANameMeans(t *testing.T) {
	for name, c := range map[string]struct {
		files       []string
		rules, says string
	}{
		"only what is reached": {[]string{"m\ns ::= a", "lib\na ::= '1'\nb ::= '2'"}, "s: a; a: 1", ""},
		"each file its own": {
			[]string{"m\ns ::= a b\nb ::= '1'", "lib\na ::= b\nb ::= '2'"}, "s: a b; b: 1; a: lib.b; lib.b: 2", "",
		},
		"rivals": {
			[]string{"m\ns ::= a", "x\na ::= '1'", "y\na ::= '2'"}, "s: a; a: 1", "though y defines it too",
		},
		"equal rivals": {[]string{"m\ns ::= a", "x\na ::= '1'", "y\na ::= ('1')"}, "s: a; a: 1", ""},
		"letter case":  {[]string{"m\ns ::= Host", "h.abnf\nhost = \"1\""}, "s: host; host: 1", ""},
		"prose":        {[]string{"m.abnf\ns = a\na = <elsewhere>", "lib\na ::= '1'"}, "s: a; a: 1", ""},
		"a citation": {
			[]string{"m.abnf\ns = <a, see RFC 1>", "lib\na ::= '1'"}, "s: a; a: 1", "is read as <a> of lib",
		},
		"an extension": {[]string{"m.abnf\ns = a\na =/ \"2\"", "l.abnf\na = \"1\""}, "s: a; a: 1 2", ""},
		"a core rule": {
			[]string{"m.abnf\ns = DIGIT", "l.abnf\nDIGIT = \"x\""}, "s: DIGIT; DIGIT: x", "not the core rule",
		},
		"--define": {
			[]string{"m\ns ::= a", "lib\na ::= b\nb ::= '1'", "--define\nb ::= '2'"}, "s: a; b: 2; a: b", "",
		},
	} {
		doc := join(t, c.files...)
		said := fmt.Sprint(doc.Warnings)
		if got := summary(doc); got != c.rules || !strings.Contains(said, c.says) || c.says == "" && said != "[]" {
			t.Errorf("%s: the rules are %q with %s, want %q with %q", name, got, said, c.rules, c.says)
		}
	}
}

func TestDeclarationsComeAlong(t *testing.T) {
	doc := join(t, "m\n%left '*'\ns ::= e '*' e",
		"lib\n%token n unused\n%ignore ' '\n%left '+'\n%left '*'\ne ::= e '+' e | n\nn ::= '1'\nunused ::= '2'")
	var levels []string
	for _, level := range doc.Levels {
		for _, operator := range level.Operators {
			levels = append(levels, operator.Text.String())
		}
	}
	if len(doc.Tokens) != 1 || len(doc.Ignored) != 1 || doc.Mode != syntax.Tokens || fmt.Sprint(levels) != "[+ *]" {
		t.Errorf("the whole has %d tokens, %d ignored, the mode %q and the levels %v",
			len(doc.Tokens), len(doc.Ignored), doc.Mode, levels)
	}
	if said := fmt.Sprint(doc.Warnings); !strings.Contains(said, "* has the precedence that m gives it") {
		t.Errorf("the warnings are %s", said)
	}
}

func TestAFileWithoutRulesTakesTheStartOfItsImport(t *testing.T) {
	if doc := join(t, "m\n", "lib\n%start b\na ::= '1'\nb ::= a"); doc.Start == nil || doc.Start.Name != "b" {
		t.Errorf("the start is %v", doc.Start)
	}
}
