package notation

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// addHints gives each diagnostic of a reading the first of its suggestions that works.
func (f *subject) addHints(result *reading.Reader) {
	hasHint := map[*source.Diagnostic]bool{}
	for _, s := range result.Suggestions {
		isShown := result.Fault == nil || s.For == result.Fault
		if isShown && !hasHint[s.For] && f.readsAs(Name(s.Notation)) {
			hasHint[s.For] = true
			s.For.Hints = append(s.For.Hints, s.Condition+", "+f.wayToChoose()+" "+s.Notation)
		}
	}
}

func (f *subject) wayToChoose() string {
	if f.request.IsLibrary {
		return "begin the file with " + reading.SyntaxDirective
	}
	return "pass --syntax"
}

// readsAs reports whether a notation makes rules of the file, with no fault and no name left undefined.
func (f *subject) readsAs(name Name) bool {
	trial := f.trial(name)
	doc := trial.Doc
	hasTokens := doc.Mode == syntax.Tokens || doc.Mode == syntax.Words || doc.ImpliesTokens()
	return trial.Fault == nil && len(doc.Rules) > 0 && !f.leavesUndefined(doc, hasTokens)
}

// leavesUndefined reports whether a document uses a name that has no rule and is no token.
func (f *subject) leavesUndefined(doc *syntax.Document, hasTokens bool) bool {
	known := doc.Defined()
	for _, token := range slices.Concat(doc.Tokens, doc.Indent) {
		known[doc.Key(token.Name)] = true
	}
	capitalsMatch := hasTokens && doc.Undefined == syntax.CapitalsMatchThemselves
	for used := range syntax.UsedNames(doc.Rules...) {
		matchesItself := capitalsMatch && used == strings.ToUpper(used)
		if !known[doc.Key(used)] && !matchesItself && !f.request.Supplied.Has(used) {
			return true
		}
	}
	return false
}
