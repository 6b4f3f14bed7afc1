package repair

import (
	"slices"
	"strings"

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
		if at.stop.place.Offset() <= max(s.lineEnd, t.floor()) {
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
	completion, exists := s.parser.Complete(s.shortest, s.walker.Remaining)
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
	texts, _ := s.walker.Spell(completion.Underway, terminals)
	return texts
}

func (s *search) writableLengths(t grammar.Symbol) grammar.Lengths {
	lengths := s.g.Symbols[t].Lengths
	if lengths.Least > 0 && !s.walker.CanSpell(t) {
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
		splice := s.walker.Padded(from, lexer.Splice{Start: offset, End: offset, Text: text})
		position := at.stop.place.Positions + lexer.Position(i)
		edit := Edit{Op: Insert, Position: position, Text: text, Written: splice.Text}
		edit.Start = source.Offset(offset)
		edit.End = edit.Start
		edits = edits.then(edit, opens)
		opens = nil
		from = s.walker.Edited(from, splice)
		s.walker.Seek(from)
		if s.walker.NextToken().End <= offset-len(splice.Text) { // only the latest text can run into the next
			from = s.walker.Place()
		}
	}
	return edits
}

// skip is for an error that a few edits do not mend. It deletes the fewest tokens after which the parse can go on,
// as it is or once some of the constructs that are open have been closed. It returns nil if even the end is no help.
func (s *search) skip(d *draft) *draft {
	const mostClosers = 8
	t := s.follow(d, 3)
	defer s.release(t)
	last := len(t.stops) - 1
	at := &site{trail: t, stop: t.stops[last], from: t.stops[max(last-1, 0)]}
	if s.tokenAfter(at, nil).Start < d.floor() {
		return nil
	}
	closers := s.completionAt(at)
	openings := []*link{d.last}
	for n := 1; n <= min(len(closers), mostClosers); n++ {
		openings = append(openings, s.inserted(at, closers[:n]))
	}

	var skipped []lexer.Step
	for {
		s.meter.Check()
		next := s.tokenAfter(at, skipped)
		isAtEnd := next.Status == lexer.Ended || next.Start >= s.lineEnd
		for _, edits := range openings {
			if edits == d.last && len(skipped) == 0 {
				continue
			}
			trial := &draft{last: s.withoutAll(at, edits, skipped), base: t.far, editStep: at.from.steps}
			s.forget() // its cost is not the true one
			s.play(trial, at.from)
			if trial.fate >= stoppedShort || trial.run >= s.runAfterSkip() {
				trial.last = s.withoutEach(at, edits, skipped)
				s.forget()
				s.play(trial, at.from)
				return trial
			}
		}
		if isAtEnd {
			return nil
		}
		skipped = append(skipped, next)
	}
}

// runAfterSkip is how many steps show that the parse has found its way again.
func (s *search) runAfterSkip() int {
	if s.lexer.Mode().Tokenised() {
		return clearRun
	}
	return 2 * clearRun
}

func (s *search) tokenAfter(at *site, skipped []lexer.Step) lexer.Step {
	place := at.stop.place
	if len(skipped) > 0 {
		place = s.walker.Edited(place, lexer.Splice{Start: at.offset(), End: skipped[len(skipped)-1].End})
	}
	s.steps++
	s.walker.Seek(place)
	return s.walker.NextToken()
}

// withoutAll deletes some tokens and what lies between them in one edit, which takes constant time to try.
func (s *search) withoutAll(at *site, edits *link, tokens []lexer.Step) *link {
	if len(tokens) == 0 {
		return edits
	}
	whole := lexer.Splice{Start: tokens[0].Start, End: tokens[len(tokens)-1].End}
	from := s.walker.Edited(at.from.place, edits.splicesSince(at.last)...)
	edit := Edit{Op: Delete, Start: source.Offset(whole.Start), End: source.Offset(whole.End)}
	edit.Written = s.walker.Padded(from, whole).Text
	return edits.then(edit, nil)
}

// withoutEach is withoutAll with an edit for each token. What lies between them stays, unless it makes layout.
func (s *search) withoutEach(at *site, edits *link, tokens []lexer.Step) *link {
	padding := s.withoutAll(at, edits, tokens).Written
	opens := s.opening(at.trail)
	position := at.stop.place.Positions + edits.gain - at.last.gain
	if edits != at.last {
		opens = nil
	}
	for i, token := range tokens {
		edit := Edit{Op: Delete, Position: position, Text: s.text[token.Start:token.End]}
		edit.Start = source.Offset(token.Start)
		edit.End = source.Offset(token.End)
		if i > 0 && edit.Start > edits.End {
			padding = ""
		}
		if i > 0 && s.lexer.Spec.Offside != nil && strings.Contains(s.text[edits.End:edit.Start], "\n") {
			edit.Start = edits.End
			padding = " "
		}
		if i == len(tokens)-1 {
			edit.Written = padding
		}
		edits = edits.then(edit, opens)
		opens = nil
	}
	return edits
}
