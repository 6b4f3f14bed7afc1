package job

// A question that needs only a verdict does not hold a long input: the parser is fed through a window that slides
// over it. The reply is the one that the whole text would get. So the input is read on after a rejection, since an
// undecodable byte outranks that and an unknown word explains it. An endless input must still get its rejection, so
// that reading ends at the size of the longest input that can be held. Only the hints of retrace.go need the input a
// second time, and a pipe goes without them.

import (
	"io"

	"earley/internal/explain"
	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
)

// usualSizes keep one byte more of the head than a trial reads, which tells it that there is more.
var usualSizes = input.Sizes{Whole: 1 << 20, Piece: 64 << 10, Head: mostTrialBytes + 1}

// openStream is a long input, and the file that it still reads from.
type openStream struct {
	*input.Stream
	io.Closer
	// stride is the size of its pieces.
	stride int
}

// streams reports whether long inputs can be streamed.
func (r *Runner) streams(q Question) bool {
	lex := r.Language.Lexer
	countsOverlaps := r.Options.Prefix && lex.MayOverlap()
	return q.Streams && lex.CanStream() && r.Options.Engine != parser.Textbook && !countsOverlaps
}

// rereads reports whether a rejected input is needed whole: to mend it, or to count tokens that overlap, which takes
// a forest. Only JSON shows that count.
func (r *Runner) rereads() bool {
	return r.Options.Recover || r.Options.Format == render.JSON && r.Language.Lexer.MayOverlap()
}

// mayStream leaves out a pipe if it might have to be read again.
func (r reader) mayStream(o Origin) bool {
	return r.streams && (!r.rereads || o.canBeReadAgain())
}

// readOrStream returns either the text of an origin or a stream, which must be closed.
func (r reader) readOrStream(o Origin, meter *limit.Meter) (text *input.Text, stream *openStream, err error) {
	if !r.mayStream(o) {
		text, err = r.read(o, meter)
		return text, nil, err
	}
	file, size, err := r.open(o, meter)
	if err != nil {
		return nil, nil, err
	}
	defer func() {
		if stream == nil {
			_ = file.Close() // it was only read
		}
	}()
	text, pieces, err := r.decoderFor(o).ReadOrStream(o.label, file, size, r.sizes, meter)
	switch {
	case err != nil:
		return nil, nil, r.inputError(o.name, err, meter)
	case pieces == nil:
		return text, nil, nil
	}
	return nil, &openStream{Stream: pieces, Closer: file, stride: r.sizes.Piece}, nil
}

// answerStream parses a stream to its end, and answers for it.
func (w *Worker) answerStream(outcome render.Outcome, from Origin, stream *openStream) error {
	defer stream.Close()
	workBefore := w.parser.work
	reply := w.parser.parseStream(outcome, stream, w.reader.rereaderOf(from), w.Meter)
	if err := stream.Err(); err != nil {
		w.parser.work = workBefore
		return w.reader.inputError(from.name, err, w.Meter)
	}
	needsWhole := reply.Failure != nil && (reply.Failure.Code == explain.Rejected || w.Language.Lexer.MayOverlap())
	if w.reader.rereads && needsWhole {
		w.parser.work = workBefore
		text, err := w.reader.read(from, w.Meter)
		if err != nil {
			return err
		}
		reply = w.parser.parse(outcome, text, w.Meter)
	}
	w.finish(reply)
	return nil
}

// parseStream is parse for a stream. The reply's Text and Input hold only the head of the input.
// again is nil if the input cannot be read a second time.
func (p *textParser) parseStream(
	outcome render.Outcome, stream *openStream, again rereader, meter *limit.Meter,
) *Reply {
	lex := p.language.Lexer
	r := &Reply{Outcome: outcome}
	meter.Begin(limit.Progress{Phase: limit.Parsing, Subject: r.Title(), Unit: lex.Mode().Unit()})
	p.hasStreamed = true
	pass := p.passThrough(r.Label, stream, meter)
	fault, bytesBeforeFault := stream.Fault(meter)
	r.Text = stream.Head()
	elsewhere := explain.Elsewhere{Head: r.Text.File.Text, HasNUL: stream.HasNUL(), WithUnknown: pass.withUnknown}
	if fault != nil {
		elsewhere.Head = r.Text.Encoding.Displayable(r.Text.File).Text
		r.Failure = explain.Decoding(fault, pass.positions, elsewhere)
		p.adviser.adviseAt(r.Name, r.Text, r.Failure, bytesBeforeFault, meter)
		return r
	}
	lex.Open(r.Text.File, &p.in)
	r.Input = &p.in
	r.Result = pass.result
	r.Skipped = pass.skipped
	p.work.add(Work{Inputs: 1, Positions: int(pass.positions), Parser: r.Result.Work})
	switch {
	case !r.Result.Accepted:
		elsewhere.Opened = p.openedInStream(again, pass.stop, meter)
		r.Failure = p.explainer.StreamRejection(pass.stop, r.Result.Rejection, elsewhere)
		p.adviser.adviseAt(r.Name, r.Text, r.Failure, pass.stop.Input.BytesBefore, meter)
	case p.options.Prefix:
		r.End = pass.prefix.End
		r.prefixNote = prefixNote(*pass.prefix, pass.positions, lex.Mode())
	case p.watchesBison && p.watcher().Refuses():
		r.lostToBison = lostSentenceWarning(pass.bisonsStop.File, pass.bisonsStop.At)
	}
	return r
}

// streamPass is what is left of a stream once it has been read.
type streamPass struct {
	result      parser.Result
	stop        lexer.Stop
	prefix      *lexer.Prefix
	bisonsStop  *lexer.Prefix
	withUnknown *lexer.Input
	skipped     *lexer.Skipped
	positions   int64
}

func (p *textParser) passThrough(name string, stream *openStream, meter *limit.Meter) (pass streamPass) {
	text := p.language.Lexer.NewStream(lexer.Supply{Name: name, Next: stream.Next, Stride: stream.stride}, meter)
	engine := p.readyEngine()
	engine.Start(meter, 0)
	if p.options.Prefix {
		pass.prefix = text.FollowPrefix(engine.(lexer.PrefixKeeper))
	}
	if p.watchesBison {
		pass.bisonsStop = text.FollowPrefix(bisonsStop{p.watcher()})
	}
	pass.stop = text.Lead(engine, p.options.Exact)
	pass.result = engine.Finish()

	isWanted := func() bool { return pass.result.Accepted || !stream.IsPastMaxSize() }
	pass.withUnknown = text.Skim(isWanted)
	for isWanted() && stream.Next() != "" {
		meter.Check()
	}
	pass.skipped = text.Skipped()
	pass.positions = text.Positions()
	return pass
}
