package main

import (
	"errors"
	"io"
	"io/fs"
	"iter"
	"os"
	"runtime"
	"slices"
	"strings"
	"unicode/utf8"

	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/source"
)

// origin is where an input comes from.
type origin struct {
	name, label string
	// text is set for --text.
	text *string
}

// task is a piece of work for one job: a file to read, a text or some lines that have been read, or a failure to read.
type task struct {
	origin
	read  *input.Text
	lines *input.Lines
	err   error
}

func (a *app) origins(grammarPath string, paths []string, single bool) ([]origin, error) {
	if len(paths)+len(a.texts) == 0 {
		paths = []string{stdinName}
	}
	var origins []origin
	for _, text := range a.texts {
		origins = append(origins, origin{stdinName, textLabel, &text})
	}
	for _, path := range paths {
		origins = append(origins, origin{name: path, label: labelOf(path)})
	}
	all := append([]string{grammarPath}, paths...)
	switch first := slices.Index(all, stdinName); {
	case first >= 0 && slices.Contains(all[first+1:], stdinName):
		return nil, usagef("standard input can be read only once: give the rest as files, or with --text")
	case single && len(origins) > 1:
		return nil, usagef("this takes one input, and got %d", len(origins))
	}
	return origins, nil
}

// tasks reads what cannot be read twice or is read in pieces, and leaves whole files to the jobs.
func (s *session) tasks(origins []origin) iter.Seq[task] {
	return func(yield func(task) bool) {
		meter := s.watchdog.NewMeter()
		for _, o := range origins {
			if o.name == stdinName && o.text == nil {
				s.noteTyping("the input")
			}
			t, more := task{origin: o}, true
			t.err = meter.Run(func() (err error) {
				switch {
				case s.lines:
					more, err = s.readLines(o, meter, yield)
				case !o.isRegular():
					t.read, err = s.read(o, meter)
				}
				return err
			})
			if meter.Rest(); !more || (!s.lines || t.err != nil) && !yield(t) {
				return
			}
		}
	}
}

func (o origin) isRegular() bool {
	if o.name == stdinName {
		return false
	}
	info, err := os.Stat(o.name)
	return err != nil || info.Mode().IsRegular()
}

func (s *session) openOrigin(o origin) (r io.ReadCloser, size int64, err error) {
	if o.text != nil {
		return io.NopCloser(strings.NewReader(*o.text)), int64(len(*o.text)), nil
	}
	return s.open(o.name)
}

// decoderOf reads a --text as it was typed, though --encoding may name that of the files.
func (s *session) decoderOf(o origin) *input.Decoder {
	if o.text == nil || !utf8.ValidString(*o.text) {
		return s.decoder
	}
	decoder := *s.decoder
	decoder.Encoding = source.Encoding{}
	return &decoder
}

func (s *session) read(o origin, meter *limit.Meter) (*input.Text, error) {
	if o.text == nil {
		s.beginReading(meter, limit.Progress{Phase: limit.Reading, Subject: o.label, Unit: "byte"}, o.name)
	}
	r, size, err := s.openOrigin(o)
	if err != nil {
		return nil, inputError(o.name, err)
	}
	defer r.Close()
	text, err := s.decoderOf(o).Read(o.label, r, size, meter)
	if err != nil {
		return nil, inputError(o.name, err)
	}
	return &text, nil
}

func (s *session) readLines(o origin, meter *limit.Meter, yield func(task) bool) (more bool, err error) {
	r, _, err := s.openOrigin(o)
	if err != nil {
		return true, inputError(o.name, err)
	}
	defer r.Close()
	for lines, err := range s.decoderOf(o).Batches(o.label, r, meter) {
		if err != nil {
			return true, inputError(o.name, err)
		}
		if !yield(task{origin: o, lines: &lines}) {
			return false, nil
		}
	}
	return true, nil
}

func inputError(path string, cause error) error {
	err := readError("the input", path, cause)
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		switch {
		case errors.Is(cause, errFolder):
			d.Hints = []string{"name the files in it, as in " + strings.TrimSuffix(path, "/") + "/*"}
		case errors.Is(cause, fs.ErrNotExist) && strings.ContainsAny(path, ` +*(){}"=;,`):
			d.Hints = []string{"to parse this text itself, put --text before it"}
		}
	}
	return err
}

func (a *app) isTyped() bool {
	file, ok := a.stdin.(*os.File)
	return ok && isTerminal(file)
}

// beginReading starts a phase that reads a file. Typing is no work, and progress would write over it.
func (a *app) beginReading(meter *limit.Meter, p limit.Progress, path string) {
	if path != stdinName || !a.isTyped() {
		meter.Begin(p)
	}
}

func (a *app) noteTyping(what string) {
	if !a.isTyped() || a.quiet {
		return
	}
	key := "Ctrl-D"
	if runtime.GOOS == "windows" {
		key = "Ctrl-Z and Enter"
	}
	messages := a.newMessages(a.console.stderr)
	messages.Diagnostic(remark(source.Note, programName, "type "+what+" and end it with "+key+"; or name a file, or use --text"))
	messages.Flush()
}
