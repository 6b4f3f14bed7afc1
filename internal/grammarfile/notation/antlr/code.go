package antlr

import (
	"regexp"
	"slices"
	"strings"

	"earley/internal/grammarfile/notation/antlr/inline"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// action reads a predicate or an action, and returns the nodes that stand for it. A parser's action cannot change
// the result, and ANTLR does not run that of a fragment, so those have none.
func (r *fileReader) action() []*syntax.Expr {
	start := r.Pos()
	written := r.code("{", "}")
	code := inline.Code{Text: written[1 : len(written)-1], At: start + 1, InLexer: r.inLexerRule, Offset: r.offset}
	shown := strings.Join(strings.Fields(code.Text), " ")
	r.actions++
	var nodes []*syntax.Expr
	switch {
	case r.accept("?"):
		nodes = append(nodes, syntax.NewCode(start, &syntax.Code{Source: shown, Test: r.inline.Predicate(code)}))
	case r.inLexerRule && !r.inFragment:
		for _, cases := range r.inline.Action(code) {
			nodes = append(nodes, syntax.NewCode(start, &syntax.Code{Source: shown, Action: cases}))
		}
	}
	r.elementOptions()
	return nodes
}

// offsetAfter returns how many characters of a token have been read after one more element, or inline.Unknown.
func offsetAfter(offset int, e *syntax.Expr) int {
	if offset != inline.Unknown && e.Kind == syntax.Literal && !strings.Contains(e.Text.String(), "\n") {
		return offset + len(e.Text)
	}
	return inline.Unknown
}

// withoutCode returns the parts of a sequence that are no predicates or actions.
func withoutCode(sequence *syntax.Expr) []*syntax.Expr {
	return slices.DeleteFunc(slices.Clone(sequence.Parts), func(e *syntax.Expr) bool { return e.Code != nil })
}

// filtersTokens matches the definition of a method through which all tokens pass.
var filtersTokens = regexp.MustCompile(`(?i)\b(next_?token|emit)\s*(\([^()]*\)\s*(override\s*)?[{:]|=\s*function)`)

// noteMembers records that a block of members adds to the generated class, which then counts as a base class.
// scope is lexer, parser or empty.
func (r *fileReader) noteMembers(at source.Pos, scope, code string) {
	class := syntax.BaseClass{Name: r.file.name.Name, At: at, MayFilter: filtersTokens.MatchString(code)}
	class.IsLexers = r.file.half == lexerHalf || scope == "lexer"
	if r.file.half == bothHalves {
		class.Name += suffixOf(class)
	}
	r.file.classes = append(r.file.classes, class)
}

func suffixOf(class syntax.BaseClass) string {
	if class.IsLexers {
		return "Lexer"
	}
	return "Parser"
}

// noteBaseClass records the value of the option superClass, without its package.
func (r *fileReader) noteBaseClass(value *syntax.Expr) {
	name := value.Name[strings.LastIndexAny(value.Name, ".:")+1:]
	class := syntax.BaseClass{Name: name, At: value.At, MayFilter: true, IsLexers: r.file.half == lexerHalf}
	r.file.classes = append(r.file.classes, class)
}
