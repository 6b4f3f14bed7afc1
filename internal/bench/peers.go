package main

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/input"
	"earley/internal/source"
)

const drivers = "internal/bench/peers/"

// peer is another parser. probe is the arguments with which one of its tools succeeds if it is installed.
type peer struct {
	name, install string
	tools, probe  []string
	// driver is the script that reads the rules and then the input. bison has none.
	driver string
	tool   string
}

var peers = []peer{
	{name: "bison", install: "install bison and a C compiler", tools: []string{"bison"}, probe: []string{"--version"}},
	{name: "Marpa::R2", install: "install libmarpa-r2-perl", tools: []string{"perl"}, probe: []string{"-MMarpa::R2", "-e1"}, driver: "marpa.pl"},
	{name: "nearley", install: "npm install nearley, and set NODE_PATH", tools: []string{"node"}, probe: []string{"-e", "require('nearley')"}, driver: "nearley.js"},
	{name: "Lark", install: "install python3-lark", tools: []string{"python3", "/usr/bin/python3"}, probe: []string{"-c", "import lark"}, driver: "lark_earley.py"},
}

func succeeds(command ...string) bool {
	return exec.CommandContext(context.Background(), command[0], command[1:]...).Run() == nil
}

func (p peer) find() string {
	for _, tool := range p.tools {
		if succeeds(append([]string{tool}, p.probe...)...) {
			return tool
		}
	}
	return ""
}

// plainGrammar is a grammar whose terminals are each one ASCII character of a set. Symbols are named n1, t2 and so on.
type plainGrammar struct {
	Start string `json:"start"`
	// Rules holds each left side followed by its right side.
	Rules     [][]string        `json:"rules"`
	Terminals map[string]string `json:"terminals"`
}

func plain(g *grammar.Grammar) plainGrammar {
	name := func(s grammar.Symbol) string { return "n" + strconv.Itoa(int(s)) }
	p, names := plainGrammar{Start: name(g.Start), Terminals: map[string]string{}}, map[string]string{}
	for _, rule := range g.Rules {
		symbols := []string{name(rule.LHS)}
		for _, s := range rule.RHS {
			t := g.Symbols[s].Terminal
			if t == nil {
				symbols = append(symbols, name(s))
				continue
			}
			// The workloads have only literals and classes, whose automata are chains.
			for state := automaton.Start; !t.Automaton.Accepts(state); state = t.Automaton.Edges(state)[0].To {
				chars := asciiOf(t.Automaton.Next(state))
				if names[chars] == "" {
					names[chars] = "t" + strconv.Itoa(len(names))
					p.Terminals[names[chars]] = chars
				}
				symbols = append(symbols, names[chars])
			}
		}
		p.Rules = append(p.Rules, symbols)
	}
	return p
}

func asciiOf(set automaton.Set) string {
	var chars []byte
	for c := range byte(unicode.MaxASCII) {
		if set.Contains(rune(c)) {
			chars = append(chars, c)
		}
	}
	return string(chars)
}

// command returns how to run the peer, less the input's path, or nil if it cannot take the grammar.
func (p peer) command(l language, folder string) ([]string, error) {
	if l.g.Mode != grammar.Chars {
		return nil, nil
	}
	if p.driver == "" {
		return buildWithBison(l, folder)
	}
	data, err := json.Marshal(plain(l.g))
	if err != nil {
		return nil, err
	}
	path := filepath.Join(folder, "rules.json")
	return []string{p.tool, drivers + p.driver, path}, os.WriteFile(path, data, 0o600)
}

// buildWithBison builds an LALR(1) recogniser whose tokens are the classes of the alphabet, unless bison finds a conflict.
func buildWithBison(l language, folder string) ([]string, error) {
	template, err := os.ReadFile(drivers + "bison.y")
	if err != nil {
		return nil, err
	}
	// Each class is named by one of its characters.
	table, nameOfClass := make([]string, unicode.MaxASCII), map[input.Class]int{}
	var in input.Input
	for c := unicode.MaxASCII - 1; c > 0; c-- {
		l.alphabet.Split(&source.File{Text: string(c)}, &in)
		if nameOfClass[in.Classes[0]] == 0 {
			nameOfClass[in.Classes[0]] = int(c)
		}
		table[c] = fmt.Sprintf(`'\%03o'`, nameOfClass[in.Classes[0]])
	}
	table[0] = "1"
	p := plain(l.g)
	rules := "top : " + p.Start + " ;\n"
	tokens := map[string]string{}
	for name, chars := range p.Terminals {
		var classes []string
		for _, c := range chars {
			classes = append(classes, table[c])
		}
		if classes = slices.Compact(slices.Sorted(slices.Values(classes))); len(classes) == 1 {
			tokens[name] = classes[0]
		} else {
			rules += name + " : " + strings.Join(classes, " | ") + " ;\n"
		}
	}
	for _, rule := range p.Rules {
		rules += rule[0] + " :"
		for _, s := range rule[1:] {
			rules += " " + cmp.Or(tokens[s], s)
		}
		rules += " ;\n"
	}
	program := filepath.Join(folder, "lalr")
	text := strings.NewReplacer("@RULES@", rules, "@TABLE@", strings.Join(table, ",")).Replace(string(template))
	if err := os.WriteFile(program+".y", []byte(text), 0o600); err != nil || !succeeds("bison", "-o", program+".c", program+".y") {
		return nil, err
	}
	if !succeeds("cc", "-O2", "-o", program, program+".c") {
		return nil, fmt.Errorf("cannot compile %s.c", program)
	}
	return []string{program}, nil
}
