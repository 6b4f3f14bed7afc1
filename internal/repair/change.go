package repair

import (
	"strings"
	"unicode/utf8"

	"earley/internal/lexer"
	"earley/internal/source"
)

// change is an edit that is yet to be tried.
type change struct {
	splice
	op Op
	// shown is the Text of the edit.
	shown    string
	position lexer.Position
	lost     int
	// extra is how many more tokens the new text has than the old, if it replaces that.
	extra lexer.Position
	// isPadded is set if the splice has all the white space that it needs.
	isPadded bool
	// addsQuotes is set if it makes a string of a word.
	addsQuotes bool
}

func insertion(g *gap, text string) change {
	return change{splice: splice{g.offset, g.offset, text}, op: Insert, shown: text, position: g.position}
}

func replacement(token lexer.Step, position lexer.Position, text string) change {
	return change{splice: splice{token.Start, token.End, text}, op: Replace, shown: text, position: position}
}

// respelling returns the change that writes the text from a site's token up to an offset in another way.
func respelling(at *site, end int, text string) change {
	c := change{splice: splice{at.token.Start, end, text}, op: Replace, shown: text, isPadded: true}
	c.position = at.beforeToken().position
	return c
}

func (s *search) deletion(start, end int, position lexer.Position) change {
	old := s.text[start:end]
	return change{splice: splice{start, end, ""}, op: Delete, shown: old, position: position, lost: s.countChars(old)}
}

func (s *search) countChars(text string) int {
	if s.lexer.Binary() {
		return len(text)
	}
	return utf8.RuneCountInString(text)
}

// plan notes that some changes at a site are to be tried in their turn.
func (s *search) plan(at *site, added harm, changes ...change) {
	s.later(at.draft, added, func() { s.tryChanges(at, added, changes...) })
}

// tryChanges parses the draft of a site with some more changes.
func (s *search) tryChanges(at *site, added harm, changes ...change) {
	child := &draft{last: s.withChanges(at, at.last, changes...), harm: at.harm + added, base: at.from}
	if child.last == nil {
		return
	}
	// An edit far before the failure is of no use if it only makes the parse fail sooner.
	const nearSteps = 2
	if at.distance > nearSteps {
		child.leastReach = at.reach
	}
	child.mayHide = len(changes) == 1 && s.mayHide(at, changes[0])
	// In another condition of the lexer, an insertion may end a tag and rightly make text of what follows.
	isInCode := s.hasTokens() && at.stop.place.Condition() == lexer.Initial
	if changes[0].op == Insert && isInCode && !child.mayHide && at.token.End > at.token.Start {
		child.follower = lexer.Span{Start: at.token.Start, End: at.token.End}
	}
	s.try(child, at.from)
}

// mayHide reports whether a change could begin a string, or take away the end of one.
func (s *search) mayHide(at *site, c change) bool {
	switch {
	case isOneOf(s.text[c.start:c.end], quotes):
		return true
	case s.hasTokens():
		return c.shown != "" && strings.Trim(c.shown, quotes) == ""
	}
	isInString := at.early != nil && at.early.isFreeText
	return c.text != "" && !hasWord(c.text) && !isInString
}

// withChanges returns a chain of edits with some more, or nil if they would make a comment of other text.
func (s *search) withChanges(at *site, edits *link, changes ...change) *link {
	for _, c := range changes {
		if !c.isPadded {
			from := s.walker.spliced(at.from.place, edits.splicesSince(at.from.edits)...)
			var isHarmless bool
			c.splice, isHarmless = s.walker.padded(from, c.splice)
			if !isHarmless {
				return nil
			}
		}
		edits = s.extended(at.trail, edits, c)
	}
	return edits
}

// extended returns a chain of edits with one more. The change has its white space, and its position counts in the text
// of the trail's draft.
func (s *search) extended(t *trail, edits *link, c change) *link {
	edit := Edit{
		Op:       c.op,
		Position: c.position + edits.gain - t.last.gain,
		Covers:   s.countPositions(c, s.text[c.start:c.end]),
		Text:     c.shown,
		Start:    source.Offset(c.start),
		End:      source.Offset(c.end),
		Written:  c.text,
		Lost:     c.lost,
	}
	var opens *Error
	isNewMistake := t.last.isEmpty() || t.run >= s.leastRunBetweenErrors()
	if edits == t.last && isNewMistake {
		opens = t.failure
	}
	next := edits.then(edit, s.countPositions(c, c.text)+c.extra, opens)
	next.hasAddedQuotes = edits.hasAddedQuotes || c.addsQuotes
	return next
}

// countPositions returns how many positions the old or the new text of a change takes.
func (s *search) countPositions(c change, text string) lexer.Position {
	// Spaces are a token only if they are the very text of the change, and are no indentation.
	isSpaceToken := c.op != Delete && text == c.shown && s.lexer.Spec.Offside == nil
	switch {
	case !s.hasTokens():
		return lexer.Position(s.countChars(text))
	case c.op == Delete && text == c.shown:
		return s.speller.countTokens(text)
	case strings.Trim(text, " \t") == "" && !isSpaceToken:
		return 0
	}
	return 1
}

// leastRunBetweenErrors is how many steps must lie between two edits for them to mend two mistakes.
func (s *search) leastRunBetweenErrors() int {
	if s.hasTokens() {
		return 2
	}
	return 3
}
