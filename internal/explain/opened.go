package explain

// A parser does not remember where a bracket or a string began, and an accepted input must not pay for that. So a
// rejected one is read a second time, up to its failure.

import (
	"fmt"
	"strings"

	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/nesting"
	"earley/internal/parser"
	"earley/internal/source"
)

// Opened is what a text has left open at a failure. Its offsets count from the start of the whole text.
type Opened struct {
	nesting.Tracker
	// Entry is that of the lexer's condition, or nil.
	Entry *lexer.Entry
	// overrun is the first string or comment that lacks its end, and whose opening was read as something else.
	overrun *overrun
	// Locate returns the line and column of an offset, unless the text can no longer be read.
	Locate func(offset int) (place source.Position, found bool)
}

// overrun is a string or a comment that runs to the end of the text. kind is what a message calls it.
type overrun struct {
	kind string
	at   int
}

// LocateIn returns the Locate for a text that is held whole.
func LocateIn(file *source.File) func(int) (source.Position, bool) {
	return func(offset int) (source.Position, bool) {
		return file.Position(source.Offset(min(max(offset, 0), len(file.Text)))), true
	}
}

// say returns a hint with the place of an offset between its subject and its predicate, or is empty.
func (o *Opened) say(subject string, offset int, predicate string) string {
	place, found := o.Locate(offset)
	if !found {
		return ""
	}
	return subject + " " + at(place) + " " + predicate
}

func at(place source.Position) string { return fmt.Sprintf("at %d:%d", place.Line, place.Column) }

// Retracer reads rejected inputs again. It is for one goroutine, and must not be used once a limit has cut it short.
type Retracer struct {
	*Explainer
	// parser is nil where the tokens do not depend on one.
	parser parser.Parser
	judge  *nesting.Judge
	replay *lexer.Replay
}

// NewRetracer returns one for the inputs of the grammar.
func (e *Explainer) NewRetracer() *Retracer {
	r := &Retracer{Explainer: e, replay: e.lexer.NewReplay(e.exact)}
	if !e.lexer.Mode().Tokenised() || e.lexer.Spec.IsGuided() {
		r.parser = parser.New(e.resolved, e.lexer, parser.Options{Exact: e.exact, VerdictOnly: true})
	}
	r.judge = nesting.NewJudge(e.lexer, r.parser)
	return r
}

// mostRetraced is in bytes. A second reading takes several times as long as a mere verdict, which must not wait for it
// much longer than a few seconds.
const mostRetraced = 64 << 20

// IsWorthRetracing reports whether a rejection at a stop is near enough to the start, and the grammar has anything that
// could be open.
func (e *Explainer) IsWorthRetracing(stop lexer.Stop) bool {
	return offsetOf(stop) <= mostRetraced && e.canLeaveOpen()
}

func offsetOf(stop lexer.Stop) int64 {
	return stop.Input.BytesBefore + int64(stop.Input.Offset(stop.At))
}

func canLeaveOpen(lex *lexer.Lexer) bool {
	return strings.ContainsFunc(nesting.Openers+nesting.Quotes, lex.Mentions) || len(lex.Spec.Conditions()) > 1
}

// Retrace reads a text up to the stop at which it was rejected. rest may supply the end of the text. The result has
// no Locate yet. It is nil if this reading fails elsewhere, as it may if the file has changed.
func (r *Retracer) Retrace(text string, rest lexer.Supply, stop lexer.Stop, meter *limit.Meter) *Opened {
	var guide lexer.Guide = &countdown{left: stop.Input.PositionsBefore + int64(stop.At)}
	if r.parser != nil {
		r.parser.Start(meter, 0)
		guide = r.parser
	}
	r.replay.Start(text, rest, meter)
	reader := r.newRuleReader()
	opened := &Opened{}
	for {
		meter.Check()
		step, skipped := r.replay.Next(guide)
		r.track(&opened.Tracker, step, skipped)
		if start, rest, found := r.replay.Overrun(); found && opened.overrun == nil {
			opened.overrun = reader.overrun(start, rest)
		}
		if step.Status == lexer.Taken {
			continue
		}
		if int64(step.End) < offsetOf(stop) {
			return nil
		}
		opened.Entry = r.replay.Entry()
		return opened
	}
}

func (r *Retracer) track(t *nesting.Tracker, step lexer.Step, skipped string) {
	if skipped != "" {
		t.Skip(skipped, step.Start-len(skipped))
	}
	if nesting.IsBlank(step.Text) {
		t.Skip(step.Text, step.Start)
		t.TakeBlank(step, r.judge)
		return
	}
	t.Meet(step)
	if step.Status == lexer.Taken {
		t.Take(nesting.Token{Step: step, At: step.Start}, r.judge)
	}
}

// countdown stands in for a parser that is known to take so many positions.
type countdown struct{ left int64 }

func (c *countdown) Feed(classes []lexer.Class) int {
	taken := min(int64(len(classes)), c.left)
	c.left -= taken
	return int(taken)
}

func (c *countdown) Expected() (expected []lexer.Expectation, canEnd bool) { return nil, false }

func (c *countdown) Foresee(lexer.Class) {}

func (c *countdown) AllowEnd() {}
