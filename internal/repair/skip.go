package repair

import (
	"strings"

	"earley/internal/lexer"
	"earley/internal/source"
)

// skip is for an error that a few edits do not mend. It deletes the fewest tokens after which the parse can go on,
// as it is or once some of the constructs that are open have been closed. It returns nil if even the end is no help.
// Once it has deleted more than is allowed, it returns those deletions.
func (s *search) skip(t *trail) *draft {
	const mostClosers = 8
	at := t.sites[len(t.sites)-1]
	if !at.hasToken() {
		return nil
	}
	closers, _ := s.completionAt(at)
	openings := []*link{t.last}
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
	for lost := 0; s.limits.allowsLoss(lost); {
		s.meter.Check()
		next := s.tokenAfter(at, skipped)
		isAtEnd := next.Status == lexer.Ended || next.Start >= s.lineEnd
		for _, edits := range openings {
			if edits == t.last && len(skipped) == 0 || !isAtEnd && refusals[refusal{edits, next.Class}] {
				continue
			}
			trial := s.trial(at, s.withoutAll(at, edits, skipped))
			if s.hasResumed(trial, t) {
				// The tokens may hide comments, which stay. So the true edits are tried too.
				if trial = s.trial(at, s.withoutEach(at, edits, skipped)); s.hasResumed(trial, t) {
					return trial
				}
			}
			if isPlain && trial.run == 0 && trial.reach == next.Start {
				refusals[refusal{edits, next.Class}] = true
			}
		}
		if isAtEnd {
			return nil
		}
		skipped = append(skipped, next)
		lost += s.countChars(next.Text)
	}
	return &draft{last: s.withoutEach(at, t.last, skipped)}
}

// trial parses some edits, whatever other drafts have done.
func (s *search) trial(at *site, edits *link) *draft {
	d := &draft{last: edits, base: at.from}
	s.seen = map[state]*draft{}
	s.play(d, at.from)
	return d
}

// hasResumed reports whether a draft has found its way again after the failure of a trail.
func (s *search) hasResumed(d *draft, t *trail) bool {
	return d.fate >= stoppedShort || d.fate == refused && d.run >= s.clearRun && d.reach > t.reach
}

func (s *search) tokenAfter(at *site, skipped []lexer.Step) lexer.Step {
	place := at.stop.place
	if len(skipped) > 0 {
		place = s.walker.spliced(place, splice{start: at.early.offset, end: skipped[len(skipped)-1].End})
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
	whole, _ = s.walker.padded(s.walker.spliced(at.from.place, edits.splicesSince(at.from.edits)...), whole)
	edit := Edit{Op: Delete, Start: source.Offset(whole.start), End: source.Offset(whole.end), Written: whole.text}
	return edits.then(edit, 0, nil)
}

// withoutEach is withoutAll with an edit for each token. What lies between them stays.
func (s *search) withoutEach(at *site, edits *link, tokens []lexer.Step) *link {
	padding := s.withoutAll(at, edits, tokens).Written
	for i, token := range tokens {
		c := s.deletion(token.Start, token.End, at.beforeToken().position+lexer.Position(i))
		if i > 0 && c.start > tokens[i-1].End {
			padding = ""
		}
		if i == len(tokens)-1 {
			c.text = padding
		} else if s.lexer.Spec.Offside != nil {
			// The next token would otherwise be indented by the spaces that are left.
			c.end += len(s.text[c.end:]) - len(strings.TrimLeft(s.text[c.end:], " \t"))
		}
		edits = s.extended(at.trail, edits, c)
	}
	return edits
}
