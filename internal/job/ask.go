package job

// A question goes to its inputs in three steps. A reader cuts the origins into tasks (reader.go).
// Package batch hands each task to a worker, and keeps the output in order. The worker turns each
// text into a reply (parse.go), has the question answer it, and deals with the limits (worker.go).
// So memory holds one parser for each worker and a bounded number of tasks, however many inputs there are.

import (
	"io"
	"runtime"

	"earley/internal/batch"
	"earley/internal/console"
	"earley/internal/explain"
	"earley/internal/grammar"
	"earley/internal/grammarfile"
	"earley/internal/input"
	"earley/internal/limit"
	"earley/internal/parser"
	"earley/internal/render"
	"earley/internal/repair"
	"earley/internal/source"
)

// Need is what a question needs of a parse, beyond yes or no.
type Need int

// The needs.
const (
	NeedVerdict Need = iota
	NeedForest
	// NeedChart asks for the textbook sets of the grammar as written.
	NeedChart
	// NeedTokens asks for all tokens of the input. It fails only where the lexer does.
	NeedTokens
)

// Question is what a command asks of each input.
type Question struct {
	Need Need
	// Splits is what the forest should hold where tokens overlap.
	Splits parser.Splits
	// Selects, if set, lets a reply have a selection of these symbols in place of its forest.
	Selects grammar.SymbolSet
	// WantsRejection makes a rejection the right answer, and no error.
	WantsRejection bool
	// Rewrites says that the answer is the input itself, mended. A mended input is then no error, blank lines are
	// copied, and the result is printed even when others are dropped.
	Rewrites bool
	// KeepsOriginal keeps the bytes of each input beside its text. Rewrites implies it.
	KeepsOriginal bool
	// Locates lets an answer use the Locator of its reply. KeepsOriginal implies it.
	Locates bool
	// ListsDropped has each input list its skipped tokens.
	ListsDropped bool
	// Streams says that the answer needs only the verdict and the head of the text, so a long one need not be held.
	Streams bool
	// WatchesBison asks for a warning of each sentence of a yacc grammar that bison's parser would refuse.
	WatchesBison bool
	// Separator is what each piece of an answer begins with, to part it from the piece before. The workers cannot
	// know which piece is the first, so the separator is dropped from the start of their joint output.
	Separator string
	// Answer prints the result of each input, accepted or not. Several workers may call it at once.
	// If it runs out of memory before it has printed, it may be called again for the same input.
	Answer func(*Worker, *Reply)
	// NewTool, if set, makes what answers on one worker, in place of Answer.
	NewTool func(*Worker) Tool

	// showsPreferredTree is set if the answer is the one tree that the grammar's tool would choose.
	showsPreferredTree bool
}

// Options say how inputs are read and parsed.
type Options struct {
	// Grammar is what the grammar was loaded with. A hint is tried by loading it again with a change.
	Grammar  grammarfile.Options
	Encoding source.Encoding
	Engine   parser.Engine
	// Lines makes each line that is not blank an input of its own.
	Lines bool
	// Prefix accepts the longest prefix that is a sentence.
	Prefix bool
	// Exact keeps a byte-order mark, CRLF and the final line end.
	Exact bool
	// Recover goes on after an error, within the limits of Mending.
	Recover bool
	Mending repair.Limits
	// Jobs is how many inputs to parse at once, or 0 for one on each core.
	Jobs int
	// Format is that of the answers.
	Format render.Format
	// MayBeSwapped is set if only their order told the grammar from the inputs.
	MayBeSwapped bool
	// HasFolder is set if a folder was named. Each result then names its input, even if there is only one.
	HasFolder bool
	// LacksLines is set for a command without --lines, which no hint may then name.
	LacksLines bool
}

// Observer learns what goes wrong as soon as it does, since a closed pipe can end a run at any time.
// Several workers may call it at once.
type Observer interface {
	// Rejected is called for an input that should have been in the language, and is not.
	Rejected()
	// Failed is called for an input that could not be read or that reached a limit, and for a panic in the trial
	// of a hint. The last is not printed, and the run goes on.
	Failed(err error)
}

// Runner puts questions to inputs. All its fields must be set.
type Runner struct {
	Language *Language
	Options  Options
	Console  *console.Console
	Watchdog *limit.Watchdog
	Observer Observer
	// Totals gains the work of each parse.
	Totals *Totals
}

// Ask answers a question for each input, in their order. It returns early if time runs out.
func (r *Runner) Ask(q Question, origins []Origin) { r.ask(q, origins, usualSizes) }

func (r *Runner) ask(q Question, origins []Origin, sizes input.Sizes) {
	lex := r.Language.Lexer
	decoder := newDecoder(lex, r.Options.Encoding, r.Options.Exact)
	decoder.KeepsOriginal = q.Rewrites || q.KeepsOriginal
	decoder.KeepsPlaces = q.Locates
	advice := newAdviser(r.Language, r.Options, r.Observer)
	texts := reader{
		console: r.Console,
		decoder: decoder,
		adviser: advice,
		streams: r.streams(q),
		rereads: r.rereads(),
		sizes:   sizes,
	}
	explainer := explain.New(r.Language.Loaded, r.Language.Resolved, lex, r.Options.Exact)
	tasks := texts.wholeTasks
	if r.Options.Lines {
		tasks = texts.lineTasks
	}
	startWorker := func(lane *batch.Lane) func(task) {
		w := &Worker{
			Out:      r.Console.OutputThrough(lane.Out, lane.Err),
			Meter:    r.Watchdog.NewMeter(),
			Language: r.Language,
			question: q,
			options:  r.Options,
			several:  r.Options.Lines || r.Options.HasFolder || len(origins) > 1,
			quiet:    r.Console.Quiet,
			lane:     lane,
			reader:   texts,
			parser:   newTextParser(r.Language, explainer, advice, q, r.Options),
			finders:  map[*Language]*treeFinder{},
			observer: r.Observer,
			totals:   r.Totals,
		}
		if q.Rewrites {
			w.Out.Results = render.NewPrinter(lane.Out, false)
		}
		return w.do
	}
	workers := r.Options.workers(len(origins))
	stdout := &headless{to: r.Console.Stdout, toDrop: len(q.Separator)}
	batch.Run(workers, stdout, r.Console.Stderr, tasks(origins, r.Watchdog.NewMeter()), startWorker)
}

// headless is a writer that drops its first bytes.
type headless struct {
	to     io.Writer
	toDrop int
}

func (h *headless) Write(data []byte) (int, error) {
	dropped := min(h.toDrop, len(data))
	h.toDrop -= dropped
	written, err := h.to.Write(data[dropped:])
	return dropped + written, err
}

// workers returns how many workers so many origins may get.
func (o Options) workers(origins int) int {
	// More workers than any machine has cores would only take memory.
	const most = 1024
	workers := runtime.GOMAXPROCS(0)
	if o.Jobs > 0 {
		workers = min(o.Jobs, most)
	}
	if o.Lines {
		return workers
	}
	return min(workers, origins)
}
