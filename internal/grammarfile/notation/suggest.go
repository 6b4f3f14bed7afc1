package notation

import (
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
	if trial.Fault != nil || len(trial.Doc.Rules) == 0 {
		return false
	}
	doc := trial.Doc
	key := func(name string) string {
		if doc.FoldsNames {
			return strings.ToLower(name)
		}
		return name
	}
	defined := map[string]bool{}
	for _, rule := range doc.Rules {
		defined[key(rule.Name.Name)] = true
	}
	hasTokens := doc.Mode == syntax.Tokens || doc.Mode == syntax.Words || len(doc.Tokens)+len(doc.Ignored) > 0
	for used := range syntax.UsedNames(doc.Rules...) {
		matchesItself := doc.Undefined == syntax.CapitalsMatchThemselves && hasTokens && used == strings.ToUpper(used)
		if !defined[key(used)] && !matchesItself && !f.request.Supplied.Has(used) {
			return false
		}
	}
	return true
}
