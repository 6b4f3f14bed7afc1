package grammarfile_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammartest"
	"earley/internal/source"
)

type counts = filetest.Counts

// samples holds a grammar of two lines for each notation that can be detected.
var samples = []filetest.Form{
	{"bnf", "g", "<s> ::= <t>+\n<t> ::= \"é\"", "bnf chars", counts{"éé": 1}},
	{"textbook", "g", "S -> go T\nT -> é", "textbook tokens", counts{"go é": 1}},
	{"textbook-ebnf", "g.ebnf", "S -> go { T }\nT -> é", "textbook-ebnf tokens", counts{"go é é": 1}},
	{"fuzzingbook", "g", "{\"<start>\": [\"<t><t>\"],\n\"<t>\": [\"é\"]}", "fuzzingbook chars", counts{"éé": 1}},
	{"abnf", "g", "s = 1*t\nt = %xE9", "abnf chars", counts{"éé": 1}},
	{"w3c", "g", "[1] s ::= t+\n[2] t ::= #xE9", "w3c chars", counts{"éé": 1}},
	{"ebnf", "g", "s = t, { t } ;\nt = 'é' ;", "ebnf chars", counts{"éé": 1}},
	{"gbnf", "g", "root ::= t+\nt ::= \"é\"", "gbnf chars", counts{"éé": 1}},
	{"nltk", "g", "S -> T T [1.0]\nT -> 'é' [1.0]", "nltk words", counts{"é é": 1}},
	{"lark", "g.lark", "start: T+\nT: \"é\"", "lark tokens", counts{"éé": 1}},
	{"antlr", "g", "grammar G; s : T+ ;\nT : 'é' ;", "antlr tokens", counts{"éé": 1}},
	{"yacc", "g.y", "%{ int n; %} %%\ns : 'a' { n++; } ;", "yacc tokens", counts{"a": 1}},
}

func TestEachNotationIsDetected(t *testing.T) {
	for _, c := range samples {
		l := grammartest.Load(t, c.File, c.Text, grammarfile.Options{})
		if got := fmt.Sprint(l.Loaded.Syntax, " ", l.Loaded.Lexical.Mode); got != c.Read {
			t.Errorf("%s is read as %s", c.Name, got)
		}
	}
}

func FuzzDetection(f *testing.F) { filetest.Fuzz(f, "g", samples, "") }

// FuzzEveryNotation gives each text to every reader, so that none is without fuzzing.
func FuzzEveryNotation(f *testing.F) { filetest.Fuzz(f, "g", samples, notation.Names()...) }

func inUTF16(text string, bigEndian bool) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestHowAFileIsSavedMakesNoDifference(t *testing.T) {
	for way, save := range map[string]func(string) string{
		"a mark":          func(text string) string { return source.ByteOrderMark + text },
		"CRLF":            func(text string) string { return strings.ReplaceAll(text+"\n", "\n", "\r\n") },
		"CR":              func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
		"UTF-16LE":        func(text string) string { return inUTF16(source.ByteOrderMark+text, false) },
		"UTF-16BE":        func(text string) string { return inUTF16(source.ByteOrderMark+text, true) },
		"unmarked UTF-16": func(text string) string { return inUTF16(text, false) },
	} {
		for _, c := range samples {
			t.Run(way+"/"+c.Name, func(t *testing.T) {
				file, _, err := grammarfile.Read(c.File, bytes.NewBufferString(save(c.Text)), source.Encoding{})
				if err != nil {
					t.Fatal(err)
				}
				c.Counts.Check(t, grammartest.Load(t, c.File, file.Text, grammarfile.Options{}))
			})
		}
	}
}

func TestBetterStart(t *testing.T) {
	for text, want := range map[string]string{
		"d ::= \"1\"\ne ::= d | \"(\" f \")\"\nf ::= e":             "e",
		"d ::= \"1\"\ne ::= d | \"(\" program \")\"\nprogram ::= e": "program",
		"word ::= [a-z]\nnumber ::= [0-9] \".\" [0-9]":              "number",
		"e ::= d d\nd ::= \"1\"\nunused ::= \"x\"":                  "",
	} {
		l, got := grammartest.BNF(t, text), ""
		if s, ok := l.Loaded.BetterStart(); ok {
			got = l.Grammar.Name(s)
		}
		if got != want {
			t.Errorf("the better start is %q, want %q, in\n%s", got, want, text)
		}
	}
}
