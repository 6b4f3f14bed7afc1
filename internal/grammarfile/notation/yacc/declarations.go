package yacc

import (
	"cmp"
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
	case "%expect", "%expect-rr":
		r.expectConflicts(name, r.arguments())
	case "%implicit-tokens":
		r.Fail(word.at, "this is a declaration of grmtools, and is not read", "use %ignore in a --with file")
	default:
		if slices.Contains(grmtoolsDirectives, name) {
			r.noteGrmtools(word)
		} else if !slices.Contains(generatorDirectives, name) {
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

// numberToken notes the number by which a scanner may return a token. The token with 0 is the end of the input.
func (r *reader) numberToken(token, number item) {
	value, err := strconv.ParseFloat(number.word, 64)
	if hex, isHex := strings.CutPrefix(strings.ToLower(number.word), "0x"); isHex {
		value, err = strconv.ParseFloat("0x"+hex+"p0", 64)
	}
	if err != nil {
		r.failExpecting("the number of a token", number)
	}
	if token.kind != identifier {
		return
	}
	r.Doc.Dialect.TokenNumbers[token.word] = int(value)
	if value == 0 {
		r.tokens.end = token.word
	}
}

// expectConflicts notes what %expect or %expect-rr declares. Either says that there are none of the other kind.
func (r *reader) expectConflicts(name string, arguments []item) {
	if len(arguments) == 0 {
		return
	}
	count, err := strconv.Atoi(arguments[0].word)
	if err != nil {
		return
	}
	expected := cmp.Or(r.Doc.Dialect.Expected, &syntax.Conflicts{})
	if name == "%expect" {
		expected.ShiftReduce = count
	} else {
		expected.ReduceReduce = count
	}
	r.Doc.Dialect.Expected = expected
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

// define reads the two variables that bear on a parse.
func (r *reader) define(arguments []item) {
	if len(arguments) < 2 {
		return
	}
	value := arguments[1].word + arguments[1].text.String() + strings.Trim(arguments[1].code, "{} \t\r\n")
	switch variable := arguments[0].word; {
	case variable == "api.token.prefix":
		r.Doc.Dialect.TokenPrefix = value
	case variable == "lr.type" && value != "lalr":
		r.Warn(arguments[1].at, "the tree is that of LALR(1) tables, which can settle a conflict in another way")
	}
}
