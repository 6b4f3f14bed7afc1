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
func (r *Reader) alternatives(pieces []Piece, start source.Pos) []*syntax.Expr {
	var alternatives []*syntax.Expr
	for {
		sequence := syntax.NewSequence(start)
		if !atAlternativeEnd(pieces) {
			sequence.At = pieces[0].Expr.At
		}
		if len(pieces) > 0 && pieces[0].IsBar() {
			r.doubtBar(start, pieces[0], len(alternatives) == 0)
		}
		for !atAlternativeEnd(pieces) {
			pieces = r.term(sequence, pieces)
		}
		alternatives = append(alternatives, r.expandNumbers(sequence)...)
		if len(pieces) == 0 {
			isEllipsis := func(i int) bool { return isRangeEllipsis(alternatives, i) }
			return reading.FillEllipses(r.Scanner, alternatives, isEllipsis)
		}
		start = pieces[0].Expr.At
		pieces = pieces[1:]
	}
}

// doubtBar warns of a bar that ends an empty alternative, which has the place start.
func (r *Reader) doubtBar(start source.Pos, end Piece, isFirst bool) {
	if !isFirst {
		start += source.Pos(len(bar))
	}
	r.DoubtBar(r.withComments, start, end.Expr.At)
}

// IsWholeAlternative reports whether the pieces from first to last are all of an alternative.
func IsWholeAlternative(pieces []Piece, first, last int) bool {
	return (first == 0 || pieces[first-1].IsBar()) && atAlternativeEnd(pieces[last+1:])
}

func atAlternativeEnd(pieces []Piece) bool { return len(pieces) == 0 || pieces[0].IsBar() }

// isRangeEllipsis reports whether an alternative is the middle of a | ... | z. Any other ellipsis is a terminal.
func isRangeEllipsis(alternatives []*syntax.Expr, i int) bool {
	if i == 0 || i == len(alternatives)-1 || !lexeme.IsEllipsis(alternatives[i].Unwrapped().Text.String()) {
		return false
	}
	first, last := alternatives[i-1].Unwrapped().Text, alternatives[i+1].Unwrapped().Text
	return len(first) == 1 && len(last) == 1 && syntax.IsWordChar(rune(first[0])) && first[0] < last[0]
}

// term adds what the pieces begin with to a sequence, and returns the rest of them.
func (r *Reader) term(sequence *syntax.Expr, pieces []Piece) []Piece {
	first, rest := pieces[0], pieces[1:]
	last := len(sequence.Parts) - 1
	switch {
	case first.Bare == "%prec" && !atAlternativeEnd(rest):
		if sequence.Prec != nil {
			r.WarnOfSecond(first.Expr.At, first.Bare)
		}
		sequence.Prec = rest[0].Expr
		return rest[1:]
	case first.Bare == "%prob" && !atAlternativeEnd(rest):
		lexeme.SetWeight(r.Scanner, sequence, rest[0].Expr.At, rest[0].Bare)
		return rest[1:]
	case r.Style.Groups && opensGroup(pieces):
		sequence.Parts = append(sequence.Parts, r.group(pieces))
		return pieces[first.Span+1:]
	case last >= 0 && (r.Style.Groups && beginsWithPostfix(pieces) || first.IsPostfix):
		bounds, _ := lexeme.BoundsOf(first.Bare)
		sequence.Parts[last] = bounds.Of(sequence.Parts[last])
	case last >= 0 && atAlternativeEnd(rest) && lexeme.IsWeight(first.Bare):
		lexeme.SetWeight(r.Scanner, sequence, first.Expr.At, strings.Trim(first.Bare, "[]"))
	case r.Style.Brackets && first.Bare != "(" && isClosedWithin(pieces):
		group, after := r.bracketed(first, rest)
		sequence.Parts = append(sequence.Parts, group)
		return after
	case r.Style.Brackets && last >= 0 && lexeme.IsEllipsis(first.Bare):
		r.Nest()
		sequence.Parts[last] = lexeme.AtLeastOne.Of(sequence.Parts[last])
	default:
		sequence.Parts = append(sequence.Parts, first.Expr)
	}
	return rest
}

// bracketed builds an option or a repeat from the pieces that follow its opener.
func (r *Reader) bracketed(opener Piece, pieces []Piece) (e *syntax.Expr, rest []Piece) {
	defer r.Unnest(r.Depth())
	r.Nest()
	end := opener.Span - 1
	group := syntax.NewChoice(opener.Expr.At, r.alternatives(pieces[:end], opener.Expr.At)...)
	rest = pieces[end+1:]
	if opener.Bare == "[" {
		return lexeme.Optional.Of(group), rest
	}
	// Braces only group if an operator after them says how often.
	if len(rest) > 0 {
		if lexeme.IsEllipsis(rest[0].Bare) {
			return group, rest
		}
		if bounds, found := lexeme.BoundsOf(rest[0].Bare); found && rest[0].IsGlued {
			return bounds.Of(group), rest[1:]
		}
	}
	return lexeme.AnyNumber.Of(group), rest
}

// expandNumbers spells out GE_RANGE:n, by which grammars for grammatical evolution mean the numbers below n.
func (r *Reader) expandNumbers(sequence *syntax.Expr) []*syntax.Expr {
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
		numbers[i] = syntax.NewSequence(sequence.At, barePiece(sequence.At, strconv.Itoa(i)).Expr)
	}
	return numbers
}
