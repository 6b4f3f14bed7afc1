// Package abnf reads the ABNF of RFC 5234 and RFC 7405.
package abnf

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// pageBreakLine matches the footer and the header of a page of an RFC.
var pageBreakLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^[^;=]*\s\s\[Page \d+\]\s*$|^(RFC \d+|Internet-Draft)\s\s.*\d{4}\s*$`)
})

const doubleQuotes = `"“”`

type reader struct {
	*reading.Reader
	descent *reading.Descent
	// defined holds the names, in upper case, that have a rule with =.
	defined map[string]bool
	// extensions are the heads of the rules with =/.
	extensions []*syntax.Expr
}

// Read reads a file.
func Read(in *reading.Reader) {
	in.Doc.FoldsNames = true
	in.Doc.AllowsProse = true
	r := readRules(in)
	r.addCoreRules()
	r.warnOfLoneExtensions()
}

func readRules(in *reading.Reader) *reader {
	r := &reader{Reader: in, defined: map[string]bool{}}
	r.descent = reading.NewDescent(in, r)
	r.descent.Bars = []string{"/", "|"}
	r.descent.Statements(r.rule)
	return r
}

// noteHead records the head that was just read.
func (r *reader) noteHead(name *syntax.Expr) {
	key := strings.ToUpper(name.Name)
	switch {
	case r.Previous() == '/':
		r.extensions = append(r.extensions, name)
	case r.defined[key]:
		r.Warn(name.At, "<"+name.Name+"> is defined again, and the definitions add up",
			"write =/ to add alternatives; names that differ only in case are the same name")
	default:
		r.defined[key] = true
	}
}

func (r *reader) warnOfLoneExtensions() {
	warned := map[string]bool{}
	for _, name := range r.extensions {
		key := strings.ToUpper(name.Name)
		if r.defined[key] || isCoreName(key) || warned[key] {
			continue
		}
		warned[key] = true
		r.Warn(name.At, "=/ adds to <"+name.Name+">, which has no rule with =, so it has only what is added",
			"add the rule that this one extends, or write =")
	}
}

func (r *reader) rule() {
	name := r.head()
	if name == nil {
		r.descent.NotARule(`list = item *("," item)`)
		return
	}
	if r.Previous() == '/' && r.At(" ") {
		r.Clues.Telltales++
	}
	extends := r.Previous() == '/'
	r.noteHead(name)
	alternatives := r.descent.RightSide()
	r.Doc.Rules = append(r.Doc.Rules, syntax.Rule{Name: name, Alternatives: alternatives, Extends: extends})
	for _, alternative := range alternatives {
		if len(alternative.Parts) == 0 {
			r.Tolerate(func() {
				r.Fail(alternative.At, "an alternative is missing here", `write "" for the empty string`)
			})
		}
	}
}

func (r *reader) name() string {
	if !unicode.IsLetter(r.Peek()) {
		return ""
	}
	return lexeme.HyphenatedWord(r.Scanner)
}

// head reads a name and its sign, or returns nil.
func (r *reader) head() *syntax.Expr {
	start := r.Pos()
	name := r.name()
	r.SkipLayout()
	if name == "" || !lexeme.AcceptSign(r.Scanner, "=/", "=", "::=", ":=") {
		r.Seek(start)
		return nil
	}
	return syntax.NewName(start, name)
}

func (r *reader) SkipLayout() {
	lexeme.SkipLayout(r.Scanner, func() bool {
		if !r.At(";") && !r.atPageBreak() {
			return false
		}
		r.SkipLine()
		return true
	})
}

func (r *reader) atPageBreak() bool {
	inFirstColumn := r.Before(r.Pos()) == "" || r.Previous() == '\n' || r.Previous() == '\f'
	return inFirstColumn && pageBreakLine().MatchString(r.RestOfLine())
}

func (r *reader) AtRuleEnd() bool { return r.Sees(func() bool { return r.head() != nil }) }

// Term reads an element and the counts before it, as in 2DIGIT, 1*3DIGIT and HTTP's 1#item.
func (r *reader) Term(sequence *syntax.Expr) {
	start := r.Pos()
	standsApart := syntax.IsSpace(r.Previous()) || strings.ContainsRune("([", r.Previous())
	least, isRepeat := lexeme.Count(r.Scanner)
	bounds := lexeme.Bounds{Least: least, Most: least}
	isList := r.At("#")
	if r.Accept("*", "#") {
		isRepeat = true
		bounds.Most = syntax.Unbounded
		if most, found := lexeme.Count(r.Scanner); found {
			bounds.Most = most
		}
		bounds.Check(r.Scanner, start)
	}
	if isRepeat && !isList && standsApart {
		r.noteCounts(r.Since(start))
	}
	r.SkipBlanks()
	e := r.element()
	switch {
	case isList:
		e = commaList(e, bounds)
	case isRepeat:
		e = bounds.Of(e)
	}
	e.At = start
	sequence.Parts = append(sequence.Parts, e)
}

// noteCounts takes counts that touch their element as a mark of ABNF. Elsewhere a star follows its operand.
func (r *reader) noteCounts(counts string) {
	if syntax.IsNameStart(r.Peek()) || strings.Contains(counts, "*") && r.AtAny(`(["%<`) {
		r.Clues.Telltales++
	}
}

// commaList is the #rule of HTTP, as a sender must write it (RFC 9110, section 5.6.1.1).
func commaList(item *syntax.Expr, bounds lexeme.Bounds) *syntax.Expr {
	at := item.At
	if bounds.Most == 0 {
		return syntax.NewSequence(at)
	}
	further := lexeme.Bounds{Least: max(bounds.Least-1, 0), Most: bounds.Most}
	if further.Most != syntax.Unbounded {
		further.Most--
	}
	blanks := lexeme.AnyNumber.Of(syntax.NewClass(at, automaton.Set{{Lo: '\t', Hi: '\t'}, {Lo: ' ', Hi: ' '}}))
	comma := syntax.NewLiteral(at, syntax.TextOf(","))
	list := syntax.NewSequence(at, item, further.Of(syntax.NewSequence(at, blanks, comma, blanks, item)))
	if bounds.Least == 0 {
		return lexeme.Optional.Of(list)
	}
	return list
}

func (r *reader) element() *syntax.Expr {
	start := r.Pos()
	switch {
	case r.Accept("("):
		return r.descent.Group(start, ")")
	case r.Accept("["):
		return lexeme.Optional.Of(r.descent.Group(start, "]"))
	case r.AtAny(doubleQuotes), r.Accept("%i", "%I"):
		literal := r.quoted(start)
		literal.Flags |= syntax.AnyCase
		return literal
	case r.Accept("%s", "%S"):
		return r.quoted(start)
	case r.Accept("%x", "%X"):
		return r.numbers(start, 16)
	case r.Accept("%d", "%D"):
		return r.numbers(start, 10)
	case r.Accept("%b", "%B"):
		return r.numbers(start, 2)
	case r.Accept("<"):
		return r.prose(start)
	}
	name := r.name()
	if name == "" {
		r.FailExpecting("a name, a string in double quotes, a number such as %x41, or a group")
	}
	if isCoreName(name) {
		r.Clues.BuiltIns++
	}
	return syntax.NewName(start, name)
}

func (r *reader) prose(start source.Pos) *syntax.Expr {
	r.TakeWhile(func(c rune) bool { return c != '>' })
	if !r.Accept(">") {
		r.Fail(start, "this < is never closed", "prose ends with >")
	}
	return syntax.NewProse(start, "<"+syntax.NormalName(r.Since(start))+">")
}

// quoted reads a string, after any %s or %i that began at start.
func (r *reader) quoted(start source.Pos) *syntax.Expr {
	if !r.AtAny(doubleQuotes) {
		r.FailExpecting("a string in double quotes")
	}
	if r.Pos() > start {
		r.Clues.Telltales++
	}
	r.Clues.Quoted++
	return lexeme.Quoted(r.Scanner, lexeme.NoEscapes)
}

// numbers reads what follows %x: one character, a range as in 41-5A, or a text as in 0D.0A.
func (r *reader) numbers(start source.Pos, base int) *syntax.Expr {
	first := r.number(base)
	r.Clues.Telltales++
	if r.Accept("-") {
		last := r.number(base)
		return syntax.NewClass(start, automaton.Set{lexeme.OrderedRange(r.Scanner, start, first, last)})
	}
	text := syntax.Text{syntax.Numbered(first)}
	for r.Accept(".") {
		text = append(text, syntax.Numbered(r.number(base)))
	}
	return syntax.NewLiteral(start, text)
}

func (r *reader) number(base int) rune {
	start := r.Pos()
	digits := r.TakeWhile(syntax.IsHexDigit)
	return lexeme.CodePoint(r.Scanner, start, digits, base)
}
