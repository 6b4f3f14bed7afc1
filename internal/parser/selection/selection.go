// Package selection lists the outermost nodes of some symbols in the first tree of a sentence, without a forest.
//
// At each node the first tree takes the first way, whatever lies above. So a node can be summed up as soon as it is
// complete: by the selected nodes in its first tree, and by whether it has another tree. The Builder here gives the
// tuned engine such summaries as its values. Most of them select nothing, and take no room.
package selection

import (
	"iter"

	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/memory"
	"earley/internal/parser/tuned"
)

// Selection is the outermost nodes of some symbols in the first tree of a sentence.
type Selection struct {
	// Ambiguous reports whether the sentence has other trees.
	Ambiguous bool
	ropes     ropes
	root      ropeID
}

// Spans yields the start and the end of each node, in order.
func (s *Selection) Spans() iter.Seq2[lexer.Position, lexer.Position] {
	return func(yield func(start, end lexer.Position) bool) {
		for pending := []ropeID{s.root}; len(pending) > 0; {
			id := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			switch r := s.ropes[id]; {
			case id == emptyRope:
			case r.isPair():
				pending = memory.Append(pending, ropeID(r.second))
				pending = memory.Append(pending, ropeID(r.first))
			case !yield(r.span()):
				return
			}
		}
	}
}

// rope is a list of spans: either one span, or a pair of ropes. To save room both have the same two fields. A pair
// holds two ropeIDs. A span holds its start and its end, which is complemented so that it is negative.
type rope struct{ first, second int32 }

func (r rope) isPair() bool { return r.second >= 0 }

func (r rope) span() (start, end lexer.Position) {
	return lexer.Position(r.first), lexer.Position(^r.second)
}

// ropes holds all the ropes of one input.
type ropes []rope

// ropeID is an index into ropes.
type ropeID int32

const emptyRope ropeID = 0

// summary is the rope of what is selected in a node, shifted left by one bit, with the flag ambiguous in that bit.
type summary tuned.Value

const ambiguous summary = 1

func (s summary) rope() ropeID { return ropeID(s >> 1) }

func (r *ropes) add(added rope) summary {
	const mostRopes = 1 << 30
	if len(*r) == mostRopes {
		limit.Exceed("the limit of a billion selected nodes")
	}
	*r = memory.Append(*r, added)
	return summary(len(*r)-1) << 1
}

// addSpan returns the summary of a node that is itself selected.
func (r *ropes) addSpan(start, end lexer.Position) summary {
	return r.add(rope{int32(start), ^int32(end)})
}

// join returns the summary of two nodes, one after the other.
func (r *ropes) join(first, second summary) summary {
	if first.rope() == emptyRope || second.rope() == emptyRope {
		return first | second
	}
	return r.add(rope{int32(first.rope()), int32(second.rope())}) | (first|second)&ambiguous
}
