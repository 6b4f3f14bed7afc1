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
func (in *inference) commentRules() []*rule {
	return slices.DeleteFunc(slices.Clone(in.rules.all), func(r *rule) bool {
		words := wordsOf(r.name.Name)
		isComment := slices.ContainsFunc(words, commentWord().MatchString) && !holdsAny(words, wordsOfParts)
		return !isComment || r.isToken || len(in.commentsOf(r)) == 0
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
func (in *inference) commentsOf(r *rule) []ownComment {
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
			c := in.commentOf(append([]*syntax.Expr{opener}, alternative.Parts[1:]...))
			isKeyword := strings.ContainsFunc(c.opener, isWordChar) && !strings.EqualFold(c.opener, "rem")
			if c.opener == "" || isKeyword {
				return nil
			}
			c.isNest = c.closer != "" && slices.Contains(in.rules.reach(in.rules.namedIn(alternative)...), r)
			comments = append(comments, c)
		}
	}
	return comments
}

func (in *inference) commentOf(parts []*syntax.Expr) ownComment {
	var c ownComment
	for len(parts) > 0 {
		text, isFixed := in.rules.textOf(parts[0])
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
		text, isFixed := in.rules.textOf(part)
		if !isFixed || strings.ContainsFunc(text, isWordChar) {
			break
		}
		c.closer = text + c.closer
	}
	c.endsLine = strings.Contains(c.closer, "\n") || hasClass(last.Name, lineEnd)
	c.opener = strings.TrimSpace(c.opener)
	c.closer = strings.TrimSpace(c.closer)
	if c.opener == "/*" && c.closer == "/" { // the stars before it were a repeat
		c.closer = "*/"
	}
	return c
}

// readOwnComments lets the grammar's comments stand anywhere. Where a rule expects one, it is still a token.
func (in *inference) readOwnComments(splitsTokens bool) {
	if !splitsTokens || len(in.doc.Ignored) > 0 {
		return
	}
	for _, r := range in.commentRules() {
		body := syntax.NewChoice(r.name.At)
		for _, c := range in.commentsOf(r) {
			body.Parts = append(body.Parts, c.expression(r))
			r.endsLine = r.endsLine || c.endsLine
			in.ownOpeners = append(in.ownOpeners, c.opener)
			in.guess(Comment, r.name.At, c.shown(r), r.String()+" may stand between any two tokens")
		}
		r.setBody(body)
		r.isComment = true
		r.isToken = true
		in.doc.Ignored = append(in.doc.Ignored, r.name)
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

// skipUsualComments adds each usual form whose opening can be nothing else. A grammar that says what it ignores has
// left nothing unsaid.
func (in *inference) skipUsualComments(declaresIgnored bool) {
	if declaresIgnored {
		return
	}
	in.rules.survey()
	for _, form := range usualComments {
		if regular := in.patternForUsual(form); regular != "" {
			in.doc.Ignored = append(in.doc.Ignored, pattern(in.top(), regular))
			message := form.opener + " begins a comment to the end of the line"
			if form.closer != "" {
				message = form.opener + " begins a comment that ends at " + form.closer
			}
			in.guess(Comment, in.top(), form.String(), message)
		}
	}
}

// patternForUsual returns nothing if the grammar has another use for a form.
func (in *inference) patternForUsual(form commentForm) string {
	overlaps := func(own string) bool {
		return own != "" && (strings.HasPrefix(own, form.opener) || strings.HasPrefix(form.opener, own))
	}
	switch {
	case slices.ContainsFunc(in.ownOpeners, overlaps), in.opensToken(form.opener):
		return ""
	case form.opener == ";" && in.hasInfixAssignment(): // in such a language a semicolon parts statements
		return ""
	case form.opener == "(*" && in.canFollow('(', '*'):
		return ""
	case form.opener == "--" && in.canFollow('-', '-'):
		if in.doc.Indent != nil {
			return `--+[ \t].*|----.*`
		}
		return `--+([ \t].*|\r?\n)|----.*`
	}
	return form.pattern()
}

// eachInPhrases visits all that the phrases are made of.
func (in *inference) eachInPhrases(visit func(*syntax.Expr)) {
	for _, r := range in.phrases {
		r.body.Walk(visit)
	}
	for _, start := range in.starts {
		visit(start.name)
	}
}

// opensToken reports whether a token can begin with a text.
func (in *inference) opensToken(opener string) bool {
	found := false
	in.eachInPhrases(func(e *syntax.Expr) {
		r := in.rules.of(e)
		isToken := r != nil && r.isToken && !r.isComment || e.Kind == syntax.Class || e.Kind == syntax.Pattern
		if text, isFixed := in.rules.textOf(e); isFixed {
			found = found || strings.HasPrefix(text, opener)
		} else if isToken && len(opener) == 1 {
			found = found || in.rules.traitsOf(e).first.Contains(rune(opener[0]))
		}
	})
	return found
}

// canFollow reports whether a token that ends in one character can stand before one that begins with another.
func (in *inference) canFollow(last, first rune) bool {
	found := false
	in.eachInPhrases(func(e *syntax.Expr) {
		parts := e.Parts
		if e.Kind == syntax.Repeat && e.Max != 1 {
			parts = []*syntax.Expr{parts[0], parts[0]}
		} else if e.Kind != syntax.Sequence {
			return
		}
		var before automaton.Set
		for _, part := range parts {
			after := in.rules.traitsOf(part)
			found = found || before.Contains(last) && after.first.Contains(first)
			if !after.canBeEmpty {
				before = nil
			}
			before = before.Union(after.last)
		}
	})
	return found
}

func (in *inference) hasInfixAssignment() bool {
	found := false
	in.eachInPhrases(func(e *syntax.Expr) {
		for i := 1; i < len(e.Parts) && e.Kind == syntax.Sequence; i++ {
			sign := in.rules.traitsOf(e.Parts[i])
			isAssignment := isWithin(sign.chars, setOf(":=")) && sign.chars.Contains('=')
			found = found || isAssignment && !in.rules.traitsOf(e.Parts[i-1]).last.Contains('(')
		}
	})
	return found
}
