package grammarfile

import (
	"fmt"
	"strings"

	"earley/internal/automaton"
	"earley/internal/source"
)

// dialect is what a notation adds to the descent that all with operators share.
type dialect interface {
	// skip skips white space and comments.
	skip()
	// endsRule reports whether the rule in hand ends here.
	endsRule() bool
	// term reads what comes next in a sequence, and adds it.
	term(sequence *expr)
}

// descent reads alternatives, sequences and groups.
type descent struct {
	*scanner
	dialect dialect
	// bars separate alternatives, and closers end groups.
	bars, closers []string
	// groups counts the brackets that are open.
	groups int
}

func newDescent(s *scanner, d dialect) descent {
	return descent{scanner: s, dialect: d, bars: []string{"|", "∣", "¦"}, closers: []string{")", "]", "}"}}
}

func (d *descent) atCloser() bool { return d.ahead(func() bool { return d.eat(d.closers...) }) }

func (d *descent) alternatives() []*expr {
	var alternatives []*expr
	for {
		d.dialect.skip()
		sequence := sequenceAt(d.at)
		for ; !d.atEnd() && !d.atCloser() && !d.ahead(func() bool { return d.eat(d.bars...) }) && !d.dialect.endsRule(); d.dialect.skip() {
			depth := d.depth
			d.dialect.term(sequence)
			d.depth = depth
		}
		if len(sequence.parts) == 0 {
			sequence.at = source.Offset(len(strings.TrimRightFunc(d.text[:sequence.at], isSpace)))
		}
		alternatives = append(alternatives, sequence)
		if d.atCloser() || !d.eat(d.bars...) {
			return d.fillEllipses(alternatives)
		}
	}
}

// body reads the right side of a rule.
func (d *descent) body(name *expr) {
	d.doc.rules = append(d.doc.rules, rule{name, d.alternatives()})
	if d.atCloser() {
		d.fail(d.at, fmt.Sprintf("this %c closes nothing", d.peek()), "if it is a terminal, put it in quotes")
	}
}

// group reads on from an opening bracket at start through one of the closers.
func (d *descent) group(start source.Offset, closers ...string) *expr {
	depth, opener := d.depth, d.text[start:d.at]
	d.nest()
	d.groups++
	alternatives := d.alternatives()
	if d.groups--; !d.eat(closers...) {
		d.fail(start, fmt.Sprintf("this %s is never closed", opener), fmt.Sprintf("add the missing %s, or put it in quotes if it is a terminal", closers[0]))
	}
	d.depth = depth
	return choiceAt(start, alternatives)
}

// postfix applies the operators ? * + {m} {m,} {m,n} that follow e.
func (d *descent) postfix(e *expr) *expr {
	for {
		end := d.at
		d.dialect.skip()
		least, most, found := d.repeatSign()
		if !found {
			least, most, found = d.repeatCount()
		}
		if !found {
			d.at = end
			return e
		}
		d.nest()
		e = repeated(e, least, most)
	}
}

func (s *scanner) repeatSign() (least, most int, found bool) {
	switch {
	case s.eat("?"):
		return 0, 1, true
	case s.eat("*"):
		return 0, automaton.Unbounded, true
	case s.eat("+"):
		return 1, automaton.Unbounded, true
	}
	return 0, 0, false
}

func (s *scanner) repeatCount() (least, most int, found bool) {
	start := s.at
	found = s.attempt(func() bool {
		if !s.eat("{") {
			return false
		}
		s.skipBlanks()
		var hasLeast, hasMost bool
		least, hasLeast = s.number()
		s.skipBlanks()
		if most = least; s.eat(",") {
			s.skipBlanks()
			if most, hasMost = s.number(); !hasMost {
				most = automaton.Unbounded
			}
			s.skipBlanks()
		}
		return (hasLeast || hasMost) && s.eat("}")
	})
	if found {
		s.checkCounts(start, least, most)
	}
	return least, most, found
}

func (s *scanner) checkCounts(at source.Offset, least, most int) {
	if most != automaton.Unbounded && most < least {
		s.fail(at, fmt.Sprintf("this repeat asks for at least %d copies and at most %d", least, most), "put the smaller count first")
	}
}

// ellipsisName stands for "..." in "a" | ... | "z" until the range is known. No rule can have this name.
const ellipsisName = "\n…"

func (s *scanner) eatEllipsis() bool { return s.eat("...", "…", "..", ". . .", "⋯") }

// fillEllipses replaces each alternative that is an ellipsis by the characters between its neighbours.
func (s *scanner) fillEllipses(alternatives []*expr) []*expr {
	filled := alternatives[:0:0]
	for i, alternative := range alternatives {
		if e := alternative.bare(); e.op != opName || e.name != ellipsisName {
			filled = append(filled, alternative)
			continue
		}
		if i == 0 || i == len(alternatives)-1 {
			s.fail(alternative.at, "an ellipsis needs an alternative on each side", `write the range out, as in "a" | ... | "z"`)
		}
		span := s.charRange(alternatives[i-1].bare(), alternatives[i+1].bare()).set[0]
		if span.Hi-span.Lo > 1 {
			between := automaton.Set{{Lo: span.Lo + 1, Hi: span.Hi - 1}}
			filled = append(filled, sequenceAt(alternative.at, classAt(alternative.at, between)))
		}
	}
	return filled
}

// charRange returns the class from one single character to another.
func (s *scanner) charRange(first, last *expr) *expr {
	for _, end := range []*expr{first, last} {
		if end.op != opText || len(end.text) != 1 {
			s.fail(end.at, "a range needs a single character at each end")
		}
	}
	class := classAt(first.at, automaton.Set{s.orderedRange(first.at, plainChar(first.text[0]), plainChar(last.text[0]))})
	class.wide = isWide(first.text[0]) || isWide(last.text[0])
	return class
}

func (s *scanner) orderedRange(at source.Offset, lo, hi rune) automaton.Range {
	if lo > hi {
		s.fail(at, fmt.Sprintf("the range from %q to %q runs backwards", lo, hi), "put the lower character first")
	}
	return automaton.Range{Lo: lo, Hi: hi}
}

// isWide reports whether a character was typed out and is more than one byte.
func isWide(c rune) bool { return c > 0x7F && c < rawByte }
