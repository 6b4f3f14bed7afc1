// Package bind gives the code in a grammar the meaning that its %predicate and %action directives declare.
//
// Afterwards each syntax.Code holds a whole test or whole cases: no calls, no $1, no constants, and only tokens and
// modes that the grammar has. Code that has no meaning is left out, and reported as Unread.
package bind

import (
	"cmp"
	"slices"

	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// Options say what the document does not.
type Options struct {
	// IsBuiltIn reports whether a place lies in a built-in side file. A name that the grammar lacks is no error there.
	IsBuiltIn func(source.Pos) bool
	// MayGainTokens is set if a later step can still make a token of any rule.
	MayGainTokens bool
	// KeepsAllAlternatives leaves a predicate that is always false in its place. Otherwise its alternative is removed.
	KeepsAllAlternatives bool
}

type binder struct {
	files   *source.FileSet
	doc     *syntax.Document
	options Options
	names   *names

	predicates, actions *directives
	// open lists the predicates that are being expanded, the outermost first, and steps counts their tests.
	open  []*directive
	steps int

	// rule is the name of the one that is being bound, and place says who reads the present part of it.
	rule   string
	place  place
	unread []Unread
}

// Bind rewrites the rules of a document, and returns the code that it had to leave out, in the order of the files.
func Bind(files *source.FileSet, doc *syntax.Document, options Options) (unread []Unread, fault *source.Diagnostic) {
	if len(doc.NamedCode) == 0 && !hasCode(doc) {
		return nil, nil
	}
	b := &binder{files: files, doc: doc, options: options, names: newNames(doc, options.MayGainTokens)}
	fault = syntax.Catch(func() {
		b.declare()
		b.bindRules()
		b.bindIgnored()
		b.checkUnused()
	})
	return b.allUnread(), fault
}

// Strip takes all predicates and actions out of the rules of a document.
func Strip(doc *syntax.Document) {
	syntax.Walk(doc.Rules, func(e *syntax.Expr) {
		if e.Kind == syntax.Sequence {
			e.Parts = slices.DeleteFunc(slices.Clone(e.Parts), func(part *syntax.Expr) bool { return part.Code != nil })
		}
		e.Code = nil
	})
}

func hasCode(doc *syntax.Document) bool {
	found := false
	syntax.Walk(doc.Rules, func(e *syntax.Expr) { found = found || e.Code != nil })
	return found
}

func (b *binder) fail(at source.Pos, message string, hints ...string) {
	panic(b.files.ErrorAt(at, message, hints...))
}

func (b *binder) bindRules() {
	places := b.names.placesOfRules()
	for i := range b.doc.Rules {
		rule := &b.doc.Rules[i]
		b.rule, b.place = rule.Name.Name, places[b.doc.Key(rule.Name.Name)]
		rule.Alternatives = b.alternatives(rule.Name.At, rule.Alternatives)
	}
}

func (b *binder) bindIgnored() {
	b.rule, b.place = "", place{isInToken: true}
	for i, e := range b.doc.Ignored {
		b.doc.Ignored[i] = cmp.Or(b.expr(e), syntax.NewClass(e.At, nil))
	}
}

// alternatives binds those of a rule, and ends each with the action of its token.
func (b *binder) alternatives(at source.Pos, written []*syntax.Expr) []*syntax.Expr {
	ending := b.actionsOfToken(at)
	var bound []*syntax.Expr
	for _, alternative := range written {
		if e := b.expr(alternative); e != nil {
			bound = append(bound, e.WithParts(slices.Concat(e.Parts, ending)))
		}
	}
	if len(bound) == 0 && len(written) > 0 {
		return []*syntax.Expr{syntax.NewSequence(at, syntax.NewClass(at, nil))}
	}
	return bound
}

// expr returns a copy of an expression with its code bound, or nil if a false predicate keeps it from matching.
func (b *binder) expr(e *syntax.Expr) *syntax.Expr {
	switch {
	case e.Kind == syntax.Name && b.namesPredicate(e):
		return b.predicate(syntax.NewPredicateCall(e))
	case e.Code != nil && e.Code.Test != nil:
		return b.predicate(e)
	case e.Code != nil:
		return b.action(e)
	case len(e.Parts) == 0:
		return e
	}
	outer := b.place
	defer func() { b.place = outer }()
	b.place.isInException = outer.isInException || e.Kind == syntax.Except
	var parts []*syntax.Expr
	isBlocked := false
	for _, part := range e.Parts {
		bound := b.expr(part)
		switch {
		case bound == nil:
			isBlocked = true
		case e.Kind != syntax.Sequence || bound == part || !isEmpty(bound):
			parts = append(parts, bound)
		}
	}
	switch {
	case !isBlocked, e.Kind == syntax.Choice && len(parts) > 0:
		return e.WithParts(parts)
	case e.Kind == syntax.Repeat && e.Min == 0:
		return syntax.NewSequence(e.At)
	}
	return nil
}

func isEmpty(e *syntax.Expr) bool {
	return e.Kind == syntax.Sequence && len(e.Parts) == 0 && e.Code == nil
}

// namesPredicate reports whether a name in a rule is that of a predicate. A grammar for another tool has no such names.
func (b *binder) namesPredicate(name *syntax.Expr) bool {
	isOurs := b.doc.OriginOf(name.At).Dialect.Tool == ""
	return isOurs && b.predicates.exact[name.Name] != nil && !b.names.hasRule(name.Name)
}

func (b *binder) predicate(e *syntax.Expr) *syntax.Expr {
	if b.place.isInException {
		b.fail(e.At, "a predicate cannot stand in an exception", "put it before or after the exception")
	}
	b.steps = 0
	test := b.test(e.Code.Test, frame{}, true)
	switch {
	case test.IsConstant(false) && !b.options.KeepsAllAlternatives:
		return nil
	case test.IsConstant(true):
		return syntax.NewSequence(e.At)
	}
	return syntax.NewCode(e.At, &syntax.Code{Source: e.Code.Source, Test: test})
}

func (b *binder) action(e *syntax.Expr) *syntax.Expr {
	b.steps = 0
	before := len(b.unread)
	cases := b.cases(e.Code.Action, frame{})
	if len(b.unread) > before {
		cases = b.cases(e.Code.Assumed, frame{})
		if len(b.directivesOfToken()) > 0 { // which then say what the rule does
			cases = nil
			b.unread = b.unread[:before]
		}
	}
	return codeOf(e.At, e.Code.Source, cases)
}

// codeOf returns the expression for an action, which is empty if that does nothing.
func codeOf(at source.Pos, written string, cases syntax.Cases) *syntax.Expr {
	if !slices.ContainsFunc(cases, func(c syntax.Case) bool { return len(c.Commands) > 0 }) {
		return syntax.NewSequence(at)
	}
	return syntax.NewCode(at, &syntax.Code{Source: written, Action: cases})
}

// directivesOfToken returns each %action that names the present rule, or the token that it makes.
func (b *binder) directivesOfToken() []*directive {
	var found []*directive
	for _, token := range []string{b.names.tokenOf(b.rule), b.names.made[b.rule]} {
		if d := b.actions.exact[token]; d != nil && d.isForToken && !slices.Contains(found, d) {
			found = append(found, d)
		}
	}
	return found
}

// actionsOfToken returns what those directives add to the alternatives of the present rule.
func (b *binder) actionsOfToken(at source.Pos) []*syntax.Expr {
	var actions []*syntax.Expr
	for _, d := range b.directivesOfToken() {
		b.steps = 0
		before := len(b.unread)
		call := &syntax.Call{At: at, Name: d.Name.Name}
		code := codeOf(at, call.Name, b.cases(d.Code.Action, b.enter(d, call)))
		if code.Code != nil && len(b.unread) == before {
			actions = append(actions, code)
		}
	}
	return actions
}
