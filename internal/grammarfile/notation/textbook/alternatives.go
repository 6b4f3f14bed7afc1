package textbook

import (
	"strconv"
	"strings"

	"earley/internal/grammarfile/notation/lexeme"
	"earley/internal/grammarfile/notation/reading"
	"earley/internal/grammarfile/syntax"
	"earley/internal/source"
)

// alternatives builds the alternatives of a rule or a group from its pieces.
// An empty one gets the place of the bar before it or, if it is the first, the place start.
func (r *reader) alternatives(pieces []piece, start source.Pos) []*syntax.Expr {
	var alternatives []*syntax.Expr
	for {
		sequence := syntax.NewSequence(start)
		if !atAlternativeEnd(pieces) {
			sequence.At = pieces[0].expr.At
		}
		if len(pieces) > 0 && pieces[0].isBar() {
			r.doubtBar(start, pieces[0], len(alternatives) == 0)
		}
		for !atAlternativeEnd(pieces) {
			pieces = r.term(sequence, pieces)
		}
		alternatives = append(alternatives, r.expandNumbers(sequence)...)
		if len(pieces) == 0 {
			return reading.FillEllipses(r.Scanner, alternatives, rangeEllipses(alternatives))
		}
		start = pieces[0].expr.At
		pieces = pieces[1:]
	}
}

// doubtBar warns of a bar that ends an empty alternative, which has the place start.
func (r *reader) doubtBar(start source.Pos, end piece, isFirst bool) {
	if !isFirst {
		start += source.Pos(len(bar))
	}
	r.DoubtBar(r.withComments, start, end.expr.At)
}

func atAlternativeEnd(pieces []piece) bool { return len(pieces) == 0 || pieces[0].isBar() }

func isEllipsis(text string) bool { return text == "..." || text == "…" || text == ".." }

// rangeEllipses returns the ellipses that stand for a range, as in a | ... | z. Any other is a terminal.
func rangeEllipses(alternatives []*syntax.Expr) map[*syntax.Expr]bool {
	ellipses := map[*syntax.Expr]bool{}
	for i := 1; i+1 < len(alternatives); i++ {
		first, last := alternatives[i-1].Unwrapped().Text, alternatives[i+1].Unwrapped().Text
		isRange := len(first) == 1 && len(last) == 1 && syntax.IsWordChar(rune(first[0])) && first[0] < last[0]
		if e := alternatives[i].Unwrapped(); isRange && isEllipsis(e.Text.String()) {
			ellipses[e] = true
		}
	}
	return ellipses
}

// term adds what the pieces begin with to a sequence, and returns the rest of them.
func (r *reader) term(sequence *syntax.Expr, pieces []piece) []piece {
	first, rest := pieces[0], pieces[1:]
	last := len(sequence.Parts) - 1
	switch {
	case first.bare == "%prec" && !atAlternativeEnd(rest):
		if sequence.Prec != nil {
			r.WarnOfSecond(first.expr.At, first.bare)
		}
		sequence.Prec = rest[0].expr
		return rest[1:]
	case first.bare == "%prob" && !atAlternativeEnd(rest):
		lexeme.SetWeight(r.Scanner, sequence, rest[0].expr.At, rest[0].bare)
		return rest[1:]
	case r.hasGroups && opensGroup(pieces):
		sequence.Parts = append(sequence.Parts, r.group(pieces))
		return pieces[first.span+1:]
	case last >= 0 && (r.hasGroups && beginsWithPostfix(pieces) || r.repeatsClass(sequence.Parts[last], first)):
		bounds, _ := lexeme.BoundsOf(first.bare)
		sequence.Parts[last] = bounds.Of(sequence.Parts[last])
	case last >= 0 && atAlternativeEnd(rest) && lexeme.IsWeight(first.bare):
		lexeme.SetWeight(r.Scanner, sequence, first.expr.At, strings.Trim(first.bare, "[]"))
	case r.hasOperators && first.bare != "(" && isClosedWithin(pieces):
		group, after := r.bracketed(first, rest)
		sequence.Parts = append(sequence.Parts, group)
		return after
	case r.hasOperators && last >= 0 && isEllipsis(first.bare):
		r.Nest()
		sequence.Parts[last] = lexeme.AtLeastOne.Of(sequence.Parts[last])
	default:
		sequence.Parts = append(sequence.Parts, first.expr)
	}
	return rest
}

// bracketed builds an option or a repeat from the pieces that follow its opener.
func (r *reader) bracketed(opener piece, pieces []piece) (e *syntax.Expr, rest []piece) {
	defer r.Unnest(r.Depth())
	r.Nest()
	end := opener.span - 1
	group := syntax.NewChoice(opener.expr.At, r.alternatives(pieces[:end], opener.expr.At)...)
	rest = pieces[end+1:]
	if opener.bare == "[" {
		return lexeme.Optional.Of(group), rest
	}
	// Braces only group if an operator after them says how often.
	if len(rest) > 0 {
		if isEllipsis(rest[0].bare) {
			return group, rest
		}
		if bounds, found := lexeme.BoundsOf(rest[0].bare); found && rest[0].isGlued {
			return bounds.Of(group), rest[1:]
		}
	}
	return lexeme.AnyNumber.Of(group), rest
}

// expandNumbers spells out GE_RANGE:n, by which grammars for grammatical evolution mean the numbers below n.
func (r *reader) expandNumbers(sequence *syntax.Expr) []*syntax.Expr {
	digits, isRange := strings.CutPrefix(sequence.Unwrapped().Text.String(), "GE_RANGE:")
	if !isRange {
		return []*syntax.Expr{sequence}
	}
	count, err := strconv.Atoi(digits)
	if err != nil || count < 1 || count > syntax.MaxRepeat {
		r.Fail(sequence.At, "GE_RANGE:"+digits+" stands for a number that the grammar does not give",
			"write the number, as in GE_RANGE:10")
	}
	numbers := make([]*syntax.Expr, count)
	for i := range numbers {
		numbers[i] = syntax.NewSequence(sequence.At, barePiece(sequence.At, strconv.Itoa(i)).expr)
	}
	return numbers
}
