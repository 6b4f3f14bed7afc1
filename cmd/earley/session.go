package main

import (
	"earley/internal/batch"
	"earley/internal/explain"
	"earley/internal/input"
)

// question is what a command asks of each input.
type question struct {
	// forest asks for the forest, and chart for the textbook sets of the grammar as written.
	forest, chart bool
	// single allows only one input argument.
	single bool
	// wantsRejection makes a rejection the right answer, and no error.
	wantsRejection bool
	// prepare, if set, runs once the grammar is loaded.
	prepare func(*language) error
	// answer prints the result of each input, accepted or not.
	answer func(*worker, *reply)
}

// session is a question put to some inputs.
type session struct {
	*app
	question
	*language
	decoder   *input.Decoder
	explainer *explain.Explainer
	// several is set if there may be more than one input.
	several bool
}

// ask loads the grammar and puts a question to each input.
func (a *app) ask(args []string, q question) error {
	path, paths, err := a.splitArguments(args)
	if err != nil {
		return err
	}
	origins, err := a.origins(path, paths, q.single)
	if err != nil {
		return err
	}
	l, err := a.load(path, paths)
	if err == nil && q.prepare != nil {
		err = q.prepare(l)
	}
	if err != nil {
		return err
	}
	a.meter.Rest()
	s := &session{
		app: a, question: q, language: l, several: a.lines || len(origins) > 1,
		decoder: input.NewDecoder(l.alphabet, a.encoding.Encoding, a.exact), explainer: explain.New(l.Loaded, l.alphabet, a.exact),
	}
	jobs := a.jobCount()
	if !a.lines {
		jobs = min(jobs, len(origins))
	}
	batch.Run(jobs, a.console.stdout, a.console.stderr, s.tasks(origins), func(lane *batch.Lane) func(task) { return s.newWorker(lane).do })
	return nil
}
