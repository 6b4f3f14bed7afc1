package notation_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

func read(fileName, text string, name notation.Name) (*syntax.Document, notation.Name, error) {
	return readInto(&source.FileSet{}, &source.File{Name: fileName, Text: text}, name)
}

func readInto(files *source.FileSet, file *source.File, name notation.Name) (*syntax.Document, notation.Name, error) {
	request := notation.Request{Name: name, Extension: notation.ExtensionOf(file)}
	result := notation.Read(syntax.NewScanner(file, files.Add(file)), request)
	if result.Fault != nil {
		return nil, result.Notation, result.Fault
	}
	return result.Doc, result.Notation, nil
}

// In each of these files, what tells the notation comes after the fault.
func TestABrokenFileGetsTheErrorOfItsNotation(t *testing.T) {
	for _, c := range []struct {
		file, text string
		want       notation.Name
		fault      string
	}{
		{"g", "<s> ::= ) <t>\n<t> ::= \"a\" \"b\"", notation.BNF, "1:9: this ) closes nothing"},
		{"g", "Some prose\n<s> ::= \"a\" \"b\" \"c\"", notation.BNF, "1:1: this text is not a rule"},
		{"g", "s = t @\nt = %x41", notation.ABNF, "1:7: expected a name"},
		{"g", "s ::= t @ t\nt ::= #x41", notation.W3C, "1:9: this text is not a rule"},
		{"g", "s = ( t ;\nt = 'a', 'b' ;", notation.EBNF, "1:5: this ( is never closed"},
		{"g", "root ::= ( t\nt ::= \"a\"", notation.GBNF, "1:10: this ( is never closed"},
		{"g.cfg", "S -> T, T\nT -> 'a' 'b'", notation.NLTK, "1:7: expected a name"},
		{"g", "E -> E + T\n\nSome prose\nT -> id", notation.Textbook, "3:1: this text is not a rule"},
		{"g.ebnf", "s = 'a', ..., 'z' ;", notation.EBNF, "1:10: an ellipsis must stand between"},
	} {
		_, got, err := read(c.file, c.text, "")
		if got != c.want || !strings.HasPrefix(fmt.Sprint(err), c.file+":"+c.fault) {
			t.Errorf("%q is read as %s with the error %v, want %s and %q", c.text, got, err, c.want, c.fault)
		}
	}
}

func TestSymbolsThatBNFWouldSwallowCountAsClues(t *testing.T) {
	for text, want := range map[string]notation.Name{
		"s = [ x y z ] [p q] 'a'":       notation.Textbook,
		"s = [p, q, r] 'a'":             notation.Textbook,
		"<s> ::= <s> . [0-9] 'y' 'z' a": notation.BNF,
	} {
		if got := filetest.Detect("g", text); got != want {
			t.Errorf("%q is taken for %s, want %s", text, got, want)
		}
	}
}

func TestARepeatedSignIsABarOnlyBetweenAlternatives(t *testing.T) {
	for _, name := range []notation.Name{notation.BNF, notation.Textbook, notation.NLTK} {
		doc, _, err := read("g", "S -> S S\n  -> 'a'", name)
		if err != nil || len(doc.Rules) != 1 || len(doc.Rules[0].Alternatives) != 2 {
			t.Errorf("%s gives %v and %v, want one rule of two alternatives", name, doc, err)
		}
	}
	const text = "a -> b\n-> c"
	doc, _, err := read("g.py", `{"<start>": ["""`+text+`"""]}`, "")
	if err != nil {
		t.Fatal(err)
	}
	if got := doc.Rules[0].Alternatives[0].Unwrapped().Text.String(); got != text {
		t.Errorf("the string is read as %q, want %q", got, text)
	}
}

func TestPlacesBelongToTheSetOfFiles(t *testing.T) {
	var files source.FileSet
	files.Add(&source.File{Name: "first", Text: "some text"})
	doc, _, err := readInto(&files, &source.File{Name: "second.abnf", Text: "\ns = DIGIT"}, "")
	if err != nil {
		t.Fatal(err)
	}
	if got := files.ErrorAt(doc.Rules[0].Alternatives[0].At, "").Place(); got != "second.abnf:2:5" {
		t.Errorf("the alternative is at %s, want second.abnf:2:5", got)
	}
	if core := doc.Rules[1].Name; core.Name != "DIGIT" || core.At != source.NoPos {
		t.Errorf("the second rule is %s at %d, want DIGIT without a place", core.Name, core.At)
	}
}

func TestNamesRememberTheirAngleBrackets(t *testing.T) {
	for _, name := range []notation.Name{notation.BNF, notation.Textbook, notation.W3C, notation.EBNF} {
		doc, _, err := read("g", "s ::= <s> s", name)
		if err != nil {
			t.Fatal(err)
		}
		if parts := doc.Rules[0].Alternatives[0].Parts; !parts[0].Is(syntax.InAngles) || parts[1].Is(syntax.InAngles) {
			t.Errorf("%s does not tell <s> from s", name)
		}
	}
}

func TestAHintNamesOnlyANotationThatReadsTheFile(t *testing.T) {
	named := regexp.MustCompile(`--syntax ([a-z0-9-]+)`)
	for text, want := range map[string]notation.Name{
		`s = "a" / "b"`:         notation.ABNF,
		`s = "a" / 'b'`:         "",
		`s = "a", "b" ;`:        notation.EBNF,
		`s = "a", /b/ @ ;`:      "",
		`s = "a", t ;`:          "",
		`s ::= "a" @ "b"`:       notation.Textbook,
		"s ::= @\n\nSome prose": "",
		`my rule = "a" ;`:       notation.EBNF,
	} {
		var got notation.Name
		fault := filetest.FaultOf("g", text, grammarfile.Options{Syntax: "bnf"})
		if match := named.FindStringSubmatch(fault); match != nil {
			got = notation.Name(match[1])
		}
		if got != want {
			t.Errorf("%q suggests %q, want %q", text, got, want)
		}
	}
}

func TestOtherDialectsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"Sum <- Num (\"+\" Num)* !.\nNum <- [0-9]+":                         "a PEG",
		"sum = { num ~ (\"+\" ~ num)* }\nnum = @{ ASCII_DIGIT+ }":           "a pest grammar",
		"Sums {\n  Sum = Sum \"+\" num -- plus\n | num\n num = digit+\n}":   "an Ohm grammar",
		"sum\n  = a:num \"+\" b:sum { return a + b; }\n  / num":             "a PEG.js",
		"sum[expr_ty]:\n  | a=sum '+' b=NUMBER { add(a, b) }":               "Python's PEG",
		"sum -> num \"+\" sum {% d => d[0] + d[2] %}\nnum -> [0-9]:+":       "a nearley grammar",
		"module.exports = grammar({ name: 'x', rules: {} });":               "a tree-sitter grammar",
		"EAdd. Exp ::= Exp \"+\" Exp1 ;\nEInt. Exp1 ::= Integer ;":          "an LBNF grammar",
		"PARSER_BEGIN(Sums)\npublic class Sums {}\nPARSER_END(Sums)":        "a JavaCC grammar",
		"COMPILER Sums\nTOKENS\n num = digit.\nPRODUCTIONS\nSums = num.":    "a Coco/R grammar",
		"%option noyywrap\n%%\n[0-9]+ { return NUM; }":                      "a lex file",
		"%token <int> NUM\n%start <int> sum\n%%\nsum: n = NUM { n }":        "a Menhir",
		"grammar;\npub Sum: i32 = { <a:Sum> \"+\" <b:Num> => a + b, Num };": "a LALRPOP grammar",
		"$$\n\\begin{align}\n[\\text{sum}] &\\to n \\\\\n\\end{align}\n$$":  "LaTeX",
		"S <- A / B\nA <- a\nB <- b":                                        "a PEG",
	} {
		loaded, err := grammarfile.Load(&source.File{Name: "g", Text: text}, grammarfile.Options{})
		message := fmt.Sprint(err)
		if err == nil {
			message = fmt.Sprint(loaded.Warnings)
		}
		if !strings.Contains(message, want) {
			t.Errorf("%q gets %q, which does not name %s", text, message, want)
		}
	}
}

func TestAPEGThatLoadsIsWarnedOf(t *testing.T) {
	filetest.CheckCases(t, "g.pegjs", "", []filetest.Case{{`s = "a" / "ab"`, filetest.Counts{"ab": 1}, "a PEG.js"}})
	filetest.CheckCases(t, "g.peg", "", []filetest.Case{{`s <- "a"* "a"`, filetest.Counts{"aa": 1}, "a PEG"}})
	filetest.CheckCases(t, "g", "", []filetest.Case{{`s <- "a" | "/" | "!"`, filetest.Counts{"/": 1}, ""}})
}
