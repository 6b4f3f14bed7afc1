package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"earley/internal/grammartest"
)

var fuzzedCalls = []string{
	"parse",
	"parse --json --limit 3",
	"parse --dot --raw",
	"parse -f fuzzingbook --limit 4 --unroll 1",
	"parse -f derivation --sample 2",
	"parse -f flat --best",
	"parse -f sexpr --flatten --prefix",
	"check --json --lines",
	"check --expect unambiguous --mode tokens",
	"count --json --mode bytes",
	"count --mode words --engine textbook",
	"forest",
	"forest --json",
	"forest --dot",
	"chart --gfg",
	"chart --json",
	"chart --dot --completed",
	"tokens",
	"tokens --json",
	"gfg --json",
	"lint",
	"lint --json",
	"ambiguity",
	"ambiguity --json",
	"ambiguity --search 3 --json",
	"generate --json -n 3 --max-length 20",
	"generate --json --all --max-length 3 -n 20",
	"convert --to json",
	"convert --remove-left-recursion",
	"parse --recover -f flat",
	"repair --json",
}

// fuzzedFiles are the names that the grammar is saved under, since some notations are known only by an extension.
var fuzzedFiles = []string{"grammar", "g.md", "g.lark", "g.y", "g.g4", "g.abnf", "g.ebnf", "g.gbnf", "g.cfg", "g.py"}

// toolGrammars has a seed for each of those files that the examples do not read in.
var toolGrammars = map[string]string{
	"g.md":   "Text\n```\ns ::= 'a' s | NUMBER\n```\n",
	"g.lark": "start: (\"a\" NEWLINE?)+\n%import common.NEWLINE\n",
	"g.y":    "%{ int n; %}\n%%\ns : 'a' s { n++; } | ;",
	"g.g4":   "grammar g; s : A+ EOF ; A : 'a' ; W : ' ' -> skip ;",
	"g.abnf": "s = 1*ALPHA",
	"g.ebnf": "s = 'a', { letter } ;",
	"g.gbnf": `root ::= "a"+`,
	"g.cfg":  "S -> 'aa' | 'a' S",
	"g.py":   `G = {"<start>": ["a<start>", ""]}`,
}

// FuzzWholeWay goes from a grammar and an input to the output. Whatever they hold, there is no panic,
// a failure comes with a message, JSON is valid, and no escape character reaches the terminal.
func FuzzWholeWay(f *testing.F) {
	examples := map[string]string{
		"calc.bnf":     "1+-2^3",
		"call.bnf":     "id(id,id)",
		"english.pcfg": "I saw a star with a star",
	}
	for call := range fuzzedCalls {
		f.Add(grammartest.Random(call), "aab", uint8(call), uint8(0), false)
		for name, text := range examples {
			f.Add(grammartest.ReadFile(f, testdata("examples", name)), text, uint8(call), uint8(0), false)
		}
		// Each call gets one other notation, and each notation gets calls with and without --infer.
		file := 1 + call%len(toolGrammars)
		f.Add(toolGrammars[fuzzedFiles[file]], "aa", uint8(call), uint8(file), call%2 == 0)
	}
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, grammar, text string, call, file uint8, infers bool) {
		path := filepath.Join(folder, fuzzedFiles[int(file)%len(fuzzedFiles)])
		if err := os.WriteFile(path, []byte(grammar), 0o600); err != nil {
			t.Fatal(err)
		}
		command := fuzzedCalls[int(call)%len(fuzzedCalls)]
		if infers {
			command += " --infer"
		}
		args := append(strings.Fields(command), "--timeout", "2s", path)
		var stdout, stderr bytes.Buffer
		exit := func(status) { panic("the work did not heed its limit") }
		code := newApp(strings.NewReader(text), &stdout, &stderr, exit).run(args)

		failedInSilence := code >= statusTrouble && stderr.Len() == 0
		if failedInSilence || strings.Contains(stderr.String(), "bug in earley") {
			t.Errorf("%s: exit %d with the message %q", command, code, &stderr)
		}
		if strings.Contains(stdout.String()+stderr.String(), "\x1b") {
			t.Errorf("%s printed an escape character", command)
		}
		if code == statusLimit || !strings.Contains(command, "--json") {
			return
		}
		for line := range bytes.Lines(stdout.Bytes()) {
			if len(line) < 10_000 && !json.Valid(line) {
				t.Errorf("%s printed %q", command, line)
			}
		}
	})
}
