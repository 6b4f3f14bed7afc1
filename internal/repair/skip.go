package repair

import (
	"strings"

	"earley/internal/lexer"
	"earley/internal/source"
)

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

	// refusals holds what an opening has refused outright. Only a guided lexer could read the same class otherwise.
	type refusal struct {
		opening *link
		class   lexer.Class
	}
	refusals := map[refusal]bool{}
	isPlain := !s.lexer.Spec.IsGuided() && s.lexer.Spec.Offside == nil
	var skipped []lexer.Step
	for {
		s.meter.Check()
		next := s.tokenAfter(at, skipped)
		isAtEnd := next.Status == lexer.Ended || next.Start >= s.lineEnd
		for _, edits := range openings {
			if edits == d.last && len(skipped) == 0 || !isAtEnd && refusals[refusal{edits, next.Class}] {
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
			if isPlain && trial.run == 0 && trial.reach == next.Start {
				refusals[refusal{edits, next.Class}] = true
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
		place = s.walker.spliced(place, splice{start: at.offset(), end: skipped[len(skipped)-1].End})
	}
	s.steps++
	s.walker.seek(place)
	return s.walker.nextToken()
}

// withoutAll deletes some tokens and what lies between them in one edit, which takes constant time to try.
func (s *search) withoutAll(at *site, edits *link, tokens []lexer.Step) *link {
	if len(tokens) == 0 {
		return edits
	}
	whole := splice{start: tokens[0].Start, end: tokens[len(tokens)-1].End}
	from := s.walker.spliced(at.from.place, edits.splicesSince(at.last)...)
	edit := Edit{Op: Delete, Start: source.Offset(whole.start), End: source.Offset(whole.end)}
	edit.Written = s.walker.padded(from, whole).text
	return edits.then(edit, nil)
}

// withoutEach is withoutAll with an edit for each token. What lies between them stays, unless it makes layout.
func (s *search) withoutEach(at *site, edits *link, tokens []lexer.Step) *link {
	padding := s.withoutAll(at, edits, tokens).Written
	opens := s.opening(at.trail)
	position := at.stop.place.positions + edits.gain - at.last.gain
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
