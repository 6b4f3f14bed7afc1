package lexer

// Skipped tokens are in no tree, and yet a search may ask for the comments. So an input can list them.

import (
	"slices"

	"earley/internal/memory"
	"earley/internal/source"
)

// Dropped is a token that has a name, and was skipped.
type Dropped struct {
	Name       string
	Start, End source.Offset
}

// DroppedNames returns the names of the tokens that can be skipped, sorted.
func (s *Spec) DroppedNames() []string {
	var names []string
	for i := range s.Rules {
		if r := &s.Rules[i]; r.DroppedAs != "" && r.IsTried() && r.canSkip() {
			names = append(names, r.DroppedAs)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (r *Rule) canSkip() bool {
	for change := range allChanges(r.Changes) {
		if change.Kind == Become && change.Action == Skip {
			return true
		}
	}
	return r.Action == Skip
}

// Dropped returns the skipped tokens of an accepted input, in order. ListsDropped must have been set when it was read.
func (in *Input) Dropped() []Dropped {
	if !in.lexer.MayOverlap() {
		return in.dropped
	}
	// Here the cursor has followed many ways to skip, and only the final tokens tell which of them count.
	var all []Dropped
	from := 0
	for i, start := range in.starts {
		all = append(all, in.cursor.droppedBetween(from, int(start))...)
		from = int(in.ends[i])
	}
	return append(all, in.cursor.droppedBetween(from, len(in.File.Text))...)
}

// noteDropped records a skipped match.
func (c *Cursor) noteDropped(match *outcome, t token) {
	rule := match.rule
	if match == skippedMatch {
		rule = c.changed
	}
	if rule.DroppedAs != "" && t.end > t.start {
		dropped := Dropped{rule.DroppedAs, source.Offset(t.start), source.Offset(t.end)}
		c.in.dropped = memory.Append(c.in.dropped, dropped)
	}
}

// droppedBetween divides the text between two tokens among the rules that skip, with as long matches as it can.
func (c *Cursor) droppedBetween(from, to int) []Dropped {
	endingAt := map[int]candidate{}
	reach := from
	for at := from; at < to; at++ {
		if _, isReached := endingAt[at]; !isReached && at > from {
			continue
		}
		c.found = c.found[:0]
		c.find(at, func(r *Rule) bool { return r.Action == Skip })
		for _, match := range c.found {
			if _, isKnown := endingAt[match.End]; !isKnown && match.End <= to {
				endingAt[match.End] = match
				reach = max(reach, match.End)
			}
		}
	}
	var tokens []Dropped
	for ; reach > from; reach = endingAt[reach].Start {
		if match := endingAt[reach]; match.rule.DroppedAs != "" {
			tokens = append(tokens, Dropped{match.rule.DroppedAs, source.Offset(match.Start), source.Offset(match.End)})
		}
	}
	slices.Reverse(tokens)
	return tokens
}
