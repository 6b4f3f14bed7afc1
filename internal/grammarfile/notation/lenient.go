package notation

// Grammars for human readers are seldom in one notation throughout. A file whose notation was only detected gets a few
// more readings: without the prose between its rules, and with the liberties of bnf.ReadLoosely. Each counts
// only if the file has enough rules to show what is meant. If none does, the first fault stands.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/dialect"
	"earley/internal/grammarfile/notation/loose"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// fewestRulesToGuess is how many names must have a rule before a fault is taken for a slip.
const fewestRulesToGuess = 4

// informal holds the notations that no tool or standard holds an author to.
var informal = []Name{BNF, Textbook, TextbookEBNF, W3C, EBNF}

// attempt is a reading with the text that it read.
type attempt struct {
	*reading.Reader
	name    Name
	text    *syntax.Scanner
	isLoose bool
	// guesses are the warnings about how that text differs from the file.
	guesses []*source.Diagnostic
}

func readAs(text *syntax.Scanner, extension string, request Request) attempt {
	result, name := readText(text.Over(text.Text()), extension, request)
	return attempt{Reader: result, name: name, text: text}
}

func (a attempt) isConvincing() bool {
	names := map[string]bool{}
	for _, rule := range a.Doc.Rules {
		names[rule.Name.Name] = true
	}
	return a.Fault == nil && len(names) >= fewestRulesToGuess
}

// getsFurtherThan reports whether both have a fault, and this one comes later.
func (a attempt) getsFurtherThan(other attempt) bool {
	return a.Fault != nil && other.Fault != nil && a.Fault.At > other.Fault.At
}

func (a attempt) isTextbook() bool { return a.name == Textbook || a.name == TextbookEBNF }

// readLeniently reads all that a scanner has, as its author is likely to have meant it.
func readLeniently(s *syntax.Scanner, extension string, request Request) (*reading.Reader, Name) {
	a := readAs(s, extension, request)
	isChosen := request.Name != "" || strings.HasPrefix(syntax.Trim(s.Rest()), reading.SyntaxDirective)
	if isChosen || a.nameDialect(extension) {
		return a.Reader, a.name
	}
	mayBeInformal := slices.Contains(informal, a.name) || a.name == ABNF && a.Fault != nil && extension != ".abnf"
	if !mayBeInformal || a.Clues.Uses(reading.Sections) {
		return a.Reader, a.name
	}
	better := a.respelled(extension, request).withoutStrays(extension, request).withCommas(request).loosely(request)
	if better.Fault == nil {
		a = better.withOperators(request)
		a.Doc.Warnings = slices.Concat(better.guesses, a.Doc.Warnings)
		loose.Revise(a.Reader, a.text, request.Guesses)
		if request.Guesses && !a.isTextbook() {
			loose.QuoteBareKeywords(a.Reader)
		}
	} else if better.getsFurtherThan(a) && len(reading.ScanOutline(s).Defined) >= fewestRulesToGuess {
		a = better
	}
	return a.Reader, a.name
}

// over reads another text in place of this attempt's.
func (a attempt) over(text string, guesses []*source.Diagnostic, extension string, request Request) attempt {
	next := readAs(a.text.Over(text), extension, request)
	next.guesses = slices.Concat(a.guesses, guesses)
	return next
}

// as reads the same text in another notation.
func (a attempt) as(name Name, request Request) attempt {
	request.Name = name
	return a.over(a.text.Text(), nil, "", request)
}

func (a attempt) respelled(extension string, request Request) attempt {
	if !request.Guesses || a.name == EBNF && a.Fault == nil {
		return a
	}
	if text, guesses := loose.Respell(a.text); text != a.text.Text() {
		return a.over(text, guesses, extension, request)
	}
	return a
}

// withoutStrays reads the file again, without the headings and prose between its rules.
func (a attempt) withoutStrays(extension string, request Request) attempt {
	if a.Fault == nil && !request.Guesses {
		return a
	}
	text, warnings := loose.WithoutStrays(a.text)
	if len(warnings) == 0 {
		return a
	}
	next := a.over(text, warnings, extension, request).loosely(request)
	isFairGuess := next.Fault == nil && request.Guesses && len(next.Doc.Rules) > 1
	if next.isConvincing() || isFairGuess || next.getsFurtherThan(a) {
		return next
	}
	return a
}

// loosely reads a file with quoted terminals again, if it has a fault, or a sign that is likelier a terminal.
func (a attempt) loosely(request Request) attempt {
	hasSignInRule := a.name == BNF && a.Clues.StrayMarks > 0 &&
		(request.Guesses || reading.IsStrongSign(reading.ScanOutline(a.text).Sign))
	if a.isLoose || a.isTextbook() || a.Fault == nil && !hasSignInRule {
		return a
	}
	looseRequest := request
	looseRequest.isLoose = true
	next := a.as(BNF, looseRequest)
	next.isLoose = true
	if next.isConvincing() || next.getsFurtherThan(a) && len(next.Doc.Rules) >= fewestRulesToGuess {
		return next
	}
	return a
}

// withCommas reads a file as ISO EBNF, if it passed for textbook because its commas were taken for terminals.
func (a attempt) withCommas(request Request) attempt {
	if !a.isTextbook() || !request.Guesses || !loose.JoinsWithCommas(a.Doc, a.text) {
		return a
	}
	if next := a.as(EBNF, request).loosely(request); next.isConvincing() {
		return next
	}
	text, warning := loose.WithoutCommas(a.Doc, a.text)
	if next := a.over(text, warning, "", request).as(TextbookEBNF, request); next.isConvincing() {
		return next
	}
	return a
}

// withOperators reads a textbook file as bnf, if only its words are bare.
func (a attempt) withOperators(request Request) attempt {
	if !a.isTextbook() || !loose.HasOnlyBareWords(a.Doc, a.text, request.Guesses) {
		return a
	}
	next := a.as(BNF, request)
	if next.Fault != nil || next.Clues.Infixes+next.Clues.StrayMarks > 0 || len(next.Doc.Rules) != len(a.Doc.Rules) {
		return a
	}
	loose.QuoteBareWords(next.Reader)
	if !request.Guesses {
		loose.WarnOfOperators(next.Reader, a.Doc)
	}
	next.name = TextbookEBNF
	return next
}

// nameDialect reports whether the file is in a dialect without a reader, and then says so in its fault or a warning.
func (a attempt) nameDialect(extension string) bool {
	d, found := dialect.ByExtension(extension)
	// The marks take time to look for, and few files that read without a fault can have any.
	mayHaveMarks := a.Fault != nil || slices.Contains(informal, a.name) && a.holdsAny("<-", "←", "{%", " ~ ", "'.")
	if !found && mayHaveMarks {
		d, found = dialect.ByMarks(a.text.Text())
		if lex, _ := dialect.ByExtension(".l"); a.name == Yacc && d.Kind == lex.Kind {
			return false // the actions of a parser use the variables of its scanner too
		}
	}
	switch {
	case !found:
	case a.Fault != nil:
		a.Fault.Message = "this looks like " + d.Kind + ", which earley does not read: " + a.Fault.Message
		a.Fault.Hints = []string{d.Hint}
	case len(a.Doc.Rules) > 0 && (d.IsPEG || slices.Contains(informal, a.name)):
		message := "this looks like " + d.Kind + ", but it is read as " + string(a.name) +
			", and may mean something else"
		a.Doc.Warnings = slices.Insert(a.Doc.Warnings, 0, a.text.WarningAt(a.Doc.Rules[0].Name.At, message, d.Hint))
	}
	return found
}

func (a attempt) holdsAny(marks ...string) bool {
	return slices.ContainsFunc(marks, func(mark string) bool { return strings.Contains(a.text.Text(), mark) })
}
