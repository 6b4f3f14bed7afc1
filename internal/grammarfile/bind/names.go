package bind

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
)

// names knows the rules, tokens and modes of a grammar.
type names struct {
	doc *syntax.Document
	// rules and tokens go by the document's Key of a name. tokens has the name as it is declared.
	rules  map[string][]*syntax.Rule
	tokens map[string]string
	// modes holds the lexer's name for each mode as it is written.
	modes map[string]string
	// made holds the token that each rule of the file's own lexer makes.
	made map[string]string
}

func newNames(doc *syntax.Document, mayGainTokens bool) *names {
	n := &names{
		doc:    doc,
		rules:  map[string][]*syntax.Rule{},
		made:   map[string]string{},
		tokens: map[string]string{},
		modes:  map[string]string{syntax.FirstMode: ""},
	}
	for i, rule := range doc.Rules {
		key := doc.Key(rule.Name.Name)
		n.rules[key] = append(n.rules[key], &doc.Rules[i])
		if mayGainTokens {
			n.tokens[key] = rule.Name.Name
		}
	}
	for _, name := range slices.Concat(doc.Tokens, doc.Indent) {
		n.tokens[doc.Key(name.Name)] = name.Name
	}
	syntax.Walk(doc.Rules, func(e *syntax.Expr) {
		if e.Kind == syntax.Name && !n.hasRule(e.Name) && n.isTerminalWithoutRule(e, mayGainTokens) {
			n.tokens[doc.Key(e.Name)] = e.Name
		}
	})
	if lexer := doc.Dialect.Lexer; lexer != nil {
		for _, mode := range lexer.Modes {
			n.modes[mode] = mode
		}
		if lexer.IsScanner {
			n.modes[syntax.FirstCondition] = ""
		}
		for _, rule := range lexer.Rules {
			n.made[rule.Name.Name] = rule.Token.Name
			if rule.Mode != "" {
				n.modes[rule.Mode] = rule.Mode
			}
		}
	}
	return n
}

func (n *names) isTerminalWithoutRule(name *syntax.Expr, mayGainTokens bool) bool {
	policy := n.doc.OriginOf(name.At).Undefined
	return mayGainTokens || policy == syntax.CapitalsMatchThemselves && syntax.IsCapitals(name.Name)
}

func (n *names) hasRule(name string) bool { return len(n.rules[n.doc.Key(name)]) > 0 }

func (n *names) isToken(name string) bool { return n.tokens[n.doc.Key(name)] != "" }

// isLexersRule reports whether a name has a rule that the lexer matches by itself.
func (n *names) isLexersRule(name string) bool {
	isIgnored := slices.ContainsFunc(n.doc.Ignored, func(e *syntax.Expr) bool { return e.Unwrapped().Name == name })
	return n.hasRule(name) && (n.isToken(name) || isIgnored)
}

// tokenOf returns the rule of which another is one alternative, as A.2 is of A, and any other name as it is.
func (n *names) tokenOf(rule string) string {
	whole, found := strings.CutSuffix(strings.TrimRight(rule, "0123456789"), ".")
	if found && n.isToken(rule) && n.isToken(whole) {
		return whole
	}
	return rule
}

// classPrefix matches the name of the generated class, with which each constant of ANTLR's Go target begins.
var classPrefix = regexp.MustCompile(`^\w+?(Lexer|Parser)`)

func (n *names) token(written string) (name string, found bool) {
	if name, found = n.tokens[n.doc.Key(written)]; !found {
		name, found = n.tokens[classPrefix.ReplaceAllString(written, "")]
	}
	return name, found
}

func (n *names) mode(written string) (name string, found bool) {
	if name, found = n.modes[written]; !found {
		name, found = n.modes[classPrefix.ReplaceAllString(written, "")]
	}
	return name, found
}

func (n *names) tokenNames() []string { return slices.Sorted(maps.Values(n.tokens)) }

func (n *names) modeNames() []string { return slices.Sorted(maps.Keys(n.modes)) }

// tokensByPart returns, for the Key of each rule, the names by which the lexer knows the tokens that it is a part of.
func (n *names) tokensByPart() map[string][]string {
	tokens := map[string][]string{}
	for _, token := range n.doc.Tokens {
		for part := range n.reach([]*syntax.Expr{token}, true) {
			whole := n.tokenOf(part)
			tokens[whole] = append(tokens[whole], token.Name)
			if made := n.made[token.Name]; made != "" && made != token.Name {
				tokens[whole] = append(tokens[whole], made)
			}
		}
	}
	return tokens
}

// reach returns the Key of each rule that some expressions lead to. It enters a token only if entersTokens is set.
func (n *names) reach(from []*syntax.Expr, entersTokens bool) map[string]bool {
	reached := map[string]bool{}
	pending := slices.Clone(from)
	note := func(e *syntax.Expr) {
		key := n.doc.Key(e.Name)
		if e.Kind != syntax.Name || reached[key] || n.isToken(e.Name) && !entersTokens {
			return
		}
		reached[key] = true
		for _, rule := range n.rules[key] {
			pending = append(pending, rule.Alternatives...)
		}
	}
	for len(pending) > 0 {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		next.Walk(note)
	}
	return reached
}
