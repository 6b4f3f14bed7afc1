package repair

import (
	"slices"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/source"
)

// mostInserted bounds a completion, since the shortest sentence of a small grammar can be exponentially long.
const mostInserted = 1 << 22

// completed returns a draft that stops short with the shortest text after it that makes it a sentence, or nil.
// That text goes before a final line end, unless it is shorter after it.
func (s *search) completed(d *draft) *draft {
	t := s.follow(d, 3)
	defer s.release(t)
	last := len(t.stops) - 1
	var best *draft
	for i := last; i >= 0; i-- {
		at := &site{trail: t, stop: t.stops[i], from: t.stops[max(i-1, 0)]}
		if edits := s.inserted(at, s.completionAt(at)); edits != nil {
			sentence := &draft{last: edits}
			s.play(sentence, at.from)
			if sentence.fate == accepted && (best == nil || edits.cost <= best.last.cost) {
				best = sentence
			}
		}
		if at.stop.place.offset() <= max(s.lineEnd, t.floor()) {
			break
		}
	}
	return best
}

// completionAt returns the texts of the positions that would end the sentence at a site, or none.
func (s *search) completionAt(at *site) []string {
	if s.shortest == nil {
		s.shortest = s.g.WithLengths(s.writableLengths).Shortest()
	}
	s.resume(at.stop, at.last)
	completion, exists := s.parser.Complete(s.shortest, s.speller.remaining)
	if !exists || completion.Length > mostInserted {
		return nil
	}
	var terminals []grammar.Symbol
	pending := completion.Symbols
	slices.Reverse(pending)
	for len(pending) > 0 {
		s.meter.Check()
		symbol := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case s.shortest.Length[symbol] == 0:
		case s.g.Kind(symbol).IsTerminal():
			terminals = append(terminals, symbol)
		default:
			for _, part := range slices.Backward(s.g.Rules[s.shortest.Rule[symbol]].RHS) {
				pending = append(pending, part)
			}
		}
	}
	texts, _ := s.speller.spell(at.stop.place.Place, completion.Underway, terminals)
	return texts
}

func (s *search) writableLengths(t grammar.Symbol) grammar.Lengths {
	lengths := s.g.Symbols[t].Lengths
	if lengths.Least > 0 && !s.speller.canSpell(t) {
		lengths.Least = grammar.Never
	}
	return lengths
}

// inserted returns the edits of a site's draft and one more for each of some texts, or nil if there is none.
func (s *search) inserted(at *site, texts []string) *link {
	if len(texts) == 0 {
		return nil
	}
	edits := at.last
	opens := s.opening(at.trail)
	offset := at.offset()
	from := at.from.place
	for i, text := range texts {
		change := s.walker.padded(from, splice{start: offset, end: offset, text: text})
		position := at.stop.place.positions + lexer.Position(i)
		edit := Edit{Op: Insert, Position: position, Text: text, Written: change.text}
		edit.Start = source.Offset(offset)
		edit.End = edit.Start
		edits = edits.then(edit, opens)
		opens = nil
		from = s.walker.spliced(from, change)
		s.walker.seek(from)
		if s.walker.nextToken().End <= offset-len(change.text) { // only the latest text can run into the next
			from = s.walker.place()
		}
	}
	return edits
}
