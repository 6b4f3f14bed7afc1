// Package dialect knows the grammar languages that there is no reader for, so that a message can name them.
package dialect

import (
	"regexp"
	"slices"
	"sync"
)

// Dialect is a grammar language without a reader.
type Dialect struct {
	// Kind is what a file in it is, as in "a pest grammar".
	Kind string
	// Hint says how it differs, or what to do.
	Hint string
	// IsPEG is set if its choices are ordered.
	IsPEG bool

	extensions []string
	// telltales is a regular expression for what only this dialect has, with ^ and $ at each line.
	telltales string
}

const (
	pegHint = "in a PEG the first alternative that matches wins, and a repeat gives nothing back; " +
		"rewrite the rules with |, and without & and !"
	codeHint = "copy its rules to a bnf file, without their code"
)

// A more special dialect comes before the one that it extends.
var dialects = []Dialect{
	{
		Kind: "Lark with an extension of llguidance or XGrammar",
		Hint: "write it in Lark's own syntax: a special token as a string, and a lazy rule with .*?",
		telltales: `^[ \t]*[a-z][\w-]*\[([^\]\n]*, *)?(lazy|stop|suffix)\b|[:|].*%(json|regex|lark) *\{|` +
			`^[ \t]*([a-z][\w-]*:|\|)(.* )?(<\|\w+\|>|<\[[\d*^])`,
	},
	{
		Kind: "a Python program that uses Lark", Hint: "save the value of its grammar's string in a .lark file",
		telltales: `^\s*(from|import) lark\b|("{3}|'{3})(?s:.*)^\s*[?!]?start\s*:`,
	},
	{
		Kind: "a pest grammar", IsPEG: true, extensions: []string{".pest"},
		telltales: `^\s*\w+\s*=\s*([_@$!]\{|\{[^}\n]*["\w)*+?] ~ ["\w(!&])`,
	},
	{
		Kind: "an Ohm grammar", IsPEG: true, extensions: []string{".ohm"},
		telltales: `\A(\s|//.*)*[A-Z]\w*\s*(<:\s*\w+\s*)?\{(\s|//.*)*\w+\s*(\([^)\n]*\))?\s*[:+]?=`,
	},
	{
		Kind: "a PEG.js or Peggy grammar", IsPEG: true, extensions: []string{".pegjs", ".peggy"},
		telltales: `^\s*(\w+\s*)?[=/] .*\b\w+:[\w(\[$"'].*\{\s*(return\b|$)|^\w+ "[^"\n]+"\s*= `,
	},
	{
		Kind: "a grammar in Python's PEG notation", IsPEG: true, extensions: []string{".gram"},
		telltales: `^\w+\[[\w*.\[\], ]+\]( \(memo\))?:\s|'[,;]'\.\w+\+`,
	},
	{
		Kind: "a nearley grammar", extensions: []string{".ne"},
		telltales: `\{%\s*(id\b|function\b|\(|\w+\s*=>)|^@(builtin|lexer|preprocessor) `,
	},
	{
		Kind: "a tree-sitter grammar", Hint: codeHint,
		telltales: `(module\.exports\s*=|export default)\s*grammar\s*\(|"type":\s*"(SEQ|CHOICE)"`,
	},
	{
		Kind: "an LBNF grammar", Hint: "remove the label before each rule, and write out its lists and coercions",
		extensions: []string{".cf", ".lbnf"}, telltales: `^([A-Z]\w*|_) ?\.\s+\[?[A-Z]\w*\]?\s*::=.*;\s*$`,
	},
	{Kind: "a JavaCC grammar", extensions: []string{".jj", ".jjt"}, telltales: `^PARSER_BEGIN\s*\(`},
	{Kind: "a Coco/R grammar", extensions: []string{".atg"}, telltales: `^COMPILER\s+\w+(?s:.*)^PRODUCTIONS\b`},
	{
		Kind: "a LALRPOP grammar", extensions: []string{".lalrpop"},
		telltales: `^grammar(<.*>)?(\(.*\))?;\s*$(?s:.*)^(pub )?\w+(<.*>)?: .* = `,
	},
	{
		Kind: "a Menhir or ocamlyacc grammar", extensions: []string{".mly"},
		telltales: `^%start\s*<.*>|^%(inline|public) \w`,
	},
	{Kind: "a Happy grammar", extensions: []string{".ly"}, telltales: `^%tokentype\s*\{`},
	{Kind: "a CUP grammar", extensions: []string{".cup"}, telltales: `^non ?terminal\s.*;`},
	{
		Kind: "an Xtext or Langium grammar", extensions: []string{".xtext", ".langium"},
		telltales: `^terminal [A-Z_]+\b.*:`,
	},
	{
		Kind:       "a lex file",
		Hint:       "a scanner for flex goes with a yacc grammar, through --with; bnf declares tokens with %token",
		extensions: []string{".l", ".lex", ".flex", ".jflex", ".mll"}, telltales: `^%option\s|^%%\s*$(?s:.*)\byytext\b`,
	},
	{
		Kind: "a grammar typeset in LaTeX", Hint: "write its rules as plain text",
		telltales: `\\begin\{(align|array|grammar|cases)\*?\}(?s:.*)(\\to\b|\\rightarrow|::=)`,
	},
	{
		Kind: "a PEG", IsPEG: true, extensions: []string{".peg", ".leg", ".treetop"},
		telltales: `^\s*\w+\s*(<-|←)\s(.*\s/\s|(.*[\s(])?[!&][\w"'(\[.])|^\s*\w+\s*(<-|←)\s.*\n\s+/\s`,
	},
}

// patterns are compiled on first use, which most runs never come to.
var patterns = sync.OnceValue(func() []*regexp.Regexp {
	compiled := make([]*regexp.Regexp, len(dialects))
	for i, d := range dialects {
		compiled[i] = regexp.MustCompile("(?m)" + d.telltales)
	}
	return compiled
})

// ByExtension returns the dialect that has a lower-case extension.
func ByExtension(extension string) (Dialect, bool) {
	return at(slices.IndexFunc(dialects, func(d Dialect) bool { return slices.Contains(d.extensions, extension) }))
}

// ByTelltales returns the dialect that the beginning of a text has the telltales of.
func ByTelltales(text string) (Dialect, bool) {
	const reach = 64 << 10
	text = text[:min(len(text), reach)]
	return at(slices.IndexFunc(patterns(), func(telltales *regexp.Regexp) bool { return telltales.MatchString(text) }))
}

func at(index int) (Dialect, bool) {
	if index < 0 {
		return Dialect{}, false
	}
	d := dialects[index]
	switch {
	case d.IsPEG:
		d.Hint = pegHint
	case d.Hint == "":
		d.Hint = codeHint
	}
	return d, true
}
