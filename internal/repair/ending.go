package repair

import (
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/nesting"
)

// mostCompleted bounds a completion, since the shortest sentence of a small grammar can be exponentially long.
const mostCompleted = oneChar << 22

// complete tries to make a sentence of a draft that stops short, with the least harmful text after it.
// That text goes before a final line end, unless it does less harm after it.
func (s *search) complete(t *trail) {
	for _, at := range slices.Backward(t.sites) {
		if texts, added := s.completionAt(at); len(texts) > 0 {
			s.tryCompletion(at, texts, added)
			s.proposeEndKeyword(t, texts[0])
		}
		if at.stop.place.offset() <= max(s.lineEnd, t.floor()) {
			return
		}
	}
}

// tryCompletion makes a site's draft, with some texts inserted, the best sentence if it is one and is no worse.
func (s *search) tryCompletion(at *site, texts []string, added harm) {
	// It counts as the least usual of insertions, so that the same closer wins where the layout puts it.
	sentence := &draft{harm: at.harm + added + mostForUnlikeness, base: at.from}
	for open := at.stop.layout.Open; open != nil; open = open.Outer {
		if open.IsInserted {
			sentence.harm += harmOfNewPair
		}
	}
	if s.sentence != nil && sentence.harm > s.sentence.harm {
		return
	}
	sentence.last = s.inserted(at, texts)
	s.play(sentence, at.from)
	if sentence.fate == accepted {
		s.sentence = sentence
	}
}

// completionAt returns the texts of the positions that would end the sentence at a site, and their harm.
func (s *search) completionAt(at *site) (texts []string, added harm) {
	if s.cheapest == nil {
		s.cheapest = s.g.WithLengths(s.speller.harmAsLengths(s.g)).Shortest()
	}
	s.resume(at.stop, at.last)
	remaining := func(x lexer.Expectation) int { return int(oneChar) * s.speller.remaining(x) }
	completion, exists := s.parser.Complete(s.cheapest, remaining)
	if !exists || harm(completion.Length) > mostCompleted {
		return nil, 0
	}
	terminals := s.cheapestTerminals(completion.Symbols)
	return s.speller.spell(at.stop.place.Place, completion.Underway, terminals), harm(completion.Length)
}

// cheapestTerminals expands some symbols by their least harmful rules.
func (s *search) cheapestTerminals(symbols []grammar.Symbol) []grammar.Symbol {
	var terminals []grammar.Symbol
	pending := slices.Clone(symbols)
	slices.Reverse(pending)
	for len(pending) > 0 {
		s.meter.Check()
		s.steps++
		symbol := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch {
		case s.cheapest.Length[symbol] == 0:
		case s.g.Kind(symbol).IsTerminal():
			terminals = append(terminals, symbol)
		default:
			for _, part := range slices.Backward(s.g.Rules[s.cheapest.Rule[symbol]].RHS) {
				pending = append(pending, part)
			}
		}
	}
	return terminals
}

// inserted returns the edits of a site's draft and one more for each of some texts.
func (s *search) inserted(at *site, texts []string) *link {
	edits := at.last
	from := at.from.place
	for _, text := range texts {
		c := insertion(at.early, text)
		c.splice, _ = s.walker.padded(from, c.splice)
		edits = s.extended(at.trail, edits, c)
		from = s.walker.spliced(from, c.splice)
		// Only the latest text can run into the next. So the place moves on, or each would read all the earlier ones.
		s.walker.seek(from)
		if s.walker.nextToken().End <= c.start-len(c.text) {
			from = s.walker.place()
		}
	}
	return edits
}

// proposeEndKeyword plans to put a keyword that a text lacks at its end, such as `end`, wherever the indentation leaves
// a block without it.
func (s *search) proposeEndKeyword(t *trail, keyword string) {
	if !s.hasTokens() || !isWord(keyword) {
		return
	}
	// blocks holds the head line of each block that is open.
	var blocks []nesting.Line
	for i := 1; i < len(t.sites); i++ {
		at := t.sites[i-1]
		// A site's layout is that before its token, so the line of the token is in the next one.
		before, line := at.stop.layout.Line, t.sites[i].stop.layout.Line
		if line.Start == before.Start {
			continue
		}
		if line.Indent > before.Indent {
			blocks = append(blocks, before)
		}
		for len(blocks) > 0 && blocks[len(blocks)-1].Indent >= line.Indent {
			head := blocks[len(blocks)-1]
			blocks = blocks[:len(blocks)-1]
			isEnded := head.Indent == line.Indent && strings.EqualFold(at.token.Text, keyword)
			if !isEnded {
				c := s.onOwnLine(insertion(at.early, keyword), head.Start)
				s.plan(at, harmOfInserting(keyword, true), c)
			}
		}
	}
}
