package infer

// A rule named comment may be a phrase like any other, as in a grammar of posts and their comments. To read only its
// opener and its closer would then accept any text between them. A true comment holds characters or words in no order.

import (
	"slices"
	"strings"

	"earley/internal/grammarfile/syntax"
)

// inside is what stands between the opener and the closer of one alternative of a rule.
type inside struct {
	rules   *ruleSet
	comment ownComment
}

// hasStructure reports whether an alternative of a rule is a phrase, though it opens and closes as a comment does.
func (g *Grammar) hasStructure(r *rule, c ownComment) bool {
	in := inside{g.rules, c}
	hasOrder, hasText := false, false
	in.walk(r, func(e *syntax.Expr) {
		hasOrder = hasOrder || e.Kind == syntax.Sequence && in.isOrdered(e.Parts)
		hasText = hasText || in.isText(e)
	})
	// A rule that nothing uses can only be meant as a comment, however little text it allows.
	return hasOrder || !hasText && slices.Contains(g.rules.reach(g.starts...), r)
}

// walk visits the inside and the rules that it names, but not the comment again, nor how a value is spelled.
func (in inside) walk(comment *rule, visit func(*syntax.Expr)) {
	isMet := map[*rule]bool{comment: true}
	pending := []*syntax.Expr{syntax.NewSequence(comment.name.At, in.comment.inside...)}
	for len(pending) > 0 {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		visit(e)
		switch r := in.rules.of(e); {
		case e.Kind == syntax.Except, in.isValue(e), isMet[r]:
		case r != nil:
			isMet[r] = true
			pending = append(pending, r.body)
		default:
			pending = append(pending, e.Parts...)
		}
	}
}

// isOrdered reports whether a sequence has fields: a sign or a value beside something else, or two kinds of word.
func (in inside) isOrdered(parts []*syntax.Expr) bool {
	if in.isSentence(parts) {
		return false
	}
	fields := slices.DeleteFunc(slices.Clone(parts), in.isFiller)
	if len(fields) < 2 {
		return false
	}
	for i, field := range fields {
		_, isFixed := in.rules.textOf(field)
		if isFixed || in.isValue(field) || i > 0 && in.areUnlikeWords(fields[i-1], field) {
			return true
		}
	}
	return false
}

// isSentence reports whether some parts are words about the text, as in: any character except "}".
func (in inside) isSentence(parts []*syntax.Expr) bool {
	return slices.ContainsFunc(parts, func(e *syntax.Expr) bool {
		isBareWord := e.Is(syntax.Bare) || e.Kind == syntax.Name && in.rules.of(e) == nil
		return isBareWord && holdsAny(wordsOf(e.Name+e.Text.String()), wordsAboutText)
	}) && len(parts) > 2
}

var wordsAboutText = strings.Fields("any anything all everything not except but until without")

// isFiller reports whether a part is white space, or serves to escape or to find the closer.
func (in inside) isFiller(e *syntax.Expr) bool {
	e = e.Unwrapped()
	if e.Kind == syntax.Repeat {
		e = e.Parts[0]
	}
	if text, isFixed := in.rules.textOf(e); isFixed {
		return strings.Trim(text, " \t\r\n\\"+in.comment.opener+in.comment.closer) == ""
	}
	return isOfSort(e.Name, space, lineEnd, endOfInput) || in.rules.traitsOf(e).isLayout()
}

func (in inside) areUnlikeWords(a, b *syntax.Expr) bool {
	first, second := in.rules.traitsOf(a), in.rules.traitsOf(b)
	isWord := func(t traits) bool { return t.longest == several && !t.canBeEmpty && len(t.chars) > 0 }
	return isWord(first) && isWord(second) && !first.chars.Meets(second.chars)
}

// isValue reports whether an expression names an identifier, a number or the like, perhaps by way of another name.
func (in inside) isValue(e *syntax.Expr) bool {
	e = e.Unwrapped()
	if r := in.rules.of(e); r != nil && in.namesValue(r.body.Unwrapped()) {
		return true
	}
	return in.namesValue(e)
}

func (in inside) namesValue(e *syntax.Expr) bool {
	if e.Kind != syntax.Name && !e.Is(syntax.Bare) {
		return false
	}
	name := e.Name + e.Text.String()
	switch keyOf(name) {
	case "word", "symbol":
		return false
	case "string": // in a usual form of comment, authors mean any text by it
		isForm := func(usual UsualComment) bool { return usual.commentForm == in.comment.commentForm }
		return !slices.ContainsFunc(UsualComments, isForm)
	}
	return isOfSort(name, identifier, number, truth, constant)
}

// isText reports whether an expression can stand for the letters of a free text.
func (in inside) isText(e *syntax.Expr) bool {
	_, isFixed := in.rules.textOf(e)
	switch {
	case in.isValue(e):
		return false
	case e.Kind == syntax.Prose, e.Kind == syntax.Except, e.Is(syntax.Bare):
		return true
	case e.Kind == syntax.Name:
		return in.rules.of(e) == nil && !isFixed
	case e.Kind == syntax.Literal:
		return letters.Contains(e.Char())
	}
	return (e.Kind == syntax.Class || e.Kind == syntax.Pattern) && in.rules.traitsOf(e).chars.Meets(letters)
}
