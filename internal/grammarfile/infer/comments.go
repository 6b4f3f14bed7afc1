package infer

// This file reads the rules that a grammar has for its comments.

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"earley/internal/grammarfile/syntax"
)

// commentForm is how a comment begins and ends. Without a closer it ends with its line.
type commentForm struct{ opener, closer string }

func (f commentForm) String() string { return f.opener + f.closer }

func (f commentForm) pattern() string {
	opener := regexp.QuoteMeta(f.opener)
	switch {
	case isWord(f.opener):
		return opener + `([ \t].*)?`
	case f.closer == "":
		return opener + `.*`
	}
	return opener + `(.|\n)*?` + regexp.QuoteMeta(f.closer)
}

var (
	commentWord = lazyRegexp(`comm?ent|komm?ent|^remark|^rem$`)
	// wordsOfParts mark a rule as a part of a comment.
	wordsOfParts = strings.Fields("char chars character text body content contents tail rest start end open close")
)

// commentRule is a rule with the comment that each of its alternatives is.
type commentRule struct {
	rule     *rule
	comments []ownComment
}

// commentRules returns the rules that are named as comments, whether or not any rule uses them.
func (g *Grammar) commentRules() []commentRule {
	survey := sync.OnceFunc(g.rules.survey)
	var found []commentRule
	for _, r := range g.rules.all {
		words := wordsOf(r.name.Name)
		isNamedSo := slices.ContainsFunc(words, commentWord().MatchString) && !holdsAny(words, wordsOfParts)
		if !isNamedSo || r.isToken {
			continue
		}
		survey()
		if comments := g.commentsOf(r); len(comments) > 0 {
			found = append(found, commentRule{r, comments})
		}
	}
	return found
}

// ownComment is one alternative of a rule for comments.
type ownComment struct {
	commentForm
	// pattern is set if the alternative is one already.
	pattern          *syntax.Expr
	endsLine, isNest bool
	// inside is what stands between the opener and the closer.
	inside []*syntax.Expr
}

// commentsOf reads only how each comment opens and closes: what authors write between is seldom exact.
// It returns nothing unless each alternative is a comment, and not a phrase with structure.
func (g *Grammar) commentsOf(r *rule) []ownComment {
	var comments []ownComment
	for _, alternative := range r.body.Parts {
		if whole := alternative.Unwrapped(); whole.Kind == syntax.Pattern {
			comments = append(comments, ownComment{pattern: whole})
			continue
		}
		if len(alternative.Parts) < 2 {
			return nil
		}
		openers := []*syntax.Expr{alternative.Parts[0].Unwrapped()}
		if openers[0].Kind == syntax.Choice {
			openers = openers[0].Parts
		}
		for _, opener := range openers {
			c := g.commentOf(append([]*syntax.Expr{opener}, alternative.Parts[1:]...))
			isKeyword := strings.ContainsFunc(c.opener, isWordChar) && !strings.EqualFold(c.opener, "rem")
			if c.opener == "" || isKeyword || g.hasStructure(r, c) {
				return nil
			}
			c.isNest = c.closer != "" && slices.Contains(g.rules.reach(g.rules.namedIn(alternative)...), r)
			comments = append(comments, c)
		}
	}
	return comments
}

func (g *Grammar) commentOf(parts []*syntax.Expr) ownComment {
	var c ownComment
	for len(parts) > 0 {
		text, isFixed := g.rules.textOf(parts[0])
		if !isFixed || c.opener != "" && strings.ContainsFunc(text, isWordChar) {
			break
		}
		c.opener += text
		parts = parts[1:]
	}
	if len(parts) == 0 {
		return ownComment{}
	}
	last := parts[len(parts)-1].Unwrapped()
	c.inside = parts
	for _, part := range slices.Backward(parts) {
		text, isFixed := g.rules.textOf(part)
		if !isFixed || strings.ContainsFunc(text, isWordChar) {
			break
		}
		c.closer = text + c.closer
		c.inside = c.inside[:len(c.inside)-1]
	}
	c.endsLine = strings.Contains(c.closer, "\n") || isOfSort(last.Name, lineEnd)
	c.opener = strings.TrimSpace(c.opener)
	c.closer = strings.TrimSpace(c.closer)
	if c.opener == "/*" && c.closer == "/" { // in '*'+ '/' the star is no fixed text
		c.closer = "*/"
	}
	return c
}

// ReadOwnComments lets the grammar's comments stand anywhere. Where a rule expects one, it is still a token.
func (g *Grammar) ReadOwnComments() {
	if len(g.doc.Ignored) > 0 {
		return
	}
	for _, own := range g.commentRules() {
		r := own.rule
		body := syntax.NewChoice(r.name.At)
		for _, c := range own.comments {
			body.Parts = append(body.Parts, c.expression(r))
			r.endsLine = r.endsLine || c.endsLine
			g.ownOpeners = append(g.ownOpeners, c.opener)
			g.Say(Comment, r.name.At, c.shown(r), r)
		}
		r.setBody(body)
		r.isComment = true
		r.isToken = true
		g.doc.Ignored = append(g.doc.Ignored, r.name)
	}
}

func (c ownComment) shown(r *rule) string {
	if c.pattern != nil {
		return r.String()
	}
	return c.String()
}

func (c ownComment) expression(r *rule) *syntax.Expr {
	at := r.name.At
	switch {
	case c.pattern != nil:
		return c.pattern
	case !c.isNest:
		return pattern(at, c.commentForm.pattern())
	}
	delimiters := regexp.QuoteMeta(c.opener) + "|" + regexp.QuoteMeta(c.closer)
	plain := syntax.NewExcept(pattern(at, `(?s).*`), pattern(at, `(?s).*(`+delimiters+`).*`))
	nested := syntax.NewRepeat(syntax.NewSequence(at, r.name, plain), 0, syntax.Unbounded)
	return syntax.NewSequence(at, literal(at, c.opener), plain, nested, literal(at, c.closer))
}
