package input

import (
	"slices"
	"strings"

	"earley/internal/grammar"
	"earley/internal/source"
)

// Position counts characters, bytes or tokens from the start of an input.
type Position int32

// Input is a text divided into positions.
type Input struct {
	File    *source.File
	Mode    grammar.Mode
	Classes []Class
	// starts and ends hold each token's place. For characters, starts is filled only if it is needed.
	starts, ends []source.Offset
}

// Len returns the number of positions.
func (in *Input) Len() Position { return Position(len(in.Classes)) }

// Offset returns where a position begins in the text. The end of a tokenised input is the end of its last token.
func (in *Input) Offset(p Position) source.Offset {
	switch {
	case !in.Mode.Tokenised():
		return in.charOffset(p)
	case p < in.Len():
		return in.starts[p]
	case p == 0:
		return 0
	}
	return in.ends[p-1]
}

func (in *Input) charOffset(p Position) source.Offset {
	if len(in.Classes) == len(in.File.Text) {
		return source.Offset(p)
	}
	if len(in.starts) == 0 {
		in.starts = slices.Grow(in.starts, len(in.Classes)+1)
		for at := range in.File.Text {
			in.starts = append(in.starts, source.Offset(at))
		}
		in.starts = append(in.starts, source.Offset(len(in.File.Text)))
	}
	return in.starts[p]
}

// Text returns the text from start to end, with what was skipped between its tokens.
func (in *Input) Text(start, end Position) string {
	switch {
	case start == end:
		return ""
	case in.Mode.Tokenised():
		return in.File.Text[in.starts[start]:in.ends[end-1]]
	}
	return in.File.Text[in.charOffset(start):in.charOffset(end)]
}

// BeforeLineEnd returns the position before the one final line end, or Len if
// there is none. Bytes are never dropped, and tokens skip white space anyway.
func (in *Input) BeforeLineEnd() Position {
	switch {
	case in.Mode != grammar.Chars:
	case strings.HasSuffix(in.File.Text, "\r\n"):
		return in.Len() - 2
	case strings.HasSuffix(in.File.Text, "\n"):
		return in.Len() - 1
	}
	return in.Len()
}
