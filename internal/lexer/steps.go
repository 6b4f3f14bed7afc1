package lexer

// stepStream finds one token at a time, for the lexers that need more than the longest match: those with the off-side
// rule, and those that a parser guides. Neither has conditions, or rules that ask for more.
type stepStream struct {
	in      *Input
	scanner *scanner
	// offside is nil if indentation makes no tokens. queue holds those that it has made and that are not yet in in.
	offside *offside
	queue   []token
	isStuck bool

	// guidance is nil unless a parser leads.
	guidance *guidance
}

func newStepStream(in *Input, s *scanner) *stepStream {
	stream := &stepStream{in: in, scanner: s}
	if s.matcher.alphabet.spec.Offside != nil {
		stream.offside = newOffside(s)
	}
	return stream
}

func (s *stepStream) Next() []Class {
	first := len(s.in.classes)
	for more := true; more && len(s.in.classes)-first < tokensInBatch; {
		more = s.step()
	}
	return s.in.classes[first:]
}

// step takes one token or skips one match. It reports false at the end, and for a token that goes no further.
func (s *stepStream) step() (more bool) {
	switch {
	case s.isStuck:
		return false
	case len(s.queue) > 0:
		return s.takeLayout()
	case s.scanner.at == len(s.scanner.text):
		if s.offside != nil {
			s.queue = s.offside.finish()
		}
		return len(s.queue) > 0
	case s.offside != nil && s.offside.hasEndedLine():
		s.queue = s.offside.takeLineEnd()
		return true
	case s.offside != nil && s.offside.hasBlocks && s.offside.isAtLineStart && !s.atSkipped():
		s.queue = s.offside.beginLine(s.scanner.at)
		return true
	case s.guidance != nil:
		return s.stepGuided()
	}
	s.take(s.scanner.longestMatch(s.scanner.start))
	return !s.isStuck
}

func (s *stepStream) takeLayout() (more bool) {
	t := s.queue[0]
	s.queue = s.queue[1:]
	if s.guidance != nil && t.class == s.offside.newline && s.offside.mayRunOn(t.end) {
		if s.guidance.feed(t.class) {
			s.in.add(t)
		}
		s.guidance.hasRefused = false
		return true
	}
	s.in.add(t)
	if t.class == Unknown {
		s.in.fault = s.offside.fault
		s.isStuck = true
		return false
	}
	return s.guidance == nil || s.guidance.feed(t.class)
}

// isBeforeToken reports whether a token with text, or the end, comes next.
func (s *stepStream) isBeforeToken() bool {
	if s.scanner.at == len(s.scanner.text) {
		return true
	}
	return len(s.queue) == 0 && !s.atSkipped() && (s.offside == nil || !s.offside.isAtLineStart)
}

// atSkipped reports whether what stands here is skipped. The terminals that a guide expects depend on the
// indentation of this line, so they cannot have a say yet.
func (s *stepStream) atSkipped() bool {
	start := s.scanner.start
	if s.scanner.matcher.alphabet.isGuided {
		start = s.scanner.matcher.startFor(nil)
	}
	match, _ := s.scanner.longestMatch(start)
	return match.rule != nil && match.rule.Action == Skip
}

// take moves on past a match, or else past text that is no token.
func (s *stepStream) take(match outcome, end int) {
	start := s.scanner.at
	if match.rule == nil {
		end = s.scanner.wordEnd()
		s.isStuck = true
	}
	s.scanner.at = end
	if match.rule == nil || match.rule.Action == Emit {
		s.in.add(token{match.class, start, end})
	}
	if match.rule != nil && s.offside != nil {
		s.offside.pass(match.rule, start, end)
	}
}
