// Package save takes the revision of an input to its file: as a unified diff, or by replacing the file.
// Both work on the bytes as they are stored, whatever their encoding and line ends.
package save

import (
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"earley/internal/input"
)

// contextLines is how many unchanged lines are shown on each side of a change.
const contextLines = 3

// Diff returns the unified diff of a revision, for patch -p1. It is empty if nothing changes.
//
// The library sees only the lines that the changes touch. Given whole texts it would stop searching after some fifty
// changed lines, and it counts the lines before each change anew, in quadratic time.
func Diff(name string, r input.Revision) string {
	h := hunks{oldLine: 1, newLine: 1}
	done := 0
	for _, edit := range changedLines(r) {
		h.passUnchanged(linesOf(r.Old[done:edit.Start]))
		h.add(udiff.Delete, linesOf(r.Old[edit.Start:edit.End]))
		h.add(udiff.Insert, linesOf(edit.New))
		done = edit.End
	}
	if len(h.all) == 0 {
		return ""
	}
	h.endHunk(linesOf(r.Old[done:]))
	return udiff.UnifiedDiff{From: inHeader("a/" + name), To: inHeader("b/" + name), Hunks: h.all}.String()
}

func linesOf(text string) []string { return slices.Collect(strings.Lines(text)) }

// changedLines returns the changes of a revision as edits of whole lines.
func changedLines(r input.Revision) []udiff.Edit {
	var edits []udiff.Edit
	for rest := r.Changes; len(rest) > 0; {
		start := strings.LastIndexByte(r.Old[:rest[0].Start], '\n') + 1
		block := blockAt(r.Old, start, rest)
		rest = rest[len(block.Changes):]
		for _, edit := range udiff.Lines(block.Old, block.New()) {
			edits = append(edits, udiff.Edit{Start: start + edit.Start, End: start + edit.End, New: edit.New})
		}
	}
	return edits
}

// blockAt returns the revision of the lines from an offset on that the first change touches. Further changes in those
// lines belong to it, and so do the lines that they touch.
func blockAt(old string, start int, changes []input.Change) input.Revision {
	var within []input.Change
	end := lineEndAfter(old, start)
	for _, c := range changes {
		if c.Start >= end && end < len(old) {
			break
		}
		if c.End >= end {
			end = lineEndAfter(old, c.End)
		}
		within = append(within, input.Change{Start: c.Start - start, End: c.End - start, Text: c.Text})
	}
	return input.Revision{Old: old[start:end], Changes: within}
}

// lineEndAfter returns the offset after the next line end, or else the end of the text.
func lineEndAfter(text string, offset int) int {
	if i := strings.IndexByte(text[offset:], '\n'); i >= 0 {
		return offset + i + 1
	}
	return len(text)
}

// hunks gathers the lines of a diff.
type hunks struct {
	all []*udiff.Hunk
	// oldLine and newLine are the numbers of the next line in the two texts.
	oldLine, newLine int
}

// add puts some lines in the latest hunk.
func (h *hunks) add(kind udiff.OpKind, lines []string) {
	hunk := h.all[len(h.all)-1]
	for _, line := range lines {
		hunk.Lines = append(hunk.Lines, udiff.Line{Kind: kind, Content: line})
	}
	if kind != udiff.Insert {
		h.oldLine += len(lines)
	}
	if kind != udiff.Delete {
		h.newLine += len(lines)
	}
}

// passUnchanged takes the lines before a change. Unless they are few enough to join two changes, a new hunk begins.
func (h *hunks) passUnchanged(lines []string) {
	if len(h.all) > 0 {
		if len(lines) <= 2*contextLines {
			h.add(udiff.Equal, lines)
			return
		}
		h.endHunk(lines)
		lines = lines[contextLines:]
	}
	hidden := max(len(lines)-contextLines, 0)
	h.oldLine += hidden
	h.newLine += hidden
	h.all = append(h.all, &udiff.Hunk{FromLine: h.oldLine, ToLine: h.newLine})
	h.add(udiff.Equal, lines[hidden:])
}

// endHunk takes the context of the latest hunk from the lines that follow it.
func (h *hunks) endHunk(following []string) {
	h.add(udiff.Equal, following[:min(len(following), contextLines)])
}
