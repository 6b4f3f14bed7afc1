package rewrite

import (
	"cmp"
	"slices"
	"strings"
)

// takeCommentsAlong widens the holes by the comments beside them that would be lost, where the template has room:
// those on the lines above a hole that begins a line, and those after a hole that ends one.
func (e *edit) takeCommentsAlong(original *parsed) {
	for i := range e.parts {
		hole := &e.parts[i]
		if hole.kind != filled {
			continue
		}
		above, isLost := e.lostCommentAt(original.trim(span{e.start, hole.start}).end-1, original)
		if isLost && original.beginsLine(above.start) && e.beginsLine(i, original) {
			hole.start, hole.hasComments = above.start, true
		}
		after, isLost := e.lostCommentAt(original.trim(span{hole.end, e.end}).start, original)
		if isLost && e.endsLine(i) && (!original.beginsLine(after.start) || !e.isBeforeHole(after, original)) {
			hole.end, hole.hasComments = after.end, true
		}
	}
}

// lostCommentAt returns the comment that holds an offset, if it is in the match and is not copied.
func (e *edit) lostCommentAt(at int, original *parsed) (comment span, isLost bool) {
	found := original.comments.touching(span{at, at + 1})
	if len(found) == 0 {
		return span{}, false
	}
	comment = found[0]
	isCopied := slices.ContainsFunc(e.parts, func(p part) bool { return p.holds(comment) })
	return comment, e.holds(comment) && !isCopied
}

func (e *edit) isBeforeHole(comment span, original *parsed) bool {
	next := original.trim(span{comment.end, e.end}).start
	return e.hasHole(span{next, next + 1}, span.holds)
}

// beginsLine reports whether only indentation precedes a part on its line.
func (e *edit) beginsLine(index int, original *parsed) bool {
	for _, p := range slices.Backward(e.parts[:index]) {
		if p.kind != written || indentOf(p.text) != p.text {
			return p.kind == margin
		}
	}
	return original.beginsLine(e.start)
}

// endsLine reports whether the template has a line end right after a part.
func (e *edit) endsLine(index int) bool {
	return index+1 < len(e.parts) && strings.HasSuffix(e.parts[index+1].text, "\n")
}

// losesComment reports whether the match has one in the text that is not copied.
func (e *edit) losesComment(original *parsed) bool {
	copied := slices.DeleteFunc(slices.Clone(e.parts), func(p part) bool { return p.isEmpty() })
	slices.SortFunc(copied, func(a, b part) int { return cmp.Compare(a.start, b.start) })
	done := e.start
	for _, p := range append(copied, part{span: span{e.end, e.end}}) {
		if done < p.start && len(original.comments.touching(span{done, p.start})) > 0 {
			return true
		}
		done = max(done, p.end)
	}
	return false
}
