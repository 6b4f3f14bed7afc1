package guess

// Some guesses decide how a text divides into symbols, and so cannot wait for the tree. The readers have hooks for
// them, and this file passes each call of a hook on to the rows.

import (
	"slices"

	"earley/internal/grammarfile/notation/bnf"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/notation/textbook"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// mostRetries bounds the rules that are read twice, since a fault may have searched the rest of the file.
const mostRetries = 500

// bnfHooks implements bnf.Hooks for one reading.
type bnfHooks struct {
	file
	// active holds the rows that apply to the rule in hand.
	active  rows
	retries int
	// usesCommas and backquotesPatterns are habits of the whole file.
	usesCommas, backquotesPatterns bool
}

// inBNF is what a row is given within the bnf reader.
type inBNF struct {
	*bnf.Reader
	hooks *bnfHooks
	row   *row
}

func (r inBNF) say(at source.Pos, details ...any) { r.row.say(r.Reader.Reader, at, details...) }

func (f file) readBNF(in *reading.Reader) {
	h := &bnfHooks{file: f, active: f.rows.on(f.now)}
	if f.now&afterFault != 0 {
		h.usesCommas = usesCommas(in.Scanner)
		h.backquotesPatterns = backquotesPatterns(in.Rest())
	}
	bnf.ReadWith(in, h)
}

func (h *bnfHooks) Statement(r *bnf.Reader) bool {
	return first(h, r, func(g *row) func(inBNF) bool { return g.statement })
}

func (h *bnfHooks) RightSide(r *bnf.Reader) []*syntax.Expr {
	start := r.Pos()
	alternatives := h.readOrRetry(r)
	for _, g := range h.active {
		if g.afterRule != nil {
			g.afterRule(inBNF{r, h, g}, start, alternatives)
		}
	}
	return alternatives
}

// readOrRetry reads a right side as bnf if it can, and else again with the rows for a faulty rule.
func (h *bnfHooks) readOrRetry(r *bnf.Reader) (alternatives []*syntax.Expr) {
	if h.now&afterFault == 0 || h.retries == mostRetries {
		return r.RightSide()
	}
	start := r.Pos()
	succeeded, hadEllipsis := r.Descent.Attempt(func() { alternatives = r.RightSide() })
	if succeeded && atStatement(r) {
		return alternatives
	}
	r.Seek(start)
	// Released versions did not get past a first fault that follows an ellipsis. A file that they read in another way
	// must keep that meaning.
	if hadEllipsis && h.retries == 0 && h.hasSoundReading {
		return r.RightSide()
	}
	h.retries++
	usual := h.active
	defer func() { h.active = usual }()
	h.active = h.rows.on(h.now | inFaultyRule)
	if whole := first(h, r, func(g *row) func(inBNF) *syntax.Expr { return g.whole }); whole != nil {
		return []*syntax.Expr{syntax.NewSequence(whole.At, whole)}
	}
	return r.RightSide()
}

func atStatement(r *bnf.Reader) bool { return r.AtEnd() || r.At("%") || r.AtHead() }

// first calls one function of each active row that has it, until one finds something.
func first[Found comparable](h *bnfHooks, r *bnf.Reader, functionOf func(*row) func(inBNF) Found) Found {
	var nothing Found
	for _, g := range h.active {
		if find := functionOf(g); find != nil {
			if found := find(inBNF{r, h, g}); found != nothing {
				return found
			}
		}
	}
	return nothing
}

func (h *bnfHooks) Term(r *bnf.Reader, sequence *syntax.Expr) bool {
	return slices.ContainsFunc(h.active, func(g *row) bool { return g.term != nil && g.term(inBNF{r, h, g}, sequence) })
}

func (h *bnfHooks) Atom(r *bnf.Reader) *syntax.Expr {
	return first(h, r, func(g *row) func(inBNF) *syntax.Expr { return g.atom })
}

func (h *bnfHooks) AtChar(r *bnf.Reader) bool {
	return slices.ContainsFunc(h.active, func(g *row) bool { return g.atChar != nil && g.atChar(r) })
}

func (h *bnfHooks) SkipComment(r *bnf.Reader) bool {
	return first(h, r, func(g *row) func(inBNF) bool { return g.comment })
}

func (h *bnfHooks) RuleGoesOn(r *bnf.Reader) bool {
	return first(h, r, func(g *row) func(inBNF) bool { return g.ruleGoesOn })
}

// textbookHooks implements textbook.Hooks for one reading.
type textbookHooks struct {
	active rows
	// divided holds the rules as they would be if all brackets were operators, and quoted their terminals in quotes.
	divided []textbook.Divided
	quoted  map[string]bool
}

// inTextbook is what a row is given within the textbook reader.
type inTextbook struct {
	*textbook.Reader
	hooks *textbookHooks
	row   *row
}

func (r inTextbook) say(at source.Pos, details ...any) { r.row.say(r.Reader.Reader, at, details...) }

func (f file) readTextbook(in *reading.Reader) {
	textbook.ReadWith(in, textbook.Style{}, &textbookHooks{active: f.rows.on(f.now)})
}

func (f file) readTextbookEBNF(in *reading.Reader) {
	textbook.ReadWith(in, textbook.Style{Brackets: true}, &textbookHooks{active: f.rows.on(f.now)})
}

func (h *textbookHooks) IsTerminator(r *textbook.Reader, rules int, lacking []source.Pos) bool {
	return slices.ContainsFunc(h.active, func(g *row) bool {
		return g.terminator != nil && g.terminator(inTextbook{r, h, g}, rules, lacking)
	})
}

func (h *textbookHooks) ChooseStyle(r *textbook.Reader) {
	if r.IsCompact {
		return
	}
	h.divided = r.Divide(textbook.Style{Brackets: true, Groups: true})
	h.quoted = quotedTerminals(h.divided)
	for _, g := range h.active {
		if g.style != nil {
			g.style(inTextbook{r, h, g})
		}
	}
}

func (h *textbookHooks) RightSide(r *textbook.Reader) *syntax.Expr {
	for _, g := range h.active {
		if g.wholeBare != nil {
			if whole := g.wholeBare(inTextbook{r, h, g}); whole != nil {
				return whole
			}
		}
	}
	return nil
}

func (h *textbookHooks) Revise(r *textbook.Reader, rule string, pieces []textbook.Piece) {
	for _, g := range h.active {
		if g.pieces != nil {
			g.pieces(inTextbook{r, h, g}, rule, pieces)
		}
	}
}
