package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"earley/internal/job"
)

// debianJars are those of Debian's antlr4 package.
const debianJars = "/usr/share/java/antlr4.jar:/usr/share/java/antlr4-runtime.jar:" +
	"/usr/share/java/antlr3-runtime.jar:/usr/share/java/stringtemplate4.jar:/usr/share/java/treelayout.jar"

const antlrTool = "org.antlr.v4.Tool"

var antlrClassPath = cmp.Or(os.Getenv("ANTLR_JAR"), debianJars)

// buildWithANTLR generates and compiles a parser in Java. It returns no command if ANTLR refuses the rules.
func buildWithANTLR(l *job.Language, folder string) ([]string, error) {
	rules := filepath.Join(folder, "Rules.g4")
	if err := os.WriteFile(rules, []byte(antlrGrammar(l)), 0o600); err != nil {
		return nil, err
	}
	if err := runTool("java", "-cp", antlrClassPath, antlrTool, "-no-listener", rules); err != nil {
		return nil, nil //nolint:nilerr // Indirect left recursion only leaves ANTLR out of this workload.
	}
	lexer, parser := filepath.Join(folder, "RulesLexer.java"), filepath.Join(folder, "RulesParser.java")
	if err := runTool("javac", "-cp", antlrClassPath, "-d", folder, lexer, parser, drivers+"Peer.java"); err != nil {
		return nil, fmt.Errorf("cannot compile %s: %w", parser, err)
	}
	classPath := antlrClassPath + string(os.PathListSeparator) + folder
	return []string{"java", "-Xss1g", "-cp", classPath, "Peer"}, nil // the parser recurses to the depth of the tree
}

// antlrGrammar writes the plain rules, with a token for each class of the alphabet.
func antlrGrammar(l *job.Language) string {
	p := plain(l)
	tokenOf := func(c rune) string { return fmt.Sprintf("C%d", l.Lexer.CharAlphabet().ClassOf(c)) }
	sets := map[string]string{}
	var used []rune
	for name, chars := range p.Terminals {
		var tokens []string
		for _, c := range chars {
			tokens = append(tokens, tokenOf(c))
			used = append(used, c)
		}
		sets[name] = "(" + strings.Join(distinct(tokens), "|") + ")"
	}

	var parserRules, lexerRules antlrRules
	for _, rule := range p.Rules {
		var symbols []string
		for _, s := range rule[1:] {
			symbols = append(symbols, cmp.Or(sets[s], s))
		}
		parserRules.add(rule[0], strings.Join(symbols, " "))
	}
	for _, c := range distinct(used) {
		lexerRules.add(tokenOf(c), fmt.Sprintf(`'\u%04X'`, c))
	}
	return fmt.Sprintf("grammar Rules;\ntop : %s EOF ;\n%s%sOTHER : . ;\n", p.Start, &parserRules, &lexerRules)
}

func distinct[T cmp.Ordered](values []T) []T {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// antlrRules gathers the alternatives of each name, since ANTLR takes only one rule for it.
type antlrRules struct {
	names        []string
	alternatives map[string][]string
}

func (r *antlrRules) add(name, alternative string) {
	if r.alternatives == nil {
		r.alternatives = map[string][]string{}
	}
	if r.alternatives[name] == nil {
		r.names = append(r.names, name)
	}
	r.alternatives[name] = append(r.alternatives[name], alternative)
}

func (r *antlrRules) String() string {
	var text strings.Builder
	for _, name := range r.names {
		fmt.Fprintf(&text, "%s : %s ;\n", name, strings.Join(r.alternatives[name], " | "))
	}
	return text.String()
}
