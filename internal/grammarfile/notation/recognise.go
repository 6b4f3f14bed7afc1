package notation

// These are the tests by which detection knows each notation. docs/notations.md says the same in words.

import (
	"strings"

	"earley/internal/grammarfile/notation/antlr"
	"earley/internal/grammarfile/notation/fuzzingbook"
	"earley/internal/grammarfile/notation/gbnf"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
)

// hasCodeDirectives reports whether a file has %predicate or %action, which only bnf has. It may have no rules.
func hasCodeDirectives(f *subject) bool {
	mayHave := f.contains(reading.PredicateDirective) || f.contains(reading.ActionDirective)
	return mayHave && !antlr.Begins(f.start.Copy()) && f.clues(BNF).HasCode && !f.clues(BNF).HasSections
}

func isDict(f *subject) bool {
	// A fault before the first bracket is a comment or a docstring that is never closed, which this reader reports.
	opening := reading.Run(f.start.Copy(), fuzzingbook.ReadOpening)
	if opening.Clues.Telltales > 0 || opening.Fault != nil {
		return true
	}
	return strings.HasSuffix(f.request.Extension, "json") && f.sign() == ""
}

// isNLTK takes the extension, or failing that the weights, as the sign of a grammar over words.
func isNLTK(f *subject) bool {
	hasExtension := f.request.Extension == ".cfg" || f.request.Extension == ".pcfg"
	if f.sign() != "->" || f.outline().AllAngled || !hasExtension && !f.contains("[") {
		return false
	}
	own := f.trial(NLTK)
	hasWeights := own.Clues.Telltales > 0
	if own.Clues.Quoted == 0 || !hasExtension && !hasWeights {
		return false
	}
	if own.Fault == nil {
		// To NLTK, the i of "a"i is a category without a rule.
		return !f.leavesUndefined(own.Doc, false) || !f.readsAs(BNF) || f.clues(BNF).Allow(reading.Classic)
	}
	// It is broken NLTK only if it has nothing that another notation would explain.
	c := f.clues(BNF)
	return c.Quoted > 0 && c.Allow(reading.Classic) && (hasWeights || c.StrayMarks+c.Infixes+c.Groups == 0)
}

// isPlainYacc sends a yacc file to bnf, as its actions would otherwise pass for the bare terminals of textbook.
func isPlainYacc(f *subject) bool {
	return f.sign() == ":" && f.clues(BNF).HasSections && f.clues(BNF).Quoted > 0
}

func isABNF(f *subject) bool {
	if f.sign() != "=" || f.isTerminated() {
		return false
	}
	own, c := f.clues(ABNF), f.clues(BNF)
	if own.Telltales > 0 {
		return true
	}
	return c.Bars == 0 && c.Quoted > 0 && c.Allow(reading.Classic) && c.Slashes+own.BuiltIns > 0
}

func hasW3CTelltales(f *subject) bool {
	// The outline misses rules that have numbers, so its sign may be none, or that of a stray line.
	maySkipRules := f.sign() == "" || !reading.IsStrongSign(f.sign())
	if f.sign() != "::=" && (!maySkipRules || !f.contains("::=")) {
		return false
	}
	own := f.trial(W3C)
	return own.Clues.Telltales > 0 && len(own.Doc.Rules) > 0
}

func isISOOrWirth(f *subject) bool {
	c := f.clues(BNF)
	if c.Quoted > 0 && c.Commas > 0 && c.StrayMarks < c.Quoted && (f.isTerminated() || f.saysEBNF()) {
		return true
	}
	if f.sign() != "=" {
		return false
	}
	looksClassic := f.saysEBNF() || f.isTerminated() && c.Quoted > 0
	if looksClassic && c.Allow(reading.Classic) && c.StrayMarks <= c.Quoted {
		return true
	}
	own := f.clues(EBNF)
	return own.Telltales > 0 && own.Quoted > 0
}

func isTextbook(f *subject) bool { return !f.saysEBNF() && f.isMostlyBare() }

func isTextbookEBNF(f *subject) bool {
	c := f.clues(BNF)
	hasTerminals := c.Quoted+c.StrayMarks+c.BareWords+c.AfterDashes > 0
	return f.saysEBNF() && hasTerminals && f.isMostlyBare()
}

func isPlainW3C(f *subject) bool {
	c := f.clues(BNF)
	return f.hasPlainRules() && c.Allow(reading.W3C) && (f.saysEBNF() || c.Exceptions > 0)
}

func isPlainGBNF(f *subject) bool {
	return f.hasPlainRules() && f.clues(BNF).Allow(reading.GBNF) && f.outline().Defined[gbnf.Root]
}

func (f *subject) saysEBNF() bool {
	return strings.HasSuffix(f.request.Extension, "ebnf") || f.request.Extension == ".wsn"
}

// hasPlainRules reports whether rules are like name ::= ..., with neither angle brackets nor terminators.
func (f *subject) hasPlainRules() bool {
	return f.sign() == "::=" && !f.outline().AllAngled && !f.isTerminated()
}

// isTerminated reports whether most rules end in a semicolon or a full stop.
func (f *subject) isTerminated() bool {
	terminators := f.clues(BNF).Terminators
	return terminators > 0 && 2*terminators >= len(f.outline().Defined)
}

// isMostlyBare reports whether more terminals are written without quotes than with.
func (f *subject) isMostlyBare() bool {
	c := f.clues(BNF)
	bare := c.BareWords + c.StrayMarks + c.Commas + c.Slashes + c.AfterDashes + 2*c.Infixes
	if c.DeclaresTokens {
		bare -= c.Capitals
	}
	if c.Quoted == 0 && !f.borrowsTerminals() || bare > c.Quoted {
		return true
	}
	// Beside other bare terminals that bnf cannot read, the names of tokens count too, as they did in a release.
	isTipped := len(f.outline().Declared) > 0 && bare > 0 && bare+c.Capitals+c.OffsideNames > c.Quoted
	return isTipped && !f.readsAs(BNF)
}

// borrowsTerminals reports whether a file can do without quotes because it names the rules of another,
// as number ::= digit+ does. After an arrow, brackets are still likelier to be terminals.
func (f *subject) borrowsTerminals() bool {
	if f.request.Supplied.IsEmpty() || f.sign() == "->" || f.sign() == "→" {
		return false
	}
	for name := range syntax.UsedNames(f.trial(BNF).Doc.Rules...) {
		if !f.outline().Defined[name] && f.request.Supplied.Has(name) {
			return true
		}
	}
	return false
}

// isANTLR leaves a .g4 file that lacks the opening line to the other notations, if it has their sign or reads as bnf.
func isANTLR(f *subject) bool {
	if antlr.Begins(f.start.Copy()) {
		return true
	}
	return f.request.Extension == ".g4" && (f.sign() == ":" || f.sign() == "") && f.trial(BNF).Fault != nil
}
