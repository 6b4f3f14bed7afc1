package infer

import (
	"regexp"
	"slices"
	"strings"

	"earley/internal/automaton"
	"earley/internal/grammarfile/syntax"
)

// commentForm is how a comment begins and ends. Without a closer it ends with its line.
type commentForm struct{ opener, closer string }

var usualComments = []commentForm{
	{"#", ""}, {"//", ""}, {"--", ""}, {";", ""}, {"/*", "*/"}, {"(*", "*)"}, {"{", "}"},
}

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

// commentRules returns the rules that are named as comments, whether or not any rule uses them.
func (g *Grammar) commentRules() []*rule {
	return slices.DeleteFunc(slices.Clone(g.rules.all), func(r *rule) bool {
		words := wordsOf(r.name.Name)
		isComment := slices.ContainsFunc(words, commentWord().MatchString) && !holdsAny(words, wordsOfParts)
		return !isComment || r.isToken || len(g.commentsOf(r)) == 0
	})
}

// ownComment is one alternative of a rule for comments.
type ownComment struct {
	commentForm
	// pattern is set if the alternative is one already.
	pattern          *syntax.Expr
	endsLine, isNest bool
}

// commentsOf reads only how each comment opens and closes: what authors write between is seldom exact.
// It returns nothing unless each alternative is a comment.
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
			if c.opener == "" || isKeyword {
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
	for _, part := range slices.Backward(parts) {
		text, isFixed := g.rules.textOf(part)
		if !isFixed || strings.ContainsFunc(text, isWordChar) {
			break
		}
		c.closer = text + c.closer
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
	for _, r := range g.commentRules() {
		body := syntax.NewChoice(r.name.At)
		for _, c := range g.commentsOf(r) {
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

// SkipUsualComments adds each usual form of comment whose opener can be nothing else,
// unless the grammar declares what it ignores.
func (g *Grammar) SkipUsualComments() {
	if len(g.written.Ignored) > 0 {
		return
	}
	g.rules.survey()
	for _, form := range usualComments {
		if regular := g.patternForUsual(form); regular != "" {
			g.doc.Ignored = append(g.doc.Ignored, pattern(g.top(), regular))
			extent := "to the end of the line"
			if form.closer != "" {
				extent = "that ends at " + form.closer
			}
			g.Say(Comment, g.top(), form.String(), form.opener, extent)
		}
	}
}

// patternForUsual returns nothing if the grammar has another use for a form.
func (g *Grammar) patternForUsual(form commentForm) string {
	overlaps := func(own string) bool {
		return own != "" && (strings.HasPrefix(own, form.opener) || strings.HasPrefix(form.opener, own))
	}
	switch {
	case slices.ContainsFunc(g.ownOpeners, overlaps), g.opensToken(form.opener):
		return ""
	case form.opener == ";" && g.hasInfixAssignment(): // in such a language a semicolon separates statements
		return ""
	case form.opener == "(*" && g.canFollow('(', '*'):
		return ""
	case form.opener == "--" && g.canFollow('-', '-'):
		if g.doc.Indent != nil {
			return `--+[ \t].*|----.*`
		}
		return `--+([ \t].*|\r?\n)|----.*`
	}
	return form.pattern()
}

// eachInPhrases visits all that the phrases are made of.
func (g *Grammar) eachInPhrases(visit func(*syntax.Expr)) {
	for _, r := range g.phrases {
		r.body.Walk(visit)
	}
	for _, start := range g.starts {
		visit(start.name)
	}
}

// opensToken reports whether a token can begin with a text.
func (g *Grammar) opensToken(opener string) bool {
	found := false
	g.eachInPhrases(func(e *syntax.Expr) {
		r := g.rules.of(e)
		isToken := r != nil && r.isToken && !r.isComment || e.Kind == syntax.Class || e.Kind == syntax.Pattern
		if text, isFixed := g.rules.textOf(e); isFixed {
			found = found || strings.HasPrefix(text, opener)
		} else if isToken && len(opener) == 1 {
			found = found || g.rules.traitsOf(e).first.Contains(rune(opener[0]))
		}
	})
	return found
}

// canFollow reports whether a token that ends in one character can stand before one that begins with another.
func (g *Grammar) canFollow(last, first rune) bool {
	found := false
	g.eachInPhrases(func(e *syntax.Expr) {
		parts := e.Parts
		if e.Kind == syntax.Repeat && e.Max != 1 {
			parts = []*syntax.Expr{parts[0], parts[0]}
		} else if e.Kind != syntax.Sequence {
			return
		}
		var before automaton.Set
		for _, part := range parts {
			after := g.rules.traitsOf(part)
			found = found || before.Contains(last) && after.first.Contains(first)
			if !after.canBeEmpty {
				before = nil
			}
			before = before.Union(after.last)
		}
	})
	return found
}

func (g *Grammar) hasInfixAssignment() bool {
	found := false
	g.eachInPhrases(func(e *syntax.Expr) {
		for i := 1; i < len(e.Parts) && e.Kind == syntax.Sequence; i++ {
			sign := g.rules.traitsOf(e.Parts[i])
			isAssignment := isWithin(sign.chars, setOf(":=")) && sign.chars.Contains('=')
			found = found || isAssignment && !g.rules.traitsOf(e.Parts[i-1]).last.Contains('(')
		}
	})
	return found
}
