package yacc

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// oldSpellings gives the present name of a directive. Underscores also stand for hyphens.
var oldSpellings = map[string]string{
	"%term": "%token", "%0": "%token", "%<": "%left", "%>": "%right", "%binary": "%nonassoc", "%2": "%nonassoc",
	"%=": "%prec",
}

// sharedDirectives are those that the bnf notation has too.
var sharedDirectives = []string{"%token", "%start", "%left", "%right", "%nonassoc"}

// generatorDirectives only bear on the program that is generated.
var generatorDirectives = []string{
	"%code", "%debug", "%defines", "%destructor", "%error-verbose", "%expect", "%expect-rr", "%file-prefix",
	"%fixed-output-files", "%header", "%ident", "%initial-action", "%language", "%lex-param", "%locations",
	"%name-prefix", "%no-lines", "%nondeterministic-parser", "%nterm", "%output", "%param", "%parse-param", "%printer",
	"%pure-parser", "%require", "%skeleton", "%token-table", "%type", "%union", "%verbose", "%yacc",
}

func directiveOf(i item) string {
	if name, isOld := oldSpellings[i.word]; isOld {
		return name
	}
	return strings.ReplaceAll(i.word, "_", "-")
}

// declaration reads a directive and its arguments, on however many lines they stand.
func (r *reader) declaration() {
	word := r.take()
	name := directiveOf(word)
	if !reading.IsDirective(name) {
		r.Clues.Telltales++
	}
	switch name {
	case "%token":
		r.declareTokens(r.arguments())
	case "%left", "%right", "%nonassoc", "%precedence":
		r.declareLevel(syntax.Associativity(name[1:]), r.arguments())
	case "%start":
		r.declareStart()
	case "%default-prec", "%no-default-prec":
		r.needsPrec = name == "%no-default-prec"
	case "%define":
		r.define(r.arguments())
	case "%glr-parser":
		r.Warn(word.at, "the tree is chosen as without %glr-parser, and %dprec and %merge are skipped",
			"--all prints all trees")
	default:
		if !slices.Contains(generatorDirectives, name) {
			r.failUnknown(word)
		}
		r.arguments()
	}
}

func (r *reader) failUnknown(word item) {
	var hints []string
	if nearest, ok := source.Nearest(word.word, slices.Concat(sharedDirectives, generatorDirectives)); ok {
		hints = append(hints, "did you mean "+nearest+"?")
	}
	r.Fail(word.at, "there is no declaration "+source.Shorten(word.word, 30)+" in yacc or bison", hints...)
}

func (r *reader) arguments() []item {
	var arguments []item
	for r.next.isSymbol() || r.at(number, tag, code, equals) {
		arguments = append(arguments, r.take())
	}
	return arguments
}

// declareTokens reads the likes of <type> NAME 300 "alias".
func (r *reader) declareTokens(arguments []item) {
	// owner is the token that a number or an alias would belong to.
	var owner *item
	for _, argument := range arguments {
		switch {
		case argument.kind == tag:
			owner = nil
		case argument.kind == number && owner != nil:
			r.numberToken(*owner, argument)
		case argument.kind == quoted && owner != nil:
			r.tokens.addAlias(argument, *owner)
			owner = nil
		case argument.isSymbol():
			r.tokens.declare(argument)
			owner = &argument
		default:
			r.failExpecting("a token", argument)
		}
	}
}

func (r *reader) declareLevel(associativity syntax.Associativity, arguments []item) {
	declared := level{associativity: associativity}
	for _, argument := range arguments {
		switch {
		case argument.kind == tag:
		case argument.kind == number && len(declared.tokens) > 0:
			r.numberToken(declared.tokens[len(declared.tokens)-1], argument)
		case argument.isSymbol():
			r.tokens.declare(argument)
			declared.tokens = append(declared.tokens, argument)
		default:
			r.failExpecting("a token", argument)
		}
	}
	r.levels = append(r.levels, declared)
}

// numberToken notes the token with the number 0, which is the end of the input. Other numbers are for a scanner.
func (r *reader) numberToken(token, number item) {
	value, err := strconv.ParseFloat(number.word, 64)
	if hex, isHex := strings.CutPrefix(strings.ToLower(number.word), "0x"); isHex {
		value, err = strconv.ParseFloat("0x"+hex+"p0", 64)
	}
	if err != nil {
		r.failExpecting("the number of a token", number)
	}
	if value == 0 && token.kind == identifier {
		r.tokens.end = token.word
	}
}

func (r *reader) declareStart() {
	if !r.at(identifier) {
		r.failExpecting("the name of the start symbol", r.next)
	}
	for r.at(identifier) {
		name := r.take()
		if r.Doc.Start == nil {
			r.Doc.Start = syntax.NewName(name.at, name.word)
		} else if r.Doc.Start.Name != name.word {
			r.Warn(name.at, "only the first start symbol is taken", "choose this one with --start "+name.word)
		}
	}
}

// define warns of the one variable that can change a tree.
func (r *reader) define(arguments []item) {
	if len(arguments) < 2 || arguments[0].word != "lr.type" {
		return
	}
	if value := arguments[1]; value.word != "lalr" && value.text.String() != "lalr" {
		r.Warn(value.at, "the tree is that of LALR(1) tables, which can settle a conflict in another way")
	}
}
