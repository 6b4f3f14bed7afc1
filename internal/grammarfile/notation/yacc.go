package notation

// The bnf notation reads plain yacc files too, with its own precedence and its own first tree. A file that it reads in
// full keeps that meaning, so the extension alone does not decide.

import (
	"slices"

	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

var yaccExtensions = []string{".y", ".yy", ".ypp", ".yxx", ".y++", ".yacc"}

// MayBeYacc reports whether a file is named as those of yacc are, and does not declare its notation.
func MayBeYacc(file *source.File) bool {
	return slices.Contains(yaccExtensions, ExtensionOf(file)) && !IsDeclared(file.Text)
}

func needsYacc(f *subject) bool {
	if !f.contains("%%") {
		return false
	}
	own := f.trial(Yacc)
	isSound := own.Fault == nil && len(own.Doc.Rules) > 0
	hasExtension := slices.Contains(yaccExtensions, f.request.Extension)
	switch {
	case !hasExtension && !isSound:
		return false
	case hasExtension && own.Clues.Telltales > 0:
		return true
	}
	others := *f
	others.rows = slices.DeleteFunc(slices.Clone(f.rows), func(r row) bool { return r.name == Yacc })
	name := others.detect()
	switch other := f.trial(name); {
	case other.Fault != nil:
		return isSound || !reading.IsStrongSign(f.sign())
	case !hasExtension:
		return false
	case name == BNF:
		mayMisreadActions := own.Clues.Actions > 0 && len(other.Doc.Warnings) > 0
		hasGaps := func(doc *syntax.Document) bool { return f.leavesUndefined(doc, doc.ImpliesTokens()) }
		return isSound && (mayMisreadActions || hasGaps(other.Doc)) && !hasGaps(own.Doc)
	}
	return isSound
}
