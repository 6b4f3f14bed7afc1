package repair

// A walker reads a text that is being edited, from any place to which it is sent. The text to come is always a short
// edited part and then the original, so an edit takes time for its own length only. It is read by the lexer's cursor,
// and so modes, indentation and tokens that run together all come out as they will in the edited file.
//
// Offsets are those of the original. The edited part is counted back from where the original goes on.

import (
	"strings"
	"unicode/utf8"

	"earley/internal/lexer"
)

// place is where a walker stands: at the start of the text or just after a token that has text.
type place struct {
	lexer.Place
	// edited comes before the original from the offset at on.
	edited string
	at     int
	// positions counts those before the place.
	positions lexer.Position
}

// offset returns that of the next character.
func (p place) offset() int { return p.at - len(p.edited) }

// splice is a change to a text: text stands in place of what is from start to end.
type splice struct {
	start, end int
	text       string
}

type walker struct {
	lexer *lexer.Lexer
	text  string
	// hasCRLF is set if the first line of the text ends so.
	hasCRLF bool
	// cursor is one of the other two, and shift is what its offsets lack.
	cursor, ofOriginal, ofEdits *lexer.Cursor
	shift                       int
	// edited is the part that ofEdits begins with. It ends at editedEnd.
	edited    string
	editedEnd int
	positions lexer.Position
}

func newWalker(lex *lexer.Lexer, exact bool) *walker {
	return &walker{lexer: lex, ofOriginal: lex.NewCursor(exact), ofEdits: lex.NewCursor(exact)}
}

// begin returns the start of a new text.
func (w *walker) begin(text string) place {
	w.text = text
	firstLine, _, hasLineEnd := strings.Cut(text, "\n")
	w.hasCRLF = hasLineEnd && strings.HasSuffix(firstLine, "\r")
	w.ofOriginal.SetText(text, nil)
	return place{Place: w.ofOriginal.Save()}
}

// withLineEnds returns some new text with the kind of line end that the original has.
func (w *walker) withLineEnds(text string) string {
	if !w.hasCRLF || strings.Contains(text, "\r") {
		return text
	}
	return strings.ReplaceAll(text, "\n", "\r\n")
}

// spliced returns a place after which the text has some splices. They are in order, and lie after its earlier ones.
func (w *walker) spliced(p place, splices ...splice) place {
	var edited strings.Builder
	edited.WriteString(p.edited)
	for _, s := range splices {
		edited.WriteString(w.text[p.at:s.start])
		edited.WriteString(s.text)
		p.at = s.end
	}
	p.edited = edited.String()
	return p
}

// seek sends the walker to a place.
func (w *walker) seek(p place) {
	w.positions = p.positions
	w.edited, w.editedEnd = p.edited, p.at
	w.cursor, w.shift = w.ofOriginal, 0
	if p.edited != "" {
		w.cursor, w.shift = w.ofEdits, p.offset()
		rest := piecesOf(w.text[p.at:])
		w.cursor.SetText(p.edited+rest(), rest)
	}
	w.cursor.Restore(p.Place, p.offset()-w.shift)
}

// piecesOf returns a function that gives a text in short pieces.
func piecesOf(text string) func() string {
	const least = 48
	return func() string {
		size := min(least, len(text))
		for size < len(text) && (!utf8.RuneStart(text[size]) || text[size] == '\n') {
			size++
		}
		piece := text[:size]
		text = text[size:]
		return piece
	}
}

// offset returns that of the next character.
func (w *walker) offset() int { return w.cursor.Offset() + w.shift }

// bytesRead counts those that the lexer has read, each as often as it did.
func (w *walker) bytesRead() int { return w.ofOriginal.BytesRead() + w.ofEdits.BytesRead() }

// place returns where the walker stands.
func (w *walker) place() place {
	unread := max(w.editedEnd-w.offset(), 0)
	return place{w.cursor.Save(), w.edited[len(w.edited)-unread:], w.offset() + unread, w.positions}
}

// advance feeds a guide the next token, and the tokens of layout before it.
func (w *walker) advance(guide lexer.Guide) lexer.Step {
	if w.cursor == w.ofEdits && w.offset() >= w.editedEnd {
		w.seek(w.place())
	}
	return w.placed(w.cursor.Next(guide))
}

// approach is the part of advance that comes before the token's first character.
func (w *walker) approach(guide lexer.Guide) lexer.Step { return w.placed(w.cursor.Approach(guide)) }

func (w *walker) placed(step lexer.Step) lexer.Step {
	w.positions += step.Tokens
	step.Start += w.shift
	step.End += w.shift
	return step
}

// nextToken moves past the next token that has text, whatever a guide or the off-side rule would say, and returns it.
// The walker must then be sent to a place before it advances.
func (w *walker) nextToken() lexer.Step {
	return w.placed(scanToken(w.cursor))
}

func scanToken(c *lexer.Cursor) lexer.Step {
	for start := c.Offset(); ; {
		l, found := c.Scan()
		switch {
		case !found:
			return lexer.Step{Status: lexer.Ended, Start: c.Offset(), End: c.Offset()}
		case l.Action == lexer.Emit:
			return lexer.Step{Status: lexer.Taken, Class: l.Class, Start: start, End: l.End, Text: c.Text(start, l.End)}
		case l.Action == lexer.Skip:
			start = l.End
		}
	}
}
