package notation

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/dialect"
	"earley/internal/grammarfile/syntax"
)

// quietTelltales are those of other dialects that an informal notation can read without a fault.
var quietTelltales = []string{"<-", "←", "{%", " ~ ", "'."}

// NameDialect reports whether a text is in a dialect that has no reader. If so, it says that in the fault of its
// reading, or in a warning.
func (r Result) NameDialect(text *syntax.Scanner, extension string) bool {
	d, found := dialect.ByExtension(extension)
	// The search for telltales is slow, so it is left out where it can hardly find any.
	isInText := func(telltale string) bool { return strings.Contains(text.Text(), telltale) }
	if !found && (r.Fault != nil || r.Notation.IsInformal() && slices.ContainsFunc(quietTelltales, isInText)) {
		d, found = dialect.ByTelltales(text.Text())
		if lex, _ := dialect.ByExtension(".l"); r.Notation == Yacc && d.Kind == lex.Kind {
			return false // the actions of a parser use the variables of its scanner too
		}
	}
	switch {
	case !found:
	case r.Fault != nil:
		r.Fault.Message = "this looks like " + d.Kind + ", which earley does not read: " + r.Fault.Message
		r.Fault.Hints = []string{d.Hint}
	case len(r.Doc.Rules) > 0 && (d.IsPEG || r.Notation.IsInformal()):
		message := "this looks like " + d.Kind + ", but it is read as " + string(r.Notation) +
			", and may mean something else"
		r.Doc.Warnings = slices.Insert(r.Doc.Warnings, 0, text.WarningAt(r.Doc.Rules[0].Name.At, message, d.Hint))
	}
	return found
}
