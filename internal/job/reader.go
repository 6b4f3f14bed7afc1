package job

import (
	"errors"
	"io"
	"iter"

	"earley/internal/console"
	"earley/internal/input"
	"earley/internal/lexer"
	"earley/internal/limit"
	"earley/internal/source"
)

// task is a piece of work for one worker. At most one of text, lines and err is set.
// With none, the worker reads the origin itself.
type task struct {
	origin Origin
	text   *input.Text
	lines  *input.Lines
	// err is a failure to read. line is set if it concerns only that line.
	err  error
	line int
}

// reader turns origins into text. It is safe for concurrent use.
type reader struct {
	console *console.Console
	decoder *input.Decoder
	adviser *adviser
	// streams is set if long inputs need not be held, and rereads if a rejected one will be needed whole.
	streams, rereads bool
	sizes            input.Sizes
}

func newDecoder(lex *lexer.Lexer, encoding source.Encoding, exact bool) *input.Decoder {
	return &input.Decoder{
		Encoding:  encoding,
		Binary:    lex.Binary(),
		Exact:     exact,
		KeepsCR:   lex.KeepsCR(),
		KeepsMark: lex.KeepsMark(),
	}
}

// wholeTasks yields a task for each origin. The workers read them.
func (r reader) wholeTasks(origins []Origin, _ *limit.Meter) iter.Seq[task] {
	return func(yield func(task) bool) {
		for _, o := range origins {
			if !yield(task{origin: o}) {
				return
			}
		}
	}
}

// errNoMoreTasks ends the reading of lines that nobody wants any longer.
var errNoMoreTasks = errors.New("no more tasks are wanted")

// lineTasks yields a task for each run of lines as it arrives, and one for each failure to read.
func (r reader) lineTasks(origins []Origin, meter *limit.Meter) iter.Seq[task] {
	return func(yield func(task) bool) {
		for _, o := range origins {
			r.prompt(o)
			err := meter.Run(func() error { return r.readLines(o, meter, yield) })
			meter.EndWork()
			if err == nil {
				continue
			}
			if errors.Is(err, errNoMoreTasks) {
				return
			}
			if !yield(task{origin: o, err: err}) {
				return
			}
		}
	}
}

func (r reader) prompt(o Origin) {
	if o.isStdin() {
		r.console.Prompt("the input")
	}
}

// decoderFor takes a text on the command line as it was typed, though the files may have another encoding.
func (r reader) decoderFor(o Origin) *input.Decoder {
	if !o.isUTF8Text() {
		return r.decoder
	}
	decoder := *r.decoder
	decoder.Encoding = source.Encoding{}
	return &decoder
}

// open begins the reading of an origin. size is 0 if it is not known.
func (r reader) open(o Origin, meter *limit.Meter) (file io.ReadCloser, size int64, err error) {
	r.prompt(o)
	if !o.isText && !isTyped(o.name, r.console) {
		meter.Begin(limit.Progress{Phase: limit.Reading, Subject: o.label, Unit: "byte"})
	}
	file, size, err = o.open(r.console.Stdin)
	if err != nil {
		return nil, 0, r.inputError(o.name, err, meter)
	}
	return file, size, nil
}

func (r reader) read(o Origin, meter *limit.Meter) (*input.Text, error) {
	stream, size, err := r.open(o, meter)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	text, err := r.decoderFor(o).Read(o.label, stream, size, meter)
	if err != nil {
		return nil, r.inputError(o.name, err, meter)
	}
	return &text, nil
}

func (r reader) readLines(o Origin, meter *limit.Meter, yield func(task) bool) error {
	stream, _, err := o.open(r.console.Stdin)
	if err != nil {
		return r.inputError(o.name, err, meter)
	}
	defer stream.Close()
	for lines, err := range r.decoderFor(o).Batches(o.label, stream, meter) {
		t := task{origin: o, lines: &lines}
		if long, ok := errors.AsType[*input.LineError](err); ok {
			t = task{origin: o, err: long.Err, line: long.Line}
		} else if err != nil {
			return r.inputError(o.name, err, meter)
		}
		if !yield(t) {
			return errNoMoreTasks
		}
	}
	return nil
}
