package abnf

import (
	"maps"
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// coreRules are those of RFC 5234, appendix B. None names another, so a file can define any of them its own way.
const coreRules = `
ALPHA = %x41-5A / %x61-7A
BIT = %x30-31
CHAR = %x01-7F
CR = %x0D
CRLF = %x0D.0A
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = %x30-39 / %x41-46 / %x61-66
HTAB = %x09
LF = %x0A
LWSP = *([%x0D.0A] (%x20 / %x09))
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = %x20 / %x09
`

// linkedRules are the core rules that the RFC builds from others, each after those that it names.
// They take the place of the above where =/ has added to one of those others.
const linkedRules = `
CRLF = CR LF
HEXDIG = DIGIT / %x41-46 / %x61-66
WSP = SP / HTAB
LWSP = *(WSP / CRLF WSP)
`

func isCoreName(name string) bool { return strings.Contains(coreRules, "\n"+name+" =") }

// addCoreRules adds the core rules that the file uses or extends,
// unless it defines them by more than a reference in prose.
func (r *reader) addCoreRules() {
	doc := r.Doc
	cores := r.coreRules()
	replaced := map[string]bool{}
	for i, rule := range doc.Rules {
		key := strings.ToUpper(rule.Name.Name)
		if core, ok := cores[key]; ok && r.defined[key] && isOnlyProse(rule) && !replaced[key] {
			replaced[key] = true
			doc.Rules[i].Alternatives = core.Alternatives
		}
	}
	needed := map[string]bool{}
	var need func(name string)
	need = func(name string) {
		key := strings.ToUpper(name)
		core, isCore := cores[key]
		if !isCore || needed[key] || r.defined[key] {
			return
		}
		needed[key] = true
		for inner := range syntax.UsedNames([]syntax.Rule{core}...) {
			need(inner)
		}
	}
	for name := range syntax.UsedNames(doc.Rules...) {
		need(name)
	}
	for _, name := range r.extensions {
		need(name.Name)
	}
	for _, key := range slices.Sorted(maps.Keys(needed)) {
		doc.Rules = append(doc.Rules, cores[key])
	}
}

// coreRules returns the core rules by name, as they are for this file.
func (r *reader) coreRules() map[string]syntax.Rule {
	cores := map[string]syntax.Rule{}
	for _, rule := range readBuiltIn(coreRules) {
		cores[rule.Name.Name] = rule
	}
	extended := map[string]bool{}
	for _, name := range r.extensions {
		key := strings.ToUpper(name.Name)
		extended[key] = !r.defined[key]
	}
	for _, rule := range readBuiltIn(linkedRules) {
		for name := range syntax.UsedNames([]syntax.Rule{rule}...) {
			if extended[name] {
				cores[rule.Name.Name] = rule
				extended[rule.Name.Name] = !r.defined[rule.Name.Name]
			}
		}
	}
	return cores
}

func isOnlyProse(rule syntax.Rule) bool {
	return len(rule.Alternatives) == 1 && rule.Alternatives[0].Unwrapped().Kind == syntax.Prose
}

// readBuiltIn reads rules that have no place in any file.
func readBuiltIn(text string) []syntax.Rule {
	s := syntax.NewScanner(&source.File{Text: text}, source.NoPos)
	rules := reading.Run(s, func(in *reading.Reader) { readRules(in) }).Doc.Rules
	for _, rule := range rules {
		rule.Name.At = source.NoPos
		for _, alternative := range rule.Alternatives {
			alternative.Walk(func(e *syntax.Expr) { e.At = source.NoPos })
		}
	}
	return rules
}
