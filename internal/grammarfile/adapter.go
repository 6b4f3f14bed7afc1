package grammarfile

import (
	"fmt"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/grammarfile/notation"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// document is what a reader makes of a file.
type document struct {
	rules []rule
	// start, mode, tokens, ignored and levels are what the file declares.
	start   *expr
	mode    grammar.Mode
	tokens  []*expr
	ignored []*expr
	levels  []levelDeclaration

	// The rest is what the notation implies.
	defaultMode grammar.Mode
	foldsNames  bool
	// capitalsAreTokens lets an undefined upper-case name match itself in tokens and words mode.
	capitalsAreTokens bool
	// proseIsAllowed makes prose match nothing, with a warning, where it would be an error.
	proseIsAllowed bool

	warnings         []*source.Diagnostic
	literalOperators *source.Diagnostic
}

type rule struct {
	name *expr
	// alternatives are sequences.
	alternatives []*expr
}

type levelDeclaration struct {
	associativity grammar.Associativity
	operators     []*expr
}

type operator uint8

const (
	opName operator = iota
	opText
	opClass
	opPattern
	opProse
	opSequence
	opChoice
	opRepeat
	opExcept
)

// expr is a node of the expression tree that all notations share.
type expr struct {
	op operator
	at source.Offset
	// name is that of an opName, the source of an opPattern, or the words of an opProse.
	name string
	// text may hold rawByte characters.
	text    []rune
	fold    bool
	set     automaton.Set
	pattern *automaton.Expr
	// wide is set if a class or pattern was written with a character that is more than one byte.
	wide     bool
	parts    []*expr
	min, max int

	// An alternative may have a weight and a %prec.
	weight   float64
	weighted bool
	prec     *expr
}

// rawByte is added to a character that was given by a number from 0x80 to 0xFF.
// In bytes mode that is one byte, where the same character typed out is its UTF-8.
const rawByte = 0x110000

func numbered(c rune) rune {
	if c >= 0x80 && c <= 0xFF {
		return c + rawByte
	}
	return c
}

func plainChar(c rune) rune { return c % rawByte }

func nameAt(at source.Offset, name string) *expr { return &expr{op: opName, at: at, name: name} }

func textAt(at source.Offset, text []rune) *expr { return &expr{op: opText, at: at, text: text} }

func classAt(at source.Offset, set automaton.Set) *expr { return &expr{op: opClass, at: at, set: set} }

func sequenceAt(at source.Offset, parts ...*expr) *expr {
	return &expr{op: opSequence, at: at, parts: parts}
}

func choiceAt(at source.Offset, alternatives []*expr) *expr {
	return &expr{op: opChoice, at: at, parts: alternatives}
}

func repeated(e *expr, least, most int) *expr {
	return &expr{op: opRepeat, at: e.at, parts: []*expr{e}, min: least, max: most}
}

func except(e, exception *expr) *expr {
	return &expr{op: opExcept, at: e.at, parts: []*expr{e, exception}}
}

// bare returns e without the groups of one that surround it.
func (e *expr) bare() *expr {
	for (e.op == opSequence || e.op == opChoice) && len(e.parts) == 1 {
		e = e.parts[0]
	}
	return e
}

// visit calls f on e and on all below it.
func (e *expr) visit(f func(*expr)) {
	f(e)
	for _, part := range e.parts {
		part.visit(f)
	}
}

// normalName drops a name's angle brackets and evens out its spaces.
func normalName(name string) string {
	if len(name) > 2 && name[0] == '<' && name[len(name)-1] == '>' {
		name = name[1 : len(name)-1]
	}
	return strings.Join(strings.Fields(name), " ")
}

func nameKey(name string, fold bool) string {
	if fold {
		return strings.ToLower(name)
	}
	return name
}

// scanner is what the lowering knows of the file.
type scanner struct {
	file  *source.File
	text  string
	at    source.Offset
	depth int
	doc   *document
}

const ellipsisName = "\n…"

func (s *scanner) nest() {
	s.depth++
	if s.depth > syntax.MaxNesting {
		s.fail(s.at, fmt.Sprintf("this is nested more than %d levels deep", syntax.MaxNesting),
			"give an inner part a rule of its own")
	}
}

func (s *scanner) fail(at source.Offset, message string, hints ...string) {
	panic(s.file.ErrorAt(at, message, hints...))
}

func (s *scanner) warn(at source.Offset, message string, hints ...string) {
	s.doc.warnings = append(s.doc.warnings, s.file.WarningAt(at, message, hints...))
}

// adapt copies the tree of the first file of a set into the form that the lowering takes.
func adapt(file *source.File, d *syntax.Document) *scanner {
	doc := &document{
		start: adaptExpr(d.Start), mode: grammar.Mode(d.Mode), tokens: adaptAll(d.Tokens), ignored: adaptAll(d.Ignored),
		defaultMode: grammar.Mode(d.DefaultMode), foldsNames: d.FoldsNames, capitalsAreTokens: d.CapitalsAreTokens,
		proseIsAllowed: d.AllowsProse, warnings: d.Warnings, literalOperators: d.LiteralOperator,
	}
	for _, r := range d.Rules {
		doc.rules = append(doc.rules, rule{adaptExpr(r.Name), adaptAll(r.Alternatives)})
	}
	for _, l := range d.Levels {
		doc.levels = append(doc.levels, levelDeclaration{grammar.Associativity(l.Associativity), adaptAll(l.Operators)})
	}
	return &scanner{file: file, text: file.Text, doc: doc}
}

func adaptAll(all []*syntax.Expr) []*expr {
	var adapted []*expr
	for _, e := range all {
		adapted = append(adapted, adaptExpr(e))
	}
	return adapted
}

func adaptExpr(e *syntax.Expr) *expr {
	if e == nil {
		return nil
	}
	var text []rune
	for _, c := range e.Text {
		text = append(text, rune(c))
	}
	return &expr{
		op: operator(e.Kind), at: source.Offset(e.At - 1), name: e.Name, text: text, fold: e.IgnoresCase, set: e.Set,
		pattern: e.Regexp, wide: e.HasWideChar, parts: adaptAll(e.Parts), min: e.Min, max: e.Max,
		weight: e.Weight, weighted: e.HasWeight, prec: adaptExpr(e.Prec),
	}
}

const syntaxDirective = "%syntax"

func isWordChar(c rune) bool { return syntax.IsWordChar(c) }

func detect(file *source.File) Syntax { return Syntax(notation.Detect(file)) }
