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
	"earley/internal/job"
	"earley/internal/lexer"
)

const drivers = "internal/bench/peers/"

// peer is another parser. probe is the arguments with which one of its tools succeeds if it is installed.
type peer struct {
	name, install string
	tools, probe  []string
	// driver is the script that reads the rules and then the input. A parser generator has build in its place.
	driver string
	build  func(l *job.Language, folder string) ([]string, error)
	// tool is the one of tools that was found.
	tool string
}

var peers = []peer{
	{
		name: "bison", install: "install bison and a C compiler", build: buildWithBison,
		tools: []string{"bison"}, probe: []string{"--version"},
	},
	{
		name: "ANTLR", install: "install a JDK, and antlr4 or a complete jar named in ANTLR_JAR", build: buildWithANTLR,
		tools: []string{"javac"}, probe: []string{"-cp", antlrClassPath, "-Xprint", antlrTool},
	},
	{
		name: "Marpa::R2", install: "install libmarpa-r2-perl", driver: "marpa.pl",
		tools: []string{"perl"}, probe: []string{"-MMarpa::R2", "-e1"},
	},
	{
		name: "nearley", install: "npm install nearley, and set NODE_PATH", driver: "nearley.js",
		tools: []string{"node"}, probe: []string{"-e", "require('nearley')"},
	},
	{
		name: "Lark", install: "install python3-lark", driver: "lark_earley.py",
		tools: []string{"python3", "/usr/bin/python3"}, probe: []string{"-c", "import lark"},
	},
}

func runTool(tool string, arguments ...string) error {
	return exec.CommandContext(context.Background(), tool, arguments...).Run()
}

func (p peer) find() string {
	for _, tool := range p.tools {
		if err := runTool(tool, p.probe...); err == nil {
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

func plain(l *job.Language) plainGrammar {
	g := l.Resolved
	name := func(s grammar.Symbol) string { return "n" + strconv.Itoa(int(s)) }
	p := plainGrammar{Start: name(g.Start), Terminals: map[string]string{}}
	names := map[string]string{} // of the terminals, by their characters
	for _, rule := range g.Rules {
		symbols := []string{name(rule.LHS)}
		for _, s := range rule.RHS {
			if !g.Kind(s).IsTerminal() {
				symbols = append(symbols, name(s))
				continue
			}
			// The workloads have only literals and classes, whose automata are chains.
			dfa := l.Lexer.RuleOf(s).Automaton
			for state := automaton.Start; !dfa.Accepts(state); state = dfa.Edges(state)[0].To {
				chars := asciiOf(dfa.Next(state))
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
func (p peer) command(l *job.Language, folder string) ([]string, error) {
	if l.Lexer.Mode() != lexer.Chars {
		return nil, nil
	}
	if p.build != nil {
		return p.build(l, folder)
	}
	data, err := json.Marshal(plain(l))
	if err != nil {
		return nil, err
	}
	path := filepath.Join(folder, "rules.json")
	return []string{p.tool, drivers + p.driver, path}, os.WriteFile(path, data, 0o600)
}

// buildWithBison builds an LALR(1) recogniser whose tokens are the classes of the alphabet.
// It returns no command if bison finds a conflict.
func buildWithBison(l *job.Language, folder string) ([]string, error) {
	template, err := os.ReadFile(drivers + "bison.y")
	if err != nil {
		return nil, err
	}
	table := bisonTokens(l)
	filler := strings.NewReplacer("@RULES@", bisonRules(plain(l), table), "@TABLE@", strings.Join(table, ","))
	program := filepath.Join(folder, "lalr")
	if err := os.WriteFile(program+".y", []byte(filler.Replace(string(template))), 0o600); err != nil {
		return nil, err
	}
	if err := runTool("bison", "-o", program+".c", program+".y"); err != nil {
		return nil, nil //nolint:nilerr // A conflict only leaves bison out of this workload.
	}
	if err := runTool("cc", "-O2", "-o", program, program+".c"); err != nil {
		return nil, fmt.Errorf("cannot compile %s.c", program)
	}
	return []string{program}, nil
}

// bisonTokens returns the token of each ASCII character: its class, named by one of the characters in it.
func bisonTokens(l *job.Language) []string {
	table := make([]string, unicode.MaxASCII)
	nameOfClass := map[lexer.Class]int{}
	for c := unicode.MaxASCII - 1; c > 0; c-- {
		class := l.Lexer.CharAlphabet().ClassOf(c)
		if nameOfClass[class] == 0 {
			nameOfClass[class] = int(c)
		}
		table[c] = fmt.Sprintf(`'\%03o'`, nameOfClass[class])
	}
	table[0] = "1"
	return table
}

// bisonRules writes the rules. A terminal that spans several tokens becomes a rule of its own.
func bisonRules(p plainGrammar, table []string) string {
	rules := "top : " + p.Start + " ;\n"
	tokens := map[string]string{}
	for name, chars := range p.Terminals {
		var classes []string
		for _, c := range chars {
			classes = append(classes, table[c])
		}
		slices.Sort(classes)
		classes = slices.Compact(classes)
		if len(classes) == 1 {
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
	return rules
}
