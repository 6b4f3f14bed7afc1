package reading

import (
	"maps"
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
)

// ImportDirective takes rules from another file.
const ImportDirective = "%import"

// Supplied is the names that the files of a grammar define. Its zero value has none.
type Supplied struct {
	exact, folded map[string]bool
	// Main is the document of the main file, once that is read. A scanner makes its tokens.
	Main *syntax.Document
}

// SuppliedBy returns the names that some documents define.
func SuppliedBy(docs []*syntax.Document) Supplied {
	s := Supplied{exact: map[string]bool{}, folded: map[string]bool{}}
	for _, doc := range docs {
		for _, named := range doc.NamedCode {
			if named.Code.Test != nil {
				s.exact[named.Key()] = true
			}
		}
		for _, rule := range slices.Concat(doc.Rules, doc.SpareTokens) {
			name := rule.Name.Name
			s.exact[name] = true
			// A single letter in the other case is far likelier to be a terminal, as in S -> aA.
			if doc.FoldsNames && len(name) > 1 {
				s.folded[strings.ToLower(name)] = true
			}
		}
	}
	return s
}

// With returns these names and those of one more document.
func (s Supplied) With(doc *syntax.Document) Supplied {
	all := SuppliedBy([]*syntax.Document{doc})
	maps.Copy(all.exact, s.exact)
	maps.Copy(all.folded, s.folded)
	return all
}

// Has reports whether some file defines a name.
func (s Supplied) Has(name string) bool {
	return s.exact[name] || len(s.folded) > 0 && s.folded[strings.ToLower(name)]
}

// IsEmpty reports whether there is no such name.
func (s Supplied) IsEmpty() bool { return len(s.exact) == 0 }
