package grammarfile_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammarfile"
	"earley/internal/grammarfile/filetest"
	"earley/internal/grammarfile/write"
	"earley/internal/grammartest"
	"earley/internal/sentence"
	"earley/internal/source"
)

// corpusCase is a sentence that the grammar's author would accept, or the fault that keeps the grammar from loading.
type corpusCase struct{ start, sentence, fault string }

// The sentences are model-written, from reading each grammar.
var corpus = map[string]corpusCase{
	"abnf/abnf.abnf":     {sentence: "rule = 1*ALPHA / \"x\" [%x41-5A] ; note\r\n"},
	"abnf/core.abnf":     {start: "HEXDIG", sentence: "f"},
	"abnf/datetime.abnf": {fault: "4:52: <CFWS> is never defined"},
	"abnf/dhall.abnf": {
		start:    "complete-expression",
		sentence: "let x = { a = 1, b = \"é${y}\" } in \\(n : Natural) -> x.a + n",
	},
	"abnf/email.abnf": {
		sentence: "From: Jo Doe <jo@example.org>\r\nDate: Fri, 21 Nov 1997 09:55:06 -0600\r\n" +
			"Subject: Hello\r\n\r\nHi.\r\n",
	},
	"abnf/imap.abnf": {start: "date-time", sentence: `"17-Jul-1996 02:44:25 -0700"`},
	"abnf/json.abnf": {sentence: `{"a": [1, -2.5e3, "é\n"], "b": null}`},
	"abnf/uri.abnf":  {sentence: "https://user@example.org:8080/a/b%20c?q=1#top"},
	"abnf/utf8.abnf": {sentence: "a\u00c3\u00a9"},

	"bnf/algol60.bnf":      {start: "number", sentence: "-12.5#+3"},
	"bnf/bemolang.bnf":     {fault: "15:18: <identifier> is never defined"},
	"bnf/bnfuzzer-bnf.bnf": {sentence: "<a> ::= \"x\" <b> | 'y'\n"},
	"bnf/bnfuzzer-postal.bnf": {
		sentence: "A. Dave Smith Jr.\n420 MELODY DRIVE 69\nSober Island, AR 10001\n\n",
	},
	"bnf/crog.bnf":            {fault: "3:11: this sign does not begin a rule"},
	"bnf/grape-parity3.bnf":   {sentence: "and_(x[0],nor_(x[1],x[2]))"},
	"bnf/harvard-pemdas.bnf":  {sentence: "1+23*4"},
	"bnf/harvard-sh.bnf":      {fault: "16:15: <word> is never defined"},
	"bnf/ics-exp.bnf":         {sentence: "-12+345"},
	"bnf/isla-assgn.bnf":      {sentence: "x := 1 ; y := x"},
	"bnf/kgt-expr.bnf":        {fault: "10:13: <integer> is never defined"},
	"bnf/lambda.bnf":          {start: "expression", sentence: "(lv1.v1v23)"},
	"bnf/ponyge-keijzer6.bnf": {sentence: "np.sin(x[:, 0])+pdiv(12.50,x[:, 0])"},
	"bnf/ponyge-letter.bnf":   {sentence: "Hello, world!"},
	"bnf/ponyge-median.bnf":   {start: "code", sentence: "if in0 < in1:{:\nres0 = min(in1, in2)\n:}\n"},
	"bnf/ponyge-pcre.bnf":     {sentence: `^(?:[a-z]+\d)?<x`},
	"bnf/ponyge-pymax.pybnf": {
		sentence: "def p():{:x = 0.0{::}for i in range(3+1):{:x = (x + 0.5):}{::}return x:}{::}XXX_output_XXX = p()",
	},
	"bnf/ponyge-supervised.bnf":         {fault: "7:14: GE_RANGE:dataset_n_vars stands for a number"},
	"bnf/sge-bostonhousing.bnf":         {sentence: `sin(x[10])*(x[1]\eb_div_\eb1.0)`},
	"bnf/shnewto-bnf.bnf":               {sentence: "<a> ::= \"x\" | <b>\n"},
	"bnf/shnewto-postal-terminated.bnf": {sentence: "J.SmithJr.;12Main Street;Old Town,NY10001;"},
	"bnf/shnewto-postal.bnf":            {fault: "3:45: <last-name> is never defined"},
	"bnf/sql-2003-2.bnf":                {fault: "139:13: prose stands in place of a rule"},
	"bnf/sql-92.bnf":                    {fault: "122:13: prose stands in place of a rule"},
	"bnf/syntax-ll.bnf":                 {sentence: "a"},
	"bnf/unicode-ebnf.bnf":              {fault: "1:12: this sign does not begin a rule"},
	"bnf/wiki-bnf.bnf":                  {fault: "5:40: <EOL> is never defined"},

	"ebnf/go-kowalski.ebnf":     {start: "imaginary_lit", sentence: "0x1.8p-2i"},
	"ebnf/iso-c99.iso-ebnf":     {fault: "37:78: <string-literal> is never defined"},
	"ebnf/iso-ebnf.isoebnf":     {sentence: `digits=digit,{digit}|"0";`},
	"ebnf/iso-json.iso-ebnf":    {fault: "21:3: <char> is never defined"},
	"ebnf/iso-pascal.isoebnf":   {fault: "15:16: prose stands in place of a rule"},
	"ebnf/w3c-ebnf.ebnf":        {sentence: "[1] list ::= item (',' item)*\n[2] item ::= [a-z]+"},
	"ebnf/w3c-json.ebnf":        {start: "json_value", sentence: `{"a":[1,true]}`},
	"ebnf/w3c-rex-rfc7159.ebnf": {sentence: `{"a": [1, -2.5e3, "x\n"]}`},
	"ebnf/w3c-rex-xml.ebnf":     {sentence: `<?xml version="1.0"?><!-- c --><a b="1&amp;">t<c/><![CDATA[<]]></a>`},
	"ebnf/w3c-turtle.ebnf":      {sentence: "@prefix ex: <http://example.org/> .\nex:a ex:b \"c\"@en, 1.5 ."},
	"ebnf/w3c-turtle12.bnf":     {sentence: "PREFIX ex: <http://example.org/>\nex:a ex:b ( 1 'two' ) ; a [] ."},
	"ebnf/wirth-c.wsn":          {fault: "7:4: <decl> is never defined"},
	"ebnf/wirth-wsn.wsn":        {fault: "10:14: <letter> is never defined"},

	"fbjson/afl-http.json":              {sentence: "GET http://127.0.0.1:8080/ HTTP/1.1\r\n\r\n\r\n"},
	"fbjson/afl-javascript.json":        {sentence: "var a = [];\nvar b = [];\nvar c = [];\nvar d = [];\nreturn ;\n"},
	"fbjson/afl-json.json":              {sentence: `{"a": [1, true]}`},
	"fbjson/afl-ruby.json":              {start: "STATEMENT", sentence: "yield a"},
	"fbjson/afl-test_hex.json":          {sentence: "hex: \x01"},
	"fbjson/ddset-find.json":            {sentence: "find -L -O2 . -xdev"},
	"fbjson/ddset-grep.json":            {sentence: "grep --extended-regexp 'a' f"},
	"fbjson/ddset-javascript.fbjson":    {sentence: "var x = f(1) + 2;"},
	"fbjson/ddset-lua.fbjson":           {sentence: "local x = f(1) + 2"},
	"fbjson/earleyjava-expr.json":       {sentence: "12+3-45"},
	"fbjson/earleyjava-json.json":       {sentence: `{"a": [1, null]}`},
	"fbjson/f1-complex.json":            {sentence: "lm"},
	"fbjson/fzero-html.json":            {sentence: "<!DOCTYPE html><html><head></head><body></body></html>"},
	"fbjson/fzero-json.json":            {sentence: `[1, {"a": false}]`},
	"fbjson/gdbminer-mimid-calc.json":   {sentence: "(12+3)"},
	"fbjson/gdbminer-mined-calcrs.json": {sentence: "(1+2)*3"},
	"fbjson/hantu-css.json":             {start: "identifier", sentence: "main"},
	"fbjson/specfuzzer-mapwrapper.json": {start: "Fuzzed_Spec", sentence: "all n : MapWrapper.map.keySet : n >= 0"},
	"fbjson/stalagmite-mined-calc.json": {sentence: "(1+2)*3"},

	"gbnf/arithmetic.gbnf":        {sentence: "x1+2*(y-3)= 7\n"},
	"gbnf/c.gbnf":                 {sentence: "int main(){int x = 1+2;return x;}"},
	"gbnf/english.gbnf":           {sentence: "Hello, world!"},
	"gbnf/japanese.gbnf":          {sentence: "こんにちは 世界"},
	"gbnf/json.gbnf":              {sentence: `{"a": [1, 2.5e3]}`},
	"gbnf/json_arr.gbnf":          {sentence: "[\n{\"a\": 1},\n2]"},
	"gbnf/list.gbnf":              {sentence: "- milk\n- eggs\n"},
	"gbnf/whisper-assistant.gbnf": {sentence: " Ok Whisper, start listening for commands. Set oven to 200."},

	"nltk/atis.cfg":      {sentence: "show me the flights from boston to denver ."},
	"nltk/spanish1.cfg":  {sentence: "el vecino toca la flauta"},
	"nltk/spanish1.pcfg": {sentence: "flores bebió agua"},
	"nltk/spanish2.cfg":  {sentence: "el hombre vio una amiga con el telescopio"},
	"nltk/spanish2.pcfg": {sentence: "hombres y mujeres mayores"},
	"nltk/spanish3.cfg":  {sentence: "hombres y mujeres mayores"},
	"nltk/toy.cfg":       {sentence: "the dog chased a cat"},
}

func readCorpusFile(t *testing.T, path string) *source.File {
	t.Helper()
	file, _, err := grammarfile.Read(path, strings.NewReader(grammartest.ReadFile(t, path)), source.Encoding{})
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestCorpus(t *testing.T) {
	folder := grammartest.Shared(t, "corpus")
	for name, c := range corpus {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			path := filepath.Join(folder, name)
			if _, err := os.Stat(path); err != nil {
				t.Skip(err)
			}
			file := readCorpusFile(t, path)
			if c.fault != "" {
				got := filetest.FaultOf(file.Name, file.Text, grammarfile.Options{})
				if !strings.Contains(got, ":"+c.fault) {
					t.Errorf("the fault is %q, want %q", got, c.fault)
				}
				return
			}
			l := grammartest.Load(t, path, file.Text, grammarfile.Options{Start: c.start})
			if r := l.Parse(c.sentence); !r.Accepted {
				t.Errorf("%q is rejected at %d", c.sentence, r.Rejection.At)
			}
			checkRoundTrip(t, l, c.sentence)
		})
	}
}

// checkRoundTrip holds the bnf form of a grammar to the original, on a sentence and on generated ones.
func checkRoundTrip(t *testing.T, l *grammartest.Language, text string) {
	t.Helper()
	written := grammartest.Load(t, "written", write.BNF(l.Grammar, l.Loaded.Lexical, nil), grammarfile.Options{})
	random := rand.New(rand.NewPCG(1, 1))
	generator := sentence.NewGenerator(l.Resolved, l.Lexer, l.Lexer.Mode().Universe(), random, nil)
	for range 10 {
		if got, want := written.Count(text), l.Count(text); got != want || want == "0" {
			t.Fatalf("%q has %s trees, and %s once the grammar is converted", text, want, got)
		}
		var err error
		if text, err = generator.Next(generator.Shortest() + 20); err != nil {
			t.Fatal(err)
		}
	}
}
