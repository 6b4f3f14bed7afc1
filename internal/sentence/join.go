package sentence

import (
	"slices"
	"strings"
	"unicode"

	"earley/internal/automaton"
	"earley/internal/grammar"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/source"
)

// joiner makes texts of pieces, and checks that they mean what they should. A regular lexer must read them back as
// the pieces. Under any other, a text is parsed.
type joiner struct {
	g     *grammar.Grammar
	lexer *lexer.Lexer
	meter *limit.Meter
	// wantsTwoTrees makes a text that is parsed pass only if it is ambiguous.
	wantsTwoTrees bool

	isRegular bool
	// writer is nil where a space always parts two pieces, or nothing does.
	writer *lexer.Writer
	parser parser.Parser
	// otherGaps holds what may stand between two tokens in place of a space, where a predicate asks for that.
	otherGaps []string
	// refusedAt is the offset at which the latest text that was parsed went wrong.
	refusedAt source.Offset
	// failsByPredicate is set if the pieces that were last joined by spaces were read, and a predicate refused them.
	// It is then of no use to spell them otherwise.
	failsByPredicate bool
	in               lexer.Input
}

func newJoiner(g *grammar.Grammar, lex *lexer.Lexer, chars automaton.Set, meter *limit.Meter) *joiner {
	j := &joiner{g: g, lexer: lex, meter: meter, isRegular: lex.Spec.IsRegular()}
	if lex.Mode().SettlesTies() && lex.Spec.Offside == nil {
		j.writer = lex.TokenAlphabet().NewWriter(chars, meter)
	}
	if g.HasPredicates() {
		j.otherGaps = []string{""}
		if chars.Contains('\n') {
			j.otherGaps = []string{"\n", ""}
		}
	}
	return j
}

// joinBySpaces returns the texts of the pieces with a space between each two tokens, and whether that is read back.
func (j *joiner) joinBySpaces(pieces []lexer.Piece) (text string, readable bool) {
	if !j.lexer.Mode().Tokenised() {
		text = j.layOut(pieces, "")
		return text, !j.g.HasPredicates() || j.isSentence(text)
	}
	text = j.layOut(pieces, " ")
	for !j.readsAs(text, pieces) {
		j.failsByPredicate = j.in.DecisiveFailures() != nil
		changed, getsFurther := j.withOtherGap(text, pieces)
		if !getsFurther {
			return text, false
		}
		text = changed
	}
	return text, true
}

// withOtherGap changes one of the two spaces before the place where a text was just refused, so that it gets further.
func (j *joiner) withOtherGap(text string, pieces []lexer.Piece) (changed string, getsFurther bool) {
	const gapsTried = 2
	refusedAt := int(j.refusedAt)
	at := refusedAt
	for range gapsTried {
		at = strings.LastIndexByte(text[:at], ' ')
		if at < 0 {
			break
		}
		for _, gap := range j.otherGaps {
			changed = text[:at] + gap + text[at+1:]
			if j.readsAs(changed, pieces) || int(j.refusedAt) > refusedAt {
				return changed, true
			}
		}
	}
	return text, false
}

// join returns a text that is read back as the pieces. Under a regular lexer, it finds one if there is any.
func (j *joiner) join(pieces []lexer.Piece) (text string, readable bool) {
	text, readable = j.joinBySpaces(pieces)
	if readable || !j.lexer.Mode().Tokenised() {
		return text, readable
	}
	if tight := j.layOut(pieces, ""); !j.isRegular && j.readsAs(tight, pieces) {
		return tight, true
	}
	return j.write(pieces)
}

// joinClasses is join for pieces whose texts may be exchanged for any others of their classes.
func (j *joiner) joinClasses(pieces []lexer.Piece) (text string, readable bool) {
	text, readable = j.join(pieces)
	if readable {
		return text, true
	}
	free := make([]lexer.Piece, len(pieces))
	for i, p := range pieces {
		free[i].Class = p.Class
	}
	return j.write(free)
}

func (j *joiner) write(pieces []lexer.Piece) (text string, readable bool) {
	if j.writer == nil || j.failsByPredicate {
		return "", false
	}
	text, exists := j.writer.Write(pieces)
	if !exists || !j.readsAs(text, pieces) {
		return "", false
	}
	return text, true
}

// layOut puts a separator between the tokens that are not white space themselves, and indents the blocks.
func (j *joiner) layOut(pieces []lexer.Piece, separator string) string {
	const oneLevel = "  "
	var text strings.Builder
	depth := 0
	// gap goes before the next token.
	gap := ""
	offside := j.lexer.Spec.Offside
	for _, p := range pieces {
		switch {
		case offside != nil && j.lexer.Openers(p.Class)[0] == offside.Indent:
			depth++
			gap = strings.Repeat(oneLevel, depth)
		case offside != nil && j.lexer.Openers(p.Class)[0] == offside.Dedent:
			depth = max(depth-1, 0)
			gap = strings.Repeat(oneLevel, depth)
		case offside != nil && slices.Contains(j.lexer.Openers(p.Class), offside.Newline):
			text.WriteByte('\n') // its own text may hold an indentation
			gap = strings.Repeat(oneLevel, depth)
		case strings.TrimFunc(p.Text, unicode.IsSpace) == "":
			text.WriteString(p.Text)
			gap = strings.Repeat(oneLevel, depth)
		default:
			text.WriteString(gap)
			text.WriteString(p.Text)
			gap = separator
		}
	}
	return text.String()
}

func (j *joiner) readsAs(text string, pieces []lexer.Piece) bool {
	if !j.isRegular {
		return j.isSentence(text) && int(j.in.Len()) <= len(pieces)
	}
	j.lexer.Split(&source.File{Text: text}, &j.in)
	return slices.EqualFunc(j.in.Tokens(), pieces, func(c lexer.Class, p lexer.Piece) bool { return c == p.Class })
}

func (j *joiner) isSentence(text string) bool {
	j.lexer.Split(&source.File{Text: text}, &j.in)
	if j.parser == nil {
		j.parser = parser.New(j.g, j.lexer, parser.Options{Forest: j.wantsTwoTrees, Exact: true})
	}
	result := j.parser.Parse(&j.in, j.meter)
	j.refusedAt = j.in.Offset(result.Rejection.At)
	return result.Accepted && (!j.wantsTwoTrees || result.HasOtherSplits || result.Forest.First(j.meter).Ambiguous())
}

// classesOf returns those that a text can have as one token. They are valid until the joiner is used again.
func (j *joiner) classesOf(text string) []lexer.Class { return j.lexer.ClassesOf(text, &j.in) }
