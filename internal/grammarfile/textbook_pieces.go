package grammarfile

import (
	"slices"
	"strconv"
	"strings"

	"earley/internal/automaton"
	"earley/internal/source"
)

// pieceReader builds the alternatives of a rule from its pieces.
type pieceReader struct {
	*textbookReader
	pieces []piece
	// place is where the last piece was, for an alternative that has none.
	place source.Offset
}

func (p *pieceReader) take() piece {
	next := p.pieces[0]
	p.pieces, p.place = p.pieces[1:], next.at
	return next
}

func (p *pieceReader) alternatives() []*expr {
	var alternatives []*expr
	for more := true; more; {
		sequence := sequenceAt(p.place)
		if len(p.pieces) > 0 && p.pieces[0].mark != bar {
			sequence.at = p.pieces[0].at
		}
		for len(p.pieces) > 0 && p.pieces[0].mark != bar {
			p.term(sequence)
		}
		alternatives = append(alternatives, p.expand(sequence)...)
		if more = len(p.pieces) > 0; more {
			p.take()
		}
	}
	for i := 1; i+1 < len(alternatives); i++ {
		if e := alternatives[i].bare(); isEllipsis(string(e.text)) && inRange(alternatives[i-1].bare(), alternatives[i+1].bare()) {
			alternatives[i].parts[0] = nameAt(e.at, ellipsisName)
		}
	}
	return p.fillEllipses(alternatives)
}

func isEllipsis(text string) bool { return text == "..." || text == "…" || text == ".." }

func inRange(first, last *expr) bool {
	return len(first.text) == 1 && len(last.text) == 1 && isWordChar(first.text[0]) && first.text[0] < last.text[0]
}

func (p *pieceReader) term(sequence *expr) {
	next := p.take()
	last := len(p.pieces) == 0 || p.pieces[0].mark == bar
	switch end := closerOf(next.mark, p.pieces); {
	case next.mark == "%prec" && !last:
		sequence.prec = p.take().expr
	case last && len(sequence.parts) > 0 && isWeight(next.mark):
		p.setWeight(sequence, next.at, next.mark[1:len(next.mark)-1])
	case p.operators && end >= 0:
		sequence.parts = append(sequence.parts, p.bracketed(next, end))
	case p.operators && isEllipsis(next.mark) && len(sequence.parts) > 0:
		operand := &sequence.parts[len(sequence.parts)-1]
		p.nest()
		*operand = repeated(*operand, 1, automaton.Unbounded)
	default:
		sequence.parts = append(sequence.parts, next.expr)
	}
}

func isWeight(word string) bool {
	number, found := strings.CutPrefix(word, "[")
	return found && strings.Contains(number, ".") && strings.TrimLeft(number, "0123456789.") == "]"
}

// closerOf returns the index of the piece that closes an opening bracket or brace, or -1.
func closerOf(opener string, pieces []piece) int {
	closer := map[string]string{"[": "]", "{": "}"}[opener]
	for i, depth := 0, 1; closer != "" && i < len(pieces); i++ {
		switch pieces[i].mark {
		case opener:
			depth++
		case closer:
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

func (p *pieceReader) bracketed(opener piece, end int) *expr {
	depth := p.depth
	p.nest()
	group := choiceAt(opener.at, (&pieceReader{p.textbookReader, p.pieces[:end], opener.at}).alternatives())
	p.depth, p.pieces = depth, p.pieces[end+1:]
	if opener.mark == "[" {
		return repeated(group, 0, 1)
	}
	if len(p.pieces) > 0 && isEllipsis(p.pieces[0].mark) {
		return group
	}
	if len(p.pieces) > 0 && p.pieces[0].glued && isPostfix(p.pieces[0].mark) {
		least, most, _ := (&scanner{text: p.take().mark}).repeatSign()
		return repeated(group, least, most)
	}
	return repeated(group, 0, automaton.Unbounded)
}

func isPostfix(mark string) bool { return mark == "*" || mark == "+" || mark == "?" }

// expand spells out GE_RANGE:n, by which grammars for grammatical evolution mean the numbers below n.
func (p *pieceReader) expand(sequence *expr) []*expr {
	count, isRange := strings.CutPrefix(string(sequence.bare().text), "GE_RANGE:")
	if !isRange {
		return []*expr{sequence}
	}
	n, err := strconv.Atoi(count)
	if err != nil || n < 1 || n > maxRepeat {
		p.fail(sequence.at, "GE_RANGE:"+count+" stands for a number that the grammar does not give", "write the number, as in GE_RANGE:10")
	}
	numbers := make([]*expr, n)
	for i := range numbers {
		numbers[i] = sequenceAt(sequence.at, textAt(sequence.at, []rune(strconv.Itoa(i))))
	}
	return numbers
}

// noteOperators looks for terminals that the author may have meant as operators.
func (r *textbookReader) noteOperators(pieces []piece) {
	const flagHint = "if [ ] and { } mean an option and a repeat, pass --syntax textbook-ebnf"
	note := func(p piece, hint string) {
		if r.doc.literalOperators == nil {
			r.doc.literalOperators = r.file.WarningAt(p.at, "this "+p.mark+" is read as a terminal", hint)
		}
	}
	for i, p := range pieces {
		rest := pieces[i+1:]
		endsWord := len(rest) == 0 || !rest[0].glued
		switch end := closerOf(p.mark, rest); {
		case end > 0 && !r.operators:
			if !r.warnedOfOperators && actsAsOperator(p.mark, pieces[:i], rest[:end], rest[end+1:]) {
				r.warnedOfOperators = true
				r.warn(p.at, "this "+p.mark+" is read as a terminal, but it looks like an operator", flagHint)
			}
			note(p, flagHint)
		case isPostfix(p.mark) && p.glued && endsWord && (!r.operators || pieces[i-1].mark != "}"):
			note(p, "if it is an operator, put the terminals in quotes or pass --syntax bnf")
		case looksLikeOperand(p.mark):
			note(p, "if it holds a class or an operator, put the terminals in quotes or pass --syntax bnf")
		}
	}
}

// looksLikeOperand reports whether a bare word is like [ab] or a*.
func looksLikeOperand(word string) bool {
	return len(word) > 2 && word[0] == '[' && strings.Contains(word, "]") ||
		len(word) > 1 && isWordChar(rune(word[len(word)-2])) && isPostfix(word[len(word)-1:])
}

// actsAsOperator reports whether brackets are used as an option or a repeat is, and as brackets of a language rarely are.
func actsAsOperator(opener string, before, inner, after []piece) bool {
	first, last := inner[0], inner[len(inner)-1]
	switch {
	case slices.ContainsFunc(inner, func(p piece) bool { return p.mark == bar }): // [ + | - ]
		return first.mark != bar && last.mark != bar
	case len(after) > 0 && (isEllipsis(after[0].mark) || after[0].glued && isPostfix(after[0].mark) && (len(after) == 1 || !after[1].glued)): // {<a>}*
		return true
	case len(inner) == 1 && (first.mark == "-" || first.mark == "+"): // [ - ]
		return true
	case len(before) == 0 || before[len(before)-1].mark == bar:
		return false
	}
	previous := before[len(before)-1]
	// T { + T }, S [ else S ] and <digit> { <digit> }, but not E [ E ].
	return last.op == opName && previous.op == opName && (first.mark != "" || opener == "{" && last.name == previous.name)
}
