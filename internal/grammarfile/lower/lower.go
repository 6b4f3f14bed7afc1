// Package lower turns the expression tree of a file into plain rules and the specification of a lexer.
//
// Each operator becomes a helper symbol with rules of its own. Each string, class, pattern, exception and token
// becomes one terminal, with one rule in the lexer. A fault unwinds to Lower, as in go/parser.
package lower

import (
	"cmp"
	"slices"

	"earley/internal/grammar"
	"earley/internal/grammarfile/syntax"
	"earley/internal/lexer"
	"earley/internal/source"
)

// Options override what a file says or suggests. Each may be empty.
type Options struct {
	Mode  lexer.Mode
	Start string
}

// Lower makes a language of a document. Its error is a *source.Diagnostic. An undefined name is no error here.
func Lower(files *source.FileSet, doc *syntax.Document, options Options) (language *Language, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case *source.Diagnostic:
			err = fault
		default:
			panic(fault)
		}
	}()
	l := newLowerer(files, withOffsideRules(doc, options), modeOf(doc, options))
	l.regular.isDynamic = isDynamic(doc, options)
	if doc.Dialect.Lexer != nil && !l.mode.SettlesTies() {
		l.refuseMode(doc.Dialect.Lexer)
	}
	l.adoptLALR()
	l.declareLevels()
	offside := l.lowerOffside(options)
	for symbol := range grammar.Symbol(len(l.names.bodies)) {
		if !slices.Contains(offside, symbol) {
			l.lowerRule(symbol)
		}
	}
	l.lowerIgnored()
	l.lowerReserved()
	l.lowerDifferences()
	l.lowerActions()
	for symbol := range l.resolver.bodies {
		l.spec.Symbols[symbol].Inlined = true
	}
	if listed := doc.Dialect.Lexer; listed != nil {
		l.orderLexer(listed)
	}
	l.spec.EndOfInput, l.spec.HasEndOfInput = l.names.defined(doc.Dialect.EndOfInput)
	l.assignLevels()
	usualStart := l.chooseStart(options.Start)
	l.applyDisplays()
	l.out.Grammar = grammar.New(l.spec)
	l.findTestedTokens(l.out.Grammar)
	l.finishLexer(usualStart)
	l.warnOfVoids()
	l.out.Warnings = l.report.warnings
	l.out.ExpectedConflicts = doc.Dialect.Expected
	l.out.sortByPlace()
	return l.out, nil
}

func modeOf(doc *syntax.Document, options Options) lexer.Mode {
	implied := doc.DefaultMode
	if doc.ImpliesTokens() {
		implied = syntax.Tokens
	}
	return cmp.Or(options.Mode, lexer.Mode(doc.Mode), lexer.Mode(implied))
}

type lowerer struct {
	doc    *syntax.Document
	mode   lexer.Mode
	report *reporter
	names  *names
	levels *levels
	// These two make one terminal of an expression.
	resolver *resolver
	regular  *regularCompiler

	spec      grammar.Spec
	out       *Language
	terminals map[terminalKey]grammar.Symbol
	helpers   map[helperKey]grammar.Symbol
	voids     []void
	// missing holds the undefined symbols for what tokens and exceptions name.
	missing     map[string]grammar.Symbol
	differences []difference
	// reserved holds what %reserve names.
	reserved     []grammar.Symbol
	testedTokens []testedToken
	// hasCode is set if some rule has a predicate or an action. predicates holds those within tokens.
	hasCode    bool
	predicates map[*syntax.Code]*lexer.Predicate
	acting     []actingRule
	// parserTests holds the test of each grammar.Predicate.
	parserTests []*syntax.Test

	// owner is the symbol whose rules are being lowered, and ownerHelpers how many helpers they have so far.
	owner        grammar.Symbol
	ownerHelpers int
	// copies is how often the repeats around this place copy it, and spelledOut how many symbols all repeats have made.
	copies, spelledOut int
}

func newLowerer(files *source.FileSet, doc *syntax.Document, mode lexer.Mode) *lowerer {
	l := &lowerer{
		doc:       doc,
		mode:      mode,
		report:    &reporter{files: files, warnings: doc.Warnings},
		spec:      grammar.Spec{Files: files, Rules: make([]grammar.Rule, 0, len(doc.Rules))},
		terminals: map[terminalKey]grammar.Symbol{},
		helpers:   map[helperKey]grammar.Symbol{},
		missing:   map[string]grammar.Symbol{},
		copies:    1,

		predicates: map[*syntax.Code]*lexer.Predicate{},
	}
	l.hasCode = slices.ContainsFunc(doc.Ignored, hasCode) ||
		slices.ContainsFunc(doc.Rules, func(r syntax.Rule) bool { return slices.ContainsFunc(r.Alternatives, hasCode) })
	l.spec.Tool = grammar.Tool(doc.Dialect.Tool)
	l.names = declareNames(doc, &l.spec)
	l.resolver = newResolver(l.names, l.report)
	l.regular = newRegularCompiler(mode, l.resolver, l.report)
	l.out = &Language{Lexical: &lexer.Spec{Mode: mode}, LiteralOperator: doc.LiteralOperator, names: l.names}
	l.out.Labels = map[string][]grammar.Alternative{}
	return l
}

// reporter words what is wrong with a file.
type reporter struct {
	files    *source.FileSet
	warnings []*source.Diagnostic
}

func (r *reporter) fail(at source.Pos, message string, hints ...string) {
	panic(r.files.ErrorAt(at, message, hints...))
}

func (r *reporter) warn(at source.Pos, message string, hints ...string) {
	r.warnings = append(r.warnings, r.files.WarningAt(at, message, hints...))
}
