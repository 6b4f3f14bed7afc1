package abnf

import (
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

func isCoreName(name string) bool { return strings.Contains(coreRules, "\n"+name+" =") }

// addCoreRules adds the core rules that the file uses, unless it defines them by more than a reference in prose.
func addCoreRules(doc *syntax.Document) {
	used := map[string]bool{}
	for name := range reading.UsedNames(doc.Rules) {
		used[strings.ToUpper(name)] = true
	}
	indexOf := map[string]int{}
	for i, rule := range doc.Rules {
		indexOf[strings.ToUpper(rule.Name.Name)] = i
	}
	for _, core := range readCoreRules() {
		index, isDefined := indexOf[core.Name.Name]
		switch {
		case isDefined && isOnlyProse(doc.Rules[index]):
			doc.Rules[index].Alternatives = core.Alternatives
		case !isDefined && used[core.Name.Name]:
			doc.Rules = append(doc.Rules, core)
		}
	}
}

func isOnlyProse(rule syntax.Rule) bool {
	return len(rule.Alternatives) == 1 && rule.Alternatives[0].Unwrapped().Kind == syntax.Prose
}

// readCoreRules returns the core rules, which have no place in any file.
func readCoreRules() []syntax.Rule {
	s := syntax.NewScanner(&source.File{Text: coreRules}, source.NoPos)
	rules := reading.Run(s, readRules).Doc.Rules
	for _, rule := range rules {
		rule.Name.At = source.NoPos
		for _, alternative := range rule.Alternatives {
			alternative.Walk(func(e *syntax.Expr) { e.At = source.NoPos })
		}
	}
	return rules
}
