package antlr

import (
	"earley/internal/automaton"
	"earley/internal/grammarfile/notation/antlr/inline"
	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

func (r *fileReader) sequence() *syntax.Expr {
	r.skipLayout()
	sequence := syntax.NewSequence(r.Pos())
	for !r.at("|", ";", ")", "->", "#", ":") && !r.AtEnd() {
		if r.At("{") {
			sequence.Parts = append(sequence.Parts, r.action()...)
			continue
		}
		r.skipLabel()
		offset := r.offset
		r.offset = inline.Unknown // within a group, which may be repeated
		e := r.repeated(r.atom())
		r.offset = offsetAfter(offset, e)
		sequence.Parts = append(sequence.Parts, e)
	}
	return sequence
}

func (r *fileReader) skipLabel() {
	r.Try(func() bool { return r.word() != "" && !r.at("=>") && r.accept("=", "+=") })
}

func (r *fileReader) repeated(e *syntax.Expr) *syntax.Expr {
	switch {
	case r.accept("?"):
		e = syntax.NewRepeat(e, 0, 1)
	case r.accept("*"):
		e = syntax.NewRepeat(e, 0, syntax.Unbounded)
	case r.accept("+"):
		e = syntax.NewRepeat(e, 1, syntax.Unbounded)
	default:
		return e
	}
	e.SetFlag(syntax.Lazy, r.accept("?"))
	return e
}

func (r *fileReader) atom() *syntax.Expr {
	r.skipLayout()
	start := r.Pos()
	var e *syntax.Expr
	switch {
	case r.Accept("("):
		return r.group(start)
	case r.Accept("~"):
		return r.negation(start)
	case r.At("[") && r.inLexerRule:
		return r.set()
	case r.At("'"):
		e = r.literalOrRange()
	case r.Accept("."):
		e = allBut(start, syntax.NewChoice(start))
	case r.At("^", "!", "=>", "$"):
		r.FailExpecting("a name, a string, a set or a group", olderVersionHint)
	default:
		e = r.name("a name, a string, a set or a group")
		if !r.inLexerRule && r.at("[") && !isTokenName(e.Name) {
			r.code("[", "]")
		}
	}
	r.elementOptions()
	return e
}

func (r *fileReader) negation(start source.Pos) *syntax.Expr {
	defer r.nesting.Unnest(r.nesting.Depth())
	r.nesting.Nest()
	return allBut(start, r.atom())
}

// allBut stands for any character or token but some. What that means is settled once the whole grammar is known.
func allBut(at source.Pos, excluded *syntax.Expr) *syntax.Expr {
	return syntax.NewExcept(syntax.NewClass(at, automaton.Set{}), excluded)
}

func (r *fileReader) group(start source.Pos) *syntax.Expr {
	defer r.nesting.Unnest(r.nesting.Depth())
	r.nesting.Nest()
	if r.Sees(func() bool { return r.acceptBlock("options") }) || r.at("@", ":") {
		r.prequel(&rule{})
		r.expect(":")
	}
	group := syntax.NewChoice(start)
	for more := true; more; more = r.accept("|") {
		r.elementOptions()
		group.Parts = append(group.Parts, r.sequence())
	}
	if r.at("->") {
		r.Fail(r.Pos(), "a command must stand at the end of its rule, outside any group")
	}
	if !r.accept(")") {
		r.Fail(start, "this ( is never closed", "add the missing )")
	}
	return group
}

func (r *fileReader) literalOrRange() *syntax.Expr {
	start := r.Pos()
	first := r.quoted()
	if !r.accept("..") {
		return literalOf(start, first)
	}
	if !r.at("'") {
		r.FailExpecting("a character in quotes")
	}
	last := r.quoted()
	if len(first) != 1 || len(last) != 1 {
		r.Fail(start, "a range needs a single character at each end")
	}
	between := lexeme.OrderedRange(r.Scanner, start, first[0].Rune(), last[0].Rune())
	return r.classOf(start, writtenSet{ranges: []automaton.Range{between}})
}
